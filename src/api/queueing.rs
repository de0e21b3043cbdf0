//! The exact steady state of a queue, from its Kendall notation.
//!
//! ```
//! use gpss::queueing::{Amount, Queue};
//!
//! let queue = Queue::new("M/M/1".parse()?, Amount::new(4.0)?, Amount::new(2.0)?)?;
//! let solution = queue.solve()?;
//! assert!((solution.mean_time_in_queue() - 2.0).abs() < 1e-12);
//! # Ok::<(), gpss::Diagnostic>(())
//! ```

pub use crate::statistics::queueing::State;
pub use crate::theory::{Amount, Notation, Queue, Solution};
