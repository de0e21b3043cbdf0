//! Writes the model to a file, unless that would lose something.

use std::path::{Path, PathBuf};

use super::session::{Reply, Session, refuse};
use crate::cli::guard::{check_extension, is_same_file};
use crate::cli::output::unwritable;
use crate::diagnostic::{Diagnostic, Severity};
use crate::os::folder;
use crate::text::wording::count;

const EXTENSIONS: [&str; 4] = ["gps", "gpss", "gpsh", "txt"];

impl Session<'_> {
    pub fn save(&mut self, asked: Option<PathBuf>) -> Reply {
        let Some(path) = asked.or(self.draft.path.clone()) else {
            return refuse("the model has no file yet", "give it one: `save shop.gps`");
        };
        let is_own = is_same_file(&path, self.draft.path.as_deref());
        if is_own { self.check_own(&path) } else { self.check_new(&path) }?;
        let (name, manner) = (path.display(), self.draft.manner.clone().unwrap_or_default());
        let (bytes, is_whole) = manner.rewrite(&self.draft.text(), &self.draft.stored);
        if is_own && !is_whole {
            return refuse(
                format!("`{name}` has bytes that cannot be read, and saving would lose them"),
                "save under another name, or start again with the right `--encoding`",
            );
        }
        folder::replace(&path, &bytes)
            .map_err(|it| vec![unwritable(&path, &folder::reason(&it))])?;
        self.console.say(&format!("{} written to {name}", count(self.draft.lines.len(), "line")));
        if !is_whole {
            let message = format!("`{name}` has U+FFFD in place of bytes that could not be read");
            self.console.tell(&[Diagnostic::unnamed_as(Severity::Warning, message)]);
        }
        let draft = &mut self.draft;
        (draft.path, draft.manner, draft.stored) = (Some(path), Some(manner), bytes.into());
        (draft.is_changed, draft.has_unsaved_blocks) = (false, false);
        Ok(())
    }

    fn check_own(&self, path: &Path) -> Reply {
        let name = path.display();
        if self.draft.manner.is_none() {
            let message = format!("`{name}` was saved by GPSS World, and text would ruin it");
            return refuse(message, "save under another name");
        }
        let stored = &*self.draft.stored;
        match folder::read(path, stored.len() as u64) {
            Ok(Some(bytes)) if bytes == stored => Ok(()),
            _ => refuse(
                format!("`{name}` has changed on disk since it was loaded or saved"),
                "save under another name to keep both versions; `reload` takes the one on disk",
            ),
        }
    }

    fn check_new(&self, path: &Path) -> Reply {
        check_extension(path, &EXTENSIONS).map_err(|it| vec![it])?;
        // A model's names match in any letter case on every system.
        let folded = |it: &Path| Some(folder::resolve(it).ok()?.to_string_lossy().to_lowercase());
        let (name, data_files) = (path.display(), &self.console.setting.borrow().data_files);
        let message = if path.exists() {
            format!("`{name}` exists, and is not this model's file")
        } else if data_files.iter().any(|it| folded(it).is_some() && folded(it) == folded(path)) {
            format!("`{name}` is a file that the model reads or writes")
        } else {
            return Ok(());
        };
        refuse(message, "save under another name")
    }
}
