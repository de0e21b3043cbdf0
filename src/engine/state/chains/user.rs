//! The members of a user chain.

use std::collections::{BTreeMap, VecDeque};

use super::mixed::{MixedList, UNKNOWN};
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::Id;
use crate::program::BlockNumber;

/// Whatever order LINK gives. A newcomer finds its place in logarithmic time if the keys do not
/// change and the last to be placed by a key had the same rule. Otherwise it is compared with each.
#[derive(Clone, Debug)]
pub enum UserChain {
    Listed(VecDeque<Id>),
    /// The rule has placed every member.
    Sorted(Rule, BTreeMap<Rank, Id>),
    /// With the keys by this rule, as far as they are known.
    Mixed(Rule, MixedList),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Ascending by the parameter in this slot.
    Parameter(Slot),
    Priority,
    /// Descending by M1.
    Age,
    /// Descending by the expression of the LINK with this number.
    Expression(BlockNumber),
}

/// Ascending by a key, then by a tie-breaker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(i64, i64);

impl Rank {
    pub fn new(key: f64, tie_breaker: i64) -> Self {
        // The bits of a negative number grow as it falls.
        let bits = (key + 0.0).to_bits() as i64;
        Self(if bits < 0 { bits ^ i64::MAX } else { bits }, tie_breaker)
    }
}

impl Default for UserChain {
    fn default() -> Self {
        Self::Listed(VecDeque::new())
    }
}

impl UserChain {
    /// The members as a list, forgetting any rule.
    pub fn listed(&mut self) -> &mut VecDeque<Id> {
        match self {
            Self::Listed(list) => list,
            _ => {
                *self = Self::Listed(self.iter().collect());
                self.listed()
            }
        }
    }

    /// LINK with FIFO or LIFO.
    #[inline]
    pub fn push(&mut self, id: Id, at_back: bool) {
        match self {
            Self::Mixed(_, list) if list.len() > 0 => {
                list.insert(if at_back { list.len() } else { 0 }, id, UNKNOWN)
            }
            _ if at_back => self.listed().push_back(id),
            _ => self.listed().push_front(id),
        }
    }

    /// From now on, keeps the members' keys by this rule.
    pub fn keep_keys(&mut self, rule: Rule) {
        let mut mixed = MixedList::default();
        self.iter().enumerate().for_each(|(place, id)| mixed.insert(place, id, UNKNOWN));
        *self = Self::Mixed(rule, mixed);
    }

    /// The members with their keys by `rule`, if those are kept.
    pub fn mixed(&mut self, rule: Rule) -> Option<&mut MixedList> {
        match self {
            Self::Mixed(old, list) if *old == rule => Some(list),
            _ => None,
        }
    }

    /// The members by rank, if `rule` has placed them all.
    pub fn sorted(&mut self, rule: Rule) -> Option<&mut BTreeMap<Rank, Id>> {
        let is_new = !matches!(self, Self::Sorted(old, _) if *old == rule);
        if is_new && self.iter().next().is_none() {
            *self = Self::Sorted(rule, BTreeMap::new());
        }
        match self {
            Self::Sorted(old, members) if *old == rule => Some(members),
            _ => None,
        }
    }

    pub fn pop(&mut self, from_back: bool) -> Option<Id> {
        match (self, from_back) {
            (Self::Listed(list), false) => list.pop_front(),
            (Self::Listed(list), true) => list.pop_back(),
            (Self::Sorted(_, members), false) => Some(members.pop_first()?.1),
            (Self::Sorted(_, members), true) => Some(members.pop_last()?.1),
            (Self::Mixed(_, list), false) => list.remove(0),
            (Self::Mixed(_, list), true) => list.remove(list.len().checked_sub(1)?),
        }
    }

    /// Takes out members that are given in the order of the chain, going no further than the last.
    pub fn remove(&mut self, leaving: &[Id]) {
        let mut wanted = leaving.iter().peekable();
        match self {
            Self::Listed(list) => {
                let mut passed = Vec::new();
                while let Some(id) = wanted.peek().and_then(|_| list.pop_front()) {
                    passed.extend(wanted.next_if_eq(&&id).is_none().then_some(id));
                }
                passed.into_iter().rev().for_each(|id| list.push_front(id));
            }
            Self::Sorted(_, members) => {
                let found = members.extract_if(.., |_, id| wanted.next_if_eq(&&*id).is_some());
                found.take(leaving.len()).for_each(drop);
            }
            Self::Mixed(_, list) => {
                let found =
                    list.iter().enumerate().filter(|it| wanted.next_if_eq(&&it.1).is_some());
                let places: Vec<usize> = found.take(leaving.len()).map(|it| it.0).collect();
                places.into_iter().rev().for_each(|place| _ = list.remove(place));
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Id> {
        let (list, members, mixed) = match self {
            Self::Listed(list) => (Some(list), None, None),
            Self::Sorted(_, members) => (None, Some(members.values()), None),
            Self::Mixed(_, list) => (None, None, Some(list.iter())),
        };
        let plain = list.into_iter().flatten().chain(members.into_iter().flatten()).copied();
        plain.chain(mixed.into_iter().flatten())
    }
}
