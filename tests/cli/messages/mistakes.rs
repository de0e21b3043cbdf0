//! Learners' models, each of which says in its first line what must happen.

use std::fs;

use super::folders::assert_messages;
use crate::harness::{Outcome, model, project};

const FOLDER: &str = "tests/cli/messages/mistakes";

fn text(name: &str) -> String {
    fs::read_to_string(project(&format!("{FOLDER}/{name}.gps"))).unwrap()
}

/// Runs a model that must draw no message.
#[track_caller]
fn quiet(name: &str) -> Outcome {
    let outcome = model(text(name)).run().succeeds();
    assert_eq!(outcome.stderr, "");
    outcome
}

/// Runs a model whose messages are in the snapshot beside it.
#[track_caller]
fn told(name: &str, status: i32) -> Outcome {
    let outcome = model(text(name)).run().exits(status);
    assert_messages(&project(&format!("{FOLDER}/{name}.gps")), &outcome);
    outcome
}

#[track_caller]
fn mended(name: &str, from: &str, to: &str) -> Outcome {
    model(text(name).replace(from, to)).run().succeeds()
}

fn entries_and_utilisation(outcome: &Outcome, facility: &str) -> [f64; 2] {
    [0, 1].map(|column| outcome.figure("FACILITY", facility, column))
}

fn errors(outcome: &Outcome) -> usize {
    outcome.stderr.lines().filter(|line| line.starts_with("error")).count()
}

#[test]
fn layout_is_free() {
    let outcome = quiet("column-one");
    assert_eq!((outcome.clock(), entries_and_utilisation(&outcome, "Clerk")), (54.0, [5.0, 0.37]));

    let outcome = quiet("blank-after-comma");
    assert_eq!(outcome.clock(), 1000.0);
    assert_eq!(outcome.entries("Good") + outcome.entries("Faulty"), 1000);
    // Three standard deviations of a binomial count.
    assert!(outcome.entries("Faulty").abs_diff(250) < 42);

    let outcome = quiet("old-line-numbers");
    assert_eq!(outcome.clock(), 17.0);
    assert_eq!([3, 4].map(|column| outcome.figure("STORAGE", "Bays", column)), [2.0, 5.0]);
}

#[test]
fn cyrillic_works_in_comments_and_names() {
    assert_eq!(quiet("long-cyrillic-comment").clock(), 32.0);
    let windows = text("long-cyrillic-comment").replace('\n', "\r\n");
    let outcome = model(encoding_rs::WINDOWS_1251.encode(&windows).0).run().succeeds();
    assert_eq!((outcome.clock(), outcome.stderr.as_str()), (32.0, ""));

    let outcome = quiet("cyrillic-names");
    assert_eq!((outcome.clock(), outcome.figure("FACILITY", "пекар", 0)), (29.0, 2.0));
}

#[test]
fn formatting_keeps_the_clock() {
    let formatted = model(text("format-for-hand-in")).gpss(&["fmt", "model.gps"]).succeeds();
    assert_eq!(quiet("format-for-hand-in").clock(), 23.0);
    assert_eq!(formatted.case.run().clock(), 23.0);
}

#[test]
fn statistics_cover_what_they_should() {
    let outcome = quiet("warm-up");
    assert_eq!(outcome.stdout.matches("Simulation Report").count(), 1);
    assert!(outcome.section("START TIME")[0].starts_with("106.000 212.000"));
    assert_eq!(entries_and_utilisation(&outcome, "Clerk"), [11.0, 0.396]);

    let outcome = quiet("multi-server-utilisation");
    assert_eq!([4, 6, 7].map(|at| outcome.figure("STORAGE", "Tills", at)), [10.0, 1.314, 0.657]);
}

#[test]
fn errors_come_in_one_pass_without_echoes() {
    assert_eq!(errors(&told("invented-declarations", 1)), 3);
    assert_eq!(errors(&told("guessed-verbs", 1).says("ADVANCE").says("`RELEASE Baker`")), 2);
    assert_eq!(errors(&told("undefined-label", 1).says("`Balk1`?").says("[redefined]")), 1);
    assert_eq!(errors(&told("function-too-few-points", 1).says("4 points, but 2")), 1);
}

#[test]
fn the_hint_for_brackets_mends_the_model() {
    told("matrix-brackets", 1).says("write `MX$Grid(1,2)`");
    assert_eq!(mended("matrix-brackets", "[1,2]", "(1,2)").savevalue("Got"), 7.0);
}

#[test]
fn a_run_that_cannot_begin_or_end_is_refused() {
    told("no-start", 1).says("--start");
    assert_eq!(model(text("no-start")).args(&["--start", "3"]).run().clock(), 23.0);
    told("never-ends", 1).says("can never finish");
}

#[test]
fn a_warning_foretells_the_error_stop() {
    told("queue-above-generate", 1).says("[unreachable]").says("transaction 1, at time 5");
    told("spread-exceeds-mean", 1).says("[wide-spread]").says("`ADVANCE 4,2`");
    told("runs-off-the-end", 1).says("[runs-off-end]").says("at time 12");
    told("leaves-holding-facility", 1).says("[never-released]").says("at time 22");
}

#[test]
fn a_total_without_its_plus_is_overwritten() {
    assert_eq!(told("savevalue-overwrites", 0).says("Takings+").savevalue("Takings"), 3.0);
}

#[test]
fn a_misspelt_gate_turns_nobody_away() {
    let outcome = told("tested-name-never-seized", 0).says("`Teler`?");
    assert_eq!((outcome.entries("Lost"), outcome.figure("FACILITY", "Teler", 0)), (0, 4.0));
}

#[test]
fn branches_that_do_not_choose_are_named() {
    let outcome = told("branch-falls-through", 0).says("[falls-through]");
    assert_eq!(["WasherA", "WasherB"].map(|it| outcome.figure("FACILITY", it, 0)), [3.0, 3.0]);
    assert_eq!(outcome.clock(), 70.0);
    let outcome = mended("branch-falls-through", "\nBayB", "\nTERMINATE 1\nBayB");
    assert_eq!((outcome.clock(), outcome.stderr.as_str()), (65.0, ""));

    let outcome = told("both-branches-same", 0).says("[same-branches]");
    assert_eq!((outcome.entries("Rework"), outcome.clock()), (10, 101.0));
}

#[test]
fn a_seized_storage_serves_one_at_a_time() {
    assert_eq!(told("storage-seized", 0).says("[storage-seized]").clock(), 31.0);
    let right = text("storage-seized").replace("SEIZE", "ENTER").replace("RELEASE", "LEAVE");
    assert_eq!(model(right).run().clock(), 13.0);
}

#[test]
fn poisson_gaps_are_too_regular() {
    let outcome = told("poisson-as-gap", 0).says("Exponential(1,0,9)");
    assert!((outcome.figure("TABLE", "Gaps", 0) - 9.0).abs() < 0.1);
    assert!((outcome.figure("TABLE", "Gaps", 1) - 3.0).abs() < 0.1);
}

#[test]
fn misleading_figures_get_a_note() {
    let outcome = told("overloaded-queue", 0).says("`Hall` keeps growing");
    assert_eq!([1, 2].map(|column| outcome.figure("QUEUE", "Hall", column)), [60.0, 100.0]);
    assert_eq!(entries_and_utilisation(&outcome, "Clerk"), [40.0, 0.99]);

    let outcome = told("unfinished-at-end", 0).says("3 of the 5 arrivals");
    assert_eq!(outcome.figure("TABLE", "Stay", 0), 25.0);
}
