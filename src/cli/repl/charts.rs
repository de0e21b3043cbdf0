//! Histograms and plots that fit a terminal of 80 columns.

use crate::engine::{Row, Simulation, TableRow};
use crate::present::terminal::{bars, short};
use crate::program::Expr;
use crate::text::wording::number;

const COLUMNS: usize = 66;
const ROWS: usize = 10;

pub fn histogram(table: &Row<TableRow>) -> String {
    let TableRow { mean, deviation, classes } = &table.figures;
    let total: f64 = classes.iter().map(|class| class.frequency).sum();
    let rows = classes.iter().map(|class| {
        let range = match (class.low, class.high) {
            (Some(low), Some(high)) => format!("{} to {}", number(low), number(high)),
            (Some(low), None) => format!("over {}", number(low)),
            (None, high) => high.map_or("all".to_owned(), |high| format!("up to {}", number(high))),
        };
        (range, class.frequency)
    });
    let heading = format!(
        "{}: count {}, mean {}, deviation {}\n",
        table.name,
        total + 0.0,
        short(*mean),
        short(*deviation)
    );
    heading + &bars(&rows.collect::<Vec<_>>())
}

/// An expression's least and greatest value in each slice of the time from 0 to `end`.
pub struct Plot {
    expr: Expr,
    end: f64,
    ranges: [Option<(f64, f64)>; COLUMNS],
    /// The time of the last sample, and the value that has held since.
    last: (f64, Option<f64>),
}

impl Plot {
    pub fn new(expr: Expr, end: f64) -> Self {
        Self { expr, end, ranges: [None; COLUMNS], last: (0.0, None) }
    }

    /// The next time at which to look although nothing happens, for what changes continuously.
    pub fn next_edge(&self, clock: f64) -> Option<f64> {
        (1..COLUMNS).map(|edge| self.end * edge as f64 / COLUMNS as f64).find(|&edge| edge > clock)
    }

    pub fn sample(&mut self, simulation: &mut Simulation) {
        let clock = simulation.clock();
        let value = simulation.peek(&self.expr).ok().and_then(|value| Some(value.number()?.value));
        let (since, held) = std::mem::replace(&mut self.last, (clock, value));
        if clock < since {
            // The run has been cleared.
            self.ranges = [None; COLUMNS];
        } else if let Some(held) = held.filter(|_| since < clock) {
            let place = |time: f64| time / self.end * COLUMNS as f64;
            let columns = (place(since) + 1e-9) as usize..(place(clock) - 1e-9).ceil() as usize;
            for range in self.ranges.iter_mut().take(columns.end).skip(columns.start) {
                *range =
                    Some(range.map_or((held, held), |(low, high)| (low.min(held), high.max(held))));
            }
        }
    }

    /// Takes in the present value, which has not held for any time yet.
    pub fn finish(&mut self, simulation: &mut Simulation) {
        self.sample(simulation);
        if let (Some(value), Some((low, high))) = (self.last.1, &mut self.ranges[COLUMNS - 1]) {
            (*low, *high) = (low.min(value), high.max(value));
        }
    }

    /// A column is solid up to its least value, and shaded up to its greatest.
    pub fn draw(&self, title: &str) -> Option<String> {
        let known = || self.ranges.iter().flatten();
        let bottom = known().map(|range| range.0).reduce(f64::min)?.min(0.0);
        let top = known().map(|range| range.1).fold(bottom, f64::max);
        let top = if top > bottom { top } else { bottom + 1.0 };
        let mut text = format!("{title}  (█ throughout, ░ at times)\n");
        for row in (0..ROWS).rev() {
            let level = bottom + (top - bottom) * (row as f64 + 0.5) / ROWS as f64;
            let cells = self.ranges.iter().map(|range| match *range {
                Some((low, _)) if low >= level => '█',
                Some((_, high)) if high >= level => '░',
                _ => ' ',
            });
            let scale = if row == ROWS - 1 { short(top) } else { String::new() };
            text += format!("{scale:>10} │{}", cells.collect::<String>()).trim_end();
            text.push('\n');
        }
        text += &format!("{:>10} └{}\n", short(bottom), "─".repeat(COLUMNS));
        Some(
            text + &format!(
                "{:12}0{:>width$}\n",
                "",
                format!("time {}", number(self.end)),
                width = COLUMNS - 1
            ),
        )
    }
}
