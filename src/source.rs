//! From bytes to text: saved GPSS World files, encodings, and the texts that make up a model.

pub mod column;
mod container;
mod document;
mod encoding;
mod file_error;
mod foreign;
mod rtf;
mod sources;
mod studio;

pub use document::{Document, Form, decode};
pub use encoding::{Encoding, Plain};
pub use file_error::{FileError, nothing_to_include};
pub use sources::Sources;
