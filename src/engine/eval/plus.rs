//! Calls PLUS procedures.

use std::rc::Rc;

use crate::engine::matrix::Matrix;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::limits::{Limit, stack};
use crate::program::{Expr, Instruction, MatrixName, Procedure};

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

impl Simulation<'_> {
    /// Does work that may lead back to itself.
    #[inline(always)]
    pub(in crate::engine) fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let most = self.settings.limits.get(Limit::Calls);
        if self.frames.depth >= most {
            stop!("calls nest more than {most} deep";
                .note("a procedure, variable or function refers to itself, and nothing ends that")
                .exceeds(Limit::Calls));
        }
        self.spend(1)?;
        self.frames.depth += 1;
        let result = match self.frames.depth {
            ..4 => work(self),
            _ => stack::ensure_reserve(|| work(self)),
        };
        self.frames.depth -= 1;
        result
    }

    pub(in crate::engine) fn call(&mut self, index: u32, arguments: &[Expr]) -> Result<Value> {
        let procedure = &*Rc::clone(&self.procedures[index as usize]);
        let frames = &self.frames;
        let (outer, inner) =
            ((frames.base, frames.matrix_base), (frames.locals.len(), frames.matrices.len()));
        let result = self.nested(|simulation| {
            for argument in arguments {
                let value = simulation.value(argument)?;
                simulation.frames.locals.push(value);
            }
            if inner.0 + procedure.locals > simulation.frames.locals.capacity() {
                simulation.allocate((inner.0 + procedure.locals) * size_of::<Value>())?;
            }
            simulation.frames.locals.resize(inner.0 + procedure.locals, Value::Unspecified);
            (simulation.frames.base, simulation.frames.matrix_base) = (inner.0, inner.1 as u32);
            for sizes in &procedure.matrices {
                let matrix = simulation.new_matrix(sizes, Value::Unspecified)?;
                simulation.frames.matrices.push(matrix);
            }
            let mut at = 0;
            let result = simulation.perform_code(procedure, &mut at);
            result.map_err(|stop| stop.within(procedure.spans.get(at).copied(), "called from here"))
        });
        (self.frames.base, self.frames.matrix_base) = outer;
        self.frames.locals.truncate(inner.0);
        while self.frames.matrices.len() > inner.1 {
            self.cells -= self.frames.matrices.pop().map_or(0, |matrix| matrix.cells.len() as u64);
        }
        result
    }

    /// On an error, `at` is the instruction that failed.
    fn perform_code(&mut self, procedure: &Procedure, at: &mut usize) -> Result<Value> {
        while let Some(instruction) = procedure.code.get(*at) {
            let mut next = *at + 1;
            match instruction {
                Instruction::SetLocal(slot, value) => {
                    let value = self.value(value)?;
                    self.frames.locals[self.frames.base + *slot as usize] = value;
                }
                Instruction::SetGlobal(name, value) => {
                    let value = self.specified(value)?;
                    self.set_variable(*name, value);
                }
                Instruction::SetElement(element, value) => {
                    let value = self.value(value)?;
                    let cell = self.locate(element)?;
                    if matches!(element.matrix, MatrixName::Global(_)) {
                        self.forbid_peeking()?;
                    }
                    self.write_cell(cell, value);
                }
                Instruction::Evaluate(call) => drop(self.value(call)?),
                Instruction::Jump(to) => {
                    self.spend(1)?;
                    next = *to;
                }
                Instruction::JumpUnless(condition, to) => {
                    if self.real(condition)? == 0.0 {
                        next = *to;
                    }
                }
                Instruction::Return(value) => return self.value(value),
            }
            *at = next;
        }
        Ok(Value::ZERO)
    }

    /// A name uses up a number of its own even as it is given another value.
    #[inline]
    pub(in crate::engine) fn set_variable(&mut self, name: crate::program::NameId, value: Value) {
        if !self.values[name.0 as usize].is_specified() {
            self.take_name_number();
        }
        self.values[name.0 as usize] = value;
    }
}
