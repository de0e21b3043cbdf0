//! `gpss rng test`: which tests to make, and of what.

mod verdicts;

use clap::ValueEnum;

use super::Results;
use super::source::{GENERATING, Given, Source};
use crate::cli::Misuse;
use crate::cli::fit::data;
use crate::diagnostic::{Diagnostic, Severity};
use crate::statistics::randomness::{self, Outcome};
use verdicts::Verdicts;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// Kolmogorov-Smirnov, of uniformity
    Ks,
    /// The frequencies in equal classes
    ChiSquare,
    /// Runs up and down
    Runs,
    /// Runs above and below 0.5
    RunsMean,
    /// The products of numbers a lag apart
    Autocorrelation,
    /// The gaps between like first decimals
    Gap,
    /// Like digits within a number
    Poker,
}

impl Kind {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Make only these tests, and show their classes [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    test: Vec<Kind>,
    /// How many of the generator's numbers to test [default: 10000]
    #[arg(short = 'n', long, value_name = "N", value_parser = super::count)]
    count: Option<usize>,
    /// The level of significance
    #[arg(long, value_name = "LEVEL", value_parser = data::alpha, default_value = "0.05")]
    alpha: f64,
    /// The classes of the chi-square test [default: 10, or fewer for under 50 numbers]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=100_000))]
    classes: Option<u32>,
    /// The distance between the numbers of the autocorrelation test
    #[arg(long, value_name = "N", value_parser = super::count, default_value = "1")]
    lag: usize,
    /// The place of the first of them
    #[arg(long, value_name = "N", value_parser = super::count, default_value = "1")]
    first: usize,
    /// The digits in a poker hand: 3, 4 or 5
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(3..=5), default_value = "3")]
    digits: u8,
    /// Make the chi-square, gap or poker test from the counts in its classes
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "test", conflicts_with_all = GENERATING)]
    #[arg(conflicts_with_all = ["data", "uniforms", "divide_by", "classes", "digits"])]
    counts: Vec<u32>,
    #[command(flatten)]
    pub(super) results: Results,
    #[command(flatten)]
    pub source: Source,
}

pub fn run(arguments: &Arguments) -> Misuse<Verdicts> {
    let (source, count, outcomes) = match arguments.counts.is_empty() {
        true => arguments.of_numbers()?,
        false => arguments.of_counts()?,
    };
    let is_chosen = !arguments.test.is_empty();
    let mut verdicts = Verdicts {
        source,
        count,
        alpha: arguments.alpha,
        shows_classes: is_chosen,
        made: Vec::new(),
        omitted: Vec::new(),
    };
    for (kind, outcome) in outcomes {
        let name = kind.name();
        match outcome {
            Ok(finding) => verdicts.made.push((name, finding)),
            Err(reason) if is_chosen => {
                return Err(Diagnostic::unnamed(format!("cannot make the {name} test: {reason}")));
            }
            Err(reason) => verdicts.omitted.push((name, reason)),
        }
    }
    for (name, finding) in &verdicts.made {
        if finding.test.freedom.is_some() && finding.classes.iter().any(|it| it.1.is_sparse()) {
            let message =
                format!("a class of the {name} test expects fewer than 5, so its p-value is rough");
            data::tell(&[Diagnostic::unnamed_as(Severity::Warning, message)]);
        }
    }
    Ok(verdicts)
}

/// The Kolmogorov-Smirnov test takes the steps of rounded numbers for a departure from uniformity.
fn doubt_rounding(numbers: &[f64], critical: f64) -> Option<Diagnostic> {
    let is_step =
        |step: &f64| numbers.iter().all(|it| (it / step - (it / step).round()).abs() < 1e-9);
    let step =
        [0.1, 0.01, 0.001].into_iter().find(is_step).filter(|step| 10.0 * step > critical)?;
    (numbers.len() as f64 * step > 1.0).then(|| {
        let message = format!("the numbers are rounded to {step}, which can add as much to D");
        Diagnostic::unnamed_as(Severity::Warning, message)
            .hint("the ks test then rejects too often: give more decimals, or go by chi-square")
    })
}

/// What was tested, how many there were, and what came of each test.
type Trial = (String, u64, Vec<(Kind, Outcome)>);

impl Arguments {
    fn of_counts(&self) -> Misuse<Trial> {
        let counts: Vec<f64> = self.counts.iter().copied().map(f64::from).collect();
        let total: f64 = counts.iter().sum();
        let outcome = match self.test[..] {
            _ if total == 0.0 => return Err(Diagnostic::unnamed("all the counts are 0")),
            [Kind::ChiSquare] => randomness::frequency_of_counts(&counts, self.alpha),
            [Kind::Gap] => randomness::gap_of_counts(&counts, self.alpha),
            [Kind::Poker] => randomness::poker_of_counts(&counts, self.alpha),
            _ => {
                return Err(Diagnostic::unnamed(
                    "`--counts` is for one test: chi-square, gap or poker",
                ));
            }
        };
        Ok(("--counts".to_owned(), total as u64, vec![(self.test[0], outcome)]))
    }

    fn of_numbers(&self) -> Misuse<Trial> {
        let generator = &self.source.generator;
        let given = match self.source.given()? {
            Some(given) => given,
            None => Given::drawn(
                generator.build(generator.stream.unwrap_or(1))?,
                self.count.unwrap_or(10_000),
            ),
        };
        let numbers = &given.numbers;
        let are_digits = numbers.iter().all(|it| it.fract() == 0.0 && (0.0..=9.0).contains(it))
            && numbers.iter().any(|&it| it > 1.0);
        if !are_digits {
            given.check_range()?;
        }
        let test = |kind| {
            if are_digits {
                self.of_digits(kind, numbers)
            } else {
                self.of_fractions(kind, numbers)
            }
        };
        let kinds = Kind::value_variants()
            .iter()
            .filter(|it| self.test.is_empty() || self.test.contains(it));
        let outcomes: Vec<_> = kinds.map(|&kind| (kind, test(kind))).collect();
        if let Some((Kind::Ks, Ok(finding))) = outcomes.first() {
            data::tell(doubt_rounding(numbers, finding.test.critical).as_slice());
        }
        Ok((given.name, numbers.len() as u64, outcomes))
    }

    fn of_fractions(&self, kind: Kind, numbers: &[f64]) -> Outcome {
        let (alpha, hand) = (self.alpha, self.digits.into());
        match kind {
            Kind::Ks => randomness::kolmogorov_smirnov(numbers, alpha),
            Kind::ChiSquare => {
                randomness::frequency(numbers, self.classes.map(|it| it as usize), alpha)
            }
            Kind::Runs => randomness::runs(numbers, alpha),
            Kind::RunsMean => randomness::runs_about_the_mean(numbers, alpha),
            Kind::Autocorrelation => {
                randomness::autocorrelation(numbers, self.first, self.lag, alpha)
            }
            Kind::Gap => randomness::gap(&randomness::decimals(numbers, 1), alpha),
            Kind::Poker => randomness::poker(&randomness::decimals(numbers, hand), hand, alpha),
        }
    }

    /// As in a table of random digits.
    fn of_digits(&self, kind: Kind, numbers: &[f64]) -> Outcome {
        let tenths: Vec<f64> = numbers.iter().map(|digit| digit / 10.0).collect();
        match kind {
            Kind::ChiSquare => randomness::frequency(&tenths, Some(10), self.alpha),
            Kind::RunsMean | Kind::Gap => self.of_fractions(kind, &tenths),
            Kind::Poker => {
                randomness::poker(&randomness::decimals(&tenths, 1), self.digits.into(), self.alpha)
            }
            _ => Err("it is for fractions, and these are digits".to_owned()),
        }
    }
}
