//! Lays a directed graph out from left to right, in Sugiyama's manner.
//!
//! A graph that is too long for a page is folded into rows, which connectors join. Each connected
//! part of a row is a band of its own, and the bands go one below another.

mod band;
mod heights;
mod order;
mod ranks;

use std::collections::{BTreeMap, BTreeSet};

use ranks::Ranks;

/// Printed on A4, a row of this width is still easy to read.
const ROW: f64 = 880.0;
const MARGIN: f64 = 14.0;
pub const CONNECTOR: f64 = 10.0;

pub type Point = (f64, f64);

/// The room that a vertex or a label takes around the line that runs through it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub width: f64,
    pub above: f64,
    pub below: f64,
    /// From its middle to where a line ends.
    pub reach: f64,
    /// Whether it belongs in one row with what it leads to.
    pub clings: bool,
    /// Whether it is a mere point, which stands where its links part.
    pub forks: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Option<Extent>,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub vertices: Vec<Extent>,
    pub links: Vec<Link>,
}

#[derive(Debug, Default)]
pub struct Layout {
    /// Of the graph's vertices, and then of the connectors.
    pub places: Vec<Point>,
    /// For each connector, a number that those which are joined share.
    pub connectors: Vec<usize>,
    /// One for each link, and then the second halves of those that connectors divide.
    pub routes: Vec<Route>,
    pub size: Point,
    /// The heights between the bands, which no line crosses.
    pub breaks: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// The vertex or connector at which it ends.
    pub to: usize,
    pub points: Vec<Point>,
    /// The point of the line that the label is set by.
    pub label: Option<Point>,
    /// A point at which it runs to the left.
    pub backward: Option<Point>,
}

impl Layout {
    pub fn of(graph: &Graph) -> Self {
        let (mut graph, mut rows) = (graph.clone(), vec![0; graph.vertices.len()]);
        let mut first = 0;
        for (part, vertices, _) in graph.parts() {
            let own = part.rows();
            vertices.iter().zip(&own).for_each(|(&vertex, row)| rows[vertex] = first + row);
            first += own.iter().max().map_or(0, |last| last + 1);
        }
        let connectors = graph.divide(&mut rows);
        let mut layout = Self {
            places: vec![(0.0, 0.0); graph.vertices.len()],
            routes: vec![Route::default(); graph.links.len()],
            connectors,
            ..Self::default()
        };
        let mut parts = graph.parts();
        parts.sort_by_key(|(_, vertices, _)| rows[vertices[0]]);
        for (part, vertices, links) in parts {
            let top = layout.size.1;
            layout.breaks.extend((top > 0.0).then_some(top));
            let band = band::arrange(&part, (MARGIN, top + MARGIN));
            vertices.iter().zip(band.places).for_each(|(&at, place)| layout.places[at] = place);
            for (at, route) in links.into_iter().zip(band.routes) {
                layout.routes[at] = Route { to: graph.links[at].to, ..route };
            }
            layout.size = (layout.size.0.max(band.size.0 + MARGIN), band.size.1 + MARGIN);
        }
        layout
    }
}

impl Graph {
    /// Each connected part, with the indices that its vertices and its links have in the whole.
    fn parts(&self) -> Vec<(Self, Vec<usize>, Vec<usize>)> {
        let mut incident = vec![Vec::new(); self.vertices.len()];
        for (at, link) in self.links.iter().enumerate() {
            incident[link.from].push((at, link.to));
            incident[link.to].push((at, link.from));
        }
        let (mut parts, mut is_seen) = (Vec::new(), vec![false; incident.len()]);
        for first in 0..incident.len() {
            let (mut vertices, mut links, mut pending) = (Vec::new(), BTreeSet::new(), vec![first]);
            while let Some(vertex) = pending.pop() {
                if !std::mem::replace(&mut is_seen[vertex], true) {
                    vertices.push(vertex);
                    links.extend(incident[vertex].iter().map(|it| it.0));
                    pending.extend(incident[vertex].iter().map(|it| it.1));
                }
            }
            vertices.sort_unstable();
            let local = |vertex| vertices.partition_point(|&it| it < vertex);
            let renumbered = |it: Link| Link { from: local(it.from), to: local(it.to), ..it };
            let part = Self {
                vertices: vertices.iter().map(|&at| self.vertices[at]).collect(),
                links: links.iter().map(|&at| renumbered(self.links[at])).collect(),
            };
            parts.extend((!vertices.is_empty()).then(|| (part, vertices, Vec::from_iter(links))));
        }
        parts
    }

    /// The row of each vertex. Rows are of much the same length, and end where few links pass.
    fn rows(&self) -> Vec<usize> {
        let Ranks { layers, count, .. } = Ranks::of(self);
        let mut widths = vec![0.0_f64; count];
        let labels = self
            .links
            .iter()
            .filter_map(|it| Some(((layers[it.from] + 1).min(count - 1), it.label?)));
        for (layer, extent) in
            layers.iter().copied().zip(self.vertices.iter().copied()).chain(labels)
        {
            widths[layer] = widths[layer].max(extent.width + band::GAP);
        }
        let cost = |end: usize| {
            let cut =
                self.links.iter().filter(|it| (layers[it.from] < end) != (layers[it.to] < end));
            cut.map(|it| if self.vertices[it.from].clings { 5.0 } else { 1.0 }).sum::<f64>()
        };
        let (mut starts, mut start) = (Vec::new(), 0);
        loop {
            let left: f64 = widths[start..].iter().sum();
            let wanted = left / (left / ROW).ceil();
            let lengths = (start + 1..count).scan(0.0, |length, end| {
                *length += widths[end - 1];
                Some((end, *length))
            });
            let fits = lengths.take_while(|it| it.1 <= ROW).filter(|it| it.1 > wanted / 2.0);
            let ends =
                fits.map(|(end, length)| (end, cost(end) + 4.0 * (length / wanted - 1.0).abs()));
            match ends.min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((end, _)) if left > 1.2 * ROW => start = end,
                _ => break,
            }
            starts.push(start);
        }
        layers.iter().map(|&layer| starts.partition_point(|&start| start <= layer)).collect()
    }

    /// Divides each link between rows into two that end in connectors, and gives their numbers.
    fn divide(&mut self, rows: &mut Vec<usize>) -> Vec<usize> {
        let (width, reach) = (2.0 * CONNECTOR, CONNECTOR);
        let connector = Extent { width, above: reach, below: reach, reach, ..Extent::default() };
        let (mut numbers, mut targets, mut outlets) =
            (Vec::new(), BTreeMap::new(), BTreeMap::new());
        let mut divided: Vec<usize> = (0..self.links.len()).collect();
        divided.retain(|&at| rows[self.links[at].from] != rows[self.links[at].to]);
        divided.sort_by_key(|&at| rows[self.links[at].from]);
        for at in divided {
            let Link { from, to, .. } = self.links[at];
            let (next, own_rows) = (targets.len(), (rows[from], rows[to]));
            let mut add = |row, number| {
                self.vertices.push(connector);
                rows.push(row);
                numbers.push(number);
                self.vertices.len() - 1
            };
            let number = *targets.entry(to).or_insert_with(|| {
                self.links.push(Link { from: add(own_rows.1, next), to, label: None });
                next
            });
            self.links[at].to =
                *outlets.entry((own_rows.0, to)).or_insert_with(|| add(own_rows.0, number));
        }
        numbers
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const BOX: Extent =
        Extent { width: 60.0, above: 20.0, below: 30.0, reach: 15.0, clings: false, forks: false };

    proptest! {
        #[test]
        fn nothing_overlaps_and_no_line_crosses_a_vertex(
            links in prop::collection::vec((0..24_usize, 0..24_usize, any::<bool>()), 0..40)
        ) {
            let link = |(from, to, is_labelled): (_, _, bool)| Link { from, to, label: is_labelled.then_some(BOX) };
            let graph = Graph { vertices: vec![BOX; 24], links: links.into_iter().map(link).collect() };
            let Layout { places, routes, size, .. } = Layout::of(&graph);
            for (at, &(x, y)) in places[..24].iter().enumerate() {
                prop_assert!(x >= 30.0 && x + 30.0 <= size.0 && y >= 20.0 && y + 30.0 <= size.1);
                prop_assert!(places[..at].iter().all(|it| (it.0 - x).abs() >= 60.0 || (it.1 - y).abs() >= 50.0));
                for pair in routes.iter().flat_map(|it| it.points.windows(2)) {
                    let (a, b) = (pair[0], pair[1]);
                    let is_clear = a.0.max(b.0) <= x - 30.0 || a.0.min(b.0) >= x + 30.0
                        || a.1.max(b.1) <= y - 20.0 || a.1.min(b.1) >= y + 30.0;
                    let is_own = a.1 == y && b.1 == y && (a.0.max(b.0) <= x - 15.0 || a.0.min(b.0) >= x + 15.0);
                    prop_assert!(is_clear || is_own, "{a:?} to {b:?} crosses {x},{y}");
                }
            }
        }
    }
}
