//! A run for a face with windows: it goes on a slice at a time, takes typed commands, and is looked
//! at between slices. No view grows with the number of transactions.
//!
//! ```
//! use std::{rc::Rc, sync::Arc};
//! use gpss::{Console, Diagnostics, MemoryFiles, Options, live::Live};
//!
//! struct Silent;
//!
//! impl Console for Silent {
//!     fn print(&self, _: &str) {}
//!     fn tell(&self, _: &Diagnostics) {}
//! }
//!
//! let (text, files) = ("GENERATE 10\nTERMINATE 1", Arc::new(MemoryFiles::default()));
//! let mut live = Live::new(Rc::new(Silent), "tick.gps", text, &Options::default(), files)?;
//! live.submit("START 3");
//! while live.advance(10_000) {}
//! assert_eq!(live.status().clock, 30.0);
//! live.look_at(2);
//! assert_eq!(live.status().clock, 10.0);
//! # Ok::<(), Diagnostics>(())
//! ```

pub use crate::session::live::{
    Figure, Grid, Live, Occupancy, Outline, Picture, Seat, Status, Story, Subject,
};
