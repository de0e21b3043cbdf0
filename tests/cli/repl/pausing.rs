//! Pauses within experiments and plans, and going back over long runs.

use super::{BOOTH, last};
use crate::harness::{MODEL, model};

const TWO_RUNS: &str = "EXPERIMENT Both() BEGIN
  DoCommand(\"START 2,NP\");
  First = AC1;
  DoCommand(\"START 2,NP\");
  Second = AC1;
END;
";

fn booth() -> String {
    BOOTH.replace("START 4\n", TWO_RUNS)
}

#[test]
fn a_break_holds_an_experiment_in_the_middle_of_its_start() {
    let lines =
        "break Out\nCONDUCT Both()\nwhen AC1>70\nforget 1\ncontinue\ncontinue\nFirst\nSecond\n";
    assert_eq!(last(&booth(), lines, 2), ["60", "110"]);
    assert_eq!(last(&booth(), "break Out\nCONDUCT Both()\nAC1\n", 1), ["35"]);
}

#[test]
fn a_paused_experiment_can_be_taken_back() {
    let lines = "break Out for 3\nCONDUCT Both()\nback 12\nforget\ncontinue\nFirst\nSecond\n";
    assert_eq!(last(&booth(), lines, 2), ["60", "110"]);
}

#[test]
fn a_paused_experiment_is_not_overtaken_by_a_start() {
    let lines = "break Out\nCONDUCT Both()\nSTART 1\n";
    model(booth())
        .stdin(lines)
        .gpss(&["repl", MODEL])
        .fails("an experiment is in the middle of its runs");
}

#[test]
fn a_nested_include_works_after_a_run() {
    let case = model(BOOTH)
        .file("sub/outer.txt", "INCLUDE \"inner.txt\"\n")
        .file("sub/inner.txt", "SHOW AC1+1\n");
    let outcome =
        case.stdin("START 1,NP\nINCLUDE \"sub/outer.txt\"\n").gpss(&["repl", MODEL]).succeeds();
    assert_eq!(outcome.stdout.lines().last(), Some("36.0000000"));
}

#[test]
fn a_paused_plan_goes_on_to_its_end() {
    let case = model(BOOTH.replace("START 4\n", "")).file("plan.txt", "START 2,NP\nSHOW AC1\n");
    let outcome = case
        .stdin("break Out for 1\nINCLUDE \"plan.txt\"\ncontinue\n")
        .gpss(&["repl", MODEL])
        .succeeds();
    assert_eq!(outcome.stdout.lines().last(), Some("60.0000000"));
}

/// Each transaction makes two block entries, so these steps cross several checkpoints.
#[test]
fn going_back_over_checkpoints_finds_the_right_state() {
    let text = "GENERATE 1\nTERMINATE 1\n";
    assert_eq!(last(text, "START 90000,NP\nback 2\nback 2\nN2\n", 1), ["89998"]);
    assert_eq!(last(text, "START 90000,NP\nback 130000\nstep 200\nback 100\nN2\n", 1), ["25050"]);
}
