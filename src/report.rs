//! Turns a snapshot into something to read.

mod diagram;
mod export;
pub mod html;
mod json;
mod listing;
mod measured;
mod recording;
pub mod records;
mod scheme;
mod sheets;
mod size;
mod states;
mod statistics;
mod text;
mod tidy;
pub mod trace;

pub use diagram::Diagram;
pub use export::{Export, Outcome, partial_mark};
pub use json::Json;
pub use listing::uniformity;
pub use measured::Measured;
pub use records::title;
pub use scheme::{Scheme, Seats};
pub use sheets::Sheets;
pub use size::check_size;
pub use states::States;
pub use statistics::statistics;
pub use text::{Style, sections, text};
pub use tidy::Csv;
