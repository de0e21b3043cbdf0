//! SEIZE, PREEMPT, RELEASE, FUNAVAIL and FAVAIL.

use super::{Attempt, Outcome};
use crate::diagnostic::Diagnostic;
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::entities::Facility;
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop};
use crate::language::Class;
use crate::program::{BlockNumber, Eviction, Expr, Fate, Funavail, Number, Preempt};
use crate::text::text;

impl Simulation {
    pub(super) fn seize(&mut self, attempt: Attempt, facility: &Expr) -> Result<Outcome> {
        let slot = self.unclaimed(attempt, facility)?;
        let facility = &self.entities.facilities[slot];
        if facility.owner.is_some() || self.is_closed(slot, attempt.id) {
            return Ok(self.wait_for_facility(attempt, slot, false));
        }
        if self.scan.is_some() {
            self.entities.facilities[slot].seizer = self.transactions[attempt.id].number;
        }
        self.capture(attempt.id, slot, attempt.block);
        self.wake(Class::Facility, slot);
        Ok(Outcome::Moves)
    }

    pub(super) fn preempt(&mut self, attempt: Attempt, preempt: &Preempt) -> Result<Outcome> {
        let slot = self.unclaimed(attempt, &preempt.facility)?;
        let facility = &self.entities.facilities[slot];
        let priority = |id: Id| self.transactions[id].priority;
        let is_scanned = self.scan.is_some();
        let is_preempted = |owner: Id| match is_scanned {
            true => facility.seizer != self.transactions[owner].number,
            false => !facility.interrupted.is_empty(),
        };
        match facility.owner {
            _ if self.is_closed(slot, attempt.id) => {
                return Ok(self.wait_for_facility(
                    attempt,
                    slot,
                    is_scanned && !preempt.by_priority,
                ));
            }
            Some(owner) if preempt.by_priority && priority(attempt.id) <= priority(owner) => {
                return Ok(self.wait_for_facility(attempt, slot, false));
            }
            Some(owner) if !preempt.by_priority && is_preempted(owner) => {
                return Ok(self.wait_for_facility(attempt, slot, true));
            }
            Some(owner) => {
                self.evict_owner(slot, owner, &preempt.owner, preempt.residual.as_ref())?
            }
            None => {}
        }
        let seizer = &mut self.entities.facilities[slot].seizer;
        if *seizer == self.transactions[attempt.id].number {
            *seizer = 0;
        }
        self.capture(attempt.id, slot, attempt.block);
        self.wake(Class::Facility, slot);
        Ok(Outcome::Moves)
    }

    /// Those whom FUNAVAIL lets continue are handed the facility, or in a scan come and ask again.
    fn is_closed(&self, slot: Slot, id: Id) -> bool {
        let facility = &self.entities.facilities[slot];
        facility.unavailable
            && !(self.scan.is_some() && facility.exempt.contains(&self.transactions[id].number))
    }

    /// The slot of a facility on which the transaction has no claim yet.
    fn unclaimed(&mut self, attempt: Attempt, facility: &Expr) -> Result<Slot> {
        let (id, slot) = (attempt.id, self.entity::<Facility>(facility)?);
        let is_owner = self.entities.facilities[slot].owner == Some(id);
        if (is_owner && !attempt.is_probe) || self.is_preempted_from(id, slot) {
            let facility = self.describe_slot::<Facility>(slot);
            let message = match is_owner {
                true => text!("a transaction asks for {facility}, which it already owns", facility),
                false => text!(
                    "a transaction asks for {facility}, which it has been preempted from",
                    facility
                ),
            };
            return Err(Stop::fault(|| {
                Diagnostic::error("already-claimed", message).hint(text!("RELEASE it first"))
            }));
        }
        Ok(slot)
    }

    fn is_preempted_from(&self, id: Id, slot: Slot) -> bool {
        self.transactions[id]
            .extra
            .as_ref()
            .is_some_and(|extra| extra.interruptions.contains(&slot))
    }

    fn wait_for_facility(
        &mut self,
        Attempt { id, is_probe, .. }: Attempt,
        slot: Slot,
        is_pending: bool,
    ) -> Outcome {
        let (facility, transaction) =
            (&mut self.entities.facilities[slot], &mut self.transactions[id]);
        if is_probe {
            self.watched.push(Watch::Entity(Class::Facility, slot));
            return Outcome::Refused;
        }
        (transaction.place, transaction.due) = (Place::Facility(slot), self.clock);
        match is_pending {
            true => facility.pending.push_back(id),
            false => facility.delay.push_back(transaction.priority, id),
        }
        Outcome::Refused
    }

    /// Takes an unowned facility by entering a SEIZE or PREEMPT.
    fn capture(&mut self, id: Id, slot: Slot, block: BlockNumber) {
        let facility = &mut self.entities.facilities[slot];
        facility.entries += 1;
        facility.give(id, block, self.clock);
        self.transactions[id].owned += 1;
        self.enter(id, block);
    }

    fn dispossess(&mut self, slot: Slot, owner: Id) {
        let facility = &mut self.entities.facilities[slot];
        if self.scan.is_some() {
            facility.rounding = facility.rounding_at(self.clock);
        }
        facility.take_back(self.clock);
        self.transactions[owner].owned -= 1;
    }

    pub(super) fn release(&mut self, id: Id, facility: &Expr) -> Result<()> {
        let slot = self.entity::<Facility>(facility)?;
        let owner = self.entities.facilities[slot].owner;
        if owner == Some(id) {
            self.dispossess(slot, id);
            self.choose_owner(slot);
        } else if self.is_preempted_from(id, slot) {
            self.end_interruption(slot, id);
        } else {
            let owner = owner.map(|owner| self.transactions[owner].number);
            stop!("not-the-owner", "a transaction releases {facility}, which it does not own", facility = self.describe_slot::<Facility>(slot);
                .note(owner.map_or(text!("the facility is idle"), |owner| text!("the owner is transaction {owner}", owner)))
                .hint(text!("only the transaction that passed the SEIZE may RELEASE, and only once; a SPLIT copy owns nothing")));
        }
        self.wake(Class::Facility, slot);
        Ok(())
    }

    /// Hands an unowned facility to the first that is pending, else preempted, else delayed. In a
    /// scan only the preempted get it so; the others have to ask.
    fn choose_owner(&mut self, slot: Slot) {
        let Facility { pending, interrupted, delay, unavailable, exempt, .. } =
            &mut self.entities.facilities[slot];
        if *unavailable && exempt.is_empty() {
            return;
        }
        let may_own = |id: Id| !*unavailable || exempt.contains(&self.transactions[id].number);
        let hands_over = self.scan.is_none();
        let first_pending = pending
            .iter()
            .position(|&id| may_own(id))
            .filter(|_| hands_over)
            .and_then(|at| pending.remove(at));
        if first_pending.is_none()
            && let Some(&id) = interrupted.iter().rfind(|&&id| may_own(id))
        {
            self.entities.facilities[slot].give(id, BlockNumber::NONE, self.clock);
            self.transactions[id].owned += 1;
            self.end_interruption(slot, id);
        } else if hands_over && let Some(id) = first_pending.or_else(|| delay.take(may_own)) {
            self.capture(id, slot, self.transactions[id].next);
            self.make_current(id);
        }
    }

    /// Takes a transaction off an interrupt chain. If that was its last, it is held no longer.
    fn end_interruption(&mut self, slot: Slot, id: Id) {
        let interrupted = &mut self.entities.facilities[slot].interrupted;
        if let Some(place) = interrupted.iter().rposition(|&other| other == id) {
            interrupted.remove(place);
        }
        let transaction = &mut self.transactions[id];
        transaction.extra().interruptions.retain(|&other| other != slot);
        transaction.preempted = !transaction.extra().interruptions.is_empty();
        if !transaction.preempted && transaction.place == Place::Suspended {
            let left = transaction.due;
            self.resume_after(id, left);
        }
    }

    fn evict_owner(
        &mut self,
        slot: Slot,
        owner: Id,
        eviction: &Eviction,
        residual: Option<&Expr>,
    ) -> Result<()> {
        let to = eviction.to.as_ref().map(|to| self.block(to)).transpose()?;
        if let Some(left) = self.time_left(owner) {
            self.store_if_asked(owner, residual, Number::real(left).into())?;
        }
        if eviction.fate != Fate::Continues {
            self.dispossess(slot, owner);
        }
        if eviction.fate == Fate::Waits {
            self.entities.facilities[slot].interrupted.push(owner);
            let left = self.time_left(owner);
            let transaction = &mut self.transactions[owner];
            transaction.extra().interruptions.push(slot);
            transaction.preempted = true;
            if let (Place::Future, Some(left)) = (transaction.place, left) {
                self.future.remove(transaction.due, owner);
                (transaction.place, transaction.due) = (Place::Suspended, left);
            }
        }
        if let Some(to) = to {
            self.displace(owner, to);
        }
        Ok(())
    }

    pub(super) fn make_unavailable(&mut self, funavail: &Funavail) -> Result<()> {
        let slot = self.entity::<Facility>(&funavail.facility)?;
        let facility = &mut self.entities.facilities[slot];
        if std::mem::replace(&mut facility.unavailable, true) {
            return Ok(());
        }
        facility.outage =
            facility.outage.switched(false, self.clock, facility.busy_time(self.clock));
        let interrupted: Vec<Id> = facility.interrupted.iter().rev().copied().collect();
        if let Some(owner) = facility.owner {
            self.evict_owner(slot, owner, &funavail.owner, funavail.residual.as_ref())?;
        }
        for id in interrupted {
            self.evict(slot, id, &funavail.interrupted)?;
            if funavail.interrupted.fate == Fate::Removed {
                self.end_interruption(slot, id);
            }
        }
        if funavail.waiting.fate != Fate::Waits {
            let facility = &self.entities.facilities[slot];
            let waiting: Vec<Id> =
                facility.pending.iter().copied().chain(facility.delay.iter()).collect();
            self.spend(waiting.len())?;
            waiting.into_iter().try_for_each(|id| self.evict(slot, id, &funavail.waiting))?;
        }
        if self.entities.facilities[slot].owner.is_none() {
            self.choose_owner(slot);
        }
        self.wake(Class::Facility, slot);
        Ok(())
    }

    fn evict(&mut self, slot: Slot, id: Id, eviction: &Eviction) -> Result<()> {
        if eviction.fate == Fate::Continues {
            self.entities.facilities[slot].exempt.insert(self.transactions[id].number);
        }
        if let Some(to) = &eviction.to {
            let to = self.block(to)?;
            self.displace(id, to);
        }
        Ok(())
    }

    pub(super) fn make_available(&mut self, facility: &Expr) -> Result<()> {
        let slot = self.entity::<Facility>(facility)?;
        let facility = &mut self.entities.facilities[slot];
        if std::mem::take(&mut facility.unavailable) {
            facility.outage =
                facility.outage.switched(true, self.clock, facility.busy_time(self.clock));
        }
        facility.exempt.clear();
        if facility.owner.is_none() {
            self.choose_owner(slot);
        }
        self.wake(Class::Facility, slot);
        Ok(())
    }
}
