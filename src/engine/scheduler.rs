//! Decides which transaction moves next, and puts transactions on the event chains.

pub mod retries;
pub mod scan;
pub mod shortcut;
pub mod watchdog;

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::blocks::Outcome;
use super::run::Pauses;
use super::state::chains::{Event, shuffle};
use super::state::entities::FIRST_STREAM;
use super::state::registry::Slot;
use super::state::transaction::{Id, Place};
use super::stop::Result;
use super::{Moment, Observer, Simulation};
use crate::language::Class;
use crate::program::{BlockNumber, Program};
use retries::{Cause, Watch};

/// How many transactions of a long current events chain are brought into the cache together.
const FETCHED: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The termination count is used up.
    Counted,
    /// The clock has reached the user's limit.
    Expired,
    /// The steps that were asked for have been made.
    Stepped,
    /// A stop condition holds the transaction at the head of the current events chain.
    Stopped,
    /// The observer has asked for it.
    Paused,
    /// The budget is spent, or there is something to put out.
    Yielded,
}

impl Simulation {
    /// To be called when commands may have changed a name or a definition.
    pub(super) fn prepare_to_move(&mut self) -> Result<()> {
        self.prime()?;
        self.forget_shortcuts();
        self.set_horizon();
        self.watchdog.restart();
        Ok(())
    }

    /// Moves transactions until something ends that. Called again, it goes on where it left off.
    pub(super) fn move_transactions(
        &mut self,
        pauses: &mut Pauses,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        let program = Arc::clone(&self.program);
        self.state.running = true;
        let ending = match self.state.keeps_counts || self.scan.is_some() {
            true => self.run_generally(&program, pauses, observer),
            false => self.run_with_shortcuts(&program, observer),
        };
        self.state.running = false;
        // A transaction that met an error on its way goes back to the head of the chain.
        if let Some(id) = self
            .active
            .filter(|&id| ending.is_err() && self.transactions[id].place == Place::Current)
            && !self.current.iter().any(|other| other == id)
        {
            self.put_back(id);
        }
        self.future.refill();
        self.active = self.scan.as_ref().and_then(|it| it.mover).or(self.current.front());
        if matches!(ending, Ok(Ending::Counted)) {
            // The run is over, so there is nothing left to pause.
            self.goes_on_after(Moment::EndOfInstant, observer);
        }
        ending
    }

    fn put_back(&mut self, id: Id) {
        self.current.push_front(self.transactions[id].priority, id);
    }

    #[inline]
    fn goes_on_after(&mut self, moment: Moment, observer: &mut dyn Observer) -> bool {
        self.log.is_none() || observer.observe(self, moment)
    }

    fn run_generally(
        &mut self,
        program: &Program,
        pauses: &mut Pauses,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        let goes_on = |it: &Self| it.remaining > 0 || it.state.ignores_count;
        while goes_on(self) {
            let id = match self.next_mover(observer)? {
                Continue(id) => id,
                Break(ending) => return Ok(ending),
            };
            loop {
                self.spend(1).map_err(|stop| self.blame(stop, id, self.transactions[id].next))?;
                let transaction = &self.transactions[id];
                if let Some(ending) = pauses.before(transaction.number, transaction.next) {
                    self.put_back(id);
                    return Ok(ending);
                }
                if let Some(log) = &mut self.log {
                    log.begin(id, transaction);
                }
                let outcome = match self.scan {
                    Some(_) => self.attempt_in_scan(program, id)?,
                    None => self.attempt(program, id)?,
                };
                let has_entered = outcome != Outcome::Refused;
                if let Some(steps) = &mut pauses.steps {
                    *steps -= u64::from(has_entered);
                }
                let is_done = outcome != Outcome::Moves || (self.scan.is_none() && self.yields(id));
                let is_paused = !self.goes_on_after(Moment::Attempt { has_entered }, observer);
                if (is_paused || self.watchdog.must_yield) && goes_on(self) {
                    if !is_done {
                        self.put_back(id);
                    }
                    return Ok(if is_paused { Ending::Paused } else { Ending::Yielded });
                }
                if is_done {
                    break;
                }
            }
        }
        Ok(Ending::Counted)
    }

    /// As [`Self::next_transaction`], under either scheduler, and showing the clock move.
    #[inline(always)]
    fn next_mover(&mut self, observer: &mut dyn Observer) -> Result<ControlFlow<Ending, Id>> {
        if let Some(id) = self.scan_on() {
            return Ok(Continue(id));
        }
        let is_instant_over = self.current.is_empty();
        if is_instant_over {
            self.active = None;
            if !self.goes_on_after(Moment::EndOfInstant, observer) {
                return Ok(Break(Ending::Paused));
            }
        }
        let id = loop {
            if let Some((id, _)) = self.next_transaction()? {
                break id;
            } else if let Some(ending) = self.at_horizon(observer) {
                return Ok(Break(ending));
            }
        };
        self.rank_arrivals(id);
        if is_instant_over && !self.goes_on_after(Moment::Tick, observer) {
            self.put_back(id);
            return Ok(Break(Ending::Paused));
        }
        if self.scan.is_none() {
            return Ok(Continue(id));
        }
        // Those who have been waiting may rank before it.
        self.put_back(id);
        Ok(self.scan_on().map_or(Break(Ending::Expired), Continue))
    }

    /// What follows when the clock has stopped short of the next event.
    #[cold]
    fn at_horizon(&mut self, observer: &mut dyn Observer) -> Option<Ending> {
        match self.state.expired {
            true => Some(Ending::Expired),
            false => (!observer.observe(self, Moment::Alarm)).then_some(Ending::Paused),
        }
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
    /// Gives it with its next block, or `None` if the alarm or the user's time limit comes first.
    #[inline(always)]
    pub(super) fn next_transaction(&mut self) -> Result<Option<(Id, BlockNumber)>> {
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
                Some(event) if event.time() <= self.horizon => event,
                event => match self.pass_horizon(event)? {
                    Continue(Some(event)) => event,
                    Continue(None) => continue,
                    Break(()) => return Ok(None),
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

    pub(super) fn set_horizon(&mut self) {
        self.horizon = match self.continuous.is_active() || self.retries.is_due(f64::INFINITY) {
            true => f64::NEG_INFINITY,
            false => {
                self.settings.until.into_iter().chain(self.alarm).fold(f64::INFINITY, f64::min)
            }
        };
    }

    /// The observer is shown the simulation when the clock is about to pass this time.
    pub fn set_alarm(&mut self, time: Option<f64>) {
        self.alarm = time;
        self.set_horizon();
    }

    /// Moves the clock towards the next event, if there is one. Gives that event, unless a threshold
    /// or a test on the clock comes first, and breaks at the alarm or the user's time limit.
    #[cold]
    fn pass_horizon(&mut self, event: Option<Event>) -> Result<ControlFlow<(), Option<Event>>> {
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
            return Ok(Continue(None));
        }
        if let Some(alarm) = alarm {
            self.clock = alarm;
            self.set_alarm(None);
            self.spend(1)?;
            return Ok(Break(()));
        }
        if end == f64::INFINITY {
            return Err(self.standstill());
        }
        self.clock = end;
        self.state.expired = due > end;
        if self.state.expired {
            return Ok(Break(()));
        }
        if let Some(event) = event.filter(|_| self.retries.is_due(end)) {
            // Those who wait for the clock go ahead of their peers among those who are due.
            self.retry_after(Cause::Clock);
            match self.future.pop() {
                true => self.take_ties(event),
                false => self.make_current(event.id()),
            }
            return Ok(Continue(None));
        }
        Ok(Continue(event))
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
    pub(super) fn displace(&mut self, id: Id, to: BlockNumber) {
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
    pub(super) fn wake(&mut self, class: Class, slot: Slot) {
        self.wake_watchers(Watch::Entity(class, slot));
        if matches!(class, Class::Facility | Class::Storage | Class::LogicSwitch)
            && let Some(scan) = &mut self.scan
        {
            scan.note_change(class, slot);
        }
    }

    /// As [`Self::wake`], for a block whose counts have changed.
    #[inline(always)]
    pub(super) fn wake_block(&mut self, block: BlockNumber) {
        self.wake_watchers(Watch::Block(block));
    }

    #[inline(always)]
    fn wake_watchers(&mut self, watch: Watch) {
        if let Some(chain) = watch.retry_chain(&mut self.entities, &mut self.blocks)
            && !chain.is_quiet()
        {
            match &mut self.scan {
                Some(scan) => scan.wake(chain, &mut self.transactions, &mut self.current),
                None => chain.wake(&mut self.transactions, &mut self.current),
            }
        }
    }
}
