//! A run with the action that it is in the middle of: all that a checkpoint has to hold.

mod watching;

use std::collections::VecDeque;
use std::sync::Arc;

use super::plot::Plot;
use crate::diagnostic::Diagnostic;
use crate::engine::{Happening, Moment, Observer, Run, Simulation, Status, Stop, StopCondition};
use crate::explain::{self, Output};
use crate::program::{Expr, Program};

#[derive(Clone)]
pub enum Action {
    /// The model's commands up to its first run.
    SetUp,
    /// Typed statements, and the transaction that performs any block among them.
    Send(Arc<Program>, Option<u64>),
    /// Goes on with a paused run, and with the commands after it.
    Run,
    /// Moves within the present run, or the model's next. What follows a run that ends, such as
    /// SHOW, belongs with it.
    Move {
        steps: Option<u64>,
    },
    SetStops(Vec<StopCondition>),
}

/// What else pauses an action.
#[derive(Clone, Default)]
pub struct Goal {
    /// Instants at which something happens.
    pub events: Option<u64>,
    pub time: Option<f64>,
    /// One that turns true.
    pub conditions: Vec<Expr>,
    pub shows_moves: bool,
}

/// Where an action was cut short, in terms that a replay can follow.
#[derive(Clone, Copy, Default)]
pub struct Cutoff {
    pub position: Option<Position>,
    pub time: Option<f64>,
    /// Counted from the start of the simulation.
    pub entries: Option<u64>,
}

/// A moment of an action. Most of a run is not observed, so it is told by what the engine counts
/// anyway, and by the few moments after that. Refusals are not among them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// Counted from the start of the simulation.
    entries: u64,
    /// Commands and statements of PLUS, counted from the start of the action.
    statements: u64,
    /// Since the last of either.
    moments: u64,
}

#[derive(Clone, Debug)]
pub enum Event {
    Output(Output),
    Move(Happening),
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Done,
    Paused(Pause),
    Failed(Diagnostic),
    /// By HALT or EXIT.
    Exited,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// The steps, events or time that were asked for, or a stop condition.
    Reached,
    /// The condition with this index has turned true.
    Condition(usize),
    Interrupted,
}

#[derive(Clone)]
pub struct State {
    pub run: Run,
    /// Block entries since the start of the simulation.
    pub entries: u64,
    /// How many have been begun.
    pub actions: usize,
    progress: Progress,
    events: VecDeque<Event>,
}

/// Of the last action.
#[derive(Clone, Default)]
struct Progress {
    is_busy: bool,
    /// It could not even begin.
    refusal: Option<Diagnostic>,
    goal: Goal,
    cutoff: Cutoff,
    /// Whether each condition held when last looked at.
    held: Vec<bool>,
    position: Position,
    /// Whether moments have gone unobserved since `position` was last right.
    is_adrift: bool,
    /// Whether something has happened since the last end of an instant.
    is_in_instant: bool,
    further_runs: FurtherRuns,
    is_interrupted: bool,
    /// Why the watcher has paused it, other than for the time.
    pause: Option<Pause>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum FurtherRuns {
    #[default]
    All,
    /// None once there have been more block entries than these.
    One(u64),
    None,
}

impl State {
    pub fn new(run: Run) -> Self {
        Self { run, entries: 0, actions: 0, progress: Progress::default(), events: VecDeque::new() }
    }

    pub fn is_busy(&self) -> bool {
        self.progress.is_busy
    }

    /// The moment at which the last action was cut short, unless it ended of itself or at its time.
    pub fn cut_at(&self) -> Option<Position> {
        self.progress.pause.map(|_| self.progress.position)
    }

    pub fn interrupt(&mut self) {
        self.progress.is_interrupted = true;
    }

    pub fn take_event(&mut self) -> Option<Event> {
        self.events
            .pop_front()
            .or_else(|| Some(Event::Output(self.run.simulation.take_output()?.into())))
    }

    pub fn begin(&mut self, action: &Action, goal: Goal) {
        let run = &mut self.run;
        let held = goal.conditions.iter().map(|it| holds(&mut run.simulation, it)).collect();
        let cutoff = Cutoff { time: goal.time, ..Cutoff::default() };
        let position = Position { entries: self.entries, ..Position::default() };
        let mut progress =
            Progress { is_busy: true, goal, cutoff, held, position, ..Progress::default() };
        run.simulation.set_alarm(cutoff.time);
        run.set_steps(if let Action::Move { steps } = action { *steps } else { None });
        let is_mid_run = run.simulation.is_mid_run() && !run.simulation.is_conducting();
        match action {
            Action::SetUp => progress.further_runs = FurtherRuns::None,
            Action::Send(fragment, performer) => {
                progress.refusal =
                    run.send(fragment, *performer).err().and_then(|stop| explain::stop(*stop));
            }
            Action::Run if is_mid_run => run.move_on(),
            Action::Run => {}
            Action::Move { .. } => {
                progress.further_runs = FurtherRuns::One(self.entries);
                if is_mid_run || !run.has_runs_left() {
                    run.move_on();
                }
            }
            Action::SetStops(conditions) => {
                run.set_stop_conditions(conditions.clone());
                progress.is_busy = false;
            }
        }
        (self.progress, self.actions) = (progress, self.actions + 1);
    }

    /// Makes the action in progress end where it did before, whatever ended it then.
    pub fn repeat_until(&mut self, cutoff: Cutoff, plot: Option<&Plot>) {
        (self.progress.goal, self.progress.cutoff) = (Goal::default(), cutoff);
        self.progress.is_interrupted = false;
        set_alarm(&mut self.run.simulation, cutoff, plot);
    }

    pub fn advance(&mut self, budget: u64, plot: Option<&mut Plot>) -> Option<Outcome> {
        let Self { run, entries, progress, events, .. } = self;
        let unobserved = progress
            .unobserved_steps(*entries, run.simulation.program().blocks.len() as u64)
            .filter(|_| plot.is_none());
        match unobserved {
            Some(_) => run.simulation.stop_observing(),
            None => run.simulation.observe(),
        }
        let budget = budget.min(unobserved.unwrap_or(budget));
        let advanced = (progress.is_busy && progress.refusal.is_none())
            .then(|| run.advance(budget, &mut Watcher { progress, events, plot }));
        *entries = run.simulation.entry_count();
        if unobserved.is_some() {
            progress.position = Position { entries: *entries, moments: 0, ..progress.position };
            progress.is_adrift = true;
        }
        let outcome = match advanced {
            None => progress.refusal.take().map_or(Outcome::Done, Outcome::Failed),
            Some(status) => match status.map_err(|stop| *stop) {
                Ok(Status::Yielded) => return None,
                Ok(Status::Finished) => Outcome::Done,
                Ok(Status::Paused) => Outcome::Paused(progress.pause.unwrap_or(Pause::Reached)),
                Err(Stop::Fault(fault)) => Outcome::Failed(explain::fault(fault)),
                Err(Stop::Exit) => Outcome::Exited,
                Err(Stop::Cancelled) => Outcome::Paused(*progress.pause.insert(Pause::Interrupted)),
            },
        };
        progress.is_busy = false;
        Some(outcome)
    }
}

impl Progress {
    /// How far the run may go before any move needs looking at.
    fn unobserved_steps(&self, entries: u64, blocks: u64) -> Option<u64> {
        let Goal { events, conditions, shows_moves, .. } = &self.goal;
        if events.is_some() || !conditions.is_empty() || *shows_moves || self.is_interrupted {
            return None;
        }
        let ends = self.cutoff.entries.into_iter().chain(self.cutoff.position.map(|it| it.entries));
        // A step may enter every block, a budget may be overrun by one, and the last entry has to
        // be seen.
        let entries_left = ends.min().unwrap_or(u64::MAX).saturating_sub(entries);
        let steps = (entries_left / (blocks + 1)).saturating_sub(2);
        (steps > 0).then_some(steps)
    }

    fn may_begin_run(&self, entries: u64) -> bool {
        match self.further_runs {
            FurtherRuns::All => true,
            FurtherRuns::One(before) => entries == before,
            FurtherRuns::None => false,
        }
    }
}

struct Watcher<'a> {
    progress: &'a mut Progress,
    events: &'a mut VecDeque<Event>,
    plot: Option<&'a mut Plot>,
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, simulation: &mut Simulation, moment: Moment) -> bool {
        if let (Some(plot), Moment::EndOfInstant | Moment::Alarm) = (&mut self.plot, moment) {
            plot.sample(simulation);
        }
        let (progress, entries) = (&mut *self.progress, simulation.entry_count());
        match moment {
            Moment::Rest => return true,
            Moment::Alarm => {
                set_alarm(simulation, progress.cutoff, self.plot.as_deref());
                return progress.cutoff.time.is_none_or(|time| time > simulation.clock());
            }
            Moment::Command(command, _)
                if command.kind.runs() && !progress.may_begin_run(entries) =>
            {
                return false;
            }
            // The last move of a run cannot be paused at. What follows it goes on up to the next run.
            Moment::Command(command, _) if progress.pause.is_some() && !progress.is_interrupted => {
                return !command.kind.runs();
            }
            Moment::Command(..) | Moment::Statement => {}
            Moment::Tick | Moment::Attempt { .. } | Moment::EndOfInstant => {
                self.follow(simulation, moment)
            }
        }
        let progress = &mut *self.progress;
        let (position, statements) = (&mut progress.position, u64::from(is_statement(moment)));
        match moment {
            Moment::Attempt { has_entered: false } => return true,
            Moment::Tick | Moment::EndOfInstant if progress.is_adrift => return true,
            Moment::Tick | Moment::EndOfInstant => position.moments += 1,
            _ => {
                let statements = position.statements + statements;
                (*position, progress.is_adrift) =
                    (Position { entries, statements, moments: 0 }, false);
            }
        }
        let is_reached = progress.goal.events == Some(0)
            || progress.cutoff.position.is_some_and(|end| progress.position >= end)
            || progress.cutoff.entries.is_some_and(|most| entries >= most);
        if progress.is_interrupted {
            progress.pause = Some(Pause::Interrupted);
        } else if is_reached {
            progress.pause.get_or_insert(Pause::Reached);
        }
        progress.pause.is_none()
    }
}

impl Watcher<'_> {
    fn follow(&mut self, simulation: &mut Simulation, moment: Moment) {
        let progress = &mut *self.progress;
        if progress.goal.shows_moves {
            let earlier = std::iter::from_fn(|| simulation.take_output());
            self.events.extend(earlier.map(|it| Event::Output(it.into())));
            self.events.extend(simulation.happenings(moment).into_iter().map(Event::Move));
        }
        let is_end = matches!(moment, Moment::EndOfInstant);
        if std::mem::replace(&mut progress.is_in_instant, !is_end) && is_end {
            progress.goal.events = progress.goal.events.map(|events| events.saturating_sub(1));
        }
        if matches!(moment, Moment::Attempt { has_entered: false }) {
            return;
        }
        for (index, (condition, held)) in
            progress.goal.conditions.iter().zip(&mut progress.held).enumerate()
        {
            if !std::mem::replace(held, holds(simulation, condition)) && *held {
                progress.pause = Some(Pause::Condition(index));
            }
        }
    }
}

fn is_statement(moment: Moment) -> bool {
    matches!(moment, Moment::Command(..) | Moment::Statement)
}

fn set_alarm(simulation: &mut Simulation, cutoff: Cutoff, plot: Option<&Plot>) {
    let sample = plot.and_then(|plot| plot.next_edge(simulation.clock()));
    simulation.set_alarm(cutoff.time.into_iter().chain(sample).reduce(f64::min));
}

fn holds(simulation: &mut Simulation, condition: &Expr) -> bool {
    simulation.peek(condition).is_ok_and(|value| value.number().is_some_and(|it| it.value != 0.0))
}
