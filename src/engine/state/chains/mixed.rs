//! A list in any order, in which the first item whose key reaches a bound is quick to find.
//!
//! It is a treap by position, and each node knows the greatest key beneath it. Work on one item
//! takes logarithmic time on average.

use crate::engine::state::transaction::Id;

/// The key of an item for which none has been worked out. Every search stops at it.
pub const UNKNOWN: f64 = f64::INFINITY;

#[derive(Clone, Debug, Default)]
pub struct MixedList {
    root: Tree,
    /// The state of the sequence from which weights come. They affect no result.
    weights: u64,
}

type Tree = Option<Box<Node>>;

#[derive(Clone, Debug)]
struct Node {
    id: Id,
    key: f64,
    /// No less than that of any node beneath.
    weight: u32,
    /// Of this node and those beneath.
    size: usize,
    greatest: f64,
    children: [Tree; 2],
}

fn size(tree: &Tree) -> usize {
    tree.as_ref().map_or(0, |node| node.size)
}

impl Node {
    fn updated(mut self: Box<Self>) -> Tree {
        let children = || self.children.iter().flatten();
        (self.size, self.greatest) = children().fold((1, self.key), |(size, greatest), it| {
            (size + it.size, greatest.max(it.greatest))
        });
        Some(self)
    }
}

fn join(front: Tree, back: Tree) -> Tree {
    match (front, back) {
        (Some(mut front), Some(back)) if front.weight > back.weight => {
            front.children[1] = join(front.children[1].take(), Some(back));
            front.updated()
        }
        (front @ Some(_), Some(mut back)) => {
            back.children[0] = join(front, back.children[0].take());
            back.updated()
        }
        (front, back) => front.or(back),
    }
}

/// The first so many, and the rest.
fn split(tree: Tree, count: usize) -> (Tree, Tree) {
    let Some(mut node) = tree else { return (None, None) };
    match count.checked_sub(size(&node.children[0]) + 1) {
        Some(count) => {
            let back;
            (node.children[1], back) = split(node.children[1].take(), count);
            (node.updated(), back)
        }
        None => {
            let front;
            (front, node.children[0]) = split(node.children[0].take(), count);
            (front, node.updated())
        }
    }
}

impl MixedList {
    pub fn len(&self) -> usize {
        size(&self.root)
    }

    pub fn insert(&mut self, place: usize, id: Id, key: f64) {
        self.weights = self.weights.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let weight = (self.weights >> 32) as u32;
        let node = Node { id, key, weight, size: 1, greatest: key, children: [None, None] };
        let (front, back) = split(self.root.take(), place);
        self.root = join(join(front, Some(Box::new(node))), back);
    }

    pub fn remove(&mut self, place: usize) -> Option<Id> {
        let (front, rest) = split(self.root.take(), place);
        let (node, back) = split(rest, 1);
        self.root = join(front, back);
        node.map(|it| it.id)
    }

    /// The place, item and key of the first whose key passes a test that any greater key would.
    pub fn first_reaching(&self, passes: impl Fn(f64) -> bool) -> Option<(usize, Id, f64)> {
        let (mut node, mut place) = (self.root.as_deref().filter(|it| passes(it.greatest))?, 0);
        loop {
            let [front, back] = &node.children;
            node = match front.as_deref().filter(|it| passes(it.greatest)) {
                Some(front) => front,
                None if passes(node.key) => return Some((place + size(front), node.id, node.key)),
                None => {
                    place += size(front) + 1;
                    back.as_deref()?
                }
            };
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Id> {
        let (mut above, mut next) = (Vec::new(), self.root.as_deref());
        std::iter::from_fn(move || {
            while let Some(node) = next {
                above.push(node);
                next = node.children[0].as_deref();
            }
            let node = above.pop()?;
            next = node.children[1].as_deref();
            Some(node.id)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn it_agrees_with_a_plain_list() {
        let (mut stream, mut mixed) = (Stream::new(9), MixedList::default());
        let mut list: Vec<(Id, f64)> = Vec::new();
        for id in (0..5000).map(Id) {
            let place = stream.below(list.len() as u32 + 1) as usize;
            let key = f64::from(stream.below(1000));
            if stream.below(3) == 0 && place < list.len() {
                assert_eq!(mixed.remove(place), Some(list.remove(place).0));
            } else {
                mixed.insert(place, id, key);
                list.insert(place, (id, key));
            }
            let wanted =
                list.iter().position(|it| it.1 > key).map(|at| (at, list[at].0, list[at].1));
            assert_eq!(mixed.first_reaching(|other| other > key), wanted);
        }
        assert!(mixed.iter().eq(list.iter().map(|it| it.0)));
    }
}
