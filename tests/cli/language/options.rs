//! The options and exit statuses of `gpss run`.

use crate::harness::{Case, Outcome, model};

const TICKS: &str = "GENERATE 10\nOut TERMINATE 1\n";

fn ticks(commands: &str, arguments: &[&str]) -> Outcome {
    model(format!("{TICKS}{commands}")).args(arguments).run()
}

#[test]
fn start_replaces_the_last_count_or_adds_one() {
    assert_eq!(ticks("", &["--start", "3"]).succeeds().clock(), 30.0);
    assert_eq!(ticks("START 9", &["--start", "3"]).succeeds().clock(), 30.0);
    assert_eq!(ticks("START 2,NP\nSTART 9,NP", &["--start", "3"]).succeeds().clock(), 50.0);
}

#[test]
fn without_a_start_only_check_passes() {
    ticks("", &[]).fails("START").says("--start");
    model(TICKS).check().succeeds().says("START");
}

#[test]
fn until_reports_at_that_time_unless_the_count_ends_first() {
    for (commands, time, clock, entries) in [
        ("", "25.5", 25.5, 2),
        ("", "30", 30.0, 3),
        ("START 9", "25", 25.0, 2),
        ("START 1", "25", 10.0, 1),
    ] {
        let outcome = ticks(commands, &["--until", time]).succeeds();
        assert_eq!((outcome.clock(), outcome.entries("Out")), (clock, entries));
    }
}

#[test]
fn a_start_that_nothing_counts_down_needs_until() {
    let endless = || model("GENERATE 10\nTERMINATE\nSTART 1");
    endless().run().fails("--until");
    assert_eq!(endless().args(&["--until", "50"]).run().succeeds().clock(), 50.0);
}

#[test]
fn set_overrides_every_definition_of_a_name() {
    let text = "
        Rate EQU     1
        Pool STORAGE 2
             INITIAL X$Stock,3
             SHOW    Rate
        Rate EQU     4
             SHOW    Rate
             SHOW    R$Pool
             SHOW    X$Stock";
    let settings = ["--set", "rate=2.5", "--set", "Pool=20", "--set", "Stock=-30"];
    let outcome = model(text).args(&settings).run().succeeds();
    assert_eq!(outcome.shown(), ["2.5000000", "2.5000000", "20", "-30"]);
    model(text).args(&["--set", "Speed=1"]).run().exits(2).says("Speed");
}

#[test]
fn no_chains_leaves_out_both_event_chains() {
    let text = "GENERATE 10\nSPLIT 1\nTERMINATE 1\nSTART 1";
    let rows = |arguments: &[&str]| {
        let outcome = model(text).args(arguments).run().succeeds();
        (outcome.section("CEC").len(), outcome.section("FEC").len())
    };
    assert_eq!((rows(&[]), rows(&["--no-chains"])), ((1, 1), (0, 0)));
}

#[test]
fn output_gets_what_standard_output_would() {
    let commands = "START 1\nSHOW AC1";
    let outcome = ticks(commands, &["--output", "report.txt"]).succeeds();
    assert_eq!(outcome.stdout, "");
    assert_eq!(outcome.read("report.txt"), ticks(commands, &[]).stdout.as_bytes());
}

#[test]
fn output_spares_the_model_and_an_old_report() {
    let outcome = ticks("START 1", &["--output", "model.gps"]).exits(2);
    assert!(outcome.read("model.gps").starts_with(TICKS.as_bytes()));
    let broken = model("SHOW 1/X1").file("report.txt", "old").args(&["--output", "report.txt"]);
    assert_eq!(broken.run().exits(1).read("report.txt"), b"old");
}

#[test]
fn encoding_decides_what_bytes_mean() {
    for (encoding, expected) in
        [("windows-1251", "\"аб\""), ("cp866", "\"рс\""), ("latin1", "\"àá\"")]
    {
        let outcome = model(b"SHOW \"\xe0\xe1\"").args(&["--encoding", encoding]).run();
        assert_eq!(outcome.succeeds().shown(), [expected]);
    }
}

#[test]
fn typed_commands_follow_the_models_own() {
    let arguments = ["-c", "START 2,NP", "--command", "SHOW AC1"];
    assert_eq!(ticks("START 1,NP", &arguments).succeeds().shown(), ["30.0000000"]);
    assert_eq!(ticks("", &["-c", "START 2"]).succeeds().clock(), 20.0);
}

#[test]
fn a_typed_block_is_performed_once() {
    let arguments = ["-c", "SAVEVALUE 1+,5", "-c", "SHOW X1"];
    assert_eq!(ticks("START 1,NP", &arguments).succeeds().shown(), ["5"]);
}

#[test]
fn a_dash_reads_standard_input() {
    let outcome = Case::new().stdin(format!("{TICKS}START 4")).gpss(&["run", "-"]);
    assert_eq!(outcome.succeeds().clock(), 40.0);
}

#[test]
fn the_status_tells_whose_fault_it_is() {
    let warned = ticks("ADVANCE 1\nSTART 1", &[]).exits(0).says("warning");
    assert!(!warned.stdout.contains("warning"));
    ticks("STRAT 1", &[]).exits(1);
    Case::new().run().exits(2).says("model.gps");
    for arguments in [
        &["--fast"][..],
        &["--start", "0"],
        &["--until", "soon"],
        &["--set", "Rate"],
        &["--encoding", "klingon"],
        &["--output", "absent/report.txt"],
    ] {
        assert_eq!(ticks("START 1", arguments).exits(2).stdout, "", "{arguments:?}");
    }
}
