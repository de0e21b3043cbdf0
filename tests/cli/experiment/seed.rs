//! `gpss run --seed N --replication K`.

use crate::harness::model;

fn draws(text: &str, options: &[&str]) -> Vec<String> {
    let outcome = model(text).args(options).run().succeeds();
    outcome.shown().into_iter().map(str::to_owned).collect()
}

const DRAW: &str = "SHOW Uniform(1,0,1)\n";

#[test]
fn a_seed_and_a_replication_name_the_draws() {
    let first = draws(DRAW, &["--seed", "1"]);
    assert_eq!(first, draws(DRAW, &["--seed", "1", "--replication", "1"]));
    assert_ne!(first, draws(DRAW, &["--seed", "1", "--replication", "2"]));
    assert_ne!(first, draws(DRAW, &["--seed", "2"]));
    assert_ne!(first, draws(DRAW, &[]));
}

#[test]
fn rmult_repeats_draws_only_within_one_stream_of_one_replication() {
    let text = format!("RMULT 5,5\n{DRAW}SHOW Uniform(2,0,1)\nRMULT 5\n{DRAW}RMULT 6\n{DRAW}");
    let first = draws(&text, &["--seed", "1"]);
    assert_eq!([1, 2, 3].map(|at| first[at] == first[0]), [false, true, false]);
    assert_ne!(first[0], draws(&text, &["--seed", "1", "--replication", "2"])[0]);
}

#[test]
fn a_replication_needs_a_seed() {
    model(DRAW).args(&["--replication", "2"]).run().exits(2).says("--seed");
    model(DRAW).args(&["--seed", "-1"]).run().exits(2).says("a seed is a whole number");
}
