//! Histograms that fit a terminal of 80 columns.

use crate::engine::{Row, TableRow};
use crate::present::terminal::bars;
use crate::text::number::short;
use crate::text::{Catalog, text};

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
