//! What belongs at a place in a text, judged by what stands before it.

use super::{head, operands, plus_extent, statement, words};
use crate::diagnostic::Span;
use crate::language::{Class, Role, Sna};
use crate::syntax::cursor::{Cursor, Spot, open_call};
use crate::syntax::layout::{Passage, PassageKind};
use crate::syntax::text::{SourceText, after, trim, without_blanks};
use crate::syntax::token::{Lexeme, Token, lexemes};
use crate::syntax::words::{ends_in_address, role};

/// `passage` is the last that begins at or before the byte `at`.
pub fn read(
    text: SourceText,
    at: usize,
    passage: Option<&Passage>,
    procedure: Option<Span>,
) -> Cursor {
    let line_start = text.all[..at].rfind('\n').map_or(0, |end| end + 1);
    let mut before: Vec<Lexeme> = match procedure {
        Some(procedure) => plus_before(text, procedure, at),
        None => lexemes(&text.all[..at], line_start).collect(),
    };
    let typed = before.pop_if(|(token, range)| {
        range.end == at && matches!(token, Token::Word | Token::Reference | Token::Keyword(_))
    });
    let start = typed.map_or(at, |it| it.1.start);
    let word = &text.all[start..at];
    let solid = without_blanks(&before);

    let kind = passage.filter(|it| it.range.end >= line_start).map(|it| (it.kind, &it.range));
    let spot = match (procedure, kind) {
        _ if is_in_string(text, &before, line_start) => Spot::Prose,
        (Some(procedure), _) => plus_spot(text, procedure, &solid, start),
        (_, Some((PassageKind::Comment, range))) if range.start < at && at <= range.end => {
            Spot::Prose
        }
        _ if solid.iter().any(|it| it.0 == Token::Semicolon) => Spot::Prose,
        (_, Some((PassageKind::Points, _))) => Spot::Points,
        _ => statement_spot(text, &before).unwrap_or(Spot::Prose),
    };
    let mark = word.rfind(['$', '*']);
    let key = match mark {
        Some(_) => words::key_class(word),
        None => awaits_parameter(text, &solid).then_some(Class::Parameter),
    };
    let stem = text.span((start + mark.map_or(0, |mark| mark + 1)..at).into());
    Cursor { key, call: open_call(text, &solid), ..Cursor::new(spot, stem) }
}

/// The tokens of a procedure up to the byte `at`, without its comments.
fn plus_before(text: SourceText, procedure: Span, at: usize) -> Vec<Lexeme> {
    plus_extent::find(SourceText { all: &text.all[..at], ..text }, procedure.start as usize).lexemes
}

fn plus_spot(text: SourceText, procedure: Span, solid: &[Lexeme], start: usize) -> Spot {
    // Whatever lies between two tokens, other than blanks, is a comment.
    let gap = &text.all[solid.last().map_or(start, |it| it.1.end)..start];
    let uncovered = gap.rsplit("*/").next().unwrap_or(gap);
    let on_line = uncovered.rsplit('\n').next().unwrap_or(uncovered);
    if uncovered.contains("/*") || !on_line.trim().is_empty() {
        return Spot::Prose;
    }
    let follows_goto = solid.last().is_some_and(|it| text.slice(it.1).eq_ignore_ascii_case("GOTO"));
    Spot::Plus { procedure, follows_goto }
}

fn is_in_string(text: SourceText, before: &[Lexeme], line_start: usize) -> bool {
    let mut on_line = before.iter().rev().take_while(|it| it.1.start >= line_start);
    on_line.any(|it| it.0 == Token::Other && text.slice(it.1) == "\"")
}

fn statement_spot(text: SourceText, before: &[Lexeme]) -> Option<Spot> {
    let follows_blank = before.last().is_some_and(|it| it.0 == Token::Blank);
    let (_, line) = head::line_number(trim(before));
    let Some(head) = head::read(text, line) else {
        return match without_blanks(line)[..] {
            [] => Some(Spot::Verb { has_label: false }),
            [(Token::Word, _)] | [(Token::Word, _), (Token::Colon, _)] => {
                Some(Spot::Verb { has_label: true })
            }
            _ => None,
        };
    };
    let (verb, operators) = (head.verb, head.verb.entry().operators);
    let rest = match *head.rest {
        [] if !operators.words.is_empty() => return Some(Spot::Operator(verb)),
        [(_, only)] if operators.find(text.slice(only)).is_some() => after(head.rest),
        _ => statement::operator(text, &head).1,
    };
    let fields = operands::cut(text, verb, rest);
    let field = fields.operands.last().copied().unwrap_or_default();
    let is_finished = field.last().is_some_and(|it| it.0.ends_value())
        && field.iter().map(|it| it.0.nesting()).sum::<i32>() <= 0;
    if fields.end < rest.len() || (is_finished && follows_blank) {
        return None;
    }
    let index = fields.operands.len().saturating_sub(1);
    let role = role(text, verb, &fields.operands, index)?;
    Some(Spot::Operand { verb, index, role: if field.is_empty() { role } else { Role::Value } })
}

/// After `*` or `Q*`, which are not one token until a letter follows.
fn awaits_parameter(text: SourceText, solid: &[Lexeme]) -> bool {
    match *solid {
        [.., (Token::Word, word), (Token::Star, _)] => {
            Sna::named(text.slice(word)).is_some_and(|sna| sna.class().is_some())
        }
        _ => ends_in_address(solid),
    }
}
