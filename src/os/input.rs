//! Reads a file that the user has named.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::disk::{siblings, similar_name};
use super::guard::{self, Role};
use super::kind::extension;
use crate::compile::Options;
use crate::csmp;
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::source::{Encoding, FileError, Plain, reason};
use crate::text::text;
use crate::text::wording::suggestion;

pub struct Input {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    pub fn read(path: &Path, options: &Options) -> Result<Self, Diagnostic> {
        Self::read_as(Role::Model, path, options)
    }

    pub fn read_as(role: Role, path: &Path, options: &Options) -> Result<Self, Diagnostic> {
        if path != Path::new("-") {
            guard::reads(path, role)?;
        }
        Self::look_at(path, options)
    }

    /// Without keeping results from going there, for a file that may turn out to be of no use.
    pub fn look_at(path: &Path, options: &Options) -> Result<Self, Diagnostic> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "stdin".to_owned() } else { path.display().to_string() };
        // One byte more than the limit is enough to show that it is passed.
        let most = options.limits.get(Limit::File);
        let mut bytes = Vec::new();
        let read = match is_piped {
            true => io::stdin().take(most + 1).read_to_end(&mut bytes),
            false if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            false => File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes)),
        };
        match read {
            Ok(length) if length as u64 > most => Err(FileError::TooLarge.explain(&name)),
            Ok(_) => Ok(Self { path: (!is_piped).then(|| path.to_owned()), name, bytes }),
            Err(error) => {
                let message =
                    text!("cannot read `{name}`: {reason}", name, reason = reason(&error));
                let typed = path.file_name().unwrap_or_default().to_string_lossy();
                let hint = similar_name(path).map(|meant| suggestion(&typed, &meant));
                Err(Diagnostic::error("unreadable-file", message).hints(hint))
            }
        }
    }

    /// For the commands that have no use for a CSMP program.
    pub fn read_gpss(path: &Path, options: &Options) -> Result<Self, Diagnostic> {
        let input = Self::read(path, options)?;
        if input.is_csmp(options) {
            let message = text!(
                "`{name}` is a CSMP program, and this command is for GPSS",
                name = input.name
            );
            return Err(Diagnostic::error("not-gpss", message)
                .hint(text!("`gpss run` and `gpss check` take it")));
        }
        Ok(input)
    }

    pub fn is_csmp(&self, options: &Options) -> bool {
        extension(self.path.as_deref()) == "csmp" || csmp::recognises(&self.bytes, options.encoding)
    }
}

/// The files that a name with one `*` stands for. The shells of Windows leave this to the program.
pub fn expand(path: &Path) -> Vec<PathBuf> {
    let pattern = path.file_name().and_then(|name| name.to_str()).filter(|_| !path.exists());
    let pattern = pattern.map(str::to_lowercase).unwrap_or_default();
    let Some((start, end)) = pattern.split_once('*') else { return vec![path.to_owned()] };
    let fits = |name: &String| {
        name.to_lowercase().strip_prefix(start).is_some_and(|rest| rest.ends_with(end))
    };
    let found: Vec<PathBuf> =
        siblings(path).into_iter().filter(fits).map(|name| path.with_file_name(name)).collect();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

/// What was typed or piped in. UTF-8 is taken for what it is, whatever the encoding that was given.
pub fn decode_typed(bytes: &[u8], encoding: Option<Encoding>) -> String {
    Plain::read(bytes, encoding.filter(|_| str::from_utf8(bytes).is_err())).0
}
