//! The text being parsed, and small questions about runs of its tokens.

use chumsky::span::SimpleSpan;

use super::Name;
use super::token::{Lexeme, Token};
use crate::diagnostic::{FileId, Span};
use crate::language::Dialect;

#[derive(Clone, Copy)]
pub struct SourceText<'a> {
    pub all: &'a str,
    pub origin: Origin,
    pub dialect: Dialect,
}

#[derive(Clone, Copy)]
pub enum Origin {
    File(FileId),
    /// A string made during a run. Everything in it is blamed on the place that made it.
    Pinned(Span),
}

impl<'a> SourceText<'a> {
    pub fn span(self, range: SimpleSpan) -> Span {
        match self.origin {
            Origin::File(file) => Span::new(file, range.into_range()),
            Origin::Pinned(span) => span,
        }
    }

    pub fn slice(self, range: SimpleSpan) -> &'a str {
        &self.all[range.into_range()]
    }

    pub fn name(self, range: SimpleSpan) -> Name {
        Name { text: self.slice(range).to_owned(), span: self.span(range) }
    }

    /// The first token, if it is a word.
    pub fn word(self, lexemes: &[Lexeme]) -> Option<&'a str> {
        let &(token, range) = lexemes.first()?;
        (token == Token::Word).then(|| self.slice(range))
    }

    /// The sign of multiplication.
    pub fn times(self) -> char {
        if self.dialect.has_cards() { '*' } else { '#' }
    }

    /// Where the line that holds the byte `at` ends.
    pub fn line_end(self, at: usize) -> usize {
        self.all[at..].find('\n').map_or(self.all.len(), |length| at + length)
    }
}

pub fn first(lexemes: &[Lexeme]) -> Option<Token> {
    Some(lexemes.first()?.0)
}

/// From the first token to the last.
pub fn extent(lexemes: &[Lexeme]) -> Option<SimpleSpan> {
    Some((lexemes.first()?.1.start..lexemes.last()?.1.end).into())
}

/// Without blanks at either end.
pub fn trim(mut lexemes: &[Lexeme]) -> &[Lexeme] {
    while let [(Token::Blank, _), rest @ ..] | [rest @ .., (Token::Blank, _)] = lexemes {
        lexemes = rest;
    }
    lexemes
}

/// What follows the first token and its blanks.
pub fn after(lexemes: &[Lexeme]) -> &[Lexeme] {
    trim(lexemes.get(1..).unwrap_or_default())
}

pub fn without_blanks(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    lexemes.iter().copied().filter(|&(token, _)| token != Token::Blank).collect()
}

/// Splits at each `separator` that is outside parentheses.
pub fn split(lexemes: &[Lexeme], separator: Token) -> impl Iterator<Item = &[Lexeme]> {
    let mut depth = 0;
    let parts = lexemes.split(move |&(token, _)| {
        depth += token.nesting();
        token == separator && depth <= 0
    });
    parts.map(trim)
}
