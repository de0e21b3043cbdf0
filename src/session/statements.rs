//! Typed GPSS, which joins the model or is carried out, and typed expressions.

use std::sync::Arc;

use super::request::{self, WORDS};
use super::{Reply, Session, faults};
use crate::compile::Fragments;
use crate::debug::{Action, Goal};
use crate::language::{Verb, VerbKind};
use crate::limits::Limit;
use crate::program::{CommandKind, Expr, Program};
use crate::source::Includer;
use crate::syntax::{Item, Tree};
use crate::text::{Text, text};

impl Session {
    /// GPSS, or else an expression.
    pub(super) fn statement(&mut self, text: &str) -> Reply {
        let items = request::items(text, self.draft.dialect);
        let first = match items.first() {
            None if text.trim_start().starts_with([';', '*']) || text.trim().is_empty() => {
                return Ok(());
            }
            Some(Item::Statement(statement)) => Some(statement.verb),
            Some(Item::Procedure(_)) => Some(Verb::Equ),
            _ => None,
        };
        if let Some(reply) = self.define(text, &items) {
            return reply;
        }
        self.take_in_definitions();
        let Some(verb) = first else { return self.evaluate(text) };
        let (has_begun, kind) = (self.model.debugger.has_begun(), verb.entry().kind);
        match kind {
            _ if verb == Verb::Include => self.include(text, &items[0]),
            VerbKind::Block if self.is_paused => self.perform(text, None),
            VerbKind::Block => self.add(text, &items[0]),
            VerbKind::Definition if !has_begun => self.add(text, &items[0]),
            VerbKind::Command if is_setup(verb) && !has_begun => self.add(text, &items[0]),
            VerbKind::Definition => {
                self.execute(text)?;
                self.draft = self.draft.with(text, &items[0]);
                Ok(())
            }
            VerbKind::Command => self.execute(text),
        }
    }

    /// A typed INCLUDE is either more of the model, or a plan to carry out.
    fn include(&mut self, text: &str, item: &Item) -> Reply {
        let (tree, program) = self.compile(text);
        if !self.model.debugger.has_begun() && !self.is_plan(&tree) {
            return self.add(text, item);
        }
        self.send(program?)
    }

    /// Whether it has a command such as START or SHOW, and is no model that has one of its own.
    fn is_plan(&self, tree: &Tree) -> bool {
        let verbs = || {
            tree.items.iter().filter_map(|item| match item {
                Item::Statement(it) => Some(it.verb),
                _ => None,
            })
        };
        let has_blocks = verbs().any(|it| it.entry().kind == VerbKind::Block);
        let begins_a_model = verbs().any(|it| it == Verb::Generate)
            || (self.model.translation.program.blocks.is_empty()
                && (has_blocks || verbs().any(|it| it == Verb::Start)));
        !begins_a_model && verbs().any(|it| it.entry().kind == VerbKind::Command && !is_setup(it))
    }

    /// The name of a typed line in messages.
    fn next_title(&mut self) -> String {
        self.typed_lines += 1;
        self.printer.words(&text!("input {number}", number = self.typed_lines))
    }

    fn compile(&mut self, text: &str) -> (Tree, Reply<Program>) {
        self.compile_in(self.simulation().scope(), text)
    }

    pub(super) fn compile_in(&mut self, scope: Program, text: &str) -> (Tree, Reply<Program>) {
        let title = self.next_title();
        let mut includer = Includer::new(
            &*self.draft.files,
            self.options.encoding,
            self.options.limits.get(Limit::File),
        );
        Fragments { scope, sources: &mut self.model.sources }.statements(
            &title,
            text,
            &mut includer,
        )
    }

    /// Unlike those of a plan, typed statements prime no GENERATE: a look must change no result.
    pub(super) fn typed(&mut self, text: &str) -> Reply<Program> {
        let mut program = self.compile(text).1?;
        program.commands.iter_mut().for_each(|it| it.is_interactive = false);
        Ok(program)
    }

    pub(super) fn execute(&mut self, text: &str) -> Reply {
        let program = self.typed(text)?;
        self.send(program)
    }

    fn send(&mut self, program: Program) -> Reply {
        let has = |test: fn(&CommandKind) -> bool| program.commands.iter().any(|it| test(&it.kind));
        let (moves, clears) =
            (has(CommandKind::runs), has(|it| matches!(it, CommandKind::Clear { .. })));
        if moves {
            self.check_before_run(has(|it| matches!(it, CommandKind::Start { .. })))?;
        }
        let action = Action::Send(Arc::new(program), None);
        if moves {
            return self.go(action, Goal::default());
        }
        self.act(action)?;
        self.is_paused &= !clears;
        Ok(())
    }

    /// An expression whose names the simulation knows.
    pub(super) fn expression(&mut self, text: &str) -> Reply<Expr> {
        let (title, scope) = (self.next_title(), self.simulation().scope());
        let fragments = Fragments { scope, sources: &mut self.model.sources };
        fragments.known_expression(&title, text, WORDS.iter().map(|it| it.name)).map_err(|error| {
            let is_lost = error.name == "unknown-name" && error.hints.is_empty();
            vec![error.hints(is_lost.then(|| text!("`help` lists the commands")))]
        })
    }

    fn evaluate(&mut self, text: &str) -> Reply {
        let expr = match self.expression(text) {
            Ok(expr) => expr,
            // Words with only a blank between them were more likely meant as a statement.
            Err(refusal) if is_wordy(text) => {
                return Err(self.typed(text).err().unwrap_or(refusal));
            }
            Err(refusal) => return Err(refusal),
        };
        let value = self.model.debugger.simulation_mut().peek(&expr).map_err(faults)?;
        self.say(Text::verbatim(value.brief()));
        Ok(())
    }
}

/// Whether a command that is typed before the first run becomes part of the model.
fn is_setup(verb: Verb) -> bool {
    use Verb::*;
    matches!(verb, Initial | Rmult | Include | Integer | Real | Char | Vchar | Let)
}

fn is_wordy(text: &str) -> bool {
    let (first, rest) = request::split_word(text);
    first.chars().all(|it| it.is_alphanumeric() || it == '_')
        && rest.starts_with(|it: char| it.is_alphanumeric() || it == ',')
}
