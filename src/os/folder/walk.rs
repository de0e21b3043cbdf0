//! Following a path one name at a time. Unlike `canonicalize`, this works for a file that does
//! not exist yet, and lets the caller refuse a step before it is taken.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use crate::source::io_error;
use crate::text::text;

/// More links than this in one path are taken for a circle.
const MOST_LINKS: usize = 40;

/// The absolute path, free of links, that `path` stands for. `visit` sees each step on the way.
pub fn resolve(path: &Path, mut visit: impl FnMut(&Path)) -> io::Result<PathBuf> {
    follow(Path::new(""), &std::path::absolute(path)?, |folder, name| {
        let step = folder.join(name);
        visit(&step);
        Ok(step)
    })
}

/// Where `path` leads from `start`, which is free of links. `enter` chooses the entry of a
/// folder that a name means.
pub fn follow<E: From<io::Error>>(
    start: &Path,
    path: &Path,
    mut enter: impl FnMut(&Path, &OsStr) -> Result<PathBuf, E>,
) -> Result<PathBuf, E> {
    let mut here = start.to_owned();
    let mut ahead = path.to_owned();
    'links: for _ in 0..=MOST_LINKS {
        let mut components = ahead.components();
        while let Some(component) = components.next() {
            match component {
                Component::Prefix(_) | Component::RootDir => here.push(component),
                Component::CurDir => {}
                Component::ParentDir => _ = here.pop(),
                Component::Normal(name) => {
                    let entry = enter(&here, name)?;
                    if is_link(&entry)? {
                        ahead = fs::read_link(entry)?.join(components.as_path());
                        continue 'links;
                    }
                    here = entry;
                }
            }
        }
        return Ok(here);
    }
    Err(io_error(io::ErrorKind::Other, text!("its links go round in a circle")).into())
}

/// An entry that cannot be examined is an error, because it might be a link.
fn is_link(entry: &Path) -> io::Result<bool> {
    match fs::symlink_metadata(entry) {
        Err(error) if is_absent(&error) => Ok(false),
        metadata => Ok(metadata?.is_symlink()),
    }
}

pub fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}
