//! A run as tables and printer plots.

use super::names::{Slot, TIME};
use super::program::{Program, Run};
use super::record::Record;
use super::tree::Plot;
use crate::text::wording::number;

const COLUMN: usize = 13;
/// The steps in the scale of a plot.
const SCALE: usize = 50;

pub fn write(program: &Program, run: &Run, record: &Record) -> String {
    let page = Page { program, run, record };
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
}

impl Page<'_> {
    fn heading(&self) -> String {
        let caption = self.program.caption(self.run).map(|caption| format!("Run {caption}"));
        self.run.job.titles.iter().chain(&caption).map(|line| format!("{line}\n")).collect()
    }

    fn table(&self) -> String {
        if self.run.job.printed.is_empty() {
            return String::new();
        }
        let slots = with_time(self.run.job.printed.iter().copied());
        let rows = self.record.rows().filter(|(due, _)| due.print);
        let mut text = self.names(&slots) + "\n";
        text.extend(rows.map(|(_, row)| self.figures(&slots, row) + "\n"));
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
        text += &format!("{} against TIME\n", self.program.name(plot.variable));
        let (from, to) = (figure(low), figure(high));
        text += &format!("{}  {from}{to:>1$}\n", self.names(&slots), SCALE + 1 - from.len());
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
            text += &format!("{}  {bar}{mark}\n", self.figures(&slots, row));
        }
        text
    }

    fn ranges(&self) -> String {
        if self.record.ranges.is_empty() {
            return String::new();
        }
        let line = |name: &str, cells: [String; 4]| {
            let cells = [name.to_owned()].into_iter().chain(cells);
            cells.map(|cell| format!(" {cell:>0$}", COLUMN - 1)).collect::<String>() + "\n"
        };
        let mut text =
            line("RANGE", ["MINIMUM", "AT TIME", "MAXIMUM", "AT TIME"].map(String::from));
        for (&slot, it) in self.run.job.ranges.iter().zip(&self.record.ranges) {
            let figures = [it.least.0, it.least.1, it.greatest.0, it.greatest.1].map(figure);
            text += &line(self.program.name(slot), figures);
        }
        text
    }

    fn ending(&self) -> String {
        let finish = self.record.finished_by.map(|slot| {
            let (name, time) = (self.program.name(slot), number(self.record.time));
            format!("{name} reached its FINISH value at time {time}\n")
        });
        let results = self.program.results.iter().zip(&self.record.results);
        let results =
            results.map(|(&slot, &it)| format!("{} = {}\n", self.program.name(slot), figure(it)));
        finish.into_iter().chain(results).collect()
    }

    fn cell(&self, row: &[f64], slot: Slot) -> f64 {
        self.program.columns.get_index_of(&slot).map_or(f64::NAN, |column| row[column])
    }

    fn names(&self, slots: &[Slot]) -> String {
        slots.iter().map(|&slot| self.aligned(slot, self.program.name(slot))).collect()
    }

    fn figures(&self, slots: &[Slot], row: &[f64]) -> String {
        slots.iter().map(|&slot| self.aligned(slot, &figure(self.cell(row, slot)))).collect()
    }

    fn aligned(&self, slot: Slot, text: &str) -> String {
        let width = self.program.name(slot).chars().count().clamp(COLUMN - 1, 100);
        format!(" {text:>width$}")
    }
}

fn with_time(slots: impl Iterator<Item = Slot>) -> Vec<Slot> {
    [TIME].into_iter().chain(slots.filter(|&slot| slot != TIME)).collect()
}

/// Six digits, in FORTRAN's manner: `-1.25000E-03`.
fn figure(value: f64) -> String {
    let text = format!("{:.5e}", value + 0.0);
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{digits}E{:+03}", exponent.parse().unwrap_or(0))
}
