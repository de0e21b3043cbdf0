//! A run as one JSON document, written report by report.
//!
//! The top level holds plain values and exactly one array, since `pandas.read_json` takes no more.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::export::{Export, Outcome};
use super::records::{self, Figure, Record, Section};
use crate::engine::Snapshot;
use crate::language::Dialect;

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;

pub struct Json {
    model: String,
    dialect: Dialect,
    shown: String,
}

impl Json {
    pub fn new(model: &str, dialect: Dialect) -> Self {
        Self { model: model.to_owned(), dialect, shown: String::new() }
    }
}

impl Export for Json {
    fn begin(&mut self) -> String {
        let (program, model) = (json!(env!("CARGO_PKG_VERSION")), json!(self.model));
        format!(
            "{{\n  \"format\": \"gpss-run\",\n  \"version\": {VERSION},\n  \
             \"gpss_version\": {program},\n  \"model\": {model},\n  \
             \"dialect\": \"{}\",\n  \"reports\": [",
            self.dialect.name()
        )
    }

    fn report(&mut self, number: usize, snapshot: Snapshot) -> String {
        let mut members = vec![format!("\"number\": {number}")];
        let clock = records::clock(&snapshot);
        let times = clock.records.iter().flat_map(Record::fields);
        members.extend(times.map(|(name, time)| format!("\"{name}\": {}", json!(time))));
        let sections = records::entities(&snapshot).into_iter().chain(records::chains(&snapshot));
        members.extend(sections.map(|section| array(&section)));
        let comma = if number > 1 { "," } else { "" };
        format!("{comma}\n    {{\n      {}\n    }}", members.join(",\n      "))
    }

    fn show(&mut self, text: &str) -> String {
        self.shown.extend([text, "\n"]);
        String::new()
    }

    fn end(&mut self, outcome: &Outcome) -> String {
        let (outcome, error) = match outcome {
            Outcome::Done => ("done", None),
            Outcome::Interrupted => ("interrupted", None),
            Outcome::Failed(message) => ("error", Some(message)),
        };
        format!(
            "\n  ],\n  \"shown\": {},\n  \"outcome\": \"{outcome}\",\n  \"error\": {}\n}}\n",
            json!(self.shown),
            json!(error)
        )
    }
}

/// A record to a line, which suits both the eye and `diff`.
fn array(section: &Section) -> String {
    let line = |record| format!("\n        {}", json!(record));
    let lines: Vec<String> = section.records.iter().map(line).collect();
    let close = if lines.is_empty() { "" } else { "\n      " };
    format!("\"{}\": [{}{close}]", section.plural, lines.join(","))
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("entity", &self.entity)?;
        self.fields().try_for_each(|(name, figure)| map.serialize_entry(name, figure))?;
        map.end()
    }
}

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Whole(value) => serializer.serialize_i64(*value),
            Self::Real(value) => serializer.serialize_f64(*value),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Missing => serializer.serialize_none(),
        }
    }
}
