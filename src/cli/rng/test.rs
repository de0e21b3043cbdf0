//! `gpss rng test`: which tests to make, and of what.

use clap::ValueEnum;

use super::source::{GENERATING, Source};
use super::{Form, Results};
use crate::api::rng::{Battery, Numbers, RandomnessTest};
use crate::cli::Misuse;
use crate::cli::fit::data;
use crate::cli::output::Output;
use crate::cli::render::{self, catalog};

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
    fn test(self) -> RandomnessTest {
        match self {
            Self::Ks => RandomnessTest::KolmogorovSmirnov,
            Self::ChiSquare => RandomnessTest::ChiSquare,
            Self::Runs => RandomnessTest::Runs,
            Self::RunsMean => RandomnessTest::RunsMean,
            Self::Autocorrelation => RandomnessTest::Autocorrelation,
            Self::Gap => RandomnessTest::Gap,
            Self::Poker => RandomnessTest::Poker,
        }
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

pub(super) fn run(arguments: &Arguments, form: Form, output: &mut Output) -> Misuse<()> {
    let Arguments { source, counts, .. } = arguments;
    let battery = Battery {
        tests: arguments.test.iter().map(|it| it.test()).collect(),
        alpha: arguments.alpha,
        classes: arguments.classes.map(|it| it as usize),
        lag: arguments.lag,
        first: arguments.first,
        digits: arguments.digits.into(),
    };
    let verdicts = match source.given()? {
        _ if !counts.is_empty() => battery.test_counts("--counts", counts)?,
        Some(numbers) => battery.test(&numbers).map_err(|it| source.advise(it))?,
        None => battery
            .test(&Numbers::drawn(source.generator.build(1)?, arguments.count.unwrap_or(10_000)))?,
    };
    render::show(&verdicts.warnings());
    match form {
        Form::Text => output.write(&verdicts.text(catalog())),
        Form::Json => output.write(&verdicts.json(catalog())),
        Form::Csv => output.write(&verdicts.csv()),
        Form::Xlsx => output.write_verbatim(verdicts.xlsx(catalog())?),
    }
    Ok(())
}
