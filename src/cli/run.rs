//! `gpss run`.

use super::arguments::Run;
use super::deadline::Deadline;
use super::input::{Input, tell};
use super::output::{Format, Output};
use super::terminal::{self, Cut, Terminal};
use super::trace::Tracer;
use super::{Misuse, Status, csmp, guard};
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::Stop;
use crate::report::html::Html;
use crate::report::{Csv, Export, Json, Outcome};
use crate::text::wording::number;

pub fn run(arguments: &Run) -> Misuse<Status> {
    let (options, deadline) = (arguments.options(), arguments.time_limit.start());
    let (model, tracing) = arguments.tracing.untangle(arguments.model.as_deref())?;
    let input = Input::read(&model, &options)?;
    let output = Output::to(arguments.output.as_deref(), &Format::EXTENSIONS)?;
    if csmp::recognises(&input, &options) {
        return csmp::run(&input, arguments, output, deadline);
    }
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    let messages = translation.diagnostics(true);
    if tell(&translation, &messages) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }

    let tracer = Tracer::new(&tracing, &translation)?;
    terminal::catch_interruptions();
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    let export: Option<Box<dyn Export>> = match format {
        Format::Text => None,
        Format::Html => {
            let Translation { program, sources, places, .. } = &translation;
            Some(Box::new(Html::new(
                input.title(),
                terminal::date(),
                *places,
                program,
                sources,
                super::render::catalog(),
            )))
        }
        Format::Json => Some(Box::new(Json::new(
            &input.title(),
            translation.program.dialect,
            super::render::catalog(),
        ))),
        Format::Csv => Some(Box::new(Csv::default())),
    };
    let terminal = Terminal::new(&translation, &input, folder, output, deadline);
    let terminal = terminal.exporting(export, &messages);
    let result = match &tracer {
        Some(tracer) => tracer.run(&terminal),
        None => translation.run_prepared(&terminal, |simulation| terminal.prepare(simulation)),
    };
    if guard::verdict().is_err() {
        // The fault shows where the model uses the file. No results are written.
        if let Err(Stop::Fault(fault)) = result {
            terminal.tell(fault);
        }
        return guard::verdict().map(|()| Status::Misused);
    }
    let (status, outcome) = conclude(result, &terminal, deadline);
    let traced = tracer.map_or(Ok(()), |tracer| tracer.finish(&terminal, &outcome));
    terminal.finish(&outcome).and(traced).map(|()| status)
}

/// Says how the run has ended. A cut counts even if the model has come to an end since.
fn conclude(
    result: Result<(), Stop>,
    terminal: &Terminal,
    deadline: Deadline,
) -> (Status, Outcome) {
    let time = number(terminal.last_report_time());
    let result = terminal.overflow_error().map_or(result, |it| Err(Stop::Fault(it.clone())));
    match (result, terminal.cut()) {
        (result, Some(Cut::TimeLimit)) => {
            let error = deadline.error();
            let outcome = Outcome::Stopped(error.message.clone().to_string());
            terminal.tell(error.note(match result {
                Err(Stop::Interrupted) => {
                    format!("the last report is partial: it covers the run up to time {time}")
                }
                Err(Stop::Fault(_)) if terminal.overflow_error().is_some() => {
                    "the results so far are too large to give".to_owned()
                }
                _ => "the model was waiting for a value to be typed".to_owned(),
            }));
            (Status::Faulty, outcome)
        }
        (Err(Stop::Fault(fault)), _) => {
            let outcome = Outcome::Failed(fault.message.clone().to_string());
            terminal.tell(fault);
            (Status::Faulty, outcome)
        }
        (Err(Stop::Interrupted), _) if terminal::is_interrupted() => {
            let message = format!("interrupted at time {time}; the report covers the run so far");
            terminal.tell(Diagnostic::unnamed_as(Severity::Note, message));
            (Status::Interrupted, Outcome::Interrupted)
        }
        (Err(Stop::Interrupted), _) => (Status::Done, Outcome::Interrupted),
        (Ok(()) | Err(Stop::Exit), _) => (Status::Done, Outcome::Done),
    }
}
