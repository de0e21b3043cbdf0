//! What happens in an observed run, move by move.

use super::identities::BlockRef;
use super::transactions::Wait;
use crate::engine::state::transaction::{Id, Place, Transaction};
use crate::engine::{Moment, Simulation};
use crate::program::{Action, BlockNumber};

#[derive(Clone, Debug, Default)]
pub struct Log {
    /// The transaction of the last attempt, its number and priority then, and the block it tried.
    attempt: (Id, u64, i32, BlockNumber),
    /// Who entered which block in that attempt.
    entries: Vec<(Id, BlockNumber)>,
}

impl Log {
    pub fn begin(&mut self, id: Id, transaction: &Transaction) {
        self.attempt = (id, transaction.number, transaction.priority, transaction.next);
        self.entries.clear();
    }

    pub fn enter(&mut self, id: Id, block: BlockNumber) {
        self.entries.push((id, block));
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
    pub sequel: Sequel,
}

/// What there is to add about a happening.
#[derive(Clone, Debug)]
pub enum Sequel {
    /// The transaction simply goes on.
    None,
    /// The priorities of those who are due, and whether peers are shuffled.
    Due {
        priorities: Vec<i32>,
        is_shuffled: bool,
    },
    /// With the termination count, if that is what it lowers.
    Ends(Option<i64>),
    Until(f64),
    GoesTo(Option<BlockRef>),
    GivesWay,
    Waits(Wait),
    CopyOf(u64),
    HandedOverBy(u64),
}

/// Where a run stands.
#[derive(Clone, Debug)]
pub enum Position {
    Enters { time: f64, transaction: u64, block: Option<BlockRef> },
    AboutToEnter { time: f64, transaction: u64, block: Option<BlockRef> },
    Between { time: f64, next_event: Option<f64> },
}

impl Simulation {
    /// From now on every moment is shown. The run is slower, and gives the same results.
    pub fn observe(&mut self) {
        self.begin_counts();
        self.log.get_or_insert_default();
    }

    /// From now on only the moments up to [`Moment::Rest`] are shown.
    pub fn stop_observing(&mut self) {
        // The loop is chosen anew after each yield.
        self.watchdog.must_yield |= self.log.take().is_some() && self.state.running;
        self.state.keeps_counts = self.state.needs_counts;
    }

    /// From now on, views tell since when a transaction is in its block, or holds a storage.
    pub fn keep_times(&mut self) {
        self.times.get_or_insert_default();
    }

    /// How many attempts have entered a block.
    pub fn entry_count(&self) -> u64 {
        self.entry_count
    }

    pub fn position(&self) -> Position {
        let time = self.clock;
        match self.active.map(|id| &self.transactions[id]) {
            Some(it) => Position::AboutToEnter {
                time,
                transaction: it.number,
                block: self.block_ref(it.next),
            },
            None => Position::Between { time, next_event: self.future.first().map(|it| it.time()) },
        }
    }

    /// What the moment that is being shown consists of.
    pub fn happenings(&self, moment: Moment) -> Vec<Happening> {
        let Some(Log { attempt: (active, number, priority, tried), entries, .. }) = &self.log
        else {
            return Vec::new();
        };
        let happening = |kind, id: Id, block: BlockNumber, sequel| {
            let other = &self.transactions[id];
            let (number, priority) =
                if id == *active { (*number, *priority) } else { (other.number, other.priority) };
            Happening {
                kind,
                time: self.clock,
                transactions: vec![number],
                priority: Some(priority),
                block: Some(block.get()),
                sequel,
            }
        };
        match moment {
            Moment::Tick => vec![self.tick()],
            Moment::Attempt { has_entered: false } => {
                vec![happening(
                    Kind::Refusal,
                    *active,
                    *tried,
                    self.wait(*active).map_or(Sequel::None, Sequel::Waits),
                )]
            }
            Moment::Attempt { .. } => {
                let sequel = |id: Id, block| {
                    if id == *active {
                        self.sequel(id, block)
                    } else if let Action::Split { .. } = self.program[block].action {
                        Sequel::CopyOf(*number)
                    } else {
                        Sequel::HandedOverBy(*number)
                    }
                };
                entries
                    .iter()
                    .map(|&(id, block)| happening(Kind::Move, id, block, sequel(id, block)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// The moves of the attempt that is being shown: each with the
    /// transaction's number, the block, and whether the transaction has ended.
    pub fn entries(&self) -> impl Iterator<Item = (u64, u32, bool)> {
        self.log.iter().flat_map(move |Log { attempt: (active, number, ..), entries, .. }| {
            entries.iter().map(move |&(id, block)| {
                let it = &self.transactions[id];
                (
                    if id == *active { *number } else { it.number },
                    block.get(),
                    it.place == Place::Vacant,
                )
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
        let priorities = due.iter().map(|it| it.priority).collect();
        let transactions = due.iter().map(|it| it.number).collect();
        Happening {
            kind: Kind::Clock,
            time: self.clock,
            transactions,
            priority: None,
            block: None,
            sequel: Sequel::Due { priorities, is_shuffled: !self.policies.scans() },
        }
    }

    /// What came of entering a block.
    fn sequel(&self, id: Id, block: BlockNumber) -> Sequel {
        let it = &self.transactions[id];
        let is_counted = matches!(self.program[block].action, Action::Terminate(_))
            && !self.state.ignores_count
            && self.count < i64::MAX;
        match it.place {
            Place::Vacant => Sequel::Ends(is_counted.then_some(self.remaining)),
            Place::Future => Sequel::Until(it.due),
            Place::Current if it.next != block.next() && !it.choosing => {
                Sequel::GoesTo(self.block_ref(it.next))
            }
            Place::Current if !self.policies.scans() && self.current.outranks(it.priority) => {
                Sequel::GivesWay
            }
            _ => self.wait(id).map_or(Sequel::None, Sequel::Waits),
        }
    }
}
