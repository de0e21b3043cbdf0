//! What a verb expects in one of its operands.

use super::Class;
use crate::text::{Msgid, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A time, a count or the like. A name here must have been given a value.
    Number,
    /// A number or a string. A name here may stand just for itself.
    Value,
    /// The name or number of an entity, a block or a parameter.
    Entity(Class),
    /// Nothing but one of the operand's keywords.
    Keyword,
    /// A bare SNA class, such as `Q` or `FR`.
    SnaClass,
    /// Accepted for the sake of older dialects, and ignored.
    Unused,
}

#[derive(Clone, Copy, Debug)]
pub struct OperandEntry {
    pub role: Role,
    pub required: bool,
    /// Words that have a meaning of their own here.
    pub keywords: &'static [&'static str],
    /// Whether a `+` or `-` may follow.
    pub signed: bool,
    pub help: Msgid,
}

pub const fn needs(role: Role, help: Msgid) -> OperandEntry {
    OperandEntry { role, required: true, keywords: &[], signed: false, help }
}

pub const fn takes(role: Role, help: Msgid) -> OperandEntry {
    OperandEntry { required: false, ..needs(role, help) }
}

impl OperandEntry {
    pub const fn or(self, keywords: &'static [&'static str]) -> Self {
        Self { keywords, ..self }
    }

    pub const fn signed(self) -> Self {
        Self { signed: true, ..self }
    }

    pub fn keyword(&self, word: &str) -> Option<&'static str> {
        self.keywords.iter().copied().find(|keyword| keyword.eq_ignore_ascii_case(word))
    }

    pub fn help_with_keywords(&self) -> Text {
        match self.keywords {
            [] => self.help.text(),
            words => text!("{help} ({keywords})", help = self.help, keywords = words.join(", ")),
        }
    }

    /// The letter of the operand at `index`.
    pub fn letter(index: usize) -> char {
        char::from(b'A' + index.min(25) as u8)
    }
}
