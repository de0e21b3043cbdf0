//! The engine never walks past a waiting transaction, and claims the order of a scan that does.
//! This holds it to such a scan, written as plainly as GPSS/H's rules read, on generated models.

#[path = "scan_oracle/models.rs"]
mod models;
#[path = "scan_oracle/naive.rs"]
mod naive;

use std::cell::Cell;

use proptest::prop_assert_eq;
use proptest::test_runner::{Config, RngSeed, TestRunner};

#[test]
fn transactions_move_in_the_order_of_a_naive_scan() {
    let (moves, refusals, preemptions) = (Cell::new(0), Cell::new(0), Cell::new(0));
    let config = Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1977),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&models::any_model(), |model| {
        let expected = naive::run(&model.blocks);
        let printed = gpss::Model::new(format!("{model:?}")).run().unwrap();
        prop_assert_eq!(printed.lines().map(str::trim).collect::<Vec<_>>(), &expected.said[..]);
        moves.update(|sum| sum + expected.said.len());
        refusals.update(|sum| sum + expected.refusals);
        preemptions.update(|sum| sum + expected.preemptions);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));

    // The comparison proves little unless the models do a lot.
    let counts = [moves.get(), refusals.get(), preemptions.get()];
    assert!(counts[0] > 50_000 && counts[1] > 50_000 && counts[2] > 300, "{counts:?}");
}
