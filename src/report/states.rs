//! The state of a model after each instant, as students work it out by hand.

use indexmap::{IndexMap, IndexSet};
use textwrap::core::display_width;

use super::cell::{csv_line, inert};
use crate::diagnostic::wording::{abridged, number};
use crate::engine::{Happening, Kind, Simulation, Value};
use crate::language::Class;

/// No more transactions than this are named in one cell.
const MOST_NAMED: usize = 6;

#[derive(Default)]
pub struct States {
    columns: IndexSet<(Class, String)>,
    rows: Vec<Row>,
    /// For each transaction that has moved at this instant, its first block and its last.
    moves: IndexMap<u64, (&'static str, &'static str)>,
}

struct Row {
    time: f64,
    moves: String,
    /// By column. An entity that does not exist yet has no value.
    values: Vec<(usize, Value)>,
    future: String,
}

fn few(items: impl ExactSizeIterator<Item = String>) -> String {
    abridged(items, MOST_NAMED).join(", ")
}

impl States {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn note(&mut self, happening: &Happening, simulation: &Simulation) {
        if let (Kind::Move, Some(block), [transaction]) =
            (happening.kind, happening.block, &happening.transactions[..])
        {
            let verb = simulation.program().blocks[block as usize - 1].verb.name();
            self.moves.entry(*transaction).or_insert((verb, verb)).1 = verb;
        }
    }

    /// Adds a row, if anything has moved.
    pub fn end_instant(&mut self, simulation: &Simulation) {
        if self.moves.is_empty() {
            return;
        }
        let moves =
            few(self.moves.drain(..).map(|(transaction, (first, last))| match first == last {
                true => format!("{transaction} {first}"),
                false => format!("{transaction} {first}..{last}"),
            }));
        let values = simulation
            .gauges()
            .into_iter()
            .map(|(class, name, value)| (self.columns.insert_full((class, name)).0, value));
        let future = simulation
            .future_events()
            .into_iter()
            .map(|(transaction, time)| format!("{transaction}@{}", number(time)));
        let row =
            Row { time: simulation.clock(), moves, values: values.collect(), future: few(future) };
        self.rows.push(row);
    }

    fn cells(&self, time: fn(f64) -> String, value: fn(&Value) -> String) -> Vec<Vec<String>> {
        let mut order: Vec<usize> = (0..self.columns.len()).collect();
        order.sort_by_key(|&column| self.columns[column].0);
        let line = |first: String, second: String, middle: Vec<String>, last: String| {
            [first, second]
                .into_iter()
                .chain(order.iter().map(|&column| middle[column].clone()))
                .chain([last])
                .collect()
        };
        let names = self.columns.iter().map(|column| column.1.clone()).collect();
        let rows = self.rows.iter().map(|row| {
            let mut values = vec!["0".to_owned(); order.len()];
            row.values.iter().for_each(|(column, it)| values[*column] = value(it));
            line(time(row.time), row.moves.clone(), values, row.future.clone())
        });
        std::iter::once(line("time".into(), "moves".into(), names, "future events".into()))
            .chain(rows)
            .collect()
    }

    pub fn text(&self) -> String {
        let rows = self.cells(number, Value::brief);
        let last = rows[0].len() - 1;
        let width =
            |column: usize| rows.iter().map(|row| display_width(&row[column])).max().unwrap_or(0);
        let widths: Vec<usize> = (0..=last).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
                let gap = " ".repeat(width - display_width(cell));
                if column == 1 || column == last { format!("{cell}{gap}") } else { gap + cell }
            });
            cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
        };
        rows.iter().map(line).collect()
    }

    pub fn csv(&self) -> String {
        let value = |value: &Value| match value {
            Value::Text(text) => inert(text).into_owned(),
            other => other.to_string(),
        };
        self.cells(|time| time.to_string(), value).into_iter().map(csv_line).collect()
    }
}
