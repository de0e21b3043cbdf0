//! The commands that change, load and save the model.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::control::faults;
use super::draft::Draft;
use super::machine::Machine;
use super::request::{Word, split_word};
use super::session::{Reply, Session, misused, refuse};
use crate::cli::Misuse;
use crate::diagnostic::Diagnostic;
use crate::language::Warning;
use crate::os::folder;
use crate::source::Plain;
use crate::syntax::Item;
use crate::text::wording::count;

fn path(operands: &str) -> PathBuf {
    let name = operands.trim_matches('"');
    let unescaped = name.replace("\\ ", " ");
    PathBuf::from(if cfg!(windows) { name } else { &unescaped })
}

impl Session<'_> {
    pub fn edit(&mut self, word: Word, operands: &str) -> Reply {
        match word {
            Word::List => {
                self.draft.lines.iter().zip(1..).for_each(|(line, place)| {
                    self.console.say(format!("{place:4}  {line}").trim_end())
                });
                Ok(())
            }
            Word::Edit => self.open_editor(),
            Word::Save => self.save(Some(operands).filter(|it| !it.is_empty()).map(path)),
            Word::Load if operands.is_empty() => misused(word),
            Word::Load | Word::Reload => {
                let Some(path) =
                    (word == Word::Load).then(|| path(operands)).or(self.draft.path.clone())
                else {
                    return refuse(
                        "the model has no file",
                        "`load FILE` reads one, and `save FILE` makes one",
                    );
                };
                if !self.may_leave() {
                    return Err(Vec::new());
                }
                self.load(&path).map_err(|error| vec![error])
            }
            _ => self.edit_line(word, operands),
        }
    }

    fn edit_line(&mut self, word: Word, operands: &str) -> Reply {
        let ((place, text), length) = (split_word(operands), self.draft.lines.len());
        let Some(place) =
            place.parse::<usize>().ok().filter(|_| text.is_empty() == (word == Word::Delete))
        else {
            return misused(word);
        };
        let removed = usize::from(word != Word::Insert);
        if !(1..=length + 1 - removed).contains(&place) {
            return refuse(
                format!("the model has {}", count(length, "line")),
                "`list` shows their numbers",
            );
        }
        self.install(self.draft.spliced(place - 1..place - 1 + removed, text), true)
    }

    pub fn add(&mut self, text: &str, item: &Item) -> Reply {
        self.install(self.draft.with(text, item), true)
    }

    /// Makes a text the model, with a new simulation. A change that brings an error which no
    /// later statement could mend is refused.
    pub fn install(&mut self, draft: Draft, is_change: bool) -> Reply {
        let (translation, setting) =
            draft.translate(self.reading, None).map_err(|error| vec![error])?;
        if is_change && translation.lasting_errors.len() > self.translation.lasting_errors.len() {
            let is_new = |new: &&Diagnostic| {
                self.translation.lasting_errors.iter().all(|old| old.message != new.message)
            };
            let new: Vec<Diagnostic> =
                translation.lasting_errors.iter().filter(is_new).cloned().collect();
            self.console.tell_about(
                &translation.sources,
                if new.is_empty() { &translation.lasting_errors } else { &new },
            );
            return Err(Vec::new());
        }
        let (old_setting, old_tally) =
            (self.console.setting.replace(setting), self.console.tally.get());
        self.console.is_replaying.set(is_change);
        let (machine, setup) =
            Machine::new(&translation.program, translation.settings, self.console);
        self.console.is_replaying.set(false);
        let faults = setup
            .err()
            .map(|stop| faults(*stop))
            .filter(|_| translation.lasting_errors.is_empty())
            .unwrap_or_default();
        self.console.tell(&faults);
        if is_change && !faults.is_empty() && self.is_set_up {
            self.console.setting.replace(old_setting);
            self.console.tally.set(old_tally);
            return Err(Vec::new());
        }
        if is_change && self.machine.has_begun() {
            self.console.say("the model has changed, so the simulation begins anew");
        }
        self.is_vetted &= !is_change;
        (self.is_paused, self.is_set_up) = (false, faults.is_empty());
        (self.draft, self.translation, self.machine) = (draft, translation, machine);
        Ok(())
    }

    pub fn load(&mut self, path: &Path) -> Misuse<()> {
        self.adopt(Draft::read(path, &self.reading.options())?)
    }

    /// Takes a whole new text, errors and all, and says what it holds.
    fn adopt(&mut self, draft: Draft) -> Misuse<()> {
        if let Some(error) = self.install(draft, false).err().into_iter().flatten().next() {
            return Err(error);
        }
        let mut diagnostics = self.translation.session_diagnostics();
        diagnostics.retain(|it| !Warning::NoStart.matches(it));
        self.console.tell(&diagnostics);
        self.is_vetted = true;
        let program = &self.translation.program;
        let advice = match program.has_run() {
            _ if diagnostics.iter().any(Diagnostic::is_error) => {
                "`edit` or `replace` can mend them"
            }
            true => "`run` runs them, `step` makes one move",
            false => "type a START, or `step`",
        };
        self.console.say(&format!("{} loaded; {advice}", count(program.blocks.len(), "block")));
        Ok(())
    }

    /// Edits the model's own file if that holds the model as it is, and otherwise a copy.
    fn open_editor(&mut self) -> Reply {
        let failure = |error: std::io::Error| {
            vec![Diagnostic::unnamed(format!(
                "cannot make a file to edit: {}",
                folder::reason(&error)
            ))]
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
        self.console.flush();
        run_editor(&file)?;
        let options = if own.is_some() { self.reading.options() } else { Default::default() };
        let edited = Draft::read(&file, &options).map_err(|error| vec![error])?;
        let copy = || {
            let mut draft = self.draft.spliced(0..0, "");
            draft.lines.clone_from(&edited.lines);
            draft
        };
        self.adopt(if own.is_some() { edited.clone() } else { copy() }).map_err(|error| vec![error])
    }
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
            format!("`{program}` failed, so the model stays as it was"),
            "`reload` reads the file all the same",
        ),
        Err(error) => refuse(
            format!("cannot start `{program}`: {}", folder::reason(&error)),
            "name an editor in the variable EDITOR",
        ),
    }
}
