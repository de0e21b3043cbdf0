//! Which tests of randomness to make, and their making.

use std::ops::RangeInclusive;

use super::numbers::Source;
use super::{Numbers, Verdicts};
use crate::diagnostic::{Diagnostic, Severity};
use crate::statistics::Test;
use crate::statistics::randomness::{self, Outcome};
use crate::text::{Text, setting, text};

/// A test of whether numbers are uniform and independent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RandomnessTest {
    /// Kolmogorov-Smirnov, of uniformity.
    KolmogorovSmirnov,
    /// The frequencies in equal classes.
    ChiSquare,
    /// Runs up and down.
    Runs,
    /// Runs above and below 0.5.
    RunsMean,
    /// The products of numbers a lag apart.
    Autocorrelation,
    /// The gaps between like first decimals.
    Gap,
    /// Like digits within a number.
    Poker,
}

impl RandomnessTest {
    /// In the order in which they are made.
    pub const ALL: &[Self] = &[
        Self::KolmogorovSmirnov,
        Self::ChiSquare,
        Self::Runs,
        Self::RunsMean,
        Self::Autocorrelation,
        Self::Gap,
        Self::Poker,
    ];

    /// What results call it, such as `runs-mean`.
    pub fn name(self) -> &'static str {
        match self {
            Self::KolmogorovSmirnov => "ks",
            Self::ChiSquare => "chi-square",
            Self::Runs => "runs",
            Self::RunsMean => "runs-mean",
            Self::Autocorrelation => "autocorrelation",
            Self::Gap => "gap",
            Self::Poker => "poker",
        }
    }
}

/// Tests of randomness, with their settings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Battery {
    /// Each of these must be possible, and shows its classes. With none, all possible ones are made.
    pub tests: Vec<RandomnessTest>,
    /// The level of significance: 0.05 by default.
    pub alpha: f64,
    /// The classes of the chi-square test: by default 10, or fewer for under 50 numbers.
    pub classes: Option<usize>,
    /// The distance between the numbers of the autocorrelation test: 1 by default.
    pub lag: usize,
    /// The place of the first of them, from 1.
    pub first: usize,
    /// The digits in a poker hand: 3 by default, 4 or 5.
    pub digits: usize,
}

impl Default for Battery {
    fn default() -> Self {
        Self { tests: Vec::new(), alpha: 0.05, classes: None, lag: 1, first: 1, digits: 3 }
    }
}

impl Battery {
    pub(crate) fn try_test(&self, numbers: &Numbers) -> Result<Verdicts, Diagnostic> {
        self.check()?;
        let values = &numbers.values;
        let are_digits = values.iter().all(|it| it.fract() == 0.0 && (0.0..=9.0).contains(it))
            && values.iter().any(|&it| it > 1.0);
        if !are_digits {
            numbers.check_range()?;
        }
        let make = if are_digits { Self::of_digits } else { Self::of_fractions };
        let wanted = RandomnessTest::ALL
            .iter()
            .filter(|it| self.tests.is_empty() || self.tests.contains(it));
        let outcomes = wanted.map(|&test| (test, make(self, test, values))).collect();
        let mut verdicts = self.verdicts(numbers.name.clone(), values.len() as u64, outcomes)?;
        verdicts.names_source = numbers.source != Source::List;
        let critical = verdicts.get(RandomnessTest::KolmogorovSmirnov).map(|it| it.critical);
        verdicts.warnings.splice(..0, critical.and_then(|it| doubt_rounding(values, it)));
        Ok(verdicts)
    }

    pub(crate) fn try_test_counts(
        &self,
        name: &str,
        counts: &[u32],
    ) -> Result<Verdicts, Diagnostic> {
        self.check()?;
        let counts: Vec<f64> = counts.iter().copied().map(f64::from).collect();
        let total: f64 = counts.iter().sum();
        let outcome = match self.tests[..] {
            _ if total == 0.0 => {
                return Err(Diagnostic::error("bad-counts", text!("all the counts are 0")));
            }
            [RandomnessTest::ChiSquare] => randomness::frequency_of_counts(&counts, self.alpha),
            [RandomnessTest::Gap] => randomness::gap_of_counts(&counts, self.alpha),
            [RandomnessTest::Poker] => randomness::poker_of_counts(&counts, self.alpha),
            _ => {
                let message = text!(
                    "{counts} is for one test: chi-square, gap or poker",
                    counts = setting("counts", "")
                );
                return Err(Diagnostic::error("bad-counts", message));
            }
        };
        self.verdicts(Text::verbatim(name), total as u64, vec![(self.tests[0], outcome)])
    }

    fn check(&self) -> Result<(), Diagnostic> {
        let within = |name, value, range: RangeInclusive<usize>| {
            let (least, most) = (range.start(), range.end());
            let message = || {
                text!(
                    "{name} must be from {least} to {most}",
                    name = setting(name, ""),
                    least,
                    most
                )
            };
            range
                .contains(&value)
                .then_some(())
                .ok_or_else(|| Diagnostic::error("bad-setting", message()))
        };
        Test::check_level(self.alpha)?;
        within("classes", self.classes.unwrap_or(2), 2..=100_000)?;
        within("lag", self.lag, 1..=usize::MAX)?;
        within("first", self.first, 1..=usize::MAX)?;
        within("digits", self.digits, 3..=5)
    }

    fn verdicts(
        &self,
        source: Text,
        count: u64,
        outcomes: Vec<(RandomnessTest, Outcome)>,
    ) -> Result<Verdicts, Diagnostic> {
        let (is_chosen, mut made, mut omitted) = (!self.tests.is_empty(), Vec::new(), Vec::new());
        for (test, outcome) in outcomes {
            match outcome {
                Ok(finding) => made.push((test, finding)),
                Err(reason) if is_chosen => {
                    let message = text!("cannot make the {name} test", name = test.name());
                    return Err(Diagnostic::error("cannot-test", message).note(reason));
                }
                Err(reason) => omitted.push((test, reason)),
            }
        }
        let rough = made.iter().filter(|(_, finding)| {
            finding.test.freedom.is_some() && finding.classes.iter().any(|it| it.1.is_sparse())
        });
        let warnings = rough.map(|(test, _)| {
            let message = text!(
                "a class of the {name} test expects fewer than 5, so its p-value is rough",
                name = test.name()
            );
            Diagnostic::new(Severity::Warning, "sparse-class", message)
        });
        let warnings = warnings.collect();
        Ok(Verdicts {
            source,
            names_source: false,
            count,
            alpha: self.alpha,
            shows_classes: is_chosen,
            made,
            omitted,
            warnings,
        })
    }

    fn of_fractions(&self, test: RandomnessTest, numbers: &[f64]) -> Outcome {
        use RandomnessTest::*;
        let (alpha, hand) = (self.alpha, self.digits);
        match test {
            KolmogorovSmirnov => randomness::kolmogorov_smirnov(numbers, alpha),
            ChiSquare => randomness::frequency(numbers, self.classes, alpha),
            Runs => randomness::runs(numbers, alpha),
            RunsMean => randomness::runs_about_the_mean(numbers, alpha),
            Autocorrelation => randomness::autocorrelation(numbers, self.first, self.lag, alpha),
            Gap => randomness::gap(&randomness::decimals(numbers, 1), alpha),
            Poker => randomness::poker(&randomness::decimals(numbers, hand), hand, alpha),
        }
    }

    fn of_digits(&self, test: RandomnessTest, numbers: &[f64]) -> Outcome {
        use RandomnessTest::*;
        let tenths: Vec<f64> = numbers.iter().map(|digit| digit / 10.0).collect();
        match test {
            ChiSquare => randomness::frequency(&tenths, Some(10), self.alpha),
            RunsMean | Gap => self.of_fractions(test, &tenths),
            Poker => randomness::poker(&randomness::decimals(&tenths, 1), self.digits, self.alpha),
            _ => Err(text!("it is for fractions, and these are digits")),
        }
    }
}

/// The Kolmogorov-Smirnov test takes the steps of rounded numbers for a departure from uniformity.
fn doubt_rounding(numbers: &[f64], critical: f64) -> Option<Diagnostic> {
    let is_step =
        |step: &f64| numbers.iter().all(|it| (it / step - (it / step).round()).abs() < 1e-9);
    let step =
        [0.1, 0.01, 0.001].into_iter().find(is_step).filter(|step| 10.0 * step > critical)?;
    (numbers.len() as f64 * step > 1.0).then(|| {
        let message = text!("the numbers are rounded to {step}, which can add as much to D", step);
        Diagnostic::new(Severity::Warning, "rounded-numbers", message).hint(text!(
            "the ks test then rejects too often: give more decimals, or go by chi-square"
        ))
    })
}
