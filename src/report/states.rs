//! The state of a model after each instant, as students work it out by hand.

use indexmap::{IndexMap, IndexSet};

use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Happening, Kind, Simulation, Value};
use crate::language::Class;
use crate::limits::Limit;
use crate::present::cell::{csv_line, inert};
use crate::present::table::{Column, Layout};
use crate::text::wording::number;
use crate::text::{Catalog, Text, plural, setting, text};

/// No more transactions than this are named in one cell.
const MOST_NAMED: usize = 6;
/// The table is held until the run ends, when its columns are known.
const MOST_ROWS: usize = 100_000;
/// A string counts as one more cell for each so many bytes.
const CELL_BYTES: usize = 16;

#[derive(Clone, Default)]
pub struct States {
    columns: IndexSet<(Class, String)>,
    rows: Vec<Row>,
    /// For each transaction that has moved at this instant, its first block and its last.
    moves: IndexMap<u64, (&'static str, &'static str)>,
    most_cells: u64,
    text_cells: u64,
    is_full: bool,
    /// The layout of the rows that have been taken, and the number of columns that it is for.
    taken: Option<(Layout, usize)>,
}

#[derive(Clone)]
struct Row {
    time: f64,
    moves: Few,
    /// By column. It ends before the entities that do not exist yet.
    values: Box<[Value]>,
    future: Few,
}

/// The start of a list, and how many items are left out.
#[derive(Clone)]
struct Few(String, usize);

impl Few {
    fn of(items: impl ExactSizeIterator<Item = String>) -> Self {
        let more = items.len().saturating_sub(MOST_NAMED);
        Self(Vec::from_iter(items.take(MOST_NAMED)).join(", "), more)
    }

    fn cell(&self, catalog: &Catalog) -> String {
        match self {
            Self(named, 0) => named.clone(),
            Self(named, more) => {
                format!("{named}, {}", plural!(*more, "{n} more", "{n} more").translated(catalog))
            }
        }
    }
}

impl States {
    pub fn new(most_cells: u64) -> Self {
        Self { most_cells, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.taken.is_none()
    }

    pub fn is_full(&self) -> bool {
        self.is_full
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
            Few::of(self.moves.drain(..).map(|(transaction, (first, last))| match first == last {
                true => format!("{transaction} {first}"),
                false => format!("{transaction} {first}..{last}"),
            }));
        let (known, mut values) = (self.columns.len(), Vec::new());
        for (class, name, value) in simulation.gauges() {
            let column = self.columns.insert_full((class, name)).0;
            if let Value::Text(text) = &value {
                self.text_cells += (text.len() / CELL_BYTES) as u64;
            }
            values.resize(values.len().max(column + 1), Value::ZERO);
            values[column] = value;
        }
        // A new column lengthens the earlier rows too.
        let cells = (self.rows.len() as u64 + 1) * self.columns.len() as u64 + self.text_cells;
        if self.rows.len() == MOST_ROWS || cells > self.most_cells {
            self.columns.truncate(known);
            self.is_full = true;
            return;
        }
        let future = simulation
            .future_events()
            .into_iter()
            .map(|(transaction, time)| format!("{transaction}@{}", number(time)));
        let row =
            Row { time: simulation.clock(), moves, values: values.into(), future: Few::of(future) };
        self.rows.push(row);
    }

    /// Why the table ends before the run does, if it does.
    pub fn shortfall(&self) -> Option<Diagnostic> {
        let message = plural!(
            self.rows.len(),
            "the table of states ends after {n} row",
            "the table of states ends after {n} rows"
        );
        let (from, to) = (setting("trace-from", ""), setting("trace-to", ""));
        let note = Diagnostic::new(Severity::Note, "states-cut-short", message).hint(text!(
            "choose a part with {from} and {to}",
            from,
            to
        ));
        self.is_full.then(|| match self.rows.len() {
            MOST_ROWS => note,
            _ => note
                .note(plural!(
                    self.most_cells,
                    "it has room for {n} cell",
                    "it has room for {n} cells"
                ))
                .hint(Limit::Cells.hint()),
        })
    }

    /// The heading and the rows, made one at a time.
    fn cells(
        &self,
        time: fn(f64) -> String,
        value: fn(&Value) -> String,
        catalog: &Catalog,
    ) -> impl Iterator<Item = Vec<String>> {
        let mut order: Vec<usize> = (0..self.columns.len()).collect();
        order.sort_by_key(|&column| self.columns[column].0);
        let names = order.iter().map(|&column| self.columns[column].1.clone());
        let words = |text: Text| text.translated(catalog);
        let heading = [text!("time"), text!("moves")].map(words).into_iter().chain(names);
        let heading = heading.chain([words(text!("future events"))]).collect();
        let rows = self.rows.iter().map(move |row| {
            let cell = |&column: &usize| value(row.values.get(column).unwrap_or(&Value::ZERO));
            let start = [time(row.time), row.moves.cell(catalog)].into_iter();
            start.chain(order.iter().map(cell)).chain([row.future.cell(catalog)]).collect()
        });
        std::iter::once(heading).chain(rows)
    }

    /// Gives `write` each line.
    pub fn text(&self, catalog: &Catalog, write: &mut dyn FnMut(&str)) {
        let rows = || self.cells(number, Value::brief, catalog);
        let mut layout = self.layout();
        rows().for_each(|row| layout.fit(&row));
        rows().for_each(|row| write(&(layout.line(&row) + "\n")));
    }

    /// The rows since the last call, as text. A heading comes whenever the columns have changed.
    pub fn take_text(&mut self, catalog: &Catalog) -> String {
        if self.rows.is_empty() {
            return String::new();
        }
        let rows = Vec::from_iter(self.cells(number, Value::brief, catalog));
        let old = self.taken.take().filter(|it| it.1 == self.columns.len()).map(|it| it.0);
        let old_heading = old.as_ref().map(|layout| layout.line(&rows[0]));
        let mut layout = old.unwrap_or_else(|| self.layout());
        // Room for the usual time and moves spares most of the headings.
        layout.fit(&[10, 40].map(|width| " ".repeat(width)));
        rows.iter().for_each(|row| layout.fit(row));
        let is_headed = old_heading == Some(layout.line(&rows[0]));
        let text =
            rows[usize::from(is_headed)..].iter().map(|row| layout.line(row) + "\n").collect();
        self.rows.clear();
        (self.text_cells, self.taken) = (0, Some((layout, self.columns.len())));
        text
    }

    fn layout(&self) -> Layout {
        let gauges = self.columns.iter().map(|_| Column::RIGHT);
        Layout::new(
            [Column::RIGHT, Column::LEFT].into_iter().chain(gauges).chain([Column::LEFT]),
            2,
        )
    }

    pub fn csv(&self, write: &mut dyn FnMut(&str)) {
        let value = |value: &Value| match value {
            Value::Text(text) => inert(text).into_owned(),
            other => other.to_string(),
        };
        self.cells(|time| time.to_string(), value, &Catalog::default())
            .for_each(|row| write(&csv_line(row)));
    }
}
