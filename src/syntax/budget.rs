//! Bounds the memory of a translation by what is read, before the later stages multiply it.
//!
//! The costs are measured, and cover the tree, the program and the checks. Comments cost nothing.

use std::cell::Cell;

use super::token::{Lexeme, Token};
use crate::diagnostic::{Diagnostic, Span, error};
use crate::limits::{Limit, Limits};
use crate::text::text;

/// In bytes.
pub const STATEMENT: u64 = 500;
pub const MESSAGE: u64 = 700;
const TOKEN: u64 = 160;
const NAME: u64 = 220;
const REFERENCE: u64 = 500;
/// How many copies are made of a name or a string.
const COPIES: u64 = 4;

pub struct Budget {
    limit: u64,
    spent: Cell<u64>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(&Limits::default())
    }
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Self { limit: limits.get(Limit::Memory), spent: Cell::new(0) }
    }

    /// Whether the bytes were there to spend.
    pub fn spend(&self, bytes: u64) -> bool {
        self.spent.set(self.spent.get().saturating_add(bytes));
        !self.is_exceeded()
    }

    pub fn exhaust(&self) {
        self.spent.set(u64::MAX);
    }

    pub fn is_exceeded(&self) -> bool {
        self.spent.get() > self.limit || self.spent.get() == u64::MAX
    }

    /// How many things of this size there is still room for.
    pub fn room(&self, size: u64) -> usize {
        (self.limit.saturating_sub(self.spent.get()) / size).try_into().unwrap_or(usize::MAX)
    }

    /// No statement of more tokens can be afforded.
    pub fn most_tokens(&self) -> usize {
        self.room(TOKEN)
    }

    /// `span` is where the reading was given up.
    pub fn refusal(&self, span: Span) -> Diagnostic {
        let limit = self.limit;
        error!(
            "model-too-large",
            span, "the model is too large to translate within {limit} bytes of memory", limit
        )
        .caption(text!("the limit is reached here"))
        .exceeds(Limit::Memory)
    }
}

pub fn cost(lexemes: impl IntoIterator<Item = Lexeme>) -> u64 {
    let one = |(token, range): Lexeme| {
        let text = COPIES * range.into_range().len() as u64;
        match token {
            Token::Blank => 0,
            Token::Word | Token::Text => NAME + text,
            Token::Reference => REFERENCE + text,
            _ => TOKEN,
        }
    };
    lexemes.into_iter().map(one).sum()
}
