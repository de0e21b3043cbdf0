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
    // A Fenwick tree: node i counts the items that remain among the lowbit(i) ending at i.
    let mut tree: Vec<u32> = (0..=count as u32).map(|node| node & node.wrapping_neg()).collect();
    for left in (1..=count).rev() {
        let (mut skipped, mut index) = (stream.below(left as u32), 0);
        for level in (0..=count.ilog2()).rev() {
            match tree.get_mut(index + (1 << level)) {
                Some(&mut held) if held <= skipped => {
                    skipped -= held;
                    index += 1 << level;
                }
                Some(held) => *held -= 1,
                None => {}
            }
        }
        take(items[index]);
    }
    items.clear();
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
