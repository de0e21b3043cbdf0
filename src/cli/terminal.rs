//! The outside world of a run that was started from the command line.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::io::BufRead;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::input::Input;
use super::output::Output;
use super::progress::Meter;
use super::{Misuse, Status, render};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Host, Moment, Progress, Simulation, Snapshot};
use crate::folder::{self, Folder};
use crate::limits::Limit;
use crate::report::{self, Export, Outcome, Style};
use crate::source::{FileError, Plain};
use crate::translation::Translation;

/// Presses of Ctrl-C that have not been dealt with.
static INTERRUPTIONS: AtomicU32 = AtomicU32::new(0);

/// Makes Ctrl-C interrupt the run. If that goes unheeded, a third press ends the program.
pub fn catch_interruptions() {
    // Without the handler Ctrl-C still ends the program, only with no report.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTIONS.fetch_add(1, Ordering::Relaxed) >= 2 {
            std::process::exit(Status::Interrupted as i32);
        }
    });
}

pub fn is_interrupted() -> bool {
    INTERRUPTIONS.load(Ordering::Relaxed) > 0
}

pub fn forget_interruptions() {
    INTERRUPTIONS.store(0, Ordering::Relaxed);
}

/// The files that a model may use.
#[derive(Clone)]
pub struct Files {
    folder: Folder,
    model: Option<PathBuf>,
    limit: u64,
}

impl Files {
    pub fn new(translation: &Translation, input: &Input, folder: Folder) -> Self {
        let model = input.path.as_deref().and_then(|path| path.canonicalize().ok());
        Self { folder, model, limit: translation.settings.limits.get(Limit::File) }
    }

    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        folder::read(&self.folder.locate(name, None)?, self.limit)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let path = self.folder.locate(name, None)?;
        if self.model.is_some() && path.canonicalize().ok() == self.model {
            return Err(FileError::Failed("it is the model itself".to_owned()));
        }
        Ok(folder::replace(&path, bytes)?)
    }
}

pub struct Terminal<'a> {
    translation: &'a Translation,
    files: Files,
    output: RefCell<Output>,
    /// What takes the place of the text report.
    export: Option<RefCell<Box<dyn Export>>>,
    meter: RefCell<Meter>,
    title: String,
    /// How many reports there have been, and the time of the last.
    reports: Cell<(usize, f64)>,
    /// The notes given so far, so that one that comes up at every turn is given once.
    told: RefCell<HashSet<(Option<Span>, String)>>,
}

impl<'a> Terminal<'a> {
    pub fn new(
        translation: &'a Translation,
        input: &Input,
        folder: Folder,
        output: Output,
    ) -> Self {
        Self {
            translation,
            files: Files::new(translation, input, folder),
            output: output.into(),
            export: None,
            meter: Meter::new().into(),
            title: input.title(),
            reports: Cell::default(),
            told: RefCell::default(),
        }
    }

    pub fn exporting(mut self, export: Option<Box<dyn Export>>) -> Self {
        self.export = export.map(RefCell::new);
        self.export.iter().for_each(|export| self.print(&export.borrow_mut().begin()));
        self
    }

    pub fn prepare(&self, simulation: &mut Simulation) {
        if self.export.as_ref().is_some_and(|export| export.borrow().is_observer()) {
            simulation.observe();
        }
    }

    /// Completes an export, however the run has ended.
    pub fn conclude(&self, outcome: &Outcome) {
        self.export.iter().for_each(|export| self.print(&export.borrow_mut().end(outcome)));
    }

    pub fn last_report_time(&self) -> f64 {
        self.reports.get().1
    }

    /// For a run that prints as it goes.
    pub fn hide_progress(&self) {
        self.meter.borrow_mut().disable();
    }

    pub fn flush(&self) {
        self.output.borrow_mut().flush();
    }

    pub fn finish(self) -> Misuse<()> {
        self.meter.borrow_mut().clear();
        self.output.into_inner().finish()
    }

    fn print(&self, text: &str) {
        self.meter.borrow_mut().clear();
        self.output.borrow_mut().write(text);
    }
}

impl Host for Terminal<'_> {
    fn report(&self, snapshot: Snapshot) {
        self.reports.update(|(count, _)| (count + 1, snapshot.end_time));
        if let Some(export) = &self.export {
            return self.print(&export.borrow_mut().report(self.reports.get().0, snapshot));
        }
        let title = format!("{}.1.{}", self.title, self.reports.get().0);
        let style = Style { title: &title, date: &date(), places: self.translation.places };
        self.print(&report::text(&snapshot, &style));
    }

    fn show(&self, text: &str) {
        match &self.export {
            Some(export) => self.print(&export.borrow_mut().show(text)),
            None => self.print(&format!("{text}\n")),
        }
    }

    fn note(&self, note: Diagnostic) {
        if !self.translation.is_silenced(&note)
            && self.told.borrow_mut().insert((note.span, note.message.clone()))
        {
            self.meter.borrow_mut().clear();
            self.flush();
            if !self.output.borrow().has_failed() {
                render::print(&self.translation.sources, &[note]);
            }
        }
    }

    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.files.read(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.files.write(name, bytes)
    }

    fn ask(&self) -> Option<String> {
        self.meter.borrow_mut().clear();
        self.flush();
        typed_line()
    }

    fn keep_going(&self, progress: Progress) -> bool {
        self.flush();
        self.meter.borrow_mut().update(progress);
        !is_interrupted() && !self.output.borrow().has_failed()
    }

    fn observe(&self, simulation: &mut Simulation, moment: Moment) -> bool {
        self.export.iter().for_each(|export| export.borrow_mut().observe(simulation, moment));
        true
    }
}

/// A line of standard input, in whatever encoding.
pub fn typed_line() -> Option<String> {
    let mut bytes = Vec::new();
    let length = std::io::stdin().lock().read_until(b'\n', &mut bytes).ok()?;
    (length > 0).then(|| Plain::read(&bytes, None).0.trim_end_matches(['\r', '\n']).to_owned())
}

/// Now, in local time; or `SOURCE_DATE_EPOCH`, in UTC.
pub fn date() -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH")
        .ok()
        .and_then(|it| Timestamp::from_second(it.trim().parse().ok()?).ok());
    let moment =
        fixed.map_or_else(jiff::ZonedDateTime::now, |fixed| fixed.to_zoned_datetime(TimeZone::UTC));
    moment.strftime("%A, %B %d, %Y %H:%M:%S").to_string()
}
