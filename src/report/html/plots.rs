//! The charts of a run.

use crate::engine::{Row, TableClass, TableRow};
use crate::present::chart::{Bar, Chart, Series};
use crate::present::page::Page;
use crate::report::recording::{Curve, MOST_CURVES, Recording};
use crate::text::{Catalog, Text, plural, text};

const MOST_HISTOGRAMS: usize = 12;
const MOST_BARS: usize = 120;

pub fn contents(page: &mut Page, recording: &Recording, catalog: &Catalog) {
    let words = |text: Text| text.translated(catalog);
    let Recording { curves, starts, interval, clock, .. } = recording;
    if curves.is_empty() {
        return;
    }
    page.heading(&words(text!("Contents over time")));
    if *interval > 0.0 {
        page.paragraph(&words(plural!(
            starts.len(),
            "Each step is the mean over one of {n} periods; the report has the maximum.",
            "Each step is the mean over one of {n} periods; the report has the maximum."
        )));
    }
    let count = |curve: &Curve| curves.iter().filter(|it| it.class == curve.class).count();
    if curves.iter().any(|curve| count(curve) == MOST_CURVES as usize) {
        page.paragraph(&words(plural!(
            MOST_CURVES,
            "Only the first {n} entity of a kind is drawn.",
            "Only the first {n} entities of a kind are drawn."
        )));
    }
    let quantity = words(if *interval > 0.0 { text!("mean contents") } else { text!("contents") });
    let mut curves: Vec<&Curve> = curves.iter().collect();
    curves.sort_by_key(|curve| curve.class);
    page.charts(curves.into_iter().map(|curve| {
        let mut points: Vec<(f64, f64)> = starts.iter().copied().zip(curve.means.clone()).collect();
        points.dedup_by_key(|point| point.1);
        points.extend(points.last().map(|&(_, last)| (*clock, last)));
        let title =
            text!("Contents of {class} {name}", class = curve.class.noun(), name = curve.name);
        Chart::new(&words(title), &words(text!("time")), &quantity).with("", Series::Steps(points))
    }));
}

pub fn histograms(page: &mut Page, tables: &[Row<TableRow>], catalog: &Catalog) {
    let used: Vec<_> = tables.iter().filter(|it| !it.figures.classes.is_empty()).collect();
    if used.is_empty() {
        return;
    }
    page.heading(&text!("Histograms").translated(catalog));
    if used.len() > MOST_HISTOGRAMS {
        page.paragraph(
            &plural!(
                MOST_HISTOGRAMS,
                "Only the first {n} table is drawn.",
                "Only the first {n} tables are drawn."
            )
            .translated(catalog),
        );
    }
    page.charts(used.into_iter().take(MOST_HISTOGRAMS).map(|table| histogram(table, catalog)));
}

fn histogram(Row { name, figures: table, .. }: &Row<TableRow>, catalog: &Catalog) -> Chart {
    let TableRow { mean, deviation, .. } = table;
    let title = text!("{name}: mean {mean}, deviation {deviation}", name, mean, deviation);
    let [title, x, y] =
        [title, text!("value"), text!("frequency")].map(|it| it.translated(catalog));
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
    let chart = Chart::new(&title, &x, &y).with("", Series::Bars(joined.collect()));
    match open.chunks(1).filter_map(bar).collect::<Vec<_>>() {
        bars if bars.is_empty() => chart,
        bars => chart.with(&text!("open-ended class").translated(catalog), Series::Bars(bars)),
    }
}
