//! Finds the shortcut for a block that has just been tried, and so has its entities.

use super::{Delay, Shortcut};
use crate::engine::blocks::per_mille;
use crate::engine::state::entities::{Entity, FIRST_STREAM, Facility, Queue, Storage};
use crate::engine::state::registry::Slot;
use crate::engine::{Simulation, eval};
use crate::language::Procedure;
use crate::program::{Action, BlockNumber, Exit, Expr, Interval, Number, Transfer};
use crate::random::{Distribution, Stream};

/// Delays below this cannot overflow the clock in any run that could ever finish.
const LONGEST_DELAY: f64 = 1e200;

impl Simulation {
    /// Between runs, a command may change any name or definition.
    pub(in crate::engine) fn forget_shortcuts(&mut self) {
        self.blocks.items_mut().iter_mut().for_each(|block| block.shortcut = Shortcut::Unknown);
    }

    pub(super) fn shortcut_for(&self, block: BlockNumber, action: &Action) -> Option<Shortcut> {
        let exit = |exit: &Exit| match exit {
            Some(to) => self
                .constant_count(to)
                .map(BlockNumber::new)
                .filter(|&to| self.blocks.has_block(to)),
            None => Some(block.next()),
        };
        Some(match action {
            Action::Generate(generate) => Shortcut::Generate {
                delay: self.delay(&generate.interval)?,
                priority: self.constant(&generate.priority)?.value as i32,
                limit: match &generate.limit {
                    Some(limit) => self.constant_count(limit)?.into(),
                    None => u64::MAX,
                },
            },
            Action::Advance(interval) => Shortcut::Advance(self.delay(interval)?),
            Action::Terminate(count) => Shortcut::Terminate(self.constant_count(count)?),
            Action::Seize(facility) => Shortcut::Seize(self.constant_slot::<Facility>(facility)?),
            Action::Release(facility) => {
                Shortcut::Release(self.constant_slot::<Facility>(facility)?)
            }
            Action::Enter { storage, units } => Shortcut::Enter {
                slot: self.constant_slot::<Storage>(storage)?,
                units: self.constant_count(units)?,
            },
            Action::Leave { storage, units } => Shortcut::Leave {
                slot: self.constant_slot::<Storage>(storage)?,
                units: self.constant_count(units)?,
            },
            Action::Queue { queue, units } if self.constant_count(units)? == 1 => {
                Shortcut::Queue(self.constant_slot::<Queue>(queue)?)
            }
            Action::Depart { queue, units } if self.constant_count(units)? == 1 => {
                Shortcut::Depart(self.constant_slot::<Queue>(queue)?)
            }
            Action::Transfer(Transfer::Always(to)) => Shortcut::Jump(exit(to)?),
            Action::Transfer(Transfer::Fraction { chance, otherwise, to }) => Shortcut::Branch {
                bound: per_mille(self.constant(chance)?)?.ceil() as u32,
                exits: [exit(otherwise)?, exit(to)?],
            },
            _ => return None,
        })
    }

    /// A delay that can never be negative.
    fn delay(&self, interval: &Interval) -> Option<Delay> {
        let time = |value: f64| (0.0..LONGEST_DELAY).contains(&value).then_some(value);
        let constant = |expr: &Expr| time(self.constant(expr)?.value);
        match interval {
            Interval::Spread(mean, spread) => {
                let spread = constant(spread)?;
                Some(Delay::Uniform {
                    stream: FIRST_STREAM,
                    least: time(constant(mean)? - spread)?,
                    width: 2.0 * spread,
                })
            }
            Interval::Exactly(Expr::Library(Procedure::Variate(distribution), arguments)) => {
                let [stream, first, second] = &arguments[..] else { return None };
                let (stream, least, second) =
                    (self.constant_slot::<Stream>(stream)?, constant(first)?, constant(second)?);
                match distribution {
                    Distribution::Exponential => {
                        Some(Delay::Exponential { stream, least, scale: second })
                    }
                    Distribution::Uniform => {
                        Some(Delay::Uniform { stream, least, width: second - least })
                    }
                    _ => None,
                }
            }
            Interval::Exactly(delay) => Some(Delay::Fixed(constant(delay)?)),
            Interval::Scaled(..) | Interval::Whole(..) => None,
        }
    }

    /// The value of an expression that cannot change during a run.
    fn constant(&self, expr: &Expr) -> Option<Number> {
        match expr {
            Expr::Number(number) => Some(*number),
            Expr::Name(name) | Expr::Variable(name) if !self.names[*name].is_variable => {
                self.values[name.0 as usize].number()
            }
            Expr::Unary(operator, operand) => Some(eval::unary(*operator, self.constant(operand)?)),
            Expr::Binary(operator, operands) => {
                eval::binary(*operator, self.constant(&operands[0])?, self.constant(&operands[1])?)
                    .ok()
            }
            Expr::Library(procedure, arguments) if procedure.is_mathematical() => {
                self.mathematical(*procedure, self.constant(&arguments[0])?.value).ok()
            }
            _ => None,
        }
    }

    fn constant_count(&self, expr: &Expr) -> Option<u32> {
        let value = self.constant(expr)?.value;
        (0.0..=f64::from(i32::MAX)).contains(&value).then_some(value as u32)
    }

    fn constant_slot<T: Entity>(&self, expr: &Expr) -> Option<Slot> {
        T::registry(&self.entities).find(self.constant_count(expr)?)
    }
}
