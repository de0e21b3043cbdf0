//! `gpss fmt`, as edits.

use lsp_types::TextEdit;

use super::analysis::View;
use crate::diagnostic::Span;
use crate::syntax;

/// An edit for each line that changes, which leaves the line ends and the editor's marks alone.
pub fn format(view: View) -> Vec<TextEdit> {
    let text = view.text();
    let (formatted, ..) = syntax::format("", text.as_str(), view.analysis.dialect);
    let (mut edits, mut start) = (Vec::new(), 0);
    for (old, new) in text.as_str().split_inclusive('\n').zip(formatted.split_inclusive('\n')) {
        if old != new {
            let (old, new) =
                old.strip_suffix('\n').zip(new.strip_suffix('\n')).unwrap_or((old, new));
            let span = Span::new(view.file, start..start + old.len());
            edits.push(TextEdit::new(text.range(span), new.to_owned()));
        }
        start += old.len();
    }
    edits
}
