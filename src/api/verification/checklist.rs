//! The messages of many models together.

use serde_json::{Value, json};

use crate::api::Diagnostics;
use crate::diagnostic::Severity;
use crate::text::{Catalog, Text, plural};
use crate::verify::json::{document, message};

/// What [`Compiled::check`](crate::Compiled::check) has said of several models.
#[derive(Clone, Debug, Default)]
pub struct Checklist(Vec<(String, Diagnostics)>);

impl Checklist {
    /// Enters one more model.
    pub fn add(&mut self, model: &str, diagnostics: Diagnostics) {
        self.0.push((model.to_owned(), diagnostics));
    }

    /// A line that counts the models, and those with errors or warnings.
    pub fn total(&self) -> Text {
        let (faulty, doubtful) = self.counts();
        plural!(
            self.0.len(),
            "{n} model checked: {faulty} with errors, {doubtful} with warnings only, {clean} clean",
            "{n} models checked: {faulty} with errors, {doubtful} with warnings only, {clean} clean",
            faulty,
            doubtful,
            clean = self.0.len() - faulty - doubtful
        )
    }

    /// One document, whose `format` is `gpss-check`.
    pub fn json(&self, catalog: &Catalog) -> String {
        let model = |(name, all): &(String, Diagnostics)| {
            let messages = all.iter().chain(all.dialect_note());
            json!({
                "model": name,
                "errors": count(all, Severity::Error),
                "warnings": count(all, Severity::Warning),
                "messages": messages.map(|it| message(&it.inner, &it.sources, catalog)).collect::<Value>(),
            })
        };
        let (faulty, doubtful) = self.counts();
        let counts =
            [("checked", self.0.len()), ("with_errors", faulty), ("with_warnings_only", doubtful)];
        let counts = counts.into_iter().map(|(name, count)| (name, json!(count)));
        document("gpss-check", counts.chain([("models", self.0.iter().map(model).collect())]))
    }

    fn counts(&self) -> (usize, usize) {
        let (faulty, others): (Vec<_>, Vec<_>) = self.0.iter().partition(|it| it.1.has_errors());
        (faulty.len(), others.iter().filter(|it| count(&it.1, Severity::Warning) > 0).count())
    }
}

fn count(all: &Diagnostics, severity: Severity) -> usize {
    all.iter().filter(|it| it.severity() == severity).count()
}
