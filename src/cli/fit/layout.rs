//! The words and tables that the text and the page share.

use super::study::{Study, call, choice, name, operand};
use crate::present::terminal::{chance, figure};
use crate::statistics::Test;
use crate::statistics::fitting::Fit;
use crate::text::wording::{excerpt, single_spaced};

pub const TEST_HEADINGS: [&str; 8] = ["", "BIC", "chi-square", "df", "p", "K-S", "p", "verdict"];

pub fn title(study: &Study) -> String {
    let heading =
        study.heading.as_ref().map(|it| format!(", column `{}`", excerpt(&single_spaced(it))));
    format!("{}{}: {} values", study.file, heading.unwrap_or_default(), study.sample.size)
}

pub fn summary(Study { sample, .. }: &Study) -> (Vec<&'static str>, Vec<String>) {
    let digits = sample.digits();
    let variation = (sample.min() >= 0.0).then(|| figure(sample.deviation() / sample.mean, 3));
    let figures = [
        ("mean", Some(figure(sample.mean, digits))),
        ("deviation", Some(figure(sample.deviation(), 5))),
        ("variation", variation),
        ("skewness", Some(format!("{:.2}", sample.skewness()))),
        ("min", Some(figure(sample.min(), digits + 1))),
        ("median", Some(figure(sample.median(), digits + 1))),
        ("max", Some(figure(sample.max(), digits + 1))),
    ];
    figures.into_iter().filter_map(|(name, figure)| Some((name, figure?))).unzip()
}

pub fn independence(study: &Study) -> String {
    let Some(test) = study.independence else {
        return "Independence cannot be tested from frequencies.".to_owned();
    };
    let verdict = if test.rejected { "rejected" } else { "not rejected" };
    format!(
        "Independence is {verdict}: Ljung-Box {:.2}, p-value {}.",
        test.statistic,
        chance(test.p_value)
    )
}

pub fn caption(study: &Study, ranking: &[Fit]) -> String {
    let kind = match (ranking[0].law.distribution.is_discrete(), study.rankings().len()) {
        (true, _) => "Discrete distributions, for counts",
        (false, 1) => "Distributions",
        (false, _) => "Continuous distributions, for rounded measurements",
    };
    format!("{kind}, best first; tests at {}%", figure(100.0 * study.alpha, 6))
}

pub fn tests(ranking: &[Fit]) -> Vec<Vec<String>> {
    let cell = |test: Option<Test>, show: fn(Test) -> String| test.map_or("-".to_owned(), show);
    let row = |fit: &Fit| {
        vec![
            name(fit.law.distribution).to_owned(),
            format!("{:.1}", fit.bic),
            cell(fit.chi_square, |it| match it.statistic < 1e7 {
                true => format!("{:.2}", it.statistic),
                false => figure(it.statistic, 3),
            }),
            cell(fit.chi_square, |it| it.freedom.unwrap_or(0).to_string()),
            cell(fit.chi_square, |it| chance(it.p_value)),
            cell(fit.kolmogorov, |it| format!("{:.4}", it.statistic)),
            cell(fit.kolmogorov, |it| format!("{:.3}", it.p_value)),
            match fit.chi_square.or(fit.kolmogorov) {
                Some(_) if fit.is_rejected() => "rejected".to_owned(),
                Some(_) => "fits".to_owned(),
                None => "untested".to_owned(),
            },
        ]
    };
    ranking.iter().map(row).collect()
}

pub fn calls(ranking: &[Fit]) -> String {
    ranking.iter().map(|fit| format!("  {}\n", call(fit))).collect()
}

pub fn remarks(study: &Study) -> Vec<String> {
    let mut remarks = Vec::new();
    if study.rankings().len() > 1 {
        remarks.push(
            "The BIC of a discrete distribution cannot be compared with that of a continuous one."
                .to_owned(),
        );
    }
    if study.rankings().iter().any(|ranking| ranking.iter().any(|fit| fit.chi_square.is_none())) {
        remarks.push("A dash: too few classes are left for the chi-square test.".to_owned());
    }
    remarks.extend(study.obstacles().iter().map(|obstacle| format!("Not fitted: {obstacle}.")));
    remarks
}

/// The one to use, or else the one that comes closest.
pub fn foremost(ranking: &[Fit]) -> &Fit {
    choice(ranking).unwrap_or(&ranking[0])
}

/// Sentences, each with the text to paste that it introduces.
pub fn advice(study: &Study) -> Vec<(String, String)> {
    let rankings = study.rankings();
    let nothing_fits = study.nothing_fits();
    let mut advice = Vec::new();
    for ranking in rankings.iter().filter(|it| nothing_fits || choice(it).is_some()) {
        let fit = foremost(ranking);
        let case = match (rankings.len(), fit.law.distribution.is_discrete()) {
            (1, _) => "",
            (_, true) => " for counts",
            (_, false) => " for measurements",
        };
        let sentence = match nothing_fits {
            true => format!("No distribution{case} fits: the tests reject each. The closest is"),
            false => format!("The operand{case}, to paste into a block such as ADVANCE or ASSIGN:"),
        };
        advice.push((sentence, operand(fit) + "\n"));
    }
    let mut start = if nothing_fits { "It is safer to" } else { "Or" }.to_owned();
    if nothing_fits && study.sample.size > 2000.0 {
        start.insert_str(0, "So many values show up even a slight misfit: see the plots. ");
    }
    advice.push((
        format!("{start} follow the data themselves, with the operand FN$Observed:"),
        study.function(),
    ));
    advice
}
