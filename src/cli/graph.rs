//! `gpss graph`.

use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};

use super::arguments::Reading;
use super::input::{Input, tell};
use super::output::{Output, extension};
use super::{Misuse, Status, render};
use crate::{Diagram, Disk};

/// SVG is XML, and a browser shows it as a page too.
const EXTENSIONS: [&str; 8] = ["svg", "dot", "gv", "mmd", "mermaid", "xml", "html", "htm"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A text file or a file saved by GPSS World; `-` reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    model: PathBuf,
    /// Write the diagram to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the diagram [default: by the file's extension, else svg]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Svg,
    Dot,
    Mermaid,
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let file = arguments.output.as_deref();
    let format = arguments.format.unwrap_or_else(|| implied_format(file));
    let options = arguments.reading.options();
    let input = Input::read_gpss(&arguments.model, &options)?;
    let mut output = Output::to(file, &EXTENSIONS)?;
    let disk = Disk::open(input.path.as_deref(), &arguments.reading.allow, &options)?;
    let (model, _) = input.compile(&options, disk)?;
    let diagram = Diagram::of(&model, render::catalog()).inspect_err(render::show);
    tell(&model.translation, &[]);
    let Ok(diagram) = diagram else { return Ok(Status::Faulty) };
    output.write(&match format {
        Format::Svg => diagram.svg(),
        Format::Dot => diagram.dot(),
        Format::Mermaid => diagram.mermaid(),
    });
    output.finish().map(|()| Status::Done)
}

fn implied_format(file: Option<&Path>) -> Format {
    match extension(file).as_str() {
        "dot" | "gv" => Format::Dot,
        "mmd" | "mermaid" => Format::Mermaid,
        _ => Format::Svg,
    }
}
