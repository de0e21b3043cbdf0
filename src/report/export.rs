//! What the forms of a run's results have in common.

use super::Measured;
use crate::diagnostic::Diagnostic;
use crate::engine::{Moment, Simulation, Snapshot};
use crate::present::curves::Curves;
use crate::present::sheet::Sheet;
use crate::source::Sources;

/// Follows a run, and gives the text to write at each point, which may be none.
pub trait Export {
    fn begin(&mut self) -> String {
        String::new()
    }

    /// Whether [`Self::observe`] is to be shown every moment, until it asks for fewer.
    fn is_observer(&self) -> bool {
        false
    }

    fn observe(&mut self, _simulation: &mut Simulation, _moment: Moment) {}

    /// Reports are numbered from 1.
    fn report(&mut self, number: usize, snapshot: Snapshot) -> String;

    /// Those of the last report, or of the end of a run that has made none.
    fn measures(&mut self, all: &[Measured]) -> String;

    /// Whether it has the curves of integrated variables without being asked.
    fn has_charts(&self) -> bool {
        false
    }

    /// Before the end.
    fn curves(&mut self, _curves: &Curves) {}

    /// What SHOW or its kin printed, without the end of the line.
    fn show(&mut self, text: &str) -> String;

    /// A warning or a note.
    fn message(&mut self, _message: &Diagnostic, _sources: &Sources) {}

    /// The error that ends the run.
    fn error(&mut self, _error: &Diagnostic, _sources: &Sources) {}

    /// The bytes that it keeps until the end, if they have no bound of their own.
    fn held(&self) -> usize {
        0
    }

    fn end(&mut self, _outcome: &Outcome) -> String {
        String::new()
    }

    /// After the end, what goes into a workbook in place of text.
    fn sheets(&mut self) -> Vec<Sheet<'static>> {
        Vec::new()
    }
}

pub enum Outcome {
    Done,
    Interrupted,
    /// An error stop, with its message.
    Failed(String),
    /// Ended from outside for this reason, with a report of the run so far.
    Stopped(String),
}

/// The last line of a text whose run was cut short.
pub fn partial_mark(reason: &str) -> String {
    format!("PARTIAL RESULTS: {reason}\n")
}
