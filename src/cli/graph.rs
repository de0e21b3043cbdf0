//! `gpss graph`.

use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};

use super::arguments::Reading;
use super::input::{Input, protect, tell};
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
    /// Draw the queueing scheme: sources, queues, channels and losses, in place of the blocks
    #[arg(long)]
    scheme: bool,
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
    let draw = if arguments.scheme { Diagram::scheme } else { Diagram::new };
    let diagram = match draw(&input.name, &input.bytes, &options, &disk, render::catalog()) {
        Ok(diagram) => diagram,
        Err(errors) => return Ok(tell(&errors)),
    };
    protect(&disk, diagram.named_files())?;
    render::remark(diagram.dialect_note());
    diagram.omissions().iter().for_each(|note| render::remark(Some(note)));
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
