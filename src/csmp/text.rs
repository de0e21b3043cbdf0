//! A run as tables and printer plots.

use super::names::{Slot, TIME};
use super::program::{Program, Run};
use super::record::Record;
use super::tree::Plot;
use crate::text::number::fortran;
use crate::text::table::{Column, Layout};
use crate::text::{Catalog, text};

/// The width of a figure.
const COLUMN: usize = 12;
/// The steps in the scale of a plot.
const SCALE: usize = 50;

pub fn write(program: &Program, run: &Run, record: &Record, catalog: &Catalog) -> String {
    let page = Page { program, run, record, catalog };
    let mut parts = vec![page.heading(), page.table()];
    parts.extend(run.job.plots.iter().map(|plot| page.plot(plot)));
    parts.extend([page.ranges(), page.ending()]);
    parts.retain(|part| !part.is_empty());
    let gap = if run.number > 1 { "\n\n" } else { "" };
    format!("{gap}{}", parts.join("\n"))
}

struct Page<'a> {
    program: &'a Program,
    run: &'a Run<'a>,
    record: &'a Record,
    catalog: &'a Catalog,
}

impl Page<'_> {
    fn heading(&self) -> String {
        let caption =
            self.program.caption(self.run).map(|caption| caption.translated(self.catalog));
        self.run.job.titles.iter().chain(&caption).map(|line| format!("{line}\n")).collect()
    }

    fn table(&self) -> String {
        if self.run.job.printed.is_empty() {
            return String::new();
        }
        let slots = with_time(self.run.job.printed.iter().copied());
        let rows = self.record.rows().filter(|(due, _)| due.print);
        let layout = self.layout(&slots);
        let mut text = layout.line(&self.names(&slots)) + "\n";
        text.extend(rows.map(|(_, row)| layout.line(&self.figures(&slots, row)) + "\n"));
        text
    }

    fn plot(&self, plot: &Plot<Slot>) -> String {
        let rows = || self.record.rows().filter(|(due, _)| due.plot).map(|(_, row)| row);
        let values = || rows().map(|row| self.cell(row, plot.variable));
        let low =
            plot.low.unwrap_or_else(|| values().fold(plot.high.unwrap_or(f64::MAX), f64::min));
        let high = plot.high.unwrap_or_else(|| values().fold(low, f64::max));
        let slots = with_time([plot.variable].into_iter().chain(plot.beside.iter().copied()));

        let mut text: String = self.run.job.labels.iter().map(|it| format!("{it}\n")).collect();
        let title = text!("{name} against TIME", name = self.program.name(plot.variable));
        text += &(title.translated(self.catalog) + "\n");
        let layout = self.layout(&slots);
        let (from, to) = (fortran(low), fortran(high));
        text += &format!(
            "{}  {from}{to:>1$}\n",
            layout.line(&self.names(&slots)),
            SCALE + 1 - from.len()
        );
        for (row, value) in rows().zip(values()) {
            // The halves cannot overflow. With no span at all, the quotient counts as 0.
            let part = (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0);
            let bar = "-".repeat((part.clamp(0.0, 1.0) * SCALE as f64).round() as usize);
            let mark = if value < low {
                '<'
            } else if value > high {
                '>'
            } else {
                '+'
            };
            text += &format!("{}  {bar}{mark}\n", layout.line(&self.figures(&slots, row)));
        }
        text
    }

    fn ranges(&self) -> String {
        if self.record.ranges.is_empty() {
            return String::new();
        }
        let headings = [
            text!("RANGE"),
            text!("MINIMUM"),
            text!("AT TIME"),
            text!("MAXIMUM"),
            text!("AT TIME"),
        ];
        let mut rows = vec![headings.map(|it| it.translated(self.catalog)).to_vec()];
        for (&slot, it) in self.run.job.ranges.iter().zip(&self.record.ranges) {
            let figures = [it.least.0, it.least.1, it.greatest.0, it.greatest.1].map(fortran);
            rows.push([self.program.name(slot).to_owned()].into_iter().chain(figures).collect());
        }
        Layout::new([Column::RIGHT.fixed(COLUMN); 5], 1).indented(1).write(&rows)
    }

    fn ending(&self) -> String {
        let finish = self.record.finished_by.map(|slot| {
            let (name, time) = (self.program.name(slot), self.record.time);
            let sentence = text!("{name} reached its FINISH value at time {time}", name, time);
            sentence.translated(self.catalog) + "\n"
        });
        let results = self.program.results.iter().zip(&self.record.results);
        let results =
            results.map(|(&slot, &it)| format!("{} = {}\n", self.program.name(slot), fortran(it)));
        finish.into_iter().chain(results).collect()
    }

    fn cell(&self, row: &[f64], slot: Slot) -> f64 {
        self.program.columns.get_index_of(&slot).map_or(f64::NAN, |column| row[column])
    }

    fn names(&self, slots: &[Slot]) -> Vec<&str> {
        slots.iter().map(|&slot| self.program.name(slot)).collect()
    }

    fn figures(&self, slots: &[Slot], row: &[f64]) -> Vec<String> {
        slots.iter().map(|&slot| fortran(self.cell(row, slot))).collect()
    }

    fn layout(&self, slots: &[Slot]) -> Layout {
        let width = |name: &str| name.chars().count().clamp(COLUMN, 100);
        let columns = self.names(slots).into_iter().map(|name| Column::RIGHT.fixed(width(name)));
        Layout::new(columns, 1).indented(1)
    }
}

fn with_time(slots: impl Iterator<Item = Slot>) -> Vec<Slot> {
    [TIME].into_iter().chain(slots.filter(|&slot| slot != TIME)).collect()
}
