//! Self-contained pages, which work offline.

mod asked;
mod bottleneck;
mod plots;
mod replay;
mod run;
mod tables;

pub use run::Html;
