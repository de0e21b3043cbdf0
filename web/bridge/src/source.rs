//! A model as the page sends it: its text, its settings, and the files beside it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use gpss::{Compiled, Diagnostics, FileError, Files, MemoryFiles, Options, continuous};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Deserialize)]
pub struct Source {
    pub name: String,
    pub text: String,
    pub settings: Settings,
    pub files: Vec<TextFile>,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

#[derive(Clone, PartialEq, Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub dialect: Option<String>,
    pub start: Option<u64>,
    pub until: Option<f64>,
    pub six_places: Option<bool>,
    pub tolerance: Option<f64>,
}

impl Source {
    /// Its settings. The default limits fit a browser.
    pub fn options(&self) -> Options {
        let it = &self.settings;
        let options = Options::default();
        let options =
            it.dialect.iter().filter_map(|it| it.parse().ok()).fold(options, Options::dialect);
        let options = it.start.into_iter().fold(options, Options::start);
        let options = it.until.into_iter().fold(options, Options::until);
        let options = it.six_places.into_iter().fold(options, Options::six_places);
        it.tolerance.into_iter().fold(options, Options::tolerance)
    }

    /// A fresh copy of its files.
    pub fn folder(&self) -> Arc<Folder> {
        let add = |all: MemoryFiles, it: &TextFile| all.with(&it.name, it.text.as_bytes());
        let files = self.files.iter().fold(MemoryFiles::default(), add);
        Arc::new(Folder { files, written: Mutex::default() })
    }

    pub fn compile(&self, folder: Arc<Folder>) -> Result<Compiled, Diagnostics> {
        Compiled::with_files(&self.name, &self.text, &self.options(), folder)
    }

    /// As for `gpss run`: by its name or its statements, unless a dialect is chosen.
    pub fn is_csmp(&self) -> bool {
        self.settings.dialect.is_none()
            && (self.name.to_lowercase().ends_with(".csmp")
                || continuous::recognises(self.text.as_bytes(), None))
    }

    pub fn compile_csmp(&self) -> Result<continuous::Model, Diagnostics> {
        let options =
            self.settings.until.into_iter().fold(Default::default(), continuous::Options::until);
        continuous::Model::compile(&self.name, self.text.as_bytes(), &options)
    }
}

/// The files of a run, which remembers what the run writes.
pub struct Folder {
    files: MemoryFiles,
    written: Mutex<BTreeMap<String, Vec<u8>>>,
}

impl Folder {
    /// Takes in a file that the user has added or changed since the run began.
    pub fn replace(&self, file: TextFile) {
        _ = self.files.write(&file.name, file.text.as_bytes());
    }

    /// The files that have been written since the last call.
    pub fn take_written(&self) -> Vec<TextFile> {
        let all = std::mem::take(&mut *self.written.lock().unwrap_or_else(PoisonError::into_inner));
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        all.into_iter().map(|(name, bytes)| TextFile { name, text: text(bytes) }).collect()
    }
}

impl Files for Folder {
    /// A browser does not tell which folder a file came from, so its name alone will do.
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        match (self.files.read(name)?, name.rsplit_once(['/', '\\'])) {
            (None, Some((_, bare))) => self.files.read(bare),
            (found, _) => Ok(found),
        }
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let mut written = self.written.lock().unwrap_or_else(PoisonError::into_inner);
        written.insert(name.to_owned(), bytes.to_vec());
        self.files.write(name, bytes)
    }
}
