//! Carries a run from time 0 to FINTIM, and records it.

use super::equations::{Equations, Stop, Watcher};
use super::evaluation::Switches;
use super::names::{DELT, FINTIM, OUTDEL, PRDEL};
use super::program::{Program, Run, tidy};
use super::record::{Due, Record};
use super::tree::Section;
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::ode::Integrator;
use crate::text::{plural, text};

const TOLERANCE: f64 = 1e-6;
/// A switch whose every change undoes itself has events without end. After this many within one
/// DELT, the switches are only looked at this many times in each, until they come to rest.
const MOST_EVENTS: usize = 200;

/// The record covers the run as far as it got.
pub fn simulate<'a>(
    program: &'a Program,
    run: &Run<'a>,
    limits: Limits,
    keep_going: Watcher<'a>,
) -> (Record, Result<(), Stop>) {
    let mut simulation = Simulation {
        program,
        run,
        equations: Equations::new(program, run, limits.get(Limit::Steps), keep_going),
        integrator: Integrator::new(TOLERANCE),
        state: Vec::new(),
        record: Record::default(),
        most_rows: limits.get(Limit::Cells) as f64 / program.columns.len() as f64,
    };
    let result = simulation.run();
    (simulation.record, result)
}

struct Simulation<'a, 'r> {
    program: &'a Program,
    run: &'r Run<'a>,
    equations: Equations<'a>,
    integrator: Integrator,
    state: Vec<f64>,
    record: Record,
    most_rows: f64,
}

/// The multiples of an interval.
struct Schedule {
    interval: f64,
    passed: f64,
    next: f64,
}

impl Schedule {
    fn new(interval: f64, is_wanted: bool) -> Self {
        Self { interval, passed: 0.0, next: if is_wanted { 0.0 } else { f64::INFINITY } }
    }

    fn take(&mut self, time: f64) -> bool {
        let is_due = self.next <= time;
        if is_due {
            self.passed += 1.0;
            self.next = tidy(self.passed * self.interval);
        }
        is_due
    }
}

impl Simulation<'_, '_> {
    fn run(&mut self) -> Result<(), Stop> {
        let (job, timers) = (self.run.job, &self.run.values);
        let is_plotted = !job.plots.is_empty();
        let mut prints = Schedule::new(timers[PRDEL], !job.printed.is_empty() || !is_plotted);
        let mut plots = Schedule::new(timers[OUTDEL], is_plotted);
        if job.goals.is_empty() {
            let wanted = [&prints, &plots].into_iter().filter(|it| it.next == 0.0);
            self.check_size(wanted.map(|it| timers[FINTIM] / it.interval).fold(0.0, f64::max))?;
        }

        let evaluator = &mut self.equations.evaluator;
        evaluator.evaluate(&[Section::Initial, Section::Dynamic], Switches::Free)?;
        let integrals = &self.program.structure.integrals;
        self.state = integrals.iter().map(|it| evaluator.values[it.output]).collect();
        self.settle(0.0)?;
        loop {
            let time = self.record.time;
            let is_last = time >= timers[FINTIM] || self.record.finished_by.is_some();
            let due =
                Due { print: prints.take(time) || is_last, plot: plots.take(time) || is_last };
            if due.print || due.plot {
                self.add_row(due)?;
            }
            if is_last {
                break;
            }
            let output = prints.next.min(plots.next).min(timers[FINTIM]);
            // Rounding must not leave a sliver of a step before an output.
            let is_near = output - time <= timers[DELT] * (1.0 + 1e-6);
            let end = if is_near { output } else { tidy(time + timers[DELT]) };
            if job.is_rectangular { self.euler(end) } else { self.integrate(end) }?;
        }

        let evaluator = &mut self.equations.evaluator;
        evaluator.evaluate(&[Section::Terminal], Switches::Free)?;
        self.record.results = self.program.results.iter().map(|&it| evaluator.values[it]).collect();
        Ok(())
    }

    fn euler(&mut self, end: f64) -> Result<(), Stop> {
        let length = end - self.record.time;
        let pairs = self.state.iter_mut().zip(self.equations.current_rates());
        pairs.for_each(|(value, rate)| *value += length * rate);
        self.settle(end)
    }

    /// From event to event, up to `end`, which is at most DELT away.
    fn integrate(&mut self, end: f64) -> Result<(), Stop> {
        let glance = self.run.values[DELT] / MOST_EVENTS as f64;
        let mut events = 0;
        while self.record.time < end && self.record.finished_by.is_none() {
            let (time, equations) = (self.record.time, &mut self.equations);
            if events > MOST_EVENTS + self.program.structure.switches.len() {
                equations.locates_events = false;
                self.record.chatter.get_or_insert(if time < glance { 0.0 } else { time });
            }
            let stop = if equations.locates_events { end } else { end.min(time + glance) };
            let (reached, crossed) =
                self.integrator.advance(equations, &mut self.state, time, stop)?;
            self.settle(reached)?;
            events += usize::from(self.equations.evaluator.has_switched || !crossed.is_empty());
        }
        self.equations.locates_events |= events == 0;
        Ok(())
    }

    fn settle(&mut self, time: f64) -> Result<(), Stop> {
        self.record.finished_by = self.equations.settle(time, &self.state)?;
        self.record.time = time;
        let values = &self.equations.evaluator.values;
        self.record.widen_ranges(self.run.job.ranges.iter().map(|&slot| values[slot]));
        Ok(())
    }

    fn add_row(&mut self, due: Due) -> Result<(), Stop> {
        self.check_size(self.record.rows.len() as f64)?;
        let values = &self.equations.evaluator.values;
        self.record.cells.extend(self.program.columns.iter().map(|&slot| values[slot]));
        self.record.rows.push(due);
        Ok(())
    }

    fn check_size(&self, rows: f64) -> Result<(), Stop> {
        if rows <= self.most_rows {
            return Ok(());
        }
        let error = Diagnostic::error(
            "too-many-rows",
            plural!(
                self.most_rows.round_ties_even() as u64,
                "the table would have over {n} row",
                "the table would have over {n} rows"
            ),
        );
        Err(Stop::Fault(error.hint(text!("lengthen PRDEL and OUTDEL")).hint(Limit::Cells.hint())))
    }
}
