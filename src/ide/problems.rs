//! Diagnostics, with their places in the texts as they were given.

use super::analysis::Analysis;
use super::file::Place;
use crate::diagnostic::{Diagnostic, Severity};
use crate::text::Text;

/// An error, a warning or a note.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// What kind it is. Names stay the same from release to release.
    pub name: &'static str,
    /// How grave it is.
    pub severity: Severity,
    /// For one about the whole model, the start of that.
    pub place: Place,
    /// What is wrong.
    pub message: Text,
    /// A few words about the place.
    pub caption: Option<Text>,
    /// The other places that bear on it, each with a few words.
    pub related: Vec<(Place, Text)>,
    /// The circumstances.
    pub notes: Vec<Text>,
    /// What to do.
    pub hints: Vec<Text>,
}

impl Analysis {
    /// What `gpss check` finds in all the files, errors first.
    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        self.checked().diagnostics.iter().map(|it| self.problem(it))
    }

    pub(super) fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        Problem {
            name: diagnostic.name,
            severity: diagnostic.severity,
            place: self.place(diagnostic.span.unwrap_or_default()),
            message: diagnostic.message.clone(),
            caption: diagnostic.caption.clone(),
            related: diagnostic.related.iter().map(|it| (self.place(it.0), it.1.clone())).collect(),
            notes: diagnostic.notes.clone(),
            hints: diagnostic.hints.clone(),
        }
    }
}
