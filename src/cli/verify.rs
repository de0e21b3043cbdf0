//! `gpss verify`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueHint;

use super::arguments::{Reading, Value, assignment, count, positive, time};
use super::deadline::{Deadline, TimeLimit};
use super::experiment::workers;
use super::input::{self, Input};
use super::interruption::is_interrupted;
use super::output::Format;
use super::render::{self, catalog};
use super::{Misuse, Status};
use crate::api::verification::{Document, Findings, Outcome, Submission, Verdict, Verifier};
use crate::diagnostic::{Diagnostic, Severity};
use crate::os::Contents;
use crate::os::guard::{self, Role};
use crate::text::text;
use crate::{Disk, Options};

/// The time of each model in a folder.
const SECONDS: f64 = 30.0;

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 the reports match; 1 one does not, or a model is at fault; 2 the call or a file is."
)]
pub struct Arguments {
    /// A model, or a folder of models and their reports
    #[arg(value_name = "MODEL|FOLDER", value_hint = ValueHint::AnyPath)]
    model: PathBuf,
    /// The model's report: .gpr, a listing, text, or a .docx, .odt, .rtf, .md or .html file with it
    #[arg(value_name = "REPORT", value_hint = ValueHint::FilePath)]
    reports: Vec<PathBuf>,
    /// Give this figure for each model, as in `Wait='QT$Line'`
    #[arg(short, long = "measure", value_name = "[NAME=]EXPRESSION", allow_hyphen_values = true)]
    measures: Vec<String>,
    /// Use this count in the model's last START [default: the model's, else worked out from the report]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    start: Option<u64>,
    /// End the run, and report, when the clock would pass this time
    #[arg(long, value_name = "TIME", value_parser = time, allow_negative_numbers = true)]
    until: Option<f64>,
    /// Override an EQU, a storage's capacity, an initial savevalue or an ampervariable
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, Value)>,
    /// Carry out a statement after the model's own, as if typed into GPSS World
    #[arg(short, long = "command", value_name = "STATEMENT")]
    commands: Vec<String>,
    /// The seconds of real time that each model may take [default: 30 in a folder, else no limit]
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// How many models to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = count)]
    threads: Option<u64>,
    /// Write the results to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the results [default: by the file's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    let (options, is_folder) = (arguments.options(), arguments.model.is_dir());
    let format = Format::choose(arguments.format, arguments.output.as_deref());
    let mut output = format.open(arguments.output.as_deref())?;
    let limit = TimeLimit::of(arguments.time_limit.or(is_folder.then_some(SECONDS)));
    let verifier = Verifier::new(&options).timer(move || {
        let deadline = limit.start();
        move || deadline.has_passed()
    });
    let verifier =
        arguments.measures.iter().try_fold(verifier, |it, measure| it.measure(measure))?;
    let (findings, status) = match is_folder {
        true => folder(arguments, &options, verifier)?,
        false => model(arguments, &options, &verifier)?,
    };
    render::show(&findings.notes());
    match format {
        Format::Text => output.write(&findings.text(catalog())),
        Format::Json => output.write(&findings.json(catalog())),
        Format::Csv => output.write(&findings.csv(catalog())),
        Format::Html => output.write(&findings.html(catalog())),
        Format::Xlsx => output.write_verbatim(findings.xlsx(catalog())?),
    }
    output.finish().map(|()| status)
}

fn model(
    arguments: &Arguments,
    options: &Options,
    verifier: &Verifier,
) -> Misuse<(Findings, Status)> {
    let model = Input::read_gpss(&arguments.model, options)?;
    let own = || Document::read(&model.name, &model.bytes, options);
    let read = |path: PathBuf| {
        let input = Input::read_as(Role::Data, &path, options)?;
        Document::read(&input.name, &input.bytes, options).map_err(|error| {
            let hint = own().is_ok().then(|| text!("give the model first, and then its report"));
            Diagnostic::from(error).hints(hint)
        })
    };
    let paths = arguments.reports.iter().flat_map(|path| input::expand(path));
    let mut documents = paths.map(read).collect::<Misuse<Vec<_>>>()?;
    if documents.is_empty() {
        documents.push(own().map_err(|_| {
            let message =
                text!("no report was given, and none is pasted into `{name}`", name = model.name);
            Diagnostic::error("no-report", message)
                .hint(text!("write `gpss verify MODEL REPORT`, or `gpss verify FOLDER`"))
        })?);
    }
    let disk = Arc::new(Disk::open(model.path.as_deref(), &arguments.reading.allow, options)?);
    let submission = Submission::new(&model.name, model.bytes).with_files(disk.clone());
    let findings = verifier.model(&submission, &documents);
    input::protect(&disk, std::iter::empty())?;
    let status = findings.models().map(|it| {
        // A run that has stopped with an error may still have printed the report.
        let told = input::tell(&it.diagnostics());
        if it.verdict() == Verdict::Matches { Status::Done } else { told.max(Status::Faulty) }
    });
    let status = status.max().unwrap_or(Status::Done);
    Ok((findings, status))
}

fn folder(
    arguments: &Arguments,
    options: &Options,
    verifier: Verifier,
) -> Misuse<(Findings, Status)> {
    let root = &arguments.model;
    if let Some(extra) = arguments.reports.first() {
        let message = text!(
            "`{extra}` cannot follow a folder, whose reports are found in it",
            extra = extra.display()
        );
        return Err(Diagnostic::error("folder-with-report", message)
            .hint(text!("write `gpss verify MODEL REPORT`, or `gpss verify FOLDER`")));
    }
    let contents = Contents::of(root);
    if let Some(error) = contents
        .failures
        .first()
        .filter(|_| contents.models.is_empty())
        .cloned()
        .or(contents.lack(root))
    {
        return Err(error);
    }
    let name = |path: &Path| path.strip_prefix(root).unwrap_or(path).display().to_string();
    let closed = contents.closed_note(name);
    let (mut models, mut documents, mut failures) = (Vec::new(), Vec::new(), contents.failures);
    let all = contents.models.iter().map(|it| (it, Role::Model));
    for (path, role) in all.chain(contents.texts.iter().map(|it| (it, Role::Data))) {
        let input = match Input::look_at(path, options) {
            Ok(input) if role == Role::Model && input.is_csmp(options) => continue,
            Ok(input) => input,
            Err(error) => {
                failures.push(error);
                continue;
            }
        };
        let document = Document::read(&name(path), &input.bytes, options);
        // Earlier results may lie in the folder, and are there to be replaced.
        if role == Role::Model || document.is_ok() {
            guard::reads(path, role)?;
        }
        match document {
            Ok(document) => documents.push(document),
            Err(error) if role == Role::Model || error.name() == "no-report" => {}
            Err(error) => failures.push(error.into()),
        }
        if role == Role::Model {
            let disk = Disk::open(Some(path), &arguments.reading.allow, options)?;
            models.push(Submission::new(&name(path), input.bytes).with_files(Arc::new(disk)));
        }
    }

    let (threads, progress) = workers(arguments.threads, Deadline::default())?;
    let mut findings = verifier.executor(threads).monitor(progress).folder(&models, &documents);
    guard::verdict()?;
    for mut note in failures.into_iter().chain(closed) {
        note.severity = note.severity.max(Severity::Warning);
        findings.note(note.into());
    }
    let is_sound = findings.models().all(|it| match it.verdict() {
        Verdict::NoReport => matches!(it.outcome(), Outcome::Ran | Outcome::NoStart),
        verdict => verdict == Verdict::Matches,
    });
    if is_interrupted() {
        let message = text!("interrupted; the models that had not ended are marked as unfinished");
        findings.note(Diagnostic::new(Severity::Note, "interrupted", message).into());
        return Ok((findings, Status::Interrupted));
    }
    Ok((findings, if is_sound { Status::Done } else { Status::Faulty }))
}

impl Arguments {
    fn options(&self) -> Options {
        let options = self.start.into_iter().fold(self.reading.options(), Options::start);
        let options = self.until.into_iter().fold(options, Options::until);
        let options = self.commands.iter().fold(options, |options, it| options.command(it));
        self.set.iter().fold(options, |options, (name, value)| value.set(name, options))
    }
}
