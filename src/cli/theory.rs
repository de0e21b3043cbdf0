//! `gpss theory`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueEnum};

use super::output::{self, Output, extension, unwritable};
use super::render::{self, catalog, words};
use super::{Misuse, Status, arguments};
use crate::api::queueing::{Amount, Notation, Queue, Solution};
use crate::diagnostic::Diagnostic;
use crate::os::guard;
use crate::os::kind::Kind;
use crate::text::text;

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("arrivals").required(true),
    group = ArgGroup::new("service").required(true),
    allow_negative_numbers = true,
    after_help = "Example: gpss theory M/M/2/5 --arrival-rate 10 --service-time 1/15"
)]
pub struct Arguments {
    /// Arrivals/service/servers/capacity/population, such as M/M/1, M/D/1, M/M/2/5 or M/M/1//8
    #[arg(value_name = "NOTATION", value_parser = notation)]
    notation: Notation,
    /// Arrivals per unit of time; in a finite population, of each customer who is outside
    #[arg(long, visible_alias = "lambda", value_name = "RATE", group = "arrivals")]
    #[arg(value_parser = positive)]
    arrival_rate: Option<Amount>,
    /// The mean time between arrivals, in place of their rate
    #[arg(long, value_name = "TIME", group = "arrivals", value_parser = positive)]
    arrival_time: Option<Amount>,
    /// Services per unit of time, by one busy server
    #[arg(long, visible_alias = "mu", value_name = "RATE", group = "service")]
    #[arg(value_parser = positive)]
    service_rate: Option<Amount>,
    /// The mean time of a service, in place of the rate
    #[arg(long, value_name = "TIME", group = "service", value_parser = positive)]
    service_time: Option<Amount>,
    /// The variance of the service time, if its law is G
    #[arg(long, value_name = "VARIANCE", value_parser = spread)]
    service_variance: Option<f64>,
    /// Its standard deviation, in place of the variance
    #[arg(long, value_name = "TIME", conflicts_with = "service_variance")]
    #[arg(value_parser = spread)]
    service_deviation: Option<f64>,
    /// List the probabilities of these numbers in the system [default: the likeliest]
    #[arg(long, value_name = "[FROM..]TO", value_parser = states)]
    states: Option<RangeInclusive<u64>>,
    /// Print a GPSS model of the queue, in place of its figures
    #[arg(long, conflicts_with_all = ["states", "format"])]
    model: bool,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the figures [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Xlsx,
}

impl From<Format> for output::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Xlsx => Self::Xlsx,
        }
    }
}

fn notation(text: &str) -> Result<Notation, String> {
    text.parse().map_err(|error: crate::Diagnostic| words(error.message()))
}

/// A number, or a fraction such as `1/15`.
fn amount(text: &str) -> Result<Amount, String> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Amount::fraction(arguments::number(numerator)?, arguments::number(denominator)?)
        .map_err(|error| words(error.message()))
}

fn positive(text: &str) -> Result<Amount, String> {
    Some(amount(text)?)
        .filter(|it| it.value() > 0.0)
        .ok_or_else(|| words(&text!("this must be above 0")))
}

fn spread(text: &str) -> Result<f64, String> {
    amount(text).map(|amount| amount.value().abs())
}

fn states(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..").or(text.split_once('-')).unwrap_or(("0", text));
    let most = Solution::MOST_STATES;
    Err(words(&match (from.trim().parse::<u64>(), to.trim().parse::<u64>()) {
        (Ok(from), Ok(to)) if from > to => text!("the lower number comes first"),
        (Ok(from), Ok(to)) if to - from <= most => return Ok(from..=to),
        (Ok(_), Ok(_)) => text!("the two ends can be at most {most} apart", most),
        _ => text!("write a whole number, or two as in `990..1010`"),
    }))
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let queue = arguments.queue()?;
    if arguments.model {
        let (text, warnings) = queue.model(catalog())?;
        render::show(&warnings);
        return save_model(&text, arguments.output.as_deref()).map(|()| Status::Done);
    }

    let format = arguments.format()?;
    let mut output = output::Format::from(format).open(arguments.output.as_deref())?;
    let solution = match (queue.solve().map_err(Diagnostic::from), arguments.states.clone()) {
        (Ok(solution), None) => solution,
        (Ok(solution), Some(states)) => solution.with_states(states)?,
        (Err(error), _) if error.name == "unstable-queue" => {
            render::show(&error.into());
            return Ok(Status::Faulty);
        }
        (Err(mut error), _) => {
            if error.name == "no-formula" {
                error.hints = vec![text!(
                    "simulate it: add `--model --output queue.gps`, and then `gpss run queue.gps`"
                )];
            }
            return Err(error);
        }
    };
    match format {
        Format::Text => output.write(&solution.text(catalog())),
        Format::Json => output.write(&solution.json()),
        Format::Xlsx => output.write_verbatim(solution.xlsx(catalog())?),
    }
    output.finish().map(|()| Status::Done)
}

/// Unlike results, a model may go under a model's name, though never over another model.
fn save_model(text: &str, path: Option<&Path>) -> Misuse<()> {
    if let Some(path) = path.filter(|&it| Kind::of_name(it) == Some(Kind::Model)) {
        guard::check_extension(path, &["gps", "gpss"])?;
        let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
        return written.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => {
                unwritable(path, text!("there is a model of that name already"))
            }
            _ => unwritable(path, crate::os::reason(&error)),
        });
    }
    let mut output = Output::to(path, &["gps"])?;
    output.write(text);
    output.finish()
}

impl Arguments {
    fn queue(&self) -> Misuse<Queue> {
        let mean = |time: Option<Amount>, rate: Option<Amount>| {
            let missing =
                || Diagnostic::error("missing-option", text!("a rate or a mean time is missing"));
            time.or(rate.map(Amount::inverse)).ok_or_else(missing)
        };
        let interarrival = mean(self.arrival_time, self.arrival_rate)?;
        let service = mean(self.service_time, self.service_rate)?;
        let queue = Queue::new(self.notation, interarrival, service)?;
        let variance = self.service_variance.or(self.service_deviation.map(|it| it * it));
        Ok(variance.map_or(Ok(queue), |variance| queue.with_service_variance(variance))?)
    }

    fn format(&self) -> Misuse<Format> {
        match (self.format, extension(self.output.as_deref()).as_str()) {
            (Some(format), _) => Ok(format),
            (None, "json") => Ok(Format::Json),
            (None, "xlsx") => Ok(Format::Xlsx),
            (None, other @ ("csv" | "html" | "htm")) => {
                let message =
                    text!("the figures cannot be written as `.{extension}`", extension = other);
                Err(Diagnostic::error("unsupported-format", message)
                    .hint(text!("the formats are text, json and xlsx")))
            }
            (None, _) => Ok(Format::Text),
        }
    }
}
