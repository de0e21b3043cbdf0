//! `gpss theory`.

mod amount;
mod model;
mod notation;
mod results;

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueEnum};

use super::guard;
use super::kind::Kind;
use super::output::{Output, extension, unwritable};
use super::{Misuse, Status, render};
use crate::diagnostic::{Diagnostic, Severity};
use crate::os::folder;
use crate::statistics::queueing::{Kendall, Law, Queue, State, SteadyState, Unsolved};
use crate::text::wording::{count, number};
use amount::Amount;

/// The highest state that `--states` may ask for where all the lower ones must be worked out too,
/// and the most that it may list.
const MOST_STATES: u64 = 100_000;
/// Without `--states`, so many are listed on either side of the likeliest.
const USUAL_REACH: u64 = 10;

#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("arrivals").required(true),
    group = ArgGroup::new("service").required(true),
    allow_negative_numbers = true,
    after_help = "Example: gpss theory M/M/2/5 --arrival-rate 10 --service-time 1/15"
)]
pub struct Arguments {
    /// Arrivals/service/servers/capacity/population, such as M/M/1, M/D/1, M/M/2/5 or M/M/1//8
    #[arg(value_name = "NOTATION", value_parser = notation::parse)]
    kendall: Kendall,
    /// Arrivals per unit of time; in a finite population, of each customer who is outside
    #[arg(long, visible_alias = "lambda", value_name = "RATE", group = "arrivals")]
    #[arg(value_parser = amount::positive)]
    arrival_rate: Option<Amount>,
    /// The mean time between arrivals, in place of their rate
    #[arg(long, value_name = "TIME", group = "arrivals", value_parser = amount::positive)]
    arrival_time: Option<Amount>,
    /// Services per unit of time, by one busy server
    #[arg(long, visible_alias = "mu", value_name = "RATE", group = "service")]
    #[arg(value_parser = amount::positive)]
    service_rate: Option<Amount>,
    /// The mean time of a service, in place of the rate
    #[arg(long, value_name = "TIME", group = "service", value_parser = amount::positive)]
    service_time: Option<Amount>,
    /// The variance of the service time, if its law is G
    #[arg(long, value_name = "VARIANCE", value_parser = amount::spread)]
    service_variance: Option<f64>,
    /// Its standard deviation, in place of the variance
    #[arg(long, value_name = "TIME", conflicts_with = "service_variance")]
    #[arg(value_parser = amount::spread)]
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
}

fn states(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..").or(text.split_once('-')).unwrap_or(("0", text));
    match (from.trim().parse::<u64>(), to.trim().parse::<u64>()) {
        (Ok(from), Ok(to)) if from > to => Err("the lower number comes first".to_owned()),
        (Ok(from), Ok(to)) if to - from <= MOST_STATES => Ok(from..=to),
        (Ok(_), Ok(_)) => Err(format!("the two ends can be at most {MOST_STATES} apart")),
        _ => Err("write a whole number, or two as in `990..1010`".to_owned()),
    }
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let mean = |time: Option<Amount>, rate: Option<Amount>| {
        let missing = || Diagnostic::unnamed("a rate or a mean time is missing");
        time.or(rate.map(Amount::inverse)).ok_or_else(missing)
    };
    let gap = mean(arguments.arrival_time, arguments.arrival_rate)?;
    let service = mean(arguments.service_time, arguments.service_rate)?;
    let queue = Queue {
        kendall: arguments.kendall,
        arrival_rate: gap.inverse().value(),
        service_time: service.value(),
        service_variance: arguments.variance()?,
    };
    if arguments.model {
        let text = model::write(&queue, gap, service)?;
        if !queue.is_stable() {
            let mut warning = unstable(&queue);
            warning.severity = Severity::Warning;
            render::print(&Default::default(), &[warning]);
        }
        return save_model(&text, arguments.output.as_deref()).map(|()| Status::Done);
    }

    let format = arguments.format()?;
    let mut output = Output::to(arguments.output.as_deref(), &super::output::Format::EXTENSIONS)?;
    arguments.check_load(&queue)?;
    let steady = match queue.solve() {
        Ok(steady) => steady,
        Err(Unsolved::NeedsVariance) => return Err(needs_variance()),
        Err(Unsolved::NoFormula) => return Err(no_formula(queue.kendall)),
        Err(Unsolved::Unstable) => {
            render::print(&Default::default(), &[unstable(&queue)]);
            return Ok(Status::Faulty);
        }
    };
    let states = arguments.states(&steady)?;
    output.write(&match format {
        Format::Text => results::text(&steady, &states),
        Format::Json => results::json(&steady, &states),
    });
    output.finish().map(|()| Status::Done)
}

/// Unlike results, a model may go under a model's name, though never over another model.
fn save_model(text: &str, path: Option<&Path>) -> Misuse<()> {
    if let Some(path) = path.filter(|&it| Kind::of_name(it) == Some(Kind::Model)) {
        guard::check_extension(path, &["gps", "gpss"])?;
        let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
        return written.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => unwritable(path, "there is a model of that name already"),
            _ => unwritable(path, &folder::reason(&error)),
        });
    }
    let mut output = Output::to(path, &["gps"])?;
    output.write(text);
    output.finish()
}

impl Arguments {
    fn variance(&self) -> Misuse<Option<f64>> {
        let variance = self.service_variance.or(self.service_deviation.map(|it| it * it));
        if variance.is_some() && self.kendall.service != Law::General {
            let name = notation::write(self.kendall);
            let general = notation::write(Kendall { service: Law::General, ..self.kendall });
            let message = format!("in {name} the mean of the service time settles its variance");
            return Err(Diagnostic::unnamed(message).hint(format!("to give one, write {general}")));
        }
        Ok(variance)
    }

    fn format(&self) -> Misuse<Format> {
        match (self.format, extension(self.output.as_deref()).as_str()) {
            (Some(format), _) => Ok(format),
            (None, "json") => Ok(Format::Json),
            (None, other @ ("csv" | "html" | "htm")) => {
                let message = format!("the figures cannot be written as `.{other}`");
                Err(Diagnostic::unnamed(message).hint("the formats are text and json"))
            }
            (None, _) => Ok(Format::Text),
        }
    }

    /// With no bound on the servers, the load alone decides how many states must be weighed.
    fn check_load(&self, queue: &Queue) -> Misuse<()> {
        let is_unbounded = self.kendall.servers.or(self.kendall.most()).is_none();
        if is_unbounded && queue.load() > notation::LARGEST as f64 {
            let most = notation::LARGEST;
            return Err(Diagnostic::unnamed(format!("this would keep over {most} servers busy")));
        }
        Ok(())
    }

    fn states(&self, steady: &SteadyState) -> Misuse<Vec<State>> {
        let Some(wanted) = self.states.clone() else {
            let last = steady.peak().max(USUAL_REACH) + USUAL_REACH;
            let last = last.min(self.kendall.most().unwrap_or(last));
            let mut states = steady.states(last.saturating_sub(2 * USUAL_REACH)..=last);
            if self.kendall.most() != Some(last) {
                let enough = states.iter().position(|state| state.cumulative > 0.9999);
                states.truncate(enough.map_or(states.len(), |at| at + 1));
            }
            return Ok(states);
        };
        let name = notation::write(self.kendall);
        let error = match self.kendall.most() {
            Some(most) if *wanted.start() > most => {
                Diagnostic::unnamed(format!("{name} holds at most {}", count(most, "customer")))
            }
            _ if !steady.knows_states() => {
                Diagnostic::unnamed("a mean and a variance do not settle the states of M/G/1")
                    .hint("name the law, as in M/D/1 or M/E3/1, or leave out `--states`")
            }
            _ if steady.works_out_states_in_turn() && *wanted.end() > MOST_STATES => {
                Diagnostic::unnamed(format!("the states of {name} are listed up to {MOST_STATES}"))
            }
            _ => return Ok(steady.states(wanted)),
        };
        Err(error)
    }
}

fn needs_variance() -> Diagnostic {
    Diagnostic::unnamed("a general service time needs its spread as well as its mean")
        .hint("add `--service-variance` or `--service-deviation`")
}

fn no_formula(kendall: Kendall) -> Diagnostic {
    Diagnostic::unnamed(format!("no exact formula is at hand for {}", notation::write(kendall)))
        .note("there is one for M/M/c/K/N, for M/G/1, and for M/G queues in which nobody waits")
        .hint("simulate it: add `--model --output queue.gps`, and then `gpss run queue.gps`")
}

fn unstable(queue: &Queue) -> Diagnostic {
    let servers = queue.kendall.servers.unwrap_or(u64::MAX) as f64;
    let name = notation::write(queue.kendall);
    Diagnostic::unnamed(format!("{name} is unstable: its line grows without bound"))
        .note(format!(
            "the load on each server is {}, and a steady state needs less than 1",
            number(queue.load() / servers)
        ))
        .hint(format!(
            "it takes at least {} servers, or faster service, or a limit on the capacity",
            number(queue.servers_needed())
        ))
}
