//! GENERATE, ADVANCE, SPLIT and TERMINATE.

use std::sync::Arc;

use super::{Attempt, Outcome};
use crate::diagnostic::Diagnostic;
use crate::engine::eval::Quantity;
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::entities::{FIRST_STREAM, Facility, Parameter};
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::{Result, Via, stop};
use crate::engine::{Context, Simulation, Stop, eval};
use crate::language::{Class, Warning};
use crate::limits::Limit;
use crate::program::{
    Action, Binary, Block, BlockNumber, Exit, Expr, Generate, Interval, NameId, Number, Program,
};
use crate::text::text;

impl Simulation {
    /// Schedules the first transaction of each GENERATE that has not done so, in block order.
    pub(in crate::engine) fn prime(&mut self) -> Result<()> {
        if self.state.primed {
            return Ok(());
        }
        let program = Arc::clone(&self.program);
        for (number, block) in program.numbered_blocks() {
            if let Action::Generate(generate) = &block.action
                && self.blocks[number].made == 0
            {
                let command = self.site.replace(block.span);
                if self.scan.is_none()
                    && generate.limit.as_ref().and_then(Expr::literal) == Some(0.0)
                {
                    self.warn(Warning::Unreachable, |kind| {
                        kind.says(text!("this GENERATE makes no transaction, since its limit is 0"))
                            .hint(text!("for no limit, leave operand D empty"))
                    });
                }
                let scheduled = self.schedule_arrival(number, generate);
                self.site = command;
                scheduled.map_err(|stop| stop.within(Some(block.span), Via::FirstArrival))?;
            }
        }
        self.state.primed = true;
        Ok(())
    }

    /// A new GENERATE begins afresh, and the arrival that the old one had scheduled never comes.
    pub(in crate::engine) fn replace_block(&mut self, index: usize, block: &Block) {
        Arc::make_mut(&mut self.program).blocks[index] = block.clone();
        if !matches!(block.action, Action::Generate(_)) {
            return;
        }
        let number = BlockNumber::from_index(index);
        let unborn = self.transactions.iter().find(|(_, it)| it.unborn && it.next == number);
        if let Some(id) = unborn.map(|it| it.0) {
            self.withdraw(id);
            self.current.take(|other| other == id);
            self.transactions.destroy(id);
            self.active.take_if(|it| *it == id);
        }
        let state = &mut self.blocks[number];
        (state.made, state.owes_successor, self.state.primed) = (0, false, false);
    }

    pub(super) fn generate(
        &mut self,
        Attempt { id, block, .. }: Attempt,
        generate: &Generate,
    ) -> Result<Outcome> {
        let transaction = &mut self.transactions[id];
        if !std::mem::take(&mut transaction.unborn) {
            stop!("generate-entered", "a transaction cannot enter a GENERATE";
                .hint(text!("end the path before it with TERMINATE or TRANSFER, and jump to the block after it")));
        }
        transaction.mark = self.clock;
        self.enter(id, block);
        match self.scan {
            Some(_) => self.blocks[block].owes_successor = true,
            None => self.schedule_arrival(block, generate)?,
        }
        Ok(Outcome::Moves)
    }

    /// In a scan, the successor is made only when the next block lets a transaction out of its
    /// GENERATE, but before that block draws anything.
    pub(in crate::engine) fn leave_generate(
        &mut self,
        program: &Program,
        id: Id,
    ) -> Result<Outcome> {
        let (from, to) = (self.transactions[id].current, self.transactions[id].next);
        let action = |block: BlockNumber| program.block(block).map(|it| &it.action);
        let may_refuse = matches!(
            action(to),
            Some(
                Action::Seize(_)
                    | Action::Preempt(_)
                    | Action::Enter { .. }
                    | Action::Check(_, None)
            )
        );
        let outcome = may_refuse.then(|| self.attempt(program, id)).transpose()?;
        if let Some(Action::Generate(generate)) =
            action(from).filter(|_| outcome != Some(Outcome::Refused))
        {
            self.blocks[from].owes_successor = false;
            self.schedule_arrival(from, generate).map_err(|stop| self.blame(stop, id, from))?;
        }
        outcome.map_or_else(|| self.attempt(program, id), Ok)
    }

    fn schedule_arrival(&mut self, block: BlockNumber, generate: &Generate) -> Result<()> {
        let made = self.blocks[block].made;
        let is_scanned = self.scan.is_some();
        if let Some(limit) = &generate.limit {
            let limit = self.at_least(0, limit, Quantity::CreationLimit)? as u64;
            let is_instant =
                || matches!(&generate.interval, Interval::Exactly(it) if it.literal() == Some(0.0));
            // GPSS/H takes 0 for no limit, unless there would be no end at one instant.
            if made >= limit && (limit > 0 || !is_scanned || is_instant()) {
                // GPSS/H draws the time before it looks at the limit.
                return if is_scanned {
                    self.interval(&generate.interval).map(drop)
                } else {
                    Ok(())
                };
            }
        }
        let priority = self.real(&generate.priority)? as i32;
        let offset = generate.first.as_ref().filter(|_| made == 0);
        let delay = match offset.map_or(Ok(0.0), |offset| self.time(offset))? {
            0.0 if offset.is_none() || !is_scanned => self.interval(&generate.interval)?,
            offset => self.checked_delay(offset, None)?,
        };
        self.check_population(1)?;
        self.blocks[block].made += 1;
        let id = self.transactions.create(priority, block, self.clock);
        self.transactions[id].unborn = true;
        self.resume_after(id, delay);
        Ok(())
    }

    /// Fails unless the limits leave room for so many more transactions.
    pub(in crate::engine) fn check_population(&mut self, newcomers: u64) -> Result<()> {
        let most = self.settings.limits.get(Limit::Transactions);
        if newcomers.saturating_add(self.transactions.len() as u64) > most {
            let error = Diagnostic::error(
                "too-many-transactions",
                text!("more than {most} transactions would be alive at once", most),
            )
            .hint(text!("they are made faster than they reach a TERMINATE"))
            .exceeds(Limit::Transactions);
            return Err(Stop::fault(|| error).with(|| self.crowd().map(Context::Crowd)));
        }
        self.allow_for_transaction()
    }

    fn interval(&mut self, interval: &Interval) -> Result<f64> {
        match interval {
            Interval::Exactly(delay) => {
                self.time(delay).and_then(|delay| self.checked_delay(delay, None))
            }
            Interval::Scaled(mean, function) => {
                let delay = self.time(mean)? * self.real(function)?;
                self.checked_delay(delay, None)
            }
            Interval::Spread(mean, spread) => {
                let (mean, spread) = (self.time(mean)?, self.time(spread)?);
                let delay =
                    mean - spread + 2.0 * spread * self.entities.random[FIRST_STREAM].uniform();
                self.checked_delay(delay, Some((mean, spread)))
            }
            Interval::Whole(mean, spread) => {
                let (mean, spread) = (self.time(mean)?, self.time(spread)?);
                let step = (self.entities.random[FIRST_STREAM].uniform()
                    * (2.0 * spread.abs() + 1.0))
                    .floor();
                self.checked_delay(mean - spread.abs() + step, Some((mean, spread)))
            }
        }
    }

    /// An operand that is a time.
    #[inline(always)]
    fn time(&mut self, operand: &Expr) -> Result<f64> {
        let value = self.real(operand)?;
        match *operand {
            Expr::Variable(name) if self.numbered.get(&(value as u32)) == Some(&name) => {
                self.refuse_as_time(name, value)
            }
            _ => Ok(value),
        }
    }

    /// The label of a definition passes, since real reports show it taken for its number. `Name` for
    /// `V$Name` is warned of before the run.
    #[cold]
    fn refuse_as_time(&self, name: NameId, value: f64) -> Result<f64> {
        if self.defined.contains(&name) {
            return Ok(value);
        }
        let name = self.names.spelling(name);
        stop!("time-without-value", "`{name}` is used as a time, but has no value", name;
            .note(text!("it names an entity, and so has been given the number {value}", value))
            .hint(text!("give the time a name of its own with EQU, or read the entity through an SNA")));
    }

    #[inline(always)]
    fn checked_delay(&self, delay: f64, range: Option<(f64, f64)>) -> Result<f64> {
        if delay < 0.0 {
            stop!("negative-time", "the time is negative: {delay}", delay; .hint(match range {
                Some((mean, spread)) => text!("the operands mean {mean} ± {spread}: keep the spread within the mean", mean, spread),
                None => text!("if it is drawn from a distribution such as Normal, wrap it in Abs or choose one that stays above 0"),
            }));
        }
        if !(self.clock + delay).is_finite() {
            stop!("overflow", "the clock would pass 1.7e308");
        }
        Ok(delay)
    }

    pub(super) fn advance(&mut self, attempt: Attempt, interval: &Interval) -> Result<Outcome> {
        let (id, delay) = (attempt.id, self.interval(interval)?);
        let is_held = delay > 0.0 && self.transactions[id].preempted;
        if is_held && self.scan.is_some() {
            // GPSS/H lets it in, and its time begins when it is free.
            self.enter(id, attempt.block);
            (self.transactions[id].place, self.transactions[id].due) = (Place::Suspended, delay);
            return Ok(Outcome::Rests);
        }
        if is_held {
            match attempt.is_probe {
                true => self.watched.extend(
                    self.transactions[id]
                        .extra()
                        .interruptions
                        .iter()
                        .map(|&it| Watch::Entity(Class::Facility, it)),
                ),
                false => self.resume_when_free(id),
            }
            return Ok(Outcome::Refused);
        }
        self.enter(id, attempt.block);
        if delay == 0.0 {
            return Ok(Outcome::Moves);
        }
        self.resume_after(id, delay);
        Ok(Outcome::Rests)
    }

    pub(super) fn split(
        &mut self,
        id: Id,
        copies: &Expr,
        to: &Exit,
        serial: Option<&Expr>,
    ) -> Result<()> {
        let copies = self.at_least(0, copies, Quantity::Copies)?;
        self.check_population(copies as u64)?;
        let serial = serial.map(|serial| self.entity::<Parameter>(serial)).transpose()?;
        let base = serial.and_then(|slot| self.transactions[id].parameter(slot).number());
        let numbered = |simulation: &mut Self, id: Id, place: i64| -> Result<()> {
            let Some(slot) = serial else { return Ok(()) };
            let number = eval::binary(
                Binary::Add,
                base.unwrap_or(Number::whole(0.0)),
                Number::whole(place as f64),
            )?;
            simulation.set_parameter(id, slot, number.into())
        };
        numbered(self, id, 1)?;
        let bytes = self.transactions[id].parameter_bytes();
        for place in 0..copies {
            self.allow_for_transaction()?;
            self.allocate(bytes)?;
            let copy = self.transactions.copy(id);
            self.make_current(copy);
            if self.scan.is_some() {
                self.count_copy(copy, id);
            }
            numbered(self, copy, place + 2)?;
            self.on_behalf_of(copy, |simulation| simulation.jump(copy, to))?;
        }
        Ok(())
    }

    /// In GPSS/H a copy passes through the SPLIT as its parent does.
    fn count_copy(&mut self, copy: Id, parent: Id) {
        let (block, next) = (self.transactions[parent].current, self.transactions[parent].next);
        if !self.state.manual {
            self.enter(copy, block);
            self.transactions[copy].next = next;
        }
    }

    pub(super) fn terminate(&mut self, id: Id, count: &Expr) -> Result<Outcome> {
        let count = self.at_least(0, count, Quantity::Decrement)?;
        self.destroy(id)?;
        self.remaining = self.remaining.saturating_sub(count);
        Ok(Outcome::Rests)
    }

    /// Destroys the active transaction.
    pub(in crate::engine) fn destroy(&mut self, id: Id) -> Result<()> {
        if self.transactions[id].owned > 0 {
            let owned = self.entities.facilities.iter().find(|(_, it)| it.owner == Some(id));
            let facility = self.describe_slot::<Facility>(owned.map(|it| it.0).unwrap_or_default());
            stop!("ends-as-owner", "a transaction ends while it owns {facility}", facility; .hint(text!("put a RELEASE on every path that leads here")));
        }
        if let Some(extra) = self.transactions[id].extra.take() {
            for slot in extra.interruptions {
                self.entities.facilities[slot].interrupted.retain(|&other| other != id);
                self.wake(Class::Facility, slot);
            }
            for (slot, place) in extra.groups {
                self.entities.groups[slot].members_mut().remove(&place);
                self.wake(Class::TransactionGroup, slot);
            }
        }
        if self.state.keeps_counts {
            self.vacate(self.transactions[id].current);
        }
        debug_assert_eq!(self.transactions[id].place, Place::Current);
        self.transactions.destroy(id);
        self.active = None;
        Ok(())
    }
}
