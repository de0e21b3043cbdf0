//! A run's equations as the integrator sees them.

use std::cmp::Ordering;

use super::evaluation::{Evaluator, Fault, Switches};
use super::jobs::Job;
use super::names::{FINTIM, Slot};
use super::program::{Program, Run};
use super::tree::Section;
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::ode::{Piece, System};
use crate::text::text;

/// Trial steps may stray to where an equation has no value. After this many within one DELT, it
/// is the solution itself that leads there.
const MOST_FAILED_TRIALS: u32 = 10_000;
/// One DELT may use up only one of so many shares of a run's evaluations.
const SHARES: u64 = 100;
const EVALUATIONS_BETWEEN_LOOKS: u64 = 256;

pub enum Stop {
    Fault(Diagnostic),
    Interrupted,
}

impl From<Fault<'_>> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault.explain())
    }
}

/// Is told the time and FINTIM now and then, and says whether to go on.
pub type Watcher<'a> = &'a mut dyn FnMut(f64, f64) -> bool;

pub struct Equations<'a> {
    program: &'a Program,
    job: &'a Job,
    pub evaluator: Evaluator<'a>,
    /// Whether a step is to end where a switch changes or a goal is reached.
    pub locates_events: bool,
    /// On which side of its goal each variable of FINISH has been.
    sides: Vec<Ordering>,
    /// The largest size that each integrator has had.
    peaks: Vec<f64>,
    trial_fault: Option<Fault<'a>>,
    failed_trials: u32,
    evaluations: u64,
    /// Their count at the last point that was settled.
    settled_at: u64,
    most_evaluations: u64,
    keep_going: Watcher<'a>,
}

impl<'a> Equations<'a> {
    pub fn new(program: &'a Program, run: &Run<'a>, steps: u64, keep_going: Watcher<'a>) -> Self {
        Self {
            program,
            job: run.job,
            evaluator: Evaluator::new(&program.structure, run.job, run.values.clone()),
            locates_events: true,
            sides: vec![Ordering::Equal; run.job.goals.len()],
            peaks: vec![0.0; program.structure.integrals.len()],
            trial_fault: None,
            failed_trials: 0,
            evaluations: 0,
            settled_at: 0,
            most_evaluations: steps,
            keep_going,
        }
    }

    /// Takes this point as part of the solution, and lets the switches follow it. Tells which
    /// variable has reached its goal, if any.
    pub fn settle(&mut self, time: f64, state: &[f64]) -> Result<Option<Slot>, Stop> {
        self.load(time, state)?;
        if !state.iter().all(|value| value.is_finite()) {
            return Err(self.diverged(time));
        }
        self.evaluator.evaluate(&[Section::Dynamic], Switches::Free)?;
        self.peaks.iter_mut().zip(state).for_each(|(peak, value)| *peak = peak.max(value.abs()));
        (self.trial_fault, self.failed_trials, self.settled_at) = (None, 0, self.evaluations);
        let finished = self.reached_goal();
        self.sides = (0..self.sides.len()).map(|goal| self.side(goal)).collect();
        Ok(finished)
    }

    /// The rates at the point that was last evaluated.
    pub fn current_rates(&self) -> impl Iterator<Item = f64> {
        self.program.structure.integrals.iter().map(|it| self.evaluator.values[it.rate])
    }

    fn side(&mut self, goal: usize) -> Ordering {
        let (slot, goal) = &self.job.goals[goal];
        let goal = self.evaluator.value(goal).unwrap_or(f64::NAN);
        self.evaluator.values[*slot].partial_cmp(&goal).unwrap_or(Ordering::Equal)
    }

    /// A variable that starts on its goal must leave it first.
    fn reached_goal(&mut self) -> Option<Slot> {
        let mut goals = 0..self.sides.len();
        let reached = goals.find(|&it| self.sides[it].is_ne() && self.side(it) != self.sides[it]);
        Some(self.job.goals[reached?].0)
    }

    fn load(&mut self, time: f64, state: &[f64]) -> Result<(), Stop> {
        self.evaluator.load(time, state);
        self.evaluations += 1;
        let is_stuck = self.evaluations - self.settled_at > self.most_evaluations / SHARES;
        if is_stuck || self.evaluations > self.most_evaluations {
            return Err(Stop::Fault(exhaustion(time, is_stuck)));
        }
        let is_time_to_look = self.evaluations.is_multiple_of(EVALUATIONS_BETWEEN_LOOKS);
        match is_time_to_look && !(self.keep_going)(time, self.evaluator.values[FINTIM]) {
            true => Err(Stop::Interrupted),
            false => Ok(()),
        }
    }
}

fn exhaustion(time: f64, is_stuck: bool) -> Diagnostic {
    let error = match is_stuck {
        true => Diagnostic::error(
            "integration-stalled",
            text!("integration makes no headway at time {time}", time),
        )
        .note(text!("the equations need very short steps, as stiff or jumpy ones do"))
        .hint(text!("write a jump such as `X/ABS(X)` with a block, as `SIGN(1.0,X)`")),
        false => Diagnostic::error(
            "too-many-steps",
            text!("the run has used up its steps at time {time}", time),
        )
        .note(text!("either DELT is tiny beside FINTIM, or the equations are stiff")),
    };
    error.hint(Limit::Steps.hint())
}

impl System for Equations<'_> {
    type Error = Stop;

    fn rates(&mut self, time: f64, state: &[f64], rates: &mut [f64]) -> Result<(), Stop> {
        self.load(time, state)?;
        match self.evaluator.evaluate(&[Section::Dynamic], Switches::Held) {
            Ok(()) => rates.iter_mut().zip(self.current_rates()).for_each(|(to, rate)| *to = rate),
            Err(fault) if self.failed_trials == MOST_FAILED_TRIALS => return Err(fault.into()),
            Err(fault) => {
                // The integrator will try a shorter step.
                rates.fill(f64::NAN);
                (self.trial_fault, self.failed_trials) = (Some(fault), self.failed_trials + 1);
            }
        }
        Ok(())
    }

    /// One threshold stands for all events: it is negative once any has happened.
    fn gaps(&mut self, time: f64, state: &[f64], gaps: &mut Vec<f64>) -> Result<(), Stop> {
        gaps.clear();
        let has_events = !(self.program.structure.switches.is_empty() && self.sides.is_empty());
        if has_events && self.locates_events {
            self.load(time, state)?;
            let has_happened =
                self.evaluator.evaluate(&[Section::Dynamic], Switches::Held).is_err()
                    || self.evaluator.has_switched
                    || self.reached_goal().is_some();
            gaps.push(if has_happened { -1.0 } else { 1.0 });
        }
        Ok(())
    }

    fn piece(&mut self, time: f64, state: &[f64]) -> Result<Piece, Stop> {
        self.load(time, state)?;
        Ok(self.evaluator.piece())
    }

    fn longest_step(&self, _: f64, _: f64) -> f64 {
        self.evaluator.values[FINTIM] / 500.0
    }

    fn diverged(&mut self, time: f64) -> Stop {
        if let Some(fault) = self.trial_fault.take() {
            return fault.into();
        }
        let integrals = self.program.structure.integrals.iter().zip(self.current_rates());
        let fastest = integrals.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let slot = fastest.map_or(0, |(integral, _)| integral.owner);
        let name = self.program.name(slot);
        let mut error = Diagnostic::error(
            "integration-diverged",
            text!("`{name}` blows up at time {time}", name, time),
        )
        .note(text!("it or its rate grows without bound, so that no step is short enough"));
        error.span = self.program.names.definition(slot);
        Stop::Fault(error)
    }

    /// Variables have any units, so each is judged by its own size. Near 0 its past size counts,
    /// since the rounding of its rate does not shrink with it.
    fn magnitude(&self, index: usize, start: f64, end: f64) -> f64 {
        start.abs().max(end.abs()).max(1e-3 * self.peaks[index]).max(1e-6)
    }
}
