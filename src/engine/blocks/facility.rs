//! SEIZE, PREEMPT, RELEASE, FUNAVAIL and FAVAIL.

use super::active::{Active, Sequel};
use super::{Attempt, Outcome};
use crate::diagnostic::Diagnostic;
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::entities::Facility;
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place, Transaction};
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop};
use crate::language::Class;
use crate::program::{BlockNumber, Eviction, Expr, Fate, Funavail, Number, Preempt};
use crate::text::text;

impl Active<'_> {
    /// SEIZE. Gives `None`, and changes nothing, if the transaction has a claim on it already.
    #[inline(always)]
    pub(super) fn seize(&mut self, slot: Slot, block: BlockNumber) -> Option<Sequel> {
        if self.has_claim(slot) {
            return None;
        }
        let facility = &self.entities.facilities[slot];
        if facility.owner.is_some() || is_closed(facility, self.me, self.scans) {
            return Some(self.wait_for_facility(slot, false));
        }
        let is_awaited = !facility.retry.is_quiet();
        if self.quirks.preempts_only_seizer {
            self.entities.facilities[slot].seizer = self.me.number;
        }
        self.capture(slot, block);
        Some(self.changed(is_awaited, Class::Facility, slot))
    }

    /// An owner that only probes is refused like any other.
    #[inline(always)]
    fn has_claim(&self, slot: Slot) -> bool {
        (self.entities.facilities[slot].owner == Some(self.id) && !self.is_probing)
            || (self.me.preempted && is_preempted_from(self.me, slot))
    }

    #[inline(always)]
    fn wait_for_facility(&mut self, slot: Slot, is_pending: bool) -> Sequel {
        let facility = &mut self.entities.facilities[slot];
        self.me.delayed = true;
        if !self.is_probing {
            (self.me.place, self.me.due) = (Place::Facility(slot), self.clock);
            match is_pending {
                true => facility.pending.push_back(self.id),
                false => facility.delay.push_back(self.me.priority, self.id),
            }
        }
        Sequel::Refused
    }

    /// Takes an unowned facility, at a SEIZE or PREEMPT.
    #[inline(always)]
    fn capture(&mut self, slot: Slot, block: BlockNumber) {
        let facility = &mut self.entities.facilities[slot];
        facility.entries += 1;
        facility.give(self.id, block, self.clock);
        self.me.owned += 1;
    }

    /// RELEASE. Gives `None`, and changes nothing, unless the transaction is the owner.
    #[inline(always)]
    pub(super) fn release(&mut self, slot: Slot) -> Option<Sequel> {
        (self.entities.facilities[slot].owner == Some(self.id)).then_some(())?;
        let facility = self.dispossess(slot);
        let (is_awaited, is_owed) = (!facility.retry.is_quiet(), !facility.interrupted.is_empty());
        // In a scan only the preempted are handed it.
        let is_wanted = facility.is_wanted();
        Some(match is_wanted && (is_owed || !self.scans) {
            true => Sequel::FacilityFreed(slot),
            false => self.changed(is_awaited, Class::Facility, slot),
        })
    }

    #[inline(always)]
    fn dispossess(&mut self, slot: Slot) -> &Facility {
        let facility = &mut self.entities.facilities[slot];
        if self.quirks.compensates_busy_time {
            facility.rounding = facility.rounding_at(self.clock);
        }
        facility.take_back(self.clock);
        self.me.owned -= 1;
        facility
    }
}

/// Those whom FUNAVAIL lets continue are handed the facility, or in a scan come and ask again.
#[inline(always)]
fn is_closed(facility: &Facility, transaction: &Transaction, scans: bool) -> bool {
    facility.unavailable && !(scans && facility.exempt.contains(&transaction.number))
}

#[cold]
fn is_preempted_from(transaction: &Transaction, slot: Slot) -> bool {
    transaction.extra.as_ref().is_some_and(|extra| extra.interruptions.contains(&slot))
}

impl Simulation {
    #[inline(never)]
    pub(super) fn seize(&mut self, attempt: Attempt, facility: &Expr) -> Result<Outcome> {
        let slot = self.entity::<Facility>(facility)?;
        let sequel = self.activate(attempt.id).seize(slot, attempt.block);
        let sequel = sequel.ok_or_else(|| self.already_claimed(attempt.id, slot))?;
        Ok(self.conclude(attempt, sequel, Watch::Entity(Class::Facility, slot)))
    }

    #[inline(never)]
    pub(super) fn preempt(&mut self, attempt: Attempt, preempt: &Preempt) -> Result<Outcome> {
        let (id, slot) = (attempt.id, self.entity::<Facility>(&preempt.facility)?);
        if self.activate(id).has_claim(slot) {
            return Err(self.already_claimed(id, slot));
        }
        let (facility, scans) = (&self.entities.facilities[slot], self.policies.scans());
        let priority = |id: Id| self.transactions[id].priority;
        let is_preempted = |owner: Id| match self.policies.quirks.preempts_only_seizer {
            true => facility.seizer != self.transactions[owner].number,
            false => !facility.interrupted.is_empty(),
        };
        let waits_as_pending = match facility.owner {
            _ if is_closed(facility, &self.transactions[id], scans) => {
                Some(scans && !preempt.by_priority)
            }
            Some(owner) if preempt.by_priority && priority(id) <= priority(owner) => Some(false),
            Some(owner) if !preempt.by_priority && is_preempted(owner) => Some(true),
            Some(owner) => {
                self.evict_owner(slot, owner, &preempt.owner, preempt.residual.as_ref())?;
                None
            }
            None => None,
        };
        let mut active = self.activate(id);
        let sequel = if let Some(is_pending) = waits_as_pending {
            active.wait_for_facility(slot, is_pending)
        } else {
            let seizer = &mut active.entities.facilities[slot].seizer;
            if *seizer == active.me.number {
                *seizer = 0;
            }
            active.capture(slot, attempt.block);
            active.changed(true, Class::Facility, slot)
        };
        Ok(self.conclude(attempt, sequel, Watch::Entity(Class::Facility, slot)))
    }

    #[cold]
    fn already_claimed(&self, id: Id, slot: Slot) -> Box<Stop> {
        let facility = self.describe_slot::<Facility>(slot);
        let message = match self.entities.facilities[slot].owner == Some(id) {
            true => text!("a transaction asks for {facility}, which it already owns", facility),
            false => {
                text!(
                    "a transaction asks for {facility}, which it has been preempted from",
                    facility
                )
            }
        };
        Stop::fault(|| {
            Diagnostic::error("already-claimed", message).hint(text!("RELEASE it first"))
        })
    }

    pub(super) fn release(&mut self, id: Id, facility: &Expr) -> Result<()> {
        let slot = self.entity::<Facility>(facility)?;
        if let Some(sequel) = self.activate(id).release(slot) {
            self.follow_out_of_line(sequel);
            return Ok(());
        }
        if !is_preempted_from(&self.transactions[id], slot) {
            let owner = self.entities.facilities[slot].owner;
            let owner = owner.map(|owner| self.transactions[owner].number);
            stop!("not-the-owner", "a transaction releases {facility}, which it does not own", facility = self.describe_slot::<Facility>(slot);
                .note(owner.map_or(text!("the facility is idle"), |owner| text!("the owner is transaction {owner}", owner)))
                .hint(text!("only the transaction that passed the SEIZE may RELEASE, and only once; a SPLIT copy owns nothing")));
        }
        self.end_interruption(slot, id);
        self.wake(Class::Facility, slot);
        Ok(())
    }

    /// Hands an unowned facility to the first that is pending, else preempted, else delayed. In a
    /// scan only the preempted get it so; the others have to ask.
    #[inline(always)]
    pub(super) fn choose_owner(&mut self, slot: Slot) {
        let facility = &mut self.entities.facilities[slot];
        let is_contested = !facility.pending.is_empty() || !facility.interrupted.is_empty();
        let successor = if is_contested || facility.unavailable {
            self.settle_claims(slot)
        } else if self.policies.scans() {
            None
        } else {
            facility.delay.pop_front()
        };
        if let Some(id) = successor {
            let mut successor = self.activate(id);
            let block = successor.me.next;
            successor.capture(slot, block);
            self.admit(id, block);
        }
    }

    /// Gives the facility back to one that was preempted, or takes the next owner off its chain.
    #[inline(never)]
    fn settle_claims(&mut self, slot: Slot) -> Option<Id> {
        let Facility { pending, interrupted, delay, unavailable, exempt, .. } =
            &mut self.entities.facilities[slot];
        if *unavailable && exempt.is_empty() {
            return None;
        }
        let may_own = |id: Id| !*unavailable || exempt.contains(&self.transactions[id].number);
        let hands_over = !self.policies.scans();
        if hands_over && let Some(at) = pending.iter().position(|&id| may_own(id)) {
            return pending.remove(at);
        }
        let Some(&id) = interrupted.iter().rfind(|&&id| may_own(id)) else {
            return hands_over.then(|| delay.take(may_own)).flatten();
        };
        self.entities.facilities[slot].give(id, BlockNumber::NONE, self.clock);
        self.transactions[id].owned += 1;
        self.end_interruption(slot, id);
        None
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
        self.leave_cohort(owner);
        if let Some(left) = self.time_left(owner) {
            self.store_if_asked(owner, residual, Number::real(left).into())?;
        }
        if eviction.fate != Fate::Continues {
            self.activate(owner).dispossess(slot);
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
