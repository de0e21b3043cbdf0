//! A study as one page, with the plots of every fit.

use super::layout;
use super::study::{Study, call, name};
use crate::present::chart::{Bar, Chart, Series};
use crate::present::page::Page;
use crate::present::terminal::span;
use crate::statistics::fitting::Fit;
use crate::statistics::fitting::empirical::{self, Class};

pub fn write(study: &Study) -> String {
    let mut page = Page::new(&layout::title(study));
    study.warnings.iter().for_each(|warning| page.warning(&warning.message.to_string()));
    let (headings, figures) = layout::summary(study);
    page.table("Summary", &headings, [figures]);
    page.charts(
        [histogram(study)].into_iter().chain(study.independence.map(|_| correlations(study))),
    );
    page.paragraph(&layout::independence(study));

    page.heading("Fits");
    for ranking in study.rankings() {
        let mut rows = layout::tests(ranking);
        rows.iter_mut().zip(ranking).for_each(|(row, fit)| row[0] = call(fit));
        page.table(&layout::caption(study, ranking), &layout::TEST_HEADINGS, rows);
    }
    layout::remarks(study).iter().for_each(|remark| page.paragraph(remark));

    page.heading("For the model");
    for (sentence, code) in layout::advice(study) {
        page.paragraph(&sentence);
        page.preformatted(&code);
    }

    page.heading("Plots");
    page.charts(study.rankings().into_iter().flatten().flat_map(|fit| plots(study, fit)));
    page.finish(None)
}

fn histogram(study: &Study) -> Chart {
    let bar = |it: &Class| Bar { from: it.from, to: it.to, height: it.count as f64 };
    let bars = Series::Bars(study.histogram.iter().map(bar).collect());
    let chart = Chart::new("Histogram", "value", "count").with("observed", bars);
    let fits = study.rankings().into_iter().map(layout::foremost);
    fits.fold(chart, |chart, fit| chart.with(&call(fit), expected(study, fit)))
}

/// The counts that a fit expects in the classes of the histogram.
fn expected(study: &Study, fit: &Fit) -> Series {
    // A class holds the values that are rounded into it.
    let shift = study.sample.resolution().unwrap_or(0.0) / 2.0;
    let point = |class: &Class| {
        let [from, to] = [class.from, class.to].map(|edge| fit.law.cumulative(edge - shift));
        (f64::midpoint(class.from, class.to), study.sample.size * (to - from))
    };
    Series::Line(study.histogram.iter().map(point).collect())
}

fn correlations(study: &Study) -> Chart {
    let bar = |(lag, &height): (u32, _)| Bar {
        from: f64::from(lag) - 0.3,
        to: f64::from(lag) + 0.3,
        height,
    };
    let (bound, end) = (1.96 / study.sample.size.sqrt(), study.correlations.len() as f64 + 0.5);
    let band = vec![(0.5, bound), (end, bound), (end, -bound), (0.5, -bound), (0.5, bound)];
    Chart::new("Lag correlation", "lag", "correlation")
        .with("", Series::Bars((1..).zip(&study.correlations).map(bar).collect()))
        .with("where 95% lie if the values are independent", Series::Line(band))
}

fn plots(study: &Study, fit: &Fit) -> [Chart; 2] {
    let plots = empirical::plots(fit.law, &study.sample);
    [("Q-Q", "quantile", plots.quantiles), ("P-P", "probability", plots.chances)].map(
        |(kind, unit, points)| {
            let (title, (low, high)) =
                (format!("{kind} plot: {}", name(fit.law.distribution)), span(&points));
            Chart::new(&title, &format!("fitted {unit}"), &format!("observed {unit}"))
                .with("", Series::Points(points))
                .with("", Series::Line(vec![(low, low), (high, high)]))
        },
    )
}
