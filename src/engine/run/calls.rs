//! The procedures of an experiment, performed one statement at a time.
//!
//! Any call in a statement may lead to a START, so none is made on the native stack. The statement
//! is copied, and each call in turn is made as a task of its own and replaced by its value.

use std::sync::Arc;

use crate::diagnostic::Span;
use crate::engine::eval::{Activation, Flow, unspecified};
use crate::engine::stop::Result;
use crate::engine::{Simulation, Value};
use crate::language;
use crate::program::{Expr, Instruction, Procedure};

#[derive(Clone)]
pub struct Call {
    /// `None` for the CONDUCT itself, whose one statement calls the experiment.
    frame: Option<(Arc<Procedure>, Activation)>,
    at: usize,
    /// The statement in progress, with the calls that have returned replaced.
    pending: Option<Instruction>,
    /// The value of the call that this one was waiting for.
    pub returned: Option<Value>,
}

pub enum Step {
    Continues,
    Calls(Call),
    /// DoCommand, with its argument.
    Commands(Expr),
    Returns(Value),
}

impl Call {
    pub fn conduct(call: &Expr) -> Self {
        Self {
            frame: None,
            at: 0,
            pending: Some(Instruction::Return(call.clone())),
            returned: None,
        }
    }

    pub fn is_conduct(&self) -> bool {
        self.frame.is_none()
    }

    pub fn span(&self) -> Option<Span> {
        self.frame.as_ref()?.0.spans.get(self.at).copied()
    }

    pub fn end(&self, simulation: &mut Simulation) {
        match self.frame {
            Some((_, activation)) => simulation.end_call(activation),
            None => simulation.state.conducting = false,
        }
    }

    pub fn step(&mut self, simulation: &mut Simulation) -> Result<Step> {
        let fresh = || self.frame.as_ref()?.0.code.get(self.at).cloned();
        let Some(mut instruction) = self.pending.take().or_else(fresh) else {
            return Ok(Step::Returns(Value::ZERO));
        };
        let mut whole = None;
        if let (Some(value), Some(operand)) = (self.returned.take(), instruction.operand_mut()) {
            match is_call(operand) && !operand.operands_mut().any(has_call) {
                // Only a whole operand can be UNSPECIFIED, which no literal stands for.
                true => whole = Some(value),
                false => *first_call(operand, &mut |_| Ok(()))? = literal(value)?,
            }
        }
        if let Some(operand) = instruction.operand_mut().filter(|_| whole.is_none())
            && has_call(operand)
        {
            // What is evaluated before the call must not see what the call changes.
            let step = match first_call(operand, &mut |earlier| freeze(simulation, earlier))? {
                Expr::Call(index, arguments) => {
                    let procedure = Arc::clone(&simulation.procedures[*index as usize]);
                    let activation = simulation.begin_call(&procedure, arguments)?;
                    Step::Calls(Self {
                        frame: Some((procedure, activation)),
                        at: 0,
                        pending: None,
                        returned: None,
                    })
                }
                command => Step::Commands(
                    command.operands_mut().next().map_or(Expr::integer(0), |it| it.clone()),
                ),
            };
            self.pending = Some(instruction);
            return Ok(step);
        }
        let evaluate = |simulation: &mut Simulation, operand: &Expr| {
            whole.map_or_else(|| simulation.value(operand), Ok)
        };
        self.at = match simulation.perform_instruction(&instruction, evaluate)? {
            Flow::Next => self.at + 1,
            Flow::Jump(to) => to,
            Flow::Return(value) => return Ok(Step::Returns(value)),
        };
        Ok(Step::Continues)
    }
}

fn is_call(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(..) | Expr::Library(language::Procedure::DoCommand, _))
}

fn has_call(expr: &mut Expr) -> bool {
    is_call(expr) || expr.operands_mut().any(has_call)
}

/// The call that is made first in an expression that has one. Visits the operands that come before.
fn first_call<'e>(
    expr: &'e mut Expr,
    visit: &mut impl FnMut(&mut Expr) -> Result<()>,
) -> Result<&'e mut Expr> {
    let Some(place) = expr.operands_mut().position(has_call) else { return Ok(expr) };
    let mut operands = expr.operands_mut();
    operands.by_ref().take(place).try_for_each(&mut *visit)?;
    first_call(operands.next().ok_or_else(unspecified)?, visit)
}

/// Replaces an operand by its value. A name stays, since it may also name an entity.
fn freeze(simulation: &mut Simulation, operand: &mut Expr) -> Result<()> {
    let value = simulation.value(operand)?;
    let is_constant = matches!(*operand, Expr::Name(name) if !simulation.names[name].is_variable);
    if !is_constant && value.is_specified() {
        *operand = literal(value)?;
    }
    Ok(())
}

fn literal(value: Value) -> Result<Expr> {
    match value {
        Value::Number(number) => Ok(Expr::Number(number)),
        Value::Text(text) => Ok(Expr::Text(text)),
        Value::Unspecified => Err(unspecified()),
    }
}
