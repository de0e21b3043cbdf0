//! A model's files on the disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, io};

use super::folder::{self, Folder};
use super::guard::{self, Role};
use super::kind::{self, Kind};
use crate::compile::Options;
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::source::{FileError, Files, Included, Protection, reason};
use crate::sync::lock;
use crate::text::text;
use crate::text::wording::nearest;

/// Empty files cost time and room too, so the limit on bytes also allows one file for so many.
const BYTES_PER_FILE: u64 = 1_000_000;
/// So many files are allowed however low that limit is.
const FEWEST_FILES: u64 = 1000;

/// The files in a model's folder and below it. The model cannot get out of that, nor write over
/// other models, programs, documents or dot-files, except where it is allowed.
pub struct Disk {
    folder: Folder,
    model: Option<PathBuf>,
    limits: Limits,
    included: Mutex<Vec<PathBuf>>,
    written: Mutex<Written>,
    read_line: Option<Box<dyn Fn() -> Option<String> + Send + Sync>>,
}

#[derive(Default)]
struct Written {
    sizes: HashMap<PathBuf, u64>,
    total: u64,
    /// How many runs share the count.
    runs: u64,
}

impl Files for Disk {
    /// Gives so many more runs their allowance of written bytes. Until this is called there is one.
    fn expect_runs(&self, runs: u64) {
        let mut written = lock(&self.written);
        written.runs = written.runs.saturating_add(runs);
    }

    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        folder::read(&self.locate(name)?, self.limits.get(Limit::File))
    }

    fn include(&self, name: &str, from: Option<&str>) -> Result<Option<Included>, FileError> {
        let path = self.included_path(name, from)?;
        let Some(bytes) = folder::read(&path, self.limits.get(Limit::File))? else {
            return Ok(None);
        };
        let title = home(self.model.as_deref()).join(name).display().to_string();
        let found = Included::new(&path.to_string_lossy(), bytes).titled(&title);
        let mut included = lock(&self.included);
        if !included.contains(&path) && self.model_path().as_ref() != Some(&found.path) {
            included.push(path);
        }
        Ok(Some(found))
    }

    fn model_path(&self) -> Option<String> {
        let name = self.model.as_deref()?.file_name()?.to_string_lossy();
        Some(self.folder.locate(&name, None).ok()?.to_string_lossy().into_owned())
    }

    fn similar_name(&self, name: &str) -> Option<String> {
        similar_name(&self.folder.locate(name, None).ok()?)
    }

    fn read_line(&self) -> Option<String> {
        self.read_line.as_ref()?()
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let (path, mut written) = (self.locate(name)?, lock(&self.written));
        let old = written.sizes.get(&path).copied();
        if old.is_none() && guard::is_same_file(&path, self.model.as_deref()) {
            return Err(FileError::Failed(text!("it is the model itself")));
        }
        let is_allowed = self.folder.is_allowed(&path);
        if old.is_none() && !is_allowed {
            self.protection(name, &path, bytes)
                .map_or(Ok(()), |it| Err(FileError::Protected(it)))?;
        }
        let (most, runs) = (self.limits.get(Limit::Written), written.runs.max(1));
        let most_files = (most / BYTES_PER_FILE).max(FEWEST_FILES);
        let total = written.total - old.unwrap_or(0) + bytes.len() as u64;
        if total > most.saturating_mul(runs) {
            return Err(FileError::TooMuchWritten(most));
        }
        if old.is_none() && written.sizes.len() as u64 >= most_files.saturating_mul(runs) {
            return Err(FileError::TooManyWritten(most_files));
        }
        let replace = if is_allowed { folder::replace } else { folder::replace_alone };
        replace(&path, bytes)?;
        self.folder.remember(&path);
        written.total = total;
        written.sizes.insert(path, bytes.len() as u64);
        Ok(())
    }
}

impl Disk {
    /// For the model at this path, or with none, for one in the current folder. Each allowed path
    /// is a folder or a single file. The limits on files are those of the options.
    pub fn new(model: Option<&Path>, allowed: &[PathBuf], options: &Options) -> io::Result<Self> {
        let (folder, model) = (Folder::new(home(model), allowed)?, model.map(Path::to_owned));
        Ok(Self {
            folder,
            model,
            limits: options.limits,
            included: Mutex::default(),
            written: Mutex::default(),
            read_line: None,
        })
    }

    /// As [`Self::new`], with the error worded.
    pub(crate) fn open(
        model: Option<&Path>,
        allowed: &[PathBuf],
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        Self::new(model, allowed, options).map_err(|error| {
            let message = text!(
                "cannot use the model's folder, or an allowed path: {reason}",
                reason = reason(&error)
            );
            Diagnostic::error("unusable-folder", message)
        })
    }

    /// Gives the answers of [`Files::read_line`].
    #[must_use]
    pub fn asking(self, read_line: impl Fn() -> Option<String> + Send + Sync + 'static) -> Self {
        Self { read_line: Some(Box::new(read_line)), ..self }
    }

    /// The files that have been included so far.
    pub fn included(&self) -> Vec<PathBuf> {
        lock(&self.included).clone()
    }

    /// The file that INCLUDE means, which need not exist.
    pub(crate) fn included_path(
        &self,
        name: &str,
        from: Option<&str>,
    ) -> Result<PathBuf, FileError> {
        self.folder.locate(name, from.map(Path::new))
    }

    /// The file that a model means by a name, if it may use that. It need not exist.
    pub fn path_of(&self, name: &str) -> Option<PathBuf> {
        self.folder.locate(name, None).ok()
    }

    fn locate(&self, name: &str) -> Result<PathBuf, FileError> {
        let path = self.folder.locate(name, None)?;
        guard::contest(&path, Role::Stream).map_err(|_| FileError::Claimed)?;
        Ok(path)
    }

    /// A model may call its text `.xls` or `.doc`, as people do to have Office open it.
    fn protection(&self, name: &str, path: &Path, bytes: &[u8]) -> Option<Protection> {
        if self.included().iter().any(|it| guard::is_same_file(path, Some(it))) {
            return Some(Protection::Included);
        }
        if self.folder.is_hidden(path) {
            return Some(Protection::Hidden);
        }
        if kind::is_executable(path) {
            return Some(Protection::Program);
        }
        let by_name = |path: &Path| Kind::of_name(path).filter(|&kind| kind != Kind::Document);
        let kind = (by_name(path).or_else(|| by_name(Path::new(name))))
            .or_else(|| Kind::of_file(path))
            .or_else(|| Kind::of_content(bytes).filter(|&kind| kind != Kind::Document));
        Some(match kind? {
            Kind::Model => Protection::Model,
            Kind::Program => Protection::Program,
            Kind::Document => Protection::Document,
        })
    }
}

fn home(model: Option<&Path>) -> &Path {
    model.and_then(Path::parent).unwrap_or(Path::new(""))
}

/// The names in a file's folder, sorted.
pub fn siblings(path: &Path) -> Vec<String> {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort_unstable();
    names
}

/// A file beside a missing one, of nearly its name. Windows hides extensions.
pub fn similar_name(path: &Path) -> Option<String> {
    let (name, names) = (path.file_name()?.to_str().filter(|_| !path.exists())?, siblings(path));
    let is_longer = |other: &&str| {
        let other = other.to_lowercase();
        other
            .strip_prefix(&name.to_lowercase())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let all = || names.iter().map(String::as_str);
    all().find(is_longer).or_else(|| nearest(name, all())).map(str::to_owned)
}
