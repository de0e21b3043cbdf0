//! Where a session's words go.

use std::cell::Cell;
use std::rc::Rc;

use super::Loaded;
use crate::api::Diagnostics;
use crate::debug::{Action, Event, Goal, Outcome};
use crate::diagnostic::Diagnostic;
use crate::explain::Output;
use crate::report::trace::Entry;
use crate::report::{self, Style};
use crate::source::Sources;
use crate::text::{Catalog, Text};

/// The steps between two calls of [`Console::keep_going`].
pub const BUDGET: u64 = 1 << 14;

/// The outside world of a [`Session`](super::Session).
pub trait Console {
    /// Results, in whole lines. They may hold control characters from the model.
    fn print(&self, text: &str);

    /// The text of a standard report, which is printed like any result unless this is replaced.
    fn report(&self, text: &str) {
        self.print(text);
    }

    /// Errors, warnings and notes.
    fn tell(&self, diagnostics: &Diagnostics);

    /// Is asked often during a run, with the clock and any share of the START that is over. `false`
    /// pauses the run.
    fn keep_going(&self, _clock: f64, _done: Option<f64>) -> bool {
        true
    }

    /// The date that a report bears.
    fn date(&self) -> String {
        String::new()
    }

    /// The language of what is printed.
    fn catalog(&self) -> Catalog {
        Catalog::default()
    }
}

pub struct Printer {
    pub console: Rc<dyn Console>,
    pub catalog: Catalog,
    reports: Cell<usize>,
}

impl Printer {
    pub fn new(console: Rc<dyn Console>) -> Self {
        Self { catalog: console.catalog(), console, reports: Cell::default() }
    }

    pub fn words(&self, text: &Text) -> String {
        text.translated(&self.catalog)
    }

    pub fn print(&self, text: &str) {
        self.console.print(text);
    }

    pub fn say(&self, line: &Text) {
        self.print(&(self.words(line) + "\n"));
    }

    pub fn tell(&self, sources: &Sources, diagnostics: Vec<Diagnostic>) {
        if !diagnostics.is_empty() {
            self.console.tell(&Diagnostics::new(diagnostics, sources));
        }
    }

    /// Carries an action out, and prints what it puts out unless it is silent.
    pub fn follow(
        &self,
        model: &mut Loaded,
        action: Action,
        goal: Goal,
        is_silent: bool,
    ) -> Outcome {
        model.debugger.begin(action, goal);
        loop {
            let outcome = model.debugger.advance(BUDGET);
            while is_silent && model.debugger.take_event().is_some() {}
            self.print_events(model);
            let progress = model.debugger.simulation().progress();
            match outcome {
                Some(outcome) => return outcome,
                None if self.console.keep_going(progress.clock, progress.done) => {}
                None => model.debugger.interrupt(),
            }
        }
    }

    pub fn print_events(&self, model: &mut Loaded) {
        while let Some(event) = model.debugger.take_event() {
            self.print_event(event, model);
        }
    }

    pub fn print_event(&self, event: Event, Loaded { translation, sources, .. }: &Loaded) {
        match event {
            Event::Move(happening) => {
                self.print(
                    &Entry::new(&happening, &translation.program, sources, &self.catalog).text(),
                );
            }
            Event::Output(Output::Shown(text)) => self.say(&text),
            Event::Output(Output::Note(note)) if translation.is_silenced(&note) => {}
            Event::Output(Output::Note(note)) => self.tell(sources, vec![note]),
            Event::Output(Output::Report(snapshot)) => {
                self.reports.update(|count| count + 1);
                let title = format!("{}.1.{}", translation.title(), self.reports.get());
                let style =
                    Style { title: &title, date: &self.console.date(), places: translation.places };
                self.console.report(&report::text(&snapshot, &style));
            }
        }
    }
}
