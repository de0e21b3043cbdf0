//! Turns a snapshot into something to read.

mod cell;
mod states;
mod text;
pub mod trace;

pub use states::States;
pub use text::{Style, sections, text};
