//! The queueing scheme of a model: what it says, apart from how it is drawn.
//!
//! `routes` finds the ways out of each block, `roles` finds what each block is to the scheme, and
//! `network` contracts the rest and simplifies what remains. Blocks are given by index.

mod languages;
mod network;
mod roles;
mod routes;
mod seats;
mod svg;
mod symbol;
mod terms;

pub use seats::Seats;

use crate::program::Program;
use crate::text::{Conjunction, Text, abridged, list, plural, text};

#[derive(Clone, Debug)]
pub struct Scheme {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub omissions: Vec<Omission>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    /// From 1 among the sources, the queues or the channels.
    pub number: usize,
    /// That of its entity, or a label. It may be empty.
    pub name: String,
    /// Its times, capacity or condition.
    pub details: Vec<Text>,
    /// The blocks that it stands for. A queue that the model does not name has none, nor has a
    /// source that is a threshold of an integral.
    pub blocks: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Source,
    Queue,
    Channel,
    /// Channels side by side, and how many if the text shows that.
    Group(Option<u32>),
    /// Time passes, and nobody waits for a turn.
    Delay,
    Branch,
    /// Transactions wait here until a condition holds.
    Gate,
    Split,
    Join,
    Sink,
    /// The end of those that were refused.
    Loss,
    /// A destination that only the run can tell.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The probability or the condition.
    pub label: Option<Text>,
    /// Whether transactions are sent this way by others.
    pub is_forced: bool,
}

#[derive(Clone, Debug)]
pub struct Omission {
    pub reason: Reason,
    pub blocks: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// Of no blocks: the model is not one of queueing.
    NoService,
    Timer,
    Bookkeeping,
    /// A segment whose transactions neither queue nor are served.
    Control,
    /// Blocks that stop or move other transactions.
    Intervention,
    ComputedJump,
    Unreached,
    TooLarge,
}

impl Scheme {
    pub fn new(program: &Program) -> Self {
        let terms = terms::Terms::of(program);
        let routes = routes::Routes::of(&terms);
        network::scheme(&roles::Roles::of(&terms, &routes))
    }

    pub fn has_service(&self) -> bool {
        self.omissions.iter().all(|it| it.reason != Reason::NoService)
    }
}

impl Kind {
    fn serves(self) -> bool {
        matches!(self, Self::Channel | Self::Group(_))
    }

    /// Its short name, as courses number the parts of a scheme.
    fn tag(self, number: usize) -> Option<Text> {
        match self {
            Self::Source => Some(text!("S{number}", number)),
            Self::Queue => Some(text!("B{number}", number)),
            Self::Channel | Self::Group(_) => Some(text!("C{number}", number)),
            _ => None,
        }
    }
}

impl Omission {
    pub fn sentence(&self) -> Text {
        let range = |run: &[usize]| match (run[0] + 1, run.len()) {
            (only, 1) => only.to_string(),
            (first, length) => format!("{first}–{}", first + length - 1),
        };
        let ranges: Vec<String> = self.blocks.chunk_by(|a, b| a + 1 == *b).map(range).collect();
        let numbers = list(abridged(ranges.iter(), 12), Conjunction::Comma);
        let blocks = match self.blocks.len() {
            1 => text!("block {numbers}", numbers),
            _ => text!("blocks {numbers}", numbers),
        };
        match self.reason {
            Reason::NoService => text!(
                "the model has no queues or channels, so its block diagram says more than its scheme"
            ),
            Reason::Timer => text!("the scheme leaves out the timer ({blocks})", blocks),
            Reason::Bookkeeping => {
                text!(
                    "the scheme leaves out what only sets values or keeps records ({blocks})",
                    blocks
                )
            }
            Reason::Control => text!(
                "the scheme leaves out the transactions that neither queue nor are served ({blocks})",
                blocks
            ),
            Reason::Intervention => text!(
                "the scheme does not show how service is suspended or others are moved ({blocks})",
                blocks
            ),
            Reason::ComputedJump => {
                text!("the scheme has `?` where only the run can tell the way ({blocks})", blocks)
            }
            Reason::Unreached => {
                text!("the scheme leaves out what no known way leads to ({blocks})", blocks)
            }
            Reason::TooLarge => plural!(
                routes::MOST_BLOCKS,
                "the scheme covers only the first {n} block",
                "the scheme covers only the first {n} blocks"
            ),
        }
    }
}
