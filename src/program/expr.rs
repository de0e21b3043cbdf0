//! Expressions, ready to be evaluated.

use std::sync::Arc;

use super::{Binding, NameId, Names};
use crate::language::{Datatype, Procedure, Sna, Width};
pub use crate::syntax::{Binary, Unary};

/// GPSS World's integers are 32 bits wide, so a double holds any of them exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    kind: Kind,
}

/// As wide as the value, since copying the padding after a `bool` stalls the processor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u64)]
enum Kind {
    Real,
    Integer,
}

impl Number {
    #[inline]
    pub const fn new(value: f64, is_integer: bool) -> Self {
        Self { value, kind: if is_integer { Kind::Integer } else { Kind::Real } }
    }

    #[inline]
    pub fn is_integer(self) -> bool {
        self.kind == Kind::Integer
    }

    /// The result of adding, subtracting or multiplying these, if it is within the integers' range.
    #[inline(always)]
    pub fn like(value: f64, left: Self, right: Self) -> Self {
        Self::new(value, left.kind as u64 & right.kind as u64 != 0)
    }

    #[inline]
    pub const fn real(value: f64) -> Self {
        Self::new(value, false)
    }

    #[inline(always)]
    pub fn count(count: i64) -> Self {
        Self::new(count as f64, count.unsigned_abs() <= i32::MAX as u64)
    }

    /// A whole `value`, which is a real if it has outgrown the integers.
    #[inline]
    pub const fn whole(value: f64) -> Self {
        Self::new(value, value.abs() <= i32::MAX as f64)
    }
}

impl From<bool> for Number {
    #[inline]
    fn from(truth: bool) -> Self {
        // A jump would often be mispredicted.
        let bits = std::hint::select_unpredictable(truth, 1.0_f64.to_bits(), 0);
        Self::new(f64::from_bits(bits), true)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(Number),
    Text(Arc<String>),
    /// A name that gets a number of its own if it has no value yet.
    Name(NameId),
    /// A name that must have a value.
    Variable(NameId),
    /// An argument or temporary of the procedure in progress, by its slot.
    Local(u32, NameId),
    /// An SNA that belongs to no entity.
    System(Sna),
    Sna(Sna, Box<Expr>),
    Element(Box<Element>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    Library(Procedure, Box<[Expr]>),
    /// A PLUS procedure, by its index.
    Call(u32, Box<[Expr]>),
    /// A name that was given its number before the run.
    Entity(NameId, u32),
    /// The key of a parameter, savevalue or matrix of GPSS/H, where each width is numbered apart.
    Typed(Width, Box<Expr>),
    /// GPSS/H's division.
    Ratio(Box<[Expr; 2]>),
    /// Stands for an expression that had an error, so that the checks can go on. It has no value.
    Invalid,
    /// A whole operand, in the copy of a block that a running simulation makes for itself.
    Bound(Binding, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub matrix: MatrixName,
    pub indices: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MatrixName {
    Global(Expr),
    /// A temporary matrix of the procedure in progress, by its slot.
    Local(u32, NameId),
}

impl Element {
    /// What names its matrix, unless that is a temporary one.
    pub fn key(&self) -> Option<&Expr> {
        if let MatrixName::Global(key) = &self.matrix { Some(key) } else { None }
    }
}

impl Expr {
    pub const fn integer(value: i32) -> Self {
        Self::Number(Number::whole(value as f64))
    }

    /// As it was written, without any binding.
    #[inline]
    pub fn source(&self) -> &Self {
        if let Self::Bound(_, source) = self { source } else { self }
    }

    /// The value of a plain or negated number.
    pub fn literal(&self) -> Option<f64> {
        match self.source() {
            Self::Number(number) => Some(number.value),
            Self::Unary(Unary::Negate, operand) => Some(-operand.literal()?),
            _ => None,
        }
    }

    #[inline]
    pub fn name(&self) -> Option<NameId> {
        match *self {
            Self::Name(name) | Self::Variable(name) | Self::Entity(name, _) => Some(name),
            Self::Typed(_, ref key) | Self::Bound(_, ref key) => key.name(),
            _ => None,
        }
    }

    /// In the order in which they are evaluated.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (first, rest): (Option<&mut Expr>, &mut [Expr]) = match self {
            Self::Sna(_, operand) | Self::Unary(_, operand) | Self::Typed(_, operand) => {
                (Some(operand), &mut [])
            }
            Self::Binary(_, sides) | Self::Ratio(sides) => (None, &mut **sides),
            Self::Library(_, arguments) | Self::Call(_, arguments) => (None, arguments),
            Self::Element(element) => match &mut element.matrix {
                MatrixName::Global(key) => (Some(key), &mut element.indices),
                MatrixName::Local(..) => (None, &mut element.indices),
            },
            _ => (None, &mut []),
        };
        first.into_iter().chain(rest)
    }

    /// As [`Self::operands_mut`].
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            Self::Sna(_, operand) | Self::Unary(_, operand) | Self::Typed(_, operand) => {
                (Some(operand), &[])
            }
            Self::Binary(_, sides) | Self::Ratio(sides) => (None, &**sides),
            Self::Library(_, arguments) | Self::Call(_, arguments) => (None, arguments),
            Self::Element(element) => (element.key(), &element.indices),
            _ => (None, &[]),
        };
        first.into_iter().chain(rest)
    }

    pub fn of_width(self, width: Option<Width>) -> Self {
        match width {
            Some(width) => Self::Typed(width, Box::new(self)),
            None => self,
        }
    }

    /// What the holder that this names or reads is limited to.
    pub fn datatype(&self, names: &Names) -> Option<Datatype> {
        match self.source() {
            Self::Typed(width, _) => Some(Datatype::Number(*width)),
            Self::Sna(_, key) => key.datatype(names),
            Self::Element(element) => element.key()?.datatype(names),
            _ => Some(names[self.name()?].ampervariable?.datatype),
        }
    }
}
