//! The analysis of experiments.

mod anova;
mod critical;
mod design;
mod estimate;
mod fit;
pub mod queueing;
pub mod series;
mod table;

pub use anova::anova;
pub use estimate::{Estimate, Student};
