//! How many tellers does a bank need? Runs one model with several capacities, and reads its figures.

use gpss::{Compiled, Options};

const BANK: &str = "
Tellers STORAGE   1
        GENERATE  (Exponential(1,0,2))
        QUEUE     Line
        ENTER     Tellers
        DEPART    Line
        ADVANCE   (Exponential(2,0,5))
        LEAVE     Tellers
        TERMINATE 1
        START     50000
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("tellers  mean wait  utilization");
    for tellers in 3..=6 {
        let options = Options::default().set_integer("Tellers", tellers);
        let results = Compiled::new("bank.gps", BANK, &options)?.run()?;
        results.warnings.iter().for_each(|warning| eprintln!("{warning}"));
        let report = results.reports.last().ok_or("the model has made no report")?;
        let (wait, busy) =
            (report.queue("Line")?.mean_time, report.storage("Tellers")?.utilization);
        println!("{tellers:7}  {wait:9.3}  {busy:11.3}");
    }
    Ok(())
}
