//! Runs programs in CSMP III, a language of differential equations.
//!
//! ```
//! use gpss::continuous::{Ending, Model, Options};
//!
//! let text = b"X=INTGRL(0,RATE)\nPARAM RATE=2\nTIMER FINTIM=3, PRDEL=1\nEND";
//! let model = Model::compile("rise", text, &Options::default())?;
//! for run in model.runs() {
//!     let results = run.simulate(|_time, _end| true);
//!     assert!(matches!(results.ending(), Ending::Finished));
//!     assert!(results.column("X").is_some_and(|x| (x[3] - 6.0).abs() < 1e-9));
//! }
//! # Ok::<(), gpss::Diagnostics>(())
//! ```

mod document;
mod model;
mod results;

pub use crate::csmp::{colours, recognises};
pub use document::Document;
pub use model::{Model, Options, Run};
pub use results::{Ending, Results};
