//! The words and signs of a statement.

use chumsky::span::SimpleSpan;
use logos::Logos;

pub type Lexeme = (Token, SimpleSpan);

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}0-9_]*")]
    Word,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][+-]?[0-9]+)?")]
    Number,
    #[token("+")]
    Plus,
    /// With the dashes that come from slides and word processors.
    #[regex("[-\u{2013}\u{2212}]")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("**")]
    Power,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    Other,
}

/// The tokens of a line that begins at the byte `start` of its text.
pub fn lexemes(line: &str, start: usize) -> impl Iterator<Item = Lexeme> {
    Token::lexer(line).spanned().map(move |(token, range)| {
        let range = start + range.start..start + line.ceil_char_boundary(range.end);
        (token.unwrap_or(Token::Other), range.into())
    })
}
