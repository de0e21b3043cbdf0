//! Self-contained pages, which work offline.

mod axis;
mod bottleneck;
pub mod chart;
pub mod page;
mod plots;
mod replay;
mod run;
mod tables;

pub use run::Html;
