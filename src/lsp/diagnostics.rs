//! Tells the editor of errors and warnings.

use indexmap::IndexMap;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Uri,
};

use super::analysis::Analysis;
use super::workspace::Workspace;
use crate::diagnostic::{Diagnostic, Severity};

/// For one model. Errors come first, so it is warnings that are left out.
const MOST_SHOWN: usize = 500;

/// Remembers what the editor shows for each file, by its URI.
#[derive(Default)]
pub struct Publisher(IndexMap<String, PublishDiagnosticsParams>);

impl Publisher {
    /// The lists that differ from those last sent, or are for a newer version.
    pub fn news(&mut self, workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
        let empty = |uri: &Uri| {
            let version = workspace.documents.iter().find(|it| it.uri == *uri).map(|it| it.version);
            PublishDiagnosticsParams::new(uri.clone(), Vec::new(), version)
        };
        let mut lists = IndexMap::new();
        for analysis in workspace.models() {
            for file in &analysis.files {
                lists.entry(file.uri.to_string()).or_insert_with(|| empty(&file.uri));
            }
            for diagnostic in analysis.diagnostics.iter().take(MOST_SHOWN) {
                let uri = &analysis.file(diagnostic.span.unwrap_or_default().file).uri;
                let (list, shown) =
                    (&mut lists[uri.as_str()].diagnostics, convert(analysis, diagnostic));
                // Two models may include one file.
                if !list.contains(&shown) {
                    list.push(shown);
                }
            }
        }
        let old = std::mem::replace(&mut self.0, lists);
        let gone = old.iter().filter(|(uri, _)| !self.0.contains_key(*uri));
        let changed = self.0.iter().filter(|&(uri, list)| old.get(uri) != Some(list));
        gone.map(|(_, list)| empty(&list.uri))
            .chain(changed.map(|(_, list)| list.clone()))
            .collect()
    }
}

pub fn convert(analysis: &Analysis, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let mut lines = vec![diagnostic.message.to_string()];
    lines.extend(diagnostic.caption.iter().map(ToString::to_string));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.hints.iter().map(|hint| format!("hint: {hint}")));
    let related = diagnostic.related.iter().map(|(span, caption)| DiagnosticRelatedInformation {
        location: analysis.location(*span),
        message: caption.to_string(),
    });
    lsp_types::Diagnostic {
        range: analysis.range(diagnostic.span.unwrap_or_default()),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: (!diagnostic.is_error()).then(|| NumberOrString::String(diagnostic.name.to_owned())),
        source: Some("gpss".to_owned()),
        message: lines.join("\n"),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        ..Default::default()
    }
}
