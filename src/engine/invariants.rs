//! What must hold of any run, tested on generated models.

mod chains;
mod ledger;
mod models;
mod segments;

use std::cell::RefCell;
use std::collections::HashSet;
use std::mem::discriminant;
use std::rc::Rc;

use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Host, Progress, Simulation, Snapshot};
use crate::compile::{Options, Translation};
use crate::diagnostic::Diagnostic;
use crate::program::Command;
use crate::source::FileError;
use ledger::Ledger;
use models::Model;

#[test]
fn every_step_keeps_the_books_straight() {
    let (lengths, places) = (RefCell::new(Vec::new()), RefCell::new(HashSet::new()));
    for_models(250, |model| {
        let (mut ledger, mut steps) = (Ledger::new(model.has_exact_times), 0);
        run(model, |simulation, commands| {
            step_through_period(simulation, commands, |simulation| {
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
fn shortcuts_change_no_result() {
    for_models(1000, |model| {
        let plain = run(model, |simulation, commands| execute(simulation, commands.start));
        let attentive = run(model, |simulation, commands| {
            simulation.attend();
            execute(simulation, commands.start);
        });
        assert_same(&plain, &attentive);
    });
}

#[test]
fn stepping_changes_no_result() {
    for_models(250, |model| {
        let plain = run(model, |simulation, commands| execute(simulation, commands.start));
        let stepped =
            run(model, |simulation, commands| step_through_period(simulation, commands, |_| {}));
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
fn run(model: &Model, mut run_period: impl FnMut(&mut Simulation, &Commands)) -> [Snapshot; 2] {
    let no_files = &mut |name: &str, _, _: &mut _| panic!("`{name}` is included");
    let translation =
        Translation::new("model", model.text.as_bytes(), &Options::default(), no_files);
    assert_eq!(translation.diagnostics(false).into_iter().find(Diagnostic::is_error), None);
    let [definitions @ .., start, reset, step] = &translation.program.commands[..] else {
        panic!("the model lacks its commands");
    };
    let host = &Deaf;
    let mut simulation =
        Simulation::new(Rc::clone(&translation.program), translation.settings, host);
    definitions.iter().for_each(|definition| execute(&mut simulation, definition));
    [(); 2].map(|()| {
        run_period(&mut simulation, &Commands { start, step });
        let snapshot = simulation.snapshot();
        execute(&mut simulation, reset);
        snapshot
    })
}

fn execute(simulation: &mut Simulation, command: &Command) {
    simulation.execute(command).unwrap();
}

/// Only the timer lowers the termination count, so this ends where a START would.
fn step_through_period(
    simulation: &mut Simulation,
    commands: &Commands,
    mut after_step: impl FnMut(&Simulation),
) {
    let count = simulation.remaining;
    while simulation.remaining == count {
        execute(simulation, commands.step);
        after_step(simulation);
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

struct Deaf;

impl Host for Deaf {
    fn report(&self, _: Snapshot) {}

    fn show(&self, _: &str) {}

    fn note(&self, _: Diagnostic) {}

    fn read(&self, _: &str) -> Result<Option<Vec<u8>>, FileError> {
        Ok(None)
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), FileError> {
        Ok(())
    }

    fn keep_going(&self, _: Progress) -> bool {
        true
    }
}
