//! The options of an experiment, and the plan that they make.

use std::collections::HashSet;
use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::levels::Varied;
use crate::cli::Misuse;
use crate::cli::arguments::{Reading, count, number, seed, time};
use crate::cli::deadline::TimeLimit;
use crate::cli::output::Format;
use crate::compile::Options;
use crate::diagnostic::Diagnostic;
use crate::experiment::{Goal, Measures, Plan, Precision, Sampling, Shard, Warmup, quoted};
use crate::limits::{Limit, Limits};
use crate::program::Program;

const MOST_THREADS: u64 = 1024;
const MOST_BATCHES: u64 = 10_000;

#[derive(Args)]
pub struct Arguments {
    /// A text file or a file saved by GPSS World; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub model: PathBuf,
    /// How many independent runs to make; with --precision, how many at first
    #[arg(short = 'n', long, value_name = "N", default_value = "20", value_parser = several)]
    replications: u64,
    /// Estimate this expression too, such as 'QT$Hall'; 'Wait=QT$Hall' gives it a name
    #[arg(short, long = "measure", value_name = "[NAME=]EXPRESSION")]
    measures: Vec<String>,
    /// Go on until each measure's half-width is this small: 2%, or 0.5 in its own units
    #[arg(long, value_name = "WIDTH", value_parser = precision, conflicts_with = "shard")]
    precision: Option<Precision>,
    /// Where --precision gives up
    #[arg(long, value_name = "N", default_value = "10000", value_parser = several, requires = "precision")]
    max_replications: u64,
    /// Reset the statistics at this time; `auto` finds it by MSER-5
    #[arg(long, value_name = "TIME", value_parser = warmup, allow_negative_numbers = true)]
    warmup: Option<Warmup>,
    /// Make one long run, and take this many equal spans of it in place of replications
    #[arg(long, value_name = "N", value_parser = several, conflicts_with_all = ["replications", "precision", "shard"])]
    batches: Option<u64>,
    /// Try each of these values: 1..5, 1..2:0.25 or 5,8,9; several names make a grid
    #[arg(long, value_name = "NAME=VALUES", value_parser = Varied::parse)]
    pub vary: Vec<Varied>,
    /// Name the scenario in which this expression or named measure is lowest
    #[arg(long, value_name = "EXPRESSION", requires = "vary", conflicts_with = "maximize")]
    minimize: Option<String>,
    /// Name the scenario in which this expression or named measure is highest
    #[arg(long, value_name = "EXPRESSION", requires = "vary")]
    maximize: Option<String>,
    /// The confidence of the intervals
    #[arg(long, value_name = "PERCENT", default_value = "95", value_parser = confidence)]
    confidence: f64,
    /// The same seed gives the same results
    #[arg(long, value_name = "N", default_value = "1", value_parser = seed, allow_negative_numbers = true)]
    seed: u64,
    /// Use this count in the model's last START, or add a START
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    start: Option<u64>,
    /// End each run when the clock would pass this time
    #[arg(long, value_name = "TIME", value_parser = time, allow_negative_numbers = true)]
    until: Option<f64>,
    /// Override an EQU, a storage's capacity, a constant VARIABLE, an initial savevalue or an ampervariable
    #[arg(long, value_name = "NAME=VALUE", value_parser = Varied::parse_one)]
    set: Vec<Varied>,
    /// How many runs to make at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = count)]
    threads: Option<u64>,
    /// Make only part I of N, and write it for `gpss merge`
    #[arg(long, value_name = "I/N", value_parser = shard, conflicts_with_all = ["format", "all", "raw"])]
    pub shard: Option<Shard>,
    #[command(flatten)]
    pub time_limit: TimeLimit,
    #[command(flatten)]
    pub presentation: Presentation,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Merge {
    /// The files that `gpss experiment --shard` wrote, in any order
    #[arg(required = true, value_name = "PART", value_hint = ValueHint::FilePath)]
    pub parts: Vec<PathBuf>,
    #[command(flatten)]
    pub presentation: Presentation,
}

#[derive(Args)]
pub struct Presentation {
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The form of the results [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// In text and HTML, show every statistic, as JSON and CSV do
    #[arg(long)]
    pub all: bool,
    /// In JSON and CSV, give each replication's values
    #[arg(long)]
    pub raw: bool,
}

impl Presentation {
    pub fn format(&self) -> Format {
        Format::choose(self.format, self.output.as_deref())
    }
}

impl Arguments {
    /// For the first scenario.
    pub fn options(&self) -> Options {
        let all = self.set.iter().chain(&self.vary);
        let overrides = all.map(|it| (it.factor.name.clone(), it.values[0].clone())).collect();
        Options { start: self.start, until: self.until, overrides, ..self.reading.options() }
    }

    pub fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.map_or_else(cores, |threads| threads.min(MOST_THREADS) as usize)
    }

    /// Which words name measures depends on the model. Gives the warnings about them.
    pub fn add_measures(&self, plan: &mut Plan, model: &Program) -> Misuse<Vec<Diagnostic>> {
        let mut measures = Measures::default();
        for text in &self.measures {
            measures.add(text, model)?;
        }
        if let Some(text) = self.sought() {
            let measure = measures.add(text, model)?;
            plan.goal = Some(Goal { measure, maximizes: self.maximize.is_some() });
        }
        (plan.measures, plan.expressions) = (measures.titles, measures.expressions);
        Ok(measures.warnings)
    }

    fn sought(&self) -> Option<&str> {
        self.minimize.as_deref().or(self.maximize.as_deref())
    }

    /// All but the model's fingerprint and the measures.
    pub fn plan(&self) -> Misuse<Plan> {
        let (first, most) = (self.replications.min(self.max_replications), self.max_replications);
        let sampling = match (self.batches, self.precision) {
            (Some(batches), _) => Sampling::Batches(batches),
            (_, Some(precision)) => Sampling::Sequential { first, most, precision },
            _ => Sampling::Replications(self.replications),
        };
        let allowed = self.reading.allow.iter().map(|it| quoted(&it.to_string_lossy()));
        let encoding =
            self.reading.options().encoding.map(|it| format!("--encoding {}", it.name()));
        let plan = Plan {
            model: self.model.display().to_string(),
            fingerprint: String::new(),
            options: self.run_options(),
            local_options: allowed.map(|it| format!("--allow {it}")).chain(encoding).collect(),
            seed: self.seed,
            sampling,
            warmup: self.warmup.unwrap_or(Warmup::None),
            confidence: self.confidence,
            factors: self.vary.iter().map(|it| it.factor.clone()).collect(),
            measures: Vec::new(),
            expressions: Default::default(),
            goal: None,
        };
        self.objection(&plan).map_or(Ok(plan), |message| Err(Diagnostic::unnamed(message)))
    }

    fn run_options(&self) -> Vec<String> {
        let start = self.start.map(|count| format!("--start {count}"));
        let until = self.until.map(|time| format!("--until {time}"));
        let set = self.set.iter().map(|it| format!("{}={}", it.factor.name, it.factor.levels[0]));
        let Options { limits, dialect, tolerance, .. } = self.reading.options();
        let moved =
            Limit::ALL.into_iter().filter(|&it| limits.get(it) != Limits::default().get(it));
        (start.into_iter().chain(until))
            .chain(dialect.map(|it| format!("--dialect {}", it.name())))
            .chain(tolerance.map(|it| format!("--tolerance {it:e}")))
            .chain(set.map(|it| format!("--set {}", quoted(&it))))
            .chain(moved.map(|it| format!("--limit {}={}", it.name(), limits.get(it))))
            .collect()
    }

    fn objection(&self, plan: &Plan) -> Option<String> {
        let identity = |it: &Varied| {
            let name = it.factor.name.to_uppercase();
            name.rsplit(['$', '&']).next().unwrap_or_default().to_owned()
        };
        let mut names: HashSet<String> = self.set.iter().map(identity).collect();
        let each = self.batches.unwrap_or(self.replications);
        let format = self.presentation.format();
        Some(if let Some(twice) = self.vary.iter().find(|it| !names.insert(identity(it))) {
            format!("`{}` is given values twice; name it in one `--vary` only", twice.factor.name)
        } else if plan.scenarios() > Plan::MOST_SCENARIOS {
            format!("the grid has more than {} scenarios", Plan::MOST_SCENARIOS)
        } else if self.batches > Some(MOST_BATCHES) {
            format!("a run can have at most {MOST_BATCHES} batches")
        } else if each.saturating_mul(plan.scenarios() as u64) > Plan::MOST_RUNS {
            format!("an experiment can have at most {} runs", Plan::MOST_RUNS)
        } else if self.precision.is_some() && self.measures.is_empty() && self.sought().is_none() {
            "`--precision` needs a `--measure` to apply to, such as 'QT$Hall'".to_owned()
        } else if matches!((plan.warmup, self.until), (Warmup::Time(time), Some(until)) if time >= until)
        {
            "the warm-up must end before the time of `--until`".to_owned()
        } else if self.presentation.raw && matches!(format, Format::Text | Format::Html) {
            "`--raw` needs `--format json` or `--format csv`".to_owned()
        } else if self.shard.is_some() && matches!(format, Format::Csv | Format::Html) {
            "a part is JSON, so name it like `part1.json`; `gpss merge` makes the rest".to_owned()
        } else {
            return None;
        })
    }
}

fn several(text: &str) -> Result<u64, String> {
    count(text)
        .ok()
        .filter(|&count| count >= 2)
        .ok_or_else(|| "an interval needs a whole number of observations, at least 2".to_owned())
}

fn precision(text: &str) -> Result<Precision, String> {
    match number(text.trim_end_matches('%'))? {
        width if width <= 0.0 => Err("the precision must be above 0".to_owned()),
        percent if text.ends_with('%') => Ok(Precision::Percent(percent)),
        width => Ok(Precision::Absolute(width)),
    }
}

fn warmup(text: &str) -> Result<Warmup, String> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Warmup::Auto);
    }
    time(text).map(Warmup::Time).map_err(|reason| format!("{reason}; give a time or `auto`"))
}

fn confidence(text: &str) -> Result<f64, String> {
    Some(number(text.trim_end_matches('%'))?)
        .filter(|percent| (50.0..=99.99).contains(percent))
        .ok_or_else(|| "give a percentage from 50 to 99.99, such as 95".to_owned())
}

fn shard(text: &str) -> Result<Shard, String> {
    let parse = |(number, of)| Some(Shard { number: count(number).ok()?, count: count(of).ok()? });
    (text.split_once('/').and_then(parse))
        .filter(|shard| shard.number <= shard.count)
        .ok_or_else(|| "parts are numbered from 1, as in `1/4` to `4/4`".to_owned())
}
