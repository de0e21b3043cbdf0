//! The numbers by which a model knows its blocks.

use std::ops::Index;

use super::{Block, Program};

/// A block's number, counted from 1. Two numbers stand for no block of the program:
/// [`Self::NONE`], and the one after the last block's, for running off the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct BlockNumber(u32);

impl BlockNumber {
    /// Where a transaction is until it has entered a block.
    pub const NONE: Self = Self(0);
    pub const FIRST: Self = Self(1);

    #[inline(always)]
    pub const fn new(number: u32) -> Self {
        Self(number)
    }

    /// The number of the block at this index of [`Program::blocks`].
    #[inline(always)]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32 + 1)
    }

    #[inline(always)]
    pub fn get(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// Must not be called on [`Self::NONE`].
    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }

    /// Out of any range for [`Self::NONE`].
    #[inline(always)]
    fn index(self) -> usize {
        (self.0 as usize).wrapping_sub(1)
    }
}

impl Program {
    /// `None` for [`BlockNumber::NONE`], and past the last block.
    #[inline(always)]
    pub fn block(&self, number: BlockNumber) -> Option<&Block> {
        self.blocks.get(number.index())
    }

    pub fn numbered_blocks(&self) -> impl Iterator<Item = (BlockNumber, &Block)> {
        (1..).map(BlockNumber).zip(&self.blocks)
    }
}

impl Index<BlockNumber> for Program {
    type Output = Block;

    #[inline(always)]
    fn index(&self, number: BlockNumber) -> &Block {
        &self.blocks[number.index()]
    }
}
