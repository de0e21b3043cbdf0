//! Replications, and what is concluded from them.

mod failures;
mod intervals;
mod parts;
mod seed;
mod sweeps;

use serde_json::Value;

use crate::harness::{MODEL, Outcome, model};

/// M/M/1 with a gap of 10. In the steady state the mean wait is Service² / (10 - Service).
const QUEUE: &str = "Service EQU 5
    GENERATE (Exponential(1,0,10))
    QUEUE Hall
    SEIZE Clerk
    DEPART Hall
    ADVANCE (Exponential(2,0,Service))
    RELEASE Clerk
    TERMINATE
";

/// The options are parted by blanks.
fn experiment(text: &str, options: &str) -> Outcome {
    model(text).args(&Vec::from_iter(options.split_whitespace())).gpss(&["experiment", MODEL])
}

#[track_caller]
fn json(text: &str, options: &str) -> Value {
    let outcome = experiment(text, &format!("{options} --format json")).succeeds();
    serde_json::from_str(&outcome.stdout).unwrap()
}

/// The statistic that is named like `HALL mean_time`, in a scenario counted from 0.
#[track_caller]
fn statistic<'a>(document: &'a Value, scenario: usize, name: &str) -> &'a Value {
    let (entity, statistic) = name.split_once(' ').unwrap_or((name, "value"));
    let all = document["scenarios"][scenario]["statistics"].as_array().unwrap();
    all.iter().find(|it| it["entity"] == entity && it["statistic"] == statistic).unwrap()
}

fn real(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn covers(statistic: &Value, truth: f64) -> bool {
    (real(&statistic["low"])..=real(&statistic["high"])).contains(&truth)
}
