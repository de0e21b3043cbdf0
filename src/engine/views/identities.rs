//! Entities and blocks as their model names them.

use std::fmt;

use crate::diagnostic::Span;
use crate::engine::Simulation;
use crate::engine::state::entities::Entity;
use crate::engine::state::registry::{Key, Slot};
use crate::language::{Class, Width};
use crate::program::BlockNumber;
use crate::text::{Argument, Text, ToArgument, text};

#[derive(Clone, Debug, PartialEq)]
pub struct EntityRef {
    pub class: Class,
    pub width: Option<Width>,
    pub number: u32,
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BlockRef {
    pub number: u32,
    pub label: Option<String>,
    pub verb: &'static str,
    pub span: Span,
}

impl EntityRef {
    /// ``facility `Clerk` `` or `facility 3`.
    pub fn title(&self) -> Text {
        let (class, number) = (self.class.noun(), self.number);
        match (self.width.map(Width::adjective), &self.name) {
            (None, Some(name)) => text!("{class} `{name}`", class, name),
            (None, None) => text!("{class} {number}", class, number),
            (Some(width), Some(name)) => text!("{width} {class} `{name}`", width, class, name),
            (Some(width), None) => text!("{width} {class} {number}", width, class, number),
        }
    }
}

impl ToArgument for EntityRef {
    fn to_argument(&self) -> Argument {
        Argument::Phrase(self.title())
    }
}

impl fmt::Display for EntityRef {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.title().fmt(f)
    }
}

impl Simulation {
    pub(in crate::engine) fn describe(&self, class: Class, key: Key) -> EntityRef {
        let (width, number) = self.width_and_number(class, key);
        let name = self.name_of(self.with_own_name(class, key));
        EntityRef { class, width, number, name: name.map(|it| self.names.spelling(it).to_owned()) }
    }

    pub(in crate::engine) fn describe_slot<T: Entity>(&self, slot: Slot) -> EntityRef {
        self.describe(T::CLASS, T::registry(&self.entities).key(slot))
    }

    pub(in crate::engine) fn block_span(&self, block: BlockNumber) -> Option<Span> {
        Some(self.program.block(block)?.span)
    }

    /// `None` for [`BlockNumber::NONE`], and for the one past the end.
    pub fn block_ref(&self, number: BlockNumber) -> Option<BlockRef> {
        let block = self.program.block(number)?;
        let label = block.label.map(|name| self.names.spelling(name).to_owned());
        Some(BlockRef { number: number.get(), label, verb: block.verb.name(), span: block.span })
    }
}
