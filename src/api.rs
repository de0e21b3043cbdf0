//! The only public items.

pub mod doc;
