//! Takes each request to the part of the session that deals with it.

use std::rc::Rc;

use super::console::{Brakes, Console};
use super::draft::Draft;
use super::helper::Vocabulary;
use super::machine::{Action, Machine};
use super::request::{self, Topic, WORDS, Word};
use crate::cli::Misuse;
use crate::cli::arguments::Reading;
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, unnamed};
use crate::language::{Verb, VerbKind};
use crate::program::{CommandKind, Expr, Program};
use crate::source::{Sources, decode, nothing_to_include};
use crate::syntax::{self, Item, Tree};
use crate::text::wording::{excerpt, nearest, suggestion};

/// Why a request was not carried out. It is empty if the user has been told.
pub type Refusal = Vec<Diagnostic>;
pub type Reply<T = ()> = Result<T, Refusal>;

pub fn refuse<T>(
    message: impl Into<crate::text::Text>,
    hint: impl Into<crate::text::Text>,
) -> Reply<T> {
    Err(vec![Diagnostic::unnamed(message).hint(hint)])
}

pub fn misused<T>(word: Word) -> Reply<T> {
    let entry = word.entry();
    let form = format!("{} {}", entry.name, entry.operands);
    refuse(
        format!("this is not how `{}` is written", entry.name),
        format!("write `{}`", form.trim()),
    )
}

pub struct Session<'c> {
    pub console: &'c Console,
    pub reading: &'c Reading,
    pub draft: Draft,
    pub translation: Translation,
    pub machine: Machine<'c>,
    /// Whether the user has seen the warnings about this translation.
    pub is_vetted: bool,
    /// Whether the commands before the model's first run were all carried out.
    pub is_set_up: bool,
    /// Whether a run stands still in its middle.
    pub is_paused: bool,
    pub conditions: Vec<String>,
    pub watches: Vec<String>,
    /// Whether the user has just been told that leaving would lose changes.
    pub is_warned: bool,
    typed_lines: usize,
}

impl<'c> Session<'c> {
    pub fn new(console: &'c Console, reading: &'c Reading) -> Misuse<Self> {
        let draft = Draft::new(&reading.options());
        let (translation, setting) = draft.translate(reading, None)?;
        console.setting.replace(setting);
        let (machine, _) = Machine::new(&translation.program, translation.settings, console);
        let (conditions, watches) = Default::default();
        let (is_vetted, is_paused, is_warned) = Default::default();
        Ok(Self {
            console,
            reading,
            draft,
            translation,
            machine,
            is_vetted,
            is_set_up: true,
            is_paused,
            conditions,
            watches,
            is_warned,
            typed_lines: 0,
        })
    }

    /// Returns whether the user wants to leave.
    pub fn handle(&mut self, text: &str) -> bool {
        let command = request::command(text);
        let reply = match command {
            Some((Word::Quit, _)) => return true,
            Some((word, operands)) => self.command(word, operands),
            None => self.statement(text),
        };
        self.is_warned &= matches!(command, Some((Word::Load | Word::Reload, _))) && reply.is_err();
        self.console.tell(&reply.err().unwrap_or_default());
        false
    }

    fn command(&mut self, word: Word, operands: &str) -> Reply {
        if word.entry().operands.is_empty() && !operands.is_empty() {
            return misused(word);
        }
        match word.entry().topic {
            Topic::Running | Topic::Steering => self.control(word, operands),
            Topic::Looking => self.view(word, operands),
            Topic::Editing => self.edit(word, operands),
            Topic::Other => self.help(operands),
        }
    }

    fn help(&self, topic: &str) -> Reply {
        let line = |entry: &request::WordEntry| {
            format!("  {:23} {}\n", format!("{} {}", entry.name, entry.operands), entry.help)
        };
        if topic.is_empty() {
            self.console
                .say("Type any GPSS command, or an expression to see its value. A block joins the");
            self.console
                .say("model; while a run is paused, the active transaction performs it instead.");
            for group in WORDS.chunk_by(|a, b| a.topic == b.topic) {
                self.console.print(&format!(
                    "\n{}\n{}",
                    group[0].topic.title(),
                    group.iter().map(line).collect::<String>()
                ));
            }
            return Ok(());
        }
        match (
            Word::named(topic).map(|word| line(word.entry())),
            crate::api::doc::look_up(topic, crate::cli::render::catalog()),
        ) {
            (None, Err(error)) => return Err(vec![error]),
            (own, page) => {
                self.console.print(&page.into_iter().chain(own).collect::<Vec<_>>().join("\n"))
            }
        }
        Ok(())
    }

    /// GPSS, or else an expression.
    fn statement(&mut self, text: &str) -> Reply {
        let items = request::items(text, self.draft.dialect);
        let first = match items.first() {
            None if text.trim_start().starts_with([';', '*']) || text.trim().is_empty() => {
                return Ok(());
            }
            Some(Item::Statement(statement)) => Some(statement.verb),
            Some(Item::Procedure(_)) => Some(Verb::Equ),
            _ => None,
        };
        let Some(verb) = first else { return self.evaluate(text) };
        let (has_begun, kind) = (self.machine.has_begun(), verb.entry().kind);
        match kind {
            _ if verb == Verb::Include => self.include(text, &items[0]),
            VerbKind::Block if self.is_paused => self.perform(text, None),
            VerbKind::Block => self.add(text, &items[0]),
            VerbKind::Definition if !has_begun => self.add(text, &items[0]),
            VerbKind::Command if is_setup(verb) && !has_begun => self.add(text, &items[0]),
            VerbKind::Definition => {
                self.obey(text, None)?;
                self.draft = self.draft.with(text, &items[0]);
                Ok(())
            }
            VerbKind::Command => self.obey(text, None),
        }
    }

    /// Translates typed text as a continuation of the running simulation.
    pub fn translate(&mut self, text: &str) -> Reply<(Tree, Program)> {
        let mut diagnostics = Vec::new();
        let tree = self.parse(text, &mut diagnostics);
        let program = self.lower(&tree, diagnostics)?;
        Ok((tree, program))
    }

    pub fn parse(&mut self, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Tree {
        self.typed_lines += 1;
        let mut setting = self.console.setting.borrow_mut();
        let (files, encoding) = (setting.files.clone(), self.reading.options().encoding);
        let file = setting.sources.add(&format!("input {}", self.typed_lines), text);
        let read = |name: &str| files.as_ref().map_or(Ok(None), |files| files.read(name));
        let load = &mut |name: &str, from, sources: &mut Sources| {
            // A file is sought first beside the one that includes it.
            let parent = sources.name(from).rsplit_once(['/', '\\']).filter(|_| from != file);
            let near = parent.map(|(folder, _)| format!("{folder}/{name}"));
            let name = near.as_deref().filter(|it| matches!(read(it), Ok(Some(_)))).unwrap_or(name);
            if let Some(known) = sources.files().find(|&it| it > file && sources.name(it) == name) {
                return Ok(Some(known));
            }
            let bytes = read(name).map_err(|it| it.explain(name))?;
            let bytes = bytes.ok_or_else(|| nothing_to_include(name))?;
            Ok(Some(sources.add(name, &decode(&bytes, encoding)?.text)))
        };
        syntax::parse(&mut setting.sources, file, self.draft.dialect, load, diagnostics)
    }

    /// `diagnostics` are those of the parse.
    pub fn lower(&self, tree: &Tree, mut diagnostics: Vec<Diagnostic>) -> Reply<Program> {
        let program = self.machine.simulation.translate(tree, &mut diagnostics);
        diagnostics.retain(Diagnostic::is_error);
        if diagnostics.is_empty() { Ok(program) } else { Err(diagnostics) }
    }

    pub fn obey(&mut self, text: &str, performer: Option<u64>) -> Reply {
        let program = Rc::new(self.translate(text)?.1);
        self.carry_out(&program, Action::Obey(Rc::clone(&program), performer))
    }

    /// Performs the action that holds these statements.
    pub fn carry_out(&mut self, program: &Program, action: Action) -> Reply {
        let moves = program.commands.iter().any(|it| it.kind.runs());
        if moves {
            self.vet(
                program.commands.iter().any(|it| matches!(it.kind, CommandKind::Start { .. })),
            )?;
        }
        self.is_paused &=
            !program.commands.iter().any(|it| matches!(it.kind, CommandKind::Clear { .. }));
        if moves { self.go(action, Brakes::default()) } else { self.act(action, Brakes::default()) }
    }

    /// An expression whose names the simulation knows.
    pub fn expression(&mut self, text: &str) -> Reply<Expr> {
        let (tree, mut program) = self.translate(&format!("SHOW {}", text.trim()))?;
        if let Some(Item::Statement(statement)) = tree.items.first()
            && let Some(word) = statement.aside.first()
        {
            return Err(vec![unnamed!(
                word.span,
                "an operator is missing before `{}`",
                excerpt(&word.text)
            )]);
        }
        let known = self.machine.simulation.names();
        let unknown = program.references.iter().find_map(|it| {
            Some((it.name().filter(|name| name.0 as usize >= known.ids().len())?, it.span))
        });
        if let Some((name, span)) = unknown {
            let name = program.names.spelling(name);
            let words = WORDS.iter().map(|it| it.name).filter(|_| name == text.trim());
            let meant = nearest(name, known.ids().map(|id| known.spelling(id)).chain(words));
            let hint = meant.map_or_else(
                || "`help` lists the commands".to_owned(),
                |meant| suggestion(name, meant).to_string(),
            );
            return Err(vec![
                unnamed!(span, "the model has no name `{}`", excerpt(name)).hint(hint),
            ]);
        }
        match program.commands.pop().map(|command| command.kind) {
            Some(CommandKind::Show(expr)) if program.commands.is_empty() => Ok(expr),
            _ => refuse("this is not one expression", "for example: `Q$Line+1`"),
        }
    }

    fn evaluate(&mut self, text: &str) -> Reply {
        let expr = match self.expression(text) {
            Ok(expr) => expr,
            // Words with only a blank between them were more likely meant as a statement.
            Err(refusal) if is_wordy(text) => {
                return Err(self.translate(text).err().unwrap_or(refusal));
            }
            Err(refusal) => return Err(refusal),
        };
        let value =
            self.machine.simulation.peek(&expr).map_err(|stop| super::control::faults(*stop))?;
        self.console.say(&value.brief());
        Ok(())
    }

    pub fn vocabulary(&self) -> impl FnOnce() -> Vocabulary {
        let names = self.machine.simulation.names();
        let spellings = names.ids().map(|id| names.spelling(id).to_owned());
        move || Vocabulary { names: spellings.collect(), dialect: self.draft.dialect }
    }

    /// The first attempt to drop unsaved changes only draws a warning.
    pub fn may_leave(&mut self) -> bool {
        if !self.draft.has_unsaved_blocks || std::mem::replace(&mut self.is_warned, true) {
            return true;
        }
        self.console
            .say("the model has unsaved changes: `save FILE` keeps them; asking again drops them");
        false
    }

    pub fn end(&mut self) {
        self.machine.simulation.note_unclosed_streams();
        self.console.tell(
            &self
                .machine
                .simulation
                .close_files()
                .map_err(|stop| super::control::faults(*stop))
                .err()
                .unwrap_or_default(),
        );
    }
}

/// Whether a command that is typed before the first run becomes part of the model.
pub fn is_setup(verb: Verb) -> bool {
    use Verb::*;
    matches!(verb, Initial | Rmult | Include | Integer | Real | Char | Vchar | Let)
}

fn is_wordy(text: &str) -> bool {
    let (first, rest) = request::split_word(text);
    first.chars().all(|it| it.is_alphanumeric() || it == '_')
        && rest.starts_with(|it: char| it.is_alphanumeric() || it == ',')
}
