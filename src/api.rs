//! The only public items.

pub mod continuous;
pub mod doc;
pub mod fitting;
pub mod queueing;
mod report;
pub mod rng;

pub use report::*;
