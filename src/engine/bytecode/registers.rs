//! The machine's registers. Kinds, numbers and strings lie in arrays of their own, so that
//! arithmetic needs no look at strings, and tests the kinds of both operands at once.

use std::sync::Arc;

use super::op::Register;
use crate::engine::Value;
use crate::engine::eval::is_within_integers;
use crate::program::Number;

/// Bits of a kind. With neither, a register is a string if it has one, and otherwise UNSPECIFIED.
const INTEGER: u8 = 1;
const NUMBER: u8 = 2;

#[derive(Clone, Debug, Default)]
pub struct Registers {
    kinds: Vec<u8>,
    numbers: Vec<f64>,
    /// One may linger in a register that has since been given a number.
    texts: Vec<Option<Arc<String>>>,
}

impl Registers {
    pub const BYTES_EACH: usize = 1 + size_of::<f64>() + size_of::<usize>();

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn push(&mut self, value: Value) -> Register {
        let register = Register(self.len() as u32);
        self.kinds.push(0);
        self.numbers.push(0.0);
        self.texts.push(None);
        self.set(register, value);
        register
    }

    pub fn truncate(&mut self, length: usize) {
        self.kinds.truncate(length);
        self.numbers.truncate(length);
        self.texts.truncate(length);
    }

    #[inline(always)]
    pub fn number(&self, Register(index): Register) -> Option<Number> {
        number(self.kinds[index as usize], self.numbers[index as usize])
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> Value {
        match self.number(register) {
            Some(number) => Value::Number(number),
            None => self.texts[register.0 as usize].clone().map_or(Value::Unspecified, Value::Text),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, Register(index): Register, value: Value) {
        let index = index as usize;
        match value {
            Value::Number(it) => (self.kinds[index], self.numbers[index]) = (kind(it), it.value),
            Value::Text(text) => (self.kinds[index], self.texts[index]) = (0, Some(text)),
            Value::Unspecified => (self.kinds[index], self.texts[index]) = (0, None),
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = &Arc<String>> {
        self.texts.iter().flatten()
    }

    #[inline(always)]
    pub fn numeric(&mut self) -> Numeric<'_> {
        // With one length for both, an index is checked once.
        let length = self.numbers.len();
        Numeric { kinds: &mut self.kinds[..length], numbers: &mut self.numbers[..length] }
    }
}

/// The registers as far as they hold numbers. Its methods give `None` for anything else.
pub struct Numeric<'a> {
    kinds: &'a mut [u8],
    numbers: &'a mut [f64],
}

impl Numeric<'_> {
    /// A copy to pass to a function, so that this one need not lie in memory.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Numeric<'_> {
        Numeric { kinds: self.kinds, numbers: self.numbers }
    }

    #[inline(always)]
    pub fn get(&self, Register(index): Register) -> Option<Number> {
        number(*self.kinds.get(index as usize)?, *self.numbers.get(index as usize)?)
    }

    #[inline(always)]
    pub fn put(&mut self, to: Register, number: Number) -> Option<()> {
        self.put_parts(to, kind(number), number.value)
    }

    #[inline(always)]
    fn put_parts(&mut self, Register(index): Register, kind: u8, value: f64) -> Option<()> {
        *self.kinds.get_mut(index as usize)? = kind;
        *self.numbers.get_mut(index as usize)? = value;
        Some(())
    }

    /// For an operator under which integers stay integers. A large result is left to the caller.
    #[inline(always)]
    pub fn combine(
        &mut self,
        [to, Register(left), Register(right)]: [Register; 3],
        operator: fn(f64, f64) -> f64,
    ) -> Option<()> {
        let (left, right) = (left as usize, right as usize);
        let kind = self.kinds.get(left)? & self.kinds.get(right)?;
        let value = operator(*self.numbers.get(left)?, *self.numbers.get(right)?);
        (kind & NUMBER != 0).then_some(())?;
        is_within_integers(value).then_some(())?;
        self.put_parts(to, kind, value)
    }
}

#[inline(always)]
fn kind(number: Number) -> u8 {
    NUMBER | u8::from(number.is_integer())
}

#[inline(always)]
fn number(kind: u8, value: f64) -> Option<Number> {
    (kind & NUMBER != 0).then_some(Number::new(value, kind & INTEGER != 0))
}
