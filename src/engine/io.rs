//! The files that a model reads and writes, as each dialect sees them.

pub mod files;
pub mod streams;
