//! Following a run move by move.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Diagnostic, Run};
use crate::compile::Translation;
use crate::diagnostic;
use crate::engine::{Happening, Moment, Simulation};
use crate::limits::Limit;
use crate::program::Program;
use crate::report::States;
use crate::report::trace::{CSV_HEADING, Entry};
use crate::text::wording::{excerpt, nearest, suggestion};
use crate::text::{Catalog, text};

/// What [`Run::trace`] is to follow. By default, every step.
#[derive(Clone, Debug)]
pub struct Trace {
    times: RangeInclusive<f64>,
    blocks: Vec<String>,
    transactions: Vec<u64>,
    gives_steps: bool,
    gives_ticks: bool,
    keeps_states: bool,
}

impl Default for Trace {
    fn default() -> Self {
        let (blocks, transactions) = Default::default();
        Self {
            times: 0.0..=f64::MAX,
            blocks,
            transactions,
            gives_steps: true,
            gives_ticks: false,
            keeps_states: false,
        }
    }
}

impl Trace {
    /// Only between these times.
    #[must_use]
    pub fn times(self, times: RangeInclusive<f64>) -> Self {
        Self { times, ..self }
    }

    /// Only at this block, by its label or number, and at any others that are given so.
    #[must_use]
    pub fn block(mut self, block: &str) -> Self {
        self.blocks.push(block.to_owned());
        self
    }

    /// Only this transaction, and any others that are given so.
    #[must_use]
    pub fn transaction(mut self, number: u64) -> Self {
        self.transactions.push(number);
        self
    }

    /// Whether to give [`Event::Step`](crate::Event::Step).
    #[must_use]
    pub fn steps(self, gives_steps: bool) -> Self {
        Self { gives_steps, ..self }
    }

    /// Whether to give [`Event::Tick`](crate::Event::Tick), by which a run can be paced.
    #[must_use]
    pub fn ticks(self, gives_ticks: bool) -> Self {
        Self { gives_ticks, ..self }
    }

    /// Whether to keep a table of the state after each instant, for [`Run::write_states`].
    #[must_use]
    pub fn states(self, keeps_states: bool) -> Self {
        Self { keeps_states, ..self }
    }
}

/// A move, a refusal or a change of the clock.
#[derive(Clone)]
pub struct Step {
    happening: Happening,
    translation: Arc<Translation>,
}

impl Step {
    /// The first line of a trace in CSV.
    pub const CSV_HEADING: &str = CSV_HEADING;

    /// When it happened.
    pub fn time(&self) -> f64 {
        self.happening.time
    }

    /// The one that moved or was refused, or all that are due at a new time.
    pub fn transactions(&self) -> &[u64] {
        &self.happening.transactions
    }

    /// The number of the block, unless it is a change of the clock.
    pub fn block(&self) -> Option<u32> {
        self.happening.block
    }

    /// As a line of text.
    pub fn to_text(&self, catalog: &Catalog) -> String {
        self.entry(catalog).text()
    }

    /// As a line of JSON.
    pub fn to_json(&self, catalog: &Catalog) -> String {
        self.entry(catalog).json()
    }

    /// As a line of CSV.
    pub fn to_csv(&self, catalog: &Catalog) -> String {
        self.entry(catalog).csv()
    }

    fn entry<'a>(&'a self, catalog: &'a Catalog) -> Entry<'a> {
        Entry::new(&self.happening, &self.translation.program, &self.translation.sources, catalog)
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.happening.fmt(f)
    }
}

impl Run {
    /// Gives the table that [`Trace::states`] has kept to `write`, line by line, as CSV or as text.
    /// Returns whether it has any rows.
    pub fn write_states(
        &self,
        is_csv: bool,
        catalog: &Catalog,
        write: &mut dyn FnMut(&str),
    ) -> bool {
        let Some(states) = self.tracer.as_ref().and_then(|it| it.states.as_ref()) else {
            return false;
        };
        if is_csv {
            states.csv(write)
        } else {
            states.text(catalog, write)
        }
        !states.is_empty()
    }

    /// The rows of that table since the last call, as text, for a run that is watched as it goes.
    /// The heading comes again whenever the columns change. The run forgets these rows.
    pub fn take_states(&mut self, catalog: &Catalog) -> String {
        let states = self.tracer.as_mut().and_then(|it| it.states.as_mut());
        states.map(|it| it.take_text(catalog)).unwrap_or_default()
    }

    /// Gives no more steps, as when their reader has gone. A table of states goes on.
    pub fn stop_steps(&mut self) {
        self.tracer.iter_mut().for_each(|tracer| tracer.trace.gives_steps = false);
    }
}

#[derive(Clone)]
pub(super) struct Tracer {
    trace: Trace,
    blocks: Vec<u32>,
    states: Option<States>,
}

impl Tracer {
    pub fn new(trace: Trace, translation: &Translation) -> Result<Self, Diagnostic> {
        let blocks = trace.blocks.iter().map(|word| find_block(&translation.program, word));
        let states =
            trace.keeps_states.then(|| States::new(translation.settings.limits.get(Limit::Cells)));
        Ok(Self { blocks: blocks.collect::<Result<_, _>>()?, states, trace })
    }

    pub fn gives_ticks(&self) -> bool {
        self.trace.gives_ticks
    }

    pub fn shortfall(&self) -> Option<diagnostic::Diagnostic> {
        self.states.as_ref()?.shortfall()
    }

    pub fn follow(
        &mut self,
        simulation: &Simulation,
        moment: Moment,
        translation: &Arc<Translation>,
    ) -> Vec<Step> {
        let Self { trace, blocks, states } = self;
        let states = states.as_mut().filter(|it| !it.is_full());
        if !trace.times.contains(&simulation.clock()) || !(trace.gives_steps || states.is_some()) {
            return Vec::new();
        }
        let mut happenings = simulation.happenings(moment);
        happenings.retain(|it| {
            (blocks.is_empty() || it.block.is_some_and(|block| blocks.contains(&block)))
                && (trace.transactions.is_empty()
                    || it.transactions.iter().any(|it| trace.transactions.contains(it)))
        });
        if let Some(states) = states {
            happenings.iter().for_each(|it| states.note(it, simulation));
            if matches!(moment, Moment::EndOfInstant) {
                states.end_instant(simulation);
            }
        }
        let wanted = happenings.into_iter().filter(|_| trace.gives_steps);
        wanted.map(|happening| Step { happening, translation: Arc::clone(translation) }).collect()
    }
}

fn find_block(program: &Program, word: &str) -> Result<u32, diagnostic::Diagnostic> {
    let (names, last) = (&program.names, program.blocks.len());
    let number = word.parse().ok().or_else(|| names[names.find(word)?].label);
    number.filter(|&number| (1..=last).contains(&(number as usize))).ok_or_else(|| {
        let labels = program.blocks.iter().filter_map(|block| Some(names.spelling(block.label?)));
        let message = text!("the model has no block `{word}`", word = excerpt(word));
        let error = diagnostic::Diagnostic::error("no-such-block", message);
        match nearest(word, labels) {
            Some(meant) => error.hint(suggestion(word, meant)),
            None => error.hint(text!("give a label, or a number from 1 to {last}", last)),
        }
    })
}
