//! The contents of a run's entities over time.

use crate::present::chart::{Chart, Series};
use crate::present::page::Page;
use crate::report::recording::{Curve, MOST_CURVES, Recording};
use crate::text::{Catalog, Text, plural, text};

/// `subject` says which run it is, and `reset` is when the report's statistics begin.
pub fn contents(
    page: &mut Page,
    recording: &Recording,
    subject: Option<&str>,
    reset: f64,
    catalog: &Catalog,
) {
    let words = |text: Text| text.translated(catalog);
    let Recording { curves, starts, interval, clock, .. } = recording;
    if curves.is_empty() {
        return;
    }
    page.heading(&words(text!("Contents over time")));
    subject.into_iter().for_each(|subject| page.paragraph(subject));
    let averaging = (*interval > 0.0).then(|| {
        words(plural!(
            starts.len(),
            "Each step is the mean over one of {n} periods; the report has the maximum.",
            "Each step is the mean over one of {n} periods; the report has the maximum."
        ))
    });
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
        let chart = Chart::new(&words(title), &words(text!("time")), &quantity);
        let chart = Chart { remarks: Vec::from_iter(averaging.clone()), ..chart }
            .with("", Series::Steps(points));
        match reset > 0.0 {
            true => chart.with(&words(text!("reset: the report begins here")), Series::Rule(reset)),
            false => chart,
        }
    }));
}
