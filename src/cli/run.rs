//! `gpss run`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::arguments::Run;
use super::input::Input;
use super::output::Output;
use super::progress::Meter;
use super::{Misuse, Status, render};
use crate::diagnostic::wording::number;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::engine::{Host, Progress, Snapshot, Stop};
use crate::folder::{self, Folder};
use crate::limits::Limit;
use crate::report::{self, Style};
use crate::source::FileError;
use crate::translation::Translation;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn run(arguments: &Run) -> Misuse<Status> {
    let options = arguments.options();
    let input = Input::read(&arguments.model, &options)?;
    let output = match arguments.output.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => Output::file(path, input.path.as_deref())?,
        None => Output::standard(),
    };
    let (translation, folder) = input.translate(&options, &arguments.reading.allow)?;
    let diagnostics = translation.diagnostics(true);
    render::print(&translation.sources, &diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(if translation.is_misuse { Status::Misused } else { Status::Faulty });
    }

    // Without the handler Ctrl-C still ends the program, only with no report.
    let _ = ctrlc::set_handler(|| {
        if IS_INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Interrupted as i32);
        }
    });
    let mut terminal = Terminal {
        translation: &translation,
        folder,
        model: input.path.as_deref().and_then(|path| path.canonicalize().ok()),
        output,
        meter: Meter::new(),
        title: input.title(),
        reports: 0,
        clock: 0.0,
        told: HashSet::new(),
    };
    let status = match translation.run(&mut terminal) {
        Err(Stop::Fault(fault)) => {
            terminal.note(fault);
            Status::Faulty
        }
        Err(Stop::Interrupted) if !terminal.output.has_failed() => {
            let message = format!(
                "interrupted at time {}; the report covers the run so far",
                number(terminal.clock)
            );
            terminal.note(Diagnostic::new(Severity::Note, message));
            Status::Interrupted
        }
        _ => Status::Done,
    };
    terminal.meter.clear();
    terminal.output.finish().map(|()| status)
}

struct Terminal<'a> {
    translation: &'a Translation,
    folder: Folder,
    model: Option<PathBuf>,
    output: Output,
    meter: Meter,
    title: String,
    reports: usize,
    /// The time of the last report.
    clock: f64,
    /// The notes given so far, so that one that comes up at every turn is given once.
    told: HashSet<(Option<Span>, String)>,
}

impl Host for Terminal<'_> {
    fn report(&mut self, snapshot: Snapshot) {
        (self.reports, self.clock) = (self.reports + 1, snapshot.end_time);
        let title = format!("{}.1.{}", self.title, self.reports);
        let style = Style { title: &title, date: &date(), places: self.translation.places };
        self.meter.clear();
        self.output.write(&report::text(&snapshot, &style));
    }

    fn show(&mut self, text: &str) {
        self.meter.clear();
        self.output.write(text);
        self.output.write("\n");
    }

    fn note(&mut self, note: Diagnostic) {
        if !self.translation.is_silenced(&note)
            && self.told.insert((note.span, note.message.clone()))
        {
            self.meter.clear();
            self.output.flush();
            if !self.output.has_failed() {
                render::print(&self.translation.sources, &[note]);
            }
        }
    }

    fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        folder::read(
            &self.folder.locate(name, None)?,
            self.translation.settings.limits.get(Limit::File),
        )
    }

    fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let path = self.folder.locate(name, None)?;
        if self.model.is_some() && path.canonicalize().ok() == self.model {
            return Err(FileError::Failed("it is the model itself".to_owned()));
        }
        Ok(folder::replace(&path, bytes)?)
    }

    fn keep_going(&mut self, progress: Progress) -> bool {
        self.output.flush();
        self.meter.update(progress);
        !IS_INTERRUPTED.load(Ordering::Relaxed) && !self.output.has_failed()
    }
}

/// Now, in local time; or `SOURCE_DATE_EPOCH`, in UTC.
fn date() -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH")
        .ok()
        .and_then(|it| Timestamp::from_second(it.trim().parse().ok()?).ok());
    let moment =
        fixed.map_or_else(jiff::ZonedDateTime::now, |fixed| fixed.to_zoned_datetime(TimeZone::UTC));
    moment.strftime("%A, %B %d, %Y %H:%M:%S").to_string()
}
