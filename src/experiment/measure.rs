//! Translates the expression of a `--measure`.

use crate::diagnostic::wording::{nearest, suggestion};
use crate::diagnostic::{Diagnostic, Span};
use crate::program::{self, CommandKind, Expr, Program, Reference, Usage};
use crate::source::Sources;
use crate::syntax;

pub fn lower(text: &str, model: &mut Program, sources: &mut Sources) -> Result<Expr, Diagnostic> {
    let span = Span::new(sources.add("--measure", text), 0..text.len());
    let (mut extended, mut diagnostics) = (model.clone(), Vec::new());
    let tree =
        syntax::parse_pinned(&format!("SHOW ({text})"), span, model.dialect, &mut diagnostics);
    program::lower(&tree, true, &mut extended, &mut diagnostics);
    let mut uses = extended.references[model.references.len()..].iter();
    let error = diagnostics.into_iter().find(Diagnostic::is_error);
    if let Some(error) = error.or_else(|| uses.find_map(|it| stranger(it, model, &extended))) {
        return Err(error.at(span));
    }
    match extended.commands.split_off(model.commands.len()).pop().map(|it| it.kind) {
        Some(CommandKind::Show(expr)) => {
            model.names = extended.names;
            Ok(expr)
        }
        _ => Err(Diagnostic::error("a measure is one expression, such as `QT$Hall`").at(span)),
    }
}

/// A misspelt entity would be taken for an unused one, and measured as 0.
fn stranger(used: &Reference, model: &Program, extended: &Program) -> Option<Diagnostic> {
    let name = used.name().filter(|_| !model.makes_statements)?;
    let (spelling, class) = (extended.names.spelling(name), used.usage.class());
    let is_known = model.names.find(spelling).is_some();
    let mut own = model.references.iter().filter(|it| it.name() == Some(name));
    let fits = own
        .any(|it| it.usage.class() == class || matches!(it.usage, Usage::Symbol | Usage::Assigned));
    if is_known && (fits || class.is_none() || model.names[name].label.is_some()) {
        return None;
    }
    let names = model.names.ids().filter(|_| !is_known).map(|id| model.names.spelling(id));
    let error = match class {
        Some(class) => Diagnostic::error(format!("the model has no {} `{spelling}`", class.noun())),
        None => Diagnostic::error(format!("the model has no name `{spelling}`"))
            .hint("a shell takes `$` for its own, unless it is in single quotes: 'QT$Hall'"),
    };
    Some(error.hints(nearest(spelling, names).map(|meant| suggestion(spelling, meant))))
}
