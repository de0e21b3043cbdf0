//! What belongs at a place in a deck. A name is put there, and the reader says what it would be.

use super::deck::{self, Card, Line};
use super::{control, head, lists, words};
use crate::diagnostic::Span;
use crate::language::{Role, Verb};
use crate::syntax::cursor::{Cursor, Spot, open_call};
use crate::syntax::text::{SourceText, split};
use crate::syntax::token::{Lexeme, Token, is_letter};
use crate::syntax::words::{Part, Scope};

/// Neither a verb, an SNA nor a keyword.
const PROBE: &str = "z";

pub fn read(text: SourceText, at: usize) -> Cursor {
    let typed = &text.all[..at];
    let word = &typed[typed.trim_end_matches(is_letter).len()..];
    let start = at - word.trim_start_matches(|it: char| it.is_ascii_digit()).len();
    let line_start = typed.rfind('\n').map_or(0, |end| end + 1);
    // A blank within parentheses ends the operands unless they are closed.
    let closers = ")".repeat(typed[line_start..].matches('(').count());
    let all = [&typed[..start], PROBE, &closers].concat();
    let text = SourceText { all: &all, ..text };
    let mut cursor = Cursor::new(Spot::Prose, text.span((start..at).into()));
    let lead = &all[line_start..start];
    match deck::read(text).last() {
        _ if lead.ends_with('#') => {}
        Some(Line::Unreadable(range, _)) if range.end > start => {
            cursor.spot =
                head::awaits_verb(lead).map_or(Spot::Prose, |has_label| Spot::Verb { has_label });
        }
        Some(Line::Card(card))
            if card.line_start == line_start
                && head::may_be_label(text, &card)
                && let Some(has_label) = head::awaits_verb(lead) =>
        {
            cursor.spot = Spot::Verb { has_label };
        }
        Some(Line::Card(mut card)) => {
            // Deep in a line a plain word is a comment, but this one may yet become `RVEXPO(`.
            if card.operands.is_empty()
                && card.comment.is_some_and(|it| it.start == start)
                && !card.is_far(text, start)
            {
                card.operands.extend(card.comment.take());
            }
            on_card(text, &card, &mut cursor);
        }
        _ => {}
    }
    cursor
}

fn on_card(text: SourceText, card: &Card, cursor: &mut Cursor) {
    let start = cursor.stem.start as usize;
    let probed = words::read(text, card).into_iter().find(|it| it.span.end as usize == start + 1);
    let mut lexemes = card.lexemes(text);
    if card.data.last().is_some_and(|it| it.end > start) {
        cursor.spot = if probed.is_some() { Spot::Points } else { Spot::Prose };
    } else if let Some(last) = lexemes.iter().position(|it| it.1.end > start) {
        lexemes.truncate(last + 1);
        if lexemes.iter().any(|it| words::is_open_quote(text, it)) {
            return;
        }
        cursor.spot = operand_spot(text, card, &lexemes).unwrap_or(Spot::Prose);
        cursor.call = open_call(text, &lexemes[..last]);
        let is_ampervariable = text.slice(lexemes[last].1).starts_with('&');
        if card.verb == Verb::Macro {
            cursor.scope =
                Some(if is_ampervariable { Scope::Ampervariables } else { Scope::Model });
            cursor.stem.start -= u32::from(is_ampervariable);
        }
    }
    let Some((span, mention)) = probed.and_then(|it| Some((it.span, it.mention()?))) else {
        return;
    };
    cursor.stem = Span { start: span.start, ..cursor.stem };
    match (mention.scope, mention.part) {
        (Scope::Model | Scope::Class(_), Part::Key | Part::Definition) => {
            cursor.key = mention.class
        }
        // `END=` of a block.
        (Scope::Model, Part::Use) if card.verb.is_of_h() => cursor.key = mention.class,
        (Scope::Model | Scope::Class(_), _) | (_, Part::Definition) => {}
        (scope, _) => cursor.scope = Some(scope),
    }
}

/// The last of the tokens is the one being typed.
fn operand_spot(text: SourceText, card: &Card, lexemes: &[Lexeme]) -> Option<Spot> {
    let verb = card.verb;
    if lexemes.len() == 1 && card.operator.is_none() && !verb.entry().operators.words.is_empty() {
        return Some(Spot::Operator(verb));
    }
    let is_list = verb == Verb::Initial || (verb == Verb::Storage && card.label.is_none());
    let item = match lexemes {
        _ if !is_list => lexemes,
        // The `/` might divide, but far more often an SNA is to follow.
        [.., (Token::Slash, _), last] => std::slice::from_ref(last),
        _ => lists::items(text, lexemes).pop()?,
    };
    let fields: Vec<&[Lexeme]> = split(item, Token::Comma).collect();
    let operands = verb.operands_in(text.dialect);
    let (last, is_begun) = (operands.len().checked_sub(1)?, fields.last()?.len() > 1);
    let (index, role) = match control::has_own_form(verb) || is_list {
        true => {
            let index = own_index(text, verb, &fields).min(last);
            (index, operands[index].1.role)
        }
        false => (fields.len() - 1, words::role(text, card, &fields, fields.len() - 1)?),
    };
    let role = match role {
        _ if !is_begun => role,
        Role::Keyword | Role::Unused => Role::Unused,
        _ => Role::Value,
    };
    Some(Spot::Operand { verb, index, role })
}

/// Which of the operands of its form the last field is.
fn own_index(text: SourceText, verb: Verb, fields: &[&[Lexeme]]) -> usize {
    let form = verb.own_form();
    let keyword = |field: &[Lexeme]| match *field {
        [(Token::Word, word), (Token::Equals, sign), ..] => {
            let typed = &text.all[word.start..sign.end];
            form.iter().position(|it| it.1.keyword(typed).is_some())
        }
        _ => None,
    };
    let (earlier, field) = (&fields[..fields.len() - 1], fields[fields.len() - 1]);
    if form.iter().any(|it| it.0.starts_with('=')) {
        earlier.len() + usize::from(fields[0].iter().any(|it| it.0 == Token::Equals))
    } else if !verb.takes_named_operands() {
        earlier.len()
    } else if field.len() == 1 && text.slice(field[0].1) == PROBE {
        let is_given = |index: &usize| earlier.iter().any(|it| keyword(it) == Some(*index));
        (0..form.len()).find(|index| !is_given(index)).unwrap_or(form.len())
    } else {
        keyword(field).unwrap_or(form.len())
    }
}
