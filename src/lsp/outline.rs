//! A file's definitions, procedures and segments, each segment with its labelled blocks.

use lsp_types::{DocumentSymbol, SymbolKind};

use super::analysis::View;
use crate::diagnostic::Span;
use crate::language::{Verb, VerbKind};
use crate::syntax::{Item, Name, Scope, Statement};
use crate::text::wording::{excerpt, single_spaced};

pub fn outline(view: View) -> Vec<DocumentSymbol> {
    let mut symbols: Vec<DocumentSymbol> = Vec::new();
    // The index of the GENERATE that the next block falls under.
    let mut segment: Option<usize> = None;
    for item in &view.layout().tree.items {
        match item {
            Item::Procedure(procedure) => {
                let name = procedure.name.span;
                let whole = view.layout().procedure_at(name.start as usize).unwrap_or(name);
                symbols.push(symbol(view, SymbolKind::FUNCTION, name, whole, None));
            }
            Item::Statement(it) if it.verb == Verb::Generate => {
                segment = Some(symbols.len());
                let own = labelled(view, it, SymbolKind::EVENT);
                symbols.push(
                    own.unwrap_or_else(|| symbol(view, SymbolKind::EVENT, it.span, it.span, None)),
                );
            }
            Item::Statement(it) if it.verb.entry().kind == VerbKind::Block => {
                let own = labelled(view, it, SymbolKind::KEY);
                match segment.map(|index| &mut symbols[index]) {
                    Some(segment) => {
                        segment.range.end = view.text().range(it.span).end;
                        segment.children.get_or_insert_default().extend(own);
                    }
                    None => symbols.extend(own),
                }
            }
            Item::Statement(it) => symbols.extend(labelled(view, it, definition_kind(it.verb))),
            Item::Unreadable(_) => {}
        }
    }
    let macros = view.layout().macros.definitions.iter();
    symbols
        .extend(macros.map(|&(name, whole)| symbol(view, SymbolKind::MODULE, name, whole, None)));
    let ampervariables =
        view.analysis.index().symbols().filter(|it| it.scope == Scope::Ampervariables);
    let declared = ampervariables
        .flat_map(|it| it.definitions())
        .filter(|it| it.file == view.file && !view.layout().is_expansion(*it));
    symbols.extend(declared.map(|name| symbol(view, SymbolKind::VARIABLE, name, name, None)));
    symbols.sort_by_key(|it| it.range.start);
    symbols
}

fn definition_kind(verb: Verb) -> SymbolKind {
    match verb {
        Verb::Equ | Verb::Syn => SymbolKind::CONSTANT,
        Verb::Function => SymbolKind::FUNCTION,
        Verb::Matrix => SymbolKind::ARRAY,
        Verb::Storage | Verb::Table | Verb::Qtable => SymbolKind::OBJECT,
        Verb::Filedef => SymbolKind::FILE,
        _ if verb.entry().kind == VerbKind::Command => SymbolKind::KEY,
        _ => SymbolKind::VARIABLE,
    }
}

fn labelled(view: View, statement: &Statement, kind: SymbolKind) -> Option<DocumentSymbol> {
    let Name { text, span: label } = statement.label.clone()?;
    // The name of `STORAGE Pool,2` stands after the verb.
    let whole = Span {
        start: label.start.min(statement.span.start),
        end: label.end.max(statement.span.end),
        ..label
    };
    // In a macro or a list of storages, the span holds more than the name.
    Some(DocumentSymbol {
        name: excerpt(&text),
        ..symbol(view, kind, label, whole, Some(statement.span))
    })
}

#[expect(deprecated, reason = "the type has no constructor that would hide the field")]
fn symbol(
    view: View,
    kind: SymbolKind,
    name: Span,
    whole: Span,
    detail: Option<Span>,
) -> DocumentSymbol {
    let text = view.text();
    let quote = |span| excerpt(&single_spaced(text.slice(span)));
    DocumentSymbol {
        name: quote(name),
        detail: detail.map(quote),
        kind,
        tags: None,
        deprecated: None,
        range: text.range(whole),
        selection_range: text.range(name),
        children: None,
    }
}
