//! Finds the models and the reports in a folder.

use std::fs;
use std::path::{Path, PathBuf};

use super::kind::{self, Kind, extension};
use crate::diagnostic::Diagnostic;
use crate::source::reason;
use crate::text::text;

const TEXTS: &str = "gpr lis lst out log rep txt md markdown tex htm html rtf docx odt csv";
/// What submissions come in that cannot be looked into.
const CLOSED: &str = "pdf doc zip rar 7z";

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
                    _ if name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX" => {}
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
        let extension = extension(Some(&path));
        let is_among = |list: &str| list.split(' ').any(|it| it == extension);
        let is_plain = matches!(&*extension, "txt" | "");
        if Kind::of_name(&path) == Some(Kind::Model) || (is_plain && kind::is_whole_model(&path)) {
            self.models.push(path);
        } else if is_plain || is_among(TEXTS) {
            self.texts.push(path);
        } else if is_among(CLOSED) {
            self.closed.push(path);
        }
    }

    /// The error for a folder that has no models.
    pub fn lack(&self, root: &Path) -> Option<Diagnostic> {
        self.models.is_empty().then(|| {
            let message = text!("there are no models in `{folder}`", folder = root.display());
            Diagnostic::error("no-models", message).hint(text!(
                "a model is a `.gps` or `.gpss` file, or a `.txt` file that reads as one; archives must be unpacked first"
            ))
        })
    }
}
