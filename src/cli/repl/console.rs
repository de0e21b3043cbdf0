//! The session's outside world. It prints, counts moves, and decides when a run pauses.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

use super::charts::Plot;
use crate::cli::files::Files;
use crate::cli::output::Output;
use crate::cli::progress::Meter;
use crate::cli::terminal::{date, is_interrupted, typed_line};
use crate::cli::{Misuse, render};
use crate::diagnostic::Diagnostic;
use crate::engine::{Host, Moment, Progress, Simulation, Snapshot};
use crate::lint::Silence;
use crate::program::Expr;
use crate::report::trace::Entry;
use crate::report::{self, Style};
use crate::source::{FileError, Sources};

/// What belongs to one translation of the model.
#[derive(Clone, Default)]
pub struct Setting {
    /// The model's texts, then each line that has been typed since.
    pub sources: Sources,
    pub silence: Silence,
    pub files: Option<Files>,
    /// Those that the model names outright, whether or not they exist.
    pub data_files: Vec<PathBuf>,
    pub title: String,
    pub places: usize,
    /// The result of each use of a file, so that a replay need not touch the disk.
    pub file_uses: Vec<Result<Option<Vec<u8>>, FileError>>,
}

/// What ends the action in progress, beside the simulation itself.
#[derive(Default)]
pub struct Brakes {
    pub moments: Option<u64>,
    /// Counted from the start of the simulation.
    pub entries: Option<u64>,
    pub events: Option<u64>,
    pub time: Option<f64>,
    /// Each with whether it held when last looked at.
    pub conditions: Vec<(Expr, bool)>,
    pub shows_moves: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Of the action in progress.
    pub moments: u64,
    pub entries: u64,
    pub file_uses: usize,
    has_moved: bool,
    pub is_time_up: bool,
    /// The index of the condition that has turned true.
    pub condition: Option<usize>,
}

pub struct Console {
    output: RefCell<Output>,
    meter: RefCell<Meter>,
    is_transcript: bool,
    has_failed: Cell<bool>,
    reports: Cell<usize>,
    /// During a replay nothing is printed or written.
    pub is_replaying: Cell<bool>,
    pub setting: RefCell<Setting>,
    pub brakes: RefCell<Brakes>,
    pub tally: Cell<Tally>,
    pub plot: RefCell<Option<Plot>>,
}

impl Console {
    pub fn new(is_transcript: bool) -> Self {
        Self {
            output: Output::standard().into(),
            meter: Meter::new().into(),
            is_transcript,
            has_failed: Cell::default(),
            reports: Cell::default(),
            is_replaying: Cell::default(),
            setting: RefCell::default(),
            brakes: RefCell::default(),
            tally: Cell::default(),
            plot: RefCell::default(),
        }
    }

    pub fn print(&self, text: &str) {
        if !self.is_replaying.get() {
            self.meter.borrow_mut().clear();
            self.output.borrow_mut().write(text);
        }
    }

    pub fn say(&self, line: &str) {
        self.print(&format!("{line}\n"));
    }

    pub fn echo(&self, line: &str) {
        if self.is_transcript {
            self.say(line);
        }
    }

    /// Diagnostics whose places are in the present sources.
    pub fn tell(&self, diagnostics: &[Diagnostic]) {
        self.tell_about(&self.setting.borrow().sources, diagnostics);
    }

    pub fn tell_about(&self, sources: &Sources, diagnostics: &[Diagnostic]) {
        self.has_failed.set(self.has_failed.get() || diagnostics.iter().any(Diagnostic::is_error));
        if self.is_transcript {
            self.print(&render::draw(sources, diagnostics, false));
        } else {
            self.flush();
            render::print(sources, diagnostics);
        }
    }

    pub fn flush(&self) {
        self.meter.borrow_mut().clear();
        self.output.borrow_mut().flush();
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    /// Whether nobody reads the output any more.
    pub fn is_deaf(&self) -> bool {
        self.output.borrow().has_failed()
    }

    pub fn finish(&self) -> Misuse<()> {
        self.output.replace(Output::standard()).finish()
    }

    pub fn begin_action(&self, brakes: Brakes, simulation: &mut Simulation) {
        let Tally { entries, file_uses, .. } = self.tally.get();
        self.tally.set(Tally { entries, file_uses, ..Tally::default() });
        self.brakes.replace(brakes);
        self.meter.replace(Meter::new());
        self.set_alarm(simulation);
    }

    fn set_alarm(&self, simulation: &mut Simulation) {
        let sample =
            self.plot.borrow().as_ref().and_then(|plot| plot.next_edge(simulation.clock()));
        simulation.set_alarm(self.brakes.borrow().time.into_iter().chain(sample).reduce(f64::min));
    }

    fn use_file(
        &self,
        real: impl FnOnce(&Files) -> Result<Option<Vec<u8>>, FileError>,
    ) -> Result<Option<Vec<u8>>, FileError> {
        let (mut setting, mut tally) = (self.setting.borrow_mut(), self.tally.get());
        if !self.is_replaying.get() || tally.file_uses >= setting.file_uses.len() {
            let result = setting.files.as_ref().map_or(Err(FileError::Outside), real);
            setting.file_uses.truncate(tally.file_uses);
            setting.file_uses.push(result);
        }
        tally.file_uses += 1;
        self.tally.set(tally);
        setting.file_uses[tally.file_uses - 1].clone()
    }

    fn show_moves(&self, simulation: &Simulation, moment: Moment) {
        for happening in simulation.happenings(moment) {
            self.print(
                &Entry::new(&happening, simulation.program(), &self.setting.borrow().sources)
                    .text(),
            );
        }
    }
}

pub fn holds(simulation: &mut Simulation, condition: &Expr) -> bool {
    simulation.peek(condition).is_ok_and(|value| value.number().is_some_and(|it| it.value != 0.0))
}

impl Host for Console {
    fn report(&self, snapshot: Snapshot) {
        if !self.is_replaying.get() {
            self.reports.update(|count| count + 1);
            let setting = self.setting.borrow();
            let title = format!("{}.1.{}", setting.title, self.reports.get());
            self.print(&report::text(
                &snapshot,
                &Style { title: &title, date: &date(), places: setting.places },
            ));
        }
    }

    fn show(&self, text: &str) {
        self.say(text);
    }

    fn note(&self, note: Diagnostic) {
        let setting = self.setting.borrow();
        if !self.is_replaying.get() && !setting.silence.covers(&setting.sources, &note) {
            self.tell(&[note]);
        }
    }

    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.use_file(|files| files.read(name))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.use_file(|files| files.write(name, bytes).map(|()| None)).map(drop)
    }

    /// The answer is remembered as a file's bytes are, so that going back does not ask again.
    fn ask(&self) -> Option<String> {
        self.output.borrow_mut().flush();
        let answer = self.use_file(|_| Ok(typed_line().map(String::into_bytes)));
        String::from_utf8(answer.ok()??).ok()
    }

    fn keep_going(&self, progress: Progress) -> bool {
        self.output.borrow_mut().flush();
        self.meter.borrow_mut().update(progress);
        !is_interrupted() && !self.is_deaf()
    }

    fn observe(&self, simulation: &mut Simulation, moment: Moment) -> bool {
        if let (Some(plot), Moment::Lull | Moment::Alarm) = (&mut *self.plot.borrow_mut(), moment) {
            plot.sample(simulation);
        }
        let mut tally = self.tally.get();
        if moment == Moment::Alarm {
            tally.is_time_up =
                self.brakes.borrow().time.is_some_and(|time| time <= simulation.clock());
            self.tally.set(tally);
            self.set_alarm(simulation);
            return !tally.is_time_up;
        }
        let mut brakes = self.brakes.borrow_mut();
        if brakes.shows_moves {
            self.show_moves(simulation, moment);
        }
        tally.moments += 1;
        tally.entries += u64::from(moment == Moment::Attempt { has_entered: true });
        if std::mem::replace(&mut tally.has_moved, moment != Moment::Lull) && moment == Moment::Lull
        {
            brakes.events = brakes.events.map(|events| events.saturating_sub(1));
        }
        for (index, (condition, held)) in brakes.conditions.iter_mut().enumerate() {
            let has_held = std::mem::replace(held, holds(simulation, condition));
            // An experiment cannot be resumed.
            if *held && !has_held && !simulation.is_conducting() {
                tally.condition = Some(index);
            }
        }
        self.tally.set(tally);
        !(is_interrupted()
            || tally.condition.is_some()
            || brakes.events == Some(0)
            || brakes.moments.is_some_and(|most| tally.moments >= most)
            || brakes.entries.is_some_and(|most| tally.entries >= most))
    }
}
