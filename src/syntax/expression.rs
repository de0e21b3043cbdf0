//! What the two grammars of expressions share.

use chumsky::input::{MapExtra, MappedInput};
use chumsky::prelude::*;

use super::text::{SourceText, extent};
use super::token::{Lexeme, Token};
use super::{Binary, Expr, ExprKind, cards, world};
use crate::diagnostic::{Diagnostic, error};
use crate::language::Relation;
use crate::text::text;

pub type Tokens<'a> = MappedInput<'a, Token, SimpleSpan, &'a [Lexeme]>;
pub type Errors<'a> = extra::Err<Rich<'a, Token>>;
pub type Extra<'a, 'b> = MapExtra<'a, 'b, Tokens<'a>, Errors<'a>>;

/// The label by which a failure of the grammar shows that a value was expected.
pub const VALUE: &str = "value";

pub fn input(lexemes: &[Lexeme]) -> Tokens<'_> {
    let end = extent(lexemes).map_or(0, |range| range.end);
    lexemes.split_token_span((end..end).into())
}

/// Parses tokens, of which there is at least one and none is a blank, as one expression.
pub fn parse(text: SourceText, lexemes: &[Lexeme]) -> Result<Expr, Diagnostic> {
    if text.dialect.has_cards() {
        return cards::expression::parse(text, lexemes, cards::expression::Mode::Arithmetic);
    }
    world::expression::parse(text, lexemes)
}

pub fn binary_operator(token: Token) -> Option<Binary> {
    Some(match token {
        Token::Plus => Binary::Add,
        Token::Minus => Binary::Subtract,
        Token::Hash => Binary::Multiply,
        Token::Slash => Binary::Divide,
        Token::Backslash => Binary::Quotient,
        Token::At => Binary::Remainder,
        Token::Caret => Binary::Power,
        Token::Equals => Binary::Compare(Relation::Equal),
        Token::Relation(relation) => Binary::Compare(relation),
        Token::And => Binary::And,
        Token::Or => Binary::Or,
        _ => return None,
    })
}

pub fn number(text: SourceText, range: SimpleSpan) -> ExprKind {
    let digits = text.slice(range);
    match digits.parse::<f64>() {
        Ok(value) if value.is_finite() => {
            ExprKind::Number { value, integer: digits.parse::<i32>().is_ok() }
        }
        _ => ExprKind::Invalid(
            error!("number-too-large", text.span(range), "this number is too large")
                .hint(text!("the largest is 1.7e308")),
        ),
    }
}
