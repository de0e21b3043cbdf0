//! Self-contained pages, which work offline.

mod axis;
pub mod chart;
pub mod page;
