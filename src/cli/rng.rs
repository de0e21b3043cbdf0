//! `gpss rng`: generators, variates and the tests of randomness.

mod generator;
mod numbers;
mod sample;
mod source;
mod test;

use std::path::PathBuf;

use serde_json::{Value, json};

use super::output::{Format, Output};
use super::{Misuse, Status, arguments};
use crate::diagnostic::Diagnostic;

/// Goes up only when a field of the JSON is removed or changes its meaning.
const VERSION: u32 = 1;
/// The most numbers to print or to test, all of which are held in memory.
const MOST_NUMBERS: u64 = 5_000_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  gpss rng numbers -a 5 -c 7 -m 8 --seed 4
  gpss rng sample \"Gamma(1,0,2,3)\" -n 100
  gpss rng test -a 65539 -m 2147483648
  gpss rng test numbers.csv")]
pub struct Arguments {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Print a generator's numbers, its period and the conditions for a full one
    Numbers(numbers::Arguments),
    /// Print variates of a distribution of the library
    Sample(sample::Arguments),
    /// Test a generator, or given numbers, for uniformity and independence
    Test(test::Arguments),
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    match &arguments.task {
        Task::Numbers(it) => it.results.deliver(|| numbers::run(it)),
        Task::Sample(it) => it.results.deliver(|| sample::run(it)),
        Task::Test(it) => it.results.deliver(|| test::run(it)),
    }
}

/// What a task has found, in each of the formats.
trait Report {
    /// The name of the JSON's format.
    const NAME: &str;
    fn text(&self) -> String;
    fn csv(&self) -> String;
    /// An object, with the fields that follow those that every format has.
    fn json(&self) -> Value;
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Text,
    Json,
    Csv,
}

#[derive(clap::Args)]
struct Results {
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the results [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Form>,
}

impl Results {
    fn deliver<R: Report>(&self, work: impl FnOnce() -> Misuse<R>) -> Misuse<Status> {
        let form = match (self.format, Format::choose(None, self.output.as_deref())) {
            (Some(form), _) => form,
            (None, Format::Text) => Form::Text,
            (None, Format::Json) => Form::Json,
            (None, Format::Csv) => Form::Csv,
            (None, Format::Html) => {
                return Err(Diagnostic::unnamed(
                    "`gpss rng` writes text, JSON or CSV, but no HTML",
                ));
            }
        };
        let mut output = Output::to(self.output.as_deref(), &Format::EXTENSIONS)?;
        let report = work()?;
        output.write(&match form {
            Form::Text => report.text(),
            Form::Csv => report.csv(),
            Form::Json => {
                let mut document = json!({"format": R::NAME, "version": VERSION, "gpss_version": env!("CARGO_PKG_VERSION")});
                if let (Some(head), Value::Object(fields)) = (document.as_object_mut(), report.json()) {
                    head.extend(fields);
                }
                format!("{document:#}\n")
            }
        });
        output.finish().map(|()| Status::Done)
    }
}

fn count(text: &str) -> Result<usize, String> {
    match arguments::count(text)? {
        count @ ..=MOST_NUMBERS => Ok(count as usize),
        _ => Err(format!("this can be at most {MOST_NUMBERS}")),
    }
}
