//! GPSS/H's scheduler, in which a refused transaction keeps its place on the current events chain.
//!
//! The order is descending priority, then the order of joining that chain. A scan tries each in
//! turn; it begins again when the clock moves, when a facility, storage or switch has changed, and
//! when a transaction has joined the chain.
//!
//! Walking past every waiter would make long queues quadratic. So waiters lie on the same delay and
//! retry chains as in GPSS World, and keep only their rank; the scan picks up those that may now
//! get in. It is the same as if all had been tried.

use std::cmp::Reverse;

use crate::engine::Simulation;
use crate::engine::blocks::Outcome;
use crate::engine::state::chains::{PriorityChain, RetryChain};
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place, Transactions};
use crate::engine::stop::Result;
use crate::language::{Class, Sna};
use crate::program::{Action, BlockNumber, Check, Expr, Program};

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
    #[inline(never)]
    pub fn admit(&mut self, id: Id) {
        self.turns.resize(self.turns.len().max(id.0 as usize + 1), 0);
        self.turns[id.0 as usize] = self.joined;
        self.joined += 1;
        self.restart();
    }

    pub fn restart(&mut self) {
        self.must_restart = true;
    }

    fn turn(&self, id: Id) -> u64 {
        self.turns.get(id.0 as usize).copied().unwrap_or_default()
    }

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
            match Some(self.rank(id, transactions)) < self.cursor {
                true => self.defer(id, transactions),
                false => self.restore(id, transactions, current),
            }
        });
    }

    #[inline(never)]
    pub fn note_change(&mut self, class: Class, slot: Slot) {
        let place = match class {
            Class::Facility => Some(Place::Facility(slot)),
            Class::Storage => Some(Place::Storage(slot)),
            _ => None,
        };
        // One that is listed twice is only looked at twice.
        self.opened
            .extend(place.filter(|place| !self.opened.iter().rev().take(8).any(|it| it == place)));
        self.restart();
    }
}

impl Simulation {
    /// Takes the next transaction to try at this instant off its chain, and makes it active.
    pub(in crate::engine) fn scan_on(&mut self) -> Option<Id> {
        let mut scan = self.scan.take()?;
        let paused = scan.mover.and_then(|mover| self.current.take(|other| other == mover));
        scan.mover = paused.or_else(|| self.next_in_rank(&mut scan));
        self.active = scan.mover;
        self.scan = Some(scan);
        self.active
    }

    fn next_in_rank(&mut self, scan: &mut Scan) -> Option<Id> {
        if std::mem::take(&mut scan.must_restart) {
            let mut passed = std::mem::take(&mut scan.passed);
            scan.cursor = None;
            scan.wake(&mut passed, &mut self.transactions, &mut self.current);
            passed.clear();
            scan.passed = passed;
        }
        let mut first = self.current.front();
        let mut opened = std::mem::take(&mut scan.opened);
        opened.retain(|&place| {
            let waiter = self.first_admitted(place, scan);
            first = scan.earlier(first, waiter, &self.transactions);
            waiter.is_some()
        });
        scan.opened = opened;
        let id = first?;
        match self.transactions[id].place {
            Place::Current => _ = self.current.pop_front(),
            _ => self.withdraw(id),
        }
        self.transactions[id].place = Place::Current;
        scan.cursor = Some(scan.rank(id, &self.transactions));
        Some(id)
    }

    /// The first waiter that a facility or storage would let in now.
    #[inline]
    fn first_admitted(&mut self, place: Place, scan: &Scan) -> Option<Id> {
        let slot = match place {
            Place::Facility(slot) => slot,
            Place::Storage(slot) => return self.entities.storages[slot].first_fit(),
            _ => return None,
        };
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
    pub(in crate::engine) fn rank_arrivals(&mut self, first: Id) {
        if let Some(scan) = &mut self.scan {
            std::iter::once(first).chain(self.current.iter()).for_each(|id| scan.admit(id));
        }
    }

    /// After a change of priority, which may let a waiter preempt the transaction.
    pub(in crate::engine) fn rank_anew(&mut self, id: Id) {
        let Some(scan) = &mut self.scan else { return };
        scan.admit(id);
        if scan.has_preempt && self.transactions[id].owned > 0 {
            let facilities = self.entities.facilities.iter();
            for (slot, _) in facilities.filter(|(_, it)| it.owner == Some(id)) {
                scan.note_change(Class::Facility, slot);
            }
        }
    }

    /// An attempt, and what follows from it when transactions are scanned.
    pub(in crate::engine) fn attempt_in_scan(
        &mut self,
        program: &Program,
        id: Id,
    ) -> Result<Outcome> {
        let (from, block) = (self.transactions[id].current, self.transactions[id].next);
        let entries = self.blocks[block].entries;
        self.attempted = block;
        let result = match self.blocks[from].owes_successor {
            true => self.leave_generate(program, id),
            false => self.attempt(program, id),
        };
        let Some(scan) = &mut self.scan else { return result };
        match result {
            Ok(Outcome::Moves) => return result,
            Ok(_) => scan.mover = None,
            Err(_) => {
                let is_counted = self.blocks[block].entries > entries;
                scan.failed = Some((id, is_counted.then_some(block)));
                return result;
            }
        }
        let priority = self.transactions[id].priority;
        match self.transactions[id].place {
            Place::Storage(slot) => {
                self.entities.storages[slot].delay.sort_last(priority, |it| scan.turn(it.0))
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
        result
    }

    /// For the statistics that follow an error stop: the block at fault has not been entered, and
    /// its transaction is nowhere. Returns whether a transaction met the error.
    pub(in crate::engine) fn undo_failed_entry(&mut self) -> bool {
        let Some((id, block)) = self.scan.as_mut().and_then(|scan| scan.failed.take()) else {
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
    match expr {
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
