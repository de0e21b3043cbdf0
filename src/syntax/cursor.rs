//! What can belong at a place in a text, for editors. Each dialect's `cursor` finds it.

use super::text::SourceText;
use super::token::{Lexeme, Token};
use super::words::Scope;
use crate::diagnostic::Span;
use crate::language::{Class, Role, Verb};

pub struct Cursor {
    pub spot: Spot,
    /// The part of a word that has been typed; in an SNA, the part after its `$` or `*`.
    pub stem: Span,
    /// The class of the name that an SNA wants here.
    pub key: Option<Class>,
    /// The name of the innermost open call, and the index of the argument.
    pub call: Option<(Span, usize)>,
    /// The scope whose names are wanted here. In a macro's call it is the model's, for any name.
    pub scope: Option<Scope>,
}

impl Cursor {
    pub(super) fn new(spot: Spot, stem: Span) -> Self {
        Self { spot, stem, key: None, call: None, scope: None }
    }
}

#[derive(Clone, Copy)]
pub enum Spot {
    /// In a comment or a string, or on a line that is past understanding.
    Prose,
    Verb {
        has_label: bool,
    },
    Operator(Verb),
    /// Within parentheses or after a sign, the role is that of any value.
    Operand {
        verb: Verb,
        index: usize,
        role: Role,
    },
    Points,
    /// In the procedure at this span.
    Plus {
        procedure: Span,
        follows_goto: bool,
    },
}

pub fn open_call(text: SourceText, solid: &[Lexeme]) -> Option<(Span, usize)> {
    let (mut depth, mut commas) = (0, 0);
    for pair in solid.windows(2).rev().take_while(|pair| pair[1].0 != Token::Semicolon) {
        let ((previous, name), (token, _)) = (pair[0], pair[1]);
        depth += token.nesting();
        commas += usize::from(token == Token::Comma && depth == 0);
        if depth > 0 {
            // A verb may be followed by parentheses too, but after a blank.
            if (previous, token) == (Token::Word, Token::Open) && name.end == pair[1].1.start {
                return Some((text.span(name), commas));
            }
            (depth, commas) = (0, 0);
        }
    }
    None
}
