//! ASSEMBLE, GATHER and MATCH, in which members of an assembly set wait for each other.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use super::Outcome;
use crate::engine::Simulation;
use crate::engine::eval::Quantity;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::{Result, stop};
use crate::program::{Action, BlockNumber, Expr};
use crate::text::text;

/// The members of one set that wait in one block. There is at least one.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    /// In order of arrival.
    pub waiting: VecDeque<Id>,
    /// How many more must come to an ASSEMBLE or GATHER.
    pub missing: i64,
}

impl Simulation {
    fn assembly_key(&self, id: Id) -> (BlockNumber, u64) {
        (self.transactions[id].current, self.transactions[id].assembly)
    }

    /// GATHER keeps all who come; ASSEMBLE only the first.
    pub(super) fn gather(&mut self, id: Id, count: &Expr, keeps_all: bool) -> Result<Outcome> {
        let key = self.assembly_key(id);
        let is_first = !self.assemblies.contains_key(&key);
        if is_first {
            let missing = self.at_least(1, count, Quantity::NumberThatMustCome)?;
            if missing == 1 && !keeps_all && !self.transactions[id].preempted {
                return Ok(self.moves_on(id));
            }
            self.assemblies.insert(key, Assembly { missing, ..Assembly::default() });
        } else if !keeps_all {
            self.destroy(id)?;
        }
        let Entry::Occupied(mut entry) = self.assemblies.entry(key) else {
            return Ok(Outcome::RESTS);
        };
        if is_first || keeps_all {
            entry.get_mut().waiting.push_back(id);
            self.transactions[id].place = Place::Assembly;
        }
        entry.get_mut().missing -= 1;
        if entry.get().missing == 0 {
            entry.remove().waiting.into_iter().for_each(|id| self.resume_when_free(id));
        }
        Ok(Outcome::RESTS)
    }

    pub(super) fn match_with(&mut self, id: Id, partner: &Expr) -> Result<Outcome> {
        let (key, partner) = (self.assembly_key(id), self.block(partner)?);
        if !matches!(self.program[partner].action, Action::Match(_)) {
            stop!("not-a-match", "block {partner} is no MATCH", partner = partner.get(); .hint(text!("two MATCH blocks name each other's labels")));
        }
        let waiting = self.assemblies.get(&(partner, key.1)).and_then(|it| it.waiting.front());
        let Some(&other) = waiting else {
            self.assemblies.entry(key).or_default().waiting.push_back(id);
            self.transactions[id].place = Place::Assembly;
            return Ok(Outcome::RESTS);
        };
        self.leave_assembly(other);
        self.resume_when_free(other);
        if !self.transactions[id].preempted {
            return Ok(self.moves_on(id));
        }
        self.resume_when_free(id);
        Ok(Outcome::RESTS)
    }

    /// Takes a waiting transaction away. If others stay in a GATHER, they need one more.
    pub(in crate::engine) fn leave_assembly(&mut self, id: Id) {
        let key = self.assembly_key(id);
        if let Entry::Occupied(mut entry) = self.assemblies.entry(key) {
            let assembly = entry.get_mut();
            if let Some(place) = assembly.waiting.iter().position(|&other| other == id) {
                assembly.waiting.remove(place);
                assembly.missing = assembly.missing.saturating_add(1);
            }
            if assembly.waiting.is_empty() {
                entry.remove();
            }
        }
        self.wake_block(key.0);
    }
}
