//! Aligns the fields of a model. It moves blanks and capitalises verbs, and changes nothing else.

use textwrap::core::display_width;

use super::{Item, Statement, parse};
use crate::diagnostic::{Diagnostic, Span};
use crate::source::Sources;

const LABEL_WIDTH: usize = 10;
const VERB_WIDTH: usize = 11;
/// A field wider than this pushes the rest of its own line along, and not every other line.
const WIDEST_LABEL: usize = 24;
const WIDEST_CODE: usize = 60;

/// The model aligned, and its errors. A line with an error is left as it is.
pub fn format(name: &str, text: &str) -> (String, Sources, Vec<Diagnostic>) {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let file = sources.add(name, text);
    let tree = parse(&mut sources, file, &mut |_, _, _| Ok(None), &mut diagnostics);
    diagnostics.retain(Diagnostic::is_error);

    let statements = tree.items.iter().filter_map(|item| match item {
        Item::Statement(statement) if !statement.broken => Row::new(text, statement),
        _ => None,
    });
    let rows: Vec<Row> = statements.collect();
    let numbers = widest(rows.iter().map(|row| row.number), usize::MAX, 1);
    let labels = widest(rows.iter().map(|row| row.label), WIDEST_LABEL, 1).max(LABEL_WIDTH);
    let code: Vec<String> = rows.iter().map(|row| row.code(numbers, labels)).collect();
    let commented = rows.iter().zip(&code).filter(|(row, _)| !row.comment.is_empty());
    let comments = widest(commented.map(|(_, code)| code.as_str()), WIDEST_CODE, 2);

    let mut rows = rows.iter().zip(code).peekable();
    let (mut output, mut start) = (String::new(), 0);
    for line in text.split_inclusive('\n') {
        match rows.next_if(|(row, _)| row.line_start == start) {
            Some((row, code)) => output += (pad(&code, comments) + row.comment).trim_end(),
            None => output += line.trim_end(),
        }
        output.push('\n');
        start += line.len();
    }
    (output, sources, diagnostics)
}

struct Row<'a> {
    line_start: usize,
    number: &'a str,
    label: &'a str,
    verb: &'static str,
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
        Some(Self { line_start, number, label, verb, operands, comment })
    }

    fn code(&self, numbers: usize, labels: usize) -> String {
        let line = pad(self.number, numbers) + &pad(self.label, labels);
        (line + &pad(self.verb, VERB_WIDTH) + &self.operands).trim_end().to_owned()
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
