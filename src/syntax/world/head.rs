//! The start of a statement: its label and its verb.

use chumsky::span::SimpleSpan;

use crate::language::{ProcedureEntry, Role, Verb};
use crate::syntax::text::{SourceText, after, first, trim};
use crate::syntax::token::{Lexeme, Token};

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
pub fn read<'a>(text: SourceText, line: &'a [Lexeme]) -> Option<Head<'a>> {
    let head = |label, at: &'a [Lexeme]| {
        let verb = Verb::named(text.word(at)?)?;
        Some(Head { label, verb, verb_range: at[0].1, rest: after(at) })
    };
    let label = text.word(line).map(|_| line[0].1)?;
    if first(after(line)) == Some(Token::Colon) {
        return head(Some(label), after(after(line)));
    }
    match (head(None, line), head(Some(label), after(line))) {
        (Some(plain), Some(labelled)) if is_label(text, &plain, &labelled) => Some(labelled),
        (plain, labelled) => plain.or(labelled),
    }
}

/// People name things after verbs, so `Leave TERMINATE` and `SEIZE Buffer` both have two.
fn is_label(text: SourceText, plain: &Head, labelled: &Head) -> bool {
    let (word, verb, rest) = (plain.verb, labelled.verb, labelled.rest);
    let takes_entity =
        word.entry().operands.first().is_some_and(|it| matches!(it.role, Role::Entity(_)));
    let is_glued = rest.first().is_some_and(|next| next.1.start == labelled.verb_range.end);
    let is_call = || is_glued && ProcedureEntry::named(verb.name()).is_some();
    match first(rest) {
        _ if verb == Verb::Terminate => true,
        _ if word == Verb::Terminate => false,
        None if takes_entity || word == Verb::Advance => false,
        Some(Token::Comma) => {
            matches!(verb, Verb::Transfer | Verb::Generate | Verb::Matrix) && !is_glued
        }
        Some(Token::Open) if is_call() => false,
        Some(Token::OpenBracket) => false,
        // Only a sign or a `*` that is joined to what follows can begin an operand.
        Some(token) if token.is_operator() && (is_glued || !begins_signed(rest)) => false,
        _ => {
            // Most people write their verbs in capitals and their names otherwise.
            let is_capitals = |head: &Head| text.slice(head.verb_range) == head.verb.name();
            match (is_capitals(plain), is_capitals(labelled)) {
                (false, true) => true,
                (true, false) if takes_entity => false,
                _ if takes_entity => {
                    word == verb || (is_whole(text, labelled) && !is_prose(text, labelled))
                }
                _ => is_whole(text, labelled),
            }
        }
    }
}

fn begins_signed(lexemes: &[Lexeme]) -> bool {
    matches!(lexemes, [(Token::Minus | Token::Star, _), (next, _), ..] if *next != Token::Blank)
}

/// Whether enough follows the verb to make a statement.
fn is_whole(text: SourceText, head: &Head) -> bool {
    let entry = head.verb.entry();
    let needs = |index: usize| entry.operands.get(index).is_some_and(|it| it.required);
    let has_comma = head.rest.iter().any(|it| it.0 == Token::Comma);
    (has_operator(text, head) || !entry.operators.required)
        && (!head.rest.is_empty() || !needs(0))
        && (has_comma || !needs(1))
}

/// Whether what follows the verb reads as a comment.
fn is_prose(text: SourceText, head: &Head) -> bool {
    let has_words = text.word(head.rest).is_some() && text.word(after(head.rest)).is_some();
    head.verb.entry().operands.is_empty() || (has_words && !has_operator(text, head))
}

fn has_operator(text: SourceText, head: &Head) -> bool {
    text.word(head.rest).and_then(|it| head.verb.entry().operators.find(it)).is_some()
}

/// The part of a line before its `;`, and the rest.
pub fn split_comment(line: &[Lexeme]) -> (&[Lexeme], &[Lexeme]) {
    let end = line.iter().position(|&(token, _)| token == Token::Semicolon);
    let (code, comment) = line.split_at(end.unwrap_or(line.len()));
    (trim(code), trim(comment))
}
