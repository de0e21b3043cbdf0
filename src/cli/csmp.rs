//! `gpss run` and `gpss check` for a CSMP III program.

use std::collections::HashSet;

use clap::ArgMatches;
use clap::parser::ValueSource;

use super::arguments::{Reading, Run};
use super::deadline::Deadline;
use super::input::Input;
use super::output::{Format, Output};
use super::progress::Meter;
use super::{Misuse, Status, interruption, render};
use crate::api::continuous::{self as csmp, Ending, Model};
use crate::diagnostic::{Diagnostic, Severity};
use crate::text::{all_of, one_of, setting, text};

/// Every other option is refused, including any that GPSS gains.
const OPTIONS: [&str; 8] =
    ["set", "until", "time-limit", "output", "format", "encoding", "silence", "limit"];

pub fn check(input: &Input, reading: &Reading) -> Misuse<Status> {
    Ok(if compile(input, reading, None).is_some() { Status::Done } else { Status::Faulty })
}

pub fn run(
    input: &Input,
    arguments: &Run,
    mut output: Output,
    deadline: Deadline,
) -> Misuse<Status> {
    refuse_foreign_options(&arguments.given)?;
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    if !matches!(format, Format::Text | Format::Csv) {
        let format = format!("{format:?}").to_uppercase();
        let message = text!("a CSMP program has no results in {format}", format);
        return Err(Diagnostic::error("unsupported-format", message)
            .hint(text!("its formats are text and csv")));
    }
    let Some(mut model) = compile(input, &arguments.reading, arguments.until) else {
        return output.finish().map(|()| Status::Faulty);
    };
    for (name, value) in &arguments.set {
        let Some(value) = value.number() else {
            let message = text!("cannot set `{name}`: CSMP has no strings", name);
            return Err(Diagnostic::error("cannot-set", message));
        };
        model.set(name, value)?;
    }
    let status = carry_out(&model, format, &mut output, deadline);
    output.finish().map(|()| status)
}

/// Shows the diagnostics, and gives the model if none is an error.
fn compile(input: &Input, reading: &Reading, until: Option<f64>) -> Option<Model> {
    let own = reading.encoding.into_iter().fold(csmp::Options::default(), csmp::Options::encoding);
    let own = until.into_iter().fold(own, csmp::Options::until);
    let own = reading.limit.iter().fold(own, |own, &(limit, value)| own.limit(limit, value));
    let own = reading.silence.iter().fold(own, |own, name| own.silence(name));
    let compiled = Model::compile(&input.name, &input.bytes, &own);
    render::show(compiled.as_ref().map_or_else(|errors| errors, Model::warnings));
    compiled.ok()
}

fn carry_out(model: &Model, format: Format, output: &mut Output, deadline: Deadline) -> Status {
    interruption::catch_interruptions();
    let (mut meter, mut warned) = (Meter::new(), HashSet::new());
    let tell = |it: &crate::Diagnostic| render::show(&it.clone().into());
    for run in model.runs() {
        // A short run may end without ever asking whether to go on.
        if run.number() > 1 && deadline.has_passed() {
            let note = text!(
                "the results are partial: they end before run {number}",
                number = run.number()
            );
            return stop_for_time(deadline.error().note(note), output);
        }
        let results = run.simulate(|clock, end| {
            meter.update(clock, Some(clock / end));
            !interruption::is_interrupted() && !deadline.has_passed()
        });
        meter.clear();
        output.write(&match format {
            Format::Csv => results.csv(),
            _ => results.text(render::catalog()),
        });
        output.flush();
        results.warnings().iter().filter(|it| warned.insert(it.name())).for_each(tell);
        let time = results.time();
        match results.ending() {
            Ending::Failed(fault) => {
                tell(fault);
                return Status::Faulty;
            }
            _ if interruption::is_interrupted() => {
                let message =
                    text!("interrupted at time {time}; the table covers the run so far", time);
                let mut note = Diagnostic::new(Severity::Note, "interrupted", message);
                note.notes.extend(run.note());
                tell(&note.into());
                return Status::Interrupted;
            }
            Ending::Cancelled => {
                let note =
                    text!("the last table is partial: it covers the run up to time {time}", time);
                return stop_for_time(deadline.error().note(note), output);
            }
            _ if output.has_failed() => break,
            _ => {}
        }
    }
    Status::Done
}

/// The mark goes into CSV too, which has no other place for it.
fn stop_for_time(error: Diagnostic, output: &mut Output) -> Status {
    if output.length() > 0 {
        output.write(&crate::Ending::Stopped(error.message.clone()).mark(render::catalog()));
        output.flush();
    }
    render::show(&error.into());
    Status::Faulty
}

/// The long names of the subcommand's options that were given, and not left to their defaults.
pub fn given_options(command: &clap::Command, matches: &ArgMatches) -> Vec<String> {
    let Some((name, matches)) = matches.subcommand() else { return Vec::new() };
    let all = command.find_subcommand(name).into_iter().flat_map(|it| it.get_arguments());
    let given = all
        .filter(|it| matches.ids().any(|id| id == it.get_id()))
        .filter(|it| matches.value_source(it.get_id().as_str()) == Some(ValueSource::CommandLine));
    given.filter_map(|it| it.get_long()).map(str::to_owned).collect()
}

fn refuse_foreign_options(given: &[String]) -> Misuse<()> {
    let foreign = given.iter().filter(|long| !OPTIONS.contains(&long.as_str()));
    let foreign: Vec<String> = foreign.map(|long| format!("`--{long}`")).collect();
    if foreign.is_empty() {
        return Ok(());
    }
    let message = text!("a CSMP program has no use for {options}", options = one_of(foreign));
    let options = all_of(OPTIONS.map(|long| setting(long, "")));
    Err(Diagnostic::error("foreign-option", message)
        .hint(text!("its options are {options}", options)))
}
