//! Warnings that the user does not want.

use crate::harness::{Case, model};

/// Draws `wide-spread` on lines 2 and 3, and `same-constant` on line 4.
fn noisy(first: &str, second: &str) -> Case {
    model(format!(
        "GENERATE 1 {first}\nADVANCE 1,2 {second}\nADVANCE 1,3\nSAVEVALUE Sum,1\nTERMINATE 1\nSTART 5"
    ))
}

#[track_caller]
fn warnings(case: Case) -> Vec<String> {
    let stderr = case.check().succeeds().stderr;
    let name = |line: &str| Some(line.strip_prefix("warning[")?.split_once(']')?.0.to_owned());
    stderr.lines().filter_map(name).collect()
}

#[test]
fn a_comment_after_a_statement_counts_for_that_line() {
    assert_eq!(warnings(noisy("", "")), ["wide-spread", "wide-spread", "same-constant"]);
    assert_eq!(warnings(noisy("", "; silence(wide-spread)")), ["wide-spread", "same-constant"]);
    assert_eq!(warnings(noisy("; silence(wide-spread)", "")).len(), 3);
}

#[test]
fn a_comment_on_its_own_line_counts_for_the_model() {
    assert_eq!(warnings(noisy("\n; silence(wide-spread)", "")), ["same-constant"]);
    assert!(warnings(noisy("\n* silence(wide-spread, same-constant)", "")).is_empty());
}

#[test]
fn the_option_takes_a_list() {
    assert!(warnings(noisy("", "").args(&["--silence", "wide-spread,same-constant"])).is_empty());
    noisy("", "").args(&["--silence", "wide-spred"]).check().exits(2).says("`wide-spread`?");
}

#[test]
fn an_error_cannot_be_silenced() {
    let case = model("GENERATE 1\nTERMINATE\nSTART 1").args(&["--silence", "endless-start"]);
    case.run().fails("START can never finish");
    model("; silence(undefined)\nGENERATE 1\nTRANSFER ,Out")
        .check()
        .fails("no block has the label");
}
