//! From a name to its definition and its uses.

use lsp_types::{DocumentHighlight, Location};

use super::analysis::View;
use crate::syntax::Part;

pub fn definitions(view: View, at: usize) -> Option<Vec<Location>> {
    let (_, symbol) = view.symbol_at(at)?;
    let spans = std::iter::once(symbol.origin()).chain(symbol.definitions().skip(1));
    Some(spans.map(|span| view.analysis.location(span)).collect())
}

pub fn references(view: View, at: usize, with_definitions: bool) -> Option<Vec<Location>> {
    let (_, symbol) = view.symbol_at(at)?;
    let wanted = symbol.places(|part| with_definitions || part != Part::Definition);
    Some(wanted.map(|span| view.analysis.location(span)).collect())
}

pub fn highlights(view: View, at: usize) -> Option<Vec<DocumentHighlight>> {
    let (_, symbol) = view.symbol_at(at)?;
    let here = symbol.spans().filter(|span| span.file == view.file);
    Some(
        here.map(|span| DocumentHighlight { range: view.text().range(span), kind: None }).collect(),
    )
}
