//! Ways to look inside a run.

use crate::harness::{Case, Outcome, model};

const DIARY: &str = r#"
    Diary EQU ""
    PROCEDURE Say(What) Diary = PolyCatenate(Diary," ",What);
    PROCEDURE Stamp(What) Say(PolyCatenate(What,"@",AC1));
    START 1
    SHOW Trim(Diary)"#;

/// A model in which `Say(x)` notes `x`, and `Stamp(x)` notes `x@clock`. It runs to time 1000.
pub fn with_diary(text: &str) -> Case {
    model(format!("{text}{DIARY}")).args(&["--until", "1000"])
}

/// What a model made by `with_diary` noted, in order.
#[track_caller]
pub fn noted(outcome: &Outcome) -> String {
    assert_eq!(outcome.status, 0, "\n{}", outcome.stderr);
    outcome.shown().last().unwrap().trim_matches('"').to_owned()
}

#[track_caller]
pub fn diary(text: &str) -> String {
    noted(&with_diary(text).run())
}

/// A model that sends one transaction through these blocks at time 0.
pub fn once(blocks: &str) -> String {
    format!("GENERATE ,,,1\n{blocks}\nTERMINATE")
}

/// Checks claims of the form `expression => value` after the model's own commands.
///
/// Claims are separated by `;` or a line break. Numbers must agree to 1e-6.
#[track_caller]
pub fn after(text: &str, claims: &str) {
    verify(text, &[], claims);
}

/// Runs a model that has no START until `time`, then checks claims as `after` does.
#[track_caller]
pub fn at(time: u32, text: &str, claims: &str) {
    verify(&format!("{text}\nSTART 1"), &["--until", &time.to_string()], claims);
}

#[track_caller]
fn verify(text: &str, arguments: &[&str], claims: &str) {
    let claims = claims.split([';', '\n']).map(str::trim).filter(|claim| !claim.is_empty());
    let claims: Vec<_> = claims.map(|claim| claim.split_once(" => ").unwrap()).collect();
    let shows: Vec<_> = claims.iter().map(|(question, _)| format!("SHOW ({question})")).collect();
    let outcome = model(format!("{text}\n{}", shows.join("\n"))).args(arguments).run().succeeds();
    let shown = outcome.shown();
    for ((question, expected), actual) in claims.iter().zip(&shown[shown.len() - claims.len()..]) {
        let agrees = match (expected.parse::<f64>(), actual.parse::<f64>()) {
            (Ok(expected), Ok(actual)) => (expected - actual).abs() <= 1e-6,
            _ => expected == actual,
        };
        assert!(agrees, "{question} is {actual}, not {expected}, after\n{text}");
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64, what: &str) {
    let error = (actual - expected).abs();
    assert!(error <= tolerance, "{what} is {actual}, not {expected} ± {tolerance}");
}

/// Everything that a model shows, as numbers.
#[track_caller]
pub fn numbers(text: &str) -> Vec<f64> {
    crate::harness::run(text).shown().iter().map(|line| line.parse().unwrap()).collect()
}
