//! One model: whether it translates and runs, and whether its reports are its own.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::comparison::{Comparison, Reference};
use super::count::{self, Goal};
use super::printed::{self, Printed, Section};
use super::trial::{Cut, Sight, Trial, forgets};
use super::{Survey, Verdict, likeness};
use crate::compile::{Content, Options, Translation};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Cancellation, Snapshot};
use crate::experiment::Measures;
use crate::language::{Dialect, Report, Warning};
use crate::limits::{Limit, stack};
use crate::program::{Command, Flow};
use crate::source::{self, FileError, Files, NoFiles, Sources};
use crate::text::{Text, setting, text};

/// No more warnings and notes than this are kept from a run.
const MOST_NOTES: usize = 100;

/// A file with one or more reports in it.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) name: String,
    pub(super) reports: Vec<Printed>,
}

impl Document {
    pub(crate) fn try_read(
        name: &str,
        bytes: &[u8],
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let most = options.limits.get(Limit::File);
        if bytes.len() as u64 > most {
            return Err(FileError::TooLarge.explain(name));
        }
        let text = source::prose(bytes, options.encoding, most)
            .map_err(|error| error.note(text!("the file is `{name}`", name)))?;
        let reports = printed::read(&text);
        if reports.is_empty() {
            let message = text!("`{name}` holds no report of GPSS World or GPSS/H", name);
            return Err(Diagnostic::error("no-report", message).hint(text!(
                "a report must be pasted as text, with the English headings of its sections; a picture of one cannot be read"
            )));
        }
        Ok(Self { name: name.to_owned(), reports })
    }
}

/// A model as it was handed in.
#[derive(Clone)]
pub struct Submission {
    pub(super) name: String,
    bytes: Vec<u8>,
    files: Arc<dyn Files>,
}

impl Submission {
    /// Takes text in any encoding, or a file that GPSS World saved. `name` is its path, by which
    /// a folder's reports are paired with it.
    pub fn new(name: &str, source: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), bytes: source.into(), files: Arc::new(NoFiles) }
    }

    /// The files that it may include and read. What it writes never reaches them.
    #[must_use]
    pub fn with_files(self, files: Arc<dyn Files>) -> Self {
        Self { files, ..self }
    }

    pub(super) fn translate(&self, options: &Options) -> Translation {
        Translation::new(&self.name, Content::Bytes(&self.bytes), options, &*self.files)
    }
}

impl std::fmt::Debug for Submission {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Submission").field("name", &self.name).finish_non_exhaustive()
    }
}

/// How far a model has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It has errors.
    NotTranslated,
    /// It has no START, and no report shows what count to use.
    NoStart,
    /// It has run to its end.
    Ran,
    /// An error has stopped it, or nothing can count its START down.
    Failed,
    /// Its time was up, or the work was cancelled.
    Stopped,
}

impl Outcome {
    /// As JSON has it, such as `no-start`. Names stay the same from release to release.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotTranslated => "not-translated",
            Self::NoStart => "no-start",
            Self::Ran => "ran",
            Self::Failed => "failed",
            Self::Stopped => "stopped",
        }
    }

    /// The answer to whether it runs, for a table.
    pub fn title(self) -> Text {
        match self {
            Self::NotTranslated => text!("no"),
            Self::NoStart => text!("no START"),
            Self::Ran => text!("yes"),
            Self::Failed => text!("error stop"),
            Self::Stopped => text!("unfinished"),
        }
    }
}

/// Gives a test of whether the time is up, counted from the call.
pub type Timer = Arc<dyn Fn() -> Cancellation + Send + Sync>;

/// What is asked of every model.
#[derive(Clone)]
pub struct Task {
    pub options: Options,
    pub measures: Vec<(String, String)>,
    pub timer: Timer,
}

/// What was found of one model.
#[derive(Clone, Debug)]
pub struct Examination {
    pub name: String,
    pub outcome: Outcome,
    pub sources: Sources,
    /// Errors first.
    pub diagnostics: Vec<Diagnostic>,
    pub is_misuse: bool,
    pub clock: Option<f64>,
    pub measures: Vec<Option<f64>>,
    pub comparisons: Vec<Comparison>,
    /// Equal for models that differ only in their names, comments and layout.
    pub likeness: Option<[u8; 32]>,
    /// The models that are equal to it in that way.
    pub twins: Vec<String>,
}

/// A report, with the name of its file.
pub type Claim<'a> = (&'a str, &'a Printed);

impl Task {
    pub fn new(options: &Options) -> Self {
        let timer: Timer = Arc::new(|| Arc::new(|| false));
        Self { options: options.clone(), measures: Vec::new(), timer }
    }

    /// Takes `EXPRESSION` or `NAME=EXPRESSION`.
    pub fn add_measure(&mut self, text: &str) -> Result<(), Diagnostic> {
        let expressions = self.measures.iter().cloned().collect();
        let mut measures = Measures { expressions, ..Measures::default() };
        measures.add(text, &Default::default())?;
        for title in measures.titles {
            let expression = measures.expressions.remove(&title).unwrap_or_else(|| title.clone());
            if self.measures.iter().any(|it| it.0 == title) {
                let message = text!("two measures have the name `{title}`", title);
                return Err(Diagnostic::error("repeated-measure", message)
                    .hint(text!("rename one of them")));
            }
            self.measures.push((title, expression));
        }
        Ok(())
    }

    pub fn survey(
        &self,
        rows: Vec<Examination>,
        mut notes: Vec<Diagnostic>,
        is_folder: bool,
    ) -> Survey {
        let has_run = rows.iter().any(|row| row.clock.is_some());
        for (at, (_, expression)) in self.measures.iter().enumerate() {
            if has_run && rows.iter().all(|row| row.measures[at].is_none()) {
                let message = text!("`{expression}` has no value in any model", expression);
                notes.push(Diagnostic::new(Severity::Warning, "unknown-measure", message).hint(
                    text!(
                        "a shell takes `$` for its own, unless it is in single quotes: 'QT$Hall'"
                    ),
                ));
            }
        }
        Survey {
            rows,
            measures: self.measures.iter().map(|it| it.0.clone()).collect(),
            notes,
            is_folder,
        }
    }

    pub fn examine(&self, submission: &Submission, documents: &[Document]) -> Examination {
        let claims =
            documents.iter().flat_map(|it| it.reports.iter().map(|report| (&*it.name, report)));
        stack::fresh(|| {
            self.examine_claims(submission, &claims.collect::<Vec<_>>(), &(self.timer)())
        })
    }

    pub(super) fn examine_claims(
        &self,
        submission: &Submission,
        claims: &[Claim],
        is_cancelled: &Cancellation,
    ) -> Examination {
        let translation = &self.translate(submission, claims);
        let mut diagnostics = translation.diagnostics(true);
        diagnostics.retain(|it| it.name != Warning::NoStart.entry().name);
        let is_translated = !translation.program.broken && !translation.is_misuse;
        let is_endless = diagnostics.iter().any(|it| it.name == Warning::EndlessStart.entry().name);
        let can_run = is_translated && !diagnostics.iter().any(Diagnostic::is_error);
        let compare = |&(file, report): &Claim| {
            let blocks =
                is_translated.then(|| Comparison::of_blocks(file, report, &translation.program));
            blocks.flatten().unwrap_or_else(|| Comparison::none(file, report))
        };
        let examination = Examination {
            name: submission.name.clone(),
            outcome: match (can_run, is_translated && is_endless) {
                (true, _) => Outcome::NoStart,
                (false, true) => Outcome::Failed,
                (false, false) => Outcome::NotTranslated,
            },
            sources: translation.sources.clone(),
            diagnostics,
            is_misuse: translation.is_misuse,
            clock: None,
            measures: vec![None; self.measures.len()],
            comparisons: claims.iter().map(compare).collect(),
            likeness: likeness::fingerprint(translation),
            twins: Vec::new(),
        };
        let trial = Trial { translation, files: &submission.files, is_cancelled };
        let mut examiner = Examiner { task: self, trial, claims, it: examination };
        match (can_run, translation.program.has_run()) {
            (false, _) => {}
            (true, true) => examiner.run_as_written(),
            (true, false) => examiner.run_for_each_report(),
        }
        examiner.it.diagnostics.sort_by_key(|it| (it.severity, it.span));
        examiner.it
    }

    /// A text may be in either dialect, and then the report shows which.
    fn translate(&self, submission: &Submission, claims: &[Claim]) -> Translation {
        let translation = submission.translate(&self.options);
        let layout = translation.program.dialect.policies().report;
        if self.options.dialect.is_some()
            || claims.is_empty()
            || claims.iter().any(|it| it.1.layout == layout)
        {
            return translation;
        }
        let dialect = Some(if layout == Report::Listing { Dialect::World } else { Dialect::H });
        let other = submission.translate(&Options { dialect, ..self.options.clone() });
        if other.program.broken { translation } else { other }
    }
}

impl Examination {
    pub fn verdict(&self) -> Verdict {
        Verdict::of_all(&self.comparisons.iter().map(|it| it.verdict).collect::<Vec<_>>())
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.diagnostics.iter().filter(|it| it.severity == severity).count()
    }
}

struct Examiner<'a> {
    task: &'a Task,
    trial: Trial<'a>,
    claims: &'a [Claim<'a>],
    it: Examination,
}

/// What a run has shown.
struct Attempt {
    outcome: Outcome,
    diagnostics: Vec<Diagnostic>,
    clock: f64,
    measures: Vec<Option<f64>>,
    /// For each report that was asked about.
    comparisons: Vec<Comparison>,
}

impl Examiner<'_> {
    /// The reports that a run may yet explain.
    fn open(&self) -> Vec<usize> {
        let is_open = |&at: &usize| {
            matches!(self.it.comparisons[at].verdict, Verdict::NotCompared | Verdict::Differs)
        };
        (0..self.claims.len()).filter(is_open).collect()
    }

    fn run_as_written(&mut self) {
        let (open, program) = (self.open(), &self.trial.translation.program);
        let mut attempt = self.attempt(program.commands.clone(), &open, None);
        for (&at, comparison) in open.iter().zip(attempt.comparisons.drain(..)) {
            self.it.comparisons[at] = comparison;
        }
        let has_ended = attempt.outcome == Outcome::Ran;
        self.adopt(attempt);
        // The count is what authors most often change after making a report.
        for at in self.open().into_iter().filter(|_| has_ended) {
            let (file, report) = self.claims[at];
            let count = count::terminated(program, report);
            let Some(count) = count.filter(|&it| self.attempt_with(&[it], at).matches()) else {
                continue;
            };
            let message = text!(
                "the report at line {line} of `{file}` comes from this model with another START: it matches with {start}",
                line = report.line(),
                file,
                start = setting("start", &count.to_string())
            );
            self.it.diagnostics.push(Diagnostic::new(Severity::Note, "other-start", message));
        }
    }

    /// The first report that matches, or else the first, gives the model its outcome and measures.
    fn run_for_each_report(&mut self) {
        let mut chosen: Option<Attempt> = None;
        for at in self.open() {
            let attempt = self.infer(at);
            self.it.comparisons[at].clone_from(&attempt.comparisons[0]);
            if chosen.as_ref().is_none_or(|it| !it.matches() && attempt.matches()) {
                chosen = Some(attempt);
            }
        }
        chosen.or_else(|| self.run_to_its_end()).into_iter().for_each(|it| self.adopt(it));
    }

    /// With the count that the model was evidently written for, if it has one.
    fn run_to_its_end(&self) -> Option<Attempt> {
        let program = &self.trial.translation.program;
        let count = program.counting(&Flow::of(program)).count()?;
        let mut attempt = self.attempt(count::commands(program, &[count]), &[], None);
        let message = text!("the model has no START, and was run with START {count}", count);
        attempt.diagnostics.push(Diagnostic::new(Severity::Note, "inferred-start", message));
        Some(attempt)
    }

    fn infer(&self, at: usize) -> Attempt {
        let report = self.claims[at].1;
        let count = count::terminated(&self.trial.translation.program, report);
        let count = count.filter(|_| count::warm_up(report).is_none());
        let first = count.map(|count| self.attempt_with(&[count], at));
        let first = match first {
            Some(first) if first.comparisons[0].agrees() || first.outcome == Outcome::Stopped => {
                return first;
            }
            first => first,
        };
        // If the search is cancelled, so is this attempt, which then says so.
        let second = self.attempt_with(&count::search(&self.trial, report).unwrap_or(vec![1]), at);
        let distance = |it: &Attempt| {
            let comparison = &it.comparisons[0];
            (comparison.verdict == Verdict::NotCompared, comparison.differences.len())
        };
        first.filter(|first| distance(first) <= distance(&second)).unwrap_or(second)
    }

    fn attempt_with(&self, counts: &[u64], at: usize) -> Attempt {
        let commands = count::commands(&self.trial.translation.program, counts);
        // A wrong count may never be used up. Earlier runs of the model are not to be cut short.
        let is_alone = commands.iter().filter(|it| it.kind.runs()).count() == 1;
        let mut attempt =
            self.attempt(commands, &[at], is_alone.then(|| Goal::new(self.claims[at].1)));
        attempt.comparisons[0].starts = counts.to_vec();
        attempt
    }

    /// With a goal, a run that has gone past it is given up, and compared as it stands.
    fn attempt(&self, commands: Vec<Command>, asked: &[usize], mut goal: Option<Goal>) -> Attempt {
        let claims: Vec<Claim> = asked.iter().map(|&at| self.claims[at]).collect();
        let mut judge = Judge::new(&claims, commands.iter().any(forgets));
        let mut run = self.trial.begin(commands, !claims.is_empty());
        let (mut diagnostics, mut seen, mut has_reported) = (Vec::new(), HashSet::new(), false);
        let ending = self.trial.follow(&mut run, &mut |sight| {
            match sight {
                Sight::Report(snapshot) => {
                    has_reported = true;
                    judge.see(snapshot);
                }
                Sight::Note(note) => {
                    let is_shown = diagnostics.len() < MOST_NOTES
                        && !self.trial.translation.is_silenced(&note);
                    diagnostics
                        .extend((is_shown && seen.insert((note.name, note.span))).then_some(note));
                }
                Sight::Run(run) => return goal.as_mut().is_none_or(|it| it.position(run).is_le()),
            }
            true
        });
        // After `START 1,NP` the author may have typed REPORT.
        if matches!(ending, Err(Cut::Abandoned))
            || (ending.is_ok() && !has_reported && !claims.is_empty())
        {
            judge.see(&run.simulation.snapshot());
        }
        let outcome = match ending {
            Ok(()) => Outcome::Ran,
            Err(Cut::Abandoned) => Outcome::NoStart,
            Err(Cut::Cancelled) => Outcome::Stopped,
            Err(Cut::Failed(error)) => {
                diagnostics.push(error);
                Outcome::Failed
            }
        };
        let mut comparisons = judge.comparisons;
        // The report that was not reached may be the one that matches.
        for (it, &(file, report)) in comparisons.iter_mut().zip(&claims) {
            if outcome == Outcome::Stopped && !it.agrees() {
                *it = Comparison::none(file, report);
            }
        }
        let measure = |it: &(String, String)| {
            self.trial.evaluate(&mut run, &it.1).filter(|_| outcome == Outcome::Ran)
        };
        let measures = self.task.measures.iter().map(measure).collect();
        Attempt { outcome, diagnostics, clock: run.simulation.clock(), measures, comparisons }
    }

    fn adopt(&mut self, attempt: Attempt) {
        let Attempt { outcome, diagnostics, clock, measures, .. } = attempt;
        (self.it.outcome, self.it.measures) = (outcome, measures);
        self.it.clock = Some(clock).filter(|_| outcome == Outcome::Ran);
        self.it.diagnostics.extend(diagnostics);
    }
}

impl Attempt {
    fn matches(&self) -> bool {
        self.comparisons.iter().all(|it| it.verdict == Verdict::Matches)
    }
}

/// Keeps for each report the nearest of those that a run gives.
struct Judge<'a> {
    reports: Vec<(&'a str, Printed)>,
    comparisons: Vec<Comparison>,
}

impl<'a> Judge<'a> {
    /// A listing's total of block executions spans all its runs, so it cannot be told from a report
    /// that a RESET or CLEAR has come before.
    fn new(claims: &[Claim<'a>], forgets: bool) -> Self {
        let kept = |&(file, report): &Claim<'a>| {
            let mut report = report.clone();
            report.rows.retain(|row| !forgets || row.key.section != Section::Executions);
            (file, report)
        };
        let comparisons = claims.iter().map(|it| Comparison::none(it.0, it.1)).collect();
        Self { reports: claims.iter().map(kept).collect(), comparisons }
    }

    fn see(&mut self, snapshot: &Snapshot) {
        let mut references = HashMap::new();
        let all = self.comparisons.iter_mut().zip(&self.reports);
        for (nearest, (file, report)) in all.filter(|it| !it.0.agrees()) {
            let places = report.places();
            let reference =
                references.entry(places).or_insert_with(|| Reference::new(snapshot, places));
            nearest.improve(Comparison::new(file, report, reference));
        }
    }
}
