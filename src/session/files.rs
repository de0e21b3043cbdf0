//! The commands that load, save and edit the model's file, unless that would lose something.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use super::draft::Draft;
use super::request::{Word, split_word};
use super::{Reply, Session, misused, refuse};
use crate::api::Diagnostics;
use crate::compile::Options;
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits::stack;
use crate::os::guard::{check_extension, is_same_file, unwritable};
use crate::os::{Disk, Input, folder};
use crate::source::{Plain, reason};
use crate::text::{Text, plural, setting, text};

const EXTENSIONS: [&str; 4] = ["gps", "gpss", "gpsh", "txt"];

pub struct Access {
    allowed: Vec<PathBuf>,
    read_line: fn() -> Option<String>,
}

impl Session {
    /// Lets the user load, save and edit files. A model gets a [`Disk`] with these allowed paths,
    /// and what it asks to have typed from `read_line`.
    ///
    /// # Errors
    ///
    /// The current folder or an allowed path cannot be used.
    pub fn use_disk(
        &mut self,
        allowed: &[PathBuf],
        read_line: fn() -> Option<String>,
    ) -> Result<(), Diagnostics> {
        self.access = Some(Access { allowed: allowed.to_vec(), read_line });
        self.draft.files = Arc::new(self.disk(self.draft.path.as_deref())?);
        self.begin_anew();
        Ok(())
    }

    /// As [`Self::load`], from a file.
    ///
    /// # Errors
    ///
    /// It cannot be read, or is no GPSS model.
    pub fn open(&mut self, path: &Path) -> Result<(), Diagnostics> {
        let draft = self.read_file(path, &self.options)?;
        stack::fresh(|| self.adopt(draft));
        Ok(())
    }

    pub(super) fn use_file(&mut self, word: Word, operands: &str) -> Reply {
        let named = Some(operands).filter(|it| !it.is_empty()).map(path);
        match (word, named.or(self.draft.path.clone())) {
            (Word::Edit, _) => self.open_editor(),
            (Word::Load, _) if operands.is_empty() => misused(word),
            (Word::Save, Some(path)) => self.save(path),
            (Word::Save, None) => refuse(
                Diagnostic::error("no-file", text!("the model has no file yet"))
                    .hint(text!("give it one: `save shop.gps`")),
            ),
            (_, None) => refuse(
                Diagnostic::error("no-file", text!("the model has no file"))
                    .hint(text!("`load FILE` reads one, and `save FILE` makes one")),
            ),
            (_, Some(_)) if !self.may_leave() => Err(Vec::new()),
            (_, Some(path)) => {
                let draft = self.read_file(&path, &self.options).map_err(|error| vec![error])?;
                self.adopt(draft);
                Ok(())
            }
        }
    }

    fn disk(&self, model: Option<&Path>) -> Result<Disk, Diagnostic> {
        let allowed = self.access.as_ref().map_or(&[][..], |it| &it.allowed);
        let disk = Disk::open(model, allowed, &self.options)?;
        Ok(match &self.access {
            Some(access) => disk.asking(access.read_line),
            None => disk,
        })
    }

    fn read_file(&self, path: &Path, options: &Options) -> Result<Draft, Diagnostic> {
        let Input { path, name, bytes } = Input::read_gpss(path, options)?;
        let mut draft =
            self.read_draft(&name, &bytes, Arc::new(self.disk(path.as_deref())?), options)?;
        draft.path = path;
        Ok(draft)
    }

    fn save(&mut self, path: PathBuf) -> Reply {
        let is_own = is_same_file(&path, self.draft.path.as_deref());
        if is_own { self.check_own(&path) } else { self.check_new(&path) }?;
        let (name, manner) =
            (path.display().to_string(), self.draft.manner.clone().unwrap_or_default());
        let (bytes, is_whole) = manner.rewrite(&self.draft.text(), &self.draft.stored);
        if is_own && !is_whole {
            let hint = text!(
                "save under another name, or start again with the right {setting}",
                setting = setting("encoding", "")
            );
            return refuse(
                unsafe_save(text!(
                    "`{name}` has bytes that cannot be read, and saving would lose them",
                    name
                ))
                .hint(hint),
            );
        }
        folder::replace(&path, &bytes).map_err(|it| vec![unwritable(&path, reason(&it))])?;
        self.say(plural!(
            self.draft.lines.len(),
            "{n} line written to {name}",
            "{n} lines written to {name}",
            name
        ));
        if !is_whole {
            let message =
                text!("`{name}` has U+FFFD in place of bytes that could not be read", name);
            self.tell(vec![Diagnostic::new(Severity::Warning, "replaced-bytes", message)]);
        }
        let disk = self.disk(Some(&path)).map_err(|error| vec![error])?;
        let draft = &mut self.draft;
        (draft.name, draft.path, draft.files) = (name, Some(path), Arc::new(disk));
        (draft.manner, draft.stored) = (Some(manner), bytes.into());
        (draft.is_changed, draft.has_unsaved_blocks) = (false, false);
        Ok(())
    }

    fn check_own(&self, path: &Path) -> Reply {
        let name = path.display();
        if self.draft.manner.is_none() {
            let error = unsafe_save(text!(
                "`{name}` was saved by GPSS World, and text would ruin it",
                name
            ));
            return refuse(error.hint(text!("save under another name")));
        }
        let stored = &*self.draft.stored;
        match folder::read(path, stored.len() as u64) {
            Ok(Some(bytes)) if bytes == stored => Ok(()),
            _ => refuse(
                unsafe_save(text!(
                    "`{name}` has changed on disk since it was loaded or saved",
                    name
                ))
                .hint(text!(
                    "save under another name to keep both versions; `reload` takes the one on disk"
                )),
            ),
        }
    }

    fn check_new(&self, path: &Path) -> Reply {
        check_extension(path, &EXTENSIONS).map_err(|it| vec![it])?;
        // A model's names match in any letter case on every system.
        let folded = |it: &Path| Some(folder::resolve(it).ok()?.to_string_lossy().to_lowercase());
        let (name, disk) =
            (path.display(), self.disk(self.draft.path.as_deref()).map_err(|it| vec![it])?);
        let mut data_files =
            self.model.translation.named_files().filter_map(|it| folded(&disk.path_of(it)?));
        let message = if path.exists() {
            text!("`{name}` exists, and is not this model's file", name)
        } else if data_files.any(|it| Some(it) == folded(path)) {
            text!("`{name}` is a file that the model reads or writes", name)
        } else {
            return Ok(());
        };
        refuse(unsafe_save(message).hint(text!("save under another name")))
    }

    /// Edits the model's own file if that holds the model as it is, and otherwise a copy.
    fn open_editor(&mut self) -> Reply {
        let failure = |error: io::Error| {
            vec![Diagnostic::error(
                "no-editor",
                text!("cannot make a file to edit: {reason}", reason = reason(&error)),
            )]
        };
        let own = self
            .draft
            .path
            .clone()
            .filter(|_| self.draft.manner.is_some() && !self.draft.is_changed);
        let scratch = tempfile::tempdir().map_err(failure)?;
        let file = own.clone().unwrap_or_else(|| scratch.path().join("model.gps"));
        if own.is_none() {
            std::fs::write(&file, Plain::default().write(&self.draft.text())).map_err(failure)?;
        }
        run_editor(&file)?;
        let options = if own.is_some() { self.options.clone() } else { Options::default() };
        let mut edited = self.read_file(&file, &options).map_err(|error| vec![error])?;
        if own.is_none() {
            let copy = std::mem::replace(&mut edited, self.draft.spliced(0..0, ""));
            edited.lines = copy.lines;
        }
        self.adopt(edited);
        Ok(())
    }
}

fn unsafe_save(message: Text) -> Diagnostic {
    Diagnostic::error("unsafe-save", message)
}

fn path(operands: &str) -> PathBuf {
    let name = operands.trim_matches('"');
    let unescaped = name.replace("\\ ", " ");
    PathBuf::from(if cfg!(windows) { name } else { &unescaped })
}

fn run_editor(file: &Path) -> Reply {
    let chosen = ["VISUAL", "EDITOR"]
        .iter()
        .find_map(|name| std::env::var(name).ok().filter(|it| !it.trim().is_empty()));
    let editor =
        chosen.unwrap_or_else(|| (if cfg!(windows) { "notepad" } else { "vi" }).to_owned());
    // The variable may hold options, or a path with blanks in it.
    let (program, options) = match editor.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
        Some(quoted) => quoted,
        None if Path::new(&editor).exists() => (editor.as_str(), ""),
        None => split_word(&editor),
    };
    match Command::new(program).args(options.split_whitespace()).arg(file).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(_) => refuse(
            Diagnostic::error(
                "editor-failed",
                text!("`{program}` failed, so the model stays as it was", program),
            )
            .hint(text!("`reload` reads the file all the same")),
        ),
        Err(error) => refuse(
            Diagnostic::error(
                "no-editor",
                text!("cannot start `{program}`: {reason}", program, reason = reason(&error)),
            )
            .hint(text!("name an editor in the variable EDITOR")),
        ),
    }
}
