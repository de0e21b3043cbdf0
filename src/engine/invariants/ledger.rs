//! Accounts that are kept from outside, by watching transactions move, for the engine's to match.

use std::collections::BTreeMap;

use crate::engine::Simulation;
use crate::program::{Action, BlockNumber, Expr};

#[derive(Default)]
pub struct Ledger {
    has_exact_times: bool,
    clock: f64,
    period_start: f64,
    /// The block that each living transaction is in, by its number.
    whereabouts: BTreeMap<u64, BlockNumber>,
    last_number: u64,
    /// By block number.
    entries: Vec<u64>,
    /// By queue number.
    queues: BTreeMap<u32, Stays>,
}

/// A stay counts from the start of the period at the earliest.
#[derive(Default)]
struct Stays {
    /// The sum of units × time.
    finished: f64,
    /// A transaction's number, its units, and when it came.
    unfinished: Vec<(u64, f64, f64)>,
}

impl Ledger {
    pub fn new(has_exact_times: bool) -> Self {
        Self { has_exact_times, ..Self::default() }
    }

    /// Must be called after every step, as a transaction may enter only one block meanwhile.
    pub fn check(&mut self, simulation: &Simulation) {
        assert!(simulation.clock >= self.clock, "the clock went back from {}", self.clock);
        self.clock = simulation.clock;
        self.entries.resize(simulation.blocks.items().len(), 0);
        if simulation.period_start != self.period_start {
            self.reset(simulation.period_start);
        }
        let vanished = self.follow_transactions(simulation);
        self.check_blocks(simulation, vanished);
        self.check_queues(simulation);
    }

    fn reset(&mut self, time: f64) {
        self.period_start = time;
        self.entries = self.counts();
        for stays in self.queues.values_mut() {
            stays.finished = 0.0;
            stays.unfinished.iter_mut().for_each(|(_, _, came)| *came = time);
        }
    }

    /// How many transactions each block holds.
    fn counts(&self) -> Vec<u64> {
        let mut counts = vec![0; self.entries.len()];
        self.whereabouts.values().for_each(|&block| counts[block.get() as usize] += 1);
        counts
    }

    /// Gives the number of transactions that are no more.
    fn follow_transactions(&mut self, simulation: &Simulation) -> u64 {
        let living = simulation.transactions.iter();
        let now: BTreeMap<u64, BlockNumber> =
            living.map(|(_, it)| (it.number, it.current)).collect();
        assert_eq!(now.len(), simulation.transactions.len(), "two transactions share a number");
        for (&number, &block) in &now {
            let former = self.whereabouts.remove(&number).unwrap_or_else(|| {
                self.last_number += 1;
                assert_eq!(number, self.last_number, "a new transaction is out of sequence");
                BlockNumber::NONE
            });
            if block != former {
                self.entries[block.get() as usize] += 1;
                self.note_stay(number, &simulation.program[block].action);
            }
        }
        std::mem::replace(&mut self.whereabouts, now).len() as u64
    }

    /// The transaction is still current after these blocks, so the clock has not moved since.
    fn note_stay(&mut self, number: u64, action: &Action) {
        match action {
            Action::Queue { queue, units } => {
                let stays = self.queues.entry(constant(queue) as u32).or_default();
                stays.unfinished.push((number, constant(units), self.clock));
            }
            Action::Depart { queue, .. } => {
                let stays = self.queues.entry(constant(queue) as u32).or_default();
                let last = stays.unfinished.iter().rposition(|stay| stay.0 == number).unwrap();
                let (_, units, came) = stays.unfinished.remove(last);
                stays.finished += units * (self.clock - came);
            }
            _ => {}
        }
    }

    fn check_blocks(&mut self, simulation: &Simulation, vanished: u64) {
        let (counts, mut destroyed) = (self.counts(), 0);
        for (number, block) in simulation.program.numbered_blocks() {
            let (state, number) = (&simulation.blocks[number], number.get() as usize);
            // A transaction that a block destroys is never seen in it.
            if matches!(block.action, Action::Terminate(_) | Action::Assemble(_)) {
                destroyed += state.entries - self.entries[number];
                self.entries[number] = state.entries;
            }
            assert_eq!(state.entries, self.entries[number], "the entry count of block {number}");
            assert_eq!(u64::from(state.present), counts[number], "the count in block {number}");
        }
        assert_eq!(vanished, destroyed, "a transaction was lost");
    }

    /// Little's law, before both sides are divided by the time.
    fn check_queues(&self, simulation: &Simulation) {
        let queues = &simulation.entities.queues;
        for (&number, Stays { finished, unfinished }) in &self.queues {
            let level = queues[queues.find(number).unwrap()].level;
            let content: f64 = unfinished.iter().map(|(_, units, _)| units).sum();
            assert_eq!(level.content as f64, content, "the content of queue {number}");

            let so_far = unfinished.iter().map(|(_, units, came)| units * (self.clock - came));
            let (area, stays) = (level.area(self.clock), finished + so_far.sum::<f64>());
            let rounding = if self.has_exact_times { 0.0 } else { 1e-9 };
            assert!((area - stays).abs() <= rounding, "queue {number}: area {area}, stays {stays}");
        }
    }
}

fn constant(operand: &Expr) -> f64 {
    match operand {
        Expr::Number(number) => number.value,
        _ => panic!("{operand:?} is no constant"),
    }
}
