//! Turns a snapshot into something to read.

mod text;

pub use text::{Style, text};
