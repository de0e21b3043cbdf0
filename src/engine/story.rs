//! Explains an error stop: who was where, holding what, and who waits for whom.

use std::collections::BTreeMap;

use super::entities::{Chain, Facility, Queue, Storage};
use super::transaction::{Id, Place, Transaction};
use super::{Simulation, Stop, deadlock};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Class, Verb};
use crate::program::Usage;
use crate::text::wording::{count, list, number};

/// A message names no more places than this.
pub const MOST_PLACES: usize = 6;

impl Simulation<'_> {
    pub(super) fn block_span(&self, block: u32) -> Option<Span> {
        Some(self.program.blocks.get((block as usize).checked_sub(1)?)?.span)
    }

    /// `block 3, SEIZE`, with its label if it has one.
    pub fn block_title(&self, block: u32) -> String {
        let Some(found) = self.program.blocks.get((block as usize).wrapping_sub(1)) else {
            return "no block".to_owned();
        };
        let label = found.label.map(|name| format!("{} ", self.names.spelling(name)));
        format!("block {block} ({}{})", label.unwrap_or_default(), found.verb.name())
    }

    /// A line for TRACE, STEP and STOP.
    pub(super) fn position(&self, id: Id, action: &str, block: u32) -> String {
        let (time, transaction) = (number(self.clock), self.transactions[id].number);
        format!("time {time}: transaction {transaction} {action} {}", self.block_title(block))
    }

    /// Adds the circumstances to a fault that a transaction met on trying a block.
    #[cold]
    pub(super) fn tell_story(&self, stop: Box<Stop>, id: Id, block: u32) -> Box<Stop> {
        let transaction = &self.transactions[id];
        let place = self.block_span(block).or_else(|| self.block_span(block - 1));
        let who = format!("transaction {}, at time {}", transaction.number, number(self.clock));
        let mut stop = stop.within(place, &who);
        let Stop::Fault(fault) = &mut *stop else { return stop };
        if fault.span == place {
            fault.caption = Some(who.into());
        } else if !fault.related.iter().any(|related| related.1.to_string() == who) {
            fault.related.extend(place.map(|place| (place, who.into())));
        }
        if transaction.current != block && transaction.current + 1 != block {
            fault.related.extend(
                self.block_span(transaction.current).map(|it| (it, "it came from here".into())),
            );
        }
        for (what, block) in self.holdings(id).into_iter().take(MOST_PLACES) {
            match self.block_span(block) {
                Some(span) => fault.related.push((span, format!("it took {what} here").into())),
                None => fault.notes.push(format!("it holds {what}").into()),
            }
        }
        stop
    }

    /// What a transaction holds, and the block at which it took each.
    pub(super) fn holdings(&self, id: Id) -> Vec<(String, u32)> {
        let facilities =
            (0..).zip(self.entities.facilities.items()).filter(|(_, it)| it.owner == Some(id));
        let facilities =
            facilities.map(|(slot, it)| (self.describe_slot::<Facility>(slot), it.taken_at));
        let storages = self.transactions[id].storages.iter().map(|(slot, units, block)| {
            (format!("{} of {}", count(units, "unit"), self.describe_slot::<Storage>(slot)), block)
        });
        facilities.chain(storages).collect()
    }

    #[cold]
    pub(super) fn overdrawn_queue(&self, slot: u32, units: u32) -> Box<Stop> {
        let (queue, content) =
            (self.describe_slot::<Queue>(slot), self.entities.queues[slot].level.content);
        let mut error = Diagnostic::unnamed(match content {
            0 => format!("DEPART finds {queue} empty"),
            _ => {
                format!("DEPART takes {} from {queue}, which holds {content}", count(units, "unit"))
            }
        });
        let name = self.entities.queues.key(slot).name;
        let joins = self.program.references.iter().filter(|it| {
            it.verb == Some(Verb::Queue)
                && it.usage == Usage::Changes(Class::Queue)
                && name.is_some()
                && it.name() == name
        });
        for block in joins.filter_map(|it| it.block).take(MOST_PLACES) {
            let caption = match self.blocks[block + 1].entries {
                0 => "no transaction has entered this QUEUE".to_owned(),
                entries => format!("this QUEUE has had {entries} entries")
                    .replace(" 1 entries", " 1 entry"),
            };
            error = error.related(self.program.blocks[block].span, caption);
        }
        Stop::fault(|| error.hint("a transaction must pass a QUEUE before each DEPART"))
    }

    /// Says where most transactions are, and what holds them there.
    pub(super) fn point_at_crowd(&self, error: Diagnostic) -> Diagnostic {
        let mut sizes: BTreeMap<(u32, Place), usize> = BTreeMap::new();
        self.transactions
            .iter()
            .for_each(|(_, it)| *sizes.entry((it.waiting_block(), it.place)).or_default() += 1);
        let Some(((block, place), most)) = sizes.into_iter().max_by_key(|&(_, size)| size) else {
            return error;
        };
        let state = match place {
            Place::Current | Place::Future => "are here".to_owned(),
            _ => format!("wait {}", self.awaited(place)),
        };
        match self.block_span(block) {
            Some(span) => error.related(span, format!("{most} of them {state}")),
            None => error,
        }
    }

    /// The error for when both event chains are empty.
    #[cold]
    pub(super) fn standstill(&self) -> Box<Stop> {
        let time = number(self.clock);
        let mut groups: BTreeMap<(u32, Place), Vec<&Transaction>> = BTreeMap::new();
        for (_, it) in self.transactions.iter() {
            groups.entry((it.waiting_block(), it.place)).or_default().push(it);
        }
        let cycle = self.deadlock(true).map(|it| self.describe_cycle(&it));
        let mut error = Diagnostic::unnamed(match (&cycle, groups.is_empty()) {
            (Some(_), _) => format!("deadlock at time {time}: transactions wait for each other"),
            (None, false) => {
                format!("nothing can move at time {time}: every transaction is waiting")
            }
            (None, true) => format!("nothing can move at time {time}: no transaction is left"),
        });
        for (&(block, place), group) in groups.iter().take(MOST_PLACES) {
            let first = group.iter().map(|it| it.number).min().unwrap_or_default();
            let who = match group.len() {
                1 => format!("transaction {first} waits"),
                size => format!("transaction {first} and {} more wait", size - 1),
            };
            let caption = format!("{who} {}", self.awaited(place));
            error = match (self.block_span(block), error.span) {
                (Some(span), None) => error.at(span).caption(caption),
                (Some(span), Some(_)) => error.related(span, caption),
                (None, _) => error.note(caption),
            };
        }
        error.notes.extend(cycle.clone().map(Into::into));
        if !self.pauses.ignores_count {
            error = error.note(format!(
                "{} of START's count of {} is still to go",
                self.remaining, self.count
            ));
        }
        Stop::fault(|| match cycle {
            Some(_) => error.hint(deadlock::CURE),
            None => error.hint("lower the count, or end the run by the clock with `--until TIME`"),
        })
    }

    /// What transactions in this place wait for, and who has it.
    pub(super) fn awaited(&self, place: Place) -> String {
        let holders = || {
            let numbers: Vec<u64> =
                self.holders(place).into_iter().map(|id| self.transactions[id].number).collect();
            match numbers.len() {
                0 => "whose units nobody is left to give back".to_owned(),
                1 => format!("which transaction {} holds", numbers[0]),
                2..=MOST_PLACES => format!("which transactions {} hold", list(numbers, "and")),
                many => format!("which {many} transactions hold"),
            }
        };
        let state =
            |unavailable| if unavailable { "which is unavailable".to_owned() } else { holders() };
        match place {
            Place::Facility(slot) => {
                format!(
                    "for {}, {}",
                    self.describe_slot::<Facility>(slot),
                    state(self.entities.facilities[slot].unavailable)
                )
            }
            Place::Storage(slot) => {
                format!(
                    "for {}, {}",
                    self.describe_slot::<Storage>(slot),
                    state(self.entities.storages[slot].unavailable)
                )
            }
            Place::UserChain(slot) => {
                format!("on {} for an UNLINK", self.describe_slot::<Chain>(slot))
            }
            Place::Assembly => "for more of the same assembly set".to_owned(),
            Place::Suspended => "to get back a facility after a preemption".to_owned(),
            _ => "for this block to give way".to_owned(),
        }
    }

    /// In order of number.
    pub(super) fn holders(&self, place: Place) -> Vec<Id> {
        let mut holders: Vec<Id> = match place {
            Place::Facility(slot) => self.entities.facilities[slot].owner.into_iter().collect(),
            Place::Storage(slot) => {
                let holds = |it: &Transaction| it.storages.iter().any(|held| held.0 == slot);
                self.transactions.iter().filter(|(_, it)| holds(it)).map(|(id, _)| id).collect()
            }
            _ => Vec::new(),
        };
        holders.sort_unstable_by_key(|&id| self.transactions[id].number);
        holders
    }
}
