//! Copies of a run's state, few enough to keep and near enough to replay from.

use super::state::State;

/// The fewest block entries between two checkpoints.
const LEAST_SPACING: u64 = 100_000;
/// Copying so many bytes takes a small part of the time of one block entry.
const BYTES_PER_ENTRY: u64 = 4;
const MOST_CHECKPOINTS: u64 = 256;
/// Together they take at most one such share of the limit on memory.
const SHARES_OF_MEMORY: u64 = 4;

#[derive(Clone)]
pub struct Checkpoint {
    pub state: State,
    /// How many uses of files had been made.
    pub journal: usize,
}

pub struct Checkpoints {
    /// Evenly spaced from the start of the run. When they are too many, every other one goes.
    grid: Vec<Checkpoint>,
    grid_spacing: u64,
    /// After the last of those, so that a small step back is cheap however long the run.
    recent: Option<Checkpoint>,
    room: u64,
}

impl Checkpoints {
    pub fn new(first: Checkpoint, memory: u64) -> Self {
        Self { grid: vec![first], grid_spacing: 0, recent: None, room: memory / SHARES_OF_MEMORY }
    }

    /// The fewest block entries that are worth a copy of this state.
    pub fn spacing(state: &State) -> u64 {
        LEAST_SPACING.max(state.run.simulation.bytes_to_copy() as u64 / BYTES_PER_ENTRY)
    }

    pub fn grid(&self) -> &[Checkpoint] {
        &self.grid
    }

    /// Keeps a copy if one is due.
    pub fn offer(&mut self, state: &State, journal: usize) {
        let since = |it: &Checkpoint| state.entries - it.state.entries;
        let since_last = since(self.before(u64::MAX));
        if since_last < LEAST_SPACING || since_last < Self::spacing(state) {
            return;
        }
        let most =
            MOST_CHECKPOINTS.min(self.room / state.run.simulation.bytes_to_copy().max(1) as u64);
        while self.grid.len() as u64 >= most.max(2) {
            self.grid_spacing = 2 * state.entries / self.grid.len() as u64;
            self.grid = std::mem::take(&mut self.grid).into_iter().step_by(2).collect();
        }
        // The old copy goes first, lest there be three for a moment.
        self.recent = None;
        let checkpoint = (most > 0).then(|| Checkpoint { state: state.clone(), journal });
        match most > 1 && self.grid.last().is_none_or(|last| since(last) >= self.grid_spacing) {
            true => self.grid.extend(checkpoint),
            false => self.recent = checkpoint,
        }
    }

    /// The last with fewer block entries than this, or else the first.
    pub fn before(&self, entries: u64) -> &Checkpoint {
        let all = self.grid.iter().chain(&self.recent);
        all.rev().find(|it| it.state.entries < entries).unwrap_or(&self.grid[0])
    }

    /// Drops those that the run has gone back past, and takes one that was made on the way.
    pub fn forget_from(&mut self, entries: u64, recent: Option<Checkpoint>) {
        self.grid.truncate(self.grid.partition_point(|it| it.state.entries < entries).max(1));
        self.recent = recent.or(self.recent.take().filter(|it| it.state.entries < entries));
    }
}
