//! A run as one JSON document, written report by report.
//!
//! The top level holds plain values and exactly one array, since `pandas.read_json` takes no more.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::Measured;
use super::export::{Export, Outcome};
use super::records::{self, Figure, Record};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::Snapshot;
use crate::language::Dialect;
use crate::present::curves::Curves;
use crate::source::Sources;
use crate::text::Catalog;

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;

pub struct Json {
    model: String,
    dialect: Dialect,
    /// Escaped, so that its length is what it will take.
    shown: String,
    /// Those that no report has taken yet.
    messages: Vec<serde_json::Value>,
    /// A line for every message, since a run may make no report.
    messages_text: String,
    /// A report stays open for the notes on it, which follow it.
    has_open_report: bool,
    /// Lines for the top level, which only some calls ask for.
    further: String,
    catalog: Catalog,
}

impl Json {
    pub fn new(model: &str, dialect: Dialect, catalog: &Catalog) -> Self {
        let (shown, messages, messages_text) = Default::default();
        let model = model.to_owned();
        Self {
            model,
            dialect,
            shown,
            messages,
            messages_text,
            has_open_report: false,
            further: String::new(),
            catalog: catalog.clone(),
        }
    }

    fn close_report(&mut self) -> String {
        if !std::mem::take(&mut self.has_open_report) {
            return String::new();
        }
        format!(",\n      {}\n    }}", array("messages", &std::mem::take(&mut self.messages)))
    }
}

impl Export for Json {
    fn begin(&mut self) -> String {
        let (program, model) = (json!(env!("CARGO_PKG_VERSION")), compact(&self.model));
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
        members.extend(sections.map(|section| array(section.plural, &section.records)));
        let (close, comma) = (self.close_report(), if number > 1 { "," } else { "" });
        self.has_open_report = true;
        format!("{close}{comma}\n    {{\n      {}", members.join(",\n      "))
    }

    fn measures(&mut self, all: &[Measured]) -> String {
        let values =
            serde_json::Map::from_iter(all.iter().map(|it| (it.name.clone(), json!(it.value))));
        let member = format!("\"measures\": {}", compact(&values));
        if self.has_open_report {
            return format!(",\n      {member}");
        }
        self.further += &format!("  {member},\n");
        String::new()
    }

    fn curves(&mut self, curves: &Curves) {
        let all =
            (1..=curves.runs()).flat_map(|run| curves.names().iter().map(move |name| (run, name)));
        let lines = all.map(|(run, name)| {
            let (times, values): (Vec<_>, Vec<_>) =
                curves.points(name, run).into_iter().flatten().unzip();
            let (name, times, values) = (compact(name), compact(&times), compact(&values));
            format!("\n    {{\"run\":{run},\"name\":{name},\"times\":{times},\"values\":{values}}}")
        });
        self.further += &format!("  \"curves\": [{}\n  ],\n", Vec::from_iter(lines).join(","));
    }

    fn show(&mut self, text: &str) -> String {
        let quoted = compact(text);
        self.shown.extend([&quoted[1..quoted.len() - 1], "\\n"]);
        String::new()
    }

    fn message(&mut self, it: &Diagnostic, sources: &Sources) {
        let severity = if it.severity == Severity::Note { "note" } else { "warning" };
        let place = it.span.map(|span| (sources.name(span.file), sources.line(span)));
        let (file, line) = place.unzip();
        let message = it.message.translated(&self.catalog);
        self.messages.push(json!({
            "name": it.name, "severity": severity, "message": message, "file": file, "line": line
        }));
        let place = place.map(|(file, line)| format!("{file}:{line}: ")).unwrap_or_default();
        let name = format!("[{}]", it.name);
        self.messages_text += &format!("{place}{severity}{name}: {message}\n");
    }

    fn held(&self) -> usize {
        self.shown.len()
    }

    fn end(&mut self, outcome: &Outcome) -> String {
        let (outcome, error) = match outcome {
            Outcome::Done => ("done", None),
            Outcome::Interrupted => ("interrupted", None),
            Outcome::Failed(message) | Outcome::Stopped(message) => ("error", Some(message)),
        };
        format!(
            "{}\n  ],\n{}  \"shown\": \"{}\",\n  \"messages_text\": {},\n  \
             \"outcome\": \"{outcome}\",\n  \"error\": {}\n}}\n",
            self.close_report(),
            self.further,
            self.shown,
            compact(&self.messages_text),
            compact(&error)
        )
    }
}

/// JSON on one line. It escapes all control characters, where `serde_json` leaves DEL and C1.
pub(super) fn compact(value: &(impl Serialize + ?Sized)) -> String {
    let text = serde_json::to_string(value).unwrap_or_default();
    if !text.contains(char::is_control) {
        return text;
    }
    let escape = |letter: char| match letter.is_control() {
        true => format!("\\u{:04x}", u32::from(letter)),
        false => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A record to a line, which suits both the eye and `diff`.
fn array(name: &str, records: &[impl Serialize]) -> String {
    let line = |record| format!("\n        {}", compact(record));
    let lines: Vec<String> = records.iter().map(line).collect();
    let close = if lines.is_empty() { "" } else { "\n      " };
    format!("\"{name}\": [{}{close}]", lines.join(","))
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
