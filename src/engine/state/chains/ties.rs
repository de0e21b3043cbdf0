//! The random order of events that are due at the same instant.

use crate::random::Stream;

/// Up to this many, closing the gap in a list beats searching a tree.
const FEW: usize = 256;

/// Hands out the items as GPSS World does: a draw picks the i-th of those that remain, and the
/// last one needs no draw. Takes time n log n.
pub fn shuffle<T: Copy>(items: &mut Vec<T>, stream: &mut Stream, mut take: impl FnMut(T)) {
    let count = items.len();
    if count <= FEW {
        for left in (1..=count).rev() {
            take(items.remove(stream.below(left as u32) as usize));
        }
        return;
    }
    let mut remaining = Remaining::all(count);
    for left in (1..=count).rev() {
        take(items[remaining.take(stream.below(left as u32))]);
    }
    items.clear();
}

/// A set of indices: a bit for each, and a Fenwick tree of the number of bits in each word.
struct Remaining {
    words: Vec<u64>,
    /// Node i counts the bits in the lowbit(i) words that end with word i - 1.
    tree: Vec<u32>,
}

impl Remaining {
    /// It may hold some indices beyond `count`, which come last and so are never picked.
    fn all(count: usize) -> Self {
        let words = count.div_ceil(64).next_power_of_two();
        let tree = (0..words as u32).map(|node| 64 * (node & node.wrapping_neg())).collect();
        Self { words: vec![u64::MAX; words], tree }
    }

    /// Takes out the index that has `rank` others below it. Written without branches, which
    /// would be unpredictable.
    fn take(&mut self, mut rank: u32) -> usize {
        let mut word = 0;
        for level in (0..self.words.len().ilog2()).rev() {
            let held = &mut self.tree[word + (1 << level)];
            let is_beyond = u32::from(*held <= rank);
            rank -= is_beyond * *held;
            *held -= 1 - is_beyond;
            word += (is_beyond as usize) << level;
        }
        let (bits, mut bit) = (&mut self.words[word], 0);
        for width in [32, 16, 8, 4, 2, 1] {
            let held = (*bits >> bit & ((1 << width) - 1)).count_ones();
            let is_beyond = u32::from(held <= rank);
            rank -= is_beyond * held;
            bit += is_beyond * width;
        }
        *bits &= !(1 << bit);
        64 * word + bit as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_picks_what_a_plain_list_would() {
        let (mut stream, mut list) = (Stream::new(3), Vec::from_iter(0..1000));
        let mut picked = Vec::new();
        shuffle(&mut list.clone(), &mut stream.clone(), |item| picked.push(item));
        let wanted = (1..=1000).rev().map(|left| list.remove(stream.below(left) as usize));
        assert_eq!(picked, wanted.collect::<Vec<_>>());
    }
}
