//! The only public items.

pub mod doc;
mod report;

pub use report::*;
