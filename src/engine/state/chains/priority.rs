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
    /// The next few priorities, the highest last. Empty only if `far` is.
    near: Vec<(i32, VecDeque<T>)>,
    far: BTreeMap<i32, VecDeque<T>>,
    /// An empty list, kept so that a priority that comes and goes allocates nothing.
    spare: VecDeque<T>,
}

/// Most models have fewer priorities than this, and a list is quicker for them than a tree.
const NEAR: usize = 8;

impl<T> Default for PriorityChain<T> {
    fn default() -> Self {
        Self {
            top: VecDeque::new(),
            top_priority: 0,
            near: Vec::new(),
            far: BTreeMap::new(),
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
        if self.top.is_empty() || priority > self.top_priority {
            if !self.top.is_empty() {
                let former = std::mem::replace(&mut self.top, std::mem::take(&mut self.spare));
                self.make_room();
                self.near.push((self.top_priority, former));
            }
            self.top_priority = priority;
            return &mut self.top;
        }
        if let Some(place) = self.near.iter().position(|it| it.0 == priority) {
            return &mut self.near[place].1;
        }
        self.make_room();
        let spare = || std::mem::take(&mut self.spare);
        if self.far.last_key_value().is_some_and(|(&highest, _)| priority <= highest) {
            return self.far.entry(priority).or_insert_with(spare);
        }
        let place = self.near.partition_point(|it| it.0 < priority);
        self.near.insert(place, (priority, std::mem::take(&mut self.spare)));
        &mut self.near[place].1
    }

    fn make_room(&mut self) {
        if self.near.len() == NEAR {
            let (priority, peers) = self.near.remove(0);
            self.far.insert(priority, peers);
        }
    }

    #[inline(always)]
    pub fn pop_front(&mut self) -> Option<T> {
        let item = self.top.pop_front()?;
        if !self.near.is_empty() {
            self.refill_top();
        }
        Some(item)
    }

    #[inline(never)]
    fn refill_top(&mut self) {
        if self.top.is_empty()
            && let Some((priority, peers)) = self.near.pop()
        {
            self.top_priority = priority;
            self.spare = std::mem::replace(&mut self.top, peers);
        }
        if self.near.is_empty() && !self.far.is_empty() {
            self.near.extend(self.far.pop_last());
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
        self.levels().map(|(_, peers)| peers.len()).sum()
    }

    /// Each priority with its items, from the highest.
    pub fn levels(&self) -> impl Iterator<Item = (i32, &VecDeque<T>)> {
        let near = self.near.iter().rev().map(|(priority, peers)| (*priority, peers));
        let far = self.far.iter().rev().map(|(priority, peers)| (*priority, peers));
        [(self.top_priority, &self.top)].into_iter().chain(near).chain(far)
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.levels().flat_map(|(_, peers)| peers).copied()
    }

    /// Those that have the highest priority.
    pub fn top(&self) -> impl Iterator<Item = T> {
        self.top.iter().copied()
    }

    /// Moves the item that was just put at the back to its place among peers that ascend by `key`.
    /// Returns whether it had to.
    #[inline(always)]
    pub fn sort_last(&mut self, priority: i32, key: impl Fn(T) -> u64) -> bool {
        let peers = self.peers(priority);
        let length = peers.len();
        if length > 1
            && key(peers[length - 2]) > key(peers[length - 1])
            && let Some(item) = peers.pop_back()
        {
            peers.insert(peers.partition_point(|&other| key(other) < key(item)), item);
            return true;
        }
        false
    }

    /// Takes out the first item that is wanted.
    #[inline(always)]
    pub fn take(&mut self, mut wanted: impl FnMut(T) -> bool) -> Option<T> {
        if wanted(self.front()?) { self.pop_front() } else { self.take_from_middle(wanted) }
    }

    #[inline(never)]
    fn take_from_middle(&mut self, mut wanted: impl FnMut(T) -> bool) -> Option<T> {
        let (priority, place) = (self.levels()).find_map(|(priority, peers)| {
            Some((priority, peers.iter().position(|&it| wanted(it))?))
        })?;
        self.remove(priority, place)
    }

    /// Takes out the item at a place among its peers, which must exist.
    pub fn remove(&mut self, priority: i32, place: usize) -> Option<T> {
        let peers = self.peers(priority);
        let item = peers.remove(place);
        if peers.is_empty() {
            self.near.retain(|(_, peers)| !peers.is_empty());
            self.far.remove(&priority);
            self.refill_top();
        }
        item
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

    #[test]
    fn many_priorities_keep_the_order_of_a_sorted_list() {
        let (mut stream, mut chain) = (crate::random::Stream::new(4), PriorityChain::default());
        let mut list: Vec<(i32, u32)> = Vec::new();
        for item in 0..20_000 {
            let share_of_pushes = if item / 200 % 2 == 0 { 7 } else { 3 };
            if stream.below(10) < share_of_pushes {
                let priority = stream.below(30) as i32;
                chain.push_back(priority, item);
                list.insert(list.partition_point(|it| it.0 >= priority), (priority, item));
            } else if !list.is_empty() {
                let place = stream.below(2) * stream.below(list.len() as u32);
                let (_, wanted) = list.remove(place as usize);
                assert_eq!(chain.take(|it| it == wanted), Some(wanted));
            }
            assert!(chain.iter().eq(list.iter().map(|it| it.1)));
        }
    }
}
