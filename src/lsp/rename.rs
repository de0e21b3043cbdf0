//! Renames everywhere or not at all.

use lsp_types::{PrepareRenameResponse, TextEdit, WorkspaceEdit};

use super::analysis::{Analysis, View};
use super::index::Symbol;
use super::uri;
use crate::diagnostic::{Fix, Span};
use crate::language::ProcedureEntry;
use crate::syntax::{Hindrance, Scope};

pub fn prepare(view: View, at: usize) -> Option<PrepareRenameResponse> {
    let (span, _) = view.symbol_at(at)?;
    Some(PrepareRenameResponse::Range(view.text().range(span)))
}

/// The error is a sentence for the user.
pub fn rename(view: View, at: usize, name: &str) -> Result<WorkspaceEdit, String> {
    let (analysis, name) = (view.analysis, name.trim());
    let (_, symbol) = view.symbol_at(at).ok_or("there is no name here to rename")?;
    let name = &view.layout().new_name(name, symbol.scope).map_err(|it| it.to_string())?;
    check_reach(analysis, symbol)?;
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
        let fixes = analysis.layout(spans[0].file).respell(file.text.as_str(), spans, name);
        let fixes = fixes.ok_or_else(|| {
            format!("with `{name}` a line would be read otherwise: format the model, or choose another name")
        })?;
        let edit = |fix: Fix| TextEdit::new(file.text.range(fix.span), fix.replacement);
        Ok((file.uri.clone(), fixes.into_iter().map(edit).collect()))
    });
    edits.collect::<Result<_, _>>().map(WorkspaceEdit::new)
}

/// Refuses a name that a rename could not follow everywhere.
fn check_reach(analysis: &Analysis, symbol: &Symbol) -> Result<(), String> {
    // On a line that is not understood, any name passes for one of the model's scope.
    let namesakes = analysis.index().find(Scope::Model, &symbol.spelling).into_iter();
    let unread = namesakes
        .flat_map(|it| &it.mentions)
        .filter(|it| it.1.hindrance == Some(Hindrance::Unreadable));
    let hindered =
        symbol.mentions.iter().chain(unread).find_map(|it| Some((it.0, it.1.hindrance?)));
    match hindered {
        Some((span, hindrance)) => {
            Err(format!("{}: `{}`", hindrance.reason(), analysis.quote_line(span)))
        }
        None if symbol.scope == Scope::Files && symbol.definitions().next().is_none() => Err(
            format!("`{}` has no FILEDEF, so it is the name of the file itself", symbol.spelling),
        ),
        None => Ok(()),
    }
}

/// Another symbol of this name that `symbol` would merge with, hide or be hidden by.
fn rival<'a>(analysis: &'a Analysis, symbol: &Symbol, name: &str) -> Option<&'a Symbol> {
    let find = |scope| analysis.index().find(scope, name).filter(|it| !std::ptr::eq(*it, symbol));
    let entity = || {
        let mut entities =
            analysis.index().symbols().filter(|it| matches!(it.scope, Scope::Class(_)));
        let capitals = name.to_uppercase();
        entities.find(|it| it.spelling.to_uppercase() == capitals)
    };
    find(symbol.scope).or_else(|| match symbol.scope {
        Scope::Model => find(Scope::Procedures).or_else(entity).or_else(|| {
            symbol.spans().find_map(|span| {
                find(Scope::Locals(analysis.layout(span.file).procedure_at(span.start as usize)?))
            })
        }),
        Scope::Procedures | Scope::Class(_) => find(Scope::Model),
        Scope::Locals(procedure) => {
            find(Scope::Model).filter(|it| it.spans().any(|span| procedure.contains(span)))
        }
        Scope::Labels(_) | Scope::Ampervariables | Scope::Macros | Scope::Files | Scope::Script => {
            None
        }
    })
}
