//! Quick fixes: those that diagnostics carry, and the comments that silence a warning.

use lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, Range, TextEdit, WorkspaceEdit};

use super::analysis::View;
use super::diagnostics;
use crate::diagnostic::{Diagnostic, Fix, Span};
use crate::text::wording::excerpt;

/// A selection may cover a whole model, and a menu holds only so much.
const MOST_MENDED: usize = 20;

/// The actions for the lines that `range` touches, since few people aim at the very word.
pub fn actions(view: View, range: Range) -> Vec<CodeActionOrCommand> {
    let is_near = |diagnostic: &&Diagnostic| {
        let span = diagnostic.span.unwrap_or_default();
        let own = view.analysis.range(span);
        span.file == view.file
            && own.start.line <= range.end.line
            && range.start.line <= own.end.line
    };
    let (mut mending, mut silencing) = (Vec::new(), Vec::new());
    for diagnostic in view.analysis.diagnostics.iter().filter(is_near).take(MOST_MENDED) {
        // A fix for the text of a macro would replace its whole call.
        let is_here =
            |fix: &&Fix| fix.span.file == view.file && !view.layout().is_expansion(fix.span);
        for fix in diagnostic.fixes.iter().filter(is_here) {
            let action = action(view, diagnostic, title(view, fix), fix);
            mending.push(CodeAction { is_preferred: Some(true), ..action });
        }
        let Some(name) = Some(diagnostic.name).filter(|_| !diagnostic.is_error()) else { continue };
        if let Some(span) = diagnostic.span {
            let title = format!("Silence `{name}` on this line");
            silencing.push(action(view, diagnostic, title, &silence_line(view, span, name)));
        }
        let replacement = view.layout().comment_line(&format!("silence({name})"));
        let top = Fix { span: Span::new(view.file, 0..0), replacement };
        silencing.push(action(
            view,
            diagnostic,
            format!("Silence `{name}` in the whole model"),
            &top,
        ));
    }
    mending.into_iter().chain(silencing).map(Into::into).collect()
}

fn title(view: View, fix: &Fix) -> String {
    match (excerpt(view.text().slice(fix.span)).as_str(), excerpt(&fix.replacement).as_str()) {
        ("", new) => format!("Insert `{new}`"),
        (old, "") => format!("Delete `{}`", old.escape_debug()),
        (old, new) => format!("Replace `{old}` with `{new}`"),
    }
}

fn silence_line(view: View, span: Span, name: &str) -> Fix {
    const OPENING: &str = "silence(";
    let line = view.text().line(span);
    // Only the first such comment of a line counts.
    if let Some(at) = view.text().slice(line).find(OPENING) {
        let at = line.start as usize + at + OPENING.len();
        return Fix { span: Span::new(span.file, at..at), replacement: format!("{name}, ") };
    }
    let replacement =
        view.layout().comment_after(span.start as usize, &format!("{OPENING}{name})"));
    Fix { span: line.after(), replacement }
}

fn action(view: View, diagnostic: &Diagnostic, title: String, fix: &Fix) -> CodeAction {
    let place = view.analysis.location(fix.span);
    let edit = TextEdit::new(place.range, fix.replacement.clone());
    CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(view.analysis, diagnostic)]),
        edit: Some(WorkspaceEdit::new([(place.uri, vec![edit])].into())),
        ..Default::default()
    }
}
