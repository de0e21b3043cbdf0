//! Shares the runs among threads, and decides how many to make.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use indexmap::IndexSet;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::columns::measured;
use super::replication::{Bench, Task, lock};
use super::results::{Results, Run, renumber};
use super::{Plan, Precision, Sampling, Shard, Subject, Warmup, World, pilot};
use crate::diagnostic::Diagnostic;
use crate::limits::STACK;
use crate::program::CommandKind;
use crate::statistics::Student;

pub struct Crew<'a> {
    pub bench: Bench<'a>,
    pool: ThreadPool,
}

/// After an interruption, the results are those of the first so many replications.
pub fn conduct(
    plan: &Plan,
    subject: &Subject,
    shard: Shard,
    threads: usize,
    world: &dyn World,
) -> Result<Results, Diagnostic> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK).build();
    let pool = pool.map_err(|error| {
        Diagnostic::error(format!("cannot start {threads} threads: {error}"))
            .hint("ask for fewer with `--threads N`")
    })?;
    let (keys, inputs) = Default::default();
    let crew = Crew { bench: Bench { plan, subject, world, keys, inputs }, pool };
    let (pilots, inputs, keys, runs) = Default::default();
    let mut results =
        Results { plan: plan.clone(), pilots, inputs, keys, runs, is_interrupted: false };
    if crew.fill(&mut results, shard).is_none() {
        results.is_interrupted = true;
        results.runs.truncate(results.runs.len() / plan.scenarios() * plan.scenarios());
    }
    let (found, mut keys) = (Vec::from_iter(lock(&crew.bench.keys).drain(..)), IndexSet::new());
    renumber(&mut results.runs, &found, &mut keys);
    results.keys = keys.into_iter().collect();
    results.inputs = std::mem::take(&mut lock(&crew.bench.inputs));
    Ok(results)
}

impl Crew<'_> {
    /// Does the numbered jobs, and gives their results in order. An interruption keeps only those
    /// before the first unfinished one: to keep any others would favour the short runs.
    pub fn share<T: Send>(
        &self,
        jobs: Range<u64>,
        work: impl Fn(u64) -> Option<T> + Sync,
    ) -> Vec<T> {
        let world = self.bench.world;
        world.expect(jobs.end - jobs.start);
        let (next, done) = (AtomicU64::new(jobs.start), Mutex::new(Vec::new()));
        self.pool.broadcast(|_| {
            while !world.is_interrupted() {
                let job = next.fetch_add(1, Ordering::Relaxed);
                let Some(result) = jobs.contains(&job).then(|| work(job)).flatten() else { break };
                lock(&done).push((job, result));
                world.advance();
            }
        });
        let mut done = std::mem::take(&mut *lock(&done));
        done.sort_unstable_by_key(|(job, _)| *job);
        done.into_iter()
            .zip(jobs)
            .map_while(|((job, it), due)| (job == due).then_some(it))
            .collect()
    }

    /// Gives `None` if it is interrupted.
    fn fill(&self, results: &mut Results, shard: Shard) -> Option<()> {
        let plan = self.bench.plan;
        let scenarios = plan.scenarios() as u64;
        if plan.warmup == Warmup::Auto {
            results.pilots = pilot::run(self)?;
        }
        match plan.sampling {
            Sampling::Replications(count) => self.extend(results, shard.share(count * scenarios)),
            Sampling::Batches(_) => self.extend(results, 0..scenarios),
            Sampling::Sequential { first, most, precision } => {
                // The rounds depend on the results alone, never on which thread was quicker.
                let (mut made, mut wanted) = (0, first);
                while made < wanted {
                    self.extend(results, made * scenarios..wanted * scenarios)?;
                    made = wanted;
                    wanted =
                        next_round(results, precision).min(most).min(Plan::MOST_RUNS / scenarios);
                }
                Some(())
            }
        }
    }

    fn extend(&self, results: &mut Results, jobs: Range<u64>) -> Option<()> {
        let scenarios = self.bench.plan.scenarios() as u64;
        let mut runs = self.share(jobs.clone(), |job| {
            let (scenario, replication) = ((job % scenarios) as usize, job / scenarios + 1);
            let warmup = results.warmup(scenario);
            match self.bench.plan.sampling {
                Sampling::Batches(batches) => self.in_batches(scenario, warmup, batches),
                _ => Some(self.bench.run(scenario, replication, Task::Measure { warmup })?.run),
            }
        });
        let is_whole = runs.len() as u64 == jobs.end - jobs.start;
        results.runs.append(&mut runs);
        is_whole.then_some(())
    }

    /// Unless only the clock can end the run, it is made once beforehand to learn its length.
    fn in_batches(&self, scenario: usize, warmup: f64, batches: u64) -> Option<Run> {
        let Subject { program, settings, .. } = self.bench.subject;
        let is_timed = (program.commands.iter())
            .any(|it| matches!(it.kind, CommandKind::Start { count: None, .. }));
        let (reset, end) = match settings.until.filter(|_| is_timed && !program.may_exit) {
            Some(until) => (0.0, until),
            None => match self.bench.run(scenario, 1, Task::Scout)? {
                scout if scout.run.failure.is_some() => return Some(scout.run),
                scout => scout.period,
            },
        };
        let start = warmup.max(reset);
        let task = Task::Batch { start, span: (end - start) / batches as f64, batches };
        Some(self.bench.run(scenario, 1, task)?.run)
    }
}

/// The measure and scenario that are furthest from the precision, with the factor by which that
/// interval is too wide. `None` if all are narrow enough.
pub fn shortfall(results: &Results, precision: Precision) -> Option<(usize, usize, f64)> {
    let plan = &results.plan;
    let mut student = Student::new(plan.confidence / 100.0);
    let mut worst: Option<(usize, usize, f64)> = None;
    for scenario in 0..plan.scenarios() {
        for measure in 0..plan.measures.len() {
            let estimate = student.estimate(&measured(results, scenario, measure));
            let excess = estimate.half_width / precision.half_width(estimate.mean);
            if excess > worst.map_or(1.0, |(.., excess)| excess) {
                worst = Some((measure, scenario, excess));
            }
        }
    }
    worst
}

/// How many replications there should be in all. After a failure, more would mend nothing.
fn next_round(results: &Results, precision: Precision) -> u64 {
    let made = results.replications();
    match shortfall(results, precision).filter(|_| results.failures().next().is_none()) {
        // An early guess at the deviation is poor, so a round at most doubles the count.
        Some((.., excess)) => {
            ((made as f64 * excess * excess) as u64).clamp(made + made.div_ceil(10), 2 * made)
        }
        None => made,
    }
}
