//! The terminal, as a session sees it.

use std::cell::{Cell, RefCell};

use crate::cli::interruption::is_interrupted;
use crate::cli::output::Output;
use crate::cli::progress::Meter;
use crate::cli::terminal::date;
use crate::cli::{Misuse, render};
use crate::{Catalog, Console, Diagnostics};

pub struct Terminal {
    output: RefCell<Output>,
    meter: RefCell<Meter>,
    is_transcript: bool,
    has_failed: Cell<bool>,
}

impl Terminal {
    pub fn new(is_transcript: bool) -> Self {
        Self {
            output: Output::standard().into(),
            meter: Meter::new().into(),
            is_transcript,
            has_failed: Cell::default(),
        }
    }

    pub fn echo(&self, line: &str) {
        if self.is_transcript {
            self.print(&format!("{line}\n"));
        }
    }

    pub fn flush(&self) {
        self.meter.borrow_mut().clear();
        self.output.borrow_mut().flush();
    }

    /// The progress bar counts from here.
    pub fn begin_request(&self) {
        self.flush();
        self.meter.replace(Meter::new());
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    pub fn has_lost_its_reader(&self) -> bool {
        self.output.borrow().has_failed()
    }

    pub fn finish(&self) -> Misuse<()> {
        self.output.replace(Output::standard()).finish()
    }
}

impl Console for Terminal {
    fn print(&self, text: &str) {
        self.meter.borrow_mut().clear();
        self.output.borrow_mut().write(text);
    }

    fn tell(&self, diagnostics: &Diagnostics) {
        self.has_failed.set(self.has_failed.get() || diagnostics.has_errors());
        if self.is_transcript && diagnostics.iter().all(|it| it.name() != "detected-dialect") {
            self.print(&diagnostics.render(render::catalog(), false));
        } else {
            self.flush();
            render::show(diagnostics);
        }
    }

    fn keep_going(&self, clock: f64, done: Option<f64>) -> bool {
        self.output.borrow_mut().flush();
        self.meter.borrow_mut().update(clock, done);
        !is_interrupted() && !self.has_lost_its_reader()
    }

    fn date(&self) -> String {
        date()
    }

    fn catalog(&self) -> Catalog {
        render::catalog().clone()
    }
}
