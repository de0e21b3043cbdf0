//! Whether a model will run in GPSS World or GPSS/H.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use super::trial::{Trial, forgets};
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::Cancellation;
use crate::language::Warning;
use crate::lint::strict;
use crate::source::{Files, NoFiles};

/// A trial run is given up after so many looks at it, which is some millions of steps.
const MOST_LOOKS: u32 = 50;

/// What `check` says, and what the original would refuse.
pub fn strict_diagnostics(translation: &Translation) -> Vec<Diagnostic> {
    let mut refusals =
        strict(&translation.program, &translation.sources, || idle_blocks(translation));
    refusals.retain(|it| !translation.is_silenced(it));
    // A warning of the same place would only say the same more mildly.
    let places = refusals.iter().flat_map(|it| it.span).map(Span::before).collect::<HashSet<_>>();
    let is_echo = |it: &Diagnostic| {
        (Warning::Spelling.matches(it) || Warning::IgnoredText.matches(it))
            && it.span.is_some_and(|span| places.contains(&span.before()))
    };
    let mut all = translation.diagnostics(false);
    all.retain(|it| !is_echo(it));
    all.extend(refusals);
    all.sort_by_key(|it| (it.severity, it.span));
    all
}

/// The blocks that no transaction enters, if a short run that needs no files can show that.
fn idle_blocks(translation: &Translation) -> Vec<Span> {
    let program = &translation.program;
    let is_plain =
        !program.broken && !translation.may_write() && translation.named_files().next().is_none();
    if !is_plain || !program.has_run() || program.commands.iter().any(forgets) {
        return Vec::new();
    }
    let looks = AtomicU32::new(0);
    let is_cancelled: &Cancellation =
        &(Arc::new(move || looks.fetch_add(1, Ordering::Relaxed) >= MOST_LOOKS) as _);
    let files: &Arc<dyn Files> = &(Arc::new(NoFiles) as _);
    let trial = Trial { translation, files, is_cancelled };
    let mut run = trial.begin(program.commands.clone(), false);
    if trial.follow(&mut run, &mut |_| true).is_err() {
        return Vec::new();
    }
    // A block that refuses a transaction has evaluated its operands too.
    let rows = run.simulation.snapshot().blocks;
    let is_idle = |at: usize| rows[at].entries == 0 && (at == 0 || rows[at - 1].present == 0);
    (0..rows.len())
        .filter(|&at| is_idle(at))
        .filter_map(|at| Some(program.blocks.get(at)?.span))
        .collect()
}
