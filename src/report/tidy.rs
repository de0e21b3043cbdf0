//! A run as tidy CSV: one row for each figure. Strings have a column of their own, so that
//! `value` is always numeric.

use super::Measured;
use super::export::{Export, Outcome};
use super::records::{self, Figure};
use crate::engine::Snapshot;
use crate::present::cell::{csv_line, inert};

#[derive(Default)]
pub struct Csv {
    reports: usize,
    shown: usize,
}

impl Csv {
    fn row(&self, class: &str, entity: &str, name: &str, figure: &Figure) -> String {
        let (value, text) = match figure {
            Figure::Whole(value) => (value.to_string(), "".into()),
            Figure::Real(value) => (format!("{value:?}"), "".into()),
            Figure::Text(text) => (String::new(), inert(text)),
            Figure::Missing => Default::default(),
        };
        csv_line([&self.reports.to_string(), class, &inert(entity), name, &value, &text])
    }
}

impl Export for Csv {
    fn begin(&mut self) -> String {
        csv_line(["report", "class", "entity", "statistic", "value", "text"])
    }

    fn report(&mut self, number: usize, snapshot: Snapshot) -> String {
        self.reports = number;
        let sections = [records::clock(&snapshot)].into_iter().chain(records::entities(&snapshot));
        let mut rows = String::new();
        for section in sections.chain(records::chains(&snapshot)) {
            for record in &section.records {
                for (name, figure) in record.fields() {
                    rows += &self.row(section.class, &record.entity, name, figure);
                }
            }
        }
        rows
    }

    fn measures(&mut self, all: &[Measured]) -> String {
        let row = |it: &Measured| {
            let figure =
                if it.value.is_finite() { Figure::Real(it.value) } else { Figure::Missing };
            self.row("measure", &it.name, "value", &figure)
        };
        all.iter().map(row).collect()
    }

    fn show(&mut self, text: &str) -> String {
        self.shown += 1;
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        let figure = number.map_or_else(|| Figure::Text(text.to_owned()), Figure::Real);
        self.row("shown", &self.shown.to_string(), "value", &figure)
    }

    fn end(&mut self, outcome: &Outcome) -> String {
        let reason = match outcome {
            Outcome::Done => return String::new(),
            Outcome::Failed(_) if self.reports + self.shown == 0 => return String::new(),
            Outcome::Interrupted => "interrupted",
            Outcome::Failed(reason) | Outcome::Stopped(reason) => reason,
        };
        self.row("run", "run", "partial", &Figure::Text(reason.to_owned()))
    }
}
