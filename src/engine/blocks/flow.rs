//! TRANSFER, DISPLACE and EXECUTE, which choose where a transaction goes.

use super::{Attempt, Outcome};
use crate::engine::Simulation;
use crate::engine::eval::Quantity;
use crate::engine::state::entities::FIRST_STREAM;
use crate::engine::state::registry::Key;
use crate::engine::state::transaction::Id;
use crate::engine::stop::{Result, Via, stop};
use crate::language::Warning;
use crate::program::{Action, BlockNumber, Exit, Expr, Number, Program, Transfer};
use crate::text::text;
use crate::text::wording::number;

/// The draws from 0 to 999 that are below this go to operand C.
pub fn per_mille(chance: Number) -> Option<f64> {
    let scaled = if chance.is_integer() || chance.value > 1.0 {
        chance.value
    } else {
        1000.0 * chance.value
    };
    // A real above 1 that is whole can only be meant in parts per thousand.
    let is_clear = chance.value <= 1.0 || chance.value.fract() == 0.0;
    ((0.0..=1000.0).contains(&scaled) && is_clear).then_some(scaled)
}

/// Whether rounding up to whole thousandths changes the chance of either exit by over 1%.
fn is_coarse(per_mille: f64) -> bool {
    (per_mille - 1e-9).ceil() - per_mille > 0.01 * per_mille.min(1000.0 - per_mille)
}

impl Simulation {
    #[inline]
    pub(in crate::engine) fn jump(&mut self, id: Id, exit: &Exit) -> Result<()> {
        if let Some(block) = exit {
            self.transactions[id].next = self.block(block)?;
        }
        Ok(())
    }

    fn block_or(&mut self, exit: &Exit, default: BlockNumber) -> Result<BlockNumber> {
        exit.as_ref().map_or(Ok(default), |block| self.block(block))
    }

    pub(super) fn transfer(&mut self, id: Id, transfer: &Transfer) -> Result<()> {
        let (here, next) = (self.transactions[id].current, self.transactions[id].next);
        self.transactions[id].next = match transfer {
            Transfer::Always(to) => self.block_or(to, next)?,
            Transfer::Fraction { chance, otherwise, to } => {
                let (is_literal, chance) = (chance.literal().is_some(), self.number(chance)?);
                let Some(bound) = per_mille(chance) else {
                    stop!("not-a-probability", "{chance} is no probability", chance = chance.value;
                        .hint(text!("give a fraction from 0 to 1, or an integer in parts per thousand")));
                };
                // A literal was warned of before the run.
                if !is_literal && is_coarse(bound) {
                    self.warn_of_coarse_probability(bound);
                }
                let stream = &mut self.entities.random[FIRST_STREAM];
                let is_hit = stream.is_below_per_mille(bound.ceil() as u32);
                self.block_or(if is_hit { to } else { otherwise }, next)?
            }
            Transfer::Both(..) | Transfer::All { .. } => {
                self.transactions[id].choosing = true;
                here
            }
            Transfer::Pick(first, last) => {
                let first = self.block_or(first, next)?;
                let last = self.range_end(first, last.as_ref())?;
                let offset = self.entities.random[FIRST_STREAM].below(last.get() - first.get() + 1);
                BlockNumber::new(first.get() + offset)
            }
            Transfer::Computed { base, offset } => {
                let block = self.real(base)?.trunc() + self.real(offset)?.trunc();
                self.block(&Expr::Number(Number::real(block)))?
            }
            Transfer::Subroutine { to, parameter } => {
                let to = self.block(to)?;
                self.store(id, parameter, Number::whole(here.get().into()).into())?;
                to
            }
            Transfer::Simultaneous { undelayed, delayed } => {
                let was_delayed = std::mem::take(&mut self.transactions[id].delayed);
                self.block_or(if was_delayed { delayed } else { undelayed }, next)?
            }
        };
        Ok(())
    }

    #[cold]
    fn warn_of_coarse_probability(&mut self, per_mille: f64) {
        self.warn(Warning::CoarseProbability, |kind| {
            let (given, taken) = (number(per_mille / 1000.0), number(per_mille.ceil() / 1000.0));
            kind.says(text!("the probability {given} is taken as {taken}", given, taken))
                .note(text!("TRANSFER draws a whole number of thousandths, as in GPSS World"))
                .hint(text!("for a finer chance, compare a draw with it: `TEST GE (Uniform(1,0,1)),Chance,Exit`"))
        });
    }

    fn range_end(&mut self, first: BlockNumber, last: Option<&Expr>) -> Result<BlockNumber> {
        let last = last.map_or(Ok(first), |last| self.block(last))?;
        if last < first {
            stop!("backward-range", "the blocks to choose from run backwards, from {first} to {last}", first = first.get(), last = last.get(); .hint(text!("swap operands B and C")));
        }
        Ok(last)
    }

    /// A transaction in a TRANSFER BOTH or ALL enters the first candidate that admits it.
    pub(super) fn choose_exit(&mut self, program: &Program, id: Id) -> Result<Outcome> {
        let here = self.transactions[id].current;
        let next = here.next();
        let (first, step, count) = match &program[here].action {
            Action::Transfer(Transfer::Both(first, second)) => {
                let (first, second) = (self.block_or(first, next)?, self.block_or(second, next)?);
                (first, i64::from(second.get()) - i64::from(first.get()), 2)
            }
            Action::Transfer(Transfer::All { first, last, step }) => {
                let first = self.block_or(first, next)?;
                let last = self.range_end(first, last.as_ref())?;
                let step = self.at_least(1, step, Quantity::BlockStep)?;
                (first, step, i64::from(last.get() - first.get()) / step + 1)
            }
            _ => (next, 0, 1),
        };
        self.forget_watched();
        self.spend(count as usize)?;
        self.transactions[id].choosing = false;
        let was_delayed = self.transactions[id].delayed;
        for index in 0..count {
            let block = BlockNumber::new((i64::from(first.get()) + index * step) as u32);
            self.transactions[id].delayed = was_delayed;
            let tried = self.try_block(program, Attempt { id, block, is_probe: true });
            let span = program.block(block).map(|it| it.span);
            match tried.map_err(|stop| stop.within(span, Via::Candidate))? {
                Outcome::Refused => {}
                outcome => return Ok(outcome),
            }
        }
        self.transactions[id].choosing = true;
        self.wait_for_change(id, None)
    }

    pub(super) fn displace_by_number(
        &mut self,
        id: Id,
        wanted: &Expr,
        to: &Expr,
        residual: Option<&Expr>,
        absent: &Exit,
    ) -> Result<()> {
        let wanted = self.real(wanted)? as u64;
        let to = self.block(to)?;
        // One that has yet to enter its GENERATE is not in the model.
        let Some(other) =
            self.transactions.find(wanted).filter(|&it| !self.transactions[it].unborn)
        else {
            return self.jump(id, absent);
        };
        if let Some(left) = self.time_left(other) {
            self.store_if_asked(other, residual, Number::real(left).into())?;
        }
        self.displace(other, to);
        Ok(())
    }

    pub(super) fn execute_block(&mut self, id: Id, block: &Expr) -> Result<()> {
        let block = self.block(block)?;
        if let Action::Execute(_) = self.program[block].action {
            stop!(
                "execute-of-execute",
                "EXECUTE cannot perform {block}, which is an EXECUTE too",
                block = self.describe(crate::language::Class::Block, Key::from(block.get()))
            );
        }
        let transaction = &mut self.transactions[id];
        transaction.extra().after_execute = Some(std::mem::replace(&mut transaction.next, block));
        Ok(())
    }
}
