//! What must hold of any run, tested on generated models.

mod chains;
mod ledger;
mod models;
mod segments;

use std::cell::RefCell;
use std::collections::HashSet;
use std::mem::discriminant;
use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Run, Simulation, Snapshot, Status, Unobserved};
use crate::compile::{Content, Options, Translation};
use crate::diagnostic::Diagnostic;
use crate::program::{Command, Program};
use crate::source::NoFiles;
use ledger::Ledger;
use models::Model;

#[test]
fn every_step_keeps_the_books_straight() {
    let (lengths, places) = (RefCell::new(Vec::new()), RefCell::new(HashSet::new()));
    for_models(250, |model| {
        let (mut ledger, mut steps) = (Ledger::new(model.has_exact_times), 0);
        run(model, |run, commands| {
            run.simulation.keep_counts();
            step_through_period(run, commands, |simulation| {
                chains::check(simulation);
                ledger.check(simulation);
                steps += 1;
                let living = simulation.transactions.iter();
                places.borrow_mut().extend(living.map(|(_, it)| discriminant(&it.place)));
            });
        });
        lengths.borrow_mut().push(steps);
    });

    // The checks prove little unless the models do a lot. An error stop has failed the test already.
    let mut lengths = lengths.into_inner();
    lengths.sort_unstable();
    assert!(lengths[lengths.len() / 5] > 500, "too many runs are short: {lengths:?}");
    assert_eq!(places.into_inner().len(), 8, "some kind of chain was never used");
}

#[test]
fn observing_changes_no_result() {
    for_models(1000, |model| {
        let plain = run(model, |run, commands| execute(run, commands.start, u64::MAX));
        let general = run(model, |run, commands| {
            run.simulation.observe();
            execute(run, commands.start, u64::MAX);
        });
        assert_same(&plain, &general);
    });
}

#[test]
fn the_budget_changes_no_result() {
    for_models(250, |model| {
        let plain = run(model, |run, commands| execute(run, commands.start, u64::MAX));
        for budget in [1, 7] {
            assert_same(&plain, &run(model, |run, commands| execute(run, commands.start, budget)));
        }
    });
}

#[test]
fn stepping_changes_no_result() {
    for_models(250, |model| {
        let plain = run(model, |run, commands| execute(run, commands.start, u64::MAX));
        let stepped = run(model, |run, commands| step_through_period(run, commands, |_| {}));
        assert_same(&plain, &stepped);
    });
}

fn for_models(cases: u32, test: impl Fn(&Model)) {
    let rng_seed = RngSeed::Fixed(1961);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&models::any_model(), |model| {
        test(&model);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The commands that end every generated model, for a test to use as it likes.
struct Commands<'a> {
    start: &'a Command,
    step: &'a Command,
}

/// Runs two periods of the model's timer with a RESET between, and gives the results of each.
fn run(model: &Model, mut run_period: impl FnMut(&mut Run, &Commands)) -> [Snapshot; 2] {
    let translation =
        Translation::new("model", Content::Text(&model.text), &Options::default(), &NoFiles);
    assert_eq!(translation.diagnostics(false).into_iter().find(Diagnostic::is_error), None);
    let [definitions @ .., start, reset, step] = &translation.program.commands[..] else {
        panic!("the model lacks its commands");
    };
    let program = Arc::clone(&translation.program);
    let mut run =
        Run::with_commands(program, definitions.to_vec(), translation.settings, Arc::new(NoFiles));
    finish(&mut run, u64::MAX);
    [(); 2].map(|()| {
        run_period(&mut run, &Commands { start, step });
        let snapshot = run.simulation.snapshot();
        execute(&mut run, reset, u64::MAX);
        snapshot
    })
}

fn execute(run: &mut Run, command: &Command, budget: u64) {
    let fragment = Program { commands: vec![command.clone()], ..run.simulation.scope() };
    run.send(&fragment, None).unwrap();
    finish(run, budget);
}

fn finish(run: &mut Run, budget: u64) {
    while run.advance(budget, &mut Unobserved).unwrap() != Status::Finished {}
    while run.simulation.take_output().is_some() {}
}

/// Only the timer lowers the termination count, so this ends where a START would.
fn step_through_period(
    run: &mut Run,
    commands: &Commands,
    mut after_step: impl FnMut(&Simulation),
) {
    let count = run.simulation.remaining;
    while run.simulation.remaining == count {
        execute(run, commands.step, u64::MAX);
        after_step(&run.simulation);
    }
}

/// `Debug` prints every bit of a float, and lines make the difference easy to find.
fn assert_same(plain: &[Snapshot], other: &[Snapshot]) {
    if format!("{plain:?}") != format!("{other:?}") {
        let (plain, other) = (format!("{plain:#?}"), format!("{other:#?}"));
        let same = plain.lines().zip(other.lines()).take_while(|(a, b)| a == b).count();
        let [plain, other] = [&plain, &other].map(|text| {
            text.lines().skip(same.saturating_sub(8)).take(12).collect::<Vec<_>>().join("\n")
        });
        panic!("the plain run gives\n{plain}\nbut the other\n{other}");
    }
}
