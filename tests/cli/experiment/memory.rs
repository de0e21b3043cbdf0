//! The limit on memory, which holds for all the threads together.

use super::{experiment, json, merged, statistic};

/// `Size` transactions are inside at the end.
const CROWD: &str = "Size EQU 1\nGENERATE ,,,Size\nIn ADVANCE 9\nTERMINATE
    GENERATE 1\nTERMINATE 1\nSTART 1";

#[test]
fn a_run_that_outgrows_its_share_is_made_alone() {
    let options = "-n 32 --set Size=20000 --limit memory=30000000 -m W$In --threads";
    let document = json(CROWD, &format!("{options} 32"));
    assert_eq!(statistic(&document, 0, "W$In")["mean"], 20000.0);
    assert_eq!(document, json(CROWD, &format!("{options} 1")));
}

#[test]
fn a_scenario_that_outgrows_the_whole_is_given_up() {
    let options = "-n 6 --vary Size=5,1000000 --limit memory=5000000 -m W$In";
    let run = |threads| experiment(CROWD, &format!("{options} --threads {threads} --format json"));
    let alone = run(1).fails("--limit memory").stdout;
    let document = serde_json::from_str(&alone).unwrap();
    assert_eq!(statistic(&document, 0, "W$In")["n"], 6);
    assert_eq!(alone.matches("it was not made").count(), 5);
    assert_eq!(run(8).stdout, alone);
    assert_eq!(merged(CROWD, options, "json").stdout, alone);
}

#[test]
fn the_results_count_too() {
    experiment(CROWD, "-n 100000 --limit memory=2000000").exits(2).says("results of the runs");
}
