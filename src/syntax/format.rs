//! Aligns the fields of a model. It moves blanks and capitalises verbs, and changes nothing else.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use textwrap::core::display_width;

use super::cards::deck::{self, Card, Line};
use super::text::{Origin, SourceText};
use super::{Item, Statement, parse};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Dialect, Verb};
use crate::source::Sources;
use crate::text::text;

const LABEL_WIDTH: usize = 10;
const VERB_WIDTH: usize = 11;
/// A field wider than this pushes the rest of its own line along, and not every other line.
const WIDEST_LABEL: usize = 24;
const WIDEST_CODE: usize = 60;
const COMMENT_GAP: usize = 4;
/// Of a text whose reading was given up, and whose size is thus unchecked, so many lines count.
const MOST_UNREAD: usize = 100_000;

/// The model aligned, and its errors. A line with an error is left as it is.
pub fn format(name: &str, text: &str, dialect: Dialect) -> (String, Sources, Vec<Diagnostic>) {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let file = sources.add(name, text);
    let tree = parse(&mut sources, file, dialect, &mut |_, _, _| Ok(None), &mut diagnostics);
    diagnostics.retain(Diagnostic::is_error);
    if let Some(refusal) = diagnostics.iter_mut().find(|it| it.limit.is_some()) {
        refusal.hints = vec![text!("split it into files that INCLUDE joins, and format each")];
        return (text.to_owned(), sources, diagnostics);
    }

    let statements = tree.items.iter().filter_map(|item| match item {
        Item::Statement(statement) if !statement.broken => Row::new(text, statement),
        _ => None,
    });
    let whole = SourceText { all: text, origin: Origin::File(file), dialect };
    let (rows, operand_columns): (Vec<Row>, _) = match dialect.has_cards() {
        true => card_rows(whole, &diagnostics, tree.incomplete),
        false => (statements.collect(), None),
    };
    let least_comments = operand_columns.as_ref().map_or(0, |it| it.end() + COMMENT_GAP);
    // On cards, the columns take part in the meaning.
    let reads_alike = |old: &str, new: &str| {
        let parts = |all, column| card_parts(SourceText { all, ..whole }, column);
        let mut columns = operand_columns.iter().flat_map(|it| [*it.start(), *it.end()]);
        columns.all(|column| parts(old, column) == parts(new, column))
    };
    let numbers = widest(rows.iter().map(|row| row.number), usize::MAX, 1);
    let labels = widest(rows.iter().map(|row| row.label), WIDEST_LABEL, 1).max(LABEL_WIDTH);
    let code: Vec<String> = rows.iter().map(|row| row.code(numbers, labels)).collect();
    let commented = rows.iter().zip(&code).filter(|(row, _)| !row.comment.is_empty());
    let comments =
        widest(commented.map(|(_, code)| code.as_str()), WIDEST_CODE, 2).max(least_comments);

    let mut rows = rows.iter().zip(code).peekable();
    let (mut output, mut start) = (String::new(), 0);
    for line in text.split_inclusive('\n') {
        let row = rows.next_if(|(row, _)| row.line_start == start);
        let aligned = row.map(|(row, code)| pad(&code, comments) + row.comment);
        output += aligned.as_deref().filter(|it| reads_alike(line, it)).unwrap_or(line).trim_end();
        output.push('\n');
        start += line.len();
    }
    (output, sources, diagnostics)
}

/// The rows, and the least and the greatest operand column in force.
fn card_rows<'a>(
    text: SourceText<'a>,
    errors: &[Diagnostic],
    is_incomplete: bool,
) -> (Vec<Row<'a>>, Option<RangeInclusive<usize>>) {
    let lines = deck::read(text).take(if is_incomplete { MOST_UNREAD } else { usize::MAX });
    let cards: Vec<Card> = lines.filter_map(Line::into_card).collect();
    let columns = cards.iter().filter_map(|it| it.operand_column(text));
    let columns = columns.fold(deck::OPERAND_COLUMN..=deck::OPERAND_COLUMN, |all, it| {
        it.min(*all.start())..=it.max(*all.end())
    });
    let faulty: HashSet<usize> = (errors.iter().filter_map(|it| it.span))
        .map(|it| text.line_end(it.start as usize))
        .collect();
    let is_sound =
        |it: &&Card| it.operands.len() < 2 && !faulty.contains(&text.line_end(it.line_start));
    (cards.iter().filter(is_sound).map(|card| Row::of_card(text, card)).collect(), Some(columns))
}

/// The verb that a line is read as, and whether it has a label, operands and a comment.
fn card_parts(line: SourceText, operand_column: usize) -> Option<(Verb, [bool; 3])> {
    let card = deck::read_with(line, operand_column).next()?.into_card()?;
    Some((card.verb, [card.label.is_some(), !card.operands.is_empty(), card.comment.is_some()]))
}

struct Row<'a> {
    line_start: usize,
    number: &'a str,
    label: &'a str,
    verb: String,
    operands: String,
    comment: &'a str,
}

impl<'a> Row<'a> {
    /// `None` if the statement shares its line with the end of a comment or procedure.
    fn new(text: &'a str, statement: &Statement) -> Option<Self> {
        let slice = |span: Option<Span>| span.map_or("", |span| &text[span.range()]);
        let label = statement.label.as_ref().map(|label| label.span);
        let start = statement.line_number.or(label).unwrap_or(statement.span).start as usize;
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        text[line_start..start].trim().is_empty().then_some(())?;

        let verb = statement.verb.name();
        let mut operands = text[statement.span.range()][verb.len()..].trim().to_owned();
        if let Some(operator) = statement.operator {
            operands = format!("{operator} {}", operands[operator.len()..].trim());
        }
        // The colon stays, since it may be all that tells a label from a verb.
        let label =
            label.map_or("", |it| text[it.start as usize..statement.span.start as usize].trim());
        let (number, comment) = (slice(statement.line_number), slice(statement.comment));
        Some(Self { line_start, number, label, verb: verb.to_owned(), operands, comment })
    }

    /// The verb stays as it is spelt, since only its first letters count.
    fn of_card(text: SourceText<'a>, card: &Card) -> Self {
        let slice = |range: Option<_>| range.map_or("", |range| text.slice(range));
        let operator = slice(card.operator.map(|it| it.0)).to_uppercase();
        let mut verb = text.slice(card.verb_range).to_uppercase();
        let mut operands = slice(card.operands.first().copied());
        // The length of a string is part of the verb.
        if matches!(card.verb, Verb::Char | Verb::Vchar)
            && let Some((length, names)) = operands.split_once(char::is_whitespace)
        {
            (verb, operands) = (verb + length, names);
        }
        let operands = format!("{operator} {operands}").trim().to_owned();
        // A column of numbers would move the labels off the margin.
        let front = text.all[card.line_start..card.verb_range.start].trim();
        let (line_start, comment) = (card.line_start, slice(card.comment));
        Self { line_start, number: "", label: front, verb, operands, comment }
    }

    fn code(&self, numbers: usize, labels: usize) -> String {
        let line = pad(self.number, numbers) + &pad(self.label, labels);
        (line + &pad(&self.verb, VERB_WIDTH) + &self.operands).trim_end().to_owned()
    }
}

/// The width of a column that holds the fields no wider than `most`, and a gap. 0 if all are empty.
fn widest<'a>(fields: impl Iterator<Item = &'a str>, most: usize, gap: usize) -> usize {
    let widths = fields.map(display_width).filter(|&width| (1..=most).contains(&width));
    widths.max().map_or(0, |width| width + gap)
}

fn pad(field: &str, width: usize) -> String {
    let blanks = width.saturating_sub(display_width(field)).max(usize::from(!field.is_empty()));
    format!("{field}{:blanks$}", "")
}
