//! A typed INCLUDE, whose file is either more of the model or a plan to carry out.

use std::rc::Rc;

use super::machine::Action;
use super::session::{Reply, Session, is_setup};
use crate::diagnostic::{Diagnostic, Severity};
use crate::language::{Verb, VerbKind};
use crate::syntax::{Item, Tree};

impl Session<'_> {
    pub fn include(&mut self, text: &str, item: &Item) -> Reply {
        let mut diagnostics = Vec::new();
        let tree = self.parse(text, &mut diagnostics);
        if !self.machine.has_begun() && !self.is_plan(&tree) {
            return self.add(text, item);
        }
        let program = Rc::new(self.lower(&tree, diagnostics)?);
        self.carry_out(&program, Action::Follow(Rc::clone(&program)))?;
        if program.has_run() && self.machine.was_cut() {
            let message = "the rest of the included file is not carried out";
            self.console.tell(&[Diagnostic::unnamed_as(Severity::Note, message)]);
        }
        Ok(())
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
            || (self.translation.program.blocks.is_empty()
                && (has_blocks || verbs().any(|it| it == Verb::Start)));
        !begins_a_model && verbs().any(|it| it.entry().kind == VerbKind::Command && !is_setup(it))
    }
}
