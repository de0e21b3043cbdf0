//! Errors, warnings and notes, with the texts that they point into.

use std::fmt;
use std::ops::{Deref, Range};

use crate::compile::Translation;
use crate::diagnostic::{self, Severity, Span};
use crate::limits::Limit;
use crate::present::diagnostics::draw;
use crate::source::Sources;
use crate::text::{Catalog, Text};

/// An error, a warning or a note. It displays in English, with an excerpt of the model.
#[derive(Clone)]
pub struct Diagnostic {
    pub(crate) inner: diagnostic::Diagnostic,
    pub(crate) sources: Sources,
}

/// A place in a model, or in a file that it includes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// As messages call it.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// Bytes of the file's text, as UTF-8 with `\n` for every line end.
    pub range: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn new(inner: diagnostic::Diagnostic, sources: &Sources) -> Self {
        Self { inner, sources: sources.clone() }
    }

    /// What kind it is, such as `never-released`. Names stay the same from release to release.
    pub fn name(&self) -> &'static str {
        self.inner.name
    }

    /// Whether it is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.inner.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &Text {
        &self.inner.message
    }

    /// Where, unless it is about the model as a whole.
    pub fn location(&self) -> Option<Location> {
        self.inner.span.map(|span| self.locate(span))
    }

    /// A few words about that place.
    pub fn caption(&self) -> Option<&Text> {
        self.inner.caption.as_ref()
    }

    /// The other places that bear on it, each with a few words.
    pub fn related(&self) -> impl Iterator<Item = (Location, &Text)> {
        self.inner.related.iter().map(|(span, caption)| (self.locate(*span), caption))
    }

    /// The circumstances.
    pub fn notes(&self) -> &[Text] {
        &self.inner.notes
    }

    /// What to do.
    pub fn hints(&self) -> &[Text] {
        &self.inner.hints
    }

    /// Replacements that carry a hint out.
    pub fn fixes(&self) -> impl Iterator<Item = (Location, &str)> {
        self.inner.fixes.iter().map(|fix| (self.locate(fix.span), fix.replacement.as_str()))
    }

    /// The limit that was reached, if that is the fault.
    pub fn limit(&self) -> Option<Limit> {
        self.inner.limit
    }

    fn locate(&self, span: Span) -> Location {
        let (file, line) = (self.sources.name(span.file).to_owned(), self.sources.line(span));
        Location { file, line, column: self.sources.column(span), range: span.range() }
    }
}

/// Several diagnostics about one model, errors first. It derefs to a slice of them.
#[derive(Clone, Default)]
pub struct Diagnostics {
    all: Vec<Diagnostic>,
    dialect_note: Option<Box<Diagnostic>>,
    blames_options: bool,
}

impl Diagnostics {
    pub(crate) fn new(all: Vec<diagnostic::Diagnostic>, sources: &Sources) -> Self {
        Self {
            all: all.into_iter().map(|it| Diagnostic::new(it, sources)).collect(),
            ..Self::default()
        }
    }

    pub(crate) fn of(translation: &Translation, all: Vec<diagnostic::Diagnostic>) -> Self {
        let (dialect_note, blames_options) =
            (translation.dialect_note().map(|it| Box::new(it.into())), translation.is_misuse);
        Self { dialect_note, blames_options, ..Self::new(all, &translation.sources) }
    }

    /// With the hints that only a face can give.
    pub(crate) fn hinting(mut self, hint: impl Fn(&Diagnostic) -> Option<Text>) -> Self {
        for it in &mut self.all {
            let hint = hint(it);
            it.inner.hints.splice(..0, hint);
        }
        self
    }

    pub(crate) fn blaming_options(self, blames_options: bool) -> Self {
        Self { blames_options, ..self }
    }

    /// Says why the model was read as GPSS/H, if that was detected. A wrong guess explains errors.
    pub fn dialect_note(&self) -> Option<&Diagnostic> {
        self.dialect_note.as_deref()
    }

    /// Whether an error lies in the options, and not in the model.
    pub fn blames_options(&self) -> bool {
        self.blames_options
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|it| it.severity() == Severity::Error)
    }

    /// As the command line shows them, with or without a terminal's colours. No control character
    /// of a model gets through.
    pub fn render(&self, catalog: &Catalog, has_colour: bool) -> String {
        // Sources only grow, so the longest list of them holds every place.
        let sources = self.iter().map(|it| &it.sources).max_by_key(|it| it.files().count());
        let all: Vec<_> = self.iter().map(|it| it.inner.clone()).collect();
        sources.map_or_else(String::new, |sources| draw(sources, &all, catalog, has_colour))
    }
}

impl Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.all
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { all: vec![diagnostic], ..Self::default() }
    }
}

/// For one that has no place.
impl From<diagnostic::Diagnostic> for Diagnostics {
    fn from(inner: diagnostic::Diagnostic) -> Self {
        Diagnostic::from(inner).into()
    }
}

impl From<diagnostic::Diagnostic> for Diagnostic {
    fn from(inner: diagnostic::Diagnostic) -> Self {
        Self { inner: inner.unplaced(), sources: Sources::default() }
    }
}

/// The place is lost, with the texts that it points into.
impl From<Diagnostic> for diagnostic::Diagnostic {
    fn from(diagnostic: Diagnostic) -> Self {
        diagnostic.inner.unplaced()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let note = self.dialect_note().map(ToString::to_string).unwrap_or_default();
        f.write_str((self.render(&Catalog::default(), false) + &note).trim_end())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Diagnostics::from(self.clone()).fmt(f)
    }
}

// `main` and `unwrap` show an error in this form.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}

impl std::error::Error for Diagnostic {}
