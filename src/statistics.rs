//! The analysis of experiments.

mod anova;
mod critical;
mod design;
mod fit;
mod table;

pub use anova::anova;
