//! Entity numbers as GPSS/H gives them: before the run, from 1 in each class, in order of first
//! appearance, and leaving out those that the model uses itself.

use std::collections::HashMap;

use super::{NameId, Subject};
use crate::language::{Class, Width};

/// A set of entities that is numbered on its own.
pub type Space = (Class, Option<Width>);

#[derive(Clone, Debug, Default)]
pub struct Numbering {
    numbers: HashMap<(NameId, Space), u32>,
    /// The numbers in use, each with its name if it has one.
    taken: HashMap<(Space, u32), Option<NameId>>,
    /// The number that each name got first, which is its value when it stands alone.
    values: HashMap<NameId, u32>,
    /// In each space, no number up to this one is free.
    filled: HashMap<Space, u32>,
    /// The names that EQU or SYN defines, with the value where it is a plain number.
    pub constants: HashMap<NameId, Option<u32>>,
    /// The width of a parameter that is named without one.
    pub parameter_width: Option<Width>,
}

impl Numbering {
    /// `mentions` are in the order of the text. A name that labels a block takes the block's
    /// number, if that is free.
    pub fn extend(&mut self, mentions: &[(Subject, Space)], label: impl Fn(NameId) -> Option<u32>) {
        let named = || {
            mentions.iter().filter_map(|&(subject, space)| match subject {
                Subject::Name(name) => Some((name, space)),
                _ => None,
            })
        };
        for &(subject, space) in mentions {
            if let Subject::Number(number) = subject {
                self.taken.entry((space, number)).or_default();
            }
        }
        for (name, space) in named() {
            if let Some(&Some(number)) = self.constants.get(&name) {
                self.taken.entry((space, number)).or_default().get_or_insert(name);
            }
        }
        for (name, space) in named() {
            if let Some(block) =
                label(name).filter(|&block| !self.taken.contains_key(&(space, block)))
            {
                self.give(name, space, block);
            }
        }
        for (name, space) in named() {
            if !self.constants.contains_key(&name) && !self.numbers.contains_key(&(name, space)) {
                let filled = self.filled.entry(space).or_default();
                *filled += 1;
                while self.taken.contains_key(&(space, *filled)) {
                    *filled += 1;
                }
                let number = *filled;
                self.give(name, space, number);
            }
        }
    }

    fn give(&mut self, name: NameId, space: Space, number: u32) {
        self.numbers.insert((name, space), number);
        self.taken.insert((space, number), Some(name));
        self.values.entry(name).or_insert(number);
    }

    pub fn number(&self, name: NameId, space: Space) -> Option<u32> {
        self.numbers.get(&(name, space)).copied()
    }

    pub fn value(&self, name: NameId) -> Option<u32> {
        self.values.get(&name).copied()
    }

    pub fn name(&self, space: Space, number: u32) -> Option<NameId> {
        *self.taken.get(&(space, number))?
    }

    /// Forgets the names from this one on.
    pub fn truncate(&mut self, end: NameId) {
        self.numbers.retain(|&(name, _), _| name < end);
        self.taken.retain(|_, name| name.is_none_or(|name| name < end));
        self.values.retain(|&name, _| name < end);
        self.constants.retain(|&name, _| name < end);
    }
}
