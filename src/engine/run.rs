//! A simulation with the commands that it has yet to carry out. Every face drives one of these.

mod interpreter;
mod pauses;

use std::sync::Arc;

pub use pauses::{Pauses, StopCondition};

use super::stop::Result;
use super::{Settings, Simulation, Stop};
use crate::language::Report;
use crate::program::{Command, Program};
use crate::source::Files;
use interpreter::Interpreter;

#[derive(Clone)]
pub struct Run {
    pub simulation: Simulation,
    interpreter: Interpreter,
}

/// Why [`Run::advance`] has returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The budget is spent, or there is output to take.
    Yielded,
    /// By the observer, or in a run that [`Run::pause_at_stops`], by a stop condition or steps.
    Paused,
    /// The model's commands, or those that were last sent, have all been carried out.
    Finished,
}

/// A point at which a simulation can be looked at and paused.
#[derive(Clone, Copy, Debug)]
pub enum Moment<'a> {
    /// Before a command, with its index if it is one of the model's own.
    Command(&'a Command, Option<usize>),
    /// Before a statement of an experiment.
    Statement,
    /// The clock stands at the time of the alarm, after all events up to it. The alarm is off.
    Alarm,
    /// Transactions have stopped moving, other than for the end of a budget. It pauses nothing.
    Rest,
    /// The clock has moved, and the transactions that are due are on the current events chain.
    /// This and those below are shown only after [`Simulation::observe`].
    Tick,
    /// A transaction has tried a block, and entered it or not.
    Attempt { has_entered: bool },
    /// Nothing more happens at this instant, or in this run.
    EndOfInstant,
}

pub trait Observer {
    /// `false` pauses the run.
    fn observe(&mut self, simulation: &mut Simulation, moment: Moment) -> bool;
}

pub struct Unobserved;

impl Observer for Unobserved {
    fn observe(&mut self, _: &mut Simulation, _: Moment) -> bool {
        true
    }
}

impl Run {
    pub fn new(program: Arc<Program>, settings: Settings, files: Arc<dyn Files>) -> Self {
        let commands = program.commands.clone();
        Self::with_commands(program, commands, settings, files)
    }

    /// With these in place of the program's own commands.
    pub fn with_commands(
        program: Arc<Program>,
        commands: Vec<Command>,
        settings: Settings,
        files: Arc<dyn Files>,
    ) -> Self {
        Self {
            simulation: Simulation::new(program, settings, files),
            interpreter: Interpreter::new(commands),
        }
    }

    /// Goes on for about so many steps. The budget changes no result.
    ///
    /// After a fault among the blocks it stands where it was; after any other, the rest of the
    /// commands is dropped.
    pub fn advance(&mut self, budget: u64, observer: &mut dyn Observer) -> Result<Status> {
        self.simulation.watchdog.set_budget(budget);
        self.interpreter.advance(&mut self.simulation, observer)
    }

    /// Has statements that were compiled against the present names carried out next. Any blocks
    /// among them are performed by the transaction of this number. If the first statement fails
    /// before it has changed an entity, they leave no trace.
    pub fn send(&mut self, fragment: &Program, performer: Option<u64>) -> Result<()> {
        self.interpreter.send(&mut self.simulation, fragment, performer)
    }

    /// Moves transactions with no command: for what is left of a START's count, or else for good.
    pub fn move_on(&mut self) {
        self.interpreter.move_on();
    }

    /// Whether a command that moves transactions is in progress, or is still to come.
    pub fn has_runs_left(&self) -> bool {
        self.interpreter.has_runs_left()
    }

    /// From now on a stop condition pauses the run. Otherwise it ends its command, as in a file.
    pub fn pause_at_stops(&mut self) {
        self.interpreter.pauses_at_stops = true;
    }

    /// Pauses the present or next movement after so many block entries, whatever the stop conditions.
    pub fn set_steps(&mut self, steps: Option<u64>) {
        // A STEP that was paused still has to end.
        if steps.is_some() || !self.interpreter.is_stepping() {
            self.interpreter.pauses.steps = steps;
        }
    }

    pub fn stop_conditions(&self) -> &[StopCondition] {
        &self.interpreter.pauses.conditions
    }

    pub fn set_stop_conditions(&mut self, conditions: Vec<StopCondition>) {
        self.interpreter.pauses.conditions = conditions;
    }

    /// Puts out what is due after the last command, or after this stop, and writes the open files.
    pub fn close(&mut self, stop: Option<&Stop>) -> Result<()> {
        let simulation = &mut self.simulation;
        let closed = simulation.close_files();
        let reported = match stop {
            None | Some(Stop::Exit) => {
                simulation.note_unclosed_streams();
                Ok(())
            }
            Some(Stop::Cancelled) => simulation.report(),
            // A listing has its statistics after an error stop too.
            Some(Stop::Fault(_))
                if simulation.policies.report == Report::Listing
                    && simulation.undo_failed_entry() =>
            {
                simulation.report()
            }
            Some(Stop::Fault(_)) => Ok(()),
        };
        closed.and(reported)
    }
}
