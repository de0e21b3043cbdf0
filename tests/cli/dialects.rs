//! GPSS/H and classic GPSS.
//!
//! Random results are worked out by hand from the first draws of stream 1, which real listings
//! give: .2702954627, .4993539776, .7397708468, .2040925958 and .1206670791.

mod classic;
mod control;
mod detection;
mod files;
mod listing;
mod random;
mod scan;
mod source;
mod tools;
mod values;

use crate::harness::{Case, Outcome, model};

fn h(text: &str) -> Case {
    model(text).args(&["--dialect", "h"])
}

/// What a model that must succeed prints, in words.
#[track_caller]
fn printed(case: Case) -> String {
    words(&case.run().succeeds().stdout)
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The listing has this line, but for its blanks.
#[track_caller]
fn has_line(outcome: &Outcome, line: &str) {
    assert!(
        outcome.stdout.lines().any(|it| words(it) == line),
        "no {line:?} in\n{}",
        outcome.stdout
    );
}
