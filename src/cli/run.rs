//! `gpss run`.

use std::path::Path;

use super::arguments::Run;
use super::input::Input;
use super::output::Output;
use super::terminal::{self, Terminal};
use super::trace::Tracer;
use super::{Misuse, Status, render};
use crate::diagnostic::wording::number;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Host, Stop};

pub fn run(arguments: &Run) -> Misuse<Status> {
    let options = arguments.options();
    let (model, tracing) = arguments.tracing.untangle(arguments.model.as_deref())?;
    let input = Input::read(&model, &options)?;
    let output = match arguments.output.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => Output::file(path, input.path.as_deref())?,
        None => Output::standard(),
    };
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    let diagnostics = translation.diagnostics(true);
    render::print(&translation.sources, &diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }

    let tracer = Tracer::new(&tracing, &translation, input.path.as_deref())?;
    terminal::catch_interruptions();
    let terminal = Terminal::new(&translation, &input, folder, output);
    let result = match &tracer {
        Some(tracer) => tracer.run(&terminal),
        None => translation.run(&terminal),
    };
    let status = match result {
        Err(Stop::Fault(fault)) => {
            terminal.note(fault);
            Status::Faulty
        }
        Err(Stop::Interrupted) if terminal::is_interrupted() => {
            let time = number(terminal.last_report_time());
            let message = format!("interrupted at time {time}; the report covers the run so far");
            terminal.note(Diagnostic::new(Severity::Note, message));
            Status::Interrupted
        }
        _ => Status::Done,
    };
    terminal.finish()?;
    tracer.map_or(Ok(()), Tracer::finish).map(|()| status)
}
