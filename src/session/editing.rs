//! The commands that change the model.

use std::sync::Arc;

use super::draft::Draft;
use super::request::{Word, split_word};
use super::{Loaded, Reply, Session, misused, refuse};
use crate::compile::{Options, detected_dialect};
use crate::debug::{Action, Goal, Outcome};
use crate::diagnostic::Diagnostic;
use crate::language::Warning;
use crate::source::{Files, Sources};
use crate::syntax::Item;
use crate::text::{plural, text};

impl Session {
    pub(super) fn edit(&mut self, word: Word, operands: &str) -> Reply {
        match word {
            Word::List => {
                let line = |(line, place): (&String, usize)| {
                    format!("{place:4}  {line}").trim_end().to_owned() + "\n"
                };
                self.printer.print(&self.draft.lines.iter().zip(1..).map(line).collect::<String>());
                Ok(())
            }
            Word::Insert | Word::Replace | Word::Delete => self.edit_line(word, operands),
            #[cfg(feature = "os")]
            _ if self.access.is_some() => self.use_file(word, operands),
            _ => refuse(Diagnostic::error(
                "no-disk",
                text!("`{word}` needs a disk, and there is none here", word = word.entry().name),
            )),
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
            let error = Diagnostic::error(
                "no-such-line",
                plural!(length, "the model has {n} line", "the model has {n} lines"),
            );
            return refuse(error.hint(text!("`list` shows their numbers")));
        }
        self.change(self.draft.spliced(place - 1..place - 1 + removed, text))
    }

    pub(super) fn add(&mut self, text: &str, item: &Item) -> Reply {
        self.change(self.draft.with(text, item))
    }

    /// A change that brings an error which no later statement could mend is refused.
    fn change(&mut self, draft: Draft) -> Reply {
        let translation = draft.translate(&self.options, None);
        let (errors, old) = (&translation.lasting_errors, &self.model.translation.lasting_errors);
        if errors.len() > old.len() {
            let is_new = |new: &&Diagnostic| old.iter().all(|old| old.message != new.message);
            let new: Vec<Diagnostic> = errors.iter().filter(is_new).cloned().collect();
            self.printer
                .tell(&translation.sources, if new.is_empty() { errors.clone() } else { new });
            return Err(Vec::new());
        }
        let mut model = Loaded::new(translation, &draft.files, self.cancellation.clone());
        let is_set_up = self.set_up(&mut model, true);
        if !is_set_up && self.is_set_up {
            return Err(Vec::new());
        }
        if self.model.debugger.has_begun() {
            self.say(text!("the model has changed, so the simulation begins anew"));
        }
        (self.is_paused, self.is_set_up, self.has_shown_warnings) = (false, is_set_up, false);
        (self.draft, self.model) = (draft, model);
        Ok(())
    }

    /// Translates the draft again, for a new simulation.
    pub(super) fn begin_anew(&mut self) {
        let translation = self.draft.translate(&self.options, None);
        let mut model = Loaded::new(translation, &self.draft.files, self.cancellation.clone());
        (self.is_paused, self.is_set_up) = (false, self.set_up(&mut model, false));
        (self.model, self.scope, self.is_translation_stale) = (model, None, false);
    }

    /// Carries out the commands before the first run. Returns whether none has failed.
    fn set_up(&self, model: &mut Loaded, is_silent: bool) -> bool {
        match self.printer.follow(model, Action::SetUp, Goal::default(), is_silent) {
            Outcome::Failed(fault) if model.translation.lasting_errors.is_empty() => {
                self.printer.tell(&model.sources, vec![fault]);
                false
            }
            _ => true,
        }
    }

    pub(super) fn read_draft(
        &self,
        name: &str,
        bytes: &[u8],
        files: Arc<dyn Files>,
        options: &Options,
    ) -> Result<Draft, Diagnostic> {
        let (draft, clue) = Draft::read(name, bytes, files, options)?;
        self.printer.tell(
            &Sources::default(),
            clue.map(|clue| detected_dialect(name, &clue)).into_iter().collect(),
        );
        Ok(draft)
    }

    /// Takes a whole new text, errors and all, and says what it holds.
    pub(super) fn adopt(&mut self, draft: Draft) {
        self.draft = draft;
        self.begin_anew();
        let (diagnostics, program) = (self.diagnostics(), &self.model.translation.program);
        let blocks = program.blocks.len();
        let advice = match program.has_run() {
            _ if diagnostics.iter().any(Diagnostic::is_error) => plural!(
                blocks,
                "{n} block loaded; `edit` or `replace` can mend them",
                "{n} blocks loaded; `edit` or `replace` can mend them"
            ),
            true => plural!(
                blocks,
                "{n} block loaded; `run` runs them, `step` makes one move",
                "{n} blocks loaded; `run` runs them, `step` makes one move"
            ),
            false => plural!(
                blocks,
                "{n} block loaded; type a START, or `step`",
                "{n} blocks loaded; type a START, or `step`"
            ),
        };
        self.tell(diagnostics);
        self.has_shown_warnings = true;
        self.say(advice);
    }

    /// The user may yet say how long to run, so a missing START is not among them.
    pub(super) fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.model.translation.session_diagnostics();
        diagnostics.retain(|it| !Warning::NoStart.matches(it));
        diagnostics
    }
}
