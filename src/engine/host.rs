//! The outside world, as a run sees it.

use super::{Simulation, Snapshot};
use crate::diagnostic::Diagnostic;
use crate::source::FileError;

pub trait Host {
    fn report(&self, snapshot: Snapshot);

    /// A line or table of results from SHOW, STEP, TRACE, ANOVA or PUTPIC.
    fn show(&self, text: &str);

    /// Something that the user should know about the results.
    fn note(&self, note: Diagnostic);

    /// The bytes of a file that the model names, or `None` if it does not exist.
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError>;

    /// Replaces a file whole, or not at all.
    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError>;

    /// A line that the user types for the model, or `None` if no more can come.
    fn ask(&self) -> Option<String> {
        None
    }

    /// Asked every millisecond or so. `false` interrupts the run.
    fn keep_going(&self, progress: Progress) -> bool;

    /// A chance to look at the simulation. `false` interrupts the run, which can be resumed.
    fn observe(&self, _simulation: &mut Simulation, _moment: Moment) -> bool {
        true
    }
}

/// A point between two actions. Only the alarm is seen unless the simulation is observed, and
/// only the alarm costs a run nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The clock has moved, and the transactions that are due are on the current events chain.
    Tick,
    /// A transaction has tried a block, and entered it or not.
    Attempt { has_entered: bool },
    /// Nothing more happens at this instant, or in this run.
    Lull,
    /// The clock stands at the time of the alarm, after all events up to it. The alarm is off.
    Alarm,
}

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub clock: f64,
    /// The share of the run that is over, from 0 to 1, if that can be told.
    pub done: Option<f64>,
}
