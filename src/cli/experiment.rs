//! `gpss experiment` and `gpss merge`.

mod arguments;
mod levels;
mod world;

use std::path::Path;

pub use arguments::{Arguments, Merge};

use super::input::{self, Input, tell};
use super::output::{self, Format, Output};
use super::terminal;
use super::{Misuse, Status, render};
use crate::compile::{Options, Translation};
use crate::diagnostic::{Diagnostic, Severity};
use crate::experiment::part::{self, Part};
use crate::experiment::{self, Plan, Results, Shard, Subject, Summary, Warmup};
use crate::lint::Silence;
use crate::os::guard;
use crate::os::guard::Role;
use crate::program::{Branch, Command, CommandKind, Program};
use crate::source::{Plain, Sources};
use crate::text::wording::count;
use arguments::Presentation;
use world::Machine;

/// So many failures are told in full on standard error. The results list them all.
const MOST_FAILURES: usize = 3;

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let deadline = arguments.time_limit.start();
    let (mut plan, options) = (arguments.plan()?, arguments.options());
    let input = Input::read_gpss(&arguments.model, &options)?;
    let output = Output::to(arguments.presentation.output.as_deref(), &Format::EXTENSIONS)?;
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    let mut warnings = translation.diagnostics(true);
    if tell(&translation, &warnings) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }
    check(&plan, &translation.program)?;
    let sources = &translation.sources;
    let texts = sources.files().flat_map(|file| sources.text(file).bytes().chain([0]));
    plan.fingerprint = experiment::fingerprint(texts);
    let mut further = arguments.add_measures(&mut plan, &translation.program)?;
    let Some(subject) = subject(arguments, &plan, &options, &translation, &folder, deadline) else {
        return Ok(Status::Misused);
    };
    further.extend(several_starts(&subject.program));
    render::print(sources, &further);
    warnings.extend(further);

    terminal::catch_interruptions();
    let machine = Machine::new(folder, deadline);
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let mut results = experiment::conduct(&plan, &subject, shard, arguments.threads(), &machine)?;
    drop(machine);
    results.warnings = warnings.iter().map(|it| experiment::placed(it, sources)).collect();
    guard::verdict()?;
    let is_late = results.is_interrupted && !terminal::is_interrupted();
    let status = give(results, &subject.sources, arguments, output)?;
    if is_late {
        render::print(sources, &[deadline.error()]);
    }
    Ok(if is_late { Status::Faulty } else { status })
}

/// Writes the results of the whole, or a part.
fn give(
    results: Results,
    sources: &Sources,
    arguments: &Arguments,
    mut output: Output,
) -> Misuse<Status> {
    if results.is_interrupted && (arguments.shard.is_some() || results.runs.is_empty()) {
        render::print(sources, &[note("interrupted before there were results to give".to_owned())]);
        return Ok(Status::Interrupted);
    }
    let Some(shard) = arguments.shard else {
        return present(&results, sources, &arguments.presentation, output);
    };
    let status = account(&results, sources);
    output.write_verbatim(&Part::new(shard, results).write());
    output.finish().map(|()| status)
}

pub fn merge(arguments: &Merge) -> Misuse<Status> {
    let target = arguments.presentation.output.as_deref();
    let paths = arguments.parts.iter().flat_map(|path| input::expand(path));
    let parts = paths.map(|path| read_part(&path, target)).collect::<Misuse<_>>()?;
    let output = Output::to(target, &Format::EXTENSIONS)?;
    let (results, sources) = (part::merge(parts)?, Sources::default());
    let warnings =
        results.warnings.iter().map(|it| Diagnostic::unnamed_as(Severity::Warning, it.as_str()));
    render::print(&sources, &warnings.collect::<Vec<_>>());
    present(&results, &sources, &arguments.presentation, output)
}

fn read_part(path: &Path, target: Option<&Path>) -> Misuse<(String, Part)> {
    if guard::is_same_file(path, target) {
        return Err(output::unwritable(path, crate::text::text!("it is one of the parts")));
    }
    let mut options = Options::default();
    options.limits.set(crate::Limit::File, u64::MAX);
    let Input { name, bytes, .. } = Input::read_as(Role::Data, path, &options)?;
    // PowerShell's `>` writes UTF-16.
    let text = String::from_utf8(bytes).unwrap_or_else(|it| Plain::read(it.as_bytes(), None).0);
    let part = Part::read(&name, text.trim_start_matches('\u{feff}'))?;
    Ok((name, part))
}

fn check(plan: &Plan, program: &Program) -> Misuse<()> {
    let conducts = program.commands.iter().any(|it| matches!(it.kind, CommandKind::Conduct(_)));
    if conducts && (plan.warmup != Warmup::None || plan.is_batched()) {
        let error = "a model that CONDUCTs its own runs can have no `--warmup` or `--batches`";
        return Err(Diagnostic::unnamed(error).hint("put a START in place of the CONDUCT"));
    }
    Ok(())
}

/// `None` if a measure or a level is at fault, which has then been said.
fn subject(
    arguments: &Arguments,
    plan: &Plan,
    options: &Options,
    translation: &Translation,
    disk: &std::sync::Arc<crate::Disk>,
    deadline: super::deadline::Deadline,
) -> Option<Subject> {
    let (mut program, mut sources) = ((*translation.program).clone(), translation.sources.clone());
    let silence = Silence::new(&sources, &options.silenced);
    let measures = plan.measures.iter().map(|it| plan.expression(it));
    let measures = measures.map(|it| experiment::lower_measure(it, &mut program, &mut sources));
    let measures = measures.collect::<Result<_, _>>();
    let measures = measures.map_err(|error| render::print(&sources, &[error])).ok()?;
    let levels: Vec<_> = arguments.vary.iter().map(levels::Varied::expressions).collect();
    for (factor, values) in plan.factors.iter().zip(&levels) {
        let tried = values.iter().try_for_each(|it| program.clone().set(&factor.name, it));
        tried.map_err(|error| render::print(&sources, &[error])).ok()?;
    }
    Some(Subject {
        sources,
        silence,
        program,
        settings: translation.settings,
        files: disk.clone(),
        cancellation: Some(std::sync::Arc::new(move || {
            terminal::is_interrupted() || deadline.has_passed()
        })),
        measures,
        levels,
    })
}

/// Says which run is measured, if the model makes several.
fn several_starts(program: &Program) -> Option<Diagnostic> {
    let reports = |it: &&Command| matches!(it.kind, CommandKind::Start { reports: true, .. });
    let repeats = |it: &Command| {
        matches!(it.kind, CommandKind::Branch(Branch::Repeat { .. } | Branch::Jump(_)))
    };
    if program.commands.iter().rev().take_while(|it| !it.kind.runs()).any(repeats) {
        let message = "the results are those of the last START, the first time that it is passed";
        let hint = "replications take the place of a DO loop, and `--vary` compares scenarios";
        return Some(note(message.to_owned()).hint(hint));
    }
    let message = "the model has several STARTs; the results are those after the last";
    (program.commands.iter().filter(reports).count() > 1)
        .then(|| note(message.to_owned()).hint("`--vary` compares scenarios"))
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
    let written = match output.earlier_file() {
        // An experiment in which every run has failed has nothing to put in their place.
        Some(path) if results.runs.iter().all(|run| run.failure.is_some()) => {
            render::remark(
                "results-kept",
                crate::text::text!("`{path}` keeps its earlier results", path = path.display()),
            );
            Ok(())
        }
        _ => output.finish(),
    };
    let cautions = experiment::cautions(&summary).into_iter().map(|(_, caution)| caution);
    render::print(sources, &cautions.collect::<Vec<_>>());
    let status = account(results, sources);
    written.map(|()| status)
}

/// Says what became of the runs.
fn account(results: &Results, sources: &Sources) -> Status {
    let (plan, mut said) = (&results.plan, Vec::new());
    for (run, failure) in results.failures().take(MOST_FAILURES) {
        let mut error = failure.diagnostic.clone().unwrap_or_else(|| Diagnostic::unnamed(""));
        error.message = experiment::describe_failure(plan, run, failure).into();
        let command = plan.command(run.scenario, run.replication);
        said.push(error.hint(format!("to repeat it: {command}")));
    }
    let failed = results.failures().count();
    if failed > MOST_FAILURES {
        let error = Diagnostic::unnamed(format!("{} failed in all", count(failed, "run")));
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
    Diagnostic::unnamed_as(Severity::Note, message)
}
