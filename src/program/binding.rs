//! What a running simulation has found out about an operand, so that it need not look again.

use super::{NameId, Number};
use crate::language::Sna;

/// An entity's index among those of its class, in order of creation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Slot(u32);

impl Slot {
    #[inline(always)]
    pub const fn new(index: u32) -> Self {
        Self(index)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A constant, a slot or code. It holds until a command changes a name or a definition.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub enum Binding {
    /// `whole` is the value truncated, or -1 if it is negative or beyond the integers.
    Constant {
        is_integer: bool,
        whole: i32,
        value: f64,
    },
    /// The operand names this entity.
    Entity {
        slot: Slot,
        number: u32,
    },
    Parameter(Slot),
    Savevalue(Slot),
    /// A user variable that has a value.
    Variable(NameId),
    /// An SNA of no entity.
    System(Sna),
    /// An SNA that is always a number.
    Attribute(Sna, Slot),
    /// The commonest time of all.
    Exponential {
        stream: Slot,
        mean: f64,
    },
    /// Any other variate with constant arguments, by its index in the bytecode.
    Variate(u32),
    /// Likewise, a function of a stream with constant values.
    Function {
        function: u32,
        stream: Slot,
    },
    /// Bytecode that begins at this address, and leaves the value in this register.
    Code {
        start: u32,
        result: u32,
    },
}

impl From<Number> for Binding {
    fn from(number: Number) -> Self {
        let value = number.value;
        let whole = if (0.0..=f64::from(i32::MAX)).contains(&value) { value as i32 } else { -1 };
        Self::Constant { is_integer: number.is_integer(), whole, value }
    }
}
