//! The charts of a run.

use crate::engine::{Row, TableClass, TableRow};
use crate::present::chart::{Bar, Chart, Series};
use crate::present::page::Page;
use crate::report::recording::{Curve, MOST_CURVES, Recording};
use crate::text::wording::number;

const MOST_HISTOGRAMS: usize = 12;
const MOST_BARS: usize = 120;

pub fn contents(page: &mut Page, recording: &Recording) {
    let Recording { curves, starts, interval, clock, .. } = recording;
    if curves.is_empty() {
        return;
    }
    page.heading("Contents over time");
    if *interval > 0.0 {
        page.paragraph(&format!(
            "Each step is the mean over one of {} periods; the report has the maximum.",
            starts.len()
        ));
    }
    let count = |curve: &Curve| curves.iter().filter(|it| it.class == curve.class).count();
    if curves.iter().any(|curve| count(curve) == MOST_CURVES as usize) {
        page.paragraph(&format!("Only the first {MOST_CURVES} entities of a kind are drawn."));
    }
    let quantity = if *interval > 0.0 { "mean contents" } else { "contents" };
    let mut curves: Vec<&Curve> = curves.iter().collect();
    curves.sort_by_key(|curve| curve.class);
    page.charts(curves.into_iter().map(|curve| {
        let mut points: Vec<(f64, f64)> = starts.iter().copied().zip(curve.means.clone()).collect();
        points.dedup_by_key(|point| point.1);
        points.extend(points.last().map(|&(_, last)| (*clock, last)));
        let title = format!("Contents of {} {}", curve.class.noun(), curve.name);
        Chart::new(&title, "time", quantity).with("", Series::Steps(points))
    }));
}

pub fn histograms(page: &mut Page, tables: &[Row<TableRow>]) {
    let used: Vec<_> = tables.iter().filter(|it| !it.figures.classes.is_empty()).collect();
    if used.is_empty() {
        return;
    }
    page.heading("Histograms");
    if used.len() > MOST_HISTOGRAMS {
        page.paragraph(&format!("Only the first {MOST_HISTOGRAMS} tables are drawn."));
    }
    page.charts(used.into_iter().take(MOST_HISTOGRAMS).map(histogram));
}

fn histogram(Row { name, figures: table, .. }: &Row<TableRow>) -> Chart {
    let (mean, deviation) = (number(table.mean), number(table.deviation));
    let title = format!("{name}: mean {mean}, deviation {deviation}");
    // A class with no bound is drawn as wide as the others, in a colour of its own.
    let width = table.classes.iter().find_map(|it| Some(it.high? - it.low?)).unwrap_or(1.0);
    let bar = |classes: &[TableClass]| {
        let (first, last) = (classes.first()?, classes.last()?);
        let from = first.low.unwrap_or_else(|| first.high.unwrap_or(0.0) - width);
        let height = classes.iter().map(|class| class.frequency).sum();
        Some(Bar { from, to: last.high.unwrap_or(from + width), height })
    };
    let (closed, open): (Vec<_>, Vec<_>) =
        table.classes.iter().cloned().partition(|it| it.low.and(it.high).is_some());
    let joined = closed.chunks(closed.len().div_ceil(MOST_BARS).max(1)).filter_map(bar);
    let chart = Chart::new(&title, "value", "frequency").with("", Series::Bars(joined.collect()));
    match open.chunks(1).filter_map(bar).collect::<Vec<_>>() {
        bars if bars.is_empty() => chart,
        bars => chart.with("open-ended class", Series::Bars(bars)),
    }
}
