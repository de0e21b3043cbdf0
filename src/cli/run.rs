//! `gpss run`.

use super::arguments::Run;
use super::input::{Input, tell};
use super::output::{Format, Output};
use super::terminal::{self, Terminal};
use super::trace::Tracer;
use super::{Misuse, Status, csmp};
use crate::diagnostic::wording::number;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Host, Stop};
use crate::report::html::Html;
use crate::report::{Csv, Export, Json, Outcome};
use crate::translation::Translation;

pub fn run(arguments: &Run) -> Misuse<Status> {
    let options = arguments.options();
    let (model, tracing) = arguments.tracing.untangle(arguments.model.as_deref())?;
    let input = Input::read(&model, &options)?;
    let output = Output::open(arguments.output.as_deref(), input.path.as_deref())?;
    if csmp::recognises(&input, &options) {
        return csmp::run(&input, arguments, output);
    }
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    if tell(&translation, &translation.diagnostics(true)) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }

    let tracer = Tracer::new(&tracing, &translation, input.path.as_deref())?;
    terminal::catch_interruptions();
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    let export: Option<Box<dyn Export>> = match format {
        Format::Text => None,
        Format::Html => {
            let Translation { program, sources, places, .. } = &translation;
            Some(Box::new(Html::new(input.title(), terminal::date(), *places, program, sources)))
        }
        Format::Json => Some(Box::new(Json::new(&input.title(), translation.program.dialect))),
        Format::Csv => Some(Box::new(Csv::default())),
    };
    let terminal = Terminal::new(&translation, &input, folder, output).exporting(export);
    let result = match &tracer {
        Some(tracer) => tracer.run(&terminal),
        None => translation.run_prepared(&terminal, |simulation| terminal.prepare(simulation)),
    };
    let (status, outcome) = match result {
        Err(Stop::Fault(fault)) => {
            let outcome = Outcome::Failed(fault.message.clone());
            terminal.note(fault);
            (Status::Faulty, outcome)
        }
        Err(Stop::Interrupted) if terminal::is_interrupted() => {
            let time = number(terminal.last_report_time());
            let message = format!("interrupted at time {time}; the report covers the run so far");
            terminal.note(Diagnostic::new(Severity::Note, message));
            (Status::Interrupted, Outcome::Interrupted)
        }
        _ => (Status::Done, Outcome::Done),
    };
    terminal.conclude(&outcome);
    terminal.finish()?;
    tracer.map_or(Ok(()), Tracer::finish).map(|()| status)
}
