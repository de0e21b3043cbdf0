//! GPSS/H's scheduler, in which a refused transaction keeps its place on the current events chain.
//!
//! The order is descending priority, then the order of joining that chain. A scan tries each in
//! turn; it begins again when the clock moves, when a facility, storage or switch has changed, and
//! when a transaction has joined the chain.
//!
//! Walking past every waiter would make long queues quadratic. So waiters lie on the same delay and
//! retry chains as in GPSS World, and keep only their rank; the scan picks up those that may now
//! get in. It is the same as if all had been tried.

mod cohorts;

use std::cmp::Reverse;

use crate::engine::Simulation;
use crate::engine::blocks::Attempt;
use crate::engine::state::chains::{PriorityChain, RetryChain};
use crate::engine::state::entities::Entities;
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place, Transactions};
use crate::language::{Class, Sna};
use crate::program::{Action, BlockNumber, Check, Expr, Program};
use cohorts::Cohorts;

/// The least is at the front.
type Rank = (Reverse<i32>, u64);

#[derive(Clone, Debug, Default)]
pub struct Scan {
    /// By a transaction's place in the slab, how many had joined the chain before it.
    turns: Vec<u64>,
    joined: u64,
    /// How far the scan has come, if it has begun.
    cursor: Option<Rank>,
    must_restart: bool,
    /// The transaction that is in the middle of its move.
    pub mover: Option<Id>,
    /// Those that the scan has passed, and that the next one is to try.
    passed: RetryChain,
    /// The facilities and storages that have changed, until they admit no more waiters.
    opened: Vec<Place>,
    cohorts: Cohorts,
    has_preempt: bool,
    /// The transaction that met an error stop, and the block if that has counted it.
    failed: Option<(Id, Option<BlockNumber>)>,
}

impl Scan {
    /// Whichever of the two the scan comes to first.
    #[inline]
    fn earlier(
        &self,
        one: Option<Id>,
        other: Option<Id>,
        transactions: &Transactions,
    ) -> Option<Id> {
        match one.zip(other) {
            Some((a, b)) if self.rank(b, transactions) < self.rank(a, transactions) => other,
            _ => one.or(other),
        }
    }

    pub fn new(program: &Program) -> Self {
        let has_preempt = program.blocks.iter().any(|it| matches!(it.action, Action::Preempt(_)));
        Self { has_preempt, ..Self::default() }
    }

    /// Ranks a transaction behind all its peers.
    #[inline(always)]
    pub fn admit(&mut self, id: Id) {
        *id.of(&mut self.turns) = self.joined;
        self.joined += 1;
        self.restart();
    }

    #[inline(always)]
    pub fn restart(&mut self) {
        self.must_restart = true;
    }

    #[inline(always)]
    fn turn(&self, id: Id) -> u64 {
        self.turns.get(id.0 as usize).copied().unwrap_or_default()
    }

    #[inline(always)]
    fn rank(&self, id: Id, transactions: &Transactions) -> Rank {
        (Reverse(transactions[id].priority), self.turn(id))
    }

    /// Puts a transaction back on the current events chain, in the place that it had.
    pub fn restore(
        &self,
        id: Id,
        transactions: &mut Transactions,
        current: &mut PriorityChain<Id>,
    ) {
        let transaction = &mut transactions[id];
        transaction.place = Place::Current;
        current.push_back(transaction.priority, id);
        current.sort_last(transaction.priority, |other| self.turn(other));
    }

    /// Makes the next scan try a transaction that waits at a test.
    pub fn defer(&mut self, id: Id, transactions: &Transactions) {
        self.passed.push(id, transactions);
    }

    /// Those whom this scan has already passed miss the change until the next.
    #[inline(never)]
    pub fn wake(
        &mut self,
        chain: &mut RetryChain,
        transactions: &mut Transactions,
        current: &mut PriorityChain<Id>,
    ) {
        chain.wake_each(transactions, |id, transactions| {
            if !self.cohorts.open_for(id) {
                self.retry(id, transactions, current);
            }
        });
    }

    fn retry(&mut self, id: Id, transactions: &mut Transactions, current: &mut PriorityChain<Id>) {
        match Some(self.rank(id, transactions)) < self.cursor {
            true => self.defer(id, transactions),
            false => self.restore(id, transactions, current),
        }
    }

    /// A facility, storage or switch has changed.
    #[inline(always)]
    pub fn note_change(&mut self, entities: &Entities, class: Class, slot: Slot) {
        self.restart();
        let place = match class {
            Class::Facility => {
                let facility = &entities.facilities[slot];
                let has_waiters = !facility.delay.is_empty() || !facility.pending.is_empty();
                if facility.owner.is_some() && !self.has_preempt {
                    self.opened.pop_if(|last| *last == Place::Facility(slot));
                    return;
                }
                has_waiters.then_some(Place::Facility(slot))
            }
            Class::Storage => {
                (!entities.storages[slot].delay.is_empty()).then_some(Place::Storage(slot))
            }
            _ => None,
        };
        // One that is listed twice is only looked at twice.
        let opened = &mut self.opened;
        if let Some(place) = place
            && !opened.iter().rev().take(8).any(|&it| it == place)
        {
            opened.push(place);
        }
    }

    /// Whether anyone who is not on the current events chain may have to be tried.
    #[inline(always)]
    fn has_waiters_to_try(&self) -> bool {
        !self.opened.is_empty() || !self.passed.is_quiet() || self.cohorts.any_listed()
    }

    /// Begins a scan with the first whom the clock has brought, unless a waiter may rank before it.
    #[inline(always)]
    pub fn begin_with(&mut self, id: Id, transactions: &Transactions) -> bool {
        let is_first = !self.has_waiters_to_try();
        if is_first {
            (self.mover, self.cursor) = (Some(id), Some(self.rank(id, transactions)));
            self.must_restart = false;
        }
        is_first
    }
}

impl Simulation {
    /// Takes the next transaction to try at this instant off its chain, and makes it active.
    #[inline(always)]
    pub(super) fn scan_on(&mut self) -> Option<Id> {
        self.scan.mover = match self.current.is_empty() && !self.scan.has_waiters_to_try() {
            true => None,
            false => self.next_in_rank(),
        };
        self.active = self.scan.mover;
        self.active
    }

    #[inline(never)]
    fn next_in_rank(&mut self) -> Option<Id> {
        let scan = &mut self.scan;
        if let Some(paused) = scan.mover.and_then(|mover| self.current.take(|it| it == mover)) {
            return Some(paused);
        }
        if std::mem::take(&mut scan.must_restart) {
            scan.cursor = None;
            if !scan.passed.is_quiet() || scan.cohorts.any_listed() {
                self.try_passed_again();
            }
        }
        let (mut first, mut index) = (self.current.front(), 0);
        while let Some(&place) = self.scan.opened.get(index) {
            match self.first_admitted(place) {
                None => _ = self.scan.opened.swap_remove(index),
                waiter => {
                    first = self.scan.earlier(first, waiter, &self.transactions);
                    index += 1;
                }
            }
        }
        if self.scan.cohorts.any_listed() {
            let member = self.scan.cohorts.first_to_try(self.scan.cursor, self.entry_count);
            first = self.scan.earlier(first, member, &self.transactions);
        }
        let id = first?;
        let rank = self.scan.rank(id, &self.transactions);
        match self.transactions[id].place {
            Place::Current => _ = self.current.pop_front(),
            Place::Retry => _ = self.scan.cohorts.remove(id, rank),
            Place::Facility(slot) if self.entities.facilities[slot].delay.front() == Some(id) => {
                self.entities.facilities[slot].delay.pop_front();
            }
            Place::Storage(slot) => _ = self.entities.storages[slot].next_fit(),
            _ => self.withdraw(id),
        }
        self.transactions[id].place = Place::Current;
        self.scan.cursor = Some(rank);
        Some(id)
    }

    #[inline(never)]
    fn try_passed_again(&mut self) {
        let mut passed = std::mem::take(&mut self.scan.passed);
        self.scan.wake(&mut passed, &mut self.transactions, &mut self.current);
        passed.clear();
        self.scan.passed = passed;
        self.scan.cohorts.open_listed();
    }

    /// The first waiter that a facility or storage would let in now.
    #[inline(always)]
    fn first_admitted(&mut self, place: Place) -> Option<Id> {
        let slot = match place {
            Place::Facility(slot) => slot,
            Place::Storage(slot) => return self.entities.storages[slot].first_fit(),
            _ => return None,
        };
        let facility = &self.entities.facilities[slot];
        match (facility.owner, facility.unavailable || !facility.pending.is_empty()) {
            (None, false) => facility.delay.front(),
            (Some(_), _) if !self.scan.has_preempt => None,
            _ => self.first_claimant(slot),
        }
    }

    #[inline(never)]
    fn first_claimant(&self, slot: Slot) -> Option<Id> {
        let scan = &self.scan;
        let (facility, transactions) = (&self.entities.facilities[slot], &self.transactions);
        if facility.unavailable && facility.exempt.is_empty() {
            return None;
        }
        let may_own =
            |id: &Id| !facility.unavailable || facility.exempt.contains(&transactions[*id].number);
        let pending = facility.pending.iter().copied().find(may_own);
        let (delayed, pending) = match facility.owner {
            None => (facility.delay.iter().find(may_own), pending),
            Some(owner) if scan.has_preempt => {
                let preempts = |id: &Id| {
                    let block = &self.program[transactions[*id].next];
                    matches!(block.action, Action::Preempt(_)) && may_own(id)
                };
                let outranks = |id: &Id| transactions[*id].priority > transactions[owner].priority;
                let is_seized = facility.seizer == transactions[owner].number;
                (
                    facility.delay.iter().take_while(outranks).find(preempts),
                    pending.filter(|_| is_seized),
                )
            }
            Some(_) => return None,
        };
        scan.earlier(delayed, pending, transactions)
    }

    /// Ranks the transactions that the clock has brought, of which `first` is already off the chain.
    #[inline(always)]
    pub(super) fn rank_arrivals(&mut self, first: Id) {
        self.scan.admit(first);
        if !self.current.is_empty() {
            self.current.iter().for_each(|id| self.scan.admit(id));
        }
    }

    /// After a change of priority, which may let a waiter preempt the transaction.
    pub(in crate::engine) fn rank_anew(&mut self, id: Id) {
        if !self.policies.scans() {
            return;
        }
        self.scan.admit(id);
        if self.scan.has_preempt && self.transactions[id].owned > 0 {
            for slot in self.entities.facilities.slots() {
                if self.entities.facilities[slot].owner == Some(id) {
                    self.scan.note_change(&self.entities, Class::Facility, slot);
                }
            }
        }
    }

    /// Remembers the attempt that has met an error stop.
    #[cold]
    pub(super) fn note_failure(&mut self, Attempt { id, block }: Attempt) {
        let transaction = &self.transactions[id];
        let is_counted = transaction.current == block && transaction.next != block;
        self.scan.failed = Some((id, is_counted.then_some(block)));
    }

    /// A transaction has come to rest. On a delay chain it keeps its rank.
    #[inline(always)]
    pub(super) fn end_move(&mut self, id: Id) {
        let scan = &mut self.scan;
        scan.mover = None;
        let priority = self.transactions[id].priority;
        match self.transactions[id].place {
            Place::Storage(slot) => {
                let storage = &mut self.entities.storages[slot];
                if storage.delay.sort_last(priority, |it| scan.turn(it.0)) {
                    storage.too_large.clear();
                }
            }
            Place::Facility(slot) => {
                let facility = &mut self.entities.facilities[slot];
                if facility.pending.pop_back_if(|last| *last == id).is_some() {
                    let rank = |id| scan.rank(id, &self.transactions);
                    let place = facility.pending.partition_point(|&other| rank(other) < rank(id));
                    facility.pending.insert(place, id);
                } else {
                    facility.delay.sort_last(priority, |other| scan.turn(other));
                }
            }
            _ => {}
        }
    }

    /// For the statistics that follow an error stop: the block at fault has not been entered, and
    /// its transaction is nowhere. Returns whether a transaction met the error.
    pub(in crate::engine) fn undo_failed_entry(&mut self) -> bool {
        let Some((id, block)) = self.scan.failed.take() else {
            return false;
        };
        block.into_iter().for_each(|block| self.blocks[block].entries -= 1);
        self.transactions[id].current = BlockNumber::NONE;
        true
    }
}

/// Whether a check can come out otherwise only after an entity in it has changed. Any other has to
/// be tried in every scan.
pub fn waits_for_entities(check: &Check) -> bool {
    match check {
        Check::Test(_, left, right) => is_steady(left) && is_steady(right),
        Check::Gate(condition, entity) => condition.sna != Sna::Mb && is_steady(entity),
    }
}

fn is_steady(expr: &Expr) -> bool {
    use Sna::*;
    match expr.source() {
        Expr::Number(_) | Expr::Name(_) | Expr::Entity(..) => true,
        Expr::Sna(
            P | X | Q | S | R | F | Fi | Fv | Fs | Se | Sf | Sv | Ch | Ls | Gn | Gt,
            inner,
        )
        | Expr::Typed(_, inner)
        | Expr::Unary(_, inner) => is_steady(inner),
        Expr::Binary(_, sides) | Expr::Ratio(sides) => sides.iter().all(is_steady),
        Expr::Element(element) => {
            element.key().is_some_and(is_steady) && element.indices.iter().all(is_steady)
        }
        _ => false,
    }
}
