//! What only an operating system has: the disk, threads and the clock.

mod disk;
pub mod folder;
pub mod guard;
mod input;
pub mod kind;
mod search;
mod threads;

pub use disk::Disk;
pub use input::{Input, decode_typed, expand};
pub use search::Contents;
pub use threads::Threads;

pub use crate::limits::stack::fresh as with_large_stack;
pub use crate::source::reason;
