//! One run of each scenario, with the random numbers that a single run has, as one table.
//!
//! `experiment` makes the runs. `table` picks the columns from their results, among them those of
//! `expectation`, and `text`, `html` and `records` write it.

pub mod charts;
mod expectation;
pub mod html;
pub mod records;
pub mod scenarios;
mod table;
pub mod text;

pub use expectation::Expectation;
pub use table::{Kind, Table};
