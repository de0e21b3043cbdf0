//! The outside world, as a run sees it.

use super::Snapshot;
use crate::diagnostic::Diagnostic;
use crate::source::FileError;

pub trait Host {
    fn report(&mut self, snapshot: Snapshot);

    /// A line or table of results from SHOW, STEP, TRACE or ANOVA.
    fn show(&mut self, text: &str);

    /// Something that the user should know about the results.
    fn note(&mut self, note: Diagnostic);

    /// The bytes of a file that the model names, or `None` if it does not exist.
    fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>, FileError>;

    /// Replaces a file whole, or not at all.
    fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), FileError>;

    /// Asked every millisecond or so. `false` interrupts the run.
    fn keep_going(&mut self, progress: Progress) -> bool;
}

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub clock: f64,
    /// The share of the run that is over, from 0 to 1, if that can be told.
    pub done: Option<f64>,
}
