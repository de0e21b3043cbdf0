//! The machine's inner loop: the simple operations, while all their operands are numbers.
//!
//! It borrows only the tables that it needs, which thus stay in the processor's registers. At
//! anything else it stops, having changed nothing, and `machine` takes that step.

use super::op::{List, Locator, Op, Register};
use super::registers::Numeric;
use crate::engine::eval::{entity_number, is_within_integers, truncated, unary, usual_result};
use crate::engine::state::matrix::Matrix;
use crate::engine::{Simulation, Value};
use crate::language::{Procedure, Sna};
use crate::program::{Binary, Number};

#[inline(always)]
fn number(value: Option<&Value>) -> Option<Number> {
    if let Value::Number(number) = *value? { Some(number) } else { None }
}

// What is out of line here would make every entry into the loop load its constants.

#[inline(never)]
fn operate(
    mut registers: Numeric,
    operator: Binary,
    to: Register,
    of: [Register; 2],
) -> Option<()> {
    registers.put(to, usual_result(operator, registers.get(of[0])?, registers.get(of[1])?)?)
}

#[inline(never)]
fn truncate(mut registers: Numeric, to: Register, from: Register, has_widths: bool) -> Option<()> {
    registers.put(to, truncated(registers.get(from)?.value, has_widths))
}

#[inline(never)]
fn element(mut registers: Numeric, to: Register, matrix: &Matrix, at: [Register; 2]) -> Option<()> {
    let offset = matrix.offset(registers.get(at[0])?.value, registers.get(at[1])?.value)?;
    registers.put(to, number(matrix.cells.get(offset))?)
}

impl Simulation {
    /// Moves `at` to the first operation that it cannot do. Gives `None` unless that is the end.
    /// It notes nothing for a test or for integration.
    #[inline(always)]
    pub(super) fn execute_numeric(&mut self, at: &mut usize) -> Option<()> {
        let (ops, mut registers) = (&self.code.ops[..], self.code.registers.numeric());
        loop {
            match *ops.get(*at)? {
                Op::Move { to, from } => registers.put(to, registers.get(from)?)?,
                Op::Name { to, name } | Op::Variable { to, name } => {
                    registers.put(to, number(self.values.get(name.0 as usize))?)?
                }
                Op::Clock { to } => registers.put(to, Number::real(self.clock))?,
                Op::Parameter { to, slot } => {
                    let transaction = self.transactions.slab().get(self.active?.0 as usize)?;
                    registers.put(to, number(transaction.near_parameter(slot))?)?
                }
                Op::Savevalue { to, slot } => {
                    registers.put(to, number(Some(&self.entities.savevalues.get(slot)?.value))?)?
                }
                Op::Element {
                    to,
                    matrix: Locator::Slot(slot),
                    indices: List { start, length: 2 },
                } => {
                    let indices = *self.code.lists.get(start as usize..)?.first_chunk()?;
                    let matrix = self.entities.matrices.get(slot)?;
                    element(registers.reborrow(), to, matrix, indices)?
                }
                Op::Lookup { sna: Sna::Q, to, key, .. } => {
                    let queues = &self.entities.queues;
                    let slot = queues.find_near(entity_number(registers.get(key)?.value)?)?;
                    registers.put(to, Number::count(queues.get(slot)?.level.content))?
                }
                Op::Add { to, left, right } => {
                    registers.combine([to, left, right], |a, b| a + b)?
                }
                Op::Subtract { to, left, right } => {
                    registers.combine([to, left, right], |a, b| a - b)?
                }
                Op::Multiply { to, left, right } => {
                    registers.combine([to, left, right], |a, b| a * b)?
                }
                Op::Divide { to, left, right } => {
                    let value = registers.get(left)?.value / registers.get(right)?.value;
                    is_within_integers(value).then_some(())?;
                    registers.put(to, Number::real(value))?
                }
                Op::Compare { relation, to, left, right } => {
                    let (left, right) = (registers.get(left)?.value, registers.get(right)?.value);
                    registers.put(to, relation.holds(left, right).into())?
                }
                Op::Binary { operator, to, left, right } => {
                    operate(registers.reborrow(), operator, to, [left, right])?
                }
                Op::Mathematics { procedure: Procedure::Int, to, from } => {
                    truncate(registers.reborrow(), to, from, self.policies.has_widths())?
                }
                Op::Unary { operator, to, from } => {
                    registers.put(to, unary(operator, registers.get(from)?))?
                }
                Op::Jump { target } if self.watchdog.fuel > 0 => {
                    self.watchdog.fuel -= 1;
                    *at = target as usize;
                    continue;
                }
                Op::JumpUnlessRelated { relation, left, right, target } => {
                    if !relation.holds(registers.get(left)?.value, registers.get(right)?.value) {
                        *at = target as usize;
                        continue;
                    }
                }
                Op::NoteDefinition => {}
                Op::End => return Some(()),
                _ => return None,
            }
            *at += 1;
        }
    }
}
