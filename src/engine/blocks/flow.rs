//! TRANSFER, DISPLACE and EXECUTE, which choose where a transaction goes.

use super::{Attempt, Outcome};
use crate::engine::Simulation;
use crate::engine::bytecode::Actions;
use crate::engine::eval::Quantity;
use crate::engine::state::entities::FIRST_STREAM;
use crate::engine::state::registry::Key;
use crate::engine::state::transaction::Id;
use crate::engine::stop::{Result, Via, stop};
use crate::language::Warning;
use crate::program::{Action, BlockNumber, Exit, Expr, Number, Transfer};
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
    #[inline(always)]
    pub(in crate::engine) fn jump(&mut self, id: Id, exit: &Exit) -> Result<()> {
        if let Some(block) = exit {
            self.transactions[id].next = self.block(block)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn block_or(&mut self, exit: &Exit, default: BlockNumber) -> Result<BlockNumber> {
        match exit {
            Some(block) => self.block(block),
            None => Ok(default),
        }
    }

    #[inline(never)]
    pub(super) fn transfer(
        &mut self,
        actions: Option<&Actions>,
        Attempt { id, block }: Attempt,
        transfer: &Transfer,
    ) -> Result<Outcome> {
        if self.transactions[id].choosing {
            return self.choose_exit(actions, id, transfer);
        }
        let (next, here) = (self.enter(id, block), self.transactions[id].current);
        self.transactions[id].next = match transfer {
            Transfer::Always(to) => self.block_or(to, next)?,
            Transfer::Fraction { chance, otherwise, to } => {
                let bound = self.chance(chance)?;
                let is_hit = self.entities.random[FIRST_STREAM].is_below_per_mille(bound);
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
        Ok(self.moves_on(id))
    }

    /// In whole thousandths.
    fn chance(&mut self, operand: &Expr) -> Result<u32> {
        let chance = self.number(operand)?;
        let Some(bound) = per_mille(chance) else {
            stop!("not-a-probability", "{chance} is no probability", chance = chance.value;
                .hint(text!("give a fraction from 0 to 1, or an integer in parts per thousand")));
        };
        // A literal was warned of before the run.
        if is_coarse(bound) && operand.literal().is_none() {
            self.warn_of_coarse_probability(bound);
        }
        Ok(bound.ceil() as u32)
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

    /// The blocks that a transaction in this TRANSFER is to try, in order.
    pub(in crate::engine) fn candidates(
        &mut self,
        here: BlockNumber,
        transfer: &Transfer,
    ) -> Result<impl ExactSizeIterator<Item = BlockNumber> + use<>> {
        let next = here.next();
        let (first, step, count) = match transfer {
            Transfer::Both(first, second) => {
                let (first, second) = (self.block_or(first, next)?, self.block_or(second, next)?);
                (first, i64::from(second.get()) - i64::from(first.get()), 2)
            }
            Transfer::All { first, last, step } => {
                let first = self.block_or(first, next)?;
                let last = self.range_end(first, last.as_ref())?;
                let step = self.at_least(1, step, Quantity::BlockStep)?;
                (first, step, i64::from(last.get() - first.get()) / step + 1)
            }
            _ => (next, 0, 1),
        };
        let block = move |index: u32| i64::from(first.get()) + i64::from(index) * step;
        Ok((0..count as u32).map(move |index| BlockNumber::new(block(index) as u32)))
    }

    /// A transaction in a TRANSFER BOTH or ALL enters the first candidate that admits it.
    #[inline(never)]
    pub(super) fn choose_exit(
        &mut self,
        actions: Option<&Actions>,
        id: Id,
        transfer: &Transfer,
    ) -> Result<Outcome> {
        let Some(actions) = actions else { return Ok(Outcome::REFUSED) };
        self.begin_test(id);
        let candidates = self.candidates(self.transactions[id].current, transfer)?;
        self.spend(candidates.len())?;
        self.transactions[id].choosing = false;
        let was_delayed = self.transactions[id].delayed;
        for block in candidates {
            self.transactions[id].delayed = was_delayed;
            self.state.is_probing = true;
            let tried = self.try_block(actions, Attempt { id, block });
            self.state.is_probing = false;
            match tried.map_err(|stop| stop.within(self.block_span(block), Via::Candidate))? {
                Outcome::REFUSED => {}
                outcome => return Ok(outcome),
            }
        }
        self.transactions[id].choosing = true;
        self.wait_for_change(id, None)?;
        Ok(Outcome::REFUSED)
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
