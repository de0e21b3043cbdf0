//! `gpss rng numbers`: a generator's sequence and its period.

use super::{Form, Results, generator};
use crate::api::rng::Listing;
use crate::cli::Misuse;
use crate::cli::output::Output;
use crate::cli::render::catalog;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many to print
    #[arg(short = 'n', long, value_name = "N", value_parser = super::count, default_value = "10")]
    count: usize,
    #[command(flatten)]
    pub(super) results: Results,
    #[command(flatten)]
    generator: generator::Arguments,
}

pub(super) fn run(arguments: &Arguments, form: Form, output: &mut Output) -> Misuse<()> {
    let listing = Listing::new(arguments.generator.build(1)?, arguments.count);
    match form {
        Form::Text => output.write(&listing.text(catalog())),
        Form::Json => output.write(&listing.json(catalog())),
        Form::Csv => output.write(&listing.csv()),
        Form::Xlsx => output.write_verbatim(listing.xlsx(catalog())?),
    }
    Ok(())
}
