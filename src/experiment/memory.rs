//! Keeps all the threads of an experiment within one limit on memory, in such a way that the
//! results do not depend on their number.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError, RwLock};

use super::Executor;
use super::replication::Outcome;
use super::results::{Failure, Run};
use super::stored::Stored;
use crate::sync::lock;
use crate::text::text;

/// Once so many scenarios have run out of memory, no further run is made.
const MOST_SCENARIOS: usize = 8;

/// The memory for one series of runs.
///
/// An allocator keeps what a thread has freed for that thread. So the shares add up to only half of
/// the whole, and the runs that have all of it are made by one thread of their own.
pub struct Allowance<'a> {
    executor: &'a dyn Executor,
    whole: u64,
    share: u64,
    /// Read by each run that has a share, and written by one that has the whole.
    turn: RwLock<()>,
    overruns: Mutex<Overruns>,
}

/// For each scenario, the first replication that is known to need more than the whole.
#[derive(Default)]
struct Overruns(BTreeMap<usize, u64>);

impl<'a> Allowance<'a> {
    pub fn new(whole: u64, threads: u64, executor: &'a dyn Executor) -> Self {
        let (turn, overruns) = Default::default();
        Self { executor, whole, share: whole / (2 * threads.max(1)), turn, overruns }
    }

    /// Makes a run within a thread's share of the bytes, or if it outgrows that, alone with all.
    pub fn run(
        &self,
        scenario: usize,
        replication: u64,
        work: impl Fn(u64) -> Option<Outcome> + Sync,
    ) -> Option<Outcome> {
        let is_ruled_out = || lock(&self.overruns).rules_out(scenario, replication);
        let attempt = |bytes| {
            if is_ruled_out() {
                return Some(Outcome { run: unmade(scenario, replication), ..Outcome::default() });
            }
            let outcome = work(bytes)?;
            if bytes == self.whole && outcome.run.lacked_memory() {
                lock(&self.overruns).add(scenario, replication);
            }
            Some(outcome)
        };
        let shared = self.turn.read().unwrap_or_else(PoisonError::into_inner);
        let outcome = attempt(self.share)?;
        if !outcome.run.lacked_memory() {
            return Some(outcome);
        }
        if is_ruled_out() {
            return attempt(self.share);
        }
        drop(shared);
        let _alone = self.turn.write().unwrap_or_else(PoisonError::into_inner);
        let mut outcome = None;
        self.executor.run_alone(&mut || outcome = attempt(self.whole));
        outcome
    }
}

impl Overruns {
    fn add(&mut self, scenario: usize, replication: u64) {
        let first = self.0.entry(scenario).or_insert(replication);
        *first = replication.min(*first);
    }

    /// It would take long to see every further run fail in the same way.
    fn rules_out(&self, scenario: usize, replication: u64) -> bool {
        let earlier = self.0.iter().filter(|&(&it, &first)| (first, it) < (replication, scenario));
        self.0.get(&scenario).is_some_and(|&first| first < replication)
            || earlier.count() >= MOST_SCENARIOS
    }
}

/// Drops the runs that one thread, making them in this order, would not have begun.
pub fn drop_after_overruns<'a>(runs: impl Iterator<Item = &'a mut Run>) {
    let mut overruns = Overruns::default();
    for run in runs {
        if overruns.rules_out(run.scenario, run.replication) {
            *run = unmade(run.scenario, run.replication);
        } else if run.lacked_memory() {
            overruns.add(run.scenario, run.replication);
        }
    }
}

fn unmade(scenario: usize, replication: u64) -> Run {
    let message =
        Stored::new(text!("it was not made, since an earlier run had reached the limit on memory"));
    let failure = Failure { message, lacked_memory: true, diagnostic: None };
    Run { scenario, replication, failure: Some(Box::new(failure)), ..Run::default() }
}
