//! The outside world of a run that was started from the command line.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;
use std::io::BufRead;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc;
use std::thread;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::deadline::Deadline;
use super::files::Files;
use super::input::Input;
use super::output::Output;
use super::progress::Meter;
use super::{Misuse, Status, files, render};
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::engine::{Host, Moment, Progress, Simulation, Snapshot};
use crate::limits::Limit;
use crate::os::folder::Folder;
use crate::report::{self, Export, Outcome, Style};
use crate::source::{FileError, Plain};

/// No more different warnings and notes than this are given during a run.
const MOST_NOTES: usize = 1000;
/// An export may hold one such share of the limit on memory, since writing it out takes copies.
const SHARES_OF_MEMORY: u64 = 8;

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

/// Why a run was ended from here.
#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    TimeLimit,
    /// Nobody reads the results any more, and the run leaves nothing else.
    Unread,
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
    deadline: Deadline,
    cut: OnceCell<Cut>,
    /// The limit that the results have passed, which also ends the run.
    overflow: OnceCell<Diagnostic>,
    may_write: bool,
    /// Whether a trace or a table of states has a file, or a reader of its own.
    pub is_followed: Cell<bool>,
    /// Whether the trace has found that standard output is closed.
    pub is_pipe_closed: Cell<bool>,
}

impl<'a> Terminal<'a> {
    pub fn new(
        translation: &'a Translation,
        input: &Input,
        folder: Folder,
        output: Output,
        deadline: Deadline,
    ) -> Self {
        let files = Files::new(translation, input, folder);
        files.expect(1);
        Self {
            translation,
            files,
            output: output.into(),
            export: None,
            meter: Meter::new().into(),
            title: input.title(),
            reports: Cell::default(),
            told: RefCell::default(),
            deadline,
            cut: OnceCell::new(),
            overflow: OnceCell::new(),
            may_write: files::may_write(translation),
            is_followed: Cell::default(),
            is_pipe_closed: Cell::default(),
        }
    }

    /// `messages` are those that were given before the run.
    pub fn exporting(mut self, export: Option<Box<dyn Export>>, messages: &[Diagnostic]) -> Self {
        self.export = export.map(RefCell::new);
        self.export.iter().for_each(|export| self.print(&export.borrow_mut().begin()));
        messages.iter().for_each(|message| self.export_message(message));
        self
    }

    pub fn prepare(&self, simulation: &mut Simulation) {
        if self.export.as_ref().is_some_and(|export| export.borrow().is_observer()) {
            simulation.observe();
        }
    }

    pub fn cut(&self) -> Option<Cut> {
        self.cut.get().copied()
    }

    pub fn overflow_error(&self) -> Option<&Diagnostic> {
        self.overflow.get()
    }

    /// Whether the run should go on.
    pub fn is_wanted(&self) -> bool {
        let output = self.output.borrow();
        let is_unread = output.has_failed() || (self.is_pipe_closed.get() && output.is_standard());
        if is_unread && !self.may_write && !self.is_followed.get() {
            _ = self.cut.set(Cut::Unread);
        } else if self.deadline.has_passed() {
            _ = self.cut.set(Cut::TimeLimit);
        }
        !is_interrupted() && self.cut().is_none() && !self.has_overflowed()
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

    /// Completes the results, however the run has ended. Those of a run that has failed with
    /// nothing to report do not replace a file.
    pub fn finish(self, outcome: &Outcome) -> Misuse<()> {
        match (&self.export, outcome) {
            (Some(export), _) => self.print(&export.borrow_mut().end(outcome)),
            (None, Outcome::Stopped(reason)) => self.print(&report::partial_mark(reason)),
            (None, Outcome::Interrupted) => self.print(&report::partial_mark("interrupted")),
            (None, _) => {}
        }
        self.meter.borrow_mut().clear();
        let (overflow, output) = (self.overflow.into_inner(), self.output.into_inner());
        let has_overflowed = overflow.is_some();
        // The last part of the results may be what has passed the limit.
        if let Some(error) = overflow.filter(|_| !matches!(outcome, Outcome::Failed(_))) {
            return Err(error);
        }
        let is_bare = matches!(outcome, Outcome::Failed(_)) && self.reports.get().0 == 0;
        match output.earlier_file() {
            Some(path) if is_bare || has_overflowed => {
                render::remark(format!("`{}` keeps its earlier results", path.display()));
                Ok(())
            }
            _ if has_overflowed && output.is_file() => Ok(()),
            _ => output.finish(),
        }
    }

    /// Shows a message that cannot be silenced.
    pub fn tell(&self, message: Diagnostic) {
        self.meter.borrow_mut().clear();
        self.flush();
        self.export_message(&message);
        render::print(&self.translation.sources, &[message]);
    }

    fn export_message(&self, message: &Diagnostic) {
        if let Some(export) = self.export.as_ref().filter(|_| !message.is_error()) {
            export.borrow_mut().message(message, &self.translation.sources);
        }
    }

    fn print(&self, text: &str) {
        self.meter.borrow_mut().clear();
        let (mut output, most) = (self.output.borrow_mut(), self.limit(Limit::Written));
        if output.is_file() && output.length() + text.len() as u64 > most {
            let message = format!("the file of results would hold more than {most} bytes");
            return self.overflow(Diagnostic::unnamed(message).exceeds(Limit::Written));
        }
        output.write(text);
    }

    fn limit(&self, limit: Limit) -> u64 {
        self.translation.settings.limits.get(limit)
    }

    fn overflow(&self, error: Diagnostic) {
        _ = self.overflow.set(error);
    }

    fn has_overflowed(&self) -> bool {
        self.overflow.get().is_some()
    }
}

impl Host for Terminal<'_> {
    fn report(&self, snapshot: Snapshot) {
        if self.has_overflowed() {
            return;
        }
        let most = self.limit(Limit::Memory);
        if let Err(error) = report::check_size(&snapshot, self.export.is_some(), most) {
            return self.overflow(error);
        }
        self.reports.update(|(count, _)| (count + 1, snapshot.end_time));
        if let Some(export) = &self.export {
            return self.print(&export.borrow_mut().report(self.reports.get().0, snapshot));
        }
        let title = format!("{}.1.{}", self.title, self.reports.get().0);
        let style = Style { title: &title, date: &date(), places: self.translation.places };
        self.print(&report::text(&snapshot, &style));
    }

    fn show(&self, text: &str) {
        let Some(export) = &self.export else { return self.print(&format!("{text}\n")) };
        if !self.has_overflowed() {
            self.print(&export.borrow_mut().show(text));
        }
        let most = self.limit(Limit::Memory) / SHARES_OF_MEMORY;
        if export.borrow().held() as u64 > most {
            let message = format!("the model has shown more than the {most} bytes that JSON holds");
            let error = Diagnostic::unnamed(message).hint("text and CSV have no such limit");
            self.overflow(error.exceeds(Limit::Memory));
        }
    }

    fn note(&self, note: Diagnostic) {
        let mut told = self.told.borrow_mut();
        if !self.translation.is_silenced(&note)
            && self.cut() != Some(Cut::Unread)
            && told.len() <= MOST_NOTES
            && told.insert((note.span, note.message.clone().to_string()))
        {
            let last = format!("the run has given {MOST_NOTES} messages, and no more are shown");
            self.tell(match told.len() > MOST_NOTES {
                true => Diagnostic::unnamed_as(Severity::Note, last),
                false => note,
            });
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
        let Some(remaining) = self.deadline.remaining() else { return typed_line() };
        // A read cannot be given a time limit, so another thread waits in it.
        let (sender, receiver) = mpsc::channel();
        if self.cut().is_some() {
            return None;
        }
        thread::Builder::new().spawn(move || sender.send(typed_line())).ok()?;
        receiver.recv_timeout(remaining).inspect_err(|_| _ = self.cut.set(Cut::TimeLimit)).ok()?
    }

    fn keep_going(&self, progress: Progress) -> bool {
        self.flush();
        self.meter.borrow_mut().update(progress);
        self.is_wanted()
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
