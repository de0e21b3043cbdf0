//! Fits distributions to measured data, and gives the operand for a model.
//!
//! ```
//! use gpss::fitting::{Data, Options, Study};
//! use gpss::rng::Family;
//!
//! let data = Data::new("waits", [0.4, 3.1, 1.2, 6.5, 0.9, 2.3, 0.1, 1.5])?;
//! let mut options = Options::default();
//! options.families = vec![Family::Exponential];
//! let study = Study::new(&data, &options)?;
//! let best = study.best_continuous().map(|it| it.operand());
//! assert_eq!(best.as_deref(), Some("(Exponential(1,0,2))"));
//! assert_eq!(study.warnings()[0].name, "few-values");
//! # Ok::<(), gpss::Diagnostic>(())
//! ```

pub use crate::fit::data::{Choice, Data, Mark, ReadOptions, Separator};
pub use crate::fit::{Candidate, Options, Study};
pub use crate::statistics::Test;
