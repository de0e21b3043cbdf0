//! The part of a simulation on which the rules of the everyday blocks work.
//!
//! Those rules take the values of their operands, and touch no transaction but the active one, which
//! is thus found once for a whole move. What concerns others they leave as a [`Sequel`].

use super::{Attempt, Outcome};
use crate::engine::scheduler::retries::Watch;
use crate::engine::scheduler::scan::Scan;
use crate::engine::scheduler::watchdog::Watchdog;
use crate::engine::state::chains::FutureChain;
use crate::engine::state::entities::Entities;
use crate::engine::state::times::Times;
use crate::engine::state::transaction::{Id, Transaction};
use crate::engine::{BlockState, Simulation};
use crate::language::{Class, Quirks};
use crate::program::{BlockNumber, Slot};

pub struct Active<'s> {
    pub id: Id,
    pub me: &'s mut Transaction,
    pub clock: f64,
    pub entities: &'s mut Entities,
    pub future: &'s mut FutureChain,
    pub watchdog: &'s mut Watchdog,
    pub entry_count: &'s mut u64,
    pub times: &'s mut Option<Box<Times>>,
    pub quirks: &'s Quirks,
    pub scan: &'s mut Scan,
    pub scans: bool,
    pub is_probing: bool,
}

/// What is left to do after a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sequel {
    None,
    /// The transaction did not enter. Unless it was probing, it is on a delay chain.
    Refused,
    /// Those who wait for this entity to change are to be told.
    Changed(Class, Slot),
    /// As `Changed`, after a wait that QTABLEs are to record.
    Departed {
        queue: Slot,
        wait: f64,
        units: u32,
    },
    /// As `Changed`, and there are transactions that want it.
    FacilityFreed(Slot),
    StorageFreed(Slot),
}

impl Active<'_> {
    /// Counts the transaction into a block, and aims it at the following one.
    #[inline(always)]
    pub fn enter(&mut self, state: &mut BlockState, block: BlockNumber) {
        state.entries += 1;
        (self.me.current, self.me.next) = (block, block.next());
    }

    /// `is_awaited` tells that the entity's retry chain has anyone to wake.
    #[inline(always)]
    pub(super) fn changed(&mut self, is_awaited: bool, class: Class, slot: Slot) -> Sequel {
        if self.scans && matches!(class, Class::Facility | Class::Storage) {
            self.scan.note_change(self.entities, class, slot);
        }
        if is_awaited { Sequel::Changed(class, slot) } else { Sequel::None }
    }
}

impl Simulation {
    #[inline(always)]
    pub(super) fn activate(&mut self, id: Id) -> Active<'_> {
        let (scans, is_probing) = (self.policies.scans(), self.state.is_probing);
        Active { is_probing, ..self.activate_under(scans, id).0 }
    }

    /// For a caller that knows the scheduler, and does not probe. Also lends the blocks.
    #[inline(always)]
    pub(super) fn activate_under(
        &mut self,
        scans: bool,
        id: Id,
    ) -> (Active<'_>, &mut [BlockState]) {
        let active = Active {
            id,
            me: &mut self.transactions[id],
            clock: self.clock,
            entities: &mut self.entities,
            future: &mut self.future,
            watchdog: &mut self.watchdog,
            entry_count: &mut self.entry_count,
            times: &mut self.times,
            quirks: &self.policies.quirks,
            scan: &mut self.scan,
            scans,
            is_probing: false,
        };
        (active, self.blocks.items_mut())
    }

    #[inline(always)]
    pub(super) fn follow(&mut self, sequel: Sequel) {
        match sequel {
            Sequel::None | Sequel::Refused => {}
            Sequel::Changed(class, slot) => self.wake_waiters(Watch::Entity(class, slot)),
            Sequel::Departed { queue, wait, units } => self.record_wait(queue, wait, units),
            Sequel::FacilityFreed(slot) => {
                self.choose_owner(slot);
                self.wake(Class::Facility, slot);
            }
            Sequel::StorageFreed(slot) => self.offer_storage(slot),
        }
    }

    /// Ends the attempt at a block that may refuse. `watch` is the entity that it asks.
    #[inline(always)]
    pub(super) fn conclude(&mut self, attempt: Attempt, sequel: Sequel, watch: Watch) -> Outcome {
        if sequel == Sequel::Refused {
            self.watched.extend(self.state.is_probing.then_some(watch));
            return Outcome::REFUSED;
        }
        let next = self.enter(attempt.id, attempt.block);
        if sequel != Sequel::None {
            self.follow_out_of_line(sequel);
        }
        Outcome::moves(next)
    }

    /// Lets a waiter into the block whose entity it has been handed.
    #[inline(always)]
    pub(super) fn admit(&mut self, id: Id, block: BlockNumber) {
        self.enter(id, block);
        self.note_passive_entry(id);
        self.make_current(id);
    }

    #[inline(never)]
    pub(super) fn follow_out_of_line(&mut self, sequel: Sequel) {
        self.follow(sequel);
    }
}
