//! Finds a file in any letter case, without listing a growing folder anew for every name.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::sync::lock;

/// A listing serves one search for every so many of its entries. The cost of a search is then
/// constant, a small folder is always listed afresh, and others' changes to a large one show in time.
const ENTRIES_PER_SEARCH: usize = 32;

#[derive(Debug, Default)]
pub struct Listings(Mutex<HashMap<PathBuf, Listing>>);

#[derive(Debug)]
struct Listing {
    /// By the name in small letters. Of several, the first in order.
    names: HashMap<String, OsString>,
    searches_left: usize,
    /// Only a folder that the model writes to grows, so any other is always listed afresh.
    is_written: bool,
}

impl Listings {
    /// The entry of the folder whose name in small letters is `folded`.
    pub fn find(&self, folder: &Path, folded: &str) -> Option<PathBuf> {
        let mut all = lock(&self.0);
        let (is_written, left) =
            all.get(folder).map_or((false, 0), |it| (it.is_written, it.searches_left));
        if !is_written || left == 0 {
            all.insert(folder.to_owned(), Listing::of(folder, is_written));
        }
        let listing = all.get_mut(folder)?;
        listing.searches_left = listing.searches_left.saturating_sub(1);
        listing.names.get(folded).map(|name| folder.join(name))
    }

    /// Enters a file that has just been written.
    pub fn add(&self, path: &Path) {
        let mut all = lock(&self.0);
        if let Some((listing, name)) =
            path.parent().and_then(|it| all.get_mut(it)).zip(path.file_name())
        {
            listing.is_written = true;
            listing.add(name.to_owned());
        }
    }
}

impl Listing {
    fn of(folder: &Path, is_written: bool) -> Self {
        let mut listing = Self { names: HashMap::new(), searches_left: 0, is_written };
        let entries = fs::read_dir(folder).into_iter().flatten().map_while(Result::ok);
        entries.for_each(|entry| listing.add(entry.file_name()));
        listing.searches_left = listing.names.len() / ENTRIES_PER_SEARCH;
        listing
    }

    fn add(&mut self, name: OsString) {
        let known =
            self.names.entry(name.to_string_lossy().to_lowercase()).or_insert_with(|| name.clone());
        if name < *known {
            *known = name;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_folder_is_listed_seldom_and_still_shows_every_file() {
        let (folder, listings) = (tempfile::tempdir().unwrap(), Listings::default());
        let write = |name: &str| {
            fs::write(folder.path().join(name), "").unwrap();
            folder.path().join(name)
        };
        for number in 0..10 * ENTRIES_PER_SEARCH {
            assert_eq!(listings.find(folder.path(), &format!("out{number}")), None);
            let path = write(&format!("Out{number}"));
            listings.add(&path);
            assert_eq!(listings.find(folder.path(), &format!("out{number}")), Some(path));
        }
        // Another program's file shows only in a new listing, so it tells when one is made.
        let is_listed = |name: &str| listings.find(folder.path(), name).is_some();
        write("First");
        assert!((0..=10).any(|_| is_listed("first")));
        write("Second");
        assert_eq!((0..=10).position(|_| is_listed("second")), Some(9));
    }
}
