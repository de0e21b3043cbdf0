//! A simulation, with the model's commands that it has yet to carry out.
//!
//! It changes only through [`Action`]s. A run is deterministic, so the list of them brings a new
//! machine to any earlier state.

use std::rc::Rc;

use super::console::{Brakes, Console, Tally};
use crate::engine::{Goal, Settings, Simulation, Stop};
use crate::program::{CommandKind, Program};

pub type Result = std::result::Result<(), Box<Stop>>;

#[derive(Clone)]
pub enum Action {
    /// Typed statements, and the transaction that performs any block among them.
    Obey(Rc<Program>, Option<u64>),
    /// An included file, carried out as `gpss run --command` would.
    Follow(Rc<Program>),
    /// Goes on with a paused run, and with the model's own commands.
    Run,
    /// Moves for a while, within the model's next START if no run has begun.
    Move(Goal),
    SetStops(Vec<(Option<u64>, Option<u32>)>),
}

#[derive(Clone)]
pub struct Deed {
    pub action: Action,
    /// The time, or else the moment of the action, at which it was interrupted.
    pub time: Option<f64>,
    pub moments: Option<u64>,
    /// The block entries since the start of the simulation, before it and after.
    pub entries: (u64, u64),
}

pub struct Machine<'c> {
    pub simulation: Simulation<'c>,
    console: &'c Console,
    settings: Settings,
    /// The index of the next of the model's commands.
    next: usize,
    /// Whether the START in progress is one of the model's own.
    is_own_run: bool,
    pub history: Vec<Deed>,
}

impl<'c> Machine<'c> {
    /// Carries out the commands that come before the first run.
    pub fn new(program: &Rc<Program>, settings: Settings, console: &'c Console) -> (Self, Result) {
        console.tally.set(Tally::default());
        let mut simulation = Simulation::new(Rc::clone(program), settings, console);
        simulation.observe();
        let mut machine =
            Self { simulation, console, settings, next: 0, is_own_run: false, history: Vec::new() };
        let result = machine.take_from_queue(|kind| !kind.runs());
        (machine, result)
    }

    pub fn has_own_run(&self) -> bool {
        self.is_own_run
            || self.simulation.program().commands[self.next..].iter().any(|it| it.kind.runs())
    }

    pub fn has_begun(&self) -> bool {
        self.history.iter().any(|deed| match &deed.action {
            Action::Obey(program, _) | Action::Follow(program) => program.has_run(),
            Action::Run | Action::Move(_) => true,
            Action::SetStops(_) => false,
        })
    }

    /// Whether the last action was interrupted.
    pub fn was_cut(&self) -> bool {
        self.history.last().is_some_and(|deed| deed.moments.is_some())
    }

    pub fn entries(&self) -> u64 {
        self.history.last().map_or(0, |deed| deed.entries.1)
    }

    pub fn perform(&mut self, action: Action, brakes: Brakes) -> Result {
        let (before, time) = (self.entries(), brakes.time);
        self.console.begin_action(brakes, &mut self.simulation);
        let result = self.apply(&action);
        let tally = self.console.tally.get();
        let is_cut = result.as_ref().is_err_and(|stop| matches!(**stop, Stop::Interrupted));
        let moments = (is_cut && !tally.is_time_up).then_some(tally.moments);
        self.history.push(Deed { action, time, moments, entries: (before, tally.entries) });
        result
    }

    fn apply(&mut self, action: &Action) -> Result {
        match action {
            Action::Obey(program, performer) => {
                self.is_own_run &= !program.has_run();
                self.simulation.obey(program, *performer)
            }
            Action::Follow(program) => {
                self.is_own_run &= !program.has_run();
                // This only makes its names and procedures known.
                let declarations = Program { commands: Vec::new(), ..Program::clone(program) };
                self.simulation.obey(&declarations, None)?;
                self.simulation.execute_from(&program.commands, 0)
            }
            Action::SetStops(stops) => {
                self.simulation.set_stop_conditions(stops);
                Ok(())
            }
            Action::Run => loop {
                let was_own_run = self.is_own_run;
                if self.simulation.is_mid_run() {
                    self.resume(Goal::Open)?;
                    if self.simulation.is_mid_run() || !was_own_run {
                        return Ok(());
                    }
                }
                self.take_from_queue(|_| true)?;
                if !self.is_own_run {
                    return Ok(());
                }
            },
            Action::Move(goal) => {
                if !self.simulation.is_mid_run() {
                    self.take_from_queue(|kind| !matches!(kind, CommandKind::Conduct(_)))?;
                }
                let was_own_run = self.is_own_run;
                self.resume(*goal)?;
                // What follows a START that has ended, such as SHOW, belongs with it.
                if was_own_run && !self.is_own_run {
                    self.take_from_queue(|kind| !kind.runs())
                } else {
                    Ok(())
                }
            }
        }
    }

    fn resume(&mut self, goal: Goal) -> Result {
        let result = self.simulation.resume(goal);
        self.is_own_run &= self.simulation.is_mid_run();
        result
    }

    /// Carries out the model's commands while they are wanted. A START is only begun, and is the last.
    fn take_from_queue(&mut self, is_wanted: impl Fn(&CommandKind) -> bool) -> Result {
        let program = Rc::clone(self.simulation.program());
        while let Some(command) = program.commands.get(self.next).filter(|it| is_wanted(&it.kind)) {
            let at = self.next;
            self.next += 1;
            if let CommandKind::Start { count, reports } = &command.kind {
                self.simulation
                    .begin_run(count.as_ref(), *reports)
                    .map_err(|stop| stop.within(command.span, "here"))?;
                self.is_own_run = true;
                break;
            }
            // After an error, the rest is dropped.
            self.next = program.commands.len();
            self.next = self.simulation.execute_at(&program.commands, at)?;
        }
        Ok(())
    }

    /// A new machine that has silently done what this one did, up to so many block entries.
    /// `None` if the user interrupted that.
    pub fn replay<'d>(&self, console: &'d Console, entries: u64) -> Option<Machine<'d>> {
        let tally = console.tally.get();
        console.is_replaying.set(true);
        let (mut copy, _) = Machine::new(self.simulation.program(), self.settings, console);
        for deed in &self.history {
            let is_beyond = deed.entries.1 > entries;
            if !is_beyond || deed.entries.0 < entries {
                let entries = is_beyond.then_some(entries);
                let brakes =
                    Brakes { moments: deed.moments, time: deed.time, entries, ..Brakes::default() };
                // It ends as it did the first time, which the user has seen.
                let _ = copy.perform(deed.action.clone(), brakes);
            }
            if is_beyond || crate::cli::terminal::is_interrupted() {
                break;
            }
        }
        console.is_replaying.set(false);
        if crate::cli::terminal::is_interrupted() {
            console.tally.set(tally);
            return None;
        }
        Some(copy)
    }
}
