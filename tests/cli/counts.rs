//! The count that a model with no START needs.

use gpss::{Compiled, MemoryFiles, Options};

use crate::harness::model;

const CUSTOMERS: &str = "GENERATE 5\nSEIZE Desk\nADVANCE 3\nRELEASE Desk\n";

fn evident(text: &str) -> Option<u64> {
    Compiled::evident_start("m", text, &Options::default(), &MemoryFiles::default())
}

#[test]
fn a_timer_needs_what_it_takes_from_the_count() {
    for (timer, count) in [
        ("GENERATE 480\nTERMINATE 1", 1),
        ("Hours EQU 8\nGENERATE (Hours#60)\nSAVEVALUE Done,N4\nTERMINATE 5", 5),
        ("GENERATE ,,,1\nADVANCE 480\nTERMINATE 1", 1),
        ("GENERATE ,,480,1\nTERMINATE 1", 1),
    ] {
        let text = format!("{CUSTOMERS}TERMINATE\n{timer}");
        assert_eq!(evident(&text), Some(count), "{timer}");
        let advice = format!("add `--start {count}`: its timer then ends the run at time 480");
        model(&text).run().fails(&advice);
        assert_eq!(model(&text).args(&["--start", &count.to_string()]).run().clock(), 480.0);
    }
}

#[test]
fn a_limited_source_needs_all_its_transactions() {
    let text = "GENERATE 5,,,30\nTRANSFER .5,,Out\nTERMINATE 1\nOut TERMINATE 1";
    model(text).run().fails("add `--start 30`");
    assert_eq!(evident(&text.replace("Out TERMINATE 1", "Out TERMINATE")), None);
}

#[test]
fn other_models_are_told_what_their_count_counts() {
    for (end, advice) in [
        ("TERMINATE 1", "count the transactions that leave"),
        ("TERMINATE 1\nGENERATE 480\nTERMINATE 1", "count the transactions that leave"),
        ("TERMINATE\nGENERATE 1\nTERMINATE 1", "`--start 1000` runs to time 1000"),
        ("TERMINATE", "no TERMINATE lowers a count"),
    ] {
        assert_eq!(evident(&format!("{CUSTOMERS}{end}")), None, "{end}");
        model(format!("{CUSTOMERS}{end}")).run().fails(advice);
    }
}
