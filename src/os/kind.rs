//! Tells the files on the disk that must not be written over from ordinary data.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::folder;
use crate::verify::kind::HEAD_BYTES;
pub use crate::verify::kind::{Kind, extension};

impl Kind {
    /// `None` also if there is no such file.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::of_content(&head(path)?)
    }
}

/// Enough of a file to show what it is.
pub fn head(path: &Path) -> Option<Vec<u8>> {
    folder::regular_file(path).ok()??;
    let mut head = Vec::new();
    File::open(path).ok()?.take(HEAD_BYTES as u64).read_to_end(&mut head).ok()?;
    Some(head)
}

/// Whether the file may be run as a program. Some disks, such as those of Windows seen from Linux,
/// say so of every file, which then tells nothing.
#[cfg(unix)]
pub fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    let may_run = |it: std::fs::Metadata| it.permissions().mode() & 0o111 != 0;
    let new_file = || path.parent().and_then(|it| tempfile::tempfile_in(it).ok()?.metadata().ok());
    path.metadata().is_ok_and(may_run) && !new_file().is_some_and(may_run)
}

#[cfg(not(unix))]
pub fn is_executable(_: &Path) -> bool {
    false
}
