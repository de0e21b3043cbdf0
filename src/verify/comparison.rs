//! Holds the figures of a report against those of a run.

use std::collections::{HashMap, HashSet};

use super::Verdict;
use super::printed::{self, Cell, Key, Printed, Row, Section, decimals, number};
use crate::engine::Snapshot;
use crate::language::{Report, Verb};
use crate::program::Program;
use crate::report::{self, Style};
use crate::text::Text;

/// A part of a report matches only if it has so many different figures that depend on the run,
/// other than 0 and 1.
pub const LEAST_EVIDENCE: usize = 6;
const CHI_SQUARE: &str = "CHI-SQUARE";
/// The columns that follow from the model's text.
const FIXED: [&str; 6] =
    ["BLOCKS", "FACILITIES", "STORAGES", "CAP.", "CAPACITY", "INITIAL POSITION"];

/// One report, held against the nearest that the model gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The file that holds the report.
    pub file: String,
    /// The line of the file's text that has its first figure, counted from 1.
    pub line: usize,
    /// What the figures show.
    pub verdict: Verdict,
    /// How many numbers of the report were compared.
    pub compared: usize,
    /// How many numbers the model's own report has.
    pub whole: usize,
    /// The count of START, if it was worked out from the report. With two, a RESET parts them.
    pub starts: Vec<u64>,
    /// The labels and other names of the report that the model lacks. They change no figure.
    pub unknown_names: Vec<String>,
    /// In the order of the report.
    pub differences: Vec<Difference>,
}

/// A figure or a word of a report that is not the model's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// In the file's text, counted from 1.
    pub line: usize,
    /// What the row is about, such as `queue HALL`.
    pub row: Text,
    /// The heading of its column. It is empty if that cannot be told.
    pub column: &'static str,
    /// As the report has it.
    pub reported: String,
    /// As the model gives it, if it gives anything there.
    pub expected: Option<String>,
}

/// The report of a run, by its rows.
pub struct Reference(HashMap<Key, Row>);

impl Reference {
    pub fn new(snapshot: &Snapshot, places: usize) -> Self {
        let text = report::text(snapshot, &Style { title: "", date: "", places });
        let rows = printed::read(&text).into_iter().flat_map(|it| it.rows);
        let mut rows: HashMap<Key, Row> = rows.map(|row| (row.key.clone(), row)).collect();
        for stream in &snapshot.streams {
            let row = rows.get_mut(&Key::new(Section::Stream, &stream.name, ""));
            let cell = row.and_then(|it| it.cells.iter_mut().find(|it| it.column == CHI_SQUARE));
            if let Some((cell, chance)) = cell.zip(report::uniformity(&stream.figures)) {
                cell.text = format!("{chance:.4}");
            }
        }
        Self(rows)
    }

    pub fn row(&self, key: &Key) -> Option<&Row> {
        self.0.get(key)
    }
}

impl Comparison {
    pub(super) fn none(file: &str, report: &Printed) -> Self {
        let (compared, whole, starts, unknown_names, differences) = Default::default();
        let (file, line, verdict) = (file.to_owned(), report.line(), Verdict::NotCompared);
        Self { file, line, verdict, compared, whole, starts, unknown_names, differences }
    }

    /// If the report's blocks are not the model's, no run is needed.
    pub(super) fn of_blocks(file: &str, report: &Printed, program: &Program) -> Option<Self> {
        let is_label = |name: &str| {
            program.names.find(name).is_some_and(|it| program.names[it].label.is_some())
        };
        let differ = |row: &Row| {
            let place = row.key.name.parse::<usize>().ok().map(|it| it.wrapping_sub(1));
            let verb = place.and_then(|it| program.blocks.get(it)).map(|it| it.verb);
            match row.cell("BLOCK TYPE") {
                Some(reported) => (Verb::named(reported) != verb)
                    .then(|| Difference::new(row, "BLOCK TYPE", reported, verb.map(Verb::name))),
                // A listing has no verbs, and calls a block by its label if it has one.
                None => {
                    (verb.is_none() && !is_label(&row.key.name) && !row.is_doubtful).then(|| {
                        Difference::new(row, "TOTAL", row.cell("TOTAL").unwrap_or_default(), None)
                    })
                }
            }
        };
        let differences: Vec<_> = report.section(Section::Block).filter_map(differ).collect();
        // One row that does not fit is more likely a row that was altered.
        (differences.len() > 1).then(|| Self {
            verdict: Verdict::OtherModel,
            differences,
            ..Self::none(file, report)
        })
    }

    pub(super) fn new(file: &str, report: &Printed, reference: &Reference) -> Self {
        let mut it = Self::none(file, report);
        let (mut evidence, mut seen) = (HashSet::new(), HashSet::new());
        for row in &report.rows {
            // A block that comes twice has had its number altered.
            let is_repeated = row.key.section == Section::Block && !seen.insert(&row.key);
            let expected = reference.row(&row.key).filter(|_| !is_repeated);
            if expected.is_none() && (row.is_doubtful || is_unprinted_zero(row, reference)) {
                continue;
            }
            if expected.is_none() && row.key.section == Section::Name {
                it.take_unknown_name(report, row);
                continue;
            }
            it.compared += row.cells.iter().filter(|cell| number(&cell.text).is_some()).count();
            evidence.extend(telling_figures(row));
            it.compare(report.layout, row, expected.map_or(&[], |it| &it.cells));
        }
        let cells = reference.0.values().flat_map(|row| &row.cells);
        it.whole = cells.filter(|cell| number(&cell.text).is_some()).count();
        // A small model has few figures to give, and then all of them are enough.
        let is_chain = |row: &&Row| matches!(row.key.section, Section::Current | Section::Future);
        let mut needed = reference.0.values().filter(|it| !is_chain(it)).flat_map(telling_figures);
        let is_whole =
            [Section::Clock, Section::Block].iter().all(|&it| report.section(it).count() > 0)
                && needed.all(|figure| evidence.contains(&figure));
        it.verdict = match it.differences.is_empty() {
            false => Verdict::Differs,
            true if is_whole || evidence.len() >= LEAST_EVIDENCE => Verdict::Matches,
            true => Verdict::TooFewFigures,
        };
        it
    }

    /// A label that was renamed after the run must still agree with the report's own blocks.
    fn take_unknown_name(&mut self, report: &Printed, row: &Row) {
        self.unknown_names.push(row.key.name.clone());
        let is_its = |it: &&Row| it.cell("LABEL") == Some(&row.key.name);
        let place = report.section(Section::Block).find(is_its).map(|it| &*it.key.name);
        if place.is_some_and(|it| number(it) != row.number("VALUE")) {
            let reported = row.cell("VALUE").unwrap_or_default();
            self.differences.push(Difference::new(row, "VALUE", reported, place));
        }
    }

    /// Cells that have lost their columns must come in the order of the model's.
    fn compare(&mut self, layout: Report, row: &Row, expected: &[Cell]) {
        let mut next = 0;
        for (at, cell) in row.cells.iter().enumerate().filter(|it| it.1.column != "LABEL") {
            let agrees = |it: &Cell| agree(layout, row.key.section, &cell.text, it);
            let place = match cell.column {
                "" => {
                    let last = (expected.len() + at + 1).saturating_sub(row.cells.len());
                    let mut places = next..last.min(expected.len());
                    places.find(|&it| agrees(&expected[it])).or(Some(next))
                }
                column => expected.iter().position(|it| it.column == column),
            };
            next = place.unwrap_or(next) + 1;
            let twin = place.and_then(|it| expected.get(it));
            if !twin.map_or(cell.text.is_empty(), agrees) {
                let column = twin.map_or(cell.column, |it| it.column);
                let expected = twin.map(|it| it.text.as_str()).filter(|it| !it.is_empty());
                self.differences.push(Difference::new(row, column, &cell.text, expected));
            }
        }
    }

    pub(super) fn agrees(&self) -> bool {
        matches!(self.verdict, Verdict::Matches | Verdict::TooFewFigures)
    }

    /// Keeps whichever of the two is nearer.
    pub(super) fn improve(&mut self, other: Self) {
        if self.verdict == Verdict::NotCompared || other.differences.len() < self.differences.len()
        {
            *self = other;
        }
    }
}

impl Difference {
    fn new(row: &Row, column: &'static str, reported: &str, expected: Option<&str>) -> Self {
        let (reported, expected) = (reported.to_owned(), expected.map(str::to_owned));
        Self { line: row.line, row: row.key.title(), column, reported, expected }
    }
}

/// GPSS World may list the elements of a matrix that are 0, and `gpss` does not.
fn is_unprinted_zero(row: &Row, reference: &Reference) -> bool {
    row.key.section == Section::Matrix
        && row.number("VALUE") == Some(0.0)
        && reference.row(&Key::new(Section::Matrix, &row.key.name, "")).is_some()
}

/// The bits of those that another run would be unlikely to share.
fn telling_figures(row: &Row) -> impl Iterator<Item = u64> {
    let cells = row
        .cells
        .iter()
        .filter(|it| row.key.section != Section::Name && !FIXED.contains(&it.column));
    cells.filter_map(|it| number(&it.text)).filter(|it| ![0.0, 1.0].contains(it)).map(f64::to_bits)
}

/// Numbers agree by value, since a spreadsheet drops their last zeros.
fn agree(layout: Report, section: Section, reported: &str, expected: &Cell) -> bool {
    let (Some(one), Some(other)) = (number(reported), number(&expected.text)) else {
        return reported.to_uppercase() == expected.text.to_uppercase();
    };
    let unit = |word| libm::exp10(-(decimals(word).unwrap_or(0) as f64));
    let exponent = reported.split_once(['e', 'E']).and_then(|it| it.1.parse::<f64>().ok());
    let slack = match (exponent, layout, section) {
        (Some(exponent), ..) => {
            (unit(reported) * libm::exp10(exponent) + unit(&expected.text)) / 2.0
        }
        // GPSS/H works this probability out less exactly, and may round it the other way.
        _ if expected.column == CHI_SQUARE => 0.006,
        (_, Report::Listing, Section::Table) if unit(reported) != unit(&expected.text) => {
            unit(reported).max(unit(&expected.text)) / 2.0
        }
        _ => 0.0,
    };
    (one - other).abs() <= slack * 1.0001
}
