//! Waiters who are refused together, where a freed entity is handed over.
//!
//! A change puts all its waiters on the current events chain, and each would try its test again.
//! When one is refused, so would be those right behind it who test the same thing, and they would
//! join the same retry chains in the same order. So they become a *cohort*, for which its last
//! member stands on every chain. Waking it or refusing it takes constant time; the first member
//! leaves it to try the test. No order, draw or count differs from trying each.

use super::conditions::Shared;
use super::retries::Cause;
use crate::engine::Simulation;
use crate::engine::state::chains::{PriorityChain, RetryChain};
use crate::engine::state::transaction::{Id, Place};

/// Each cohort is a ring, in which the last member leads to the first.
#[derive(Clone, Debug, Default)]
pub struct Cohorts {
    /// By a transaction's place in the slab, the next in its ring. Empty while there is no ring.
    next: Vec<Option<Id>>,
}

impl Cohorts {
    /// For a transaction that is on a chain.
    #[inline(always)]
    pub fn is_last_of_several(&self, id: Id) -> bool {
        self.after(id).is_some()
    }

    #[inline(always)]
    fn after(&self, id: Id) -> Option<Id> {
        self.next.get(id.0 as usize).copied().flatten()
    }

    /// Those for whom a transaction on a chain stands, in order. It is the last of them.
    pub fn members(&self, last: Id) -> impl Iterator<Item = Id> {
        let first = self.after(last).unwrap_or(last);
        std::iter::successors(Some(first), move |&id| self.after(id).filter(|_| id != last))
    }

    /// Puts one cohort, or lone transaction, behind another.
    fn join(&mut self, ahead: Id, behind: Id) {
        let [first, middle] = [ahead, behind].map(|last| self.after(last).unwrap_or(last));
        *ahead.of(&mut self.next) = Some(middle);
        *behind.of(&mut self.next) = Some(first);
    }

    fn take_first(&mut self, last: Id) -> Id {
        let first = self.after(last).unwrap_or(last);
        let second = first.of(&mut self.next).take();
        *last.of(&mut self.next) = second.filter(|&it| it != last);
        first
    }
}

impl Simulation {
    /// The last has been taken off the current events chain, and goes back with the rest.
    #[inline(never)]
    pub(super) fn take_first_of_cohort(&mut self, last: Id) -> Id {
        let first = self.cohorts.take_first(last);
        self.put_back(last);
        self.transactions[first].place = Place::Current;
        first
    }

    /// Refuses, after `refused`, those at the head of the current events chain who test the same.
    pub(super) fn refuse_followers(&mut self, refused: Id, condition: Shared) {
        let (mut last, priority) = (refused, self.transactions[refused].priority);
        while let Some(id) = self.current.front()
            && self.transactions[id].priority == priority
            && self.shared_condition(id) == Some(condition)
        {
            self.current.pop_front();
            self.transactions[last].leave_retry_chains();
            self.cohorts.join(last, id);
            let follower = &mut self.transactions[id];
            (follower.place, follower.delayed, follower.due) = (Place::Retry, true, self.clock);
            last = id;
        }
        if last != refused {
            self.transactions[last].leave_retry_chains();
            self.join_retry_chains(last);
        }
    }

    /// The current events chain, in order.
    pub(in crate::engine) fn current_events(&self) -> impl Iterator<Item = Id> {
        self.current.iter().flat_map(|id| self.cohorts.members(id))
    }

    /// All who are on a retry chain.
    pub(in crate::engine) fn waiters(&self, chain: &RetryChain) -> impl Iterator<Item = Id> {
        chain.members(&self.transactions).flat_map(|id| self.cohorts.members(id))
    }

    pub(in crate::engine) fn is_on(&self, chain: &RetryChain, id: Id) -> bool {
        self.waiters(chain).any(|waiter| waiter == id)
    }

    /// To be called before anything is done to a transaction that may be waiting at a test.
    #[inline]
    pub(in crate::engine) fn leave_cohort(&mut self, id: Id) {
        if self.cohorts.after(id).is_some() {
            self.dissolve_cohorts();
        }
        self.scan.leave_cohort(id, &mut self.transactions, &mut self.current);
    }

    /// Puts each member on the chains in its own right.
    pub(in crate::engine) fn dissolve_cohorts(&mut self) {
        self.dissolve_ranked_cohorts();
        let cohorts = std::mem::take(&mut self.cohorts);
        if cohorts.next.is_empty() {
            return;
        }
        let transactions = &mut self.transactions;
        let mut expand = |chain: &mut RetryChain| {
            chain.expand(transactions, |last, transactions| {
                let (place, due) = (transactions[last].place, transactions[last].due);
                for id in cohorts.members(last) {
                    (transactions[id].place, transactions[id].due) = (place, due);
                }
                cohorts.members(last)
            })
        };
        self.entities.for_each_retry_chain(&mut expand);
        self.blocks.items_mut().iter_mut().for_each(|block| expand(&mut block.retry));
        Cause::ALL.into_iter().for_each(|cause| expand(self.retries.chain_mut(cause)));
        let mut current = PriorityChain::default();
        for (priority, peers) in self.current.levels() {
            let all = peers.iter().flat_map(|&last| cohorts.members(last));
            all.for_each(|id| current.push_back(priority, id));
        }
        self.current = current;
    }
}
