//! What the place of a statement means on cards: a block that repeats a label after a START
//! replaces the earlier one, and a control statement among the blocks is still no block.

use super::Lowerer;
use crate::diagnostic::{Hint, error};
use crate::language::{Verb, VerbKind, Warning};
use crate::program::{Block, Command, CommandKind};
use crate::syntax::{Item, Statement, Tree};
use crate::text::text;

impl Lowerer<'_> {
    /// The command that puts a block in the place of the one with its label.
    pub fn replacement(&mut self, statement: &Statement, blocks: &[Block]) -> Option<Command> {
        let label = self.names.intern(&statement.label.as_ref()?.text);
        let index = self.names[label].label? as usize - 1;
        let old = blocks.get(index)?;
        if old.verb != statement.verb {
            let (old_verb, verb) = (old.verb.name(), statement.verb.name());
            self.report(
                error!("replacement-of-other-kind", statement.span, "this {verb} cannot replace a block of another kind", verb)
                    .related(old.span, text!("the {old_verb} with the same label", old_verb))
                    .hint(text!("between runs only the operands can change; for a new block, choose another label")),
            );
        }
        let kind = CommandKind::Replace(index, Box::new(self.model_block(statement, index)));
        Some(Command { kind, span: Some(statement.span), is_interactive: false })
    }

    /// Warns of the first control statement in each gap that transactions pass over.
    pub fn check_strays(&mut self, tree: &Tree) {
        let (mut is_on_path, mut stray) = (false, None);
        for (at, item) in tree.items.iter().enumerate() {
            let Item::Statement(statement) = item else { continue };
            let verb = statement.verb;
            if verb == Verb::Start || self.replacements.contains(&at) {
                (is_on_path, stray) = (false, None);
            } else if verb.entry().kind == VerbKind::Block {
                if let Some((stray, hint)) = stray.take().filter(|_| verb != Verb::Generate) {
                    self.warn_of_stray(stray, hint);
                }
                is_on_path = verb != Verb::Terminate;
            } else if is_on_path && stray.is_none() {
                stray = as_a_block(verb).map(|hint| (statement, hint));
            }
        }
    }

    fn warn_of_stray(&mut self, stray: &Statement, hint: Hint) {
        let message =
            text!("{verb} is no block, so transactions pass it by", verb = stray.verb.name());
        let warning = Warning::NotABlock.says(message).at(stray.span);
        self.report(warning.caption(text!("this is carried out before the run")).hint(hint));
    }
}

/// How a transaction would do what a control statement does.
fn as_a_block(verb: Verb) -> Option<Hint> {
    use Verb::*;
    Some(match verb {
        Let | Putpic | Putstring | Getlist | Getstring => {
            text!("the block is B{verb}", verb = verb.name()).into()
        }
        If => text!("a transaction chooses with TEST").into(),
        Do => text!("a transaction repeats with LOOP").into(),
        Goto => text!("a transaction jumps with `TRANSFER ,Label`").into(),
        _ => return None,
    })
}
