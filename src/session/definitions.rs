//! Typed definitions of new names, at a cost that does not grow with the model.
//!
//! Such a definition changes nothing that is already there. So it is carried out in the present
//! simulation, and the model is translated again only when something else is asked for.

use std::mem::take;
use std::sync::Arc;

use super::{Reply, Session, refuse};
use crate::debug::{Action, Goal, Outcome};
use crate::language::{Verb, VerbKind};
use crate::program::Program;
use crate::syntax::Item;

impl Session {
    /// Gives `None`, and has changed nothing, unless the request is such a definition.
    pub(super) fn define(&mut self, text: &str, items: &[Item]) -> Option<Reply> {
        let [Item::Statement(statement)] = items else { return None };
        let has_begun = self.model.debugger.has_begun();
        let is_new = match &statement.label {
            Some(label) => {
                statement.verb.entry().kind == VerbKind::Definition
                    && self.simulation().names().find(&label.text).is_none()
            }
            None => statement.verb == Verb::Initial && !has_begun,
        };
        // On cards a new name may change the numbers of the others.
        let is_sound = self.is_set_up && self.model.translation.lasting_errors.is_empty();
        (is_new && is_sound && !self.draft.dialect.has_cards()).then_some(())?;

        let typed_lines = self.typed_lines;
        let scope = self.scope.take().unwrap_or_else(|| self.simulation().scope());
        let known = scope.names.ids().len();
        let Ok(mut scope) = self.compile_in(scope, text).1 else {
            self.typed_lines = typed_lines;
            return None;
        };
        let mut commands = take(&mut scope.commands);
        commands.iter_mut().for_each(|it| it.is_interactive = false);
        let fragment = Program { commands, ..scope.scope(scope.names.since(known), Vec::new()) };
        let action = Action::Send(Arc::new(fragment), None);
        let outcome = self.printer.follow(&mut self.model, action, Goal::default(), !has_begun);
        if !has_begun {
            (self.typed_lines, self.is_translation_stale) = (typed_lines, true);
        }
        if let Outcome::Failed(fault) = outcome {
            // Before the run, a fault is to be shown at its place in the model.
            return has_begun.then(|| refuse(fault));
        }
        scope.references.clear();
        self.scope = Some(scope);
        self.draft.add_before_first_run(text);
        Some(Ok(()))
    }

    /// To be called before anything else is done with the model.
    pub(super) fn take_in_definitions(&mut self) {
        self.scope = None;
        if self.is_translation_stale {
            self.has_shown_warnings = false;
            self.begin_anew();
        }
    }
}
