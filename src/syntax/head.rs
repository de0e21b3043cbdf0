//! The start of a statement: its label and its verb.

use chumsky::span::SimpleSpan;

use super::text::{Text, after, first, trim};
use super::token::{Lexeme, Token};
use crate::language::{Role, Verb};

pub struct Head<'a> {
    pub label: Option<SimpleSpan>,
    pub verb: Verb,
    pub verb_range: SimpleSpan,
    pub rest: &'a [Lexeme],
}

/// Takes a line number, which changes nothing, off the front of a line.
pub fn line_number(line: &[Lexeme]) -> (Option<SimpleSpan>, &[Lexeme]) {
    match *line {
        [(Token::Number, range)] => (Some(range), &[]),
        [(Token::Number, range), (Token::Blank, _), ..]
            if first(after(line)) != Some(Token::Comma) =>
        {
            (Some(range), after(line))
        }
        _ => (None, line),
    }
}

/// `line` has no line number, no `;` comment and no blanks at its ends.
pub fn read<'a>(text: Text, line: &'a [Lexeme]) -> Option<Head<'a>> {
    let head = |label, at: &'a [Lexeme]| {
        let verb = Verb::named(text.word(at)?)?;
        Some(Head { label, verb, verb_range: at[0].1, rest: after(at) })
    };
    let label = text.word(line).map(|_| line[0].1)?;
    if first(after(line)) == Some(Token::Colon) {
        return head(Some(label), after(after(line)));
    }
    match (head(None, line), head(Some(label), after(line))) {
        (Some(plain), Some(labelled)) if is_label(text, plain.verb, &labelled) => Some(labelled),
        (plain, labelled) => plain.or(labelled),
    }
}

/// People name things after verbs, so `Leave TERMINATE` and `SEIZE Buffer` both have two.
fn is_label(text: Text, word: Verb, labelled: &Head) -> bool {
    let (verb, rest) = (labelled.verb, labelled.rest);
    let takes_entity = |verb: Verb| {
        verb.entry().operands.first().is_some_and(|it| matches!(it.role, Role::Entity(_)))
    };
    let is_glued = rest.first().is_some_and(|next| next.1.start == labelled.verb_range.end);
    let is_prose = || {
        let has_operator = text.word(rest).and_then(|it| verb.entry().operators.find(it)).is_some();
        !has_operator && first(rest) == Some(Token::Word) && text.word(after(rest)).is_some()
    };
    match first(rest) {
        _ if verb == Verb::Terminate => true,
        None => !takes_entity(word) && word != Verb::Terminate && word != Verb::Advance,
        Some(Token::Comma) if matches!(verb, Verb::Transfer | Verb::Generate) && !is_glued => true,
        Some(Token::Comma) => verb == Verb::Matrix && !is_glued,
        Some(Token::Plus | Token::Minus) if is_glued => false,
        _ if word == Verb::Terminate => false,
        _ => word == verb || !takes_entity(word) || !(is_prose() || verb == Verb::Buffer),
    }
}

/// The part of a line before its `;`, and the rest.
pub fn split_comment(line: &[Lexeme]) -> (&[Lexeme], &[Lexeme]) {
    let end = line.iter().position(|&(token, _)| token == Token::Semicolon);
    let (code, comment) = line.split_at(end.unwrap_or(line.len()));
    (trim(code), trim(comment))
}
