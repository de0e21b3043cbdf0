//! `gpss fit`: from measured data to an operand.

pub(super) mod data;

use std::path::PathBuf;

use clap::ValueHint;

use super::output::Format;
use super::render::{self, catalog, words};
use super::{Misuse, Status};
use crate::api::fitting::{Choice, Options, Study};
use crate::api::rng::Family;
use crate::text::wording::latinised;
use crate::text::{all_of, text};

#[derive(clap::Args)]
pub struct Arguments {
    /// A column of numbers, as text or CSV; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    data: PathBuf,
    /// Fit only these, such as exponential,gamma [default: all that the data allow]
    #[arg(long, value_name = "NAME", value_parser = family, value_delimiter = ',')]
    distribution: Vec<Family>,
    /// The number or heading of a column that says how often each value occurs
    #[arg(long, value_name = "WHICH", value_parser = data::choice)]
    frequencies: Option<Choice>,
    /// The tests' level of significance
    #[arg(long, value_name = "LEVEL", value_parser = data::alpha, default_value = "0.05")]
    alpha: f64,
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the results [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    #[command(flatten)]
    layout: data::Layout,
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    let mut output = format.open(arguments.output.as_deref())?;
    let data = arguments.layout.read(&arguments.data, arguments.frequencies.clone())?;
    let options = Options { families: arguments.distribution.clone(), alpha: arguments.alpha };
    let study = Study::new(&data, &options)?;
    match format {
        Format::Text => output.write(&study.text(catalog())),
        Format::Json => output.write(&study.json(catalog())),
        Format::Csv => output.write(&study.csv()),
        Format::Html => output.write(&study.html(catalog())),
        Format::Xlsx => output.write_verbatim(study.xlsx(catalog())?),
    }
    output.finish()?;
    // After a long report, these stay in sight.
    render::show(&study.warnings());
    Ok(Status::Done)
}

fn family(text: &str) -> Result<Family, String> {
    let wanted = latinised(text).to_lowercase().replace(['-', '_', ' '], "");
    let wanted = if wanted == "negativebinomial" { "negbinom" } else { &wanted };
    let name = |family: &Family| family.name().to_lowercase();
    Study::FAMILIES.iter().copied().find(|it| name(it) == wanted).ok_or_else(|| {
        words(&text!(
            "the distributions are {names}",
            names = all_of(Study::FAMILIES.iter().map(name))
        ))
    })
}
