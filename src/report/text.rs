//! GPSS World's standard report, column for column. A long name or number pushes the rest of its
//! row to the right, as it does there.

use std::fmt::{self, Write};

use crate::engine::{MatrixRow, Row, Snapshot, TableRow, TransactionRow, Value};
use crate::language::Report;
use crate::text::number::Real;

pub struct Style<'a> {
    /// Such as `shop.1.1`.
    pub title: &'a str,
    pub date: &'a str,
    pub places: usize,
}

/// In the layout of the model's dialect.
pub fn text(snapshot: &Snapshot, style: &Style) -> String {
    if snapshot.layout == Report::Listing {
        return super::listing::listing(snapshot, style);
    }
    let mut page = Page { text: String::new(), places: style.places, only: None };
    // Writing to a string cannot fail.
    let _ = page.write(snapshot, style);
    page.text
}

/// Only the sections whose headings begin with one of these words.
pub fn sections(snapshot: &Snapshot, places: usize, headings: &[&str]) -> String {
    let mut page = Page { text: String::new(), places, only: Some(headings) };
    let _ = page.entities(snapshot);
    page.text
        .trim_matches('\n')
        .replace("\n\n\n", "\n\n")
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

struct Page<'a> {
    text: String,
    places: usize,
    only: Option<&'a [&'a str]>,
}

impl Page<'_> {
    fn write(&mut self, it: &Snapshot, style: &Style) -> fmt::Result {
        let places = self.places;
        let real = |value| Real(value, places);
        let value = |value: &Value| cell(value, places);
        writeln!(self.text, "\n\n{:14}GPSS Simulation Report - {}\n\n", "", style.title)?;
        writeln!(self.text, "{:19}{}  \n", "", style.date)?;
        writeln!(
            self.text,
            "           START TIME           END TIME  BLOCKS  FACILITIES  STORAGES"
        )?;
        let (start, end, blocks) = (real(it.start_time), real(it.end_time), it.blocks.len());
        writeln!(
            self.text,
            "{start:21} {end:18} {blocks:5} {:8} {:10}",
            it.facilities.len(),
            it.storages.len()
        )?;
        if it.names.is_empty() {
            self.text.push('\n');
        }
        self.section(
            "              NAME                       VALUE  ",
            &it.names,
            |out, (name, it)| writeln!(out, "          {name:24}    {:>9}", value(it)),
        )?;
        let heading = " LABEL              LOC  BLOCK TYPE     ENTRY COUNT CURRENT COUNT RETRY";
        let mut place = 0;
        self.section(heading, &it.blocks, |out, it| {
            place += 1;
            writeln!(
                out,
                "{:16} {place:4}    {:13} {:8} {:13} {:7}",
                it.label, it.verb, it.entries, it.present, it.retry
            )
        })?;
        self.entities(it)?;
        writeln!(self.text)
    }

    fn entities(&mut self, it: &Snapshot) -> fmt::Result {
        let places = self.places;
        let real = |value| Real(value, places);
        let value = |value: &Value| cell(value, places);
        self.servers(it)?;
        let heading =
            "TABLE              MEAN    STD.DEV.       RANGE           RETRY FREQUENCY CUM.%";
        self.section(heading, &it.tables, |out, row| table(out, row, places))?;
        let heading = "USER CHAIN         SIZE RETRY  AVE.CONT   ENTRIES  MAX     AVE.TIME";
        self.section(heading, &it.user_chains, |out, Row { name, retry, figures: it, .. }| {
            let (mean, time) = (real(it.mean), real(it.mean_time));
            writeln!(
                out,
                " {name:16} {:5} {retry:4} {mean:10} {:8} {:5} {time:12}",
                it.now, it.entries, it.peak
            )
        })?;
        let size = |out: &mut String, it: &Row<usize>| {
            writeln!(out, " {:16} {:11} {:9}", it.name, it.figures, it.retry)
        };
        self.section("XACT GROUP            GROUP SIZE    RETRY", &it.transaction_groups, size)?;
        self.section("NUMERIC GROUP         GROUP SIZE    RETRY", &it.numeric_groups, size)?;
        self.section("LOGICSWITCH               VALUE     RETRY", &it.switches, |out, it| {
            writeln!(out, " {:16} {:11} {:9}", it.name, u8::from(it.figures), it.retry)
        })?;
        self.section("SAVEVALUE               RETRY       VALUE", &it.savevalues, |out, it| {
            let is_zero = matches!(it.figures, Value::Number(number) if number.value == 0.0);
            let value = if is_zero { "0".to_owned() } else { value(&it.figures) };
            writeln!(out, " {:16} {:9} {value:>14}{:28}", it.name, it.retry, "")
        })?;
        let heading = "MATRIX                  RETRY    INDICES        NUMERIC VALUE";
        self.section(heading, &it.matrices, |out, row| matrix(out, row, places))?;
        let heading = "CEC XN   PRI          M1      ASSEM  CURRENT  NEXT  PARAMETER    VALUE";
        self.section(heading, &it.current_events, |out, row| transaction(out, row, places))?;
        let heading = "FEC XN   PRI         BDT      ASSEM  CURRENT  NEXT  PARAMETER    VALUE";
        self.section(heading, &it.future_events, |out, row| transaction(out, row, places))
    }

    fn servers(&mut self, it: &Snapshot) -> fmt::Result {
        let places = self.places;
        let real = |value| Real(value, places);
        let heading =
            "FACILITY         ENTRIES  UTIL.   AVE. TIME AVAIL. OWNER PEND INTER RETRY DELAY";
        self.section(heading, &it.facilities, |out, Row { name, retry, figures: it, .. }| {
            write!(
                out,
                " {name:16} {:5} {:8} {:11}",
                it.entries,
                real(it.utilisation),
                real(it.mean_time)
            )?;
            write!(out, " {:2} {:8}", u8::from(it.is_available), it.owner)?;
            writeln!(out, " {:4} {:4} {retry:5} {:6}", it.pending, it.interrupted, it.delayed)
        })?;
        let heading =
            "QUEUE              MAX CONT. ENTRY ENTRY(0) AVE.CONT. AVE.TIME   AVE.(-0) RETRY";
        self.section(heading, &it.queues, |out, Row { name, retry, figures: it, .. }| {
            let all = it.contents;
            write!(
                out,
                " {name:16} {:4} {:4} {:6} {:6}",
                all.peak, all.now, all.entries, it.zero_entries
            )?;
            writeln!(
                out,
                " {:9} {:10} {:10} {retry:3}",
                real(all.mean),
                real(all.mean_time),
                real(it.mean_wait)
            )
        })?;
        let heading =
            "STORAGE            CAP. REM. MIN. MAX.  ENTRIES AVL.  AVE.C. UTIL. RETRY DELAY";
        self.section(heading, &it.storages, |out, Row { name, retry, figures: it, .. }| {
            let all = it.contents;
            write!(
                out,
                " {name:16} {:4} {:4} {:3} {:5}",
                it.capacity,
                it.capacity - all.now,
                it.least,
                all.peak
            )?;
            write!(out, " {:8} {:3} {:8}", all.entries, u8::from(it.is_available), real(all.mean))?;
            writeln!(out, " {:6} {retry:4} {:4}", real(it.utilisation), it.delayed)
        })
    }

    fn section<T>(
        &mut self,
        heading: &str,
        rows: &[T],
        mut row: impl FnMut(&mut String, &T) -> fmt::Result,
    ) -> fmt::Result {
        if self.only.is_some_and(|only| !only.iter().any(|word| heading.starts_with(word))) {
            return Ok(());
        }
        if !rows.is_empty() {
            writeln!(self.text, "\n\n{heading}")?;
        }
        rows.iter().try_for_each(|it| row(&mut self.text, it))
    }
}

fn cell(value: &Value, places: usize) -> String {
    match value {
        Value::Number(number) => Real(number.value, places).to_string(),
        other => other.shown(),
    }
}

fn table(out: &mut String, row: &Row<TableRow>, places: usize) -> fmt::Result {
    let (it, real) = (&row.figures, |value| Real(value, places));
    writeln!(
        out,
        " {:14} {:8} {:8} {:27}",
        row.name,
        real(it.mean),
        real(it.deviation),
        row.retry
    )?;
    let total: f64 = it.classes.iter().map(|class| class.frequency).sum();
    let mut so_far = 0.0;
    for class in &it.classes {
        so_far += class.frequency;
        let low = class.low.map_or("_".to_owned(), |low| real(low).to_string());
        let high = class.high.map_or(format!("{:12}", " _"), |high| real(high).to_string());
        writeln!(
            out,
            "{low:>40}  - {high:>12}       {:7} {:8}",
            class.frequency,
            Real(100.0 * so_far / total, 2)
        )?;
    }
    Ok(())
}

fn matrix(out: &mut String, row: &Row<MatrixRow>, places: usize) -> fmt::Result {
    const GAP: &str = "Intermediate Values are Zero.";
    let MatrixRow { dimensions, elements } = &row.figures;
    writeln!(out, " {:16} {:9}", row.name, row.retry)?;
    let mut expected = 0;
    for (offset, value) in elements {
        if *offset > expected {
            writeln!(out, "{:33}{GAP}", "")?;
        }
        expected = offset + 1;
        let index = |at: usize| {
            offset / dimensions[at + 1..].iter().product::<usize>() % dimensions[at] + 1
        };
        let indices: Vec<String> = (0..dimensions.len()).map(|at| index(at).to_string()).collect();
        writeln!(
            out,
            "{:33}{:13} {:>14}",
            "",
            format!("({})", indices.join(",")),
            cell(value, places)
        )?;
    }
    if expected < dimensions.iter().product() {
        writeln!(out, "{:33}{GAP}", "")?;
    }
    Ok(())
}

fn transaction(out: &mut String, it: &TransactionRow, places: usize) -> fmt::Result {
    let time = Real(it.time, places);
    write!(
        out,
        "{:6} {:4} {time:15}   {:4} {:6} {:6}",
        it.number, it.priority, it.assembly, it.current, it.next
    )?;
    for (index, (number, value)) in it.numbered.iter().enumerate() {
        if index > 0 {
            write!(out, "\n{:48}", "")?;
        }
        write!(out, "{number:8} {:>14}", cell(value, places))?;
    }
    for (name, value) in &it.named {
        write!(out, "\n{:52}{name:10}{:>10}", "", cell(value, places))?;
    }
    writeln!(out)
}
