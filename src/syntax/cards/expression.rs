//! The grammar of GPSS/H's expressions.

use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;

use super::reference;
use crate::diagnostic::Diagnostic;
use crate::language::{Class, Width};
use crate::syntax::complaint::{check_nesting, complain};
use crate::syntax::expression::{Errors, Extra, Tokens, VALUE, binary_operator, input, number};
use crate::syntax::text::SourceText;
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Binary, Expr, ExprKind, Name, Unary};

/// In a BVARIABLE `*` is and, and `+` is or. Arithmetic on 0 and 1 gives just that, provided that
/// comparisons bind first.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Arithmetic,
    Boolean,
}

/// Parses tokens, of which there is at least one and none is a blank, as one expression.
pub fn parse(text: SourceText, lexemes: &[Lexeme], mode: Mode) -> Result<Expr, Diagnostic> {
    if let [(token @ (Token::Word | Token::Reference | Token::Number), range)] = *lexemes {
        return Ok(Expr { kind: leaf(text, token, range), span: text.span(range) });
    }
    check_nesting(text, lexemes)?;
    let parsed = expression(text, mode).parse(input(lexemes)).into_result();
    parsed.map_err(|errors| complain(text, lexemes, &errors[0]))
}

fn expression<'a>(
    text: SourceText<'a>,
    mode: Mode,
) -> impl Parser<'a, Tokens<'a>, Expr, Errors<'a>> + Clone {
    let node = move |kind, extra: &mut Extra<'a, '_>| Expr { kind, span: text.span(extra.span()) };
    let unary = move |operator, operand, extra: &mut Extra<'a, '_>| {
        node(ExprKind::Unary(operator, Box::new(operand)), extra)
    };
    let binary = move |left: Expr, token, right: Expr, extra: &mut Extra<'a, '_>| {
        let kind = match operator(token) {
            Some(operator) => ExprKind::Binary(operator, Box::new(left), Box::new(right)),
            None => ExprKind::Call(
                Name { text: "Catenate".to_owned(), span: left.span },
                vec![left, right],
            ),
        };
        node(kind, extra)
    };
    let at_level = |level: u16| {
        let token = any().filter(move |&token| precedence(token, mode) == Some(level));
        infix(left(level), token, binary)
    };

    recursive(|expression| {
        let list = expression.separated_by(just(Token::Comma)).at_least(1).collect::<Vec<_>>();
        let list = list.delimited_by(just(Token::Open), just(Token::Close));
        let word = one_of([Token::Word, Token::Reference]).to_span();
        let width = just(Token::Word)
            .to_span()
            .filter_map(move |range| Width::named(text.slice(range), Class::Parameter));
        let named = word.then(list.clone().then(width.or_not()).or_not());
        let named = named.map(move |(range, suffix)| reference::read(text, range, suffix));
        let literal = one_of([Token::Number, Token::Text])
            .map_with(move |token, extra| leaf(text, token, extra.span()));
        let address =
            just(Token::Dollar).or_not().ignore_then(literal.or(named.clone())).map_with(node);
        let indirect = word.then_ignore(just(Token::Indirect)).then(address.clone());
        let indirect =
            indirect.map(move |(class, address)| reference::indirect(text, class, address));
        let starred = just(Token::Star).ignore_then(address.or_not());
        let starred = starred
            .map(|address| address.map_or(ExprKind::Here, |it| reference::parameter(it).kind));
        let grouped = list.map(|mut items| match items.len() {
            1 => ExprKind::Parenthesised(Box::new(items.remove(0))),
            _ => ExprKind::List(items),
        });
        let atom =
            choice((literal, indirect, named, starred, grouped)).map_with(node).labelled(VALUE);

        let prefixes = (
            prefix(SIGN, just(Token::Minus).to(Unary::Negate), unary),
            prefix(SIGN, just(Token::Plus), |_, operand, _| operand),
            prefix(NOT, just(Token::Not).to(Unary::Not), unary),
        );
        let infixes: Vec<_> = (1..SIGN).filter(|&level| level != NOT).map(at_level).collect();
        atom.boxed().pratt((prefixes, infixes)).boxed()
    })
}

const NOT: u16 = 3;
const SIGN: u16 = 9;

fn precedence(token: Token, mode: Mode) -> Option<u16> {
    Some(match operator(token) {
        None if token == Token::Join => 5,
        Some(Binary::Or) => 1,
        Some(Binary::And) => 2,
        Some(Binary::Add) if mode == Mode::Boolean => 1,
        Some(Binary::Multiply) if mode == Mode::Boolean => 2,
        Some(Binary::Compare(_)) => 4,
        Some(Binary::Add | Binary::Subtract) => 6,
        Some(Binary::Power) => 8,
        Some(_) => 7,
        None => return None,
    })
}

fn operator(token: Token) -> Option<Binary> {
    match token {
        Token::Star => Some(Binary::Multiply),
        Token::Hash => None,
        _ => binary_operator(token),
    }
}

fn leaf(text: SourceText, token: Token, range: SimpleSpan) -> ExprKind {
    match token {
        Token::Number => number(text, range),
        Token::Text => {
            let (quote, rest) = text.slice(range).split_at(1);
            ExprKind::Text(rest[..rest.len() - 1].replace(&quote.repeat(2), quote))
        }
        _ => reference::read(text, range, None),
    }
}
