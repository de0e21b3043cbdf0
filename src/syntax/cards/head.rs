//! The start of a card: its label and its verb.

use chumsky::span::SimpleSpan;

use super::deck::{Card, column, words};
use crate::diagnostic::{Diagnostic, Hint, error};
use crate::language::{Role, UNSUPPORTED_VERBS, Verb, VerbKind};
use crate::syntax::text::SourceText;
use crate::text::wording::{excerpt, nearest};
use crate::text::{Text, setting, text};

/// The last column in which a label begins by right.
const LABEL_COLUMN: usize = 2;

pub struct Head {
    pub number: Option<SimpleSpan>,
    pub label: Option<SimpleSpan>,
    pub verb: Verb,
    pub verb_range: SimpleSpan,
}

/// A word that may be a verb.
#[derive(Clone, Copy)]
struct Candidate {
    verb: Verb,
    range: SimpleSpan,
    is_exact: bool,
}

pub fn read(text: SourceText, line: SimpleSpan) -> Option<Head> {
    let mut fields: Vec<SimpleSpan> = words(text, line).take(5).collect();
    let number = fields.first().copied().filter(|&it| is_number(text.slice(it)));
    fields.drain(..usize::from(number.is_some()));
    let first = *fields.first()?;
    let [plain, labelled] = [0, 1].map(|at| candidate(text, *fields.get(at)?));
    let is_at_margin = column(text, line.start, first.start) <= LABEL_COLUMN;
    let is_labelled = match (plain, labelled) {
        (Some(plain), Some(labelled)) => {
            is_label(plain, labelled, is_at_margin, fields.len() > 2)
                && !has_only_comment(text, plain, &fields[1..], is_at_margin)
        }
        _ => {
            plain.is_none()
                && (is_at_margin
                    || unsupported(text.slice(first)).is_none()
                    || labelled.is_some_and(|it| it.is_exact))
        }
    };
    // `LOAD1 HELP …` is no LOAD.
    if is_at_margin
        && plain.is_some_and(|it| !it.is_exact)
        && labelled.is_none()
        && fields.get(1).is_some_and(|&it| unsupported(text.slice(it)).is_some())
    {
        return None;
    }
    let Candidate { verb, range, .. } = if is_labelled { labelled? } else { plain? };
    let (number, label) = match is_labelled {
        true => (number, Some(first)),
        false if verb.entry().kind == VerbKind::Definition => (None, number),
        false => (number, None),
    };
    Some(Head { number, label, verb, verb_range: range })
}

fn candidate(text: SourceText, field: SimpleSpan) -> Option<Candidate> {
    let whole = text.slice(field);
    let word = &whole[..whole.find(|it: char| !it.is_alphanumeric()).unwrap_or(whole.len())];
    let (range, rest) =
        (SimpleSpan::from(field.start..field.start + word.len()), &whole[word.len()..]);
    // The length of a string is glued to CHAR, and people glue the comma of a jump to TRANSFER.
    if let Some(verb) = Verb::on_card(word) {
        let may_touch =
            matches!(verb, Verb::Char | Verb::Vchar | Verb::Transfer | Verb::If | Verb::Elseif);
        return (rest.is_empty() || rest.starts_with(';') || may_touch).then_some(Candidate {
            verb,
            range,
            is_exact: true,
        });
    }
    let verb = Verb::begun_by(word).filter(|_| rest.is_empty() && unsupported(word).is_none())?;
    Some(Candidate { verb, range, is_exact: false })
}

/// GPSS/H takes a word at the margin for a label whatever it spells. We ask whether the rest is a
/// statement then, so that a model with no indentation runs too.
fn is_label(plain: Candidate, labelled: Candidate, is_at_margin: bool, has_more: bool) -> bool {
    let first_operand = |it: Candidate| it.verb.entry().operands.first();
    let is_whole = has_more || first_operand(labelled).is_none_or(|it| !it.required);
    let takes_name = first_operand(plain).is_some_and(|it| matches!(it.role, Role::Entity(_)))
        || matches!(plain.verb, Verb::Goto | Verb::Macro);
    match (plain.is_exact, labelled.is_exact) {
        (true, false) => false,
        (false, true) => is_whole,
        (false, false) => is_whole && is_at_margin,
        (true, true) => {
            is_whole && (is_at_margin || !takes_name || labelled.verb == Verb::Terminate)
        }
    }
}

/// Whether what follows a verb that needs no operand is prose that happens to begin with another:
/// `RESET clear the statistics`.
fn has_only_comment(
    text: SourceText,
    verb: Candidate,
    rest: &[SimpleSpan],
    is_at_margin: bool,
) -> bool {
    if !verb.is_exact || !(verb.verb.is_bare() || verb.verb.may_omit_operands()) {
        return false;
    }
    let is_capitals = |range| !text.slice(range).contains(char::is_lowercase);
    let is_prose = |&&range: &&SimpleSpan| {
        text.slice(range).trim_end_matches(['.', ',', '!']).chars().all(char::is_alphabetic)
    };
    let prose = rest[1..].iter().take_while(is_prose).count();
    match (is_capitals(verb.range), is_capitals(rest[0])) {
        (false, true) => false,
        _ if matches!(verb.verb, Verb::Terminate | Verb::Simulate) => true,
        _ if is_at_margin => false,
        (true, false) => prose > 0 || rest.len() == 1,
        _ => prose > 1,
    }
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|it| it.is_ascii_digit())
}

/// If a verb may follow the start of a line, whether that has a label.
pub fn awaits_verb(lead: &str) -> Option<bool> {
    match lead.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [] => Some(false),
        _ if !lead.ends_with(char::is_whitespace) => None,
        [_] => Some(true),
        [number, _] if is_number(number) => Some(true),
        _ => None,
    }
}

/// Whether its verb is a word such as `Queue1` at the margin, which a true verb may yet follow.
pub fn may_be_label(text: SourceText, card: &Card) -> bool {
    Verb::on_card(text.slice(card.verb_range)).is_none()
        && column(text, card.line_start, card.verb_range.start) <= LABEL_COLUMN
}

/// What a statement that we do not carry out is for.
fn unsupported(word: &str) -> Option<fn(Text) -> Text> {
    let is_word = |it: &&str| it.eq_ignore_ascii_case(word);
    Some(UNSUPPORTED_VERBS.iter().find(|it| it.1.iter().any(is_word))?.0)
}

/// The error for a line, not empty, that has no verb.
pub fn unreadable(text: SourceText, line: SimpleSpan) -> Diagnostic {
    let fields: Vec<SimpleSpan> = words(text, line).take(2).collect();
    let dialect = text.dialect.title();
    let explain = |&field: &SimpleSpan| {
        let (word, span) = (text.slice(field), text.span(field));
        let capitals = excerpt(word).to_uppercase();
        if let Some(purpose) = unsupported(word) {
            let error =
                error!("unsupported-feature", span, "{capitals} is not supported", capitals);
            return Some(
                error
                    .note(purpose(dialect.clone()))
                    .hint(text!("`gpss doc h` lists the statements that are supported")),
            );
        }
        let error = error!(
            "unknown-statement",
            span,
            "`{word}` is not a statement of {dialect}",
            word = excerpt(word),
            dialect
        );
        if Verb::named(word).is_some() || ["PROCEDURE", "EXPERIMENT"].contains(&capitals.as_str()) {
            return Some(error.hint(text!(
                "it belongs to GPSS World: run such a model with {setting}",
                setting = setting("dialect", "world")
            )));
        }
        let meant = nearest(word, Verb::on_cards().map(|it| it.name))?;
        Some(error.hint(Hint::respelling(span, word, meant)))
    };
    let known = fields.iter().rev().filter(|&&it| unsupported(text.slice(it)).is_some());
    known.chain(&fields).find_map(explain).unwrap_or_else(|| {
        error!(
            "unknown-statement",
            text.span(line),
            "this line is not a statement of {dialect}",
            dialect
        )
        .hint(text!(
            "a comment begins with `*`; the picture of a PUTPIC has as many lines as its `LINES=`"
        ))
    })
}
