//! A chart of each measure of a sweep.

use super::{Kind, Table};
use crate::experiment::Arrangement;
use crate::present::chart::{Chart, Series};
use crate::text::{Catalog, Text, plural, text};

pub const MOST_CHARTS: usize = 40;
/// As many as a chart can tell apart.
const MOST_CURVES: usize = 21;
/// On a longer curve, symbols would hide the line.
const MOST_SYMBOLS: usize = 60;

/// The index of each column that has a chart, with that of its expected values.
pub fn charted(table: &Table) -> impl Iterator<Item = (usize, Option<usize>)> {
    let is_drawn = |&at: &usize| {
        let column = &table.columns[at];
        // A timer ends every run at the same time.
        let is_flat = column.values.windows(2).all(|pair| pair[0] == pair[1]);
        let is_dull = (is_flat && column.name == "end_time")
            || column.values.iter().filter(|it| it.is_finite()).count() < 2;
        table.rows().len() > 1
            && (column.kind == Kind::Measure || (column.kind == Kind::Figure && !is_dull))
    };
    let is_expected =
        |&at: &usize| table.columns.get(at).is_some_and(|it| it.kind == Kind::Expected);
    (0..table.columns.len()).filter(is_drawn).map(move |at| (at, Some(at + 1).filter(is_expected)))
}

/// The name of a curve in a legend. `is_expected` is `None` if the chart has no such curves.
pub fn legend(curve: &str, is_expected: Option<bool>) -> Text {
    match (is_expected, curve.is_empty()) {
        (Some(true), true) => text!("expected"),
        (Some(true), false) => text!("{curve}, expected", curve),
        (Some(false), true) => text!("simulated"),
        _ => Text::verbatim(curve),
    }
}

pub fn all(table: &Table, catalog: &Catalog) -> Vec<Chart> {
    let (plan, words) = (table.plan(), |text: Text| text.translated(catalog));
    let arrangement = Arrangement::of(plan);
    let chart = |(at, expected): (usize, Option<usize>)| {
        let (name, x) = (&table.columns[at].name, arrangement.x_label(plan));
        let title = text!("{measure} against {factor}", measure = name, factor = x);
        let mut chart = Chart::new(&words(title), &words(x), name);
        chart.categories.clone_from(&arrangement.categories);
        let count = arrangement.curves.len();
        let every = (count * (1 + usize::from(expected.is_some()))).div_ceil(MOST_CURVES);
        for (curve, places) in arrangement.curves.iter().step_by(every) {
            for column in [at].into_iter().chain(expected) {
                let value = |row: usize| table.columns[column].values.get(row).copied();
                let points = Vec::from_iter(
                    places.iter().map(|&(row, x)| (x, value(row).unwrap_or(f64::NAN))),
                );
                let is_long = points.len() > MOST_SYMBOLS && chart.categories.is_empty();
                let series = if is_long { Series::Line(points) } else { Series::Joined(points) };
                chart = chart.with(&words(legend(curve, expected.map(|it| it == column))), series);
            }
        }
        let drawn = count.div_ceil(every);
        let missing =
            plan.scenarios() - table.columns[at].values.iter().filter(|it| it.is_finite()).count();
        let remarks = [
            (drawn < count).then(|| {
                plural!(
                    count,
                    "{drawn} of {n} curve is drawn.",
                    "{drawn} of {n} curves are drawn.",
                    drawn
                )
            }),
            (missing > 0).then(|| {
                plural!(missing, "{n} run has given no value.", "{n} runs have given no value.")
            }),
        ];
        chart.remarks.extend(remarks.into_iter().flatten().map(words));
        chart
    };
    let mut charts: Vec<Chart> = charted(table).take(MOST_CHARTS).map(chart).collect();
    let left = charted(table).count() - charts.len();
    if let Some(last) = charts.last_mut().filter(|_| left > 0) {
        last.remarks.push(words(plural!(
            left,
            "{n} more column has no chart.",
            "{n} more columns have no chart."
        )));
    }
    charts
}
