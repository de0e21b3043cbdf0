//! The block diagram and the scheme of a live run, and who is where in them.

use serde::Serialize;

use super::Live;
use crate::engine::Census;
use crate::report::{Diagram, Scheme, Seats};
use crate::text::text;

/// The transactions of either kind that are named in one place.
const MOST_NAMED: usize = 6;

/// A way to draw a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// The block diagram. The place with index `n` is the symbol with the identifier `block{n+1}`.
    Blocks,
    /// The queueing scheme. The place with index `n` is the symbol with the identifier `node{n}`.
    Scheme,
}

/// What stays the same in a [`Picture`] during a run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outline {
    /// The drawing, with no transactions in it.
    pub svg: String,
    /// A sentence for each kind of block that it leaves out.
    pub omissions: Vec<String>,
}

/// Who is where in a [`Picture`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Occupancy {
    /// For each place, its entries so far, if they can be told.
    pub entries: Vec<Option<u64>>,
    /// The places that hold a transaction, in order.
    pub seats: Vec<Seat>,
    /// A few transactions that have just ended, each with its last place.
    pub leaving: Vec<(u64, usize)>,
}

/// The transactions in one place.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Seat {
    /// Its index.
    pub place: usize,
    /// How many they are.
    pub count: u64,
    /// The numbers of the first few, in the order of any chain that they are on, each with whether it waits.
    pub first: Vec<(u64, bool)>,
}

impl Live {
    /// It takes a while for a large model, and need be asked for only once.
    pub fn outline(&mut self, picture: Picture) -> Outline {
        let (model, catalog) = (&self.session.model.translation, &self.session.printer.catalog);
        let title = model.title();
        if picture == Picture::Blocks {
            let title = self.words(&text!("Block diagram of {title}", title));
            let diagram = Diagram::new(&model.program, &model.sources, catalog);
            return Outline { svg: diagram.blank_drawing(title).svg(), omissions: Vec::new() };
        }
        let scheme = Scheme::new(&model.program);
        self.seats = Some(Seats::new(&scheme, &model.program));
        Outline {
            svg: scheme.drawing(&title, catalog).svg(),
            omissions: scheme.omissions.iter().map(|it| self.words(&it.sentence())).collect(),
        }
    }

    /// It looks at each transaction once.
    pub fn occupancy(&mut self, picture: Picture) -> Occupancy {
        let census = self.simulation().census(MOST_NAMED);
        if picture == Picture::Blocks {
            let entries = census.iter().map(|it| Some(it.entries)).collect();
            return seat(&census, &self.leaving, entries, Some, |block, _| Some(block));
        }
        let program = &self.session.model.translation.program;
        let seats = self.seats.get_or_insert_with(|| Seats::new(&Scheme::new(program), program));
        let sum =
            |doors: &Vec<usize>| doors.iter().map(|&it| census[it].entries).reduce(|a, b| a + b);
        let entries = seats.doors().iter().map(sum).collect();
        seat(
            &census,
            &self.leaving,
            entries,
            |it| seats.passing(it),
            |it, to| seats.waiting(it, to),
        )
    }
}

/// `passing` and `waiting` give places for the indices of blocks.
fn seat(
    census: &[Census],
    leaving: &[(u64, u32)],
    entries: Vec<Option<u64>>,
    passing: impl Fn(usize) -> Option<usize>,
    waiting: impl Fn(usize, usize) -> Option<usize>,
) -> Occupancy {
    let index = |block: u32| (block as usize).wrapping_sub(1);
    let mut seats =
        Vec::from_iter((0..entries.len()).map(|place| Seat { place, ..Seat::default() }));
    for (block, it) in census.iter().enumerate() {
        let parties = [
            (&it.passing, passing(block), false),
            (&it.waiting, waiting(block, index(it.wanted)), true),
        ];
        for (party, place, waits) in parties {
            let Some(place) = place else { continue };
            seats[place].count += party.size;
            seats[place].first.extend(party.first.iter().map(|&number| (number, waits)));
        }
    }
    seats.retain(|it| it.count > 0);
    seats.iter_mut().for_each(|it| it.first.truncate(MOST_NAMED));
    let leaving =
        leaving.iter().filter_map(|&(number, block)| Some((number, passing(index(block))?)));
    Occupancy { entries, seats, leaving: leaving.collect() }
}
