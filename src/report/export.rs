//! What the forms of a run's results have in common.

use crate::engine::{Moment, Simulation, Snapshot};

/// Follows a run, and gives the text to write at each point, which may be none.
pub trait Export {
    fn begin(&mut self) -> String {
        String::new()
    }

    /// Whether [`Self::observe`] is to be shown every moment.
    fn is_observer(&self) -> bool {
        false
    }

    fn observe(&mut self, _simulation: &Simulation, _moment: Moment) {}

    /// Reports are numbered from 1.
    fn report(&mut self, number: usize, snapshot: Snapshot) -> String;

    /// What SHOW or its kin printed, without the end of the line.
    fn show(&mut self, text: &str) -> String;

    fn end(&mut self, _outcome: &Outcome) -> String {
        String::new()
    }
}

pub enum Outcome {
    Done,
    Interrupted,
    /// An error stop, with its message.
    Failed(String),
}
