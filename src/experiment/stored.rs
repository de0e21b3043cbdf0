//! Messages that a part keeps.

use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;
use crate::text::{Catalog, Text, text};

/// A part holds it in English, with settings spelt as flags, whatever face made it. So only the
/// process that made the message can translate it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Stored {
    english: String,
    #[serde(skip)]
    original: Option<Box<Text>>,
}

impl Stored {
    pub fn new(text: Text) -> Self {
        let flag =
            |name: &str, value: &str| format!("`{}`", format!("--{name} {value}").trim_end());
        let english = text.translated(&Catalog::default().spelling_settings(flag));
        Self { english, original: Some(Box::new(text)) }
    }

    pub fn text(&self) -> Text {
        self.original.as_deref().cloned().unwrap_or_else(|| Text::verbatim(&self.english))
    }

    pub fn bytes(&self) -> usize {
        self.english.len()
    }
}

impl PartialEq for Stored {
    fn eq(&self, other: &Self) -> bool {
        self.english == other.english
    }
}

/// A message with its line, for those who will not see the source.
pub fn placed(it: &Diagnostic, sources: &Sources) -> Text {
    match it.span.filter(|span| span.file == Default::default()) {
        Some(span) => {
            text!("{message} (line {line})", message = it.message, line = sources.line(span))
        }
        None => it.message.clone(),
    }
}
