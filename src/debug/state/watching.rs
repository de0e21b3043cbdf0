//! What a face needs that shows a run while it goes on.

use crate::debug::Debugger;
use crate::engine::Simulation;

impl Debugger {
    /// Whether the action in progress tells its moves from now on.
    pub fn show_moves(&mut self, shows_moves: bool) {
        self.state.progress.goal.shows_moves = shows_moves;
    }

    /// Pauses the action in progress right after its next block entry, before the clock moves on.
    pub fn pause_after_entry(&mut self) {
        self.state.progress.cutoff.entries = Some(self.state.entries + 1);
    }

    /// A copy of the simulation as it was after so many block entries. The run stays where it is.
    /// Gives `None` if that is cancelled.
    pub fn recall(&self, entries: u64) -> Option<Simulation> {
        let position = self.journal.position();
        let start = self.checkpoints.before(entries).clone();
        let state = self.replay(start, entries, None, &mut |_| {});
        self.journal.seek(position);
        state.map(|it| it.run.simulation)
    }
}
