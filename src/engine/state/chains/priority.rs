//! The current events chain and the delay chains.

use std::collections::{BTreeMap, VecDeque};

/// Highest priority first; within a priority, the order in which items were put at either end.
///
/// Work at the highest priority takes constant time, and at another the logarithm of the number
/// of priorities. Taking an item from the middle is linear.
#[derive(Clone, Debug)]
pub struct PriorityChain<T> {
    /// Empty only if the whole chain is.
    top: VecDeque<T>,
    top_priority: i32,
    lower: BTreeMap<i32, VecDeque<T>>,
    /// An empty list, kept so that a priority that comes and goes allocates nothing.
    spare: VecDeque<T>,
}

impl<T> Default for PriorityChain<T> {
    fn default() -> Self {
        Self {
            top: VecDeque::new(),
            top_priority: 0,
            lower: BTreeMap::new(),
            spare: VecDeque::new(),
        }
    }
}

impl<T: Copy> PriorityChain<T> {
    #[inline(always)]
    pub fn push_back(&mut self, priority: i32, item: T) {
        self.peers(priority).push_back(item);
    }

    pub fn push_front(&mut self, priority: i32, item: T) {
        self.peers(priority).push_front(item);
    }

    #[inline(always)]
    fn peers(&mut self, priority: i32) -> &mut VecDeque<T> {
        if priority == self.top_priority { &mut self.top } else { self.other_peers(priority) }
    }

    #[inline(never)]
    fn other_peers(&mut self, priority: i32) -> &mut VecDeque<T> {
        if !self.top.is_empty() {
            if priority < self.top_priority {
                return self
                    .lower
                    .entry(priority)
                    .or_insert_with(|| std::mem::take(&mut self.spare));
            }
            let former = std::mem::replace(&mut self.top, std::mem::take(&mut self.spare));
            self.lower.insert(self.top_priority, former);
        }
        self.top_priority = priority;
        &mut self.top
    }

    #[inline(always)]
    pub fn pop_front(&mut self) -> Option<T> {
        let item = self.top.pop_front()?;
        if !self.lower.is_empty() {
            self.refill_top();
        }
        Some(item)
    }

    #[inline(never)]
    fn refill_top(&mut self) {
        if self.top.is_empty()
            && let Some((priority, peers)) = self.lower.pop_last()
        {
            self.top_priority = priority;
            self.spare = std::mem::replace(&mut self.top, peers);
        }
    }

    #[inline(always)]
    pub fn front(&self) -> Option<T> {
        self.top.front().copied()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.top.is_empty()
    }

    /// Whether something on the chain has a higher priority than this.
    #[inline(always)]
    pub fn outranks(&self, priority: i32) -> bool {
        self.top_priority > priority && !self.top.is_empty()
    }

    /// How many have the highest priority.
    #[inline(always)]
    pub fn peers_at_top(&self) -> usize {
        self.top.len()
    }

    pub fn len(&self) -> usize {
        self.top.len() + self.lower.values().map(VecDeque::len).sum::<usize>()
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.top.iter().chain(self.lower.values().rev().flatten()).copied()
    }

    /// Each item with the priority at which it was put on the chain.
    pub fn with_priorities(&self) -> impl Iterator<Item = (i32, T)> {
        let all = [(&self.top_priority, &self.top)].into_iter().chain(self.lower.iter().rev());
        all.flat_map(|(&priority, peers)| peers.iter().map(move |&item| (priority, item)))
    }

    /// Moves the item that was just put at the back to its place among peers that ascend by `key`.
    #[inline(always)]
    pub fn sort_last(&mut self, priority: i32, key: impl Fn(T) -> u64) {
        let peers = self.peers(priority);
        let length = peers.len();
        if length > 1
            && key(peers[length - 2]) > key(peers[length - 1])
            && let Some(item) = peers.pop_back()
        {
            peers.insert(peers.partition_point(|&other| key(other) < key(item)), item);
        }
    }

    /// Takes out the first item that is wanted.
    #[inline(always)]
    pub fn take(&mut self, mut wanted: impl FnMut(T) -> bool) -> Option<T> {
        if wanted(self.front()?) { self.pop_front() } else { self.take_from_middle(wanted) }
    }

    #[inline(never)]
    fn take_from_middle(&mut self, mut wanted: impl FnMut(T) -> bool) -> Option<T> {
        let mut take =
            |peers: &mut VecDeque<T>| peers.remove(peers.iter().position(|&it| wanted(it))?);
        if let Some(item) = take(&mut self.top) {
            self.refill_top();
            return Some(item);
        }
        let mut lower = self.lower.iter_mut().rev();
        let (priority, item) =
            lower.find_map(|(&priority, peers)| Some((priority, take(peers)?)))?;
        if self.lower[&priority].is_empty() {
            self.lower.remove(&priority);
        }
        Some(item)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priority_comes_first_and_then_position() {
        let mut chain = PriorityChain::default();
        for (priority, item) in [(0, 'c'), (-1, 'e'), (5, 'a'), (0, 'd'), (-7, 'x')] {
            chain.push_back(priority, item);
        }
        chain.push_front(0, 'b');
        assert_eq!(chain.take(|item| item == 'x'), Some('x'));
        assert_eq!(chain.iter().collect::<String>(), "abcde");
        assert_eq!(std::iter::from_fn(|| chain.pop_front()).collect::<String>(), "abcde");
    }
}
