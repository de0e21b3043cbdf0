//! Draws diagnostics as text, with excerpts of their sources.

use ariadne::{Color, Config, Fmt, IndexType, Label, Report, ReportKind};

use crate::diagnostic::{Diagnostic, FileId, Severity, Span};
use crate::language::Warning;
use crate::source::Sources;
use crate::text::harmless::harmless;
use crate::text::{Catalog, Text, plural, text};

const MOST_SHOWN: usize = 100;
/// A longer line is named, but not quoted.
const LONGEST_LINE: usize = 500;

pub fn draw(
    sources: &Sources,
    diagnostics: &[Diagnostic],
    catalog: &Catalog,
    has_colour: bool,
) -> String {
    let words = |text: &Text| harmless(&text.translated(catalog)).into_owned();
    let entry = |file| (name(sources, file), harmless(sources.text(file)).into_owned());
    let files = sources.files().map(entry);
    let mut cache = ariadne::sources(files);
    let mut text = String::new();
    for diagnostic in diagnostics.iter().take(MOST_SHOWN) {
        let (kind, colour) = match diagnostic.severity {
            Severity::Error => (words(&text!("error")), Color::Red),
            Severity::Warning => (words(&text!("warning")), Color::Yellow),
            Severity::Note => (words(&text!("note")), Color::Cyan),
        };
        let paint = |word: &str, colour: Color| word.fg(has_colour.then_some(colour)).to_string();
        let can_be_silenced = Warning::named(diagnostic.name).is_some() && !diagnostic.is_error();
        let kind = if can_be_silenced { format!("{kind}[{}]", diagnostic.name) } else { kind };
        text += &format!("{}: {}\n", paint(&kind, colour), words(&diagnostic.message));

        let own = diagnostic.span.map(|span| {
            (span, words(diagnostic.caption.as_ref().unwrap_or(&text!("here"))), colour)
        });
        let related =
            diagnostic.related.iter().map(|(span, caption)| (*span, words(caption), Color::Blue));
        let mut places: Vec<(Span, String, Color)> = own.into_iter().chain(related).collect();
        if places.iter().any(|place| sources.line_text(place.0).len() > LONGEST_LINE) {
            for (span, caption, _) in places.drain(..) {
                let (name, line) = (name(sources, span.file), sources.line(span));
                text += &format!(
                    "  {}\n",
                    words(&text!("at {name}:{line}: {caption}", name, line, caption))
                );
            }
        }
        text += &excerpt(sources, places, has_colour, &mut cache);
        for (word, lines) in
            [(text!("note"), &diagnostic.notes), (text!("hint"), &diagnostic.hints)]
        {
            text.extend(lines.iter().map(|line| {
                format!("  {}: {}\n", paint(&words(&word), Color::Green), words(line))
            }));
        }
        text.push('\n');
    }
    if diagnostics.len() > MOST_SHOWN {
        text += &words(&plural!(
            diagnostics.len() - MOST_SHOWN,
            "{n} further message not shown",
            "{n} further messages not shown"
        ));
        text.push('\n');
    }
    text
}

fn name(sources: &Sources, file: FileId) -> String {
    harmless(sources.name(file)).into_owned()
}

/// The source lines with their captions. The first place is the one that the heading names.
fn excerpt(
    sources: &Sources,
    mut places: Vec<(Span, String, Color)>,
    has_colour: bool,
    cache: &mut impl ariadne::Cache<String>,
) -> String {
    let Some(&(main, ..)) = places.first() else { return String::new() };
    // A statement of many lines is shown by its first.
    let locate = |span: Span| {
        let length = sources.slice(span).find('\n').unwrap_or(span.range().len());
        (name(sources, span.file), span.start as usize..span.start as usize + length)
    };
    places.sort_by_key(|(span, ..)| (span.file != main.file, *span));
    let labels = places.into_iter().map(|(span, caption, colour)| {
        Label::new(locate(span)).with_message(caption).with_color(colour)
    });
    let config = Config::new().with_index_type(IndexType::Byte).with_color(has_colour);
    let report = Report::build(ReportKind::Error, locate(main))
        .with_config(config)
        .with_labels(labels)
        .finish();
    let mut drawn = Vec::new();
    let _ = report.write(cache, &mut drawn);
    // The heading is ours, so that a message without a place looks like one with.
    String::from_utf8_lossy(&drawn)
        .lines()
        .skip(1)
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}
