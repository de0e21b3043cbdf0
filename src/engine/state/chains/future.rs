//! The future events chain.

use std::collections::HashMap;

use super::wheel::Wheel;
use crate::engine::state::transaction::{Id, Place, Transaction};
use crate::program::BlockNumber;

/// An insertion that has to pass this many events moves half of them to the wheel.
const CROWD: usize = 64;

/// A time, a transaction, and its next block, which can thus be started on before the
/// transaction's memory is fetched. They are packed so as to move in two registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event(u128);

impl Event {
    #[inline(always)]
    pub fn new(time: f64, id: Id, next: BlockNumber) -> Self {
        Self(u128::from(time.to_bits()) << 64 | u128::from(next.get()) << 32 | u128::from(id.0))
    }

    /// The bits of the time. Times are never negative, so their bits sort as they do.
    #[inline(always)]
    pub(super) fn key(self) -> u64 {
        (self.0 >> 64) as u64
    }

    #[inline(always)]
    pub fn time(self) -> f64 {
        f64::from_bits(self.key())
    }

    #[inline(always)]
    pub fn id(self) -> Id {
        Id(self.0 as u32)
    }

    #[inline(always)]
    pub fn next(self) -> BlockNumber {
        BlockNumber::new((self.0 >> 32) as u32)
    }
}

/// Earliest first; equal times in order of insertion. Every operation takes nearly constant time
/// on average, whatever the length.
#[derive(Clone, Debug)]
pub struct FutureChain {
    /// The events with keys below `horizon`, sorted with the earliest last. A short chain is
    /// all here.
    soon: Vec<Event>,
    horizon: u64,
    later: Wheel,
    /// Events that were removed but still lie in the wheel, and how many times over.
    cancelled: Cancelled,
}

impl Default for FutureChain {
    fn default() -> Self {
        Self {
            soon: Vec::new(),
            horizon: u64::MAX,
            later: Wheel::default(),
            cancelled: Cancelled::default(),
        }
    }
}

impl FutureChain {
    #[inline(always)]
    pub fn push(&mut self, event: Event) {
        if event.key() >= self.horizon {
            return self.later.push(event);
        }
        let last = self.soon.len();
        self.soon.push(event);
        let (soon, mut place) = (&mut self.soon[..=last], last);
        while place > 0 && soon[place - 1].key() <= event.key() {
            soon[place] = soon[place - 1];
            place -= 1;
        }
        soon[place] = event;
        if last - place >= CROWD {
            self.spill();
        }
    }

    /// Puts a transaction on the chain.
    #[inline(always)]
    pub fn schedule(&mut self, id: Id, transaction: &mut Transaction, time: f64) {
        (transaction.place, transaction.due) = (Place::Future, time);
        self.push(Event::new(time, id, transaction.next));
    }

    #[inline(never)]
    fn spill(&mut self) {
        self.horizon = self.soon[self.soon.len() / 2].key();
        self.later.lower_base(self.soon[self.soon.len() - 1].key());
        let moved = self.soon.partition_point(|event| event.key() >= self.horizon);
        self.soon.drain(..moved).rev().for_each(|event| self.later.push(event));
    }

    #[inline(always)]
    pub fn peek(&mut self) -> Option<Event> {
        self.refill();
        self.nearest()
    }

    /// As [`Self::peek`], unless [`Self::refill`] is due.
    #[inline(always)]
    pub fn nearest(&self) -> Option<Event> {
        if let [.., event] = self.soon[..] { Some(event) } else { None }
    }

    /// Brings the next few events near, if there are none.
    #[inline(always)]
    pub fn refill(&mut self) {
        if self.soon.is_empty() {
            self.take_from_wheel();
        }
    }

    pub fn imminent(&self) -> impl Iterator<Item = Id> {
        self.soon.iter().rev().take(2 * CROWD).map(|event| event.id())
    }

    #[inline(never)]
    fn take_from_wheel(&mut self) {
        while self.soon.is_empty() && self.horizon != u64::MAX {
            self.horizon = self.later.take_earliest(&mut self.soon);
            if self.cancelled.count > 0 {
                self.soon.retain(|event| !self.cancelled.claims(event));
            }
        }
        self.soon.sort_by_key(|event| event.key());
        self.soon.reverse();
    }

    /// Takes off the event that [`Self::peek`] gave, and tells whether another has the same time.
    #[inline(always)]
    pub fn pop(&mut self) -> bool {
        let is_tied = matches!(self.soon[..], [.., next, taken] if next.key() == taken.key());
        self.soon.pop();
        is_tied
    }

    /// Takes off a transaction that is on the chain for this time.
    pub fn remove(&mut self, time: f64, id: Id) {
        let key = time.to_bits();
        if key < self.horizon {
            let first = self.soon.partition_point(|event| event.key() > key);
            if let Some(offset) = self.soon[first..].iter().position(|event| event.id() == id) {
                self.soon.remove(first + offset);
            }
            return;
        }
        *self.cancelled.events.entry((key, id)).or_default() += 1;
        self.cancelled.count += 1;
        if self.cancelled.count > self.later.len() / 2 + 1000 {
            self.later.retain(|event| !self.cancelled.claims(event));
        }
    }

    /// As [`Self::peek`], but slow unless [`Self::refill`] came after the last removal.
    pub fn first(&self) -> Option<Event> {
        self.soon.last().copied().or_else(|| self.events().first().copied())
    }

    /// All the events, in order.
    pub fn events(&self) -> Vec<Event> {
        let mut cancelled = self.cancelled.clone();
        let later = self.later.iter().filter(|event| !cancelled.claims(event));
        let mut events: Vec<Event> = self.soon.iter().rev().copied().chain(later).collect();
        events.sort_by_key(|event| event.key());
        events
    }
}

#[derive(Clone, Debug, Default)]
struct Cancelled {
    events: HashMap<(u64, Id), u32>,
    count: usize,
}

impl Cancelled {
    /// Whether an event is to be dropped. If a transaction was put back for the same time, the
    /// cancelled event is the one that comes first.
    fn claims(&mut self, event: &Event) -> bool {
        let Some(times) = self.events.remove(&(event.key(), event.id())) else { return false };
        if times > 1 {
            self.events.insert((event.key(), event.id()), times - 1);
        }
        self.count -= 1;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::state::transaction::Transactions;
    use crate::random::Stream;

    /// Does the same to the chain and to a plain sorted list.
    fn agrees_with_a_list(delay: fn(&mut Stream) -> f64) {
        let (mut stream, mut transactions) = (Stream::new(5), Transactions::default());
        let (mut chain, mut list) = (FutureChain::default(), Vec::<Event>::new());
        let mut clock = 0.0;
        for round in 0..60_000 {
            // The length swings between none and a few thousand.
            let share_of_pushes = if round / 10_000 % 2 == 0 { 70 } else { 25 };
            let mut new = None;
            match stream.below(100) {
                draw if draw < share_of_pushes => {
                    new = Some(Event::new(
                        clock + delay(&mut stream),
                        transactions.create(0, BlockNumber::NONE, 0.0),
                        BlockNumber::NONE,
                    ));
                }
                draw if draw < 85 => {
                    assert_eq!(chain.peek(), list.first().copied());
                    if draw % 8 != 0 && !list.is_empty() {
                        clock = list.remove(0).time();
                        assert_eq!(chain.pop(), list.first().is_some_and(|it| it.time() == clock));
                    }
                }
                draw if !list.is_empty() => {
                    let event = list.remove(stream.below(list.len() as u32) as usize);
                    chain.remove(event.time(), event.id());
                    new = (draw % 2 == 0).then_some(event);
                }
                _ => {}
            }
            if let Some(event) = new {
                chain.push(event);
                list.insert(list.partition_point(|it| it.key() <= event.key()), event);
            }
            if round % 5000 == 0 {
                assert_eq!(chain.events(), list);
            }
        }
    }

    #[test]
    fn order_holds_for_smooth_times() {
        agrees_with_a_list(Stream::exponential);
    }

    #[test]
    fn order_holds_for_tied_times() {
        agrees_with_a_list(|stream| f64::from(stream.below(4)));
    }

    #[test]
    fn order_holds_for_widely_spread_times() {
        agrees_with_a_list(|stream| 10_f64.powi(stream.below(24) as i32 - 12) * stream.uniform());
    }
}
