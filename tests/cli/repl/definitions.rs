//! Definitions of new names, which are carried out without translating the model again.

use super::{BOOTH, last, script};

#[test]
fn they_join_the_model_in_their_order_before_its_run() {
    let lines = "One EQU 1\nTwo EQU One+1\nINITIAL X$Sum,(One+Two)\nX$Sum\nlist";
    let printed = last(BOOTH, lines, 12);
    let words: Vec<&str> = printed[8..].iter().flat_map(|it| it.split_whitespace()).collect();
    assert_eq!(printed[0], "3");
    assert_eq!(
        words.join(" "),
        "8 One EQU 1 9 Two EQU One+1 10 INITIAL X$Sum,(One+Two) 11 START 4"
    );
}

#[test]
fn one_that_fails_leaves_the_others() {
    let lines = "One EQU 1\nBad EQU One/0\nTwo EQU One+1\nTwo\nlist";
    let outcome = script(BOOTH, lines).says("divided by zero");
    assert!(outcome.stdout.contains("\n2\n"), "{}", outcome.stdout);
    assert!(outcome.stdout.contains("Two") && !outcome.stdout.contains("Bad"));
}

#[test]
fn going_back_replays_those_that_were_typed_in_a_run() {
    let lines = "step 3\nOne EQU 1\nTwo EQU One+1\nstep 5\nback 2\nTwo+One";
    assert_eq!(last(BOOTH, lines, 1), ["3"]);
}
