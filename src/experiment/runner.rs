//! Shares the runs among threads, and decides how many to make.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use indexmap::IndexSet;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::columns::measured;
use super::memory::{Allowance, drop_after_overruns};
use super::replication::{Bench, Outcome, Task, lock};
use super::results::{Results, renumber};
use super::{Plan, Precision, Sampling, Shard, Subject, Warmup, World, pilot};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, stack};
use crate::program::CommandKind;
use crate::statistics::Student;

/// Roughly the memory that one figure takes for its name and its estimates.
const KEY_BYTES: u64 = 200;

pub struct Crew<'a> {
    pub bench: Bench<'a>,
    pool: ThreadPool,
    /// For the runs that need all the memory.
    reserve: ThreadPool,
    /// The bytes that the finished runs take.
    kept: AtomicU64,
}

/// After an interruption, the results are those of the first so many replications.
pub fn conduct(
    plan: &Plan,
    subject: &Subject,
    shard: Shard,
    threads: usize,
    world: &dyn World,
) -> Result<Results, Diagnostic> {
    let start = |count| {
        let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(stack::SIZE).build();
        pool.map_err(|error| {
            Diagnostic::unnamed(format!("cannot start {threads} threads: {error}"))
                .hint("ask for fewer with `--threads N`")
        })
    };
    let (pool, reserve) = (start(threads)?, start(1)?);
    let (keys, inputs) = Default::default();
    let bench = Bench { plan, subject, world, keys, inputs };
    let crew = Crew { bench, pool, reserve, kept: AtomicU64::new(0) };
    let (pilots, inputs, keys, runs, warnings) = Default::default();
    let mut results =
        Results { plan: plan.clone(), pilots, inputs, keys, runs, warnings, is_interrupted: false };
    let is_whole = crew.fill(&mut results, shard).is_some();
    if crew.is_full() {
        let most = subject.settings.limits.get(Limit::Memory);
        let error = format!("the results of the runs would take more than {most} bytes of memory");
        return Err(Diagnostic::unnamed(error)
            .hint("make fewer runs; each keeps every figure of its report, and of its matrices")
            .exceeds(Limit::Memory));
    }
    if !is_whole {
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
    /// Makes the numbered runs, and gives them in order. An interruption keeps only those before
    /// the first unfinished one: to keep any others would favour the short runs.
    ///
    /// `place` gives the scenario and replication of each, which `work` takes with the bytes of
    /// memory that it may use.
    pub fn share(
        &self,
        jobs: Range<u64>,
        place: impl Fn(u64) -> (usize, u64) + Sync,
        work: impl Fn(usize, u64, u64) -> Option<Outcome> + Sync,
    ) -> Vec<Outcome> {
        let (Bench { world, subject, .. }, count) = (&self.bench, jobs.end - jobs.start);
        world.expect(count);
        let threads = count.min(self.pool.current_num_threads() as u64);
        let allowance =
            Allowance::new(subject.settings.limits.get(Limit::Memory), threads, &self.reserve);
        let (next, done) = (AtomicU64::new(jobs.start), Mutex::new(Vec::new()));
        self.pool.broadcast(|_| {
            while !world.is_interrupted() && !self.is_full() {
                let job = next.fetch_add(1, Ordering::Relaxed);
                let outcome = jobs.contains(&job).then(|| {
                    let (scenario, replication) = place(job);
                    allowance.run(scenario, replication, |it| work(scenario, replication, it))
                });
                let Some(outcome) = outcome.flatten() else { break };
                self.kept.fetch_add(outcome.run.bytes(), Ordering::Relaxed);
                lock(&done).push((job, outcome));
                world.advance();
            }
        });
        let mut done = std::mem::take(&mut *lock(&done));
        done.sort_unstable_by_key(|(job, _)| *job);
        let done = done.into_iter().zip(jobs);
        let mut done: Vec<Outcome> =
            done.map_while(|((job, it), due)| (job == due).then_some(it)).collect();
        drop_after_overruns(done.iter_mut().map(|it| &mut it.run));
        done
    }

    fn is_full(&self) -> bool {
        let names = KEY_BYTES * lock(&self.bench.keys).len() as u64;
        self.kept.load(Ordering::Relaxed) + names
            > self.bench.subject.settings.limits.get(Limit::Memory)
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
        let place = |job| ((job % scenarios) as usize, job / scenarios + 1);
        let outcomes = self.share(jobs.clone(), place, |scenario, replication, bytes| {
            let warmup = results.warmup(scenario);
            match self.bench.plan.sampling {
                Sampling::Batches(batches) => self.in_batches(scenario, warmup, batches, bytes),
                _ => self.bench.run(scenario, replication, Task::Measure { warmup }, bytes),
            }
        });
        let is_whole = outcomes.len() as u64 == jobs.end - jobs.start;
        results.runs.extend(outcomes.into_iter().map(|it| it.run));
        is_whole.then_some(())
    }

    /// Unless only the clock can end the run, it is made once beforehand to learn its length.
    fn in_batches(
        &self,
        scenario: usize,
        warmup: f64,
        batches: u64,
        bytes: u64,
    ) -> Option<Outcome> {
        let Subject { program, settings, .. } = self.bench.subject;
        let is_timed = (program.commands.iter())
            .any(|it| matches!(it.kind, CommandKind::Start { count: None, .. }));
        let (reset, end) = match settings.until.filter(|_| is_timed && !program.may_exit) {
            Some(until) => (0.0, until),
            None => match self.bench.run(scenario, 1, Task::Scout, bytes)? {
                scout if scout.run.failure.is_some() => return Some(scout),
                scout => scout.period,
            },
        };
        let start = warmup.max(reset);
        let task = Task::Batch { start, span: (end - start) / batches as f64, batches };
        self.bench.run(scenario, 1, task, bytes)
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
