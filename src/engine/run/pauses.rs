//! What STEP and STOP have asked for.

use crate::engine::scheduler::Ending;
use crate::program::BlockNumber;

/// Holds a transaction that is about to enter a block. `None` matches any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StopCondition {
    pub transaction: Option<u64>,
    pub block: Option<BlockNumber>,
}

#[derive(Clone, Debug, Default)]
pub struct Pauses {
    /// Block entries left to make, whatever the stop conditions.
    pub steps: Option<u64>,
    pub conditions: Vec<StopCondition>,
    /// The transaction and block at which the run last paused, and will not at once again.
    pub passed: Option<(u64, BlockNumber)>,
}

impl StopCondition {
    fn covers(self, other: Self) -> bool {
        self.transaction.is_none_or(|it| other.transaction == Some(it))
            && self.block.is_none_or(|it| other.block == Some(it))
    }
}

impl Pauses {
    /// The blocks that stop conditions name.
    pub fn blocks(&self) -> impl Iterator<Item = BlockNumber> {
        self.conditions.iter().filter_map(|it| it.block)
    }

    /// Whether [`Self::before`] has to be asked at other blocks too.
    pub fn concern_every_block(&self) -> bool {
        self.steps.is_some()
            || self.passed.is_some()
            || self.conditions.iter().any(|it| it.block.is_none())
    }

    /// What keeps a transaction from trying a block, if anything.
    #[inline]
    pub fn before(&mut self, transaction: u64, block: BlockNumber) -> Option<Ending> {
        if self.steps.is_none() && self.conditions.is_empty() {
            self.passed = None;
            return None;
        }
        let here = StopCondition { transaction: Some(transaction), block: Some(block) };
        let was_passed = self.passed.take() == Some((transaction, block));
        let ending = match self.steps {
            Some(steps) => (steps == 0).then_some(Ending::Stepped),
            None => (!was_passed && self.conditions.iter().any(|it| it.covers(here)))
                .then_some(Ending::Stopped),
        };
        self.passed = ending.map(|_| (transaction, block));
        ending
    }

    pub fn remove(&mut self, pattern: StopCondition) {
        self.conditions.retain(|&old| !pattern.covers(old));
    }
}
