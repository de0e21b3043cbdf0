//! Reads the statistics of a GPSS/H listing. A zero is often left blank there, so a row's columns
//! are told by the kinds of its words.

use std::collections::HashSet;

use super::{Key, Line, Printed, Row, Section, decimals, is_name, is_whole, number, numbers};
use crate::language::Report;

const HEADINGS: [(Section, &str); 8] = [
    (Section::Block, "Block Current Total"),
    (Section::Facility, "Facility Total Avail"),
    (Section::Storage, "Storage Total Avail"),
    (Section::Queue, "Queue Maximum Average"),
    (Section::UserChain, "User Chain Entries"),
    (Section::Stream, "Random Antithetic"),
    (Section::Table, "Entries in Table"),
    (Section::Savevalue, "Non-zero"),
];
/// Blocks are listed down and then across, in panels of so many rows.
const PANEL_ROWS: u64 = 10;
/// No line has more blocks than this.
const PANEL_COLUMNS: usize = 10;

pub fn read(lines: &[Line]) -> Vec<Printed> {
    let mut reader = Reader::default();
    lines.iter().for_each(|line| reader.take(line));
    reader.reports
}

/// The model's name, from the head of a page: `GPSS/H Release 3.70 … File: shop.gps`.
fn title(line: &Line) -> Option<String> {
    let place = |word: &str| line.words.iter().position(|it| it.eq_ignore_ascii_case(word));
    let file = line.words[place("GPSS/H").and(place("File:"))? + 1..].join(" ");
    Some(file.rsplit_once('.').map_or(&*file, |it| it.0).to_owned())
}

#[derive(Default)]
struct Reader {
    reports: Vec<Printed>,
    title: Option<String>,
    section: Option<Section>,
    keys: HashSet<Key>,
    /// The name of the table or matrix, or the width of the savevalues, that the rows belong to.
    owner: String,
    /// How many rows the section has had.
    rows: u64,
    /// Whether other text has come since the first of them.
    is_interrupted: bool,
}

impl Reader {
    fn take(&mut self, line: &Line) {
        let words = &line.words[..];
        if let Some(title) = title(line) {
            self.title = Some(title);
        } else if line.begins_with("Relative Clock") {
            let times: Vec<&str> =
                words.iter().copied().filter(|it| number(it).is_some()).collect();
            self.begin_report();
            let columns = ["RELATIVE CLOCK", "ABSOLUTE CLOCK"];
            self.add(line.row(Key::new(Section::Clock, "", ""), &columns, &times));
        } else if line.begins_with("Total Block Executions") {
            self.section = None;
            let key = Key::new(Section::Executions, "", "");
            self.add(line.row(key, &["BLOCK EXECUTIONS"], numbers(&words[3..])));
        } else if line.begins_with("Status of Common") || line.begins_with("Simulation") {
            self.section = None;
        } else if let (true, [_, name]) = (line.begins_with("Table"), words) {
            (self.section, self.owner) = (None, (*name).to_owned());
        } else if let Some(&(section, _)) = HEADINGS.iter().find(|it| line.begins_with(it.1)) {
            self.begin(section, words);
        } else if let Some(section) = self.section {
            let rows = self.rows(section, line).unwrap_or_default();
            // The title of a new page may stand in the middle of a section.
            let is_title = words.iter().any(|it| it.eq_ignore_ascii_case("GPSS/H"));
            self.is_interrupted |= rows.is_empty() && self.rows > 0 && !is_title;
            self.rows += u64::from(!rows.is_empty());
            // No real listing has shown how tables and matrices are laid out.
            let is_doubtful =
                self.is_interrupted || matches!(section, Section::Table | Section::Matrix);
            rows.into_iter().for_each(|row| self.add(Row { is_doubtful, ..row }));
        }
    }

    fn begin_report(&mut self) {
        self.reports.push(Printed { title: self.title.clone(), ..Printed::new(Report::Listing) });
        self.keys.clear();
        self.section = None;
    }

    fn begin(&mut self, section: Section, words: &[&str]) {
        (self.section, self.rows, self.is_interrupted) = (Some(section), 0, false);
        if section == Section::Savevalue {
            let place =
                |wanted: &str| words.iter().position(|it| it.to_lowercase().starts_with(wanted));
            (self.section, self.owner) = match (place("savevalues"), place("matrix")) {
                (Some(_), None) => (Some(section), words[1].chars().take(2).collect()),
                (_, Some(at)) if at + 1 < words.len() => {
                    (Some(Section::Matrix), words[at + 1].trim_end_matches(':').to_owned())
                }
                _ => (None, String::new()),
            };
        }
    }

    /// With no clock between them, only a section that comes again shows that another report has begun.
    fn add(&mut self, row: Row) {
        let is_repeated = self.keys.contains(&row.key);
        if is_repeated && row.is_doubtful {
            return;
        }
        if (is_repeated && self.rows <= 1) || self.reports.is_empty() {
            self.reports.push(Printed::new(Report::Listing));
            self.keys.clear();
        }
        self.keys.insert(row.key.clone());
        if let Some(report) = self.reports.last_mut() {
            report.rows.push(row);
        }
    }

    fn rows(&self, section: Section, line: &Line) -> Option<Vec<Row>> {
        let (&name, rest) = line.words.split_first()?;
        let columns: Vec<&'static str> = match (section, rest) {
            (Section::Block, _) => return self.blocks(line),
            (Section::Savevalue | Section::Matrix, _) => return Some(self.values(section, line)),
            (Section::Table, _) => return Some(vec![self.table(line)?]),
            _ if !is_name(name) || rest.len() < 4 => return None,
            (Section::Stream, _) if numbers(&rest[1..]).len() >= 3 => {
                vec![
                    "ANTITHETIC",
                    "INITIAL POSITION",
                    "CURRENT POSITION",
                    "SAMPLE COUNT",
                    "CHI-SQUARE",
                ]
            }
            _ if numbers(rest).len() < 3 => return None,
            (Section::Facility | Section::Storage, _) => server_columns(section, rest),
            (Section::Queue, _) => {
                let always =
                    ["MAXIMUM CONTENTS", "AVERAGE CONTENTS", "TOTAL ENTRIES", "ZERO ENTRIES"];
                // Those between are left blank when they mean nothing.
                let reals = rest.iter().skip(4).filter(|it| decimals(it).is_some()).count().min(3);
                let times = &["PERCENT ZEROS", "AVERAGE TIME", "$AVERAGE TIME"][3 - reals..];
                let last =
                    &["QTABLE NUMBER", "CURRENT CONTENTS"][usize::from(rest.len() < 6 + reals)..];
                [&always, times, last].concat()
            }
            _ => vec![
                "ENTRIES",
                "AVERAGE TIME",
                "AVERAGE CONTENTS",
                "CURRENT CONTENTS",
                "MAXIMUM CONTENTS",
            ],
        };
        Some(vec![line.row(Key::new(section, name, ""), &columns, rest)])
    }

    /// A line that does not divide into blocks has been tampered with, and is kept whole to differ.
    fn blocks(&self, line: &Line) -> Option<Vec<Row>> {
        let words = &line.words[..];
        let is_row = words.len() >= 2 && words.iter().all(|it| is_name(it)) && is_whole(words[1]);
        if !is_row || words.len() > 3 * PANEL_COLUMNS {
            return None;
        }
        let remainders = [(self.rows + 1) % PANEL_ROWS].into_iter().chain(0..PANEL_ROWS);
        let mut divisions = remainders.map(|it| divide(words, Next::Like(it)));
        let row = |cell: &[&str]| {
            let key = Key::new(Section::Block, cell[0], "");
            match cell[1..] {
                [total] => line.row(key, &["CURRENT", "TOTAL"], &["", total]),
                _ => line.row(key, &["CURRENT", "TOTAL"], &cell[1..]),
            }
        };
        Some(divisions.find_map(|it| it).unwrap_or(vec![words]).into_iter().map(row).collect())
    }

    /// `A: 3, B: 4` or `(1,2): 3`.
    fn values(&self, section: Section, line: &Line) -> Vec<Row> {
        let text = line.words.join(" ").replace(':', ": ");
        let words: Vec<&str> = text.split_whitespace().collect();
        let row = |pair: &[&str]| {
            let (name, value) = (pair[0].strip_suffix(':')?, pair[1].trim_end_matches(','));
            let key = match section {
                Section::Matrix => Key::new(section, &self.owner, name.trim_matches(['(', ')'])),
                _ => Key::new(section, Some(name).filter(|it| is_name(it))?, &self.owner),
            };
            number(value).map(|_| line.row(key, &["VALUE"], &[value]))
        };
        words.windows(2).filter_map(row).collect()
    }

    fn table(&self, line: &Line) -> Option<Row> {
        let key = |part: &str| Key::new(Section::Table, &self.owner, part);
        match (self.rows, &line.words[..]) {
            (0, words) => {
                let columns = ["ENTRIES", "MEAN", "STANDARD DEVIATION", "SUM"];
                Some(line.row(key(""), &columns, numbers(words).get(..4)?))
            }
            (_, [limit, rest @ ..]) => {
                let limit = number(limit).map_or((*limit).to_owned(), |it| it.to_string());
                Some(line.row(key(&limit), &["FREQUENCY"], numbers(rest).get(..1)?))
            }
            _ => None,
        }
    }
}

/// What is known of the number of the next block in a line.
#[derive(Clone, Copy)]
enum Next {
    Exactly(u64),
    /// Only labels have come so far, and the number leaves this remainder.
    Like(u64),
}

/// Cuts a line into its blocks: each a label or a number, a current count unless that is 0, and a
/// total.
fn divide<'a>(words: &'a [&'a str], next: Next) -> Option<Vec<&'a [&'a str]>> {
    let Some(name) = words.first() else { return Some(Vec::new()) };
    let after = |number: u64| Next::Exactly(number.saturating_add(PANEL_ROWS));
    let next = match (name.parse::<u64>().ok(), next) {
        (None, Next::Like(_)) => next,
        (None, Next::Exactly(number)) => after(number),
        (Some(own), Next::Exactly(number)) if own == number => after(own),
        (Some(own), Next::Like(remainder)) if own % PANEL_ROWS == remainder => after(own),
        _ => return None,
    };
    [2, 3].into_iter().find_map(|length| {
        let (cell, rest) = words.split_at_checked(length)?;
        let rest = cell[1..].iter().all(|it| is_whole(it)).then(|| divide(rest, next))??;
        Some([vec![cell], rest].concat())
    })
}

fn server_columns(section: Section, words: &[&str]) -> Vec<&'static str> {
    let shares = words.iter().take_while(|it| decimals(it).is_some()).count().clamp(1, 3);
    let mut columns = ["TOTAL TIME", "AVAIL TIME", "UNAVL TIME"][..shares].to_vec();
    columns.extend(["ENTRIES", "AVERAGE TIME"]);
    if words.get(columns.len()).is_some_and(|it| number(it).is_none()) {
        columns.push("STATUS");
    }
    if words.get(columns.len()).is_some_and(|it| decimals(it).is_some()) {
        columns.push("PERCENT AVAIL");
    }
    columns.extend_from_slice(match section {
        Section::Facility => &["SEIZING XACT", "PREEMPTING XACT"],
        _ => &["CAPACITY", "AVERAGE CONTENTS", "CURRENT CONTENTS", "MAXIMUM CONTENTS"],
    });
    columns
}
