//! QUEUE, DEPART and TABULATE, which only gather statistics.

use super::active::{Active, Sequel};
use crate::diagnostic::Diagnostic;
use crate::engine::eval::Quantity;
use crate::engine::state::entities::Queue;
use crate::engine::state::registry::Slot;
use crate::engine::state::table::Table;
use crate::engine::state::transaction::Id;
use crate::engine::stop::{Result, stop};
use crate::engine::{MOST_PLACES, Simulation, Stop};
use crate::language::{Class, Verb};
use crate::program::{BlockNumber, Expr, Number, Usage};
use crate::text::{plural, text};

impl Active<'_> {
    /// QUEUE. Gives `None`, and changes nothing, if its count of entries is about to overflow.
    #[inline(always)]
    pub(super) fn join_queue(&mut self, slot: Slot, units: u32) -> Option<Sequel> {
        let queue = &mut self.entities.queues[slot];
        (queue.level.entries <= i64::MAX / 2).then_some(())?;
        queue.level.raise(units.into(), self.clock);
        self.me.queues.add(slot, units, self.clock);
        let is_awaited = !queue.retry.is_quiet();
        Some(self.changed(is_awaited, Class::Queue, slot))
    }

    /// DEPART. Gives `None`, and changes nothing, if the queue has too few units.
    #[inline(always)]
    pub(super) fn depart(&mut self, slot: Slot, units: u32) -> Option<Sequel> {
        let queue = &mut self.entities.queues[slot];
        (queue.level.content >= units.into()).then_some(())?;
        queue.level.lower(units.into(), self.clock);
        if let Some(joined) = self.me.queues.take(slot, units) {
            queue.zero_entries += if joined == self.clock { units.into() } else { 0 };
            if !queue.tables.is_empty() {
                return Some(Sequel::Departed { queue: slot, wait: self.clock - joined, units });
            }
        }
        let is_awaited = !queue.retry.is_quiet();
        Some(self.changed(is_awaited, Class::Queue, slot))
    }
}

impl Simulation {
    pub(super) fn join_queue(&mut self, id: Id, queue: &Expr, units: &Expr) -> Result<()> {
        let (slot, units) = (self.entity::<Queue>(queue)?, self.queue_units(units)?);
        let Some(sequel) = self.activate(id).join_queue(slot, units) else {
            stop!("overflow", "arithmetic overflow: too many units have entered this queue");
        };
        self.follow_out_of_line(sequel);
        Ok(())
    }

    fn queue_units(&mut self, units: &Expr) -> Result<u32> {
        let units = self.at_least(0, units, Quantity::Units)?;
        if units > i32::MAX.into() {
            stop!(
                "count-too-large",
                "the number of units is {units}, but must be at most 2147483647",
                units = units as f64
            );
        }
        Ok(units as u32)
    }

    pub(super) fn depart(&mut self, id: Id, queue: &Expr, units: &Expr) -> Result<()> {
        let (slot, units) = (self.entity::<Queue>(queue)?, self.queue_units(units)?);
        let sequel = self.activate(id).depart(slot, units);
        self.follow_out_of_line(sequel.ok_or_else(|| self.overdrawn_queue(slot, units))?);
        Ok(())
    }

    #[cold]
    fn overdrawn_queue(&self, slot: Slot, units: u32) -> Box<Stop> {
        let (queue, content) =
            (self.describe_slot::<Queue>(slot), self.entities.queues[slot].level.content);
        let message = match content {
            0 => text!("DEPART finds {queue} empty", queue),
            _ => plural!(
                units,
                "DEPART takes {n} unit from {queue}, which holds {content}",
                "DEPART takes {n} units from {queue}, which holds {content}",
                queue,
                content
            ),
        };
        let mut error = Diagnostic::error("queue-overdrawn", message);
        let name = self.entities.queues.key(slot).name;
        let joins = self.program.references.iter().filter(|it| {
            (it.verb, it.usage) == (Some(Verb::Queue), Usage::Changes(Class::Queue))
                && name.is_some()
                && it.name() == name
        });
        for block in joins.filter_map(|it| it.block).take(MOST_PLACES) {
            let caption = match self.blocks[BlockNumber::from_index(block)].entries {
                0 => text!("no transaction has entered this QUEUE"),
                entries => plural!(
                    entries,
                    "this QUEUE has had {n} entry",
                    "this QUEUE has had {n} entries"
                ),
            };
            error = error.related(self.program.blocks[block].span, caption);
        }
        Stop::fault(|| error.hint(text!("a transaction must pass a QUEUE before each DEPART")))
    }

    #[inline(never)]
    pub(super) fn record_wait(&mut self, queue: Slot, wait: f64, units: u32) {
        for index in 0..self.entities.queues[queue].tables.len() {
            let table = self.entities.queues[queue].tables[index];
            self.entities.tables[table].record(wait, units.into());
            self.wake(Class::Table, table);
        }
        self.wake(Class::Queue, queue);
    }

    pub(super) fn tabulate(&mut self, table: &Expr, weight: &Expr) -> Result<()> {
        let slot = self.entity::<Table>(table)?;
        let weight = self.at_least(0, weight, Quantity::Weight)?;
        let Some(Number { value, .. }) = self.table_argument(slot)? else {
            stop!("table-without-argument", "{table} has nothing to record", table = self.describe_slot::<Table>(slot);
                .hint(text!("give its TABLE an operand A, such as M1; a QTABLE fills itself at each DEPART")));
        };
        if value.abs() > 1e140 {
            stop!(
                "overflow",
                "arithmetic overflow: {value} is too large for a table's statistics",
                value
            );
        }
        self.entities.tables[slot].record(value, weight as f64);
        self.wake(Class::Table, slot);
        Ok(())
    }
}
