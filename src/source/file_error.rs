//! Why a model cannot have a file that it names.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::excerpt;
use crate::limits::Limit;

/// Why a file cannot be read or written.
#[derive(Clone, Debug, PartialEq)]
pub enum FileError {
    /// It is neither in the model's folder nor allowed, whether or not it exists.
    Outside,
    /// It holds more bytes than the limit on files.
    TooLarge,
    /// Any other reason, as a phrase such as `it is a folder`.
    Failed(String),
}

impl FileError {
    /// The message about the file that the model calls `name`.
    pub fn explain(&self, name: &str) -> Diagnostic {
        let name = excerpt(name);
        match self {
            Self::Outside => Diagnostic::error(format!("`{name}` is outside the model's folder"))
                .hint(
                    "keep the file beside the model and give only its name, \
                     or let the model use it with `--allow PATH`",
                ),
            Self::TooLarge => {
                Diagnostic::error(format!("`{name}` is too large")).hint(Limit::File.hint())
            }
            Self::Failed(reason) => Diagnostic::error(format!("cannot use `{name}`: {reason}"))
                .hint("check that this names an ordinary file that you may use"),
        }
    }
}

pub fn nothing_to_include(name: &str) -> Diagnostic {
    Diagnostic::error(format!("there is no file `{}` to include", excerpt(name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn refusals_name_the_option_that_lifts_them() {
        assert!(FileError::Outside.explain("a").hints[0].contains("`--allow PATH`"));
        assert!(FileError::TooLarge.explain("a").hints[0].contains("`--limit file=N`"));
    }
}
