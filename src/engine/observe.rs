//! Tells an observing host what happens, move by move.

use std::collections::HashMap;

use super::stop::Result;
use super::transaction::{Id, Place, Transaction};
use super::{Moment, Simulation, Stop};
use crate::program::Action;
use crate::text::wording::{abridged, list, number};

/// No more transactions than this are named in one line.
const MOST_NAMED: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Log {
    /// The transaction of the last attempt, its number and priority then, and the block it tried.
    attempt: (Id, u64, i32, u32),
    /// Who entered which block in that attempt.
    entries: Vec<(Id, u32)>,
    /// By a transaction's place in the slab, when it entered its current block.
    arrivals: Vec<f64>,
    /// When a transaction last took units of the storage in a slot.
    captures: HashMap<(Id, u32), f64>,
}

impl Log {
    pub fn begin(&mut self, id: Id, transaction: &Transaction) {
        self.attempt = (id, transaction.number, transaction.priority, transaction.next);
        self.entries.clear();
    }

    pub fn enter(&mut self, id: Id, block: u32, clock: f64) {
        self.entries.push((id, block));
        self.arrivals.resize(self.arrivals.len().max(id.0 as usize + 1), 0.0);
        self.arrivals[id.0 as usize] = clock;
    }

    pub fn note_capture(&mut self, id: Id, slot: u32, clock: f64) {
        self.captures.insert((id, slot), clock);
    }

    pub fn capture(&self, id: Id, slot: u32) -> Option<f64> {
        self.captures.get(&(id, slot)).copied()
    }

    pub fn arrival(&self, id: Id) -> Option<f64> {
        self.arrivals.get(id.0 as usize).copied()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Clock,
    Move,
    Refusal,
}

#[derive(Clone, Debug)]
pub struct Happening {
    pub kind: Kind,
    pub time: f64,
    /// The one that moved or was refused, or all that are due at a new time, in their order.
    pub transactions: Vec<u64>,
    pub priority: Option<i32>,
    pub block: Option<u32>,
    pub detail: String,
}

impl Simulation<'_> {
    /// From now on the host is shown every moment. The run is slower, and gives the same results.
    pub fn observe(&mut self) {
        self.attend();
        self.log.get_or_insert_default();
    }

    #[inline]
    pub(super) fn show_host(&mut self, moment: Moment) -> Result<()> {
        let host = self.host;
        if self.log.is_some() && (!host.observe(self, moment) || self.pauses.is_requested) {
            return Err(Box::new(Stop::Interrupted));
        }
        Ok(())
    }

    /// What the moment that is being shown consists of.
    pub fn happenings(&self, moment: Moment) -> Vec<Happening> {
        let Some(Log { attempt: (active, number, priority, tried), entries, .. }) = &self.log
        else {
            return Vec::new();
        };
        let happening = |kind, id: Id, block, detail| {
            let other = &self.transactions[id];
            let (number, priority) =
                if id == *active { (*number, *priority) } else { (other.number, other.priority) };
            Happening {
                kind,
                time: self.clock,
                transactions: vec![number],
                priority: Some(priority),
                block: Some(block),
                detail,
            }
        };
        match moment {
            Moment::Tick => vec![self.tick()],
            Moment::Attempt { has_entered: false } => {
                vec![happening(
                    Kind::Refusal,
                    *active,
                    *tried,
                    format!("waits {}", self.reason(*active)),
                )]
            }
            Moment::Attempt { .. } => {
                let detail = |id: Id, block| {
                    if id == *active {
                        self.sequel(id, block)
                    } else if let Action::Split { .. } =
                        self.program.blocks[block as usize - 1].action
                    {
                        format!("a copy of transaction {number}")
                    } else {
                        format!("handed over by transaction {number}")
                    }
                };
                entries
                    .iter()
                    .map(|&(id, block)| happening(Kind::Move, id, block, detail(id, block)))
                    .collect()
            }
            Moment::Lull | Moment::Alarm => Vec::new(),
        }
    }

    /// The moves of the attempt that is being shown, without their words: each with the
    /// transaction's number, the block, and whether the transaction has ended.
    pub fn entries(&self) -> impl Iterator<Item = (u64, u32, bool)> {
        self.log.iter().flat_map(move |Log { attempt: (active, number, ..), entries, .. }| {
            entries.iter().map(move |&(id, block)| {
                let it = &self.transactions[id];
                (if id == *active { *number } else { it.number }, block, it.place == Place::Vacant)
            })
        })
    }

    fn tick(&self) -> Happening {
        let due: Vec<&Transaction> = self
            .active
            .into_iter()
            .chain(self.current.iter())
            .map(|id| &self.transactions[id])
            .collect();
        let have_ranks = due.iter().any(|it| it.priority != due[0].priority);
        let name = |it: &&Transaction| match have_ranks {
            true => format!("{} (priority {})", it.number, it.priority),
            false => it.number.to_string(),
        };
        let names = list(abridged(due.iter().map(name), MOST_NAMED), "and");
        let have_peers = due.windows(2).any(|pair| pair[0].priority == pair[1].priority);
        let detail = match (have_ranks, have_peers) {
            (false, false) => format!("transaction {names} is due"),
            (true, false) => format!("transactions {names} are due; higher priority moves first"),
            (_, true) if self.scan.is_some() => {
                format!("transactions {names} are due; peers move in the order of their scheduling")
            }
            (false, true) => format!("transactions {names} are due, in an order drawn at random"),
            (true, true) => format!(
                "transactions {names} are due; higher priority moves first, peers at random"
            ),
        };
        let transactions = due.iter().map(|it| it.number).collect();
        Happening {
            kind: Kind::Clock,
            time: self.clock,
            transactions,
            priority: None,
            block: None,
            detail,
        }
    }

    /// What came of entering a block, unless the transaction simply goes on.
    fn sequel(&self, id: Id, block: u32) -> String {
        let it = &self.transactions[id];
        let action = &self.program.blocks[block as usize - 1].action;
        match it.place {
            Place::Vacant if matches!(action, Action::Terminate(_)) && self.is_counting() => {
                format!("ends; the count is {}", self.remaining)
            }
            Place::Vacant => "ends".to_owned(),
            Place::Future => format!("until {}", number(it.due)),
            Place::Current if it.next != block + 1 && !it.choosing => {
                format!("goes to {}", self.block_title(it.next))
            }
            Place::Current if self.scan.is_none() && self.current.outranks(it.priority) => {
                "gives way to a higher priority".to_owned()
            }
            Place::Current => String::new(),
            _ => format!("waits {}", self.reason(id)),
        }
    }

    fn is_counting(&self) -> bool {
        !self.pauses.ignores_count && self.count < i64::MAX
    }
}
