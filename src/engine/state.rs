//! What a simulation is made of: transactions, entities, and the chains that order them.

pub mod by_block;
pub mod chains;
pub mod entities;
pub mod level;
pub mod matrix;
pub mod memos;
pub mod registry;
pub mod table;
pub mod tally;
pub mod times;
pub mod transaction;
pub mod undo;
pub mod value;
