//! One file of a model, both as it was given and as the parser sees it.

use std::ops::Range;
use std::sync::OnceLock;

use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::source::{Document, Form, decode};
use crate::syntax::Layout;
use crate::text::text;

/// Tells `decode` that a text is UTF-8, whatever the file's own encoding may be.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Some bytes of one of a model's files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Its index among the files of the analysis. The model's own is 0.
    pub file: usize,
    /// In a file that is not plain text, any place is its start.
    pub range: Range<usize>,
}

/// A change to a file. Those that come together all refer to the text as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What is to go.
    pub place: Place,
    /// What is to stand there.
    pub replacement: String,
}

/// The model's own file, or one that it includes.
pub struct File {
    path: Option<String>,
    pub(super) name: String,
    /// `None` if it is not plain text.
    given: Option<String>,
    /// It lacks the invisible characters, and has `\n` for every line break.
    pub(super) decoded: String,
    /// Bytes of the given and of the decoded text from which the two run alike again.
    anchors: Vec<(usize, usize)>,
    pub(super) layout: OnceLock<Layout>,
}

impl File {
    pub(super) fn new(name: &str, given: Option<String>, decoded: String) -> Self {
        let anchors = anchors(given.as_deref().unwrap_or_default(), &decoded);
        Self { path: None, name: name.to_owned(), given, decoded, anchors, layout: OnceLock::new() }
    }

    pub(super) fn at(self, path: String) -> Self {
        Self { path: Some(path), ..self }
    }

    /// The path under which it was included. The model's own file has none.
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// The text whose bytes are counted. A file that GPSS World saved has none.
    pub fn text(&self) -> Option<&str> {
        self.given.as_deref()
    }

    pub(super) fn slice(&self, span: Span) -> &str {
        self.decoded.get(span.range()).unwrap_or_default()
    }

    /// The line on which `span` starts, without its end.
    pub(super) fn line(&self, span: Span) -> Span {
        let at = self.decoded.floor_char_boundary(span.start as usize);
        let start = self.decoded[..at].rfind('\n').map_or(0, |end| end + 1);
        let end = self.decoded[at..].find('\n').map_or(self.decoded.len(), |length| at + length);
        Span::new(span.file, start..end)
    }

    /// From the given text to a boundary between characters of the decoded one.
    pub(super) fn offset(&self, at: usize) -> usize {
        let (given, decoded) = self.anchors[self.anchors.partition_point(|it| it.0 <= at) - 1];
        self.decoded.floor_char_boundary(decoded.saturating_add(at - given))
    }

    /// From the decoded text to the given one.
    pub(super) fn range(&self, span: Span) -> Range<usize> {
        let offset = |at: usize| {
            let (given, decoded) = self.anchors[self.anchors.partition_point(|it| it.1 <= at) - 1];
            self.text().unwrap_or_default().floor_char_boundary(given + (at - decoded))
        };
        offset(span.start as usize)..offset(span.end as usize)
    }
}

fn anchors(given: &str, decoded: &str) -> Vec<(usize, usize)> {
    let mut anchors = vec![(0, 0)];
    if given == decoded {
        return anchors;
    }
    let (mut ahead, mut rest) = (given, decoded);
    while let Some(letter) = ahead.chars().next().filter(|_| !rest.is_empty()) {
        let line_end = ["\r\r\n", "\r\n"].into_iter().find(|it| ahead.starts_with(it));
        ahead = &ahead[line_end.map_or(letter.len_utf8(), str::len)..];
        if let Some(shorter) = rest.strip_prefix(letter) {
            rest = shorter;
        } else {
            rest = rest.strip_prefix('\n').filter(|_| letter.is_whitespace()).unwrap_or(rest);
            anchors.push((given.len() - ahead.len(), decoded.len() - rest.len()));
        }
    }
    anchors
}

/// Whether what an editor shows is a model's text, and not the markup of a saved or foreign file.
pub fn is_plain_text(text: &str) -> bool {
    decode_plain("", text).is_ok()
}

/// An editor's text as the parser is to see it, if it is plain.
pub(super) fn decode_plain(name: &str, text: &str) -> Result<Document, Diagnostic> {
    // An editor garbles the binary head of a saved file, so that `decode` would not know it.
    let is_garbled = text.contains('\0') && text.contains(r"{\rtf");
    let decoded = (!is_garbled).then(|| decode([BYTE_ORDER_MARK, text].concat().as_bytes(), None));
    decoded.transpose()?.filter(|it| matches!(it.form, Form::Plain(_))).ok_or_else(|| {
        let message = text!("`{name}` is a saved GPSS World file, not plain text", name);
        Diagnostic::new(Severity::Warning, "saved-file", message)
            .note(text!("saving it from this editor may ruin it"))
            .hint(text!("`gpss fmt {name}` prints its text, for a new file", name))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_pass_over_line_ends_and_invisible_characters() {
        let given = "a\r\n\r\nb\u{200b}c\rd\r\r\ne";
        let file = File::new("", Some(given.into()), decode_plain("", given).unwrap().text);
        assert_eq!(file.decoded, "a\n\nbc\nd\ne");
        for letter in ['a', 'c', 'd', 'e'] {
            let (shown, at) = (given.find(letter).unwrap(), file.decoded.find(letter).unwrap());
            assert_eq!(file.offset(shown), at);
            assert_eq!(file.range(Span::new(Default::default(), at..at + 1)), shown..shown + 1);
        }
        assert_eq!(file.offset(usize::MAX), file.decoded.len());
    }
}
