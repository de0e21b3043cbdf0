//! A folder of submissions that is held in memory.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::kind::{self, Kind, Use};
use super::{Document, Submission};
use crate::compile::Options;
use crate::csmp;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{FileError, Files, MemoryFiles, normalised};
use crate::text::{abridged, all_of, plural, text};

/// The files of a folder and of those below it, for a face that has no disk.
#[derive(Debug)]
pub struct Folder {
    name: String,
    paths: BTreeMap<PathBuf, Use>,
    files: Arc<MemoryFiles>,
}

/// What a folder holds.
#[derive(Default)]
pub struct Sorted {
    pub models: Vec<Submission>,
    pub documents: Vec<Document>,
    /// About the files that could not be read.
    pub notes: Vec<Diagnostic>,
}

impl Folder {
    /// An empty one. `name` is for messages.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), paths: BTreeMap::new(), files: Arc::default() }
    }

    /// Whether the content of a file matters. Any other may be added with none.
    pub fn needs(path: &str) -> bool {
        let path = Path::new(path);
        let is_data = matches!(Kind::of_name(path), None | Some(Kind::Model));
        !path.iter().any(|it| kind::is_litter(&it.to_string_lossy()))
            && (is_data || Use::of(path, || false) == Use::Text)
    }

    /// Adds a file by its path within the folder, with `/` between the names.
    pub fn add(&mut self, path: &str, bytes: &[u8]) {
        if !path.split('/').any(kind::is_litter) {
            let role = Use::of(Path::new(path), || kind::is_whole_model(bytes));
            self.paths.insert(path.into(), role);
            // Writing to memory cannot fail.
            let _ = self.files.write(path, bytes);
        }
    }

    pub(crate) fn sorted(&self, options: &Options) -> Result<Sorted, Diagnostic> {
        let of = |role| {
            let paths = self.paths.iter().filter(move |it| *it.1 == role);
            paths.map(|it| it.0.to_string_lossy().into_owned())
        };
        let mut sorted = Sorted::default();
        let all = of(Use::Model).map(|it| (it, true)).chain(of(Use::Text).map(|it| (it, false)));
        for (name, is_model) in all {
            let bytes = self.files.read(&name).ok().flatten().unwrap_or_default();
            let is_csmp = || {
                kind::extension(Some(Path::new(&name))) == "csmp"
                    || csmp::recognises(&bytes, options.encoding)
            };
            if is_model && is_csmp() {
                continue;
            }
            match Document::try_read(&name, &bytes, options) {
                Ok(document) => sorted.documents.push(document),
                Err(error) if is_model || error.name == "no-report" => {}
                Err(mut error) => {
                    error.severity = Severity::Warning;
                    sorted.notes.push(error);
                }
            }
            if is_model {
                let folder = name.rsplit_once('/').map_or("", |it| it.0).to_owned();
                let files = Beside { folder, files: Arc::clone(&self.files) };
                sorted.models.push(Submission::new(&name, bytes).with_files(Arc::new(files)));
            }
        }
        sorted.notes.extend(closed_note(&Vec::from_iter(of(Use::Closed))));
        of(Use::Model).next().map(|_| sorted).ok_or_else(|| no_models(&self.name))
    }
}

/// Keeps a model to its own folder.
struct Beside {
    folder: String,
    files: Arc<MemoryFiles>,
}

impl Files for Beside {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        let (name, mut parts) = (normalised(name), Vec::new());
        for part in name.split('/') {
            match part {
                ".." => _ = parts.pop().ok_or(FileError::Outside)?,
                _ if part.is_empty() || part.contains(':') => return Err(FileError::Outside),
                _ => parts.push(part),
            }
        }
        self.files.read(format!("{}/{}", self.folder, parts.join("/")).trim_start_matches('/'))
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), FileError> {
        Err(FileError::Failed(text!("it is read-only")))
    }
}

pub fn no_models(folder: &str) -> Diagnostic {
    Diagnostic::error("no-models", text!("there are no models in `{folder}`", folder)).hint(text!(
        "a model is a `.gps` or `.gpss` file, or a `.txt` file that reads as one; archives must be unpacked first"
    ))
}

pub fn closed_note(names: &[String]) -> Option<Diagnostic> {
    let message = plural!(
        names.len(),
        "{files} was not looked into",
        "{files} were not looked into",
        files = all_of(abridged(names.iter().map(|it| format!("`{it}`")), 10))
    );
    let hint = text!("unpack an archive first, and save a PDF or `.doc` file as `.docx` or text");
    (!names.is_empty()).then(|| Diagnostic::new(Severity::Note, "unread-files", message).hint(hint))
}
