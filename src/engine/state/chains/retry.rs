//! The transactions that wait for an entity to change.

use super::PriorityChain;
use crate::engine::state::transaction::{Id, Place, Transactions};

/// In order of arrival. A transaction leaves all its retry chains at once, by taking a new
/// ticket, so stale entries lie here until the chain is next woken or full.
#[derive(Clone, Debug, Default)]
pub struct RetryChain {
    entries: Vec<(Id, u32)>,
    /// The entries before this have been woken. They count until their transactions move.
    woken: usize,
}

impl RetryChain {
    /// Whether a change of the entity would wake nobody.
    #[inline(always)]
    pub fn is_quiet(&self) -> bool {
        self.woken == self.entries.len()
    }

    #[inline]
    pub fn push(&mut self, id: Id, transactions: &Transactions) {
        let entry = (id, transactions[id].ticket);
        if self.entries.last() == Some(&entry) {
            return;
        }
        if self.entries.len() == self.entries.capacity() {
            self.compact(transactions);
        }
        self.entries.push(entry);
    }

    fn compact(&mut self, transactions: &Transactions) {
        let is_valid = |&(id, ticket): &(Id, u32)| transactions[id].ticket == ticket;
        self.woken = self.entries[..self.woken].iter().filter(|entry| is_valid(entry)).count();
        self.entries.retain(is_valid);
        self.entries.reserve(2 * self.entries.len());
    }

    /// Puts each transaction that still waits on the current events chain, behind its peers.
    #[inline(never)]
    pub fn wake(&mut self, transactions: &mut Transactions, current: &mut PriorityChain<Id>) {
        self.wake_each(transactions, |id, transactions| {
            transactions[id].place = Place::Current;
            current.push_back(transactions[id].priority, id);
        });
    }

    #[inline(always)]
    pub fn wake_each(
        &mut self,
        transactions: &mut Transactions,
        mut wake: impl FnMut(Id, &mut Transactions),
    ) {
        for &(id, ticket) in &self.entries[self.woken..] {
            if transactions[id].ticket == ticket && transactions[id].place == Place::Retry {
                wake(id, transactions);
            }
        }
        self.woken = self.entries.len();
    }

    pub fn heap_bytes(&self) -> usize {
        self.entries.capacity() * size_of::<(Id, u32)>()
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.woken = 0;
    }

    /// Puts in the place of each member those whom `stands_for` gives.
    pub fn expand<I: Iterator<Item = Id>>(
        &mut self,
        transactions: &mut Transactions,
        mut stands_for: impl FnMut(Id, &mut Transactions) -> I,
    ) {
        let Self { entries, woken } = std::mem::take(self);
        for (index, (id, ticket)) in entries.into_iter().enumerate() {
            if transactions[id].ticket == ticket {
                let all = stands_for(id, transactions);
                self.entries.extend(all.map(|id| (id, transactions[id].ticket)));
            }
            if index < woken {
                self.woken = self.entries.len();
            }
        }
    }

    pub fn members(&self, transactions: &Transactions) -> impl Iterator<Item = Id> {
        self.entries
            .iter()
            .filter(|&&(id, ticket)| transactions[id].ticket == ticket)
            .map(|it| it.0)
    }
}
