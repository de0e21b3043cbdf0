//! Where results go.

use std::io::{self, BufWriter, Stdout, Write};
use std::path::{Path, PathBuf};

use super::Misuse;
use crate::diagnostic::Diagnostic;
use crate::folder;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Html,
}

impl Format {
    /// The one asked for, or else the one that the file's extension implies.
    pub fn choose(asked: Option<Self>, file: Option<&Path>) -> Self {
        asked.unwrap_or_else(|| match extension(file).as_str() {
            "json" => Self::Json,
            "csv" => Self::Csv,
            "html" | "htm" => Self::Html,
            _ => Self::Text,
        })
    }
}

/// In small letters, and empty if there is none.
pub fn extension(file: Option<&Path>) -> String {
    file.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

pub struct Output {
    sink: Sink,
    failure: Option<io::Error>,
}

enum Sink {
    Standard(BufWriter<Stdout>),
    /// A file is replaced only at the end, and only if there is something to put in it.
    File(PathBuf, String),
}

impl Output {
    pub fn standard() -> Self {
        Self { sink: Sink::Standard(BufWriter::new(io::stdout())), failure: None }
    }

    /// What `--output` asks for, where `-` is standard output.
    pub fn open(path: Option<&Path>, model: Option<&Path>) -> Misuse<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        path.map_or_else(|| Ok(Self::standard()), |path| Self::file(path, model))
    }

    /// Fails now, rather than after a long run, if the file is not to be had.
    pub fn file(path: &Path, model: Option<&Path>) -> Misuse<Self> {
        let parent =
            path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let obstacle = if is_same_file(path, model) {
            "that would overwrite the model".to_owned()
        } else if extension(Some(path)) == "gps" {
            "that is the name of a model".to_owned()
        } else if path.is_dir() {
            "it is a folder".to_owned()
        } else if !parent.is_dir() {
            "its folder does not exist".to_owned()
        } else {
            return Ok(Self { sink: Sink::File(path.to_owned(), String::new()), failure: None });
        };
        Err(unwritable(path, &obstacle))
    }

    pub fn write(&mut self, text: &str) {
        match &mut self.sink {
            Sink::Standard(_) if self.failure.is_some() => {}
            Sink::Standard(stdout) => self.failure = stdout.write_all(text.as_bytes()).err(),
            Sink::File(_, content) => content.push_str(text),
        }
    }

    pub fn flush(&mut self) {
        if let (Sink::Standard(stdout), None) = (&mut self.sink, &self.failure) {
            self.failure = stdout.flush().err();
        }
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// A reader that has gone away, as `head` does, is no error.
    pub fn finish(mut self) -> Misuse<()> {
        self.flush();
        match (self.sink, self.failure) {
            (Sink::File(_, content), _) if content.is_empty() => Ok(()),
            (Sink::File(path, content), _) => {
                // A device such as NUL cannot be replaced, only written to.
                let is_device = path.exists() && !path.is_file();
                let written = if is_device {
                    std::fs::write(&path, &content)
                } else {
                    folder::replace(&path, content.as_bytes())
                };
                written.map_err(|error| {
                    // The results of a long run are worth more than the tidiness of a terminal.
                    let _ = io::stdout().write_all(content.as_bytes());
                    unwritable(&path, &folder::reason(&error))
                        .note("the results are on standard output instead")
                })
            }
            (_, Some(error)) if error.kind() != io::ErrorKind::BrokenPipe => Err(
                Diagnostic::error(format!("cannot write the results: {}", folder::reason(&error))),
            ),
            _ => Ok(()),
        }
    }
}

pub fn unwritable(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::error(format!("cannot write `{}`: {reason}", path.display()))
}

pub fn is_same_file(path: &Path, other: Option<&Path>) -> bool {
    let other = other.and_then(|other| other.canonicalize().ok());
    other.is_some() && path.canonicalize().ok() == other
}
