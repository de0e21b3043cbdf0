//! A column of numbers, from a table as spreadsheets save it or people type it.
//!
//! Whatever is passed over, or could be read in another way, is reported.

mod choice;
mod frequencies;
mod numeral;
mod table;

use super::{Encoding, decode};
use crate::diagnostic::{Diagnostic, Severity};
use crate::text::wording::{abridged, count, excerpt, list};
pub use choice::Choice;
pub use numeral::Mark;
use numeral::{Content, content};
pub use table::Separator;
use table::{Row, Table};

/// The labels of rows that hold no data, wherever they stand.
const TOTALS: [&str; 8] =
    ["total", "totals", "subtotal", "итог", "итого", "всего", "разом", "всього"];
/// These may also name a kind of customer, so they count only at the foot.
const SUMMARIES: [&str; 7] = ["sum", "mean", "average", "сумма", "среднее", "сума", "середнє"];
const LONGEST_FOOT: usize = 6;

/// What is not given is detected.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub encoding: Option<Encoding>,
    pub column: Option<Choice>,
    /// The column that says how often each value occurs.
    pub frequencies: Option<Choice>,
    pub separator: Option<Separator>,
    pub decimal: Option<Mark>,
    /// Lines to pass over at the top.
    pub skip: usize,
}

#[derive(Debug, Default)]
pub struct Column {
    pub heading: Option<String>,
    /// At least one, and all finite.
    pub values: Vec<f64>,
    /// The line of each value.
    pub lines: Vec<usize>,
    /// Whether the values come from a table of frequencies, so that their order means nothing.
    pub is_tallied: bool,
    pub remarks: Vec<Diagnostic>,
}

pub fn read(bytes: &[u8], options: &Options) -> Result<Column, Diagnostic> {
    let text = decode(bytes, options.encoding).map_err(not_a_table)?.text;
    let mut column = Column::default();
    let table = Table::new(&text, options, &mut column.remarks)?;
    if let Some(choice) = &options.frequencies {
        return frequencies::expand(column, &table, choice, options);
    }
    let places = choice::places(&table, options.column.as_ref(), &mut column.remarks)?;
    column.fill(&table, &places, options.decimal)?;
    column.remarks.extend(frequencies::doubt(&table, &places));
    column.doubt_the_first();
    column.doubt_the_last();
    Ok(column)
}

fn not_a_table(mut error: Diagnostic) -> Diagnostic {
    error.message = match error.message.to_string().strip_suffix(", not a model") {
        Some(kind) => format!("{kind}, not a table in plain text").into(),
        None => "this file is not a table in plain text".to_owned().into(),
    };
    error.hints.clear();
    error.hint(
        "save the sheet as CSV (in Excel, File > Save As), or paste the column into a text file",
    )
}

fn on_line(line: usize, mut diagnostic: Diagnostic) -> Diagnostic {
    diagnostic.message = format!("line {line}: {}", diagnostic.message).into();
    diagnostic
}

fn warning(message: String) -> Diagnostic {
    Diagnostic::unnamed_as(Severity::Warning, message)
}

fn note(message: String) -> Diagnostic {
    Diagnostic::unnamed_as(Severity::Note, message)
}

impl Column {
    fn fill(
        &mut self,
        table: &Table,
        places: &[usize],
        mark: Option<Mark>,
    ) -> Result<(), Diagnostic> {
        if let [place] = *places {
            self.doubt_units(table, place);
            self.heading = table.heading(place).map(str::to_owned);
        }
        let cells = self.gather(table, places)?;
        let mark = match mark {
            Some(mark) => mark,
            None => numeral::decimal_mark(&cells, table, &mut self.remarks)?,
        };
        for (line, cell) in cells {
            self.values.push(numeral::value(cell, mark).map_err(|error| on_line(line, error))?);
            self.lines.push(line);
        }
        Ok(())
    }

    /// The cells that hold the data, with their lines, row by row.
    fn gather<'a>(
        &mut self,
        table: &'a Table,
        places: &[usize],
    ) -> Result<Vec<(usize, &'a str)>, Diagnostic> {
        let own = |row: &'a Row| {
            let within = places.partition_point(|&at| at < row.width());
            places[..within.max(1)].iter().map(move |&at| row.cell(at))
        };
        let looks_numeric = |cell: &&str| numeral::begins_as_number(cell);
        let (preamble, body) = (table.preamble(), table.body());
        for row in preamble {
            if let Some(cell) = own(row).find(looks_numeric) {
                let message = format!("`{}` is taken for a heading, not a value", excerpt(cell));
                self.remarks.push(on_line(row.line, warning(message)));
            }
        }
        if let ([_, .., last], Some(first)) = (preamble, body.first()) {
            let (line, above) = (first.line, excerpt(own(last).next().unwrap_or_default()));
            self.remarks.push(note(format!("the data begin on line {line}, below `{above}`")));
        }
        let end = body.iter().rposition(|row| own(row).any(|it| content(it) == Content::Number));
        let foot =
            body.iter().position(|row| has_label(row, &TOTALS) || has_label(row, &SUMMARIES));
        let foot = foot.filter(|&foot| body.len() - foot <= LONGEST_FOOT.min(foot));
        let (mut cells, mut missing, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (at, row) in body.iter().enumerate() {
            let is_footnote = Some(at) > end
                && row.is_wordy()
                && !own(row).any(|cell| looks_numeric(&cell) || numeral::is_fault(cell));
            if is_footnote
                || foot.is_some_and(|foot| at >= foot)
                || has_label(row, &TOTALS)
                || table.is_header(row)
            {
                others.push(row.line);
                continue;
            }
            for cell in own(row) {
                match content(cell) {
                    Content::Number => cells.push((row.line, cell)),
                    Content::Empty if places.len() > 1 || Some(at) > end => {}
                    Content::Empty | Content::Missing => missing.push(row.line),
                    Content::Text => return Err(on_line(row.line, numeral::refusal(cell))),
                }
            }
        }
        self.leave_out(&missing, "missing value");
        self.leave_out(&others, "heading, total or footnote row");
        match cells.is_empty() {
            true => Err(Diagnostic::unnamed("there are no numbers in this column")),
            false => Ok(cells),
        }
    }

    fn leave_out(&mut self, lines: &[usize], what: &str) {
        if !lines.is_empty() {
            let places = list(abridged(lines.iter().map(usize::to_string), 5), "and");
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            let what = count(lines.len(), what);
            self.remarks.push(warning(format!("left out {what}, on {noun} {places}")));
        }
    }

    /// With only blanks between the cells, `20 s` would pass for as much as `20 min`.
    fn doubt_units(&mut self, table: &Table, place: usize) {
        let rows = table.body().iter().filter(|row| content(row.cell(place)) == Content::Number);
        let mut words = rows.filter(|row| content(row.cell(place + 1)) == Content::Text);
        if table.separator == Some(Separator::Space)
            && let Some(first) = words.next().map(|row| row.cell(place + 1))
            && let Some(row) = words.find(|row| row.cell(place + 1) != first)
        {
            let [first, other] = [first, row.cell(place + 1)].map(excerpt);
            let doubt = warning(format!("`{other}` follows this value, and `{first}` the first"));
            let doubt = doubt.hint("such words are ignored; if they are units, convert to one");
            self.remarks.push(on_line(row.line, doubt));
        }
    }

    /// A file may begin with the count of its values, or with a year for a title.
    fn doubt_the_first(&mut self) {
        let ([first, others @ ..], &[line, next, ..]) = (&self.values[..], &self.lines[..]) else {
            return;
        };
        let largest = others.iter().fold(0.0, |most: f64, it| most.max(it.abs()));
        let stands_out = *first > largest || others.iter().any(|it| it.fract() != 0.0);
        let what = match first.fract() == 0.0 && next > line && self.heading.is_none() {
            true if stands_out && *first == others.len() as f64 => "is the count of the others",
            true if (1900.0..2200.0).contains(first) && *first > 5.0 * largest => "may be a year",
            _ => return,
        };
        let hint = format!("it is counted; `--skip {line}` passes over it");
        self.remarks.push(on_line(line, warning(format!("the first value {what}")).hint(hint)));
    }

    /// A spreadsheet often has a total with no label below a column.
    fn doubt_the_last(&mut self) {
        if let (Some((&last, others)), Some(&line)) = (self.values.split_last(), self.lines.last())
            && others.iter().filter(|&&value| value > 0.0).count() >= 4
            && (others.iter().sum::<f64>() - last).abs() < 1e-3 * last
        {
            let doubt = warning("the last value is the sum of the others".to_owned());
            self.remarks
                .push(on_line(line, doubt.hint("it is counted; if it is a total, delete it")));
        }
    }
}

fn has_label(row: &Row, labels: &[&str]) -> bool {
    row.cells().filter(|cell| cell.starts_with(char::is_alphabetic)).any(|cell| {
        let word = cell.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
        labels.contains(&word.to_lowercase().as_str())
    })
}
