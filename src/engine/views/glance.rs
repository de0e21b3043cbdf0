//! Views whose size does not grow with the number of transactions.

use crate::engine::state::transaction::{Id, Place};
use crate::engine::{Simulation, Snapshot};

/// The transactions in one block.
#[derive(Clone, Debug, Default)]
pub struct Census {
    pub entries: u64,
    /// Those that move or let time pass.
    pub passing: Party,
    pub waiting: Party,
    /// The block that one of the waiting is to enter.
    pub wanted: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Party {
    pub size: u64,
    /// The least of their numbers, ascending.
    pub first: Vec<u64>,
}

/// A transaction on an events chain.
#[derive(Clone, Copy, Debug)]
pub struct Scheduled {
    pub number: u64,
    pub priority: i32,
    /// The mark time on the current events chain, and the time that is due on the future one.
    pub time: f64,
    pub assembly: u64,
    pub current: u32,
    pub next: u32,
}

impl Party {
    fn add(&mut self, number: u64, most: usize) {
        self.size += 1;
        if self.first.len() < most || self.first.last().is_some_and(|&last| number < last) {
            self.first.insert(self.first.partition_point(|&it| it < number), number);
            self.first.truncate(most);
        }
    }
}

impl Simulation {
    /// For each block, naming no more than `most` transactions of either kind.
    pub fn census(&self, most: usize) -> Vec<Census> {
        let blocks = self.program.numbered_blocks();
        let empty =
            |(number, _)| Census { entries: self.blocks[number].entries, ..Census::default() };
        let mut all = Vec::from_iter(blocks.map(empty));
        for (_, it) in self.transactions.iter() {
            let Some(block) = all.get_mut((it.current.get() as usize).wrapping_sub(1)) else {
                continue;
            };
            if matches!(it.place, Place::Current | Place::Future) {
                block.passing.add(it.number, most);
            } else {
                block.waiting.add(it.number, most);
                block.wanted = it.waiting_block().get();
            }
        }
        all
    }

    /// The heads of the current and the future events chain, each with its whole length.
    pub fn chain_heads(&self, most: usize) -> [(Vec<Scheduled>, usize); 2] {
        let row = |id: Id, time: f64| {
            let it = &self.transactions[id];
            let (current, next) = (it.current.get(), it.next.get());
            Scheduled {
                number: it.number,
                priority: it.priority,
                time,
                assembly: it.assembly,
                current,
                next,
            }
        };
        let marked = |id| row(id, self.transactions[id].mark_time(self.clock));
        let future = self.future.events();
        [
            (self.current.iter().take(most).map(marked).collect(), self.current.iter().count()),
            (future.iter().take(most).map(|it| row(it.id(), it.time())).collect(), future.len()),
        ]
    }

    pub fn snapshot_without_chains(&mut self) -> Snapshot {
        let lists_chains = std::mem::replace(&mut self.settings.lists_chains, false);
        let snapshot = self.snapshot();
        self.settings.lists_chains = lists_chains;
        snapshot
    }

    /// What is left of the count of a START that is under way.
    pub fn count_left(&self) -> Option<i64> {
        (self.is_mid_run() && self.count < i64::MAX).then_some(self.remaining)
    }
}
