//! Finds the warm-up from runs made for that purpose alone, so that the choice cannot bias the
//! replications.

use serde::{Deserialize, Serialize};

use super::replication::{Outcome, Task};
use super::results::Run;
use super::runner::Runner;
use crate::statistics::series::{mser5, welch};

pub const PILOTS: u64 = 10;
/// The number of the first pilot, beyond that of any replication.
pub const FIRST: u64 = 1_000_000_001;
const POINTS: usize = 1000;
/// Welch's average reaches this many points to either side.
const REACH: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pilot {
    pub warmup: f64,
    pub is_settled: bool,
    /// The time between two points.
    pub step: f64,
    /// The model's content from time 0 on, averaged over the pilots.
    pub contents: Vec<f64>,
    pub failures: Vec<Run>,
}

/// One for each scenario, or `None` after an interruption.
pub fn run(runner: &Runner) -> Option<Vec<Pilot>> {
    let (replicator, scenarios) = (&runner.replicator, runner.replicator.plan.scenarios());
    let scouts = runner.share(
        0..scenarios as u64,
        |scenario| (scenario as usize, FIRST),
        |scenario, _, bytes| {
            let mut scout = Outcome::default();
            for pilot in FIRST..FIRST + PILOTS {
                scout = replicator.run(scenario, pilot, Task::Scout, bytes)?;
                if scout.run.failure.is_none() || scout.run.lacked_memory() {
                    break;
                }
            }
            Some(scout)
        },
    );
    (scouts.len() == scenarios).then_some(())?;
    let pilots = scouts.into_iter().enumerate().map(|(scenario, scout)| {
        if scout.run.lacked_memory() {
            return Some(Pilot::new(0.0, vec![scout]));
        }
        let step = if scout.run.failure.is_none() { scout.period.1 / POINTS as f64 } else { 0.0 };
        let task = Task::Watch { step, points: POINTS };
        let outcomes = runner.share(
            FIRST..FIRST + PILOTS,
            |pilot| (scenario, pilot),
            |scenario, pilot, bytes| replicator.run(scenario, pilot, task, bytes),
        );
        (outcomes.len() as u64 == PILOTS).then(|| Pilot::new(step, outcomes))
    });
    pilots.collect()
}

impl Pilot {
    fn new(step: f64, outcomes: Vec<Outcome>) -> Self {
        let (failed, good): (Vec<_>, Vec<_>) =
            outcomes.into_iter().partition(|it| it.run.failure.is_some());
        let shortest = good.iter().map(|it| it.contents.len()).min().unwrap_or(0);
        let mean =
            |at| good.iter().map(|it: &Outcome| it.contents[at]).sum::<f64>() / good.len() as f64;
        let contents: Vec<f64> = (0..shortest).map(mean).collect();
        let cut = mser5(&contents);
        let failures = failed.into_iter().map(|it| it.run).collect();
        Self {
            warmup: cut.length as f64 * step,
            is_settled: cut.is_settled,
            step,
            contents,
            failures,
        }
    }

    /// The points of Welch's plot.
    pub fn curve(&self) -> Vec<(f64, f64)> {
        (0..).map(|at| f64::from(at) * self.step).zip(welch(&self.contents, REACH)).collect()
    }
}
