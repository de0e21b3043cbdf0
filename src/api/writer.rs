//! A run's results as one document.

use super::run::Next;
use super::{Compiled, Diagnostic, Event, Run};
use crate::diagnostic::{self, Severity};
use crate::engine::{Moment, Observer, Simulation, Snapshot};
use crate::limits::Limit;
use crate::present::workbook::workbook;
use crate::report::html::Html;
use crate::report::{self, Csv, Export, Json, Measured, Outcome, Sheets, Style};
use crate::text::{Catalog, Text, text};

/// An export may hold one such share of the limit on memory, since writing it out takes copies.
const SHARES_OF_MEMORY: u64 = 8;

/// The forms in which results are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a run, the standard report or the listing.
    Text,
    /// One document, with `format` and `version`.
    Json,
    /// A row for each figure.
    Csv,
    /// One page that needs no other file.
    Html,
}

/// How a run has ended, for its document to say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ending {
    /// All its commands were carried out.
    Done,
    /// Its user interrupted it.
    Interrupted,
    /// It was interrupted for this reason, which is an error.
    Stopped(Text),
    /// By an error stop, with its message.
    Failed(Text),
}

impl Ending {
    /// The line that ends a text whose results are partial. It is empty if they are not.
    pub fn mark(&self, catalog: &Catalog) -> String {
        match self {
            Self::Stopped(reason) => report::partial_mark(&reason.translated(catalog)),
            Self::Interrupted => report::partial_mark(&text!("interrupted").translated(catalog)),
            Self::Done | Self::Failed(_) => String::new(),
        }
    }
}

/// Writes the reports and the shown text of a run as they come, in one of the [`Format`]s.
pub struct Writer {
    model: Compiled,
    catalog: Catalog,
    /// What takes the place of the text report.
    export: Option<Box<dyn Export>>,
    date: Box<dyn Fn() -> String>,
    unwritten: String,
    reports: usize,
    has_overflowed: bool,
    has_begun: bool,
    has_ended: bool,
}

impl Writer {
    /// `date` gives the date that a report bears.
    pub fn new(
        model: &Compiled,
        format: Format,
        catalog: &Catalog,
        date: impl Fn() -> String + 'static,
    ) -> Self {
        let it = &*model.translation;
        let export: Option<Box<dyn Export>> = match format {
            Format::Text => None,
            Format::Html => Some(Box::new(Html::new(&model.translation, date(), catalog))),
            Format::Json => Some(Box::new(Json::new(&it.title(), it.program.dialect, catalog))),
            Format::Csv => Some(Box::new(Csv::default())),
        };
        Self::of(model, export, catalog, Box::new(date))
    }

    /// Makes no text, and keeps the results for [`Self::xlsx`].
    pub fn for_workbook(model: &Compiled, catalog: &Catalog) -> Self {
        Self::of(model, Some(Box::new(Sheets::new(catalog))), catalog, Box::new(String::new))
    }

    fn of(
        model: &Compiled,
        mut export: Option<Box<dyn Export>>,
        catalog: &Catalog,
        date: Box<dyn Fn() -> String>,
    ) -> Self {
        let unwritten = export.as_mut().map(|export| export.begin()).unwrap_or_default();
        let mut writer = Self {
            model: model.clone(),
            catalog: catalog.clone(),
            export,
            date,
            unwritten,
            reports: 0,
            has_overflowed: false,
            has_begun: false,
            has_ended: false,
        };
        model.warnings().iter().for_each(|it| writer.note(it));
        writer
    }

    /// As [`Run::advance`], but reports and shown text go into the document and come as
    /// [`Event::Yielded`]. Notes go into it too, where its format has a place for them.
    pub fn advance(&mut self, run: &mut Run, budget: u64) -> Event {
        if let (false, Some(export)) = (std::mem::replace(&mut self.has_begun, true), &self.export)
        {
            if export.is_observer() {
                run.observe();
            }
            if export.has_charts() {
                run.plot_integrated();
            }
        }
        let written = match run.next(budget, &mut Exporter(&mut self.export)) {
            Next::Report(number, snapshot) => {
                self.report(number, *snapshot).map(|()| self.measures(run, true))
            }
            // A run with no report has its measures at its end, and their warnings come first.
            Next::Event(Event::Finished) if self.reports == 0 && !self.has_ended => {
                self.has_ended = true;
                self.measures(run, false);
                self.curves(run);
                Ok(())
            }
            Next::Event(Event::Shown(text)) => self.show(&text),
            Next::Event(event) => {
                if let Event::Note(note) | Event::Failed(note) = &event {
                    self.note(note);
                }
                if matches!(event, Event::Finished | Event::Failed(_) | Event::Interrupted)
                    && !std::mem::replace(&mut self.has_ended, true)
                {
                    self.curves(run);
                }
                return event;
            }
        };
        self.has_overflowed |= written.is_err();
        written.map_or_else(|error| run.abort(error), |()| Event::Yielded)
    }

    /// Adds a warning or a note of the caller's.
    pub fn note(&mut self, note: &Diagnostic) {
        match (&mut self.export, note.severity()) {
            (Some(export), Severity::Error) => export.error(&note.inner, &note.sources),
            (Some(export), _) => export.message(&note.inner, &note.sources),
            (None, _) => {}
        }
    }

    /// How many reports it has had.
    pub fn reports(&self) -> usize {
        self.reports
    }

    /// Whether a report or the shown text was too large for it, which has ended the run.
    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// The part of the document that has been made since the last call.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.unwritten)
    }

    /// The rest of the document.
    pub fn finish(&mut self, ending: &Ending) -> String {
        let outcome = match ending {
            Ending::Done => Outcome::Done,
            Ending::Interrupted => Outcome::Interrupted,
            Ending::Stopped(reason) => Outcome::Stopped(reason.translated(&self.catalog)),
            Ending::Failed(message) => Outcome::Failed(message.translated(&self.catalog)),
        };
        let rest = match &mut self.export {
            Some(export) => export.end(&outcome),
            None => ending.mark(&self.catalog),
        };
        self.take() + &rest
    }

    /// After [`Self::finish`], the workbook of a writer that was made [for one](Self::for_workbook).
    ///
    /// # Errors
    ///
    /// The results are too many for a workbook.
    pub fn xlsx(&mut self) -> Result<Vec<u8>, Diagnostic> {
        Ok(workbook(self.export.iter_mut().flat_map(|export| export.sheets()))?)
    }

    fn memory(&self) -> u64 {
        self.model.translation.settings.limits.get(Limit::Memory)
    }

    fn report(&mut self, number: usize, snapshot: Snapshot) -> Result<(), diagnostic::Diagnostic> {
        report::check_size(&snapshot, self.export.is_some(), self.memory())?;
        self.reports += 1;
        let (title, places) = (
            format!("{}.1.{number}", self.model.translation.title()),
            self.model.translation.places,
        );
        let text = match &mut self.export {
            Some(export) => export.report(number, snapshot),
            None => report::text(&snapshot, &Style { title: &title, date: &(self.date)(), places }),
        };
        self.add(text);
        Ok(())
    }

    fn measures(&mut self, run: &mut Run, follows_report: bool) {
        let (all, gap) = (run.measured(), if follows_report { "\n" } else { "" });
        let text = match &mut self.export {
            _ if all.is_empty() => return,
            Some(export) => export.measures(&all),
            None => format!("{gap}{}", Measured::text(&all, &self.catalog)),
        };
        self.add(text);
    }

    fn curves(&mut self, run: &Run) {
        match (run.curves(), &mut self.export) {
            (Some(curves), Some(export)) => export.curves(curves),
            (Some(curves), None) => self.add(curves.text(&self.catalog)),
            (None, _) => {}
        }
    }

    fn show(&mut self, text: &Text) -> Result<(), diagnostic::Diagnostic> {
        let (line, most) = (text.translated(&self.catalog), self.memory() / SHARES_OF_MEMORY);
        let text = match &mut self.export {
            Some(export) => export.show(&line),
            None => line + "\n",
        };
        self.add(text);
        if self.export.as_ref().is_some_and(|export| export.held() as u64 > most) {
            let message = text!(
                "the model has shown more than the {most} bytes that this format holds",
                most
            );
            let error = diagnostic::Diagnostic::error("too-much-shown", message);
            return Err(error
                .hint(text!("text and CSV have no such limit"))
                .exceeds(Limit::Memory));
        }
        Ok(())
    }

    /// A large report is not copied.
    fn add(&mut self, text: String) {
        if self.unwritten.is_empty() { self.unwritten = text } else { self.unwritten += &text }
    }
}

struct Exporter<'a>(&'a mut Option<Box<dyn Export>>);

impl Observer for Exporter<'_> {
    fn observe(&mut self, simulation: &mut Simulation, moment: Moment) -> bool {
        self.0.iter_mut().for_each(|export| export.observe(simulation, moment));
        true
    }
}
