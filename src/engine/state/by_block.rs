//! A table that block numbers index.

use std::ops::{Index, IndexMut};

use crate::program::{BlockNumber, Program};

/// An item for each block, and one each for [`BlockNumber::NONE`] and [`Self::past_end`].
#[derive(Clone, Debug)]
pub struct ByBlock<T>(Vec<T>);

impl<T: Clone + Default> ByBlock<T> {
    pub fn new(program: &Program) -> Self {
        Self(vec![T::default(); program.blocks.len() + 2])
    }
}

impl<T> ByBlock<T> {
    /// The number that a transaction reaches by running off the last block.
    #[inline(always)]
    pub fn past_end(&self) -> BlockNumber {
        BlockNumber::new(self.0.len() as u32 - 1)
    }

    /// Whether the program has a block with this number.
    #[inline(always)]
    pub fn has_block(&self, number: BlockNumber) -> bool {
        (BlockNumber::FIRST..self.past_end()).contains(&number)
    }

    pub fn items(&self) -> &[T] {
        &self.0
    }

    #[inline(always)]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = (BlockNumber, &T)> {
        (0..).map(BlockNumber::new).zip(&self.0)
    }
}

impl<T> Index<BlockNumber> for ByBlock<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, number: BlockNumber) -> &T {
        &self.0[number.get() as usize]
    }
}

impl<T> IndexMut<BlockNumber> for ByBlock<T> {
    #[inline(always)]
    fn index_mut(&mut self, number: BlockNumber) -> &mut T {
        &mut self.0[number.get() as usize]
    }
}
