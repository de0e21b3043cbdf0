//! The text of the session's model.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::console::Setting;
use crate::cli::Misuse;
use crate::cli::arguments::Reading;
use crate::cli::files::{self, Files};
use crate::cli::input::{Input, announce};
use crate::compile::{Options, Translation, dialect_of};
use crate::diagnostic::Span;
use crate::language::{Dialect, Verb, VerbKind};
use crate::lint::Silence;
use crate::source::{Form, Plain, Sources, decode};
use crate::syntax::{self, Item};

#[derive(Clone, Default)]
pub struct Draft {
    pub lines: Vec<String>,
    pub path: Option<PathBuf>,
    /// How the file is written, unless it is a saved one, which text must not replace.
    pub manner: Option<Plain>,
    /// What the file held when it was last read or written.
    pub stored: Rc<[u8]>,
    /// Settled when the text is first read, so that no edit changes it.
    pub dialect: Dialect,
    six_places: bool,
    tolerance: Option<f64>,
    pub is_changed: bool,
    /// Whether there are changes that would be a pity to lose.
    pub has_unsaved_blocks: bool,
}

impl Draft {
    pub fn new(options: &Options) -> Self {
        Self { dialect: options.dialect.unwrap_or_default(), ..Self::default() }
    }

    pub fn read(path: &Path, options: &Options) -> Misuse<Self> {
        let input = Input::read_gpss(path, options)?;
        let document = decode(&input.bytes, options.encoding)?;
        let (dialect, clue) = dialect_of(&document, options.dialect);
        announce(&input.name, clue.as_ref());
        Ok(Self {
            dialect,
            lines: document.text.lines().map(str::to_owned).collect(),
            path: input.path,
            stored: input.bytes.into(),
            manner: if let Form::Plain(manner) = document.form { Some(manner) } else { None },
            six_places: document.six_places,
            tolerance: document.tolerance,
            ..Self::default()
        })
    }

    pub fn text(&self) -> String {
        self.lines.iter().flat_map(|line| [line, "\n"]).collect()
    }

    pub fn translate(
        &self,
        reading: &Reading,
        start: Option<u64>,
    ) -> Misuse<(Translation, Setting)> {
        let mut options = Options { start, dialect: Some(self.dialect), ..reading.options() };
        options.places = options.places.or(self.six_places.then_some(6));
        options.tolerance = options.tolerance.or(self.tolerance);
        let name = self.path.as_ref().map_or("model".to_owned(), |path| path.display().to_string());
        // The mark overrules an encoding that was given for the file.
        let input = Input {
            path: self.path.clone(),
            name,
            bytes: format!("\u{feff}{}", self.text()).into_bytes(),
        };
        let (translation, folder) = input.translate(&options, &reading.allow)?;
        let named = files::named(&translation.program);
        let data_files = named.filter_map(|name| folder.locate(name, None).ok()).collect();
        let setting = Setting {
            silence: Silence::new(&translation.sources, &options.silenced),
            sources: translation.sources.clone(),
            files: Some(Files::new(&translation, &input, folder)),
            data_files,
            title: input.title(),
            places: translation.places,
            file_uses: Vec::new(),
        };
        Ok((translation, setting))
    }

    /// With the lines in a range, counted from 0, replaced by a text.
    pub fn spliced(&self, range: std::ops::Range<usize>, text: &str) -> Self {
        let mut draft = Self { is_changed: true, has_unsaved_blocks: true, ..self.clone() };
        let (aligned, ..) = syntax::format("", text, self.dialect);
        draft.lines.splice(range, aligned.lines().map(str::to_owned));
        draft
    }

    /// With a new statement: a block after the last block, a definition in the place of the old
    /// one, and anything else before the first run.
    pub fn with(&self, text: &str, new: &Item) -> Self {
        let mut sources = Sources::default();
        let file = sources.add("", &self.text());
        let items = syntax::parse(
            &mut sources,
            file,
            self.dialect,
            &mut |_, _, _| Ok(None),
            &mut Vec::new(),
        )
        .items;
        let last_line = |span: Span| sources.line(Span { start: span.end, ..span });
        let lines = |item: &Item| match item {
            Item::Statement(it) => Some(
                sources.line(it.span) - 1
                    ..last_line(it.points.last().map_or(it.span, |point| point.1.span)),
            ),
            Item::Procedure(it) => Some(sources.line(it.name.span) - 1..last_line(it.body.span)),
            Item::Unreadable(_) => None,
        };
        let is_block =
            |item: &Item| verb(item).is_some_and(|verb| verb.entry().kind == VerbKind::Block);
        let runs = |item: &&Item| {
            matches!(verb(item), Some(Verb::Start | Verb::Conduct | Verb::Step | Verb::Do))
                || (self.dialect.has_cards() && verb(item) == Some(Verb::End))
        };
        let first_run =
            items.iter().find(runs).and_then(lines).map_or(self.lines.len(), |it| it.start);
        let is_old = |item: &&Item| defined(item).is_some() && defined(item) == defined(new);
        let range = match is_block(new) {
            true => items.iter().rfind(|it| is_block(it)).and_then(lines).map(|it| it.end..it.end),
            // `Size EQU Size+1` needs the old definition.
            false
                if defined(new).is_some_and(|(name, _)| {
                    text.to_uppercase().matches(&name).count() > 1 && verb(new) == Some(Verb::Equ)
                }) =>
            {
                None
            }
            false => items.iter().filter(is_old).filter_map(lines).rfind(|it| it.start < first_run),
        };
        let has_unsaved_blocks = self.has_unsaved_blocks || is_block(new);
        Self { has_unsaved_blocks, ..self.spliced(range.unwrap_or(first_run..first_run), text) }
    }
}

fn verb(item: &Item) -> Option<Verb> {
    if let Item::Statement(statement) = item { Some(statement.verb) } else { None }
}

fn defined(item: &Item) -> Option<(String, Option<Verb>)> {
    match item {
        Item::Statement(it) if it.verb.entry().kind == VerbKind::Definition => {
            Some((it.label.as_ref()?.text.to_uppercase(), Some(it.verb)))
        }
        Item::Procedure(it) => Some((it.name.text.to_uppercase(), None)),
        _ => None,
    }
}
