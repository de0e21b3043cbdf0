//! All runs as one table. No cell needs quotes, since names hold only letters, digits and `_`.

use std::iter::{once, repeat_n};

use super::program::{Program, Run, exact};
use super::record::Record;

/// The first run comes with the heading.
pub fn write(program: &Program, run: &Run, record: &Record) -> String {
    let heading = (run.number == 1).then(|| headings(program).join(","));
    let rows = rows(program, run, record).map(|row| {
        Vec::from_iter(row.into_iter().map(|it| it.map(exact).unwrap_or_default())).join(",")
    });
    heading.into_iter().chain(rows).map(|line| line + "\n").collect()
}

pub fn headings(program: &Program) -> Vec<&str> {
    let varied = program.varied().into_iter().filter(|slot| !program.columns.contains(slot));
    let slots = varied.chain(program.columns.iter().chain(&program.results).copied());
    once("run").chain(slots.map(|slot| program.name(slot))).collect()
}

/// Only the last has the values of the TERMINAL section.
pub fn rows(
    program: &Program,
    run: &Run,
    record: &Record,
) -> impl Iterator<Item = Vec<Option<f64>>> {
    let mut varied = program.varied();
    varied.retain(|slot| !program.columns.contains(slot));
    record.rows().enumerate().map(move |(index, (_, row))| {
        let results = if index + 1 == record.rows.len() { &record.results[..] } else { &[] };
        let values = varied.iter().map(|&slot| &run.values[slot]).chain(row).chain(results);
        let blanks = repeat_n(None, program.results.len() - results.len());
        once(run.number as f64).chain(values.copied()).map(Some).chain(blanks).collect()
    })
}
