//! The spellings and layouts that our readers forgive, and GPSS World's or GPSS/H's do not.

mod cards;
mod world;

use super::text::{Origin, SourceText};
use super::{Tree, reader};
use crate::diagnostic::{Diagnostic, FileId, Span, error};
use crate::language::Dialect;
use crate::text::text;

/// Those of one text, with its tree. What it includes is not read.
pub fn liberties(all: &str, file: FileId, dialect: Dialect) -> (Tree, Vec<Diagnostic>) {
    let text = SourceText { all, origin: Origin::File(file), dialect };
    let (tree, passages) = reader::parse_alone(text);
    let found = match dialect.has_cards() {
        _ if tree.incomplete => Vec::new(),
        true => cards::find(text),
        false => world::find(text, &tree, &passages),
    };
    (tree, found)
}

/// Such as a no-break space, which comes with text from a word processor.
fn odd_blank(span: Span) -> Diagnostic {
    error!("strict-spelling", span, "this blank is neither a space nor a tab")
        .hint(text!("type a space in its place"))
}
