//! Operands that are the number of an entity or a block.

use crate::diagnostic::Diagnostic;
use crate::engine::state::entities::Entity;
use crate::engine::state::registry::{Key, Slot};
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop};
use crate::language::{Class, Sna};
use crate::program::{Binding, BlockNumber, Expr, NameId};
use crate::text::text;

/// How the number of an entity was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeySource {
    Name(NameId),
    Sna(Sna),
    Other,
}

#[inline(always)]
pub fn entity_number(value: f64) -> Option<u32> {
    (1.0..=f64::from(i32::MAX)).contains(&value).then_some(value as i32 as u32)
}

impl KeySource {
    pub fn of(operand: &Expr) -> Self {
        match *operand.source() {
            Expr::Sna(sna, _) | Expr::System(sna) => Self::Sna(sna),
            _ => operand.name().map_or(Self::Other, Self::Name),
        }
    }

    #[inline(always)]
    pub fn key(self, class: Class, value: f64) -> Result<Key> {
        let name = if let Self::Name(name) = self { Some(name) } else { None };
        match entity_number(value) {
            Some(number) => Ok(Key { number, name }),
            None => Err(self.no_such_number(class, value)),
        }
    }

    #[cold]
    fn no_such_number(self, class: Class, value: f64) -> Box<Stop> {
        let message = text!("there can be no {class} {value}", class = class.noun(), value);
        let error = Diagnostic::error("entity-number", message)
            .note(text!("numbers run from 1 to 2147483647"));
        let hint = match self {
            Self::Sna(sna) => Some(text!(
                "the operand is an SNA, which stands for {help}; if a name was meant, choose one that is not",
                help = sna.entry().help
            )),
            _ => None,
        };
        Stop::fault(|| error.hints(hint))
    }
}

impl Simulation {
    pub(in crate::engine) fn key(&mut self, operand: &Expr, class: Class) -> Result<Key> {
        let value = self.real(operand)?;
        KeySource::of(operand).key(class, value)
    }

    /// The slot of the entity that an operand names.
    #[inline(always)]
    pub(in crate::engine) fn entity<T: Entity>(&mut self, operand: &Expr) -> Result<Slot> {
        match *operand {
            Expr::Bound(Binding::Entity { slot, .. }, _) => Ok(slot),
            _ => self.computed_entity::<T>(operand),
        }
    }

    #[inline(never)]
    fn computed_entity<T: Entity>(&mut self, operand: &Expr) -> Result<Slot> {
        let value = self.real(operand)?;
        match entity_number(value).and_then(|it| T::registry(&self.entities).find(it)) {
            Some(slot) => Ok(slot),
            None => self.slot::<T>(KeySource::of(operand).key(T::CLASS, value)?),
        }
    }

    /// The number of the block that an operand names.
    #[inline(always)]
    pub(in crate::engine) fn block(&mut self, operand: &Expr) -> Result<BlockNumber> {
        match *operand {
            Expr::Bound(Binding::Constant { whole, .. }, _)
                if self.blocks.has_block(BlockNumber::new(whole as u32)) =>
            {
                Ok(BlockNumber::new(whole as u32))
            }
            _ => self.computed_block(operand),
        }
    }

    #[inline(never)]
    fn computed_block(&mut self, operand: &Expr) -> Result<BlockNumber> {
        let key = self.key(operand, Class::Block)?;
        self.existing_block(key)
    }

    #[inline]
    pub(in crate::engine) fn existing_block(&self, key: Key) -> Result<BlockNumber> {
        let block = BlockNumber::new(key.number);
        if block >= self.blocks.past_end() {
            stop!("no-such-block", "there is no {block}", block = self.describe(Class::Block, key);
                .note(text!("the blocks are numbered from 1 to {blocks}", blocks = self.program.blocks.len())));
        }
        Ok(block)
    }
}
