//! A study as text, 80 columns wide.

use super::layout;
use super::study::{Study, choice, name};
use crate::present::terminal::{bars, diagonal_plot, figure, paragraph, side_by_side, span, table};
use crate::statistics::fitting::Fit;
use crate::statistics::fitting::empirical::{self, Class};

pub fn write(study: &Study) -> String {
    let (headings, figures) = layout::summary(study);
    let mut parts = vec![
        paragraph(&layout::title(study)),
        table(&headings, &[figures]),
        histogram(study),
        correlations(study),
    ];
    for ranking in study.rankings() {
        let tests = table(&layout::TEST_HEADINGS, &layout::tests(ranking));
        parts.push(paragraph(&layout::caption(study, ranking)) + &tests);
        parts.push(layout::calls(ranking));
        if study.nothing_fits() || choice(ranking).is_some() {
            parts.push(plots(study, layout::foremost(ranking)));
        }
    }
    parts.push(layout::remarks(study).iter().map(|remark| paragraph(remark)).collect());
    for (sentence, code) in layout::advice(study) {
        parts.extend([paragraph(&sentence), code]);
    }
    parts.retain(|part| !part.is_empty());
    // A file must not be able to send commands to a terminal.
    parts.join("\n").replace(|it: char| it.is_control() && it != '\n', "?")
}

fn histogram(Study { sample, histogram, .. }: &Study) -> String {
    let step = sample.resolution();
    let row = |class: &Class| {
        let [from, to] = [class.from, class.to].map(|it| figure(it, 15));
        let is_one_value = step.is_some_and(|step| class.to - class.from < 1.5 * step);
        (if is_one_value { from } else { format!("{from} to under {to}") }, class.count as f64)
    };
    format!("Histogram\n{}", bars(&histogram.iter().map(row).collect::<Vec<_>>()))
}

fn correlations(study: &Study) -> String {
    let lags: String = (1..=study.correlations.len()).map(|lag| format!(" {lag:5}")).collect();
    let values: String = study.correlations.iter().map(|value| format!(" {value:5.2}")).collect();
    let rows = study.independence.map(|_| format!("Lag        {lags}\nCorrelation{values}\n"));
    rows.unwrap_or_default() + &paragraph(&layout::independence(study))
}

fn plots(study: &Study, fit: &Fit) -> String {
    let plots = empirical::plots(fit.law, &study.sample);
    let quantiles = diagonal_plot("Q-Q plot", &plots.quantiles, span(&plots.quantiles));
    let chances = diagonal_plot("P-P plot", &plots.chances, (0.0, 1.0));
    let name = name(fit.law.distribution);
    format!("The data (up) against {name} (across); a good fit follows the diagonal\n")
        + &side_by_side(&quantiles, &chances)
}
