//! Whether a report can be made in the memory that is allowed.

use crate::diagnostic::Diagnostic;
use crate::engine::{Snapshot, Value};
use crate::limits::Limit;
use crate::text::{plural, setting, text};

/// The bytes that a row takes while it is being written, as text and as a record of an export.
const TEXT_ROW: u64 = 100;
const EXPORT_ROW: u64 = 600;
/// How often a string is copied on its way out. In the run, its holders share one copy.
const COPIES: u64 = 4;

pub fn check_size(it: &Snapshot, is_export: bool, most: u64) -> Result<(), Diagnostic> {
    let transactions = || it.current_events.iter().chain(&it.future_events);
    let parameters = transactions().flat_map(|row| {
        row.numbered.iter().map(|it| &it.1).chain(row.named.iter().map(|it| &it.1))
    });
    let values = (it.names.iter().map(|it| &it.1))
        .chain(it.savevalues.iter().map(|row| &row.figures))
        .chain(it.matrices.iter().flat_map(|row| &row.figures.elements).map(|it| &it.1))
        .chain(parameters);
    let others = [
        it.blocks.len(),
        it.facilities.len(),
        it.queues.len(),
        it.storages.len(),
        it.user_chains.len(),
        it.switches.len(),
        it.tables.iter().map(|row| 1 + row.figures.classes.len()).sum(),
        transactions().count(),
    ];
    let (mut rows, mut text) = (others.iter().sum::<usize>() as u64, 0);
    for value in values {
        rows += 1;
        if let Value::Text(string) = value {
            text += string.len() as u64;
        }
    }
    if rows * if is_export { EXPORT_ROW } else { TEXT_ROW } + text * COPIES <= most {
        return Ok(());
    }
    let message = plural!(
        rows,
        "a report of {n} row would take more than {most} bytes of memory",
        "a report of {n} rows would take more than {most} bytes of memory",
        most
    );
    let no_chains = setting("no-chains", "");
    Err(Diagnostic::error("report-too-large", message)
        .hint(text!(
            "{no_chains} leaves out the transactions, and `START 1,NP` the whole report",
            no_chains
        ))
        .exceeds(Limit::Memory))
}
