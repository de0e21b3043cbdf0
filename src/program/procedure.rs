//! A PLUS procedure, compiled to a flat list of instructions.

use super::{Element, Expr, NameId};
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub struct Procedure {
    pub name: NameId,
    pub is_experiment: bool,
    /// The slots for its arguments, which come first, and its temporaries.
    pub locals: usize,
    /// Its temporary matrices, by slot.
    pub matrices: Vec<Vec<Expr>>,
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
}

#[derive(Clone, Debug)]
pub enum Instruction {
    SetLocal(u32, Expr),
    SetGlobal(NameId, Expr),
    SetElement(Element, Expr),
    Evaluate(Expr),
    Jump(usize),
    JumpUnless(Expr, usize),
    Return(Expr),
}

impl Instruction {
    /// The expression whose value it stores, tests or returns.
    pub fn operand_mut(&mut self) -> Option<&mut Expr> {
        match self {
            Self::Jump(_) => None,
            Self::SetLocal(_, operand)
            | Self::SetGlobal(_, operand)
            | Self::SetElement(_, operand)
            | Self::Evaluate(operand)
            | Self::JumpUnless(operand, _)
            | Self::Return(operand) => Some(operand),
        }
    }
}
