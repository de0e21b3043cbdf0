//! Deadlocks in a part of a model, while a timer keeps the clock going.

use crate::harness::{Outcome, model, run};

/// Two transactions take two things in opposite orders. One is refused at 3, the other at 6.
fn crossed(definitions: &str, take: &str, wait: &str, start: &str) -> String {
    let path = |at, delay, first, second| {
        let (take, wait) = (take.replace('@', first), wait.replace('@', second));
        format!("GENERATE ,,{at},1\n{take}\nADVANCE {delay}\n{wait}\nADVANCE 500\nTERMINATE")
    };
    let (one, two) = (path(1, 2, "Lathe", "Mill"), path(2, 4, "Mill", "Lathe"));
    format!("{definitions}\n{one}\n{two}\nGENERATE 100\nTERMINATE 1\n{start}")
}

#[track_caller]
fn is_quiet(outcome: Outcome) {
    assert!(!outcome.stderr.contains("deadlock"), "{}", outcome.stderr);
}

#[test]
fn it_names_who_holds_what_and_since_when() {
    for wait in ["SEIZE @", "GATE NU @", "TEST E F$@,0", "PREEMPT @,PR"] {
        run(&crossed("", "SEIZE @", wait, "START 1"))
            .says("deadlock since time 6")
            .says("transaction 1 holds facility `Lathe` and wants facility `Mill`")
            .says("transaction 1 has waited here for facility `Mill` since 3");
    }
}

#[test]
fn it_is_told_without_a_report_under_until_and_in_every_dialect() {
    run(&crossed("", "SEIZE @", "SEIZE @", "START 1,NP")).says("deadlock since time 6");
    let text = crossed("", "SEIZE @", "SEIZE @", "START 1");
    for options in [["--until", "50"], ["--dialect", "h"], ["--dialect", "classic"]] {
        let cards = text.replace('\n', "\n ");
        model(cards).args(&options).run().succeeds().says("deadlock since time 6");
    }
}

#[test]
fn storages_deadlock_when_the_waiters_hold_too_much() {
    let text = crossed("Lathe STORAGE 3\nMill STORAGE 3", "ENTER @,2", "ENTER @,2", "START 1");
    run(&text).says("transaction 2 holds storage `Mill` and wants storage `Lathe`");
}

#[test]
fn a_cycle_that_a_third_will_break_is_none() {
    let third = "GENERATE ,,,1\nENTER Mill\nADVANCE 200\nLEAVE Mill\nTERMINATE";
    let definitions = format!("Lathe STORAGE 1\nMill STORAGE 2\n{third}");
    is_quiet(run(&crossed(&definitions, "ENTER @", "ENTER @", "START 1")));
}

#[test]
fn a_test_that_something_else_can_satisfy_is_none() {
    is_quiet(run(&crossed("", "SEIZE @", "TEST E F$@,X$Override", "START 1")));
}
