//! Decides which transaction moves next, and puts transactions on the event chains.

use std::rc::Rc;

use super::blocks::Outcome;
use super::chains::{Event, shuffle};
use super::entities::FIRST_STREAM;
use super::retries::Cause;
use super::stop::Result;
use super::transaction::{Id, Place};
use super::{Moment, Simulation, Stop};
use crate::language::Class;
use crate::program::Program;

/// How many transactions of a long current events chain are brought into the cache together.
const FETCHED: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The termination count is used up.
    Counted,
    /// The clock has reached the user's limit.
    Expired,
    /// STEP or STOP holds the transaction at the head of the current events chain.
    Paused,
}

/// What STEP and STOP have asked for.
#[derive(Clone, Debug, Default)]
pub struct Pauses {
    /// Block entries left to make, whatever the stop conditions.
    pub steps: Option<u64>,
    /// Whether the run goes on when the termination count is used up.
    pub ignores_count: bool,
    /// Whether the host wants the run interrupted once the present block is done.
    pub is_requested: bool,
    /// A transaction's number and a block; `None` matches any.
    pub conditions: Vec<(Option<u64>, Option<u32>)>,
    /// The transaction and block at which the run last paused, and will not at once again.
    pub passed: Option<(u64, u32)>,
}

impl Simulation<'_> {
    pub(super) fn run(&mut self) -> Result<Ending> {
        self.prime()?;
        self.forget_shortcuts();
        self.set_fence();
        self.watchdog.restart();
        let program = Rc::clone(&self.program);
        self.state.running = true;
        let ending = match self.state.attentive || self.scan.is_some() {
            true => self.run_attentively(&program),
            false => self.run_plainly(&program).and_then(|ending| match ending {
                Some(ending) => Ok(ending),
                None => self.run_attentively(&program),
            }),
        };
        self.state.running = false;
        (self.pauses.steps, self.pauses.ignores_count) = (None, false);
        self.pauses.is_requested = false;
        // A transaction that was stopped on its way goes back to the head of the chain.
        if let Some(id) = self.active.filter(|&id| self.transactions[id].place == Place::Current)
            && !self.current.iter().any(|other| other == id)
        {
            self.current.push_front(self.transactions[id].priority, id);
        }
        self.future.refill();
        self.active = self.scan.as_ref().and_then(|it| it.mover).or(self.current.front());
        if matches!(ending, Ok(Ending::Counted)) {
            // The run is over, so there is nothing left to interrupt.
            let _ = self.show_host(Moment::Lull);
        }
        ending
    }

    fn run_attentively(&mut self, program: &Program) -> Result<Ending> {
        let goes_on = |it: &Self| it.remaining > 0 || it.pauses.ignores_count;
        while goes_on(self) {
            let Some(id) = self.next_mover()? else { return Ok(Ending::Expired) };
            loop {
                self.spend(1)
                    .map_err(|stop| self.tell_story(stop, id, self.transactions[id].next))?;
                if self.is_paused(id) {
                    return Ok(Ending::Paused);
                }
                if let Some(log) = &mut self.log {
                    log.begin(id, &self.transactions[id]);
                }
                let outcome = match self.scan {
                    Some(_) => self.attempt_in_scan(program, id)?,
                    None => self.attempt(program, id)?,
                };
                if let Some(steps) = &mut self.pauses.steps {
                    *steps -= u64::from(outcome != Outcome::Refused);
                }
                let is_done = outcome != Outcome::Moves || (self.scan.is_none() && self.yields(id));
                let seen =
                    self.show_host(Moment::Attempt { has_entered: outcome != Outcome::Refused });
                if seen.is_err() && goes_on(self) {
                    return seen.map(|()| Ending::Paused);
                }
                if is_done {
                    break;
                }
            }
        }
        Ok(Ending::Counted)
    }

    /// As [`Self::next_transaction`], under either scheduler, and showing the host the clock move.
    #[inline]
    fn next_mover(&mut self) -> Result<Option<Id>> {
        if let Some(id) = self.scan_on() {
            return Ok(Some(id));
        }
        let is_lull = self.current.is_empty();
        if is_lull {
            self.active = None;
            self.show_host(Moment::Lull)?;
        }
        let Some((id, _)) = self.next_transaction()? else { return Ok(None) };
        self.rank_arrivals(id);
        if is_lull {
            self.show_host(Moment::Tick)?;
        }
        if self.scan.is_none() {
            return Ok(Some(id));
        }
        // Those who have been waiting may rank before it.
        self.current.push_front(self.transactions[id].priority, id);
        Ok(self.scan_on())
    }

    #[inline]
    fn is_paused(&mut self, id: Id) -> bool {
        let (transaction, pauses) = (&self.transactions[id], &mut self.pauses);
        let here = (transaction.number, transaction.next);
        let is_met = |&(number, block): &(Option<u64>, Option<u32>)| {
            number.is_none_or(|it| it == here.0) && block.is_none_or(|it| it == here.1)
        };
        let was_passed = pauses.passed.take() == Some(here);
        let is_paused = match pauses.steps {
            Some(steps) => steps == 0,
            None => !was_passed && pauses.conditions.iter().any(is_met),
        };
        pauses.passed = is_paused.then_some(here);
        is_paused
    }

    /// A moving transaction gives way only to a higher priority, and stays ahead of its peers.
    #[inline(always)]
    pub(super) fn yields(&mut self, id: Id) -> bool {
        let priority = self.transactions[id].priority;
        let is_outranked = self.current.outranks(priority);
        if is_outranked {
            self.current.push_front(priority, id);
        }
        is_outranked
    }

    /// Makes the head of the current events chain active, moving the clock if there is none.
    /// Gives it with its next block, or `None` if the user's time limit comes first.
    #[inline(always)]
    pub(super) fn next_transaction(&mut self) -> Result<Option<(Id, u32)>> {
        loop {
            if let Some(id) = self.current.pop_front() {
                if self.current.peers_at_top() % FETCHED == FETCHED - 1 {
                    self.transactions.fetch(self.current.iter().take(FETCHED));
                }
                self.active = Some(id);
                return Ok(Some((id, self.transactions[id].next)));
            }
            if self.future.refill() {
                self.transactions.fetch(self.future.imminent());
            }
            let event = match self.future.peek() {
                Some(event) if event.time() <= self.fence => event,
                event => match self.cross_fence(event)? {
                    Some(event) => event,
                    None if self.state.expired => return Ok(None),
                    None => continue,
                },
            };
            self.clock = event.time();
            if self.future.pop() {
                self.take_ties(event);
                continue;
            }
            self.transactions[event.id()].place = Place::Current;
            self.active = Some(event.id());
            return Ok(Some((event.id(), event.next())));
        }
    }

    pub(super) fn set_fence(&mut self) {
        self.fence = match self.continuous.is_active() || self.retries.is_due(f64::INFINITY) {
            true => f64::NEG_INFINITY,
            false => {
                self.settings.until.into_iter().chain(self.alarm).fold(f64::INFINITY, f64::min)
            }
        };
    }

    /// Moves the clock towards the next event, if there is one. Gives that event, unless a
    /// threshold, the alarm, a test on the clock or the user's time limit comes first.
    #[cold]
    fn cross_fence(&mut self, event: Option<Event>) -> Result<Option<Event>> {
        self.active = None;
        let due = event.map_or(f64::INFINITY, Event::time);
        let end = due.min(self.settings.until.unwrap_or(due)).max(self.clock);
        let is_idle = end == f64::INFINITY && !self.continuous.is_active();
        let alarm =
            self.alarm.filter(|&alarm| alarm < end && !is_idle).map(|it| it.max(self.clock));
        if self.continuous.is_active() && self.integrate(alarm.unwrap_or(end))? {
            if self.retries.is_due(self.clock) {
                self.retry_after(Cause::Clock);
            }
            return Ok(None);
        }
        if let Some(alarm) = alarm {
            self.clock = alarm;
            self.set_alarm(None);
            self.spend(1)?;
            let host = self.host;
            return if host.observe(self, Moment::Alarm) {
                Ok(None)
            } else {
                Err(Box::new(Stop::Interrupted))
            };
        }
        if end == f64::INFINITY {
            return Err(self.standstill());
        }
        self.clock = end;
        self.state.expired = due > end;
        let event = event.filter(|_| !self.state.expired);
        if let Some(event) = event.filter(|_| self.retries.is_due(end)) {
            // Those who wait for the clock go ahead of their peers among those who are due.
            self.retry_after(Cause::Clock);
            match self.future.pop() {
                true => self.take_ties(event),
                false => self.make_current(event.id()),
            }
            return Ok(None);
        }
        Ok(event)
    }

    /// Moves all the events of this instant to the current events chain: in random order, or for a scan
    /// in the order in which they were scheduled.
    #[inline(never)]
    fn take_ties(&mut self, first: Event) {
        let mut due = std::mem::take(&mut self.ties);
        due.push((0, first.id()));
        while let Some(event) = self.future.peek() {
            due.push((0, event.id()));
            if !self.future.pop() {
                break;
            }
        }
        for (priority, id) in &mut due {
            let transaction = &mut self.transactions[*id];
            (transaction.place, *priority) = (Place::Current, transaction.priority);
        }
        let take = |(priority, id)| self.current.push_back(priority, id);
        match self.scan {
            Some(_) => due.drain(..).for_each(take),
            None => shuffle(&mut due, &mut self.entities.random[FIRST_STREAM], take),
        }
        self.ties = due;
    }

    /// Puts a transaction on the current events chain, behind its peers.
    #[inline(always)]
    pub(super) fn make_current(&mut self, id: Id) {
        let transaction = &mut self.transactions[id];
        transaction.place = Place::Current;
        self.current.push_back(transaction.priority, id);
        if let Some(scan) = &mut self.scan {
            scan.admit(id);
        }
    }

    /// With no delay, the transaction goes straight to the current events chain.
    #[inline(always)]
    pub(super) fn resume_after(&mut self, id: Id, delay: f64) {
        if delay > 0.0 {
            let transaction = &mut self.transactions[id];
            (transaction.place, transaction.due) = (Place::Future, self.clock + delay);
            self.future.push(Event::new(transaction.due, id, transaction.next));
        } else {
            self.make_current(id);
        }
    }

    /// Lets a transaction go on as soon as it is not preempted.
    pub(super) fn resume_when_free(&mut self, id: Id) {
        let transaction = &mut self.transactions[id];
        if transaction.preempted {
            (transaction.place, transaction.due) = (Place::Suspended, 0.0);
        } else {
            self.make_current(id);
        }
    }

    /// What is left of the ADVANCE in which a transaction is.
    pub(super) fn time_left(&self, id: Id) -> Option<f64> {
        let transaction = &self.transactions[id];
        match transaction.place {
            Place::Future => Some(transaction.due - self.clock),
            Place::Suspended => Some(transaction.due).filter(|&left| left > 0.0),
            _ => None,
        }
    }

    /// Sends a transaction to a block, from whichever chain it waits on.
    pub(super) fn displace(&mut self, id: Id, to: u32) {
        let transaction = &mut self.transactions[id];
        (transaction.next, transaction.choosing) = (to, false);
        transaction.ticket = transaction.ticket.wrapping_add(1);
        if let Some(extra) = &mut transaction.extra {
            extra.after_execute = None;
        }
        if !matches!(transaction.place, Place::Current | Place::Vacant) {
            self.withdraw(id);
            self.make_current(id);
        } else if self.scan.is_some() && self.current.take(|other| other == id).is_some() {
            self.make_current(id);
        }
    }

    /// Takes a transaction off the chain on which it waits.
    pub(super) fn withdraw(&mut self, id: Id) {
        let transaction = &self.transactions[id];
        match transaction.place {
            Place::Future => self.future.remove(transaction.due, id),
            Place::Facility(slot) => {
                let facility = &mut self.entities.facilities[slot];
                match facility.pending.iter().position(|&other| other == id) {
                    Some(place) => facility.pending.remove(place),
                    None => facility.delay.take(|other| other == id),
                };
            }
            Place::Storage(slot) => {
                self.entities.storages[slot].delay.take(|(other, _)| other == id);
            }
            Place::UserChain(slot) => {
                let chain = &mut self.entities.chains[slot];
                chain.members.remove(&[id]);
                chain.level.lower(1, self.clock);
                self.wake(Class::UserChain, slot);
            }
            Place::Assembly => self.leave_assembly(id),
            Place::Suspended | Place::Retry | Place::Current | Place::Vacant => {}
        }
    }

    /// Moves the retry chain of an entity that has changed to the current events chain.
    #[inline(always)]
    pub(super) fn wake(&mut self, class: Class, slot: u32) {
        let chain = match self.entities.retry_chain(class, slot) {
            Some(chain) => chain,
            None => &mut self.blocks[slot as usize].retry,
        };
        if !chain.is_quiet() {
            match &mut self.scan {
                Some(scan) => scan.wake(chain, &mut self.transactions, &mut self.current),
                None => chain.wake(&mut self.transactions, &mut self.current),
            }
        }
        if matches!(class, Class::Facility | Class::Storage | Class::LogicSwitch)
            && let Some(scan) = &mut self.scan
        {
            scan.note_change(class, slot);
        }
    }
}
