//! Refused tests that are tried again although no block has changed an entity in them.

use super::probe::{after, diary};
use crate::harness::{model, run};

const TICKS: &str = "GENERATE 3\nTERMINATE";

#[test]
fn a_test_on_the_clock_passes_at_the_first_event_after_its_time() {
    let definitions = "INITIAL X1,10\nLate BVARIABLE AC1>10\nHour FUNCTION AC1,D2\n10,0/99,1";
    for test in ["G AC1,10", "G C1,X1", "E BV$Late,1", "E FN$Hour,1", "G M1,10", "G MP1,10"] {
        let text = format!(
            "{definitions}\n{TICKS}\nGENERATE ,,,1\nMARK 1\nTEST {test}\nPLUS (Stamp(1))\nTERMINATE"
        );
        assert_eq!(diary(&text), "1@12", "{test}");
    }
}

#[test]
fn a_test_that_waits_for_the_clock_is_warned_of() {
    let waiting = "GENERATE ,,,1\nTEST GE AC1,10\nTERMINATE 1\nSTART 1";
    crate::harness::model(waiting).run().exits(1).says("tried again only at other events");
    let branching = "GENERATE ,,,1\nTEST GE AC1,10,Out\nOut TERMINATE 1\nSTART 1";
    assert!(!crate::harness::run(branching).succeeds().stderr.contains("other events"));
}

#[test]
fn a_choice_of_exits_follows_the_clock() {
    let text = r#"
              GENERATE ,,,1
              TRANSFER BOTH,Late,Soon
        Late  TEST G   AC1,20
              TERMINATE
        Soon  TEST G   AC1,7
              PLUS     (Stamp("soon"))
              TERMINATE"#;
    assert_eq!(diary(&format!("{TICKS}\n{text}")), "soon@9");
}

#[test]
fn waiters_go_before_their_peers_who_are_due_but_after_their_betters() {
    for (priority, order) in [(0, "waiter@5 due@5"), (1, "due@5 waiter@5")] {
        let text = format!(
            r#"GENERATE ,,,1
TEST G AC1,0
PLUS (Stamp("waiter"))
TERMINATE
            GENERATE ,,5,1,{priority}
PLUS (Stamp("due"))
TERMINATE"#
        );
        assert_eq!(diary(&text), order);
    }
}

#[test]
fn the_crossing_of_a_threshold_moves_the_clock_too() {
    let text = "Level EQU 0\nLevel INTEGRATE 2,8,Hit\nGENERATE ,,,1\nTEST G AC1,1\nPLUS (Stamp(1))\nHit TERMINATE";
    assert_eq!(diary(text), "1@4");
}

#[test]
fn with_no_event_ahead_the_wait_is_an_error() {
    model("GENERATE ,,,1\nTEST G AC1,10\nTERMINATE 1\nSTART 1")
        .run()
        .fails("nothing can move at time 0");
}

/// One transaction waits at a test, and a command comes between two runs of 5.
fn passes_after(definition: &str, test: &str, command: &str) -> String {
    format!(
        "{definition}\nGENERATE ,,,1\nQUEUE 1\nDEPART 1\nSEIZE 1\nPassed RELEASE 1\nTEST {test}\nSAVEVALUE At,AC1
        TERMINATE\nGENERATE 5\nTERMINATE 1\nSTART 1,NP\n{command}\nSTART 1,NP"
    )
}

#[test]
fn reset_retries_the_tests_of_what_it_resets() {
    for sna in ["QC1", "QZ1", "FC1", "(QM1+X1)"] {
        after(&passes_after("", &format!("E {sna},0"), "RESET"), "X$At => 5");
    }
}

#[test]
fn a_new_definition_retries_the_tests_of_the_old() {
    for (old, test, new) in [
        ("Lim VARIABLE X1", "E V$Lim,4", "Lim VARIABLE 4"),
        ("Lim BVARIABLE X1", "E BV$Lim,1", "Lim BVARIABLE 1"),
        ("Lim FUNCTION X1,D2\n0,1/1,2", "E FN$Lim,4", "Lim FUNCTION X1,D2\n0,4/1,2"),
        ("Lim VARIABLE 0", "E V$Lim,4", "Lim VARIABLE 4"),
    ] {
        after(&passes_after(old, test, new), "X$At => 5");
    }
}

#[test]
fn a_test_that_only_a_definition_can_change_is_pointed_out() {
    run(&passes_after("Lim VARIABLE 0", "E V$Lim,4", ""))
        .says("until its variable or function is defined anew");
}
