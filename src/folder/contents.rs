//! Reading and replacing whole files.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use super::walk;
use crate::source::FileError;

/// The bytes of a file, at most `limit` of them, or `None` if there is no such file.
pub fn read(path: &Path, limit: u64) -> Result<Option<Vec<u8>>, FileError> {
    let Some(metadata) = regular_file(path)? else { return Ok(None) };
    if metadata.len() > limit {
        return Err(FileError::TooLarge);
    }
    // The file may hold more than its length said.
    let mut bytes = Vec::new();
    File::open(path)?.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(FileError::TooLarge) } else { Ok(Some(bytes)) }
}

/// Writes a file whole or not at all, keeping its permissions and any link that leads to it.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = walk::resolve(path, |_| ())?;
    let permissions = regular_file(&path)?.map(|metadata| metadata.permissions());
    if let Some(permissions) = &permissions {
        if permissions.readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        // Renaming asks only for the right to change the folder.
        File::options().write(true).open(&path)?;
    }
    // Opened here because the library's own files are private to their owner.
    let mut temporary = tempfile::Builder::new()
        .make_in(path.parent().unwrap_or(&path), |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        // Some file systems, such as that of a memory stick, have no permissions to set.
        _ = temporary.as_file().set_permissions(permissions);
    }
    temporary.as_file_mut().write_all(bytes)?;
    temporary.persist(&path)?;
    Ok(())
}

/// Refuses all but ordinary files before they are opened, since opening a pipe can wait for ever.
pub fn regular_file(path: &Path) -> io::Result<Option<Metadata>> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => Ok(Some(metadata)),
        Ok(metadata) if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(_) => Err(io::Error::other("it is not an ordinary file")),
        Err(error) if walk::is_absent(&error) => Ok(None),
        Err(error) => Err(error),
    }
}

/// What went wrong, as a phrase without the system's error number.
pub fn reason(error: &io::Error) -> String {
    let phrase = match error.kind() {
        _ if error.get_ref().is_some() => None,
        ErrorKind::NotFound => Some("there is no such file or folder"),
        ErrorKind::PermissionDenied => Some("you do not have permission"),
        ErrorKind::IsADirectory => Some("it is a folder"),
        ErrorKind::NotADirectory => Some("part of its path is not a folder"),
        ErrorKind::InvalidFilename => Some("that is not a possible name for a file"),
        ErrorKind::StorageFull => Some("the disk is full"),
        ErrorKind::ReadOnlyFilesystem => Some("the disk is read-only"),
        _ => None,
    };
    let text = phrase.map_or_else(|| error.to_string(), str::to_owned);
    let mut letters =
        text.split(" (os error").next().unwrap_or(&text).trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        Self::Failed(reason(&error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_read_up_to_the_limit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        assert_eq!(read(&path, 3), Ok(None));
        replace(&path, b"longer").unwrap();
        replace(&path, b"abc").unwrap();
        assert_eq!(read(&path, 3), Ok(Some(b"abc".to_vec())));
        assert_eq!(read(&path, 2), Err(FileError::TooLarge));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(reason(&replace(&path, b"new").unwrap_err()), "it is read-only");
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }

    #[test]
    fn reasons_have_no_numbers() {
        let folder = tempfile::tempdir().unwrap();
        let error = replace(&folder.path().join("none/a"), b"").unwrap_err();
        assert_eq!(reason(&error), "there is no such file or folder");
        assert!(!reason(&io::Error::from_raw_os_error(24)).contains("os error"));
    }

    #[cfg(unix)]
    #[test]
    fn permissions_and_links_survive() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [usual, new, link] = ["usual", "new", "link"].map(|name| folder.path().join(name));
        let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        fs::write(&usual, "").unwrap();
        replace(&new, b"").unwrap();
        assert_eq!(mode(&new), mode(&usual));

        fs::set_permissions(&new, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("new", &link).unwrap();
        replace(&link, b"x").unwrap();
        assert!(link.is_symlink());
        assert_eq!((mode(&new), fs::read(&new).unwrap()), (0o640, b"x".to_vec()));
    }

    #[cfg(unix)]
    #[test]
    fn only_ordinary_files_are_opened() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("socket");
        let _listener = std::os::unix::net::UnixListener::bind(&path).unwrap();
        assert_eq!(read(&path, 9), Err(FileError::Failed("it is not an ordinary file".into())));
        assert!(replace(&path, b"").is_err());
    }
}
