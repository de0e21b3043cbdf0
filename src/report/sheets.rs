//! A run as a workbook: a sheet for each section of the report, and a row for each entity.

use indexmap::IndexMap;

use super::Measured;
use super::export::{Export, Outcome, partial_mark};
use super::records::{self, Figure};
use crate::diagnostic::Diagnostic;
use crate::engine::Snapshot;
use crate::present::curves::Curves;
use crate::present::sheet::{Cell, Sheet, row};
use crate::present::workbook::MOST_CELLS;
use crate::source::Sources;
use crate::text::{Catalog, text};

pub struct Sheets {
    /// The headings and rows of each, by its name.
    tables: IndexMap<&'static str, (Vec<&'static str>, Vec<Vec<Cell>>)>,
    curves: Option<Curves>,
    cells: usize,
    text_bytes: usize,
    reports: usize,
    catalog: Catalog,
}

impl Sheets {
    pub fn new(catalog: &Catalog) -> Self {
        let (tables, catalog) = (IndexMap::new(), catalog.clone());
        Self { tables, curves: None, cells: 0, text_bytes: 0, reports: 0, catalog }
    }

    /// Once there are more cells than a workbook takes, it will be refused, and no more are kept.
    fn add(&mut self, sheet: &'static str, headings: &[&'static str], row: Vec<Cell>) {
        if self.cells <= MOST_CELLS {
            self.cells += row.len();
            let length = |cell: &Cell| if let Cell::Text(text) = cell { text.len() } else { 0 };
            self.text_bytes += row.iter().map(length).sum::<usize>();
            self.tables.entry(sheet).or_insert_with(|| (headings.into(), Vec::new())).1.push(row);
        }
    }
}

impl Export for Sheets {
    fn report(&mut self, number: usize, snapshot: Snapshot) -> String {
        self.reports = number;
        let sections = records::entities(&snapshot).into_iter().chain([records::clock(&snapshot)]);
        for section in sections.chain(records::chains(&snapshot)) {
            for record in &section.records {
                let (mut headings, mut row) =
                    (vec!["report", "entity"], row![number, &record.entity]);
                for (name, figure) in record.fields() {
                    headings.push(name);
                    row.push(match figure {
                        Figure::Whole(value) => (*value).into(),
                        Figure::Real(value) => (*value).into(),
                        Figure::Text(text) => text.into(),
                        Figure::Missing => Cell::Empty,
                    });
                }
                self.add(section.plural, &headings, row);
            }
        }
        String::new()
    }

    fn measures(&mut self, all: &[Measured]) -> String {
        for it in all {
            let row = row![self.reports, &it.name, it.value, &it.expression];
            self.add("measures", &["report", "entity", "value", "expression"], row);
        }
        String::new()
    }

    fn has_charts(&self) -> bool {
        true
    }

    fn curves(&mut self, curves: &Curves) {
        self.curves = Some(curves.clone());
    }

    fn show(&mut self, text: &str) -> String {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        let shown = number.map_or_else(|| text.into(), Cell::Real);
        self.add("shown", &["report", "value"], vec![self.reports.into(), shown]);
        String::new()
    }

    fn message(&mut self, it: &Diagnostic, sources: &Sources) {
        let (file, line) = it.span.map(|it| (sources.name(it.file), sources.line(it))).unzip();
        let row = row![it.name, file, line, it.message.translated(&self.catalog)];
        self.add("messages", &["name", "file", "line", "message"], row);
    }

    fn held(&self) -> usize {
        self.text_bytes
    }

    fn end(&mut self, outcome: &Outcome) -> String {
        let reason = match outcome {
            Outcome::Done => return String::new(),
            Outcome::Interrupted => &text!("interrupted").translated(&self.catalog),
            Outcome::Failed(reason) | Outcome::Stopped(reason) => reason,
        };
        self.add("partial", &["outcome"], row![partial_mark(reason).trim_end()]);
        String::new()
    }

    fn sheets(&mut self) -> Vec<Sheet<'static>> {
        let tables =
            self.tables.drain(..).map(|(name, (headings, rows))| Sheet::new(name, headings, rows));
        let mut all =
            Vec::from_iter(tables.chain(self.curves.take().map(|it| it.into_sheet(&self.catalog))));
        // A workbook opens at its first sheet.
        all.sort_by_key(|sheet| match sheet.name {
            "partial" => 0,
            "measures" | "curves" => 1,
            "names" | "blocks" | "clock" => 3,
            "current_events" | "future_events" | "parameters" | "messages" => 4,
            _ => 2,
        });
        all
    }
}
