//! All that is found out about the data, and what to put into a model.

use crate::cli::Misuse;
use crate::diagnostic::{Diagnostic, Severity};
use crate::language::Procedure;
use crate::present::terminal::{chance, figure};
use crate::random::Distribution;
use crate::source::column::Column;
use crate::statistics::fitting::empirical::{self, Class};
use crate::statistics::fitting::{FAMILIES, Fit, Fits};
use crate::statistics::series::{autocorrelations, ljung_box};
use crate::statistics::{Law, Sample, Test};
use crate::text::wording::{count, list};

const FEWEST: usize = 5;
/// With fewer values, the tests let almost any distribution pass.
const FEW: usize = 30;
const MOST_LAGS: usize = 10;
/// Between this and its inverse, no power that the fits take overflows.
const LARGEST: f64 = 1e100;

pub struct Study {
    pub file: String,
    pub heading: Option<String>,
    pub alpha: f64,
    pub sample: Sample,
    pub histogram: Vec<Class>,
    /// From lag 1 on.
    pub correlations: Vec<f64>,
    /// `None`, with no correlations, if the order of the values is unknown.
    pub independence: Option<Test>,
    pub fits: Fits,
    pub warnings: Vec<Diagnostic>,
}

impl Study {
    /// With no families named, all are tried.
    pub fn new(file: String, column: Column, named: &[Distribution], alpha: f64) -> Misuse<Self> {
        let sample = admit(&file, &column)?;
        let is_wanted = |family: &Distribution| named.is_empty() || named.contains(family);
        let fits =
            Fits::new(&sample, &FAMILIES.into_iter().filter(is_wanted).collect::<Vec<_>>(), alpha);
        let values = &column.values;
        let is_ordered = !column.is_tallied;
        let lags = if is_ordered { (values.len() / 5).min(MOST_LAGS) } else { 0 };
        let correlations = autocorrelations(values, lags);
        let mut study = Self {
            file,
            heading: column.heading,
            alpha,
            histogram: empirical::histogram(&sample),
            sample,
            independence: is_ordered.then(|| ljung_box(&correlations, values.len(), alpha)),
            correlations,
            fits,
            warnings: Vec::new(),
        };
        if study.rankings().is_empty() {
            return Err(Diagnostic::unnamed(format!(
                "cannot fit {}",
                study.obstacles().join("; nor ")
            )));
        }
        study.warnings = study.doubts(values);
        Ok(study)
    }

    /// Those that have a fit in them, the discrete one first.
    pub fn rankings(&self) -> Vec<&[Fit]> {
        [&self.fits.discrete[..], &self.fits.continuous]
            .into_iter()
            .filter(|it| !it.is_empty())
            .collect()
    }

    pub fn nothing_fits(&self) -> bool {
        self.rankings().into_iter().all(|ranking| choice(ranking).is_none())
    }

    /// The distributions that could not be fitted, a phrase for each reason.
    pub fn obstacles(&self) -> Vec<String> {
        let mut reasons = indexmap::IndexMap::<_, Vec<_>>::new();
        for &(family, obstacle) in &self.fits.unfitted {
            reasons.entry(obstacle.reason()).or_default().push(name(family));
        }
        reasons
            .iter()
            .map(|(reason, names)| format!("{}, since {reason}", list(names, "or")))
            .collect()
    }

    fn doubts(&self, values: &[f64]) -> Vec<Diagnostic> {
        let warning = |message: String| Diagnostic::unnamed_as(Severity::Warning, message);
        let mut doubts = Vec::new();
        if self.independence.is_some() && (values.is_sorted() || values.iter().rev().is_sorted()) {
            let doubt = warning(
                "the values are sorted, so they are not independent as they stand".to_owned(),
            );
            doubts
                .push(doubt.hint("if they are times of arrival, fit the differences between them"));
        } else if let Some(test) = self.independence.filter(|it| it.rejected) {
            let p = chance(test.p_value);
            let doubt = warning(format!("the values do not seem to be independent (p-value {p})"))
                .note("the tests take them to be, and a model would draw them so")
                .hint("look for a trend or a rush hour, and fit each period by itself");
            doubts.push(doubt);
        }
        if values.len() < FEW {
            let few = count(values.len(), "value");
            doubts.push(warning(format!(
                "with only {few}, the tests can hardly tell one distribution from another"
            )));
        }
        if let Some(fit) = choice(&self.fits.continuous)
            && self.sample.min() >= 0.0
            && let share @ 1e-6.. = fit.law.cumulative(0.0)
        {
            let (name, share) = (name(fit.law.distribution), figure(100.0 * share, 2));
            let doubt = warning(format!("{share}% of the fitted {name}'s values are negative"))
                .hint(format!("a time cannot be; for one, write `(Abs{})`", operand(fit)));
            doubts.push(doubt);
        }
        doubts
    }

    /// The statement and its points, in lines of 72 characters at most.
    pub fn function(&self) -> String {
        let function = empirical::function(&self.sample);
        let kind = if function.is_discrete { 'D' } else { 'C' };
        let mut lines =
            vec![format!("Observed FUNCTION RN1,{kind}{}", function.points.len()), String::new()];
        for (share, value) in function.points {
            let digits = if value.fract() == 0.0 { 17 } else { self.sample.digits() + 1 };
            let point = format!("{share},{}", figure(value, digits));
            match lines.last_mut() {
                Some(line) if line.is_empty() => *line = point,
                Some(line) if line.len() + point.len() < 72 => *line += &format!("/{point}"),
                _ => lines.push(point),
            }
        }
        lines.join("\n") + "\n"
    }
}

fn admit(file: &str, column: &Column) -> Misuse<Sample> {
    let refusal = |reason: String| Diagnostic::unnamed(format!("{file}: {reason}"));
    let is_extreme =
        |value: &f64| *value != 0.0 && !(1.0 / LARGEST..=LARGEST).contains(&value.abs());
    if let Some(at) = column.values.iter().position(is_extreme) {
        let (line, value) = (column.lines[at], column.values[at]);
        return Err(refusal(format!("line {line}: {value:e} is too extreme to calculate with"))
            .hint(
                "sizes from 1e-100 to 1e100 can be fitted; change the unit, or correct the value",
            ));
    }
    match Sample::new(column.values.clone()) {
        Some(sample) if column.values.len() >= FEWEST && sample.min() < sample.max() => Ok(sample),
        Some(sample) if column.values.len() >= FEWEST => {
            let (size, value) = (sample.size, figure(sample.min(), 15));
            Err(refusal(format!("all {size} values are {value}, so there is nothing to fit"))
                .hint(format!("write the constant {value} in the model")))
        }
        _ => Err(refusal(format!(
            "cannot fit a distribution to {}",
            count(column.values.len(), "value")
        ))
        .hint(format!(
            "it takes at least {FEWEST}, and {FEW} or more to tell distributions apart"
        ))),
    }
}

/// The best in a ranking that no test rejects.
pub fn choice(ranking: &[Fit]) -> Option<&Fit> {
    ranking.iter().find(|fit| !fit.is_rejected())
}

pub fn name(family: Distribution) -> &'static str {
    Procedure::Variate(family).entry().name
}

/// The arguments after the stream, by the names that `gpss doc` gives them.
pub fn arguments(law: Law) -> impl Iterator<Item = (&'static str, f64)> {
    let names = &Procedure::Variate(law.distribution).entry().parameters[1..];
    names.iter().copied().zip(law.arguments)
}

pub fn call(fit: &Fit) -> String {
    let values: Vec<String> =
        arguments(fit.rounded()).map(|(_, value)| figure(value, 17)).collect();
    format!("{}(1,{})", name(fit.law.distribution), values.join(","))
}

/// An operand that calls a procedure stands in parentheses.
pub fn operand(fit: &Fit) -> String {
    format!("({})", call(fit))
}
