//! A multiset of assembly sets.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use foldhash::fast::FixedState;

#[derive(Clone, Debug, Default)]
pub struct Tally(HashMap<u64, u32, FixedState>);

impl Tally {
    pub fn add(&mut self, set: u64) {
        *self.0.entry(set).or_default() += 1;
    }

    pub fn remove(&mut self, set: u64) {
        if let Entry::Occupied(mut entry) = self.0.entry(set) {
            *entry.get_mut() -= 1;
            if *entry.get() == 0 {
                entry.remove();
            }
        }
    }

    pub fn count(&self, set: u64) -> u32 {
        self.0.get(&set).copied().unwrap_or(0)
    }
}

impl FromIterator<u64> for Tally {
    fn from_iter<T: IntoIterator<Item = u64>>(sets: T) -> Self {
        let mut tally = Self::default();
        sets.into_iter().for_each(|set| tally.add(set));
        tally
    }
}
