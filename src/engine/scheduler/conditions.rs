//! Tells which waiters wait for the same thing, so that one refusal can answer for all.

use crate::engine::Simulation;
use crate::engine::bytecode::Actions;
use crate::engine::state::transaction::Id;
use crate::language::Sna;
use crate::program::{Action, Binding, BlockNumber, Check, Expr, Transfer};

/// A condition that is the same for every transaction, changes nothing when it is tested, and reads
/// the same entities every time. Blocks that are written alike share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shared(pub u32);

/// What is known of the condition at a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sharing {
    /// The block has refused nobody since it was bound.
    #[default]
    Unknown,
    Own,
    Shared(Shared),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Check(Check),
    /// The candidates of a TRANSFER BOTH or ALL.
    Choice(Vec<BlockNumber>),
}

impl Simulation {
    pub(in crate::engine) fn forget_conditions(&mut self) {
        self.dissolve_cohorts();
        self.conditions.clear();
        self.blocks.items_mut().iter_mut().for_each(|it| it.sharing = Sharing::Unknown);
    }

    /// For a transaction that has just been put on retry chains.
    #[inline(never)]
    pub(super) fn share_refusal(&mut self, actions: &Actions, id: Id) {
        let block = self.transactions[id].next;
        if self.blocks[block].sharing == Sharing::Unknown {
            self.blocks[block].sharing = self.classify(actions, block);
        }
        match self.shared_condition(id) {
            None => {}
            Some(condition) if self.policies.scans() => self.rank_in_cohort(id, condition),
            Some(condition) => self.refuse_followers(id, condition),
        }
    }

    /// The condition that a transaction is about to test, if another's answer would do for it.
    #[inline]
    pub(super) fn shared_condition(&self, id: Id) -> Option<Shared> {
        let transaction = &self.transactions[id];
        let Sharing::Shared(shared) = self.blocks[transaction.next].sharing else { return None };
        match self.conditions[shared.0 as usize] {
            Condition::Check(_) => Some(shared),
            Condition::Choice(_) => {
                (transaction.choosing && !transaction.preempted).then_some(shared)
            }
        }
    }

    #[cold]
    fn classify(&mut self, actions: &Actions, block: BlockNumber) -> Sharing {
        let Some(condition) = self.condition_at(actions, block) else { return Sharing::Own };
        let index = self.conditions.iter().position(|it| *it == condition).unwrap_or_else(|| {
            self.conditions.push(condition);
            self.conditions.len() - 1
        });
        Sharing::Shared(Shared(index as u32))
    }

    fn condition_at(&mut self, actions: &Actions, block: BlockNumber) -> Option<Condition> {
        let action = actions[block].get()?;
        if let Action::Check(check, None) = &self.program[block].action {
            return self.refuses_alike(action).then(|| Condition::Check(check.clone()));
        }
        let Action::Transfer(transfer) = action else { return None };
        let operands = match transfer {
            Transfer::Both(first, second) => [first.as_ref(), second.as_ref(), None],
            Transfer::All { first, last, step } => [first.as_ref(), last.as_ref(), Some(step)],
            _ => return None,
        };
        operands.into_iter().flatten().all(is_constant).then_some(())?;
        let candidates: Vec<BlockNumber> = self.candidates(block, transfer).ok()?.collect();
        let is_alike =
            |&it: &BlockNumber| actions[it].get().is_some_and(|it| self.refuses_alike(it));
        candidates.iter().all(is_alike).then_some(Condition::Choice(candidates))
    }

    /// Whether a bound block that refuses one transaction would refuse any that is not preempted.
    fn refuses_alike(&self, action: &Action) -> bool {
        match action {
            Action::Check(Check::Test(_, left, right), None) => {
                self.is_shared(left) && self.is_shared(right)
            }
            Action::Check(Check::Gate(condition, entity), None) => {
                condition.sna != Sna::Mb && is_constant(entity)
            }
            Action::Seize(facility) => is_constant(facility),
            Action::Enter { storage, units } => is_constant(storage) && self.is_shared(units),
            _ => false,
        }
    }
}

fn is_constant(operand: &Expr) -> bool {
    matches!(operand, Expr::Bound(Binding::Constant { .. } | Binding::Entity { .. }, _))
}
