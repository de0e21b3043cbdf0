//! What a debugger or an experiment may do to a simulation, beside giving it commands.

use super::blocks::{Attempt, Outcome};
use super::stop::{Result, stop};
use super::transaction::{Id, Place};
use super::{Simulation, Value};
use crate::diagnostic::Diagnostic;
use crate::program::{self, Action, Command, CommandKind, Expr, Program};
use crate::syntax::Tree;

/// How far to go on, unless a START's count runs out first.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    /// So many block entries.
    Steps(u64),
    /// Until a stop condition is met, or the host interrupts.
    Open,
}

/// What evaluating an expression can change, short of matrices and files.
struct Footprint {
    values: Vec<Value>,
    next_name_number: u32,
    census: Vec<usize>,
    random: Vec<crate::random::Stream>,
    spare_normal: Option<f64>,
}

impl Simulation<'_> {
    /// Whether a START has yet to use up its count.
    pub fn is_mid_run(&self) -> bool {
        self.remaining > 0
    }

    pub fn is_conducting(&self) -> bool {
        self.state.conducting
    }

    /// Goes on with the START in progress, or moves transactions without one.
    pub fn resume(&mut self, goal: Goal) -> Result<()> {
        self.attend();
        self.pauses.ignores_count = !self.is_mid_run();
        if let Goal::Steps(steps) = goal {
            self.pauses.steps = Some(steps);
        }
        self.run_and_report()
    }

    /// The host is shown the simulation when the clock is about to pass this time.
    pub fn set_alarm(&mut self, time: Option<f64>) {
        self.alarm = time;
        self.set_fence();
    }

    /// The value of an expression. Looking changes nothing: it numbers no name, creates no
    /// entity, and leaves any random number to be drawn again.
    pub fn peek(&mut self, expr: &Expr) -> Result<Value> {
        let (footprint, watchdog) = (self.footprint(), self.watchdog);
        self.state.peeking = true;
        let value = self.value(expr);
        self.state.peeking = false;
        self.watchdog = watchdog;
        self.erase(footprint);
        value
    }

    pub(super) fn forbid_peeking(&self) -> Result<()> {
        if self.state.peeking {
            stop!("this would change the simulation, which is only being looked at"; .hint("use SHOW"));
        }
        Ok(())
    }

    fn footprint(&self) -> Footprint {
        Footprint {
            values: self.values.clone(),
            next_name_number: self.next_name_number,
            census: self.entities.census(),
            random: self.entities.random.items().to_vec(),
            spare_normal: self.spare_normal,
        }
    }

    fn erase(&mut self, footprint: Footprint) {
        (footprint.next_name_number..self.next_name_number)
            .for_each(|number| _ = self.numbered.remove(&number));
        self.names.truncate(footprint.values.len());
        (self.values, self.next_name_number) = (footprint.values, footprint.next_name_number);
        self.entities.truncate(&footprint.census);
        self.entities.random.items_mut().clone_from_slice(&footprint.random);
        self.spare_normal = footprint.spare_normal;
    }

    /// Translates statements as a continuation of the model, without carrying them out.
    pub fn translate(&self, tree: &Tree, diagnostics: &mut Vec<Diagnostic>) -> Program {
        let procedures = self.procedures.iter().map(|it| (**it).clone()).collect();
        let mut program = Program {
            names: self.names.clone(),
            procedures,
            marks: self.program.marks,
            ..Program::default()
        };
        program::lower(tree, true, &mut program, diagnostics);
        program
    }

    /// Carries out what [`Self::translate`] gave, with any blocks in it performed by the
    /// transaction of this number. If nothing has moved, an error leaves no trace.
    pub fn obey(&mut self, program: &Program, performer: Option<u64>) -> Result<()> {
        let performer = performer.map(|number| self.numbered_transaction(number)).transpose()?;
        let mut footprint = Some(self.footprint());
        self.names.clone_from(&program.names);
        self.admit_names();
        for procedure in &program.procedures[self.procedures.len()..] {
            self.number_name(procedure.name);
            self.procedures.push(procedure.clone().into());
        }
        let mut at = 0;
        while let Some(command) = program.commands.get(at) {
            let result = match &command.kind {
                CommandKind::Manual(action) => {
                    let performed = self.perform_manually(performer, action);
                    performed.map_err(|stop| stop.within(command.span, "in this block"))
                }
                _ => self.execute(&Command { is_interactive: false, ..command.clone() }),
            };
            let is_inert = matches!(command.kind, CommandKind::Show(_) | CommandKind::Stop { .. })
                || matches!(command.kind, CommandKind::Initial(..) | CommandKind::Rmult(_))
                || matches!(
                    command.kind,
                    CommandKind::Define(
                        _,
                        program::Definition::Equ(_) | program::Definition::Storage(_)
                    )
                );
            match (result, footprint.take().filter(|_| is_inert)) {
                (Ok(()), _) => at = self.follower(&program.commands, at),
                (Err(stop), footprint) => {
                    footprint.into_iter().for_each(|footprint| self.erase(footprint));
                    return Err(stop);
                }
            }
        }
        Ok(())
    }

    pub(super) fn numbered_transaction(&mut self, number: u64) -> Result<Id> {
        match self.transactions.find(number) {
            Some(id) => Ok(id),
            None => {
                stop!("there is no transaction {number}"; .note("it has ended, or has not been created yet"))
            }
        }
    }

    /// Performs a block that is not in the model: by this transaction, else by the active one, else
    /// by a temporary one.
    pub(super) fn perform_manually(&mut self, id: Option<Id>, action: &Action) -> Result<()> {
        let id = id.or(self.active().ok());
        let can_hold = matches!(
            action,
            Action::Advance(_)
                | Action::Terminate(_)
                | Action::Seize(_)
                | Action::Preempt(_)
                | Action::Enter { .. }
                | Action::Buffer
                | Action::Priority { .. }
                | Action::Link { .. }
        );
        let is_ready = |id: &Id| {
            self.transactions[*id].place == Place::Current && !self.transactions[*id].unborn
        };
        if can_hold && id.filter(is_ready).is_none() {
            stop!("this block needs a transaction that is in the model and ready to move";
                .hint("step on until one is, or send one to a block"));
        }
        self.attend();
        let performer = id.unwrap_or_else(|| self.transactions.create_unnumbered(self.clock));
        if can_hold {
            self.current.take(|other| other == performer);
        }
        let result = self.try_manually(performer, action);
        if can_hold && !matches!(result, Ok(Outcome::Rests)) {
            self.current.push_front(self.transactions[performer].priority, performer);
        }
        if let (Some(scan), Ok(Outcome::Rests)) = (&mut self.scan, &result) {
            scan.mover.take_if(|it| *it == performer);
        }
        if id.is_none() {
            self.destroy(performer)?;
        }
        self.active = self.scan.as_ref().and_then(|it| it.mover).or(self.current.front());
        match result? {
            Outcome::Refused => stop!("the block refuses the transaction"),
            _ => Ok(()),
        }
    }

    fn try_manually(&mut self, id: Id, action: &Action) -> Result<Outcome> {
        let (next, delayed) = (self.transactions[id].next, self.transactions[id].delayed);
        self.transactions[id].extra().after_execute = Some(next);
        // The block past the end lends its number, and is not counted.
        let attempt = Attempt { id, block: self.blocks.len() as u32 - 1, is_probe: true };
        (self.active, self.state.manual) = (Some(id), true);
        let result = self.try_action(attempt, action);
        self.state.manual = false;
        let transaction = &mut self.transactions[id];
        if transaction.place == Place::Vacant {
            return result;
        }
        (transaction.extra().after_execute, transaction.delayed) = (None, delayed);
        let to = std::mem::replace(&mut transaction.next, next);
        if to != next {
            if transaction.unborn {
                stop!("a transaction that has yet to enter its GENERATE cannot be sent elsewhere");
            }
            self.displace(id, to);
        }
        result
    }
}
