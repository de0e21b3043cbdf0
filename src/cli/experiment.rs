//! `gpss experiment` and `gpss merge`.

mod arguments;
mod levels;
mod world;

use std::path::Path;

pub use arguments::{Arguments, Merge};

use super::input::{self, Input, tell};
use super::output::{self, Format, Output};
use super::terminal::{self, Files};
use super::{Misuse, Status, render};
use crate::diagnostic::wording::count;
use crate::diagnostic::{Diagnostic, Severity};
use crate::experiment::part::{self, Part};
use crate::experiment::{self, Plan, Results, Shard, Subject, Summary, Warmup};
use crate::lint::Silence;
use crate::program::{Branch, CommandKind, Program};
use crate::source::{Plain, Sources};
use crate::translation::{Options, Translation};
use arguments::Presentation;
use world::Machine;

/// So many failures are told in full on standard error. The results list them all.
const MOST_FAILURES: usize = 3;

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let (mut plan, options) = (arguments.plan()?, arguments.options());
    let input = Input::read_gpss(&arguments.model, &options)?;
    let mut output = Output::open(arguments.presentation.output.as_deref(), input.path.as_deref())?;
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    if tell(&translation, &translation.diagnostics(true)) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }
    check(&plan, &translation.program)?;
    let sources = &translation.sources;
    let texts = sources.files().flat_map(|file| sources.text(file).bytes().chain([0]));
    plan.fingerprint = experiment::fingerprint(texts);
    let Some(subject) = subject(arguments, &plan, &options, &translation) else {
        return Ok(Status::Misused);
    };

    terminal::catch_interruptions();
    let machine = Machine::new(Files::new(&translation, &input, folder));
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let results = experiment::conduct(&plan, &subject, shard, arguments.threads(), &machine)?;
    drop(machine);
    if results.is_interrupted && (arguments.shard.is_some() || results.runs.is_empty()) {
        render::print(sources, &[note("interrupted before there were results to give".to_owned())]);
        return Ok(Status::Interrupted);
    }
    if arguments.shard.is_none() {
        return present(&results, &subject.sources, &arguments.presentation, output);
    }
    let status = account(&results, &subject.sources);
    output.write(&Part::new(shard, results).write());
    output.finish().map(|()| status)
}

pub fn merge(arguments: &Merge) -> Misuse<Status> {
    let target = arguments.presentation.output.as_deref();
    let output = Output::open(target, None)?;
    let paths = arguments.parts.iter().flat_map(|path| input::expand(path));
    let parts = paths.map(|path| read_part(&path, target)).collect::<Misuse<_>>()?;
    present(&part::merge(parts)?, &Sources::default(), &arguments.presentation, output)
}

fn read_part(path: &Path, target: Option<&Path>) -> Misuse<(String, Part)> {
    if output::is_same_file(path, target) {
        return Err(output::unwritable(path, "it is one of the parts"));
    }
    let mut options = Options::default();
    options.limits.set(crate::Limit::File, u64::MAX);
    let Input { name, bytes, .. } = Input::read(path, &options)?;
    // PowerShell's `>` writes UTF-16.
    let text = String::from_utf8(bytes).unwrap_or_else(|it| Plain::read(it.as_bytes(), None).0);
    let part = Part::read(&name, text.trim_start_matches('\u{feff}'))?;
    Ok((name, part))
}

fn check(plan: &Plan, program: &Program) -> Misuse<()> {
    let conducts = program.commands.iter().any(|it| matches!(it.kind, CommandKind::Conduct(_)));
    if conducts && (plan.warmup != Warmup::None || plan.is_batched()) {
        let error = "a model that CONDUCTs its own runs can have no `--warmup` or `--batches`";
        return Err(Diagnostic::error(error).hint("put a START in place of the CONDUCT"));
    }
    Ok(())
}

/// `None` if a measure is at fault, which has then been said.
fn subject(
    arguments: &Arguments,
    plan: &Plan,
    options: &Options,
    translation: &Translation,
) -> Option<Subject> {
    let (mut program, mut sources) = ((*translation.program).clone(), translation.sources.clone());
    let silence = Silence::new(&sources, &options.silenced);
    let measures = plan.measures.iter();
    let measures = measures.map(|it| experiment::lower_measure(it, &mut program, &mut sources));
    let measures = measures.collect::<Result<_, _>>();
    let measures = measures.map_err(|error| render::print(&sources, &[error])).ok()?;
    let reports =
        |it: &&crate::program::Command| matches!(it.kind, CommandKind::Start { reports: true, .. });
    let repeats = |it: &crate::program::Command| {
        matches!(it.kind, CommandKind::Branch(Branch::Repeat { .. } | Branch::Jump(_)))
    };
    let mut after_runs = program.commands.iter().rev().take_while(|it| !it.kind.runs());
    if after_runs.any(repeats) {
        let message = "the results are those of the last START, the first time that it is passed";
        render::print(
            &sources,
            &[note(message.to_owned())
                .hint("replications take the place of a DO loop, and `--vary` compares scenarios")],
        );
    } else if program.commands.iter().filter(reports).count() > 1 {
        let message = "the model has several STARTs; the results are those after the last";
        render::print(&sources, &[note(message.to_owned()).hint("`--vary` compares scenarios")]);
    }
    let levels = arguments.vary.iter().map(levels::Varied::expressions).collect();
    Some(Subject { sources, silence, program, settings: translation.settings, measures, levels })
}

fn present(
    results: &Results,
    sources: &Sources,
    how: &Presentation,
    mut output: Output,
) -> Misuse<Status> {
    let summary = Summary::new(results);
    output.write(&match how.format() {
        Format::Text => experiment::text::write(&summary, how.all),
        Format::Html => experiment::html::write(&summary, how.all),
        Format::Json => experiment::json::write(&summary, how.raw),
        Format::Csv if how.raw => experiment::csv::values(&summary),
        Format::Csv => experiment::csv::estimates(&summary),
    });
    let written = output.finish();
    let cautions = experiment::cautions(&summary).into_iter().map(|(_, caution)| caution);
    render::print(sources, &cautions.collect::<Vec<_>>());
    let status = account(results, sources);
    written.map(|()| status)
}

/// Says what became of the runs.
fn account(results: &Results, sources: &Sources) -> Status {
    let (plan, mut said) = (&results.plan, Vec::new());
    for (run, failure) in results.failures().take(MOST_FAILURES) {
        let mut error = failure.diagnostic.clone().unwrap_or_else(|| Diagnostic::error(""));
        error.message = experiment::describe_failure(plan, run, failure);
        let command = plan.command(run.scenario, run.replication);
        said.push(error.hint(format!("to repeat it: {command}")));
    }
    let failed = results.failures().count();
    if failed > MOST_FAILURES {
        let error = Diagnostic::error(format!("{} failed in all", count(failed, "run")));
        said.push(error.note("the text and JSON formats give the command for each"));
    }
    if results.runs.iter().any(|run| run.files_written > 0) {
        let example = if plan.scenarios() > 1 { "out.s1.r2.txt" } else { "out.r2.txt" };
        said.push(note(format!("each run has written files of its own, named like `{example}`")));
    }
    if results.is_interrupted {
        let made = count(results.replications(), "replication");
        said.push(note(format!("interrupted; the results cover the first {made}")));
    }
    render::print(sources, &said);
    match failed {
        _ if results.is_interrupted => Status::Interrupted,
        0 => Status::Done,
        _ => Status::Faulty,
    }
}

fn note(message: String) -> Diagnostic {
    Diagnostic::new(Severity::Note, message)
}
