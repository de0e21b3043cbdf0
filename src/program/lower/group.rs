//! Lowers the blocks that work on groups.

use super::operands::Operands;
use crate::language::{Class, Verb};
use crate::program::{Attribute, GroupAction, GroupOperation, Members, Usage};

impl Operands<'_, '_> {
    pub fn group(&mut self) -> GroupAction {
        let verb = self.statement.verb;
        let is_numeric = match verb {
            Verb::Join | Verb::Examine => self.has(1),
            _ => verb == Verb::Remove && self.has(2),
        };
        let class = if is_numeric { Class::NumericGroup } else { Class::TransactionGroup };
        let usage = if verb == Verb::Join { Usage::Changes(class) } else { Usage::Reads(class) };
        let group = self.key(0, usage);
        let (operation, exit) = match verb {
            Verb::Join => (GroupOperation::Join(self.optional(1)), 2),
            Verb::Examine => (GroupOperation::Examine(self.optional(1)), 2),
            Verb::Remove if is_numeric || !(self.has(1) || self.has(3)) => {
                (GroupOperation::Leave(self.optional(2)), 5)
            }
            Verb::Remove => (GroupOperation::Remove(self.members(Some(1), 3)), 5),
            Verb::Scan => {
                let members = self.members(None, 1);
                let copy = self.has(3).then(|| (self.attribute(3, Usage::Reads), self.required(4)));
                (GroupOperation::Scan(members, copy), 5)
            }
            _ => {
                let (attribute, value) = (self.attribute(2, Usage::Changes), self.required(3));
                (GroupOperation::Alter(self.members(Some(1), 4), attribute, value), 6)
            }
        };
        GroupAction { group, operation, too_few: self.optional(exit) }
    }

    /// The value to compare with follows the operand `tested`.
    fn members(&mut self, limit: Option<usize>, tested: usize) -> Members {
        let limit = limit.and_then(|index| self.optional(index));
        let test = self
            .has(tested)
            .then(|| (self.attribute(tested, Usage::Reads), self.criterion(tested + 1)));
        Members { limit, test }
    }

    fn attribute(&mut self, index: usize, usage: fn(Class) -> Usage) -> Attribute {
        match self.is(index, "PR") {
            true => Attribute::Priority,
            false => Attribute::Parameter(self.key(index, usage(Class::Parameter))),
        }
    }
}
