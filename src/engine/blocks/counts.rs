//! Counts transactions into blocks and out of them.

use crate::engine::state::by_block::ByBlock;
use crate::engine::state::transaction::Id;
use crate::engine::{Output, Position, Simulation};
use crate::program::BlockNumber;

impl Simulation {
    /// Counts a transaction into a block, and aims it at the following one, which it gives.
    #[inline(always)]
    pub(super) fn enter(&mut self, id: Id, block: BlockNumber) -> BlockNumber {
        let (mut active, blocks) = self.activate_under(false, id);
        let former = active.me.current;
        active.enter(&mut blocks[block.get() as usize], block);
        if self.state.keeps_counts { self.note_entry(id, former, block) } else { block.next() }
    }

    /// For one that enters a block in the turn of another.
    #[inline(always)]
    pub(super) fn note_passive_entry(&mut self, id: Id) {
        if let Some(times) = &mut self.times {
            times.note_entry(id, self.clock);
        }
    }

    #[cold]
    #[inline(never)]
    fn note_entry(&mut self, id: Id, former: BlockNumber, block: BlockNumber) -> BlockNumber {
        if self.state.manual && self.active == Some(id) {
            self.transactions[id].current = former;
        } else {
            self.vacate(id, former);
            let state = &mut self.blocks[block];
            state.present += 1;
            state.sets.iter_mut().for_each(|sets| sets.add(self.transactions[id].assembly));
            self.wake_block(block);
        }
        if let Some(log) = &mut self.log {
            log.enter(id, block);
            self.note_passive_entry(id);
        }
        let transaction = &mut self.transactions[id];
        if let Some(extra) = &mut transaction.extra {
            transaction.next = extra.after_execute.take().unwrap_or(transaction.next);
            if extra.traced {
                let (time, transaction) = (self.clock, transaction.number);
                let block = self.block_ref(block);
                self.put_out(Output::Position(Position::Enters { time, transaction, block }));
            }
        }
        self.transactions[id].next
    }

    /// Counts a transaction out of a block, while counts are kept.
    #[inline(always)]
    pub(super) fn vacate(&mut self, id: Id, block: BlockNumber) {
        if block != BlockNumber::NONE {
            let state = &mut self.blocks[block];
            state.present -= 1;
            state.sets.iter_mut().for_each(|sets| sets.remove(self.transactions[id].assembly));
            self.wake_block(block);
        }
    }

    /// For the rest of the run, keeps the blocks' current counts and wakes their retry chains.
    #[inline]
    pub(in crate::engine) fn keep_counts(&mut self) {
        if !std::mem::replace(&mut self.state.needs_counts, true) {
            self.begin_counts();
        }
    }

    pub(in crate::engine) fn begin_counts(&mut self) {
        if !std::mem::replace(&mut self.state.keeps_counts, true) {
            self.watchdog.is_alerted = true;
            let counts = self.current_counts();
            let blocks = self.blocks.items_mut().iter_mut();
            blocks.zip(counts.items()).for_each(|(block, &count)| block.present = count);
        }
    }

    pub(in crate::engine) fn current_counts(&self) -> ByBlock<u32> {
        let mut counts = ByBlock::new(&self.program);
        self.transactions.iter().for_each(|(_, it)| counts[it.current] += 1);
        counts
    }

    /// Whether a block holds a member of an assembly set. Counts must be kept.
    pub(in crate::engine) fn holds_member_of(&mut self, block: BlockNumber, set: u64) -> bool {
        let present = self.transactions.iter().filter(|(_, it)| it.current == block);
        let sets = || Box::new(present.map(|(_, it)| it.assembly).collect());
        self.blocks[block].sets.get_or_insert_with(sets).count(set) > 0
    }

    /// ADOPT.
    pub(super) fn adopt_set(&mut self, id: Id, set: u64) {
        let transaction = &self.transactions[id];
        if let Some(sets) = &mut self.blocks[transaction.current].sets {
            sets.remove(transaction.assembly);
            sets.add(set);
        }
        self.transactions.move_to_set(id, set);
    }
}
