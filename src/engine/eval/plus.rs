//! Calls PLUS procedures.

use std::sync::Arc;

use super::unspecified;
use crate::engine::state::matrix::Matrix;
use crate::engine::stop::{Result, Via, stop};
use crate::engine::{Simulation, Value};
use crate::limits::{Limit, stack};
use crate::program::{Expr, Instruction, MatrixName, Procedure};
use crate::text::text;

/// The temporaries of all the calls in progress, innermost last.
#[derive(Clone, Debug, Default)]
pub struct Frames {
    locals: Vec<Value>,
    pub matrices: Vec<Matrix>,
    /// Where those of the innermost call begin.
    base: usize,
    pub matrix_base: u32,
    /// Procedures, variables and functions that are being evaluated.
    depth: u64,
}

impl Frames {
    #[inline(always)]
    pub fn local(&self, slot: u32) -> &Value {
        &self.locals[self.base + slot as usize]
    }

    pub fn locals(&self) -> &[Value] {
        &self.locals
    }
}

/// What a call in progress has to restore when it ends.
#[derive(Clone, Copy, Debug)]
pub struct Activation {
    outer: (usize, u32),
    inner: (usize, usize),
}

/// What follows an instruction.
pub enum Flow {
    Next,
    Jump(usize),
    Return(Value),
}

impl Simulation {
    /// Does work that may lead back to itself.
    #[inline(always)]
    pub(in crate::engine) fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.descend()?;
        let result = match self.frames.depth {
            ..4 => work(self),
            _ => stack::ensure_reserve(|| work(self)),
        };
        self.frames.depth -= 1;
        result
    }

    #[inline(always)]
    fn descend(&mut self) -> Result<()> {
        let most = self.settings.limits.get(Limit::Calls);
        if self.frames.depth >= most {
            stop!("calls-too-deep", "calls nest more than {most} deep", most;
                .note(text!("a procedure, variable or function refers to itself, and nothing ends that"))
                .exceeds(Limit::Calls));
        }
        self.spend(1)?;
        self.frames.depth += 1;
        Ok(())
    }

    pub(in crate::engine) fn call(&mut self, index: u32, arguments: &[Expr]) -> Result<Value> {
        let (procedure, activation) =
            (&*Arc::clone(&self.procedures[index as usize]), self.activation());
        let result = self.nested(|simulation| {
            simulation.push_frame(procedure, arguments, activation)?;
            let mut at = 0;
            let result = simulation.perform_code(procedure, &mut at);
            result.map_err(|stop| stop.within(procedure.spans.get(at).copied(), Via::Call))
        });
        self.pop_frame(activation);
        result
    }

    /// Begins a call whose instructions the caller will perform one by one.
    pub(in crate::engine) fn begin_call(
        &mut self,
        procedure: &Procedure,
        arguments: &[Expr],
    ) -> Result<Activation> {
        let activation = self.activation();
        self.descend()?;
        self.push_frame(procedure, arguments, activation)
            .inspect_err(|_| self.end_call(activation))?;
        Ok(activation)
    }

    pub(in crate::engine) fn end_call(&mut self, activation: Activation) {
        self.frames.depth -= 1;
        self.pop_frame(activation);
    }

    #[inline(always)]
    fn activation(&self) -> Activation {
        let frames = &self.frames;
        Activation {
            outer: (frames.base, frames.matrix_base),
            inner: (frames.locals.len(), frames.matrices.len()),
        }
    }

    #[inline(always)]
    fn push_frame(
        &mut self,
        procedure: &Procedure,
        arguments: &[Expr],
        Activation { inner, .. }: Activation,
    ) -> Result<()> {
        for argument in arguments {
            let value = self.value(argument)?;
            self.frames.locals.push(value);
        }
        if inner.0 + procedure.locals > self.frames.locals.capacity() {
            self.allocate((inner.0 + procedure.locals) * size_of::<Value>())?;
        }
        self.frames.locals.resize(inner.0 + procedure.locals, Value::Unspecified);
        (self.frames.base, self.frames.matrix_base) = (inner.0, inner.1 as u32);
        for sizes in &procedure.matrices {
            let matrix = self.new_matrix(sizes, Value::Unspecified)?;
            self.frames.matrices.push(matrix);
        }
        Ok(())
    }

    #[inline(always)]
    fn pop_frame(&mut self, Activation { outer, inner }: Activation) {
        (self.frames.base, self.frames.matrix_base) = outer;
        self.frames.locals.truncate(inner.0);
        while self.frames.matrices.len() > inner.1 {
            self.cells -= self.frames.matrices.pop().map_or(0, |matrix| matrix.cells.len() as u64);
        }
    }

    /// On an error, `at` is the instruction that failed.
    fn perform_code(&mut self, procedure: &Procedure, at: &mut usize) -> Result<Value> {
        while let Some(instruction) = procedure.code.get(*at) {
            *at = match self.perform_instruction(instruction, Self::value)? {
                Flow::Next => *at + 1,
                Flow::Jump(to) => to,
                Flow::Return(value) => return Ok(value),
            };
        }
        Ok(Value::ZERO)
    }

    /// `evaluate` gives the value of the instruction's operand.
    #[inline(always)]
    pub(in crate::engine) fn perform_instruction(
        &mut self,
        instruction: &Instruction,
        evaluate: impl FnOnce(&mut Self, &Expr) -> Result<Value>,
    ) -> Result<Flow> {
        match instruction {
            Instruction::SetLocal(slot, value) => {
                let value = evaluate(self, value)?;
                self.frames.locals[self.frames.base + *slot as usize] = value;
            }
            Instruction::SetGlobal(name, value) => {
                let value = Some(evaluate(self, value)?).filter(Value::is_specified);
                self.set_variable(*name, value.ok_or_else(unspecified)?);
            }
            Instruction::SetElement(element, value) => {
                let value = evaluate(self, value)?;
                let cell = self.locate(element)?;
                if matches!(element.matrix, MatrixName::Global(_)) {
                    self.forbid_peeking()?;
                }
                self.write_cell(cell, value);
            }
            Instruction::Evaluate(call) => drop(evaluate(self, call)?),
            Instruction::Jump(to) => return self.spend(1).map(|()| Flow::Jump(*to)),
            Instruction::JumpUnless(condition, to) => {
                let value = evaluate(self, condition)?;
                if self.numeric(value)?.value == 0.0 {
                    return Ok(Flow::Jump(*to));
                }
            }
            Instruction::Return(value) => return evaluate(self, value).map(Flow::Return),
        }
        Ok(Flow::Next)
    }

    /// A name uses up a number of its own even as it is given another value.
    #[inline]
    pub(in crate::engine) fn set_variable(&mut self, name: crate::program::NameId, value: Value) {
        self.keep_value(name);
        if !self.values[name.0 as usize].is_specified() {
            self.take_name_number();
        }
        self.values[name.0 as usize] = value;
    }
}
