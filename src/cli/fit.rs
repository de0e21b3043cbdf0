//! `gpss fit`: from measured data to an operand.

pub(super) mod data;
mod html;
mod layout;
mod records;
mod study;
mod text;

use std::path::PathBuf;

use clap::ValueHint;

use super::output::{Format, Output};
use super::{Misuse, Status};
use crate::random::Distribution;
use crate::source::column::Choice;
use crate::statistics::fitting::FAMILIES;
use crate::text::wording::{latinised, list};
use study::Study;

#[derive(clap::Args)]
pub struct Arguments {
    /// A column of numbers, as text or CSV; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    data: PathBuf,
    /// Fit only these, such as exponential,gamma [default: all that the data allow]
    #[arg(long, value_name = "NAME", value_parser = family, value_delimiter = ',')]
    distribution: Vec<Distribution>,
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
    let mut output = Output::to(arguments.output.as_deref(), &Format::EXTENSIONS)?;
    let (name, column) = arguments.layout.read(&arguments.data, arguments.frequencies.clone())?;
    let study = Study::new(name, column, &arguments.distribution, arguments.alpha)?;
    output.write(&match Format::choose(arguments.format, arguments.output.as_deref()) {
        Format::Text => text::write(&study),
        Format::Json => records::json(&study),
        Format::Csv => records::csv(&study),
        Format::Html => html::write(&study),
    });
    output.finish()?;
    // After a long report, these stay in sight.
    data::tell(&study.warnings);
    Ok(Status::Done)
}

fn family(text: &str) -> Result<Distribution, String> {
    let wanted = latinised(text).to_lowercase().replace(['-', '_', ' '], "");
    let wanted = if wanted == "negativebinomial" { "negbinom" } else { &wanted };
    let names = FAMILIES.map(|family| study::name(family).to_lowercase());
    let found = FAMILIES.into_iter().zip(&names).find(|(_, name)| *name == wanted);
    found.map(|it| it.0).ok_or_else(|| format!("the distributions are {}", list(&names, "and")))
}
