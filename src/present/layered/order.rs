//! The order of the slots in each layer, by the barycentres of their neighbours.

use super::band::Grid;

const SWEEPS: usize = 12;

/// Keeps the order with the fewest crossings of those that it tries.
pub fn untangle(grid: &mut Grid) {
    let mut best = (usize::MAX, grid.layers.clone());
    for sweep in 0..SWEEPS {
        // Backward links are tried above their vertices, and then below them.
        let side = if sweep < SWEEPS / 2 { -1e-3 } else { 1e-3 };
        let (mut places, is_rightward) = (places(grid), sweep % 2 == 0);
        let mut keys = vec![0.0; places.len()];
        for step in 0..grid.layers.len() {
            let layer = if is_rightward { step } else { grid.layers.len() - 1 - step };
            let neighbours = if is_rightward { &grid.left } else { &grid.right };
            // A slot that has no neighbour on that side stays next to the one above it.
            let mut last = -1.0;
            for &slot in &grid.layers[layer] {
                let sum: usize = neighbours[slot].iter().map(|&it| places[it]).sum();
                if !neighbours[slot].is_empty() {
                    last = sum as f64 / neighbours[slot].len() as f64;
                }
                keys[slot] = last;
            }
            for &(slot, vertex) in &grid.turns {
                if grid.layer_of[slot] == layer && neighbours[slot].is_empty() {
                    keys[slot] = keys[vertex] + side;
                }
            }
            grid.layers[layer].sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
            grid.layers[layer].iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
        }
        let count = crossings(grid, &places);
        if count < best.0 {
            best = (count, grid.layers.clone());
        }
        if count == 0 {
            break;
        }
    }
    grid.layers = best.1;
}

pub fn places(grid: &Grid) -> Vec<usize> {
    let mut places = vec![0; grid.extents.len()];
    grid.layers
        .iter()
        .flat_map(|it| it.iter().enumerate())
        .for_each(|(place, &slot)| places[slot] = place);
    places
}

fn crossings(grid: &Grid, places: &[usize]) -> usize {
    let between = |slots: &Vec<usize>| {
        // The places that the links from higher slots go to, in order.
        let (mut ends, mut count) = (Vec::<usize>::new(), 0);
        for &slot in slots {
            let own = || grid.right[slot].iter().map(|&it| places[it]);
            count +=
                own().map(|end| ends.len() - ends.partition_point(|&it| it <= end)).sum::<usize>();
            own().for_each(|end| ends.insert(ends.partition_point(|&it| it <= end), end));
        }
        count
    };
    let turns = grid.turns.iter().map(|&(slot, vertex)| places[slot].abs_diff(places[vertex]) - 1);
    grid.layers.iter().map(between).chain(turns).sum()
}
