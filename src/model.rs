//! The library's public face: a model in memory, which touches no files.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;

use crate::compile::{Options, Translation};
use crate::diagnostic::Diagnostic;
use crate::engine::{Host, Progress, Snapshot, Stop};
use crate::limits::Limit;
use crate::report;
use crate::source::{FileError, Sources};

const NAME: &str = "model";

/// A GPSS model, and how to run it.
#[derive(Clone, Debug)]
pub struct Model {
    bytes: Vec<u8>,
    options: Options,
}

impl Model {
    /// Takes text in any encoding, or a file that GPSS World saved.
    pub fn new(source: impl AsRef<[u8]>) -> Self {
        Self { bytes: source.as_ref().to_vec(), options: Options::default() }
    }

    /// Replaces the count of the last START, or adds a START.
    #[must_use]
    pub fn start(mut self, count: u64) -> Self {
        self.options.start = Some(count);
        self
    }

    /// Ends the run when the clock would pass this time.
    #[must_use]
    pub fn until(mut self, time: f64) -> Self {
        self.options.until = Some(time.max(0.0)).filter(|time| time.is_finite());
        self
    }

    /// Moves one of the bounds that stop a runaway model.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.options.limits.set(limit, value);
        self
    }

    /// The errors, warnings and notes that can be told without running.
    pub fn check(&self) -> Vec<Message> {
        let translation = self.translate();
        translation
            .diagnostics(false)
            .into_iter()
            .map(|it| Message::new(it, &translation.sources))
            .collect()
    }

    /// The reports, which bear no date, and whatever else the model prints.
    ///
    /// # Errors
    ///
    /// The first error in the model, or the error stop that ended the run.
    pub fn run(&self) -> Result<String, Message> {
        let translation = self.translate();
        let most = self.options.limits.get(Limit::Memory);
        let host = Collector { places: translation.places, most, ..Collector::default() };
        let refusal = translation.diagnostics(true).into_iter().find(Diagnostic::is_error);
        let result = refusal.map_or_else(|| translation.run(&host), |it| Err(Stop::Fault(it)));
        match host.overflow.into_inner().map_or(result, |error| Err(Stop::Fault(error))) {
            Err(Stop::Fault(error)) => Err(Message::new(error, &translation.sources)),
            _ => Ok(host.output.into_inner()),
        }
    }

    fn translate(&self) -> Translation {
        let refuse = &mut |name: &str, _, _: &mut Sources| Err(no_files().explain(name));
        Translation::new(NAME, &self.bytes, &self.options, refuse)
    }
}

fn no_files() -> FileError {
    FileError::Failed("a model in memory has no files".to_owned())
}

/// An error, a warning or a note about a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    text: String,
    line: Option<usize>,
    is_error: bool,
}

impl Message {
    fn new(diagnostic: Diagnostic, sources: &Sources) -> Self {
        let line = diagnostic.span.map(|span| sources.line(span));
        Self { is_error: diagnostic.is_error(), text: diagnostic.message.clone().to_string(), line }
    }

    /// The line that it is about, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether it keeps the model from running.
    pub fn is_error(&self) -> bool {
        self.is_error
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.text),
            None => f.write_str(&self.text),
        }
    }
}

impl std::error::Error for Message {}

#[derive(Default)]
struct Collector {
    output: RefCell<String>,
    places: usize,
    reports: Cell<usize>,
    /// The limit on memory, which bounds the output too.
    most: u64,
    overflow: OnceCell<Diagnostic>,
}

impl Collector {
    fn add(&self, text: &str) {
        let (mut output, most) = (self.output.borrow_mut(), self.most);
        if (output.len() + text.len()) as u64 <= most {
            return output.push_str(text);
        }
        let error = Diagnostic::unnamed(format!("the output would take more than {most} bytes"));
        _ = self.overflow.set(error.exceeds(Limit::Memory));
    }
}

impl Host for Collector {
    fn report(&self, snapshot: Snapshot) {
        if let Err(error) = report::check_size(&snapshot, false, self.most) {
            _ = self.overflow.set(error);
            return;
        }
        self.reports.update(|count| count + 1);
        let title = format!("{NAME}.1.{}", self.reports.get());
        self.add(&report::text(
            &snapshot,
            &report::Style { title: &title, date: "", places: self.places },
        ));
    }

    fn show(&self, text: &str) {
        self.add(&format!("{text}\n"));
    }

    fn note(&self, _: Diagnostic) {}

    fn read(&self, _: &str) -> Result<Option<Vec<u8>>, FileError> {
        Err(no_files())
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), FileError> {
        Err(no_files())
    }

    fn keep_going(&self, _: Progress) -> bool {
        self.overflow.get().is_none()
    }
}
