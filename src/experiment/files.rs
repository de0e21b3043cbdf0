//! Gives each run files of its own.

use std::collections::HashMap;

use super::World;
use crate::source::FileError;

pub struct OwnFiles<'a> {
    world: &'a dyn World,
    /// What goes into the name of each file written. A trial run has none, and leaves no files.
    tag: Option<String>,
    written: HashMap<String, Written>,
    /// The bytes that a trial run may still hold.
    room: u64,
}

enum Written {
    Under(String),
    Held(Vec<u8>),
}

impl<'a> OwnFiles<'a> {
    pub fn new(world: &'a dyn World, tag: Option<String>, room: u64) -> Self {
        Self { world, tag, written: HashMap::new(), room }
    }

    /// The run's own version of a file, if it has written one.
    pub fn read(&self, name: &str) -> Option<Result<Option<Vec<u8>>, FileError>> {
        Some(match self.written.get(&identity(name))? {
            Written::Under(name) => self.world.read(name),
            Written::Held(bytes) => Ok(Some(bytes.clone())),
        })
    }

    pub fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let written = match &self.tag {
            Some(tag) => {
                let name = tagged(name, tag);
                self.world.write(&name, bytes)?;
                Written::Under(name)
            }
            None => {
                if let Some(Written::Held(old)) = self.written.get(&identity(name)) {
                    self.room += old.len() as u64;
                }
                self.room = self.room.checked_sub(bytes.len() as u64).ok_or(FileError::TooLarge)?;
                Written::Held(bytes.to_vec())
            }
        };
        self.written.insert(identity(name), written);
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.written.len()
    }
}

/// The same for the usual spellings of one name.
fn identity(name: &str) -> String {
    let parts = name.split(['/', '\\']).filter(|part| *part != ".");
    parts.collect::<Vec<_>>().join("/").to_lowercase()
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
