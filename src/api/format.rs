//! Aligning the fields of a model.

use super::{Diagnostic, Diagnostics};
use crate::compile::{Options, dialect_of};
use crate::diagnostic::{self, Severity};
use crate::engine::Settings;
use crate::language::Dialect;
use crate::limits::{Limit, stack};
use crate::source::{Document, FileError, Form, Sources, decode};
use crate::syntax;
use crate::text::{Text, all_of, setting, text};

/// A model with its fields aligned and its verbs in capitals. Nothing else in it is changed.
///
/// ```
/// use gpss::{Formatted, Options};
///
/// let model = Formatted::new("desk.gps", "generate 4\r\nOut terminate 1\r\n", &Options::default())?;
/// assert_eq!(model.text(), "          GENERATE   4\nOut       TERMINATE  1\n");
/// assert!(model.bytes()?.ends_with(b"TERMINATE  1\r\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formatted {
    name: String,
    original: Document,
    text: String,
    dialect: Dialect,
    clue: Option<Text>,
    errors: Diagnostics,
    has_undecoded_bytes: bool,
}

impl Formatted {
    /// Takes text in any encoding, or a file that GPSS World saved. `name` is for messages. Of the
    /// options, only the dialect, the encoding and [`Limit::File`] matter.
    ///
    /// # Errors
    ///
    /// If the source is too large, is damaged, or is no model at all. A model with mistakes in it
    /// is still formatted: see [`Self::errors`].
    pub fn new(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Self, Diagnostics> {
        let bytes = source.as_ref();
        if bytes.len() as u64 > options.limits.get(Limit::File) {
            return Err(FileError::TooLarge.explain(name).into());
        }
        let original = decode(bytes, options.encoding)
            .map_err(|error| error.note(text!("the file is `{name}`", name)))?;
        let (dialect, clue) = dialect_of(&original, options.dialect);
        let (text, sources, errors) =
            stack::fresh(|| syntax::format(name, &original.text, dialect));
        // In valid UTF-8, a replacement character is the author's own.
        let has_undecoded_bytes =
            text.contains(char::REPLACEMENT_CHARACTER) && str::from_utf8(bytes).is_err();
        let errors = Diagnostics::new(errors, &sources);
        Ok(Self {
            name: name.to_owned(),
            original,
            text,
            dialect,
            clue,
            errors,
            has_undecoded_bytes,
        })
    }

    /// The aligned model, with `\n` for every line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The aligned model in the encoding and with the line ends that it came in. A saved file
    /// gives its text in UTF-8.
    ///
    /// # Errors
    ///
    /// If the source has bytes that could not be decoded, which would be lost.
    pub fn bytes(&self) -> Result<Vec<u8>, Diagnostic> {
        if self.has_undecoded_bytes {
            let message = text!(
                "`{name}` has bytes that could not be decoded, and would lose them",
                name = self.name
            );
            let hint = text!("name its {setting}", setting = setting("encoding", ""));
            return Err(diagnostic::Diagnostic::error("undecodable-bytes", message)
                .hint(hint)
                .into());
        }
        Ok(match &self.original.form {
            Form::Plain(plain) => plain.write(&self.text),
            Form::Saved => self.text.clone().into_bytes(),
        })
    }

    /// Whether the text differs from that of the source.
    pub fn is_changed(&self) -> bool {
        self.text != self.original.text
    }

    /// Whether the source is a file that GPSS World or GPSS Studio saved, or RTF. Such a file
    /// holds more than its text, and should not be overwritten with that.
    pub fn is_saved(&self) -> bool {
        matches!(self.original.form, Form::Saved)
    }

    /// The one that was asked for, or else detected.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// As [`Diagnostics::dialect_note`].
    pub fn dialect_note(&self) -> Option<Diagnostic> {
        self.clue.as_ref().map(|clue| crate::compile::detected_dialect(&self.name, clue).into())
    }

    /// The errors of syntax. Statements that have one are left as they were.
    pub fn errors(&self) -> &Diagnostics {
        &self.errors
    }

    /// A warning for each setting of a saved file that the text has no place for.
    pub fn warnings(&self) -> Diagnostics {
        let (name, saved) = (&self.name, &self.original);
        let warning =
            |message| diagnostic::Diagnostic::new(Severity::Warning, "dropped-setting", message);
        let run_with = |setting| text!("run the text with {setting}", setting);
        let places = saved.six_places.then(|| {
            warning(text!("`{name}` is set to six decimal places, and the text drops that", name))
                .hint(run_with(setting("places", "6")))
        });
        let tolerance = saved.tolerance.filter(|&it| it != Settings::default().tolerance);
        let tolerance = tolerance.map(|tolerance| {
            warning(text!(
                "`{name}` sets the tolerance of integration, and the text drops that",
                name
            ))
            .hint(run_with(setting("tolerance", &format!("{tolerance:e}"))))
        });
        let streams = (saved.streams != [1; 4]).then(|| {
            warning(text!(
                "`{name}` sets the random streams {streams} for time ties and blocks, and the text drops that",
                name,
                streams = all_of(saved.streams)
            ))
            .note(text!("no option restores them: here all of these draw from stream 1"))
            .hint(text!("keep the saved file for GPSS World"))
        });
        Diagnostics::new(
            [places, tolerance, streams].into_iter().flatten().collect(),
            &Sources::default(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(source: &[u8]) -> Result<Formatted, Diagnostics> {
        Formatted::new("m", source, &Options::default().encoding("utf-8".parse().unwrap()))
    }

    #[test]
    fn a_faulty_statement_is_left_alone_and_named() {
        let model = formatted(b"generate 4\nseize\n").unwrap();
        assert_eq!(model.text(), "          GENERATE   4\nseize\n");
        assert_eq!(
            model.errors().iter().map(Diagnostic::name).collect::<Vec<_>>(),
            ["missing-operand"]
        );
    }

    #[test]
    fn bytes_that_would_be_lost_are_refused() {
        let model = formatted(b"generate 4 ; a comment in another code page: \xff\n").unwrap();
        assert_eq!(model.bytes().unwrap_err().name(), "undecodable-bytes");
    }

    #[test]
    fn what_is_no_model_is_refused() {
        assert_eq!(formatted(b"%PDF-1.7").unwrap_err()[0].name(), "not-a-model");
    }
}
