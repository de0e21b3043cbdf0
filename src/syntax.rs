//! From text to a tree. Parsing always gives a tree, with the errors beside it.
//!
//! Outside PLUS the language goes by lines and blanks, which `head`, `operands` and `points` cut
//! into fields. The expressions in those fields, and PLUS, have grammars. GPSS/H and classic
//! GPSS have a reader of their own, in `cards`.

mod budget;
mod cards;
mod complaint;
mod cursor;
mod expression;
mod format;
mod guess;
mod head;
mod layout;
mod notation;
mod operands;
mod plus;
mod plus_extent;
mod points;
#[cfg(test)]
mod properties;
mod reader;
mod reference;
mod shape;
mod statement;
mod text;
mod token;
mod tree;
mod words;

pub use budget::Budget;
pub use cards::{awaits_cards, detect, lacks_only_end};
pub use cursor::{Cursor, Spot};
pub use format::format;
pub use layout::Layout;
pub use reader::{Loader, MOST_ERRORS, parse, parse_pinned, parse_within};
pub use shape::{decimal_comma, example};
pub use tree::*;
pub use words::{Hindrance, Meaning, Mention, Part, Scope, Word};
