//! Histograms and plots that fit a terminal of 80 columns.

use crate::debug::Plot;
use crate::engine::{Row, TableRow};
use crate::present::terminal::bars;
use crate::text::number::short;
use crate::text::{Catalog, text};

pub const COLUMNS: usize = 66;
const ROWS: usize = 10;

pub fn histogram(table: &Row<TableRow>, catalog: &Catalog) -> String {
    let TableRow { mean, deviation, classes } = &table.figures;
    let count = classes.iter().map(|class| class.frequency).sum::<f64>() + 0.0;
    let rows = classes.iter().map(|class| {
        let range = match (class.low, class.high) {
            (Some(low), Some(high)) => text!("{low} to {high}", low, high),
            (Some(low), None) => text!("over {low}", low),
            (None, Some(high)) => text!("up to {high}", high),
            (None, None) => text!("all"),
        };
        (range.translated(catalog), class.frequency)
    });
    let heading = text!(
        "{name}: count {count}, mean {mean}, deviation {deviation}",
        name = table.name,
        count = count.to_string(),
        mean = short(*mean),
        deviation = short(*deviation)
    );
    heading.translated(catalog) + "\n" + &bars(&rows.collect::<Vec<_>>())
}

/// A column is solid up to its least value, and shaded up to its greatest.
pub fn plot(course: &Plot, title: &str, catalog: &Catalog) -> Option<String> {
    let known = || course.ranges.iter().flatten();
    let bottom = known().map(|range| range.0).reduce(f64::min)?.min(0.0);
    let top = known().map(|range| range.1).fold(bottom, f64::max);
    let top = if top > bottom { top } else { bottom + 1.0 };
    let mut text = text!("{title}  (█ throughout, ░ at times)", title).translated(catalog) + "\n";
    for row in (0..ROWS).rev() {
        let level = bottom + (top - bottom) * (row as f64 + 0.5) / ROWS as f64;
        let cells = course.ranges.iter().map(|range| match *range {
            Some((low, _)) if low >= level => '█',
            Some((_, high)) if high >= level => '░',
            _ => ' ',
        });
        let scale = if row == ROWS - 1 { short(top) } else { String::new() };
        text += format!("{scale:>10} │{}", cells.collect::<String>()).trim_end();
        text.push('\n');
    }
    text += &format!("{:>10} └{}\n", short(bottom), "─".repeat(COLUMNS));
    let end = text!("time {time}", time = course.end).translated(catalog);
    Some(text + &format!("{:12}0{end:>width$}\n", "", width = COLUMNS - 1))
}
