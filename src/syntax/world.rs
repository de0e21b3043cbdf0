//! Reads the statements of GPSS World.
//!
//! Outside PLUS the language goes by lines and blanks, which `head` and `operands` cut into
//! fields. The expressions in those fields, and PLUS, have grammars. `guess` and `notation` explain
//! common mistakes, and `words` and `cursor` serve editors.

pub mod cursor;
pub mod expression;
pub mod guess;
pub mod head;
mod notation;
pub mod operands;
pub mod plus;
pub mod plus_extent;
mod reference;
pub mod statement;
pub mod words;
