//! Reads GPSS World's standard report.

use std::collections::HashSet;

use super::{Cell, Key, Line, Printed, Row, Section, decimals, is_name, is_whole, number, numbers};
use crate::language::{Report, Verb};

/// Each section with the first words of its heading, and the columns that follow a row's name.
#[rustfmt::skip]
const SECTIONS: [(Section, &str, &[&str]); 15] = [
    (Section::Clock, "START TIME END TIME", &["START TIME", "END TIME", "BLOCKS", "FACILITIES", "STORAGES"]),
    (Section::Name, "NAME VALUE", &["VALUE"]),
    (Section::Block, "LABEL LOC", &["ENTRY COUNT", "CURRENT COUNT", "RETRY"]),
    (Section::Facility, "FACILITY ENTRIES", &["ENTRIES", "UTIL.", "AVE. TIME", "AVAIL.", "OWNER", "PEND", "INTER", "RETRY", "DELAY"]),
    (Section::Queue, "QUEUE MAX", &["MAX", "CONT.", "ENTRY", "ENTRY(0)", "AVE.CONT.", "AVE.TIME", "AVE.(-0)", "RETRY"]),
    (Section::Storage, "STORAGE CAP", &["CAP.", "REM.", "MIN.", "MAX.", "ENTRIES", "AVL.", "AVE.C.", "UTIL.", "RETRY", "DELAY"]),
    (Section::Table, "TABLE MEAN", &["MEAN", "STD.DEV.", "RETRY"]),
    (Section::UserChain, "USER CHAIN SIZE", &["SIZE", "RETRY", "AVE.CONT", "ENTRIES", "MAX", "AVE.TIME"]),
    (Section::Group, "XACT GROUP", &["GROUP SIZE", "RETRY"]),
    (Section::NumericGroup, "NUMERIC GROUP", &["GROUP SIZE", "RETRY"]),
    (Section::Switch, "LOGICSWITCH VALUE", &["VALUE", "RETRY"]),
    (Section::Savevalue, "SAVEVALUE RETRY", &["RETRY", "VALUE"]),
    (Section::Matrix, "MATRIX RETRY", &["RETRY"]),
    (Section::Current, "CEC XN", &["PRI", "M1", "ASSEM", "CURRENT", "NEXT"]),
    (Section::Future, "FEC XN", &["PRI", "BDT", "ASSEM", "CURRENT", "NEXT"]),
];

pub fn read(lines: &[Line]) -> Vec<Printed> {
    let (mut reader, mut rest) = (Reader::default(), lines);
    while let [line, after @ ..] = rest {
        rest = after;
        let heading = SECTIONS.iter().find(|it| is_heading(line, it.1));
        if let Some(&(section, _, columns)) = heading {
            reader.begin(section, columns);
        } else if let Some(title) = title(line) {
            (reader.title, reader.section) = (Some(title), None);
        } else if let Some(whole) = after.first().and_then(|next| reader.unwrapped(line, next)) {
            reader.take(&whole);
            rest = &after[1..];
        } else {
            reader.take(line);
        }
    }
    reader.reports
}

/// A statement such as `QUEUE Max` is none, and nor is the heading of a listing's queues.
fn is_heading(line: &Line, start: &str) -> bool {
    line.begins_with(start) && (line.words.len() > 2 || start == "NAME VALUE")
}

/// The model's name, from `GPSS World Simulation Report - shop.3.1`.
fn title(line: &Line) -> Option<String> {
    let at = line.words.windows(3).position(|it| it == ["Simulation", "Report", "-"])?;
    let title = line.words[at + 3..].join(" ");
    Some(title.rsplitn(3, '.').last().unwrap_or_default().to_owned())
}

#[derive(Default)]
struct Reader {
    reports: Vec<Printed>,
    /// That of the report whose first section is still to come.
    title: Option<String>,
    section: Option<Section>,
    columns: &'static [&'static str],
    /// The sections and rows of the present report.
    sections: Vec<Section>,
    keys: HashSet<Key>,
    /// The table, matrix or transaction to which a row with no name belongs.
    owner: Option<String>,
    /// Whether other text has come since the heading.
    is_interrupted: bool,
}

impl Reader {
    fn begin(&mut self, section: Section, columns: &'static [&'static str]) {
        let is_new = section == Section::Clock || self.sections.contains(&section);
        if is_new || self.title.is_some() || self.reports.is_empty() {
            self.begin_report();
        }
        self.sections.push(section);
        (self.section, self.columns) = (Some(section), columns);
        (self.owner, self.is_interrupted) = (None, false);
    }

    fn begin_report(&mut self) {
        self.reports.push(Printed { title: self.title.take(), ..Printed::new(Report::Standard) });
        self.sections.clear();
        self.keys.clear();
    }

    /// A row that a narrow page has broken in two.
    fn unwrapped<'a>(&self, line: &Line<'a>, next: &Line<'a>) -> Option<Line<'a>> {
        let words = [&line.words[..], &next.words].concat();
        let is_wide = self.columns.len() > 5 && line.words.len() > next.words.len();
        (is_wide && words.len() == self.columns.len() + 1 && numbers(&words[1..]) == &words[1..])
            .then_some(Line { number: line.number, words })
    }

    fn take(&mut self, line: &Line) {
        if let Some(row) = block(line) {
            // These rows show what they are, so they need no heading, and no text ends them.
            let is_first = row.key.name == "1" && self.keys.contains(&row.key);
            if self.section != Some(Section::Block) || is_first {
                self.begin(Section::Block, &[]);
            }
            return self.add(row);
        }
        let rows = self.section.and_then(|section| self.rows(section, line));
        // The rest of a heading that was wrapped, or the number of a page, interrupts nothing.
        let is_heading =
            line.words.iter().all(|it| !it.contains(char::is_lowercase) && number(it).is_none());
        let is_page = matches!(line.words[..], [word] if is_whole(word));
        let is_remark = line.begins_with("Intermediate Values");
        self.is_interrupted |= rows.is_none() && !is_heading && !is_page && !is_remark;
        for mut row in rows.into_iter().flatten() {
            row.is_doubtful |= self.is_interrupted;
            self.add(row);
        }
    }

    fn add(&mut self, row: Row) {
        let is_new = self.keys.insert(row.key.clone());
        if let Some(report) = self.reports.last_mut().filter(|_| is_new || !row.is_doubtful) {
            report.rows.push(row);
        }
    }

    fn rows(&mut self, section: Section, line: &Line) -> Option<Vec<Row>> {
        let (&name, rest) = line.words.split_first()?;
        let (key, columns) = (Key::new(section, name, ""), self.columns);
        let figures = numbers(rest);
        let row = match section {
            Section::Block => return None,
            Section::Clock => {
                let figures = Some(numbers(&line.words)).filter(|it| it.len() >= 2)?;
                self.section = None;
                line.row(Key::new(section, "", ""), columns, figures)
            }
            Section::Name => value(line, key, rest).filter(|_| is_name(name))?,
            Section::Table if line.words.iter().take(2).any(|it| *it == "-") => self.class(line)?,
            Section::Matrix if line.words.len() > 2 || name.starts_with('(') => {
                self.element(line)?
            }
            Section::Current | Section::Future => return self.transaction(section, line),
            // A row with a spoilt figure, or one that was typed anew.
            _ if rest.len() == columns.len()
                && !(is_name(name) && figures == rest)
                && rest.iter().filter(|it| number(it).is_some()).count() * 2 > rest.len() =>
            {
                Row { is_doubtful: true, ..line.row(key, columns, rest) }
            }
            _ if !is_name(name) || figures.is_empty() => return None,
            Section::Savevalue if figures.len() == 1 && rest.len() > 1 => {
                let row = line.row(key, columns, &[figures[0], &rest[1..].join(" ")]);
                Row { is_doubtful: true, ..row }
            }
            _ if figures.len() >= columns.len() => {
                self.owner = Some(key.name.clone());
                line.row(key, columns, figures)
            }
            // Some columns were cut off, or left out of a table.
            _ if figures.len() >= 2 && figures.len() == rest.len() => {
                self.owner = Some(key.name.clone());
                line.row(key, &[], figures)
            }
            _ => return None,
        };
        Some(vec![row])
    }

    /// `10.000 - 20.000 7 35.00`. Markdown may have swallowed the `_` of an open class.
    fn class(&self, line: &Line) -> Option<Row> {
        let (low, high, counts) = match line.words[..] {
            [low, "-", high, count, share] => (low, high, [count, share]),
            ["-", high, count, share] => ("_", high, [count, share]),
            [low, "-", count, share] => (low, "_", [count, share]),
            _ => return None,
        };
        let bound =
            |word| if word == "_" { Some("_".into()) } else { Some(number(word)?.to_string()) };
        let key = Key::new(
            Section::Table,
            self.owner.as_ref()?,
            &format!("{} - {}", bound(low)?, bound(high)?),
        );
        (numbers(&counts).len() == 2).then(|| line.row(key, &["FREQUENCY", "CUM.%"], &counts))
    }

    /// `(1,2) 5.000` or `1 2 5.000`.
    fn element(&self, line: &Line) -> Option<Row> {
        let (last, indices) = line.words.split_last()?;
        let indices = indices.iter().flat_map(|it| it.split(['(', ',', ')']));
        let indices: Vec<&str> = indices.filter(|it| !it.is_empty()).collect();
        let key = Key::new(Section::Matrix, self.owner.as_ref()?, &indices.join(","));
        (!indices.is_empty() && indices.iter().all(|it| is_whole(it)))
            .then(|| line.row(key, &["VALUE"], &[last]))
    }

    /// Its first parameter may stand on its own line, and the others have lines to themselves.
    fn transaction(&mut self, section: Section, line: &Line) -> Option<Vec<Row>> {
        let width = self.columns.len() + 1;
        let (mut rows, mut rest) = (Vec::new(), &line.words[..]);
        if numbers(rest).len() >= width {
            rows.push(line.row(Key::new(section, rest[0], ""), self.columns, &rest[1..width]));
            self.owner = Some(rest[0].to_owned());
            rest = &rest[width..];
        }
        if let (Some(owner), [name, rest @ ..]) = (&self.owner, rest)
            && is_name(name)
        {
            rows.extend(value(line, Key::new(section, owner, name), rest));
        }
        Some(rows).filter(|it| !it.is_empty())
    }
}

/// A name and a value could be anyone's text, unless the value has a report's decimals.
fn value(line: &Line, key: Key, words: &[&str]) -> Option<Row> {
    let is_sure = matches!(words, [word] if decimals(word).is_some_and(|it| it >= 3));
    let row = line.row(key, &["VALUE"], &[&words.join(" ")]);
    (!words.is_empty()).then_some(Row { is_doubtful: !is_sure, ..row })
}

/// `[label] 3 SEIZE 10 1 0`.
fn block(line: &Line) -> Option<Row> {
    let (label, place, verb, counts) = match line.words[..] {
        [place, verb, entries, current, retry] => ("", place, verb, [entries, current, retry]),
        [label, place, verb, entries, current, retry] => {
            (label, place, verb, [entries, current, retry])
        }
        _ => return None,
    };
    let is_block = is_whole(place) && is_name(verb) && Verb::named(verb).is_some();
    (is_block && numbers(&counts).len() == counts.len()).then(|| {
        let mut row = line.row(Key::new(Section::Block, place, ""), SECTIONS[2].2, &counts);
        let words = [("LABEL", label), ("BLOCK TYPE", verb)].into_iter().filter(|it| is_name(it.1));
        row.cells.splice(..0, words.map(|(column, text)| Cell { column, text: text.into() }));
        row
    })
}
