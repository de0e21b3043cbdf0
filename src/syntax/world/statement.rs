//! Reads a block or a command whose verb has been found.

use chumsky::span::SimpleSpan;

use super::head::Head;
use super::operands::{self, Fields};
use super::{guess, notation};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Verb, VerbKind, Warning};
use crate::syntax::text::{SourceText, after, extent, first, trim, without_blanks};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Statement, shape};
use crate::text::text;

/// A statement with an error draws no warnings, which would only echo it.
pub fn read(
    text: SourceText,
    number: Option<SimpleSpan>,
    head: &Head,
    comment: &[Lexeme],
    diagnostics: &mut Vec<Diagnostic>,
) -> Statement {
    let (operator, rest) = operator(text, head);
    let mut fields = operands::cut(text, head.verb, rest);
    // GPSS World's manual writes `CLEAR ,OFF` as well as `CLEAR OFF`.
    if let (Verb::Clear, [[], _]) = (head.verb, &fields.operands[..]) {
        fields.operands.remove(0);
    }
    let aside = trim(&rest[fields.end..]);
    let code = trim(&head.rest[..head.rest.len() - (rest.len() - fields.end)]);
    let remarks = extent(aside).into_iter().chain(extent(comment));
    let mut statement = Statement {
        span: text.span(head.verb_range).to(text.span(extent(code).unwrap_or(head.verb_range))),
        spelling: None,
        line_number: number.map(|range| text.span(range)),
        label: head.label.map(|range| text.name(range)),
        verb: head.verb,
        operator,
        operands: Vec::new(),
        comment: remarks.map(|range| text.span(range)).reduce(Span::to),
        aside: without_blanks(aside).iter().take(3).map(|it| text.name(it.1)).collect(),
        points: Vec::new(),
        broken: false,
    };

    let mut found = Vec::new();
    let entry = head.verb.entry();
    if entry.kind == VerbKind::Definition && head.label.is_none() {
        found.push(guess::missing_name(text, head, number.is_some()));
        // In `STORAGE Pool,2` the name is there, so its uses are no further mistakes.
        statement.label = guess::misplaced_name(text, head).map(|range| text.name(range));
    } else if operator.is_none() && entry.operators.required {
        found.push(guess::missing_operator(text, head));
    } else if let Err(error) = notation::check_blanks(text, code) {
        found.push(error);
    } else {
        read_operands(text, &fields, &mut statement, &mut found);
        let has_room = fields.operands.len() < entry.operands.len();
        found.extend(notation::doubtful_comment(text, aside, has_room));
    }
    statement.broken = found.iter().any(Diagnostic::is_error);
    diagnostics.extend(found.into_iter().filter(|it| it.is_error() || !statement.broken));
    statement
}

fn read_operands(
    text: SourceText,
    fields: &Fields,
    statement: &mut Statement,
    found: &mut Vec<Diagnostic>,
) {
    let mut entries = statement.verb.entry().operands.iter();
    statement.operands = (fields.operands.iter())
        .map(|field| operands::read(text, statement.verb, entries.next(), field, found))
        .collect();
    if !found.iter().any(Diagnostic::is_error) {
        found.extend(shape::check(statement).err());
    }
    found.extend(fields.after_blank.map(|span| {
        let warning = Warning::Spelling.says(text!("this is read as a further operand")).at(span);
        warning.hint(text!("put a comma before it, or `;` if it is a comment"))
    }));
}

/// The operator after a verb, and the tokens that follow it.
pub fn operator<'a>(text: SourceText, head: &Head<'a>) -> (Option<&'static str>, &'a [Lexeme]) {
    let operators = head.verb.entry().operators;
    let (word, rest) = (text.word(head.rest).and_then(|it| operators.find(it)), after(head.rest));
    match (word, first(rest)) {
        (Some(_), Some(Token::Comma)) if operators.required => (word, after(rest)),
        // An optional operator with nothing after it is the name of the first operand.
        (_, Some(Token::Comma) | None) if !operators.required => (None, head.rest),
        (Some(_), _) => (word, rest),
        (None, _) => (None, head.rest),
    }
}
