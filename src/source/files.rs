//! The one way in which a model reaches files.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard};

use super::FileError;
use crate::sync::lock;
use crate::text::{Text, text};

/// The files that a model includes, reads and writes, by the names that it gives them.
pub trait Files: Send + Sync {
    /// The bytes of a file, or `None` if there is no such file.
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError>;

    /// Replaces a file whole, or not at all.
    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError>;

    /// The file that INCLUDE means. `from` is the path of the including file, unless that is the
    /// model. By default it is sought beside that file, and then under its name alone.
    fn include(&self, name: &str, from: Option<&str>) -> Result<Option<Included>, FileError> {
        let folder = from.and_then(|it| it.rsplit_once(['/', '\\']));
        if let Some(near) = folder.map(|(folder, _)| format!("{folder}/{name}"))
            && let Ok(Some(bytes)) = self.read(&near)
        {
            return Ok(Some(Included::new(&near, bytes)));
        }
        Ok(self.read(name)?.map(|bytes| Included::new(name, bytes)))
    }

    /// The path under which [`Self::include`] would give the model itself.
    fn model_path(&self) -> Option<String> {
        None
    }

    /// The name of a file that a missing one may be a misspelling of.
    fn similar_name(&self, _name: &str) -> Option<String> {
        None
    }

    /// An experiment is about to make so many more runs, each of which may write files of its own.
    fn expect_runs(&self, _runs: u64) {}

    /// A line that the user types for a GPSS/H model, or `None` if no more can come.
    fn read_line(&self) -> Option<String> {
        None
    }
}

/// A file that INCLUDE has found.
#[derive(Clone, Debug)]
pub struct Included {
    pub(crate) path: String,
    pub(crate) title: String,
    pub(crate) bytes: Vec<u8>,
}

impl Included {
    /// `path` is the same for all the names of one file.
    pub fn new(path: &str, bytes: Vec<u8>) -> Self {
        Self { path: path.to_owned(), title: path.to_owned(), bytes }
    }

    /// Messages call it this in place of its path.
    #[must_use]
    pub fn titled(self, title: &str) -> Self {
        Self { title: title.to_owned(), ..self }
    }
}

/// Files in memory. As on Windows, letter case and the direction of slashes do not matter.
#[derive(Debug, Default)]
pub struct MemoryFiles(Mutex<BTreeMap<String, Vec<u8>>>);

impl MemoryFiles {
    /// With one more file.
    #[must_use]
    pub fn with(self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.all().insert(normalised(name), bytes.into());
        self
    }

    fn all(&self) -> MutexGuard<'_, BTreeMap<String, Vec<u8>>> {
        lock(&self.0)
    }
}

impl Files for MemoryFiles {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        Ok(self.all().get(&normalised(name)).cloned())
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        self.all().insert(normalised(name), bytes.to_vec());
        Ok(())
    }
}

/// Refuses every file.
pub struct NoFiles;

impl NoFiles {
    fn refusal() -> Text {
        text!("a model in memory has no files")
    }
}

impl Files for NoFiles {
    fn read(&self, _: &str) -> Result<Option<Vec<u8>>, FileError> {
        Err(FileError::Failed(Self::refusal()))
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), FileError> {
        Err(FileError::Failed(Self::refusal()))
    }
}

/// The same for the usual spellings of one name.
pub fn normalised(name: &str) -> String {
    let parts = name.split(['/', '\\']).filter(|part| *part != ".");
    parts.collect::<Vec<_>>().join("/").to_lowercase()
}
