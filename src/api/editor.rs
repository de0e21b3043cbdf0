//! What an editor or a prompt needs: diagnostics, completion, hover, operand help, references,
//! rename, an outline, fixes, formatting and colours. All of it works on a text with errors.
//!
//! Offsets are bytes of a file's text as it was given, whatever its line ends.
//!
//! ```
//! use std::sync::Arc;
//! use gpss::{MemoryFiles, Options, editor::Analysis};
//!
//! let text = "GENERATE 5\r\nQUEUE Line\r\nDEPART ";
//! let analysis = Analysis::new("a.gps", text, &Options::default(), Arc::new(MemoryFiles::default()));
//! let view = analysis.view(0).expect("a plain text");
//! assert_eq!(view.complete(text.len())[0].word, "Line");
//! ```

mod opened;

pub use opened::Opened;

pub use crate::ide::{
    Analysis, Colour, Completion, CompletionKind, Edit, File, Heading, HeadingKind, Hover,
    Parameter, Place, Problem, QuickFix, Signature, View, is_plain_text,
};
