//! ENTER, LEAVE, SAVAIL and SUNAVAIL.

use super::{Attempt, Outcome};
use crate::diagnostic::Diagnostic;
use crate::engine::eval::Quantity;
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::entities::Storage;
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::Result;
use crate::engine::{Simulation, Stop};
use crate::language::Class;
use crate::program::{BlockNumber, Expr};
use crate::text::{plural, text};

impl Simulation {
    pub(super) fn enter_storage(
        &mut self,
        attempt: Attempt,
        storage: &Expr,
        units: &Expr,
    ) -> Result<Outcome> {
        let slot = self.entity::<Storage>(storage)?;
        let units = self.at_least(0, units, Quantity::Units)?;
        let storage = &mut self.entities.storages[slot];
        let capacity = storage.capacity;
        if units > capacity {
            let storage = self.describe_slot::<Storage>(slot);
            let message = plural!(
                units,
                "{n} unit is wanted, but {storage} has only {capacity}",
                "{n} units are wanted, but {storage} has only {capacity}",
                storage,
                capacity
            );
            return Err(Stop::fault(|| {
                Diagnostic::error("demand-above-capacity", message)
                    .hint(text!("ask for fewer, or enlarge the STORAGE"))
            }));
        }
        if units <= storage.free() && !storage.unavailable {
            self.take_units(attempt.id, slot, units as u32, attempt.block);
            self.wake(Class::Storage, slot);
            return Ok(Outcome::Moves);
        }
        if attempt.is_probe {
            self.watched.push(Watch::Entity(Class::Storage, slot));
        } else {
            let transaction = &mut self.transactions[attempt.id];
            storage.delay(attempt.id, transaction.priority, units as u32);
            (transaction.place, transaction.due) = (Place::Storage(slot), self.clock);
        }
        Ok(Outcome::Refused)
    }

    #[inline(always)]
    fn take_units(&mut self, id: Id, slot: Slot, units: u32, block: BlockNumber) {
        self.entities.storages[slot].level.raise(units.into(), self.clock);
        self.transactions[id].storages.add(slot, units, block);
        if let Some(log) = &mut self.log {
            log.note_capture(id, slot, self.clock);
        }
        self.enter(id, block);
    }

    pub(super) fn leave_storage(&mut self, id: Id, storage: &Expr, units: &Expr) -> Result<()> {
        let slot = self.entity::<Storage>(storage)?;
        let units = self.at_least(0, units, Quantity::Units)?;
        let storage = &mut self.entities.storages[slot];
        let used = storage.level.content;
        if units > used {
            let storage = self.describe_slot::<Storage>(slot);
            let message = plural!(
                units,
                "{storage} gets back {n} unit, but has {used} in use",
                "{storage} gets back {n} units, but has {used} in use",
                storage,
                used
            );
            let hint = text!("each LEAVE needs an ENTER before it, for as many units");
            return Err(Stop::fault(|| Diagnostic::error("storage-overdrawn", message).hint(hint)));
        }
        storage.give_back(units, self.clock);
        self.transactions[id].storages.take(slot, units as u32);
        self.offer_storage(slot);
        Ok(())
    }

    pub(super) fn set_storage(&mut self, storage: &Expr, available: bool) -> Result<()> {
        let slot = self.entity::<Storage>(storage)?;
        let storage = &mut self.entities.storages[slot];
        if std::mem::replace(&mut storage.unavailable, !available) == available {
            storage.outage =
                storage.outage.switched(available, self.clock, storage.level.area(self.clock));
        }
        self.offer_storage(slot);
        Ok(())
    }

    /// Tells those who wait that a storage has changed. In a scan they have to come and ask.
    pub(in crate::engine) fn offer_storage(&mut self, slot: Slot) {
        if self.scan.is_none() {
            self.serve_storage(slot);
        }
        self.wake(Class::Storage, slot);
    }

    /// First fit with skip: from the head of the delay chain, admits each whose demand fits.
    #[inline(always)]
    pub(in crate::engine) fn serve_storage(&mut self, slot: Slot) {
        while let Some((id, units)) = self.entities.storages[slot].next_fit() {
            self.take_units(id, slot, units, self.transactions[id].next);
            self.make_current(id);
        }
    }
}

impl Storage {
    #[inline(always)]
    pub fn delay(&mut self, id: Id, priority: i32, units: u32) {
        self.least_demand =
            if self.delay.is_empty() { units } else { self.least_demand.min(units) };
        self.delay.push_back(priority, (id, units));
    }

    #[inline(always)]
    pub fn give_back(&mut self, units: i64, clock: f64) {
        self.level.lower(units, clock);
        self.least = self.least.min(self.level.content);
    }

    #[inline(always)]
    fn next_fit(&mut self) -> Option<(Id, u32)> {
        let (_, first_demand) = self.delay.front()?;
        if self.free() < self.least_demand.into() || self.unavailable {
            None
        } else if self.free() >= first_demand.into() {
            self.delay.pop_front()
        } else {
            self.later_fit()
        }
    }

    /// The one that would be admitted next, which stays on the chain.
    pub fn first_fit(&mut self) -> Option<Id> {
        let free = Some(self.free())
            .filter(|&free| free >= self.least_demand.into() && !self.unavailable)?;
        let found = self.delay.iter().find(|&(_, units)| i64::from(units) <= free);
        if found.is_none() {
            self.least_demand = free as u32 + 1;
        }
        Some(found?.0)
    }

    #[inline(never)]
    fn later_fit(&mut self) -> Option<(Id, u32)> {
        let free = self.free();
        let found = self.delay.take(|(_, units)| i64::from(units) <= free);
        if found.is_none() {
            self.least_demand = free as u32 + 1;
        }
        found
    }
}
