//! Finds mistakes that leave a model able to run. A false alarm costs more than a miss, so each
//! check keeps silent wherever a computed operand could make the model right.

mod branches;
mod holdings;
mod index;
mod names;
mod paths;
mod rates;
mod silence;
mod strict;
mod times;
mod totals;
mod unmatched;
mod values;

use std::collections::HashSet;

pub use silence::Silence;
pub use strict::strict;

use crate::diagnostic::{Diagnostic, Hint};
use crate::program::{Flow, Program, Reference, Subject, Usage};
use crate::text::wording::MOST_SUGGESTIONS;
use index::Index;

pub fn lint(program: &Program, flow: &Flow) -> Vec<Diagnostic> {
    let index = Index::of(program);
    let mut linter = Linter { program, flow, index, found: Vec::new(), suspects: HashSet::new() };
    linter.masked_names();
    linter.redefinitions();
    linter.times();
    // What follows would only echo an error that has changed the graph.
    if !program.broken && !linter.found.iter().any(Diagnostic::is_error) {
        linter.paths();
        linter.branches();
        linter.unmatched_names();
        linter.valueless_names();
        linter.look_alikes();
        linter.holdings();
        linter.constant_savevalues();
        linter.varying_rates();
    }
    linter.found
}

struct Linter<'a> {
    program: &'a Program,
    flow: &'a Flow,
    index: Index<'a>,
    found: Vec<Diagnostic>,
    /// Names that a warning has blamed or offered, so that another about them would be an echo.
    suspects: HashSet<Subject>,
}

impl Linter<'_> {
    /// A hint, if a name with this usage is spelt nearly like the one referred to.
    fn suggest(&mut self, reference: &Reference, usage: Usage) -> Option<Hint> {
        let Reference { subject, span, .. } = *reference;
        self.suspects.insert(subject);
        let may_suggest = self.found.len() < MOST_SUGGESTIONS;
        let meant = may_suggest.then(|| self.index.namesake(subject, usage))??;
        self.suspects.insert(meant);
        Some(Hint::respelling(span, &self.index.spelling(subject), &self.index.spelling(meant)))
    }
}
