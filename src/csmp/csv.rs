//! All runs as one table. No cell needs quotes, since names hold only letters, digits and `_`.

use std::iter::{once, repeat_n};

use super::names::Slot;
use super::program::{Program, Run, exact};
use super::record::Record;

/// The first run comes with the heading.
pub fn write(program: &Program, run: &Run, record: &Record) -> String {
    let mut varied = program.varied();
    varied.retain(|slot| !program.columns.contains(slot));
    let mut text = if run.number == 1 { heading(program, &varied) } else { String::new() };
    for (index, (_, row)) in record.rows().enumerate() {
        let results = if index + 1 == record.rows.len() { &record.results[..] } else { &[] };
        let values = varied.iter().map(|&slot| &run.values[slot]).chain(row).chain(results);
        let blanks = repeat_n(String::new(), program.results.len() - results.len());
        text +=
            &line(once(run.number.to_string()).chain(values.map(|&it| exact(it))).chain(blanks));
    }
    text
}

fn heading(program: &Program, varied: &[Slot]) -> String {
    let slots = varied.iter().chain(&program.columns).chain(&program.results);
    line(once("run").chain(slots.map(|&slot| program.name(slot))).map(String::from))
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join(",") + "\n"
}
