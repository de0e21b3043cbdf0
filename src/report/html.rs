//! Self-contained pages, which work offline.

mod asked;
mod bottleneck;
mod histograms;
mod model;
mod plots;
mod replay;
mod run;
mod tables;

pub use run::Html;
