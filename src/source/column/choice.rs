//! Which column to read.

use super::numeral::{begins_as_number, refusal};
use super::table::Table;
use super::{note, on_line};
use crate::diagnostic::Diagnostic;
use crate::text::wording::{abridged, count, excerpt, latinised, list, single_spaced};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// Counted from 1.
    Number(usize),
    /// A heading, or its start.
    Named(String),
    /// Every number, row by row.
    All,
}

/// The places of the cells to read in each row, in rising order. There is at least one.
pub fn places(
    table: &Table,
    choice: Option<&Choice>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Vec<usize>, Diagnostic> {
    let Some(&first) = table.numeric.first() else { return Err(no_numbers(table)) };
    if choice == Some(&Choice::All) {
        return Ok(table.numeric.clone());
    }
    table.check_widths()?;
    let width = table.columns();
    let place = match choice {
        Some(&Choice::Number(number)) if number <= width => number - 1,
        Some(Choice::Number(number)) => named(table, width, &number.to_string()).map_err(|_| {
            let has = count(width, "column");
            Diagnostic::unnamed(format!("there is no column {number}: the table has {has}"))
        })?,
        Some(Choice::Named(name)) => named(table, width, name)?,
        _ if table.body().len() == 1 => return Ok((first..width).collect()),
        _ if width == 1 => first,
        _ => {
            let place = only_one(table)?;
            let remark = note(format!("reading column {}", describe(table, place)));
            remarks.push(remark.hint("`--column` chooses another"));
            place
        }
    };
    Ok(vec![place])
}

fn no_numbers(table: &Table) -> Diagnostic {
    let mut cells = table.body().iter().flat_map(|row| row.cells().map(|cell| (row.line, cell)));
    match cells.find(|(_, cell)| begins_as_number(cell)) {
        Some((line, cell)) => on_line(line, refusal(cell)).note("no column holds numbers"),
        None if table.body().is_empty() => Diagnostic::unnamed("there are no data in this file"),
        None => Diagnostic::unnamed("there are no numbers in this file"),
    }
}

fn describe(table: &Table, place: usize) -> String {
    let heading = table.heading(place).map(|it| format!(" (`{}`)", excerpt(&single_spaced(it))));
    format!("{}{}", place + 1, heading.unwrap_or_default())
}

fn describe_all(table: &Table, places: &[usize]) -> String {
    list(abridged(places.iter().map(|&place| describe(table, place)), 12), "and")
}

/// The one column of numbers that does not just number the rows.
fn only_one(table: &Table) -> Result<usize, Diagnostic> {
    let mut places = table.numeric.clone();
    places.retain(|&place| !table.is_row_numbers(place));
    match places[..] {
        [place] => Ok(place),
        [] => {
            let which = describe_all(table, &table.numeric);
            Err(Diagnostic::unnamed(format!("the only numbers, in column {which}, count the rows"))
                .hint("name the column of data with `--column`, to read it or to see why it is not read"))
        }
        _ => {
            let which = describe_all(table, &places);
            Err(Diagnostic::unnamed(format!("there are numbers in columns {which}"))
                .hint("choose one with `--column`, by its number or its heading")
                .hint("`--column all` reads every number, row by row"))
        }
    }
}

fn named(table: &Table, width: usize, name: &str) -> Result<usize, Diagnostic> {
    let plain = |text: &str| latinised(&single_spaced(text).to_uppercase());
    let wanted = plain(name);
    let matching = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..width).filter(|&at| table.heading(at).is_some_and(|it| test(&plain(it)))).collect()
    };
    let mut found = matching(&|heading| heading == wanted);
    if found.is_empty() {
        found = matching(&|heading| heading.starts_with(&wanted));
    }
    let name = excerpt(name);
    let (message, shown) = match found[..] {
        [place] => return Ok(place),
        [] => (format!("no column is headed `{name}`"), (0..width).collect()),
        _ => (format!("more than one column is headed `{name}`"), found),
    };
    Err(Diagnostic::unnamed(message)
        .hint(format!("`--column` also takes a number: there is {}", describe_all(table, &shown))))
}
