//! The general implementation of every block.

mod assembly;
mod data;
mod facility;
mod flow;
mod group;
mod life;
mod queue;
mod storage;
mod user_chain;

pub use assembly::Assembly;
pub use flow::per_mille;

use super::state::by_block::ByBlock;
use super::state::transaction::Id;
use super::stop::{Result, stop};
use super::{Output, Position, Simulation};
use crate::engine::eval::Quantity;
use crate::language::Class;
use crate::program::{Action, BlockNumber, Check, Program};
use crate::text::text;

/// What became of a transaction that tried a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It entered, and may go on.
    Moves,
    /// It entered, and is now on some chain or destroyed.
    Rests,
    /// It did not enter.
    Refused,
}

/// A transaction at the door of a block.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub id: Id,
    pub block: BlockNumber,
    /// Whether it only asks, for TRANSFER BOTH or ALL, and joins no chain if it is refused.
    pub is_probe: bool,
}

impl Simulation {
    /// The active transaction tries its next block.
    pub(super) fn attempt(&mut self, program: &Program, id: Id) -> Result<Outcome> {
        let transaction = &mut self.transactions[id];
        // Whatever happens next, it is no longer on any retry chain.
        transaction.ticket = transaction.ticket.wrapping_add(1);
        let block = transaction.next;
        self.attempted = block;
        let outcome = match transaction.choosing {
            true => self.choose_exit(program, id),
            false => self.try_block(program, Attempt { id, block, is_probe: false }),
        };
        outcome.map_err(|stop| self.blame(stop, id, block))
    }

    #[inline(always)]
    fn try_block(&mut self, program: &Program, attempt: Attempt) -> Result<Outcome> {
        let Some(action) = program.block(attempt.block).map(|it| &it.action) else {
            stop!("past-last-block", "a transaction has run past the last block";
                .hint(text!("end its path with TERMINATE, or send it elsewhere with `TRANSFER ,Label`")));
        };
        self.try_action(attempt, action)
    }

    #[inline(always)]
    pub(super) fn try_action(&mut self, attempt: Attempt, action: &Action) -> Result<Outcome> {
        let Attempt { id, block, .. } = attempt;
        let outcome = match action {
            Action::Generate(generate) => self.generate(attempt, generate),
            Action::Advance(interval) => self.advance(attempt, interval),
            Action::Seize(facility) => self.seize(attempt, facility),
            Action::Preempt(preempt) => self.preempt(attempt, preempt),
            Action::Enter { storage, units } => self.enter_storage(attempt, storage, units),
            Action::Check(check, exit) => self.check(attempt, check, exit),
            _ => {
                self.enter(id, block);
                return self.perform(id, action);
            }
        }?;
        if outcome == Outcome::Refused {
            self.transactions[id].delayed = true;
        }
        Ok(outcome)
    }

    /// The action of a block that never refuses, for a transaction that has entered it.
    pub(super) fn perform(&mut self, id: Id, action: &Action) -> Result<Outcome> {
        match action {
            Action::Terminate(count) => return self.terminate(id, count),
            Action::Buffer => return Ok(self.give_way(id)),
            Action::Priority { priority, yields } => {
                self.transactions[id].priority = self.real(priority)? as i32;
                self.rank_anew(id);
                return Ok(if *yields { self.give_way(id) } else { Outcome::Moves });
            }
            Action::Assemble(count) => return self.gather(id, count, false),
            Action::Gather(count) => return self.gather(id, count, true),
            Action::Match(partner) => return self.match_with(id, partner),
            Action::Link { chain, order, bypass } => return self.link(id, chain, order, bypass),

            Action::Release(facility) => self.release(id, facility)?,
            Action::Funavail(funavail) => self.make_unavailable(funavail)?,
            Action::Favail(facility) => self.make_available(facility)?,
            Action::Leave { storage, units } => self.leave_storage(id, storage, units)?,
            Action::SetStorage { storage, available } => self.set_storage(storage, *available)?,
            Action::Queue { queue, units } => self.join_queue(id, queue, units)?,
            Action::Depart { queue, units } => self.depart(id, queue, units)?,
            Action::Tabulate { table, weight } => self.tabulate(table, weight)?,
            Action::Mark(parameter) => self.mark(id, parameter.as_ref())?,
            Action::Assign { parameter, change, function } => {
                self.assign(id, parameter, change, function.as_ref())?
            }
            Action::Savevalue { savevalue, change } => self.save(savevalue, change)?,
            Action::Msavevalue { element, change } => self.save_element(element, change)?,
            Action::Index { parameter, amount } => self.index(id, parameter, amount)?,
            Action::Logic { switch, state } => self.set_switch(switch, *state)?,
            Action::Plus { value, parameter } => {
                let value = self.value(value)?;
                self.store_if_asked(id, parameter.as_ref(), value)?;
            }
            Action::Adopt(set) => {
                self.transactions[id].assembly =
                    self.at_least(1, set, Quantity::AssemblySet)? as u64
            }
            Action::Loop { parameter, exit } => self.count_down(id, parameter, exit)?,
            Action::Transfer(transfer) => self.transfer(id, transfer)?,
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
        Ok(Outcome::Moves)
    }

    /// Counts a transaction into a block, and aims it at the following one.
    #[inline(always)]
    pub(super) fn enter(&mut self, id: Id, block: BlockNumber) {
        let transaction = &mut self.transactions[id];
        let former = std::mem::replace(&mut transaction.current, block);
        transaction.next = block.next();
        self.blocks[block].entries += 1;
        if self.state.keeps_counts {
            self.note_entry(id, former, block);
        }
    }

    #[inline(never)]
    fn note_entry(&mut self, id: Id, former: BlockNumber, block: BlockNumber) {
        if self.state.manual && self.active == Some(id) {
            self.transactions[id].current = former;
        } else {
            self.vacate(former);
            self.blocks[block].present += 1;
            self.wake_block(block);
        }
        if let Some(log) = &mut self.log {
            log.enter(id, block, self.clock);
        }
        let transaction = &mut self.transactions[id];
        if let Some(extra) = &mut transaction.extra {
            transaction.next = extra.after_execute.take().unwrap_or(transaction.next);
            if extra.traced {
                let (time, transaction) = (self.clock, transaction.number);
                let block = self.block_ref(block);
                self.put_out(Output::Position(Position::Enters { time, transaction, block }));
            }
        }
    }

    /// Counts a transaction out of a block, while counts are kept.
    fn vacate(&mut self, block: BlockNumber) {
        if block != BlockNumber::NONE {
            self.blocks[block].present -= 1;
            self.wake_block(block);
        }
    }

    /// From now on, keeps the blocks' current counts and wakes their retry chains.
    #[inline]
    pub(super) fn keep_counts(&mut self) {
        if !std::mem::replace(&mut self.state.keeps_counts, true) {
            let counts = self.current_counts();
            self.blocks
                .items_mut()
                .iter_mut()
                .zip(counts.items())
                .for_each(|(block, &count)| block.present = count);
        }
    }

    pub(super) fn current_counts(&self) -> ByBlock<u32> {
        let mut counts = ByBlock::new(&self.program);
        self.transactions.iter().for_each(|(_, it)| counts[it.current] += 1);
        counts
    }

    fn give_way(&mut self, id: Id) -> Outcome {
        match &mut self.scan {
            Some(scan) => {
                scan.restore(id, &mut self.transactions, &mut self.current);
                scan.restart();
            }
            None => self.make_current(id),
        }
        Outcome::Rests
    }

    /// TEST and GATE.
    fn check(
        &mut self,
        attempt: Attempt,
        check: &Check,
        exit: &crate::program::Exit,
    ) -> Result<Outcome> {
        let Attempt { id, block, is_probe } = attempt;
        if !is_probe {
            self.forget_watched();
        }
        self.watching = exit.is_none();
        let holds = self.holds(check);
        self.watching = false;
        match (holds?, exit) {
            (true, _) => self.enter(id, block),
            (false, Some(_)) => {
                self.enter(id, block);
                self.jump(id, exit)?;
            }
            (false, None) if is_probe => return Ok(Outcome::Refused),
            (false, None) => return self.wait_for_change(id, Some(check)),
        }
        Ok(Outcome::Moves)
    }

    #[inline(always)]
    fn holds(&mut self, check: &Check) -> Result<bool> {
        match check {
            Check::Test(relation, left, right) => {
                Ok(relation.holds(self.real(left)?, self.real(right)?))
            }
            Check::Gate(condition, entity) => {
                let key = self.key(entity, condition.sna.class().unwrap_or(Class::Block))?;
                Ok((self.attribute(condition.sna, key)?.value != 0.0) == condition.wanted)
            }
        }
    }
}
