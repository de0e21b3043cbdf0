//! The height of each slot. Slots that follow one another form a chain, which is level.

use super::band::Grid;
use super::order::places;

/// Between the extents of two slots.
const SPACE: f64 = 14.0;
const ROUNDS: usize = 24;
/// A chain stands halfway between two neighbours only if they are further apart than this.
const SPREAD: f64 = 24.0;

#[derive(Clone, Default)]
struct Chain {
    /// The chains that it must keep clear of, each with the distance.
    above: Vec<(usize, f64)>,
    below: Vec<(usize, f64)>,
    left: Vec<usize>,
    right: Vec<usize>,
    /// Those at which it turns, if it is a backward link.
    turns: Vec<usize>,
}

/// From 0 at the top of the highest extent.
pub fn of(grid: &Grid) -> Vec<f64> {
    let head = heads(grid);
    let mut chains = vec![Chain::default(); head.len()];
    for pair in grid.layers.iter().flat_map(|it| it.windows(2)) {
        let distance = (grid.extents[pair[0]].below + SPACE + grid.extents[pair[1]].above).ceil();
        chains[head[pair[0]]].below.push((head[pair[1]], distance));
        chains[head[pair[1]]].above.push((head[pair[0]], distance));
    }
    for (slot, right) in grid.right.iter().enumerate() {
        for &other in right.iter().filter(|&&it| head[it] != head[slot]) {
            chains[head[slot]].right.push(head[other]);
            chains[head[other]].left.push(head[slot]);
        }
    }
    grid.turns.iter().for_each(|&(slot, vertex)| chains[head[slot]].turns.push(head[vertex]));

    // Chains do not cross, so they can be put in order from the top.
    let mut waits: Vec<usize> = chains.iter().map(|it| it.above.len()).collect();
    let mut order: Vec<usize> =
        (0..head.len()).filter(|&it| head[it] == it && waits[it] == 0).collect();
    let (mut ys, mut done) = (vec![0.0_f64; head.len()], 0);
    while let Some(&chain) = order.get(done) {
        for &(lower, distance) in &chains[chain].below {
            ys[lower] = ys[lower].max(ys[chain] + distance);
            waits[lower] -= 1;
            order.extend((waits[lower] == 0).then_some(lower));
        }
        done += 1;
    }
    for _ in 0..ROUNDS {
        order.reverse();
        for &at in &order {
            let chain = &chains[at];
            let least = chain.above.iter().map(|it| ys[it.0] + it.1).fold(f64::MIN, f64::max);
            let most = chain.below.iter().map(|it| ys[it.0] - it.1).fold(f64::MAX, f64::min);
            ys[at] = chain.wanted(&ys).unwrap_or(ys[at]).min(most).max(least);
        }
    }
    let tops = head.iter().zip(&grid.extents).map(|(&head, extent)| ys[head] - extent.above);
    let top = tops.fold(f64::MAX, f64::min).floor();
    head.iter().map(|&head| ys[head] - top).collect()
}

impl Chain {
    /// The median of its neighbours on the side where it has more.
    fn wanted(&self, ys: &[f64]) -> Option<f64> {
        let side = if self.right.len() > self.left.len() { &self.right } else { &self.left };
        let mut all: Vec<f64> =
            (if side.is_empty() { &self.turns } else { side }).iter().map(|&it| ys[it]).collect();
        all.sort_by(f64::total_cmp);
        let (high, low) = (*all.get(all.len().checked_sub(1)? / 2)?, all[all.len() / 2]);
        Some(if low - high > SPREAD { f64::midpoint(high, low).round() } else { high })
    }
}

/// For each slot, the first of its chain.
fn heads(grid: &Grid) -> Vec<usize> {
    let (places, mut head) = (places(grid), Vec::from_iter(0..grid.extents.len()));
    for slots in &grid.layers {
        let mut lowest = None;
        for &slot in slots {
            if let (Some(&next), 1) = (grid.right[slot].first(), grid.right[slot].len())
                && grid.left[next].len() == 1
                && lowest < Some(places[next])
            {
                (head[next], lowest) = (head[slot], Some(places[next]));
            }
        }
    }
    head
}
