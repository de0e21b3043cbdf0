//! Runs of a model under examination.

use std::sync::Arc;

use super::scratch::Scratch;
use crate::compile::Translation;
use crate::diagnostic::Diagnostic;
use crate::engine::{Cancellation, Run, Snapshot, Status, Stop, Unobserved};
use crate::experiment;
use crate::explain::{self, Output};
use crate::limits::Limit;
use crate::program::{Command, CommandKind, Expr, Number, Program};
use crate::report;
use crate::source::Files;

/// The steps between two looks at the time limit.
const BUDGET: u64 = 1 << 17;
/// Written files may take one such share of the limit on memory.
const SHARES_OF_MEMORY: u64 = 4;

/// A model that is ready to run, with no way to change its files.
pub struct Trial<'a> {
    pub translation: &'a Translation,
    pub files: &'a Arc<dyn Files>,
    pub is_cancelled: &'a Cancellation,
}

pub enum Sight<'a> {
    Report(&'a Snapshot),
    Note(Diagnostic),
    /// The run is between two budgets.
    Run(&'a Run),
}

/// Why a run has not come to the end of its commands.
pub enum Cut {
    Failed(Diagnostic),
    Cancelled,
    /// Its watcher has had enough.
    Abandoned,
}

impl Trial<'_> {
    pub fn begin(&self, commands: Vec<Command>, lists_chains: bool) -> Run {
        let Translation { program, settings, .. } = self.translation;
        let room = settings.limits.get(Limit::Memory) / SHARES_OF_MEMORY;
        let files = Scratch::new(self.files, room.min(settings.limits.get(Limit::Written)));
        let mut settings = *settings;
        settings.lists_chains = lists_chains;
        let mut run = Run::with_commands(Arc::clone(program), commands, settings, Arc::new(files));
        run.simulation.set_cancellation(Some(Arc::clone(self.is_cancelled)));
        run
    }

    /// Carries out the commands that the run has, for as long as `watch` says `true`.
    pub fn follow(&self, run: &mut Run, watch: &mut dyn FnMut(Sight) -> bool) -> Result<(), Cut> {
        loop {
            let status = run.advance(BUDGET, &mut Unobserved);
            if let Err(stop) = &status
                && matches!(**stop, Stop::Fault(_))
            {
                // A listing has its statistics after an error stop. That is the error to tell.
                let _ = run.close(Some(stop));
            }
            let is_spent = !self.pass_on(run, watch)?;
            match status.map_err(|stop| *stop) {
                Ok(Status::Finished) | Err(Stop::Exit) => return Ok(()),
                Err(Stop::Fault(fault)) => return Err(Cut::Failed(explain::fault(fault))),
                Err(Stop::Cancelled) => return Err(Cut::Cancelled),
                Ok(_) if (self.is_cancelled)() => return Err(Cut::Cancelled),
                Ok(_) if is_spent && !watch(Sight::Run(run)) => return Err(Cut::Abandoned),
                Ok(_) => {}
            }
        }
    }

    /// Says whether the run had anything to put out.
    fn pass_on(&self, run: &mut Run, watch: &mut dyn FnMut(Sight) -> bool) -> Result<bool, Cut> {
        let (mut has_output, memory) = (false, self.translation.settings.limits.get(Limit::Memory));
        while let Some(output) = run.simulation.take_output() {
            has_output = true;
            match output.into() {
                Output::Report(snapshot) => {
                    report::check_size(&snapshot, true, memory).map_err(Cut::Failed)?;
                    watch(Sight::Report(&snapshot))
                }
                Output::Note(note) => watch(Sight::Note(note)),
                Output::Shown(_) => true,
            };
        }
        Ok(has_output)
    }

    /// `None` if the model lacks a name in it, or the run has no value for it.
    pub fn evaluate(&self, run: &mut Run, expression: &str) -> Option<f64> {
        let Translation { program, sources, .. } = self.translation;
        let expr =
            experiment::lower("", expression, &mut Program::clone(program), &mut sources.clone());
        experiment::number(&mut run.simulation, &expr.ok()?).ok()?
    }
}

pub fn command(kind: CommandKind) -> Command {
    Command { kind, span: None, is_interactive: false }
}

pub fn start(count: u64, reports: bool) -> Command {
    command(CommandKind::Start { count: Some(Expr::Number(Number::whole(count as f64))), reports })
}

/// Whether it sets the counts of the blocks back to 0.
pub fn forgets(command: &Command) -> bool {
    matches!(
        command.kind,
        CommandKind::Reset | CommandKind::Clear { .. } | CommandKind::ClearBut(_)
    )
}
