//! Blocks that are typed, and performed once outside the model.

use crate::engine::Simulation;
use crate::engine::blocks::{Attempt, Outcome};
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::{Result, stop};
use crate::program::Action;
use crate::text::text;

impl Simulation {
    pub(in crate::engine) fn numbered_transaction(&mut self, number: u64) -> Result<Id> {
        match self.transactions.find(number) {
            Some(id) => Ok(id),
            None => {
                stop!("no-such-transaction", "there is no transaction {number}", number; .note(text!("it has ended, or has not been created yet")))
            }
        }
    }

    /// Performs a block that is not in the model: by this transaction, else by the active one, else
    /// by a temporary one.
    pub(in crate::engine) fn perform_manually(
        &mut self,
        id: Option<Id>,
        action: &Action,
    ) -> Result<()> {
        let id = id.or(self.active().ok());
        let can_hold = matches!(
            action,
            Action::Advance(_)
                | Action::Terminate(_)
                | Action::Seize(_)
                | Action::Preempt(_)
                | Action::Enter { .. }
                | Action::Buffer
                | Action::Priority { .. }
                | Action::Link { .. }
        );
        let is_ready = |id: &Id| {
            self.transactions[*id].place == Place::Current && !self.transactions[*id].unborn
        };
        if can_hold && id.filter(is_ready).is_none() {
            stop!("no-ready-transaction", "this block needs a transaction that is in the model and ready to move";
                .hint(text!("step on until one is, or send one to a block")));
        }
        self.keep_counts();
        let performer = id.unwrap_or_else(|| self.transactions.create_unnumbered(self.clock));
        if can_hold {
            self.current.take(|other| other == performer);
        }
        let result = self.try_manually(performer, action);
        if can_hold && !matches!(result, Ok(Outcome::RESTS)) {
            self.current.push_front(self.transactions[performer].priority, performer);
        }
        if let Ok(Outcome::RESTS) = result {
            self.scan.mover.take_if(|it| *it == performer);
        }
        if id.is_none() {
            self.destroy(performer)?;
        }
        self.active = self.scan.mover.or(self.current.front());
        match result? {
            Outcome::REFUSED => stop!("block-refuses", "the block refuses the transaction"),
            _ => Ok(()),
        }
    }

    fn try_manually(&mut self, id: Id, action: &Action) -> Result<Outcome> {
        let (next, delayed) = (self.transactions[id].next, self.transactions[id].delayed);
        self.transactions[id].extra().after_execute = Some(next);
        // It is not this TRANSFER whose exit it is choosing.
        let is_transfer = matches!(action, Action::Transfer(_));
        let was_choosing = is_transfer && std::mem::take(&mut self.transactions[id].choosing);
        // It counts as the block past the end, which no report lists.
        let attempt = Attempt { id, block: self.blocks.past_end() };
        (self.active, self.state.manual, self.state.is_probing) = (Some(id), true, true);
        let result = self.try_action(None, attempt, action);
        (self.state.manual, self.state.is_probing) = (false, false);
        let transaction = &mut self.transactions[id];
        if transaction.place == Place::Vacant {
            return result;
        }
        (transaction.extra().after_execute, transaction.delayed) = (None, delayed);
        transaction.choosing |= was_choosing;
        let to = std::mem::replace(&mut transaction.next, next);
        if to != next {
            if transaction.unborn {
                stop!(
                    "not-yet-generated",
                    "a transaction that has yet to enter its GENERATE cannot be sent elsewhere"
                );
            }
            self.displace(id, to);
        }
        result
    }
}
