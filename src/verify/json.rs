//! What was found, as JSON. The top level holds plain values and one array, as `pandas` wants it.

use serde_json::{Map, Value, json};

use super::{Comparison, Difference, Examination, Outcome, Survey};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Sources;
use crate::text::{Catalog, Text};

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;
const MOST_DIFFERENCES: usize = 1000;

pub fn survey(survey: &Survey, catalog: &Catalog) -> String {
    let model = |it: &Examination| {
        let measures = survey.measures.iter().cloned().zip(it.measures.iter().map(|it| json!(it)));
        json!({
            "model": it.name,
            "translates": it.outcome != Outcome::NotTranslated,
            "runs": it.outcome.name(),
            "errors": it.count(Severity::Error),
            "warnings": it.count(Severity::Warning),
            "end_time": it.clock,
            "measures": measures.collect::<Map<_, _>>(),
            "verdict": it.verdict().name(),
            "reports": it.comparisons.iter().map(|it| comparison(it, catalog)).collect::<Value>(),
            "same_as": it.twins,
            "messages": it.diagnostics.iter().map(|own| message(own, &it.sources, catalog)).collect::<Value>(),
        })
    };
    let notes: String =
        survey.notes.iter().map(|it| it.message.translated(catalog) + "\n").collect();
    let models = survey.rows.iter().map(model).collect();
    document("gpss-verify", [("messages_text", json!(notes)), ("models", models)])
}

fn comparison(it: &Comparison, catalog: &Catalog) -> Value {
    let difference = |it: &Difference| {
        json!({
            "line": it.line,
            "row": it.row.translated(catalog),
            "column": it.column,
            "reported": it.reported,
            "expected": it.expected,
        })
    };
    json!({
        "file": it.file,
        "line": it.line,
        "verdict": it.verdict.name(),
        "compared": it.compared,
        "starts": it.starts,
        "unknown_names": it.unknown_names,
        "differing": it.differences.len(),
        "differences": it.differences.iter().take(MOST_DIFFERENCES).map(difference).collect::<Value>(),
    })
}

pub fn message(it: &Diagnostic, sources: &Sources, catalog: &Catalog) -> Value {
    let words = |texts: &[Text]| texts.iter().map(|it| it.translated(catalog)).collect::<Value>();
    json!({
        "name": it.name,
        "severity": match it.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        },
        "message": it.message.translated(catalog),
        "file": it.span.map(|span| sources.name(span.file)),
        "line": it.span.map(|span| sources.line(span)),
        "column": it.span.map(|span| sources.column(span)),
        "notes": words(&it.notes),
        "hints": words(&it.hints),
    })
}

pub fn document(format: &str, members: impl IntoIterator<Item = (&'static str, Value)>) -> String {
    let head = [
        ("format", json!(format)),
        ("version", json!(VERSION)),
        ("gpss_version", json!(env!("CARGO_PKG_VERSION"))),
    ];
    let members = head.into_iter().chain(members).map(|(name, value)| (name.to_owned(), value));
    format!("{:#}\n", Value::Object(members.collect()))
}
