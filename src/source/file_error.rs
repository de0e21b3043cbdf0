//! Why a model cannot have a file that it names.

use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::text::wording::excerpt;

/// Why a file cannot be read or written.
#[derive(Clone, Debug, PartialEq)]
pub enum FileError {
    /// It is neither in the model's folder nor allowed, whether or not it exists.
    Outside,
    /// It holds more bytes than the limit on files.
    TooLarge,
    /// It is in the model's folder, but may be written only if it is allowed.
    Protected(Protection),
    /// The call's results are to go there.
    Claimed,
    /// The run's files would hold more than so many bytes.
    TooMuchWritten(u64),
    /// The run has written so many files already.
    TooManyWritten(u64),
    /// Any other reason, as a phrase such as `it is a folder`.
    Failed(String),
}

/// What sets a file apart from ordinary data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Protection {
    Model,
    Included,
    Hidden,
    Program,
    Document,
}

impl Protection {
    fn refusal(self, name: &str) -> String {
        match self {
            Self::Model => format!("the model may not write `{name}`, which is a model"),
            Self::Included => format!("the model may not write `{name}`, which it includes"),
            Self::Hidden => format!(
                "the model may not write `{name}`, which is a dot-file or lies in a dot-folder"
            ),
            Self::Program => {
                format!("the model may not write `{name}`, which is a program or a script")
            }
            Self::Document => {
                format!("the model may not write `{name}`, which is a document and not plain text")
            }
        }
    }
}

impl FileError {
    /// The message about the file that the model calls `name`.
    pub fn explain(&self, name: &str) -> Diagnostic {
        let name = excerpt(name);
        match self {
            Self::Outside => Diagnostic::unnamed(format!("`{name}` is outside the model's folder"))
                .hint(
                    "keep the file beside the model and give only its name, \
                     or let the model use it with `--allow PATH`",
                ),
            Self::TooLarge => {
                Diagnostic::unnamed(format!("`{name}` is too large")).exceeds(Limit::File)
            }
            Self::Protected(protection) => Diagnostic::unnamed(protection.refusal(&name))
                .hint("if you trust the model, let it write that file with `--allow PATH`"),
            Self::Claimed => Diagnostic::unnamed(format!(
                "the model uses `{name}`, and an option sends results to the same file"
            )),
            Self::TooMuchWritten(most) => Diagnostic::unnamed(format!(
                "with `{name}`, the files that the run writes would hold more than {most} bytes"
            ))
            .exceeds(Limit::Written),
            Self::TooManyWritten(most) => Diagnostic::unnamed(format!(
                "with `{name}`, the run would write more than {most} files"
            ))
            .note("the limit on written bytes allows one file for each million")
            .exceeds(Limit::Written),
            Self::Failed(reason) => Diagnostic::unnamed(format!("cannot use `{name}`: {reason}"))
                .hint("check that this names an ordinary file that you may use"),
        }
    }
}

pub fn nothing_to_include(name: &str) -> Diagnostic {
    Diagnostic::unnamed(format!("there is no file `{}` to include", excerpt(name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn refusals_name_the_option_that_lifts_them() {
        assert!(FileError::Outside.explain("a").hints[0].to_string().contains("`--allow PATH`"));
        assert!(FileError::TooLarge.explain("a").hints[0].to_string().contains("file=N"));
    }
}
