//! What a run has given, by the names of its variables.

use super::model::Run;
use crate::api::{Diagnostic, Diagnostics};
use crate::csmp::{self, Record, Slot, Stop};
use crate::diagnostic::{self, Severity};
use crate::text::{Catalog, text};

/// How a run has ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ending {
    /// At FINTIM, or at the goal of a FINISH statement.
    Finished,
    /// The caller stopped it.
    Cancelled,
    /// An equation had no value, the solution blew up, or a limit was reached.
    Failed(Diagnostic),
}

/// The figures of a run, as far as it got. Names may be given in either case.
pub struct Results<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) record: Record,
    ending: Ending,
    warnings: Diagnostics,
}

impl<'a> Results<'a> {
    pub(super) fn new(run: &'a Run<'a>, record: Record, result: Result<(), Stop>) -> Self {
        let sources = &run.model.sources;
        let noted = |mut it: diagnostic::Diagnostic| {
            it.notes.extend(run.note());
            it
        };
        let ending = match result {
            Ok(()) => Ending::Finished,
            Err(Stop::Interrupted) => Ending::Cancelled,
            Err(Stop::Fault(fault)) => Ending::Failed(Diagnostic::new(noted(fault), sources)),
        };
        let warnings =
            Diagnostics::new(Vec::from_iter(record.chatter.map(chatter).map(noted)), sources);
        Self { run, record, ending, warnings }
    }

    /// Unless it is [`Ending::Finished`], the figures are partial.
    pub fn ending(&self) -> &Ending {
        &self.ending
    }

    /// Reasons to doubt the figures.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The time that was reached.
    pub fn time(&self) -> f64 {
        self.record.time
    }

    /// `TIME`, and then whatever any run of the program prints or plots.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        let program = &self.run.model.program;
        program.columns.iter().map(|&slot| program.name(slot))
    }

    /// A variable's value at each time of output.
    pub fn column(&self, name: &str) -> Option<Vec<f64>> {
        let at = self.run.model.program.columns.get_index_of(&self.slot(name)?)?;
        Some(self.record.rows().map(|(_, row)| row[at]).collect())
    }

    /// The least and the greatest value of a variable of RANGE.
    pub fn range(&self, name: &str) -> Option<(f64, f64)> {
        let (slot, mut ranges) =
            (self.slot(name)?, self.run.run.job.ranges.iter().zip(&self.record.ranges));
        ranges.find(|it| *it.0 == slot).map(|(_, range)| (range.least.0, range.greatest.0))
    }

    /// A variable of the TERMINAL section, if the run got so far.
    pub fn terminal_value(&self, name: &str) -> Option<f64> {
        let (slot, mut values) =
            (self.slot(name)?, self.run.model.program.results.iter().zip(&self.record.results));
        values.find(|it| *it.0 == slot).map(|it| *it.1)
    }

    /// Tables and printer plots, to follow those of the run before. With no rows, it is empty.
    pub fn text(&self, catalog: &Catalog) -> String {
        match self.record.is_empty() {
            true => String::new(),
            false => {
                csmp::text::write(&self.run.model.program, &self.run.run, &self.record, catalog)
            }
        }
    }

    /// Its rows of the one table of all runs. Those of the first run come with the heading.
    pub fn csv(&self) -> String {
        match self.record.is_empty() {
            true => String::new(),
            false => csmp::csv::write(&self.run.model.program, &self.run.run, &self.record),
        }
    }

    fn slot(&self, name: &str) -> Option<Slot> {
        Some(self.run.model.program.names.find(&name.to_uppercase())?.0)
    }
}

fn chatter(time: f64) -> diagnostic::Diagnostic {
    let message = text!("from time {time}, switches change too often to be followed exactly", time);
    diagnostic::Diagnostic::new(Severity::Warning, "chattering-switch", message)
        .note(text!(
            "a relay does so when each change undoes itself; the error is in proportion to DELT"
        ))
        .hint(text!("shorten DELT, or give the switch a slope, as in `LIMIT(-1.0,1.0,1000.0*X)`"))
}
