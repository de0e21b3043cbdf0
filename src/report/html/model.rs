//! The model on a page: its listing, what the run changed in it, and its scheme.

use crate::compile::{Override, Translation};
use crate::diagnostic::FileId;
use crate::language::Dialect;
use crate::limits::stack;
use crate::present::page::{Page, escape};
use crate::report::Scheme;
use crate::syntax::{Colour, Layout};
use crate::text::wording::{excerpt, number};
use crate::text::{Catalog, Conjunction, Text, list, plural, text};

/// Of the text, and of its markup.
const LISTED_BYTES: usize = 60_000;
const LISTING_BYTES: usize = 200_000;
const SCHEME_BYTES: usize = 150_000;

pub fn listing(page: &mut Page, model: &Translation, catalog: &Catalog) {
    page.heading(&text!("Model").translated(catalog));
    if let Some(changes) = changes(model) {
        page.warning(&changes.translated(catalog));
    }
    list_files(page, model, catalog);
}

/// The model's text in colour, and that of the files that it includes.
pub fn list_files(page: &mut Page, model: &Translation, catalog: &Catalog) {
    let (sources, start, mut missing) = (&model.sources, page.size(), 0);
    for file in sources.files() {
        let (text, room) = (sources.text(file), LISTING_BYTES.saturating_sub(page.size() - start));
        let end = match text.len() > LISTED_BYTES {
            true => text[..text.floor_char_boundary(LISTED_BYTES)].rfind('\n').unwrap_or(0),
            false => text.trim_end().len(),
        };
        let mut used = 0;
        let lines = if room > 0 { coloured(&text[..end], model.program.dialect) } else { vec![] };
        let lines = Vec::from_iter(lines.into_iter().take_while(|line| {
            used += line.len();
            used <= room
        }));
        missing += text.trim_end().lines().count().saturating_sub(lines.len());
        if !lines.is_empty() {
            if file != FileId::default() {
                page.subheading(sources.name(file));
            }
            page.markup(&format!(
                "<pre class=\"listing\" style=\"--letters:100\">{}</pre>\n",
                lines.concat()
            ));
        }
    }
    if missing > 0 {
        let notice =
            plural!(missing, "Left out for room: {n} line.", "Left out for room: {n} lines.");
        page.paragraph(&notice.translated(catalog));
    }
}

/// What makes the run differ from one of the listing as it stands.
fn changes(model: &Translation) -> Option<Text> {
    let options = &model.options;
    let values = options.overrides.iter().map(|(name, value)| {
        let value = match value {
            Override::Number(it) => number(it.value),
            Override::Text(it) => format!("\"{}\"", excerpt(it)),
        };
        Text::verbatim(format!("{name} = {value}"))
    });
    let others = [
        options.start.map(|count| text!("a START count of {count}", count)),
        options.until.map(|time| text!("an end at time {time}", time)),
        options.seed.map(|seed| {
            text!(
                "seed {seed}, replication {replication}",
                seed = seed.experiment,
                replication = seed.replication
            )
        }),
    ];
    let changes = Vec::from_iter(values.chain(others.into_iter().flatten()));
    (!changes.is_empty()).then(|| {
        text!(
            "Besides the listing, this run was given: {changes}.",
            changes = list(changes, Conjunction::Semicolon)
        )
    })
}

/// The markup of each line.
fn coloured(text: &str, dialect: Dialect) -> Vec<String> {
    let file = FileId::default();
    let pieces = stack::fresh(|| Layout::new(text, file, dialect).colours(text, file));
    let (mut markup, mut at) = (String::new(), 0);
    for (span, colour) in pieces {
        let class = match colour {
            Colour::Keyword => "keyword",
            Colour::Attribute => "attribute",
            Colour::Number => "number",
            Colour::Text => "string",
            Colour::Comment => "comment",
        };
        let (before, piece) = (escape(&text[at..span.range().start]), escape(&text[span.range()]));
        markup += &format!("{before}<span class=\"{class}\">{piece}</span>");
        at = span.range().end;
    }
    markup += &escape(&text[at..]);
    markup.lines().map(|line| format!("<span>{}</span>\n", line.trim_end())).collect()
}

pub fn scheme(page: &mut Page, model: &Translation, catalog: &Catalog) {
    let words = |text: Text| text.translated(catalog);
    let scheme = Scheme::new(&model.program);
    if !scheme.has_service() {
        return;
    }
    page.heading(&words(text!("Queueing scheme")));
    let drawing = scheme.drawing(&model.title(), catalog);
    if drawing.shapes.len() > SCHEME_BYTES {
        return page
            .paragraph(&words(text!("It is too large for this page; `gpss graph` draws it.")));
    }
    page.figure(&drawing);
    page.paragraph(&words(text!(
        "S is a source, B a queue with L places, and C a channel with the service time t. A crossed \
         circle is a loss, and a dashed queue is one that the model does not name. \
         exp(m) is exponential with the mean m."
    )));
    for omission in &scheme.omissions {
        page.paragraph(&words(text!("Note: {note}.", note = omission.sentence())));
    }
}
