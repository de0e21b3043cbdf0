//! Finds included files as `gpss check` does, but prefers the editor's text to the disk's.

use std::sync::Arc;

use crate::api::editor::is_plain_text;
use crate::api::{FileError, Files, Included};
use crate::os::Disk;
use crate::text::text;

/// Shows that the bytes are UTF-8, whatever the encoding of the files on the disk.
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct EditorFiles {
    /// `None` for a buffer that is not a file.
    pub disk: Option<Arc<Disk>>,
    /// The path and the text of each open document.
    pub open: Vec<(String, Arc<str>)>,
}

impl EditorFiles {
    fn disk(&self) -> Result<&Disk, FileError> {
        self.disk.as_deref().ok_or(FileError::Unsaved)
    }
}

impl Files for EditorFiles {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        self.disk()?.read(name)
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), FileError> {
        Err(FileError::Failed(text!("the language server writes no files")))
    }

    fn include(&self, name: &str, from: Option<&str>) -> Result<Option<Included>, FileError> {
        let disk = self.disk()?;
        let path = disk.included_path(name, from)?;
        let open =
            self.open.iter().find(|it| it.0 == path.to_string_lossy() && is_plain_text(&it.1));
        let found = match open {
            Some((path, text)) => {
                Some(Included::new(path, [BYTE_ORDER_MARK, text].concat().into()))
            }
            None => disk.include(name, from)?,
        };
        Ok(found.map(|it| it.titled(name)))
    }

    fn model_path(&self) -> Option<String> {
        self.disk.as_ref()?.model_path()
    }

    fn similar_name(&self, name: &str) -> Option<String> {
        self.disk.as_ref()?.similar_name(name)
    }
}
