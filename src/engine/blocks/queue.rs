//! QUEUE, DEPART and TABULATE, which only gather statistics.

use crate::engine::Simulation;
use crate::engine::entities::Queue;
use crate::engine::stop::{Result, stop};
use crate::engine::table::Table;
use crate::engine::transaction::Id;
use crate::language::Class;
use crate::program::Expr;
use crate::text::wording::number;

impl Simulation<'_> {
    pub(super) fn join_queue(&mut self, id: Id, queue: &Expr, units: &Expr) -> Result<()> {
        let (slot, units) = (self.entity::<Queue>(queue)?, self.queue_units(units)?);
        let level = &mut self.entities.queues[slot].level;
        if level.entries > i64::MAX / 2 {
            stop!("arithmetic overflow: too many units have entered this queue");
        }
        level.raise(units.into(), self.clock);
        self.transactions[id].queues.add(slot, units, self.clock);
        self.wake(Class::Queue, slot);
        Ok(())
    }

    fn queue_units(&mut self, units: &Expr) -> Result<u32> {
        let units = self.at_least(0, units, "the number of units")?;
        if units > i32::MAX.into() {
            stop!(
                "the number of units is {}, but must be at most 2147483647",
                number(units as f64)
            );
        }
        Ok(units as u32)
    }

    pub(super) fn depart(&mut self, id: Id, queue: &Expr, units: &Expr) -> Result<()> {
        let (slot, units) = (self.entity::<Queue>(queue)?, self.queue_units(units)?);
        let queue = &mut self.entities.queues[slot];
        if queue.level.content < units.into() {
            return Err(self.overdrawn_queue(slot, units));
        }
        queue.level.lower(units.into(), self.clock);
        if let Some(joined) = self.transactions[id].queues.take(slot, units) {
            queue.zero_entries += if joined == self.clock { units.into() } else { 0 };
            self.record_wait(slot, self.clock - joined, units);
        }
        self.wake(Class::Queue, slot);
        Ok(())
    }

    pub(in crate::engine) fn record_wait(&mut self, queue: u32, wait: f64, units: u32) {
        for index in 0..self.entities.queues[queue].tables.len() {
            let table = self.entities.queues[queue].tables[index];
            self.entities.tables[table].record(wait, units.into());
            self.wake(Class::Table, table);
        }
    }

    pub(super) fn tabulate(&mut self, table: &Expr, weight: &Expr) -> Result<()> {
        let slot = self.entity::<Table>(table)?;
        let weight = self.at_least(0, weight, "the weight")?;
        let Some(argument) = self.entities.tables[slot].argument.clone() else {
            stop!("{} has nothing to record", self.describe_slot::<Table>(slot);
                .hint("give its TABLE an operand A, such as M1; a QTABLE fills itself at each DEPART"));
        };
        let value = self.formula(&argument)?;
        let value = self.numeric(value)?.value;
        if value.abs() > 1e140 {
            stop!("arithmetic overflow: {} is too large for a table's statistics", number(value));
        }
        self.entities.tables[slot].record(value, weight as f64);
        self.wake(Class::Table, slot);
        Ok(())
    }
}
