//! Runs a model a slice at a time, as a window would between frames, and draws its queue.

use gpss::{Compiled, Event, Options};

const SHOP: &str = "
        GENERATE  (Exponential(1,0,5))
        QUEUE     Bench
        SEIZE     Inspector
        DEPART    Bench
        ADVANCE   4.7,3
        RELEASE   Inspector
        TERMINATE 1
        START     1000
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model = Compiled::new("shop.gps", SHOP, &Options::default())?;
    let mut run = model.start();
    loop {
        match run.advance(100) {
            Event::Yielded => {
                let length = run.evaluate("Q$Bench")?;
                println!("{:7.1} {}", run.clock(), "#".repeat(length as usize));
            }
            Event::Report(report) => println!("mean wait {:.3}", report.queue("Bench")?.mean_time),
            Event::Note(note) => eprintln!("{note}"),
            Event::Failed(error) => return Err(error.into()),
            Event::Finished => return Ok(()),
            _ => {}
        }
    }
}
