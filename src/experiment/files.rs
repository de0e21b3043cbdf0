//! Gives each run files of its own.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};

use super::fingerprint;
use crate::source::{FileError, Files, normalised};
use crate::sync::lock;

pub struct OwnFiles {
    shared: Arc<dyn Files>,
    /// What goes into the name of each file written. A trial run has none, and leaves no files.
    tag: Option<String>,
    uses: Mutex<Uses>,
}

#[derive(Default)]
struct Uses {
    written: HashMap<String, Written>,
    /// The bytes that a trial run may still hold.
    room: u64,
    /// The fingerprint of each shared file that was read.
    inputs: BTreeMap<String, String>,
}

enum Written {
    Under(String),
    Held(Vec<u8>),
}

impl OwnFiles {
    pub fn new(shared: Arc<dyn Files>, tag: Option<String>, room: u64) -> Self {
        Self { shared, tag, uses: Mutex::new(Uses { room, ..Uses::default() }) }
    }

    pub fn count_written(&self) -> usize {
        lock(&self.uses).written.len()
    }

    pub fn take_inputs(&self) -> BTreeMap<String, String> {
        std::mem::take(&mut lock(&self.uses).inputs)
    }
}

impl Files for OwnFiles {
    /// The run's own version of a file, if it has written one.
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        let mut uses = lock(&self.uses);
        match uses.written.get(&normalised(name)) {
            Some(Written::Under(name)) => self.shared.read(name),
            Some(Written::Held(bytes)) => Ok(Some(bytes.clone())),
            None => {
                let bytes = self.shared.read(name)?;
                let print = bytes.as_ref().map(|bytes| fingerprint(bytes.iter().copied()));
                uses.inputs.insert(name.to_owned(), print.unwrap_or_default());
                Ok(bytes)
            }
        }
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let uses = &mut *lock(&self.uses);
        let written = match &self.tag {
            Some(tag) => {
                let name = tagged(name, tag);
                self.shared.write(&name, bytes)?;
                Written::Under(name)
            }
            None => {
                if let Some(Written::Held(old)) = uses.written.get(&normalised(name)) {
                    uses.room += old.len() as u64;
                }
                uses.room = uses.room.checked_sub(bytes.len() as u64).ok_or(FileError::TooLarge)?;
                Written::Held(bytes.to_vec())
            }
        };
        uses.written.insert(normalised(name), written);
        Ok(())
    }
}

/// The tag goes before the extension, so that the file still opens as what it is.
fn tagged(name: &str, tag: &str) -> String {
    let file = name.rfind(['/', '\\']).map_or(0, |at| at + 1);
    let dot = name.rfind('.').filter(|&dot| dot > file).unwrap_or(name.len());
    format!("{}.{tag}{}", &name[..dot], &name[dot..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tag_goes_before_the_extension() {
        let names = ["out.txt", r"a.b\out", ".log"].map(|name| tagged(name, "r2"));
        assert_eq!(names, ["out.r2.txt", r"a.b\out.r2", ".log.r2"]);
    }
}
