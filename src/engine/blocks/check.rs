//! TEST and GATE.

use super::{Attempt, Outcome};
use crate::engine::Simulation;
use crate::engine::stop::Result;
use crate::language::Class;
use crate::program::{Binding, BlockNumber, Check, Exit, Expr};

impl Simulation {
    #[inline(never)]
    pub(super) fn check(
        &mut self,
        attempt: Attempt,
        check: &Check,
        exit: &Exit,
    ) -> Result<Outcome> {
        if exit.is_none() {
            return self.check_or_wait(attempt, check);
        }
        let holds = self.holds(check)?;
        let outcome = self.pass_check(attempt, attempt.block.next());
        Ok(if holds {
            outcome
        } else {
            self.jump(attempt.id, exit).map(|()| self.moves_on(attempt.id))?
        })
    }

    /// Enters a TEST or GATE, and goes on to a block.
    #[inline(never)]
    pub(super) fn pass_check(
        &mut self,
        Attempt { id, block }: Attempt,
        to: BlockNumber,
    ) -> Outcome {
        if !self.state.is_probing {
            self.transactions[id].leave_retry_chains();
        }
        self.enter(id, block);
        if to != block.next() {
            self.transactions[id].next = to;
        }
        self.moves_on(id)
    }

    fn check_or_wait(&mut self, Attempt { id, block }: Attempt, check: &Check) -> Result<Outcome> {
        let is_probe = self.state.is_probing;
        if !is_probe {
            self.begin_test(id);
        }
        self.watching = true;
        let holds = self.holds(check);
        self.watching = false;
        if holds? {
            return Ok(Outcome::moves(self.enter(id, block)));
        }
        if !is_probe {
            self.wait_for_change(id, Some(check))?;
        }
        Ok(self.refuse(id))
    }

    #[inline(always)]
    fn holds(&mut self, check: &Check) -> Result<bool> {
        let (condition, value) = match *check {
            Check::Test(relation, ref left, ref right) => {
                return Ok(relation.holds(self.real(left)?, self.real(right)?));
            }
            Check::Gate(condition, Expr::Bound(Binding::Entity { slot, .. }, _)) => {
                (condition, self.attribute_at(condition.sna, slot)?)
            }
            Check::Gate(condition, ref entity) => {
                let key = self.key(entity, condition.sna.class().unwrap_or(Class::Block))?;
                (condition, self.attribute(condition.sna, key)?)
            }
        };
        Ok((value.value != 0.0) == condition.wanted)
    }
}
