//! Finds the models and the reports in a folder.

use std::fs;
use std::path::{Path, PathBuf};

use super::kind::head;
use crate::diagnostic::Diagnostic;
use crate::source::reason;
use crate::text::text;
use crate::verify::kind::{self, Use};
use crate::verify::pile::{closed_note, no_models};

/// The files in a folder and below it, each kind in the order of their paths.
#[derive(Default)]
pub struct Contents {
    pub models: Vec<PathBuf>,
    /// Other files that may hold a report.
    pub texts: Vec<PathBuf>,
    pub closed: Vec<PathBuf>,
    /// An error for each folder that could not be listed.
    pub failures: Vec<Diagnostic>,
}

impl Contents {
    /// Links are not followed, since a submission could lead anywhere with one. Hidden files, and
    /// those that Word and macOS leave behind, are passed over.
    pub fn of(root: &Path) -> Self {
        let (mut contents, mut folders) = (Self::default(), vec![root.to_owned()]);
        while let Some(folder) = folders.pop() {
            let entries = fs::read_dir(&folder).inspect_err(|error| {
                let message = text!(
                    "cannot read `{name}`: {reason}",
                    name = folder.display(),
                    reason = reason(error)
                );
                contents.failures.push(Diagnostic::error("unreadable-file", message));
            });
            for entry in entries.into_iter().flatten().flatten() {
                let name = entry.file_name().to_string_lossy().into_owned();
                match entry.file_type() {
                    _ if kind::is_litter(&name) => {}
                    Ok(kind) if kind.is_dir() => folders.push(entry.path()),
                    Ok(kind) if kind.is_file() => contents.add(entry.path()),
                    _ => {}
                }
            }
        }
        for paths in [&mut contents.models, &mut contents.texts, &mut contents.closed] {
            paths.sort_unstable();
        }
        contents
    }

    fn add(&mut self, path: PathBuf) {
        match Use::of(&path, || head(&path).is_some_and(|it| kind::is_whole_model(&it))) {
            Use::Model => self.models.push(path),
            Use::Text => self.texts.push(path),
            Use::Closed => self.closed.push(path),
            Use::Other => {}
        }
    }

    /// The error for a folder that has no models.
    pub fn lack(&self, root: &Path) -> Option<Diagnostic> {
        self.models.is_empty().then(|| no_models(&root.display().to_string()))
    }

    /// The note on the files that cannot be looked into, if there are any.
    pub fn closed_note(&self, name: impl Fn(&Path) -> String) -> Option<Diagnostic> {
        closed_note(&Vec::from_iter(self.closed.iter().map(|it| name(it))))
    }
}
