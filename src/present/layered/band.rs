//! Lays out one connected graph. A link has a slot in each layer that it passes, so that it goes
//! around the vertices, and links to one vertex share their slots.

use std::collections::{BTreeMap, BTreeSet};

use super::ranks::Ranks;
use super::{Extent, Graph, Layout, Point, Route, heights, order};

/// The least space between two columns.
pub const GAP: f64 = 24.0;
/// The straight piece before a column, which holds the head of an arrow.
const STUB: f64 = 10.0;
/// The room of the upright piece by which a backward link turns.
const TURN: f64 = 9.0;

/// The first slots are the vertices.
#[derive(Default)]
pub struct Grid {
    pub extents: Vec<Extent>,
    pub layer_of: Vec<usize>,
    /// The slots of each layer, from the top.
    pub layers: Vec<Vec<usize>>,
    /// For each slot, those that it is joined to in the layers before and after.
    pub left: Vec<BTreeSet<usize>>,
    pub right: Vec<BTreeSet<usize>>,
    /// A slot of a backward link, and the vertex of the same layer at which that turns.
    pub turns: BTreeSet<(usize, usize)>,
}

impl Grid {
    fn add(&mut self, extent: Extent, layer: usize) -> usize {
        self.extents.push(extent);
        self.layer_of.push(layer);
        self.left.push(BTreeSet::new());
        self.right.push(BTreeSet::new());
        self.extents.len() - 1
    }

    /// With the slots of each link, from its start to its end.
    fn of(graph: &Graph, ranks: &Ranks) -> (Self, Vec<Vec<usize>>) {
        let mut grid = Self::default();
        for (&extent, &layer) in graph.vertices.iter().zip(&ranks.layers) {
            grid.add(extent, layer);
        }
        let (mut shared, mut paths) = (BTreeMap::new(), Vec::new());
        let mut sent = vec![Vec::new(); graph.vertices.len()];
        for (link, &is_backward) in graph.links.iter().zip(&ranks.is_backward) {
            let (from, to) = (ranks.layers[link.from], ranks.layers[link.to]);
            let passed: Vec<usize> =
                if is_backward { (to..=from).rev().collect() } else { (from + 1..to).collect() };
            // Up to its label a link shares nothing.
            let labelled = label_slot(passed.len(), is_backward);
            let slot = |(at, layer)| match link.label.filter(|_| at <= labelled) {
                Some(label) => {
                    grid.add(if at == labelled { label } else { Extent::default() }, layer)
                }
                None => *shared
                    .entry((link.to, layer, is_backward))
                    .or_insert_with(|| grid.add(Extent::default(), layer)),
            };
            let slots: Vec<usize> = passed.into_iter().enumerate().map(slot).collect();
            let path = [&[link.from], &slots[..], &[link.to]].concat();
            for pair in path.windows(2) {
                let [a, b] = [pair[0], pair[1]];
                let (a, b) = if grid.layer_of[a] <= grid.layer_of[b] { (a, b) } else { (b, a) };
                if grid.layer_of[a] == grid.layer_of[b] {
                    grid.turns.insert((a.max(b), a.min(b)));
                } else {
                    grid.right[a].insert(b);
                    grid.left[b].insert(a);
                }
            }
            sent[link.from].extend(path[1..].iter().filter(|_| !is_backward));
            paths.push(path);
        }
        // At first the ways out of a vertex are in their own order.
        grid.layers = vec![Vec::new(); ranks.count];
        let mut is_placed = vec![false; grid.extents.len()];
        let walked =
            ranks.met.iter().flat_map(|&vertex| [vertex].into_iter().chain(sent[vertex].clone()));
        for slot in walked.chain(0..is_placed.len()) {
            if !std::mem::replace(&mut is_placed[slot], true) {
                grid.layers[grid.layer_of[slot]].push(slot);
            }
        }
        (grid, paths)
    }
}

/// Which of a link's slots has its label. The first of a backward link is in the column of its start,
/// which is often narrow.
fn label_slot(slots: usize, is_backward: bool) -> usize {
    usize::from(is_backward && slots > 1)
}

#[derive(Clone, Default)]
struct Column {
    left: f64,
    right: f64,
    /// The vertices at which backward links end, and the slots at which they begin.
    arrivals: Vec<usize>,
    departures: Vec<usize>,
}

impl Column {
    fn middle(&self) -> f64 {
        f64::midpoint(self.left, self.right)
    }

    /// Where the slanting pieces of the links end.
    fn entrance(&self) -> f64 {
        self.left - STUB - TURN * self.arrivals.len() as f64
    }

    fn exit(&self) -> f64 {
        self.right + TURN * self.departures.len() as f64
    }
}

/// The size of the result is its corner opposite to `origin`.
pub fn arrange(graph: &Graph, origin: Point) -> Layout {
    let ranks = Ranks::of(graph);
    let (mut grid, paths) = Grid::of(graph, &ranks);
    order::untangle(&mut grid);
    let ys: Vec<f64> = heights::of(&grid).into_iter().map(|y| y + origin.1).collect();
    let columns = columns(&paths, &ranks, &grid, &ys, origin.0);
    let column = |slot: usize| &columns[grid.layer_of[slot]];
    let place = |slot: usize| match (grid.extents[slot].forks, column(slot)) {
        (true, it) => (it.exit().min(it.right + TURN), ys[slot]),
        (false, it) => (it.middle(), ys[slot]),
    };
    let reach = |it: usize| if grid.extents[it].forks { 0.0 } else { grid.extents[it].reach };

    let route = |((link, path), &is_backward): ((&super::Link, &Vec<usize>), &bool)| {
        let (start, end) = (place(link.from), place(link.to));
        let mut points = vec![(start.0 + reach(link.from), start.1)];
        for pair in path.windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let turn = |all: &[usize], own| TURN * all.partition_point(|&it| it < own) as f64;
            let (from, to) = match is_backward {
                false => (column(a).exit(), column(b).entrance()),
                true if a == link.from => {
                    [column(a).exit() - turn(&column(a).departures, b); 2].into()
                }
                true if b == link.to => {
                    [column(b).entrance() + turn(&column(b).arrivals, b); 2].into()
                }
                true => (column(a).entrance(), column(b).exit()),
            };
            points.extend([(from, ys[a]), (to, ys[b])]);
        }
        points.push((end.0 - reach(link.to), end.1));
        Route {
            to: link.to,
            points: straightened(points),
            label: link.label.map(|_| place(path[1 + label_slot(path.len() - 2, is_backward)])),
            backward: is_backward.then(|| place(path[path.len() - 2])),
        }
    };
    let bottoms = ys.iter().zip(&grid.extents).map(|(y, extent)| y + extent.below);
    Layout {
        places: (0..graph.vertices.len()).map(place).collect(),
        routes: graph.links.iter().zip(&paths).zip(&ranks.is_backward).map(route).collect(),
        size: (columns.last().map_or(0.0, Column::exit), bottoms.fold(0.0, f64::max)),
        ..Layout::default()
    }
}

fn columns(
    paths: &[Vec<usize>],
    ranks: &Ranks,
    grid: &Grid,
    ys: &[f64],
    mut x: f64,
) -> Vec<Column> {
    let mut columns = vec![Column::default(); ranks.count];
    for (path, _) in paths.iter().zip(&ranks.is_backward).filter(|it| *it.1) {
        let (first, end) = (path[1], path[path.len() - 1]);
        columns[grid.layer_of[first]].departures.push(first);
        columns[grid.layer_of[end]].arrivals.push(end);
    }
    for (column, slots) in columns.iter_mut().zip(&grid.layers) {
        for turns in [&mut column.arrivals, &mut column.departures] {
            turns.sort_unstable();
            turns.dedup();
        }
        let rises =
            slots.iter().flat_map(|&a| grid.left[a].iter().map(move |&b| (ys[a] - ys[b]).abs()));
        // Steep lines need more room to be told apart.
        let slant = rises.map(|rise| (GAP - STUB + rise / 5.0).min(70.0)).fold(0.0, f64::max);
        column.left = (x + slant + STUB + TURN * column.arrivals.len() as f64).round();
        column.right =
            column.left + slots.iter().map(|&it| grid.extents[it].width).fold(0.0, f64::max);
        x = column.exit();
    }
    columns
}

/// Without the points that lie on a level line between their neighbours.
fn straightened(points: Vec<Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for point in points {
        if matches!(kept[..], [.., a, b] if a.1 == b.1 && b.1 == point.1) {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
