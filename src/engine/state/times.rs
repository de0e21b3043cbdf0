//! When each transaction came to be where it is. Only a debugger asks.

use super::memos::Memos;
use super::registry::Slot;
use super::transaction::Id;

/// Both are by a transaction's place in the slab.
#[derive(Clone, Debug, Default)]
pub struct Times {
    entries: Vec<f64>,
    captures: Vec<Memos<f64>>,
}

impl Times {
    #[inline(always)]
    pub fn note_entry(&mut self, id: Id, clock: f64) {
        *id.of(&mut self.entries) = clock;
    }

    /// When it entered its current block.
    pub fn entry(&self, id: Id) -> Option<f64> {
        self.entries.get(id.0 as usize).copied()
    }

    #[inline(never)]
    pub fn note_capture(&mut self, id: Id, storage: Slot, clock: f64) {
        let captures = id.of(&mut self.captures);
        captures.add(storage, 1, clock);
    }

    /// When it last took units of a storage that it holds.
    pub fn capture(&self, id: Id, storage: Slot) -> Option<f64> {
        let found = self.captures.get(id.0 as usize)?.iter().find(|it| it.0 == storage);
        found.map(|(.., clock)| clock)
    }
}
