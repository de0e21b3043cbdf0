//! Files that a model can read, and only seem to write.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::source::{FileError, Files, Included, normalised};
use crate::sync::lock;

/// What a name is taken to cost, so that empty files are bounded too.
const OVERHEAD: u64 = 1000;

/// What a run writes is kept in memory for it to read again, and is dropped with it.
pub struct Scratch {
    files: Arc<dyn Files>,
    /// With the bytes that they take.
    written: Mutex<(HashMap<String, Vec<u8>>, u64)>,
    most: u64,
}

impl Scratch {
    pub fn new(files: &Arc<dyn Files>, most: u64) -> Self {
        Self { files: Arc::clone(files), written: Mutex::default(), most }
    }

    fn written(&self, name: &str) -> Option<Vec<u8>> {
        lock(&self.written).0.get(&normalised(name)).cloned()
    }
}

impl Files for Scratch {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.written(name).map_or_else(|| self.files.read(name), |bytes| Ok(Some(bytes)))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let (name, (files, total)) = (normalised(name), &mut *lock(&self.written));
        let cost = |bytes: &[u8]| bytes.len() as u64 + OVERHEAD;
        let new_total = *total - files.get(&name).map_or(0, |old| cost(old)) + cost(bytes);
        if new_total > self.most {
            return Err(FileError::TooMuchWritten(self.most));
        }
        *total = new_total;
        files.insert(name, bytes.to_vec());
        Ok(())
    }

    fn include(&self, name: &str, from: Option<&str>) -> Result<Option<Included>, FileError> {
        match self.written(name) {
            Some(bytes) => Ok(Some(Included::new(name, bytes))),
            None => self.files.include(name, from),
        }
    }

    fn model_path(&self) -> Option<String> {
        self.files.model_path()
    }

    fn similar_name(&self, name: &str) -> Option<String> {
        self.files.similar_name(name)
    }
}
