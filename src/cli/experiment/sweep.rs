//! `gpss sweep`.

use std::path::PathBuf;

use super::variants::Variants;
use super::{conclude, deliver, refuse};
use crate::Diagnostic;
use crate::api::experiments::{Plan, Sweep, SweepResults};
use crate::cli::arguments::{count, seed};
use crate::cli::output::{FormatOrSvg, Output};
use crate::cli::render::{self, catalog};
use crate::cli::{Misuse, Status};
use crate::os::guard;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  gpss sweep bank.gps --vary Tellers=1..5
  gpss sweep bank.gps --vary Gap=2,3,4 -m 'Loss=N$Lost/N$In' -o loss.html
  gpss sweep bank.gps --scenarios variants.csv -o results.xlsx")]
pub struct Arguments {
    #[command(flatten)]
    variants: Variants,
    /// Put a formula beside a measure, or a figure of theory: 'Wait=Wq(M/M/1,Gap,Service)'
    #[arg(long, value_name = "MEASURE=FORMULA")]
    expect: Vec<String>,
    /// Give every figure of the report a column
    #[arg(long)]
    all: bool,
    /// Draw from the modern generator, with this seed, in place of the dialect's
    #[arg(long, value_name = "N", value_parser = seed, allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Repeat this replication of the experiment with that seed [default: 1]
    #[arg(long, value_name = "K", value_parser = count, requires = "seed")]
    replication: Option<u64>,
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the results [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<FormatOrSvg>,
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    Ok(conduct(arguments).unwrap_or_else(refuse))
}

fn conduct(arguments: &Arguments) -> Result<Status, Diagnostic> {
    let Arguments { variants, output, .. } = arguments;
    let deadline = variants.time_limit.start();
    let plan = variants
        .plan(arguments.expect.iter().map(String::as_str).fold(Plan::default(), Plan::expect))?;
    let replication = arguments.replication.unwrap_or(1);
    let options = (arguments.seed.into_iter())
        .fold(variants.options(&plan), |options, seed| options.seed(seed, replication));
    let inputs = variants.read(&options)?;
    let format = FormatOrSvg::choose(arguments.format, output.as_deref());
    let output = format.open(output.as_deref())?;
    let models = match variants.compile(&inputs, &options)? {
        Ok(models) => models,
        Err(status) => return Ok(status),
    };
    let sweep = Sweep::new(&models, &plan)?;
    let sweep = if arguments.all { sweep.with_all_figures() } else { sweep };
    render::show(&sweep.warnings());

    let (threads, progress) = variants.workers(deadline)?;
    let results = sweep.executor(threads).monitor(progress).conduct();
    guard::verdict()?;
    conclude(results.and_then(|results| present(&results, format, output)), deadline)
}

fn present(
    results: &SweepResults,
    format: FormatOrSvg,
    mut output: Output,
) -> Result<Status, Diagnostic> {
    match format.tabular().map(|it| it.textual()) {
        Some(Some(format)) => output.write(&results.write(format, catalog())),
        Some(None) => output.write_verbatim(results.xlsx(catalog())?),
        None if results.is_empty() => {}
        None => output.write(&results.svg(catalog())?),
    }
    let status = deliver(output, results.is_empty(), &results.cautions(), &results.account())?;
    Ok(if results.is_interrupted() { Status::Interrupted } else { status })
}
