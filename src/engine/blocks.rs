//! The rule of every block, written once for all dialects.
//!
//! Each file has the rules of some blocks, and evaluates the operands of their actions. For the
//! everyday blocks, `dispatch` comes to the same rules from their `bound` forms.

mod active;
mod assembly;
mod bound;
mod check;
mod counts;
mod data;
mod dispatch;
mod facility;
mod flow;
mod group;
mod life;
mod queue;
mod storage;
mod user_chain;

pub use assembly::Assembly;
pub use bound::{Bound, LONGEST_DELAY};
pub use dispatch::Halt;
use flow::per_mille;

use std::sync::Arc;

use super::Simulation;
use super::bytecode::Actions;
use super::state::transaction::Id;
use super::stop::{Result, stop};
use crate::engine::eval::Quantity;
use crate::language::Scheduler;
use crate::program::{Action, BlockNumber};
use crate::text::text;

/// What became of a transaction that tried a block. It is one word, so that a result with it is
/// returned in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome(isize);

impl Outcome {
    /// It entered, and is now on some chain or destroyed.
    pub const RESTS: Self = Self(-1);
    /// It did not enter.
    pub const REFUSED: Self = Self(-2);

    /// It entered, and may go on to this block.
    #[inline(always)]
    pub fn moves(next: BlockNumber) -> Self {
        Self(next.get() as isize)
    }

    #[inline(always)]
    pub fn next(self) -> Option<BlockNumber> {
        (self.0 >= 0).then_some(BlockNumber::new(self.0 as u32))
    }
}

/// A transaction at the door of a block.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub id: Id,
    pub block: BlockNumber,
}

impl Simulation {
    /// Tries a block of the model, and binds it if this is the first time.
    #[inline(never)]
    pub(super) fn try_block(&mut self, actions: &Actions, attempt: Attempt) -> Result<Outcome> {
        let bound = &actions[attempt.block];
        if let Some(action) = bound.get() {
            return self.try_action(Some(actions), attempt, action);
        }
        let program = Arc::clone(&self.program);
        let Some(source) = program.block(attempt.block).map(|it| &it.action) else {
            stop!("past-last-block", "a transaction has run past the last block";
                .hint(text!("end its path with TERMINATE, or send it elsewhere with `TRANSFER ,Label`")));
        };
        let outcome = self.try_action(Some(actions), attempt, source)?;
        if !self.breakpoints.contains(&attempt.block) {
            let action = bound.get_or_init(|| self.bind_action(source));
            let form = self.bound_form(attempt.block, action);
            self.blocks[attempt.block].bound = form.unwrap_or(Bound::Other);
        }
        Ok(outcome)
    }

    /// The active transaction tries a block, whose operands may be bound or not.
    #[inline(always)]
    pub(super) fn try_action(
        &mut self,
        actions: Option<&Actions>,
        attempt: Attempt,
        action: &Action,
    ) -> Result<Outcome> {
        match action {
            Action::Generate(generate) => self.generate(attempt, generate),
            Action::Advance(interval) => self.advance(attempt, interval),
            Action::Seize(facility) => self.seize(attempt, facility),
            Action::Preempt(preempt) => self.preempt(attempt, preempt),
            Action::Enter { storage, units } => self.enter_storage(attempt, storage, units),
            Action::Check(check, exit) => self.check(attempt, check, exit),
            Action::Transfer(transfer) => self.transfer(actions, attempt, transfer),
            _ => self.perform(attempt, action),
        }
    }

    /// The blocks that never refuse.
    #[inline(never)]
    fn perform(&mut self, Attempt { id, block }: Attempt, action: &Action) -> Result<Outcome> {
        self.enter(id, block);
        match action {
            Action::Terminate(count) => {
                let count = self.at_least(0, count, Quantity::Decrement)?;
                return self.terminate(id, count).map(|()| Outcome::RESTS);
            }
            Action::Buffer => return Ok(self.give_way(id)),
            Action::Priority { priority, yields } => {
                self.transactions[id].priority = self.real(priority)? as i32;
                self.rank_anew(id);
                if *yields {
                    return Ok(self.give_way(id));
                }
            }
            Action::Assemble(count) => return self.gather(id, count, false),
            Action::Gather(count) => return self.gather(id, count, true),
            Action::Match(partner) => return self.match_with(id, partner),
            Action::Link { chain, order, bypass } => return self.link(id, chain, order, bypass),

            Action::Release(facility) => self.release(id, facility)?,
            Action::Leave { storage, units } => self.leave_storage(id, storage, units)?,
            Action::Queue { queue, units } => self.join_queue(id, queue, units)?,
            Action::Depart { queue, units } => self.depart(id, queue, units)?,
            Action::Assign { parameter, change, function } => {
                self.assign(id, parameter, change, function.as_ref())?
            }
            Action::Savevalue { savevalue, change } => self.save(savevalue, change)?,
            Action::Funavail(funavail) => self.make_unavailable(funavail)?,
            Action::Favail(facility) => self.make_available(facility)?,
            Action::SetStorage { storage, available } => self.set_storage(storage, *available)?,
            Action::Tabulate { table, weight } => self.tabulate(table, weight)?,
            Action::Mark(parameter) => self.mark(id, parameter.as_ref())?,
            Action::Msavevalue { element, change } => self.save_element(element, change)?,
            Action::Index { parameter, amount } => self.index(id, parameter, amount)?,
            Action::Logic { switch, state } => self.set_switch(switch, *state)?,
            Action::Plus { value, parameter } => {
                let value = self.value(value)?;
                self.store_if_asked(id, parameter.as_ref(), value)?;
            }
            Action::Adopt(set) => {
                let set = self.at_least(1, set, Quantity::AssemblySet)?;
                self.adopt_set(id, set as u64)
            }
            Action::Loop { parameter, exit } => self.count_down(id, parameter, exit)?,
            Action::Displace { transaction, to, residual, absent } => {
                self.displace_by_number(id, transaction, to, residual.as_ref(), absent)?;
            }
            Action::Execute(block) => self.execute_block(id, block)?,
            Action::Count(search) => self.count_entities(id, search)?,
            Action::Select(search, exit) => self.select(id, search, exit)?,
            Action::Split { copies, to, serial } => self.split(id, copies, to, serial.as_ref())?,
            Action::Unlink(unlink) => self.unlink(id, unlink)?,
            Action::Group(action) => self.group(id, action)?,
            Action::Stream(action) => self.stream_block(id, action)?,
            Action::Integration { variable, enabled } => {
                self.set_integration(*variable, *enabled)?
            }
            Action::Trace(on) => {
                self.keep_counts();
                self.transactions[id].extra().traced = *on;
            }
            Action::Directive(it) => {
                if let Some(block) = self.execute_directive(&it.0, &it.1)? {
                    self.transactions[id].next = self.block(block)?;
                }
            }
            _ => stop!("unperformable-block", "this block cannot be performed here"),
        }
        Ok(self.moves_on(id))
    }

    #[inline(always)]
    fn moves_on(&self, id: Id) -> Outcome {
        Outcome::moves(self.transactions[id].next)
    }

    /// BUFFER.
    fn give_way(&mut self, id: Id) -> Outcome {
        match self.policies.scheduler {
            Scheduler::Handover => self.make_current(id),
            Scheduler::Scan => {
                self.scan.restore(id, &mut self.transactions, &mut self.current);
                self.scan.restart();
            }
        }
        Outcome::RESTS
    }

    /// Sets the delay indicator.
    #[inline(always)]
    fn refuse(&mut self, id: Id) -> Outcome {
        self.transactions[id].delayed = true;
        Outcome::REFUSED
    }
}
