//! Waiters whom a scan passes over together.
//!
//! Those who test the same thing are kept in order of rank. Once one is refused, the others are
//! not tried until the answer may have changed; then the scan takes the first that it comes to.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::{Rank, Scan, waits_for_entities};
use crate::engine::Simulation;
use crate::engine::scheduler::conditions::{Condition, Shared};
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::chains::PriorityChain;
use crate::engine::state::transaction::{Id, Transactions};
use crate::language::Class;

/// Fewer waiters than this are quicker to try one by one.
const FEWEST: u32 = 4;

#[derive(Clone, Debug, Default)]
pub struct Cohorts {
    /// By their conditions.
    all: Vec<Cohort>,
    /// Those that the scan has to consider.
    listed: Vec<Shared>,
    /// By a transaction's place in the slab.
    membership: Vec<Option<Shared>>,
}

#[derive(Clone, Debug, Default)]
struct Cohort {
    members: BTreeMap<Rank, Id>,
    /// Whether only a change in what it watches can alter the answer. Otherwise any entry can.
    is_steady: bool,
    watched: Vec<Watch>,
    is_listed: bool,
    /// The count of entries at the last refusal, while that still answers for all.
    refused_at: Option<u64>,
    /// The count of entries at the last refusal, and how many have been refused since that changed.
    streak: (u64, u32),
}

impl Cohorts {
    #[inline(always)]
    pub fn any_listed(&self) -> bool {
        !self.listed.is_empty()
    }

    fn of(&self, id: Id) -> Option<Shared> {
        self.membership.get(id.0 as usize).copied().flatten()
    }

    fn open(&mut self, shared: Shared) {
        let cohort = &mut self.all[shared.0 as usize];
        cohort.refused_at = None;
        if !std::mem::replace(&mut cohort.is_listed, true) {
            self.listed.push(shared);
        }
    }

    /// Has the cohort of a transaction tried again. Returns whether it is in one.
    pub fn open_for(&mut self, id: Id) -> bool {
        self.of(id).inspect(|&shared| self.open(shared)).is_some()
    }

    /// A new scan begins.
    pub fn open_listed(&mut self) {
        for shared in &self.listed {
            let cohort = &mut self.all[shared.0 as usize];
            cohort.refused_at = cohort.refused_at.filter(|_| cohort.is_steady);
        }
    }

    /// The first member beyond the cursor whom no refusal answers for.
    pub fn first_to_try(&mut self, cursor: Option<Rank>, entries: u64) -> Option<Id> {
        let beyond = (cursor.map_or(Bound::Unbounded, Bound::Excluded), Bound::Unbounded);
        let mut first: Option<(Rank, Id)> = None;
        self.listed.retain(|shared| {
            let cohort = &mut self.all[shared.0 as usize];
            cohort.is_listed =
                !cohort.members.is_empty() && (!cohort.is_steady || cohort.refused_at.is_none());
            if cohort.is_listed
                && cohort.refused_at != Some(entries)
                && let Some((&rank, &id)) = cohort.members.range(beyond).next()
                && first.is_none_or(|(least, _)| rank < least)
            {
                first = Some((rank, id));
            }
            cohort.is_listed
        });
        first.map(|(_, id)| id)
    }

    /// Returns whether the transaction was in a cohort.
    pub fn remove(&mut self, id: Id, rank: Rank) -> bool {
        let Some(shared) = self.of(id) else { return false };
        self.membership[id.0 as usize] = None;
        self.all[shared.0 as usize].members.remove(&rank);
        true
    }
}

impl Scan {
    /// Lets a waiter try for itself. Its cohort may have relied on it to be woken.
    #[inline]
    pub fn leave_cohort(
        &mut self,
        id: Id,
        transactions: &mut Transactions,
        current: &mut PriorityChain<Id>,
    ) {
        if self.cohorts.open_for(id) {
            self.cohorts.remove(id, self.rank(id, transactions));
            self.retry(id, transactions, current);
        }
    }
}

impl Simulation {
    /// For a transaction that has just been refused.
    pub(in crate::engine::scheduler) fn rank_in_cohort(&mut self, id: Id, shared: Shared) {
        let (rank, index) = (self.scan.rank(id, &self.transactions), shared.0 as usize);
        let number = self.transactions[id].number;
        let is_exempt = |watch: &Watch| match *watch {
            Watch::Entity(Class::Facility, slot) => {
                self.entities.facilities[slot].exempt.contains(&number)
            }
            _ => false,
        };
        let cohorts = &mut self.scan.cohorts;
        cohorts.all.resize_with(cohorts.all.len().max(index + 1), Cohort::default);
        let (cohort, entries) = (&mut cohorts.all[index], self.entry_count);
        cohort.streak = (entries, if cohort.streak.0 == entries { cohort.streak.1 + 1 } else { 1 });
        if (cohort.members.is_empty() && cohort.streak.1 < FEWEST)
            || self.watched.iter().any(is_exempt)
        {
            return;
        }
        if cohort.members.is_empty() {
            let condition = &self.conditions[index];
            cohort.is_steady = matches!(condition, Condition::Check(it) if waits_for_entities(it));
            cohort.watched.clone_from(&self.watched);
        }
        cohort.members.insert(rank, id);
        *id.of(&mut cohorts.membership) = Some(shared);
        cohorts.open(shared);
        cohorts.all[index].refused_at = Some(entries);
    }

    /// Lets each member wait in its own right.
    pub(in crate::engine::scheduler) fn dissolve_ranked_cohorts(&mut self) {
        for cohort in std::mem::take(&mut self.scan.cohorts).all {
            let is_answered = cohort.is_steady && cohort.refused_at.is_some();
            self.watched = cohort.watched;
            for id in cohort.members.into_values() {
                if is_answered {
                    self.transactions[id].leave_retry_chains();
                    self.join_retry_chains(id);
                } else {
                    self.scan.retry(id, &mut self.transactions, &mut self.current);
                }
            }
        }
    }
}
