//! The grammar of GPSS World's expressions.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::reference::{self, Suffix};
use crate::diagnostic::Diagnostic;
use crate::language::Relation;
use crate::syntax::complaint::{check_nesting, complain};
use crate::syntax::expression::{Errors, Extra, Tokens, VALUE, binary_operator, input, number};
use crate::syntax::text::SourceText;
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Binary, Expr, ExprKind, Unary};

pub fn parse(text: SourceText, lexemes: &[Lexeme]) -> Result<Expr, Diagnostic> {
    // Most operands are one token, and are spared the building of a parser.
    if let [(token @ (Token::Word | Token::Reference | Token::Number), range)] = *lexemes {
        return Ok(Expr { kind: leaf(text, token, range), span: text.span(range) });
    }
    check_nesting(text, lexemes)?;
    let parsed = expression(text).parse(input(lexemes)).into_result();
    parsed.map_err(|errors| complain(text, lexemes, &errors[0]))
}

pub fn expression<'a>(
    text: SourceText<'a>,
) -> impl Parser<'a, Tokens<'a>, Expr, Errors<'a>> + Clone {
    let node = move |kind, extra: &mut Extra<'a, '_>| Expr { kind, span: text.span(extra.span()) };
    let unary = move |operator, operand, extra: &mut Extra<'a, '_>| {
        node(ExprKind::Unary(operator, Box::new(operand)), extra)
    };
    let binary = move |left, operator, right, extra: &mut Extra<'a, '_>| {
        node(ExprKind::Binary(operator, Box::new(left), Box::new(right)), extra)
    };
    let at_level = |level: u16| {
        let operator = any().filter_map(move |token| {
            binary_operator(token).filter(|&operator| precedence(operator) == level)
        });
        infix(if level == POWER { right(level) } else { left(level) }, operator, binary)
    };
    recursive(|expression| {
        let list = expression.clone().separated_by(just(Token::Comma));
        let arguments = list.clone().collect().delimited_by(just(Token::Open), just(Token::Close));
        let indices = list.at_least(1).collect();
        let indices = indices.delimited_by(just(Token::OpenBracket), just(Token::CloseBracket));
        let suffix = arguments.map(Suffix::Parentheses).or(indices.map(Suffix::Brackets));
        let named = one_of([Token::Word, Token::Reference]).to_span().then(suffix.or_not());
        let named = named.map(move |(range, suffix)| reference::read(text, range, suffix));

        let literal = one_of([Token::Number, Token::Text])
            .map_with(move |token, extra| leaf(text, token, extra.span()));
        let starred = just(Token::Star)
            .then(just(Token::Dollar).or_not())
            .ignore_then(one_of([Token::Word, Token::Number]).to_span())
            .map(move |range| reference::parameter(text, range));
        let grouped = expression.delimited_by(just(Token::Open), just(Token::Close));
        let grouped = grouped.map(|inner| ExprKind::Parenthesised(Box::new(inner)));

        let atom = choice((literal, named, starred, grouped)).map_with(node).labelled(VALUE);
        let prefixes = (
            prefix(POWER + 1, just(Token::Minus).to(Unary::Negate), unary),
            prefix(POWER + 1, just(Token::Plus), |_, operand, _| operand),
            prefix(POWER - 1, just(Token::Not).to(Unary::Not), unary),
        );
        let infixes = Vec::from([1, 2, 3, 4, 5, 6, 7, POWER].map(at_level));
        atom.boxed().pratt((prefixes, infixes)).boxed()
    })
}

const POWER: u16 = 9;

fn precedence(operator: Binary) -> u16 {
    match operator {
        Binary::Or => 1,
        Binary::And => 2,
        Binary::Compare(Relation::Equal | Relation::NotEqual) => 3,
        Binary::Compare(_) => 4,
        Binary::Add | Binary::Subtract => 5,
        Binary::Remainder => 6,
        Binary::Multiply | Binary::Divide | Binary::Quotient => 7,
        Binary::Power => POWER,
    }
}

fn leaf(text: SourceText, token: Token, range: SimpleSpan) -> ExprKind {
    let source = text.slice(range);
    match token {
        Token::Number => number(text, range),
        Token::Text => ExprKind::Text(source[1..source.len() - 1].replace("\"\"", "\"")),
        _ => reference::read(text, range, None),
    }
}
