//! Replications of a model, and what can be concluded from them.
//!
//! A [`Plan`] and a [`Subject`] give [`Results`], which can be stored as parts and joined again.
//! A [`Summary`] is made from those alone, and takes the runs in the order of their numbers. It
//! therefore cannot depend on how the work was divided among threads or machines.

mod cautions;
mod columns;
pub mod csv;
mod files;
pub mod html;
pub mod json;
mod layout;
mod measure;
mod memory;
pub mod part;
mod pilot;
mod plan;
mod replication;
mod results;
mod runner;
mod summary;
pub mod text;

pub use cautions::{cautions, placed};
pub use layout::failure as describe_failure;
pub use measure::{Measures, lower as lower_measure};
pub use plan::{Factor, Goal, Plan, Precision, Sampling, Shard, Warmup, fingerprint, quoted};
pub use replication::Subject;
pub use results::Results;
pub use runner::conduct;
pub use summary::Summary;

/// The outside world, as all the replications share it.
pub trait World: Sync {
    fn is_interrupted(&self) -> bool;

    /// So many more runs are to be made.
    fn expect(&self, runs: u64);

    /// One of them is over.
    fn advance(&self);
}
