//! Reports as rows of figures, read from text that may have been respaced, cut, or set in a table
//! among other prose.

mod listing;
mod standard;

use crate::language::Report;
use crate::text::{Text, text};

/// A report, or as much of one as was pasted.
#[derive(Clone, Debug)]
pub struct Printed {
    pub layout: Report,
    /// The model's name, if the report has its title.
    pub title: Option<String>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub key: Key,
    pub cells: Vec<Cell>,
    /// Counted from 1.
    pub line: usize,
    /// Whether it may be the author's own text. Then it counts only if the run has such a row.
    pub is_doubtful: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub section: Section,
    pub name: String,
    /// The class of a table, the element of a matrix or the parameter of a transaction.
    pub part: String,
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// Empty in a row that has lost some of its columns.
    pub column: &'static str,
    /// Empty if the column was left blank.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Section {
    Clock,
    Name,
    Block,
    Facility,
    Queue,
    Storage,
    Table,
    UserChain,
    Group,
    NumericGroup,
    Switch,
    Savevalue,
    Matrix,
    Current,
    Future,
    Stream,
    Executions,
}

/// Every report in a text, in their order.
pub fn read(text: &str) -> Vec<Printed> {
    let cleaned: Vec<String> = text.lines().map(clean).collect();
    let lines = (1..).zip(&cleaned).map(|(number, line)| Line { number, words: words(line) });
    let lines: Vec<Line> = lines.filter(|line| !line.words.is_empty()).collect();
    let mut all = standard::read(&lines);
    all.extend(listing::read(&lines));
    all.retain(|it| it.rows.iter().any(|row| !row.is_doubtful));
    all.sort_by_key(Printed::line);
    all
}

impl Printed {
    fn new(layout: Report) -> Self {
        Self { layout, title: None, rows: Vec::new() }
    }

    /// That of its first figure.
    pub fn line(&self) -> usize {
        self.rows.first().map_or(0, |row| row.line)
    }

    pub fn section(&self, section: Section) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.key.section == section)
    }

    /// The decimals to which GPSS World was set.
    pub fn places(&self) -> usize {
        let cells = self.rows.iter().filter(|row| !row.is_doubtful).flat_map(|row| &row.cells);
        let count = |places| cells.clone().filter(|it| decimals(&it.text) == Some(places)).count();
        if count(6) > count(3) { 6 } else { 3 }
    }
}

impl Row {
    pub fn cell(&self, column: &str) -> Option<&str> {
        Some(&self.cells.iter().find(|it| it.column == column)?.text)
    }

    pub fn number(&self, column: &str) -> Option<f64> {
        number(self.cell(column)?)
    }
}

impl Key {
    pub fn new(section: Section, name: &str, part: &str) -> Self {
        Self { section, name: name.to_uppercase(), part: part.to_uppercase() }
    }

    /// A noun phrase.
    pub fn title(&self) -> Text {
        let (name, part) = (&self.name, &self.part);
        match (self.section, part.is_empty()) {
            (Section::Clock | Section::Executions, _) => text!("the run"),
            (Section::Name, _) => text!("name {name}", name),
            (Section::Block, _) => text!("block {name}", name),
            (Section::Facility, _) => text!("facility {name}", name),
            (Section::Queue, _) => text!("queue {name}", name),
            (Section::Storage, _) => text!("storage {name}", name),
            (Section::Table, true) => text!("table {name}", name),
            (Section::Table, false) => text!("table {name}, class {part}", name, part),
            (Section::UserChain, _) => text!("user chain {name}", name),
            (Section::Group | Section::NumericGroup, _) => text!("group {name}", name),
            (Section::Switch, _) => text!("logic switch {name}", name),
            (Section::Savevalue, _) => text!("savevalue {name}", name),
            (Section::Matrix, true) => text!("matrix {name}", name),
            (Section::Matrix, false) => text!("matrix {name}, element {part}", name, part),
            (Section::Current | Section::Future, true) => text!("transaction {name}", name),
            (Section::Current | Section::Future, false) => {
                text!("transaction {name}, parameter {part}", name, part)
            }
            (Section::Stream, _) => text!("random stream {name}", name),
        }
    }
}

/// With a point or a comma.
pub fn number(word: &str) -> Option<f64> {
    let is_numeral = word.starts_with(|it: char| it.is_ascii_digit() || "-.,".contains(it));
    is_numeral
        .then(|| word.replacen(',', ".", 1).parse().ok())
        .flatten()
        .filter(|it: &f64| it.is_finite())
}

/// How many digits follow the point of a number, not counting an exponent.
pub fn decimals(word: &str) -> Option<usize> {
    let fraction = number(word).and(word.split_once(['.', ',']))?.1;
    Some(fraction.bytes().take_while(u8::is_ascii_digit).count())
}

/// A line that is not blank.
struct Line<'a> {
    number: usize,
    words: Vec<&'a str>,
}

impl Line<'_> {
    /// In any letter case, and with or without points and colons.
    fn begins_with(&self, heading: &str) -> bool {
        let mut words = self.words.iter().map(|it| it.trim_end_matches(['.', ':']));
        heading.split(' ').all(|it| words.next().is_some_and(|word| word.eq_ignore_ascii_case(it)))
    }

    fn row(&self, key: Key, columns: &[&'static str], words: &[&str]) -> Row {
        let columns = columns.iter().copied().chain(std::iter::repeat(""));
        let cells = columns.zip(words).map(|(column, &text)| Cell { column, text: text.into() });
        Row { key, cells: cells.collect(), line: self.number, is_doubtful: false }
    }
}

/// Without the marks of Markdown, TeX and CSV, and with what a word processor has prettified put back.
fn clean(line: &str) -> String {
    let line = line.trim_start_matches(|it: char| it.is_whitespace() || "#>%".contains(it));
    let plain = |character| match character {
        '|' | '&' | ';' | '*' | '`' | '"' | '{' | '}' | '\u{2500}'..='\u{257f}' => Some(' '),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\\' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        _ => Some(character),
    };
    let line = line.replace("\\hline", " ").replace("\\textbf", " ").replace("&nbsp;", " ");
    line.chars().filter_map(plain).collect()
}

/// A rule that is drawn across a table has none.
fn words(line: &str) -> Vec<&str> {
    let is_rule = line.chars().all(|it| it.is_whitespace() || "-=+:_".contains(it));
    line.split_whitespace().filter(|_| !is_rule).collect()
}

/// The words up to the first that is no number.
fn numbers<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    &words[..words.iter().take_while(|it| number(it).is_some()).count()]
}

fn is_whole(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit())
}

/// Reports print names in capitals.
fn is_name(word: &str) -> bool {
    !word.is_empty()
        && word.chars().all(|it| (it.is_alphanumeric() && !it.is_lowercase()) || "_$@".contains(it))
}
