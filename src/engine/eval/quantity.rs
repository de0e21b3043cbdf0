//! The operands that are counts, and what is said when one is too small.

use crate::diagnostic::Diagnostic;
use crate::engine::Simulation;
use crate::engine::stop::{Result, Stop};
use crate::program::{Binding, Expr};
use crate::text::{Text, text};

#[derive(Clone, Copy)]
pub enum Quantity {
    AssemblySet,
    CreationLimit,
    Copies,
    Decrement,
    BlockStep,
    Units,
    Weight,
    TerminationCount,
    Steps,
    Transaction,
    Seed,
    Capacity,
    Classes,
    MatrixSize,
    Replicates,
    Interactions,
    NumberTake,
    NumberThatMustCome,
}

impl Simulation {
    /// A count, truncated.
    #[inline(always)]
    pub(in crate::engine) fn at_least(
        &mut self,
        least: i64,
        expr: &Expr,
        quantity: Quantity,
    ) -> Result<i64> {
        match *expr {
            Expr::Bound(Binding::Constant { whole, .. }, _) if i64::from(whole) >= least => {
                Ok(whole.into())
            }
            _ => self.computed_count(least, expr, quantity),
        }
    }

    #[inline(never)]
    fn computed_count(&mut self, least: i64, expr: &Expr, quantity: Quantity) -> Result<i64> {
        let value = self.real(expr)?;
        if (value as i64) < least {
            return Err(Stop::fault(|| {
                Diagnostic::error("count-too-small", quantity.too_small(value, least))
            }));
        }
        Ok(value as i64)
    }
}

impl Quantity {
    #[rustfmt::skip]
    fn too_small(self, value: f64, least: i64) -> Text {
        match self {
            Self::AssemblySet => text!("the assembly set is {value}, but must be at least {least}", value, least),
            Self::CreationLimit => text!("the number to create is {value}, but must be at least {least}", value, least),
            Self::Copies => text!("the number of copies is {value}, but must be at least {least}", value, least),
            Self::Decrement => text!("the amount to take from the termination count is {value}, but must be at least {least}", value, least),
            Self::BlockStep => text!("the step between blocks is {value}, but must be at least {least}", value, least),
            Self::Units => text!("the number of units is {value}, but must be at least {least}", value, least),
            Self::Weight => text!("the weight is {value}, but must be at least {least}", value, least),
            Self::TerminationCount => text!("the termination count is {value}, but must be at least {least}", value, least),
            Self::Steps => text!("the number of steps is {value}, but must be at least {least}", value, least),
            Self::Transaction => text!("the number of the transaction is {value}, but must be at least {least}", value, least),
            Self::Seed => text!("a seed is {value}, but must be at least {least}", value, least),
            Self::Capacity => text!("the capacity is {value}, but must be at least {least}", value, least),
            Self::Classes => text!("the number of classes is {value}, but must be at least {least}", value, least),
            Self::MatrixSize => text!("the size of a matrix is {value}, but must be at least {least}", value, least),
            Self::Replicates => text!("the dimension of the replicates is {value}, but must be at least {least}", value, least),
            Self::Interactions => text!("the order of interactions is {value}, but must be at least {least}", value, least),
            Self::NumberTake => text!("the number to take is {value}, but must be at least {least}", value, least),
            Self::NumberThatMustCome => text!("the number that must come is {value}, but must be at least {least}", value, least),
        }
    }
}
