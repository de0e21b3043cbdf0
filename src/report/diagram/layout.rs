//! Gives every part of a diagram a place of its own.
//!
//! Each segment is a column, or several if it is long. To the left of a column are the labels, and
//! beyond them the lanes of the jumps that stay in it. To the right are the flags, and the
//! connectors that stand for all other jumps.

use std::collections::BTreeMap;
use std::ops::Range;

use super::symbol::{FLAG, Symbol, width};
use super::{Diagram, Edge, Note};
use crate::language::Verb;

/// The space between two symbols.
pub const GAP: i32 = 32;
/// The height of a connector.
pub const PILL: i32 = 18;
const MARGIN: i32 = 16;
const LANE: i32 = 12;
/// Room beside a column for the transactions of a replay.
const CROWD: i32 = 104;
/// So many rows have the proportions of a page.
const MOST_ROWS: usize = 16;
const MOST_LANES: usize = 5;
const MOST_CONNECTORS: usize = 4;

pub struct Layout<'a> {
    pub places: Vec<Place<'a>>,
    pub width: i32,
    pub height: i32,
    /// The heights between rows of columns.
    pub breaks: Vec<i32>,
}

pub struct Place<'a> {
    pub symbol: Symbol,
    /// The axis of the column.
    pub x: i32,
    pub top: i32,
    /// A jump within the column, with the distance of its lane from the axis.
    pub lane: Option<(&'a Edge, i32)>,
    pub connectors: Vec<Connector<'a>>,
    /// Whether it has a connector above it, since nothing else shows how it is reached.
    pub has_inlet: bool,
    /// Whether it ends a column, and has a connector below it to the next block.
    pub has_outlet: bool,
}

pub struct Connector<'a> {
    pub edge: &'a Edge,
    pub name: String,
}

pub fn pill_width(name: &str) -> i32 {
    (width(name) + 12).max(PILL + 4)
}

impl Connector<'_> {
    /// The length of the arrow that leads to it, which bears the caption.
    pub fn reach(&self) -> i32 {
        28 + width(&self.edge.caption)
    }
}

impl Place<'_> {
    pub fn bottom(&self) -> i32 {
        self.top + self.symbol.height
    }

    pub fn middle(&self) -> i32 {
        self.top + self.symbol.height / 2
    }
}

impl<'a> Layout<'a> {
    /// Columns that would pass the width `most` go below the others.
    pub fn new(diagram: &'a Diagram, notes: &[Note], most: i32) -> Self {
        Self::with_rows(diagram, notes, most, MOST_ROWS)
    }

    /// With about so many blocks in a column, and at least 6.
    pub fn with_rows(diagram: &'a Diagram, notes: &[Note], most: i32, rows: usize) -> Self {
        let columns = columns(diagram, rows);
        let mut places: Vec<Place> = columns.iter().flat_map(|it| route(diagram, it)).collect();
        let has_connector = places.iter().enumerate().flat_map(|(at, place)| {
            let jumps = place.connectors.iter().filter_map(|it| it.edge.to);
            jumps.chain(place.has_outlet.then_some(at + 1))
        });
        for to in has_connector.collect::<Vec<_>>() {
            let is_fed = to > 0 && diagram.onward(to - 1).is_some() && !places[to - 1].has_outlet;
            places[to].has_inlet = !is_fed;
        }

        let mut layout = Self { places, width: 2 * MARGIN, height: 2 * MARGIN, breaks: Vec::new() };
        let (mut x, mut y) = (MARGIN, MARGIN);
        for column in columns {
            let (left, right) = layout.widen(diagram, column.clone(), notes);
            if x > MARGIN && x + left + right > most {
                layout.breaks.push(layout.height);
                (x, y) = (MARGIN, layout.height + GAP);
            }
            let bottom = layout.stack(column, x + left, y);
            x += left + right + MARGIN;
            (layout.width, layout.height) =
                (layout.width.max(x), layout.height.max(bottom + MARGIN));
            x += MARGIN / 2;
        }
        layout
    }

    /// Moves a column's lanes clear of its labels, and gives its reach to the left and right.
    fn widen(&mut self, diagram: &Diagram, column: Range<usize>, notes: &[Note]) -> (i32, i32) {
        let (mut left, mut right) = (0, 0);
        for at in column.clone() {
            let Place { symbol, lane, connectors, has_inlet, has_outlet, .. } = &self.places[at];
            let label = diagram.nodes[at].label.as_ref().map_or(0, |label| width(label) + 8);
            let tag = label + width(&(at + 1).to_string());
            let caption = lane.map_or(0, |(edge, _)| width(&edge.caption));
            let pills = [has_inlet.then_some(at), has_outlet.then_some(at + 1)].into_iter();
            let pill =
                pills.flatten().map(|to| pill_width(&diagram.name(to)) / 2).fold(0, i32::max);
            let onward = diagram.onward(at).map_or(0, |edge| width(&edge.caption) + 6);
            left = left.max(symbol.half_width + 6 + tag.max(caption)).max(pill).max(onward);

            let flag = symbol.flag.iter().map(|(_, name)| FLAG + 4 + width(name));
            let beside = connectors.iter().map(|it| it.reach() + pill_width(&it.name)).chain(flag);
            let note = notes.get(at).map_or(0, |note| (width(&note.text) + 8).max(CROWD));
            right = right.max(symbol.half_width + beside.fold(0, i32::max)).max(pill).max(note);
        }
        let mut outermost = left;
        for (_, distance) in self.places[column].iter_mut().flat_map(|place| &mut place.lane) {
            *distance += left;
            outermost = outermost.max(*distance);
        }
        (outermost, right)
    }

    /// Gives the bottom of the column.
    fn stack(&mut self, column: Range<usize>, x: i32, top: i32) -> i32 {
        // The first block too may have a lane or a note above it.
        let mut y = top - GAP / 2;
        for place in &mut self.places[column] {
            y += GAP + if place.has_inlet { PILL + 8 } else { 0 };
            (place.x, place.top) = (x, y);
            y = place.bottom() + if place.has_outlet { GAP + PILL } else { 0 };
        }
        y
    }
}

fn columns(diagram: &Diagram, rows: usize) -> Vec<Range<usize>> {
    let (mut columns, mut start) = (Vec::new(), 0);
    for segment in diagram.nodes.chunk_by(|_, next| next.verb != Verb::Generate) {
        let end = start + segment.len();
        while end - start > rows {
            let even = start + (end - start).div_ceil((end - start).div_ceil(rows));
            // A column ends best where the flow does.
            let breaks = ((even - 4).max(start + 3)..=even + 2)
                .filter(|&at| diagram.onward(at - 1).is_none());
            let cut = breaks.min_by_key(|at| at.abs_diff(even)).unwrap_or(even);
            columns.push(start..cut);
            start = cut;
        }
        columns.push(start..end);
        start = end;
    }
    columns
}

/// The places of a column, with their jumps but as yet no position.
fn route<'a>(diagram: &'a Diagram, column: &Range<usize>) -> Vec<Place<'a>> {
    let jumps = |at: usize| diagram.nodes[at].edges.iter().filter(move |it| !it.is_onward(at));
    // One lane for each block, so that a caption belongs to one arrow.
    let local = |at| jumps(at).find_map(|it| Some((it, it.to.filter(|to| column.contains(to))?)));
    let lanes = lanes(column.clone().filter_map(|at| Some((at, local(at)?.1))));
    let place = |at| {
        let lane = local(at).and_then(|(edge, to)| Some((edge, LANE * (*lanes.get(&to)? + 1))));
        let rest = jumps(at).filter(|&it| lane.is_none_or(|(edge, _)| !std::ptr::eq(edge, it)));
        let connectors = connectors(diagram, &rest.collect::<Vec<_>>());
        let symbol = Symbol::new(&diagram.nodes[at], connectors.len());
        let has_outlet = at + 1 == column.end && diagram.onward(at).is_some();
        Place { symbol, x: 0, top: 0, lane, connectors, has_inlet: false, has_outlet }
    };
    column.clone().map(place).collect()
}

fn connectors<'a>(diagram: &Diagram, edges: &[&'a Edge]) -> Vec<Connector<'a>> {
    let name = |edge: &Edge| edge.to.map_or("?".to_owned(), |to| diagram.name(to));
    let shown = edges.iter().take(MOST_CONNECTORS);
    let mut connectors: Vec<_> = shown.map(|edge| Connector { edge, name: name(edge) }).collect();
    if let (Some(connector), [.., last]) = (connectors.last_mut(), edges)
        && edges.len() > MOST_CONNECTORS
    {
        connector.name += &format!(" … {}", name(last));
    }
    connectors
}

/// By target, the lane that the jumps to it share. Short ones go inside, and so cross fewer.
fn lanes(jumps: impl Iterator<Item = (usize, usize)>) -> BTreeMap<usize, i32> {
    // In half rows: a jump leaves the middle of a block, and arrives above one.
    let mut spans = BTreeMap::new();
    for (from, to) in jumps {
        let (low, high) = spans.entry(to).or_insert((2 * to, 2 * to));
        (*low, *high) = ((2 * from + 1).min(*low), (2 * from + 1).max(*high));
    }
    let mut spans: Vec<_> = spans.into_iter().collect();
    spans.sort_by_key(|(_, (low, high))| high - low);
    let mut taken: [Vec<(usize, usize)>; MOST_LANES] = Default::default();
    let assign = |(to, (low, high)): (usize, (usize, usize))| {
        let is_free = |lane: &Vec<(usize, usize)>| lane.iter().all(|it| it.1 < low || high < it.0);
        let lane = taken.iter().position(is_free)?;
        taken[lane].push((low, high));
        Some((to, lane as i32))
    };
    spans.into_iter().filter_map(assign).collect()
}
