//! Compiles what can be called: procedures, variables and functions.

use std::sync::Arc;

use super::Callee;
use super::calls::Routine;
use super::compiler::{Compiler, Term};
use super::op::{Op, Register};
use crate::engine::eval::Function;
use crate::engine::stop::Via;
use crate::engine::{Simulation, Value};
use crate::program::{Expr, FunctionKind, Instruction, Procedure};

impl Simulation {
    pub(super) fn compile_routine(&mut self, callee: Callee, binds: bool) -> Routine {
        let procedure = match callee {
            Callee::Procedure(index) => Some(Arc::clone(&self.procedures[index as usize])),
            _ => None,
        };
        let mut compiler = self.compiler(binds);
        let (start, first) = (compiler.address(), compiler.code.registers.len() as u32);
        if let Some(procedure) = &procedure {
            compiler.procedure(procedure);
        } else if let Some(term) = compiler.straight_definition(callee, None) {
            compiler.give_back(term);
        } else if let Callee::Function(slot) = callee {
            let function = &compiler.entities.functions[slot];
            compiler.within(function.span, Via::Function, |it| it.branching_function(function));
        }
        Routine {
            start,
            registers: (first, compiler.code.registers.len() as u32),
            locals: procedure.map_or(0, |it| it.locals as u32),
            is_final: compiler.is_final,
            calls: 0,
            active: 0,
        }
    }
}

impl Compiler<'_> {
    fn give_back(&mut self, term: Term) {
        let from = self.place(term);
        self.emit(Op::Return { from });
    }

    fn aim(&mut self, jump: u32, address: u32) {
        if let Op::Jump { target }
        | Op::JumpUnless { target, .. }
        | Op::JumpUnlessRelated { target, .. } = &mut self.code.ops[jump as usize]
        {
            *target = address;
        }
    }

    /// Only the y values that are needed may be evaluated.
    fn branching_function(&mut self, source: &Arc<Function>) {
        let share = self.allocate(Value::Unspecified, None);
        let (function, argument) = self.function(source, Box::default());
        self.emit(Op::Point { to: share, function, argument });
        let jumps = self.address();
        source.ys.iter().for_each(|_| self.emit(Op::Jump { target: 0 }));
        for (point, y) in source.ys.iter().enumerate() {
            self.aim(jumps + point as u32, self.address());
            self.begin_statement();
            let mut term = self.expr(y, None);
            if source.kind == FunctionKind::Continuous {
                let low = self.place(term);
                let high = source.ys.get(point + 1).map_or(low, |y| self.register(y));
                term = self.produce(None, |to| Op::Between { to, low, high, share });
            }
            self.give_back(term);
        }
    }

    fn procedure(&mut self, procedure: &Procedure) {
        self.first_local = self.code.registers.len() as u32;
        (0..procedure.locals).for_each(|_| _ = self.allocate(Value::Unspecified, None));
        for sizes in &procedure.matrices {
            let sizes = self.list(sizes);
            self.emit(Op::NewMatrix { sizes });
        }
        let (mut addresses, mut jumps) = (Vec::new(), Vec::new());
        for (instruction, &span) in procedure.code.iter().zip(&procedure.spans) {
            addresses.push(self.address());
            self.begin_statement();
            jumps.extend(self.within(Some(span), Via::Call, |it| it.instruction(instruction)));
        }
        addresses.push(self.address());
        let zero = self.expr(&Expr::integer(0), None);
        self.give_back(zero);
        jumps.into_iter().for_each(|(jump, index)| self.aim(jump, addresses[index]));
    }

    /// Gives the address of its jump, if it has one, and the instruction at which that aims.
    fn instruction(&mut self, instruction: &Instruction) -> Option<(u32, usize)> {
        if !self.code.is_bound {
            self.emit(Op::Statement);
        }
        match instruction {
            Instruction::SetLocal(slot, value) => {
                let to = Register(self.first_local + slot);
                let term = self.expr(value, Some(to));
                // Even `a = a` needs a value.
                if term != Term::In(to) || matches!(value, Expr::Local(..)) {
                    let from = self.place(term);
                    self.emit(Op::Move { to, from });
                }
            }
            &Instruction::SetGlobal(name, ref value) => {
                let from = self.register(value);
                self.emit(Op::SetVariable { name, from });
            }
            Instruction::SetElement(element, value) => {
                let from = self.register(value);
                let (matrix, indices) = self.element(element);
                self.emit(Op::SetElement { from, matrix, indices });
            }
            Instruction::Evaluate(call) => _ = self.expr(call, None),
            &Instruction::Jump(index) => {
                self.emit(Op::Jump { target: 0 });
                return Some((self.address() - 1, index));
            }
            Instruction::JumpUnless(condition, index) => {
                return self.jump_unless(condition).map(|jump| (jump, *index));
            }
            Instruction::Return(value) => {
                let term = self.expr(value, None);
                self.give_back(term);
            }
        }
        None
    }
}
