//! Renames everywhere or not at all.

use lsp_types::{PrepareRenameResponse, TextEdit, WorkspaceEdit};

use super::analysis::{Analysis, View};
use super::index::Symbol;
use super::uri;
use crate::diagnostic::Span;
use crate::language::ProcedureEntry;
use crate::syntax::{Scope, check_name};

pub fn prepare(view: View, at: usize) -> Option<PrepareRenameResponse> {
    let (span, _) = view.symbol_at(at)?;
    Some(PrepareRenameResponse::Range(view.text().range(span)))
}

/// The error is a sentence for the user.
pub fn rename(view: View, at: usize, name: &str) -> Result<WorkspaceEdit, String> {
    let (analysis, name) = (view.analysis, name.trim());
    let (_, symbol) = view.symbol_at(at).ok_or("there is no name here to rename")?;
    check_name(name)?;
    if let Some(rival) = rival(analysis, symbol, name) {
        return Err(format!(
            "`{name}` is already taken: `{}`",
            analysis.quote_line(rival.origin())
        ));
    }
    if symbol.scope == Scope::Procedures && ProcedureEntry::named(name).is_some() {
        return Err(format!("`{name}` is already taken by a library procedure"));
    }
    if analysis.layouts().any(|layout| layout.tree.incomplete) {
        return Err("the model has too many errors for all its names to be found".to_owned());
    }
    let spans: Vec<Span> = symbol.spans().collect();
    let edits = spans.chunk_by(|one, next| one.file == next.file).map(|spans| {
        let file = analysis.file(spans[0].file);
        if !file.is_plain {
            let other = uri::name(&file.uri);
            return Err(format!("the name is also in `{other}`, a saved GPSS World file"));
        }
        let edit = |&span| TextEdit::new(file.text.range(span), name.to_owned());
        Ok((file.uri.clone(), spans.iter().map(edit).collect()))
    });
    edits.collect::<Result<_, _>>().map(WorkspaceEdit::new)
}

/// Another symbol of this name that `symbol` would merge with, hide or be hidden by.
fn rival<'a>(analysis: &'a Analysis, symbol: &Symbol, name: &str) -> Option<&'a Symbol> {
    let find = |scope| analysis.index().find(scope, name).filter(|it| !std::ptr::eq(*it, symbol));
    find(symbol.scope).or_else(|| match symbol.scope {
        Scope::Model => find(Scope::Procedures).or_else(|| {
            symbol.spans().find_map(|span| {
                find(Scope::Locals(analysis.layout(span.file).procedure_at(span.start as usize)?))
            })
        }),
        Scope::Procedures => find(Scope::Model),
        Scope::Locals(procedure) => {
            find(Scope::Model).filter(|it| it.spans().any(|span| procedure.contains(span)))
        }
        Scope::Labels(_) => None,
    })
}
