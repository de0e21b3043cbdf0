//! `gpss run` and `gpss check` for a CSMP III program.

use clap::CommandFactory;
use clap::parser::ValueSource;

use super::arguments::{Arguments, Run};
use super::deadline::Deadline;
use super::input::Input;
use super::output::{Format, Output, extension};
use super::progress::Meter;
use super::{Misuse, Status, render, terminal};
use crate::compile::{Options, Override};
use crate::csmp::{self, Program, Stop};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::Progress;
use crate::limits::stack;
use crate::lint::Silence;
use crate::report::partial_mark;
use crate::source::{Sources, decode};
use crate::text::wording::{list, number};

/// Every other option is refused, including any that GPSS gains.
const OPTIONS: [&str; 8] =
    ["set", "until", "time-limit", "output", "format", "encoding", "silence", "limit"];

pub fn recognises(input: &Input, options: &Options) -> bool {
    extension(input.path.as_deref()) == "csmp"
        || (csmp::could_be_program(&input.bytes)
            && decode(&input.bytes, options.encoding).is_ok_and(|it| csmp::is_program(&it.text)))
}

pub fn check(input: &Input, options: &Options) -> Misuse<Status> {
    let is_sound = stack::fresh(|| translate(input, options).is_some());
    Ok(if is_sound { Status::Done } else { Status::Faulty })
}

pub fn run(
    input: &Input,
    arguments: &Run,
    mut output: Output,
    deadline: Deadline,
) -> Misuse<Status> {
    refuse_foreign_options()?;
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    if !matches!(format, Format::Text | Format::Csv) {
        let name = format!("{format:?}").to_uppercase();
        let message = format!("a CSMP program has no results in {name}");
        return Err(Diagnostic::unnamed(message).hint("its formats are text and csv"));
    }
    let options = arguments.options();
    let status = stack::fresh(|| {
        let Some((mut program, sources)) = translate(input, &options) else {
            return Ok(Status::Faulty);
        };
        for (name, value) in &options.overrides {
            let Override::Number(value) = value else {
                return Err(Diagnostic::unnamed(format!(
                    "cannot set `{name}`: CSMP has no strings"
                )));
            };
            program.set(name, value.value)?;
        }
        Ok(carry_out(&program, &sources, &options, format, &mut output, deadline))
    })?;
    output.finish().map(|()| status)
}

/// Shows the diagnostics, and gives the program if none is an error.
fn translate(input: &Input, options: &Options) -> Option<(Program, Sources)> {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let program = match decode(&input.bytes, options.encoding) {
        Ok(document) => {
            let file = sources.add(&input.name, &document.text);
            csmp::translate(file, &document.text, options.until, &mut diagnostics)
        }
        Err(error) => {
            diagnostics.push(error.note(format!("the file is `{}`", input.name)));
            None
        }
    };
    let silence = Silence::new(&sources, &options.silenced);
    diagnostics.retain(|it| !silence.covers(&sources, it));
    diagnostics.sort_by_key(|it| (it.severity, it.span.is_none(), it.span));
    render::print(&sources, &diagnostics);
    Some((program?, sources))
}

fn carry_out(
    program: &Program,
    sources: &Sources,
    options: &Options,
    format: Format,
    output: &mut Output,
    deadline: Deadline,
) -> Status {
    terminal::catch_interruptions();
    let write = if format == Format::Csv { csmp::csv::write } else { csmp::text::write };
    let (mut meter, mut has_warned) = (Meter::new(), false);
    for (run, serial) in program.runs().zip(1..) {
        // A short run may end without ever asking whether to go on.
        if serial > 1 && deadline.has_passed() {
            let note = format!("the results are partial: they end before run {serial}");
            return stop_for_time(deadline.error().note(note), output);
        }
        let mut keep_going = |clock: f64, end: f64| {
            meter.update(Progress { clock, done: Some(clock / end) });
            !terminal::is_interrupted() && !deadline.has_passed()
        };
        let (record, result) = csmp::simulate(program, &run, options.limits, &mut keep_going);
        meter.clear();
        if !record.is_empty() {
            output.write(&write(program, &run, &record));
            output.flush();
        }
        let tell = |it: Diagnostic| render::print(sources, &[program.placed_in(&run, it)]);
        if let Some(time) = record.chatter.filter(|_| !has_warned) {
            tell(chatter(time));
            has_warned = true;
        }
        match result {
            Err(Stop::Fault(fault)) => {
                tell(fault);
                return Status::Faulty;
            }
            _ if terminal::is_interrupted() => {
                let time = number(record.time);
                let message =
                    format!("interrupted at time {time}; the table covers the run so far");
                tell(Diagnostic::unnamed_as(Severity::Note, message));
                return Status::Interrupted;
            }
            Err(Stop::Interrupted) => {
                let time = number(record.time);
                let note =
                    format!("the last table is partial: it covers the run up to time {time}");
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
        output.write(&partial_mark(&error.message.to_string()));
        output.flush();
    }
    render::print(&Sources::default(), &[error]);
    Status::Faulty
}

fn chatter(time: f64) -> Diagnostic {
    let message =
        format!("from time {}, switches change too often to be followed exactly", number(time));
    Diagnostic::unnamed_as(Severity::Warning, message)
        .note("a relay does so when each change undoes itself; the error is in proportion to DELT")
        .hint("shorten DELT, or give the switch a slope, as in `LIMIT(-1.0,1.0,1000.0*X)`")
}

/// The parsed arguments no longer tell which options were typed, so clap is asked again.
fn refuse_foreign_options() -> Misuse<()> {
    let mut command = Arguments::command();
    let matches = command.get_matches_mut();
    let Some((name, matches)) = matches.subcommand() else { return Ok(()) };
    let all = command.find_subcommand(name).into_iter().flat_map(|it| it.get_arguments());
    let typed = all
        .filter(|it| matches.ids().any(|id| id == it.get_id()))
        .filter(|it| matches.value_source(it.get_id().as_str()) == Some(ValueSource::CommandLine));
    let foreign = typed.filter_map(|it| it.get_long()).filter(|long| !OPTIONS.contains(long));
    let foreign: Vec<String> = foreign.map(|long| format!("`--{long}`")).collect();
    if foreign.is_empty() {
        return Ok(());
    }
    let message = format!("a CSMP program has no use for {}", list(foreign, "or"));
    let options = OPTIONS.map(|long| format!("`--{long}`"));
    Err(Diagnostic::unnamed(message).hint(format!("its options are {}", list(options, "and"))))
}
