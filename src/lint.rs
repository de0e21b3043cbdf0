//! Finds mistakes that leave a model able to run. A false alarm costs more than a miss, so each
//! check keeps silent wherever a computed operand could make the model right.

mod branches;
mod holdings;
mod index;
mod names;
mod paths;
mod silence;
mod values;

pub use silence::Silence;

use crate::diagnostic::Diagnostic;
use crate::program::{Flow, Program};
use index::Index;

pub fn lint(program: &Program, flow: &Flow) -> Vec<Diagnostic> {
    let mut linter = Linter { program, flow, index: Index::of(program), found: Vec::new() };
    linter.masked_names();
    linter.redefinitions();
    linter.look_alikes();
    linter.times();
    // What follows would only echo an error that has changed the graph.
    if !program.broken && !linter.found.iter().any(Diagnostic::is_error) {
        linter.paths();
        linter.branches();
        linter.holdings();
        linter.unmatched_names();
        linter.valueless_names();
        linter.constant_savevalues();
    }
    linter.found
}

struct Linter<'a> {
    program: &'a Program,
    flow: &'a Flow,
    index: Index<'a>,
    found: Vec<Diagnostic>,
}
