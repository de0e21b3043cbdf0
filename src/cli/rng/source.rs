//! Where uniform numbers come from: a file, the command line or a generator.

use std::path::PathBuf;

use clap::ValueHint;

use super::generator::{self, Generator};
use crate::cli::fit::data::Layout;
use crate::cli::{Misuse, arguments};
use crate::diagnostic::Diagnostic;
use crate::present::terminal::figure;

/// The options that make sense only with a generator.
pub const GENERATING: [&str; 7] =
    ["generator", "multiplier", "increment", "modulus", "seed", "stream", "count"];

#[derive(clap::Args)]
#[group(id = "source options")]
pub struct Source {
    /// A column of numbers from 0 to 1, in place of a generator; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath, conflicts_with_all = GENERATING)]
    pub data: Option<PathBuf>,
    /// Use these numbers, such as .44,.81,.14
    #[arg(long, value_name = "LIST", value_parser = arguments::number, value_delimiter = ',')]
    #[arg(conflicts_with_all = GENERATING, conflicts_with = "data")]
    uniforms: Vec<f64>,
    /// Divide the given numbers by this, if they are whole ones below it
    #[arg(long, value_name = "M", value_parser = generator::divisor, conflicts_with_all = GENERATING)]
    divide_by: Option<f64>,
    #[command(flatten)]
    pub generator: generator::Arguments,
    #[command(flatten)]
    layout: Layout,
}

/// Numbers that are not yet known to be from 0 to 1.
pub struct Given {
    pub name: String,
    pub numbers: Vec<f64>,
    /// Empty unless they are from a file.
    lines: Vec<usize>,
}

impl Source {
    /// `None` if a generator is to give the numbers.
    pub fn given(&self) -> Misuse<Option<Given>> {
        let mut given = match &self.data {
            Some(path) => {
                let (name, column) = self.layout.read(path, None)?;
                Given { name, numbers: column.values, lines: column.lines }
            }
            None if !self.uniforms.is_empty() => Given {
                name: "--uniforms".to_owned(),
                numbers: self.uniforms.clone(),
                lines: Vec::new(),
            },
            None if self.divide_by.is_some() => {
                return Err(Diagnostic::unnamed("`--divide-by` needs a file, or `--uniforms`"));
            }
            None => return Ok(None),
        };
        given.numbers.iter_mut().for_each(|number| *number /= self.divide_by.unwrap_or(1.0));
        Ok(Some(given))
    }
}

impl Given {
    pub fn drawn(mut generator: Generator, count: usize) -> Self {
        let numbers = (0..count).map(|_| generator.draw().1).collect();
        Self { name: generator.description, numbers, lines: Vec::new() }
    }

    pub fn check_range(&self) -> Misuse<()> {
        match self.numbers.iter().position(|number| !(0.0..=1.0).contains(number)) {
            Some(at) => Err(self.error(at, "is not from 0 to 1").hint(match self.lines.is_empty() {
                true => "decimals take a point here, since commas part the numbers",
                false => "`--divide-by M` turns whole numbers below M into fractions; `gpss fit` tests other distributions",
            })),
            None => Ok(()),
        }
    }

    /// Says what is wrong with the number at this place.
    pub fn error(&self, at: usize, fault: &str) -> Diagnostic {
        let place =
            self.lines.get(at).map_or(format!("number {}", at + 1), |line| format!("line {line}"));
        Diagnostic::unnamed(format!(
            "{}: {place}: {} {fault}",
            self.name,
            figure(self.numbers[at], 15)
        ))
    }
}
