//! The loop that moves transactions. It is compiled for each scheduler, with a supervisor and
//! without, so that a run pays only for what it uses.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::engine::blocks::{Attempt, Halt, Outcome};
use crate::engine::bytecode::Actions;
use crate::engine::run::Pauses;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::Result;
use crate::engine::{Context, Moment, Observer, Simulation, Stop};
use crate::language::Scheduler;
use crate::program::BlockNumber;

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

/// The next block of a transaction that moves on; or else the end of its turn, and perhaps of the
/// movement.
type Progress = ControlFlow<Option<Ending>, BlockNumber>;

/// A [`Scheduler`] as a type.
trait Scheduling {
    const SCANS: bool;
}

struct Handover;
struct Scanning;

impl Scheduling for Handover {
    const SCANS: bool = false;
}

impl Scheduling for Scanning {
    const SCANS: bool = true;
}

/// Who may pause the run. Unless `CLOSE`, only an alarm or a block with a breakpoint does.
struct Supervisor<'a, const CLOSE: bool> {
    pauses: &'a mut Pauses,
    observer: &'a mut dyn Observer,
}

impl<const CLOSE: bool> Supervisor<'_, CLOSE> {
    #[inline(always)]
    fn pauses_at(&mut self, simulation: &mut Simulation, moment: Moment) -> bool {
        CLOSE && simulation.log.is_some() && !self.observer.observe(simulation, moment)
    }
}

impl Simulation {
    /// To be called when commands have been carried out.
    pub(in crate::engine) fn prepare_to_move(&mut self) -> Result<()> {
        self.prime()?;
        self.set_horizon();
        self.watchdog.restart();
        Ok(())
    }

    /// Moves transactions until something ends that. Called again, it goes on where it left off.
    pub(in crate::engine) fn move_transactions(
        &mut self,
        pauses: &mut Pauses,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        if !self.breakpoints.iter().copied().eq(pauses.blocks()) {
            self.breakpoints = pauses.blocks().collect();
            self.unbind();
        }
        let is_close = self.log.is_some() || pauses.concern_every_block();
        if is_close {
            self.dissolve_cohorts();
        }
        let actions = self.enter_bound_code();
        self.state.running = true;
        let ending = match self.policies.scheduler {
            Scheduler::Handover => self.run_as::<Handover>(&actions, is_close, pauses, observer),
            Scheduler::Scan => self.run_as::<Scanning>(&actions, is_close, pauses, observer),
        };
        self.state.running = false;
        self.leave_bound_code(actions);
        // A transaction that met an error on its way goes back to the head of the chain.
        if let Some(id) = self
            .active
            .filter(|&id| ending.is_err() && self.transactions[id].place == Place::Current)
            && !self.current.iter().any(|other| other == id)
        {
            self.put_back(id);
        }
        if !matches!(ending, Ok(Ending::Yielded)) {
            self.dissolve_cohorts();
        }
        self.future.refill();
        let head = self.current_events().next();
        self.active = self.scan.mover.or(head);
        if matches!(ending, Ok(Ending::Counted)) && self.log.is_some() {
            // The run is over, so there is nothing left to pause.
            observer.observe(self, Moment::EndOfInstant);
        }
        if !matches!(ending, Ok(Ending::Yielded)) {
            observer.observe(self, Moment::Rest);
        }
        self.watchdog.must_yield |= !self.outputs.is_empty();
        ending
    }

    fn run_as<S: Scheduling>(
        &mut self,
        actions: &Actions,
        is_close: bool,
        pauses: &mut Pauses,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        match is_close {
            true => self.run::<S, true>(actions, &mut Supervisor { pauses, observer }),
            false => self.run::<S, false>(actions, &mut Supervisor { pauses, observer }),
        }
    }

    #[inline(never)]
    fn run<S: Scheduling, const CLOSE: bool>(
        &mut self,
        actions: &Actions,
        supervisor: &mut Supervisor<CLOSE>,
    ) -> Result<Ending> {
        while self.goes_on() {
            let (id, block) = match self.next_mover::<S, CLOSE>(supervisor)? {
                Continue(mover) => mover,
                Break(ending) => return Ok(ending),
            };
            let entries = self.entry_count;
            let ending = self.take_turn::<S, CLOSE>(actions, id, block, supervisor);
            if let Some(times) = &mut self.times
                && self.entry_count > entries
            {
                times.note_entry(id, self.clock);
            }
            if let Some(ending) = ending? {
                return Ok(ending);
            }
        }
        Ok(Ending::Counted)
    }

    #[inline(always)]
    fn goes_on(&self) -> bool {
        self.remaining > 0 || self.state.ignores_count
    }

    /// Moves a transaction as far as it goes, unless something ends the movement first.
    #[inline(always)]
    fn take_turn<S: Scheduling, const CLOSE: bool>(
        &mut self,
        actions: &Actions,
        id: Id,
        mut block: BlockNumber,
        supervisor: &mut Supervisor<CLOSE>,
    ) -> Result<Option<Ending>> {
        loop {
            let owes_successor =
                S::SCANS && self.blocks[self.transactions[id].current].owes_successor;
            let halt = match CLOSE || owes_successor {
                true => Ok(Halt::Before(block)),
                false => self.move_through_bound(S::SCANS, actions, id, block),
            };
            let progress = match halt {
                Ok(Halt::Rested) => {
                    self.scan.mover.take_if(|_| S::SCANS);
                    return Ok(None);
                }
                Ok(Halt::Delayed) => {
                    self.come_to_rest::<S>(actions, id, false);
                    return Ok(None);
                }
                Ok(Halt::Before(block)) => {
                    self.step::<S, CLOSE>(actions, Attempt { id, block }, supervisor)?
                }
                Ok(Halt::After(outcome)) => {
                    self.look_after::<S, CLOSE>(actions, id, outcome, supervisor)
                }
                Err(stop) => {
                    let block = self.attempted;
                    return Err(self.fail(stop, Attempt { id, block }, block));
                }
            };
            match progress {
                Continue(next) => block = next,
                Break(ending) => return Ok(ending),
            }
        }
    }

    /// Makes one attempt, with every check.
    #[inline(never)]
    fn step<S: Scheduling, const CLOSE: bool>(
        &mut self,
        actions: &Actions,
        attempt: Attempt,
        supervisor: &mut Supervisor<CLOSE>,
    ) -> Result<Progress> {
        let id = attempt.id;
        // A block with a breakpoint is never bound, and so is always come to in this way.
        let transaction = &self.transactions[id];
        if let Some(ending) = supervisor.pauses.before(transaction.number, attempt.block) {
            self.put_back(id);
            return Ok(Break(Some(ending)));
        }
        if CLOSE && let Some(log) = &mut self.log {
            log.begin(id, transaction);
        }
        self.attempted = attempt.block;
        let owes_successor = S::SCANS && self.blocks[transaction.current].owes_successor;
        let outcome = match owes_successor.then(|| self.leave_generate(actions, attempt)) {
            Some(Err(stop)) => return Err(stop),
            Some(Ok(Some(outcome))) => outcome,
            _ => self.attempt_block(actions, attempt)?,
        };
        Ok(self.look_after::<S, CLOSE>(actions, id, outcome, supervisor))
    }

    #[inline(never)]
    fn look_after<S: Scheduling, const CLOSE: bool>(
        &mut self,
        actions: &Actions,
        id: Id,
        outcome: Outcome,
        supervisor: &mut Supervisor<CLOSE>,
    ) -> Progress {
        let has_entered = outcome != Outcome::REFUSED;
        self.entry_count += u64::from(has_entered);
        if CLOSE && let Some(steps) = &mut supervisor.pauses.steps {
            *steps -= u64::from(has_entered);
        }
        self.watchdog.is_alerted = self.state.keeps_counts;
        let next = match outcome.next() {
            Some(next) => (S::SCANS || !self.yields(id)).then_some(next),
            None => {
                self.come_to_rest::<S>(actions, id, !CLOSE && !has_entered);
                None
            }
        };
        let is_paused = supervisor.pauses_at(self, Moment::Attempt { has_entered });
        if (is_paused || self.watchdog.must_yield) && self.goes_on() {
            if next.is_some() {
                self.put_back(id);
            }
            return Break(Some(if is_paused { Ending::Paused } else { Ending::Yielded }));
        }
        next.map_or(Break(None), Continue)
    }

    #[inline(always)]
    fn come_to_rest<S: Scheduling>(&mut self, actions: &Actions, id: Id, may_share: bool) {
        if S::SCANS {
            self.end_move(id);
        }
        if may_share && self.transactions[id].place == Place::Retry {
            self.share_refusal(actions, id);
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn attempt_block(
        &mut self,
        actions: &Actions,
        attempt: Attempt,
    ) -> Result<Outcome> {
        let tried = self.spend(1).and_then(|()| self.try_block(actions, attempt));
        tried.map_err(|stop| self.fail(stop, attempt, attempt.block))
    }

    /// Adds the transaction that met a fault, and the block at fault.
    #[cold]
    #[inline(never)]
    pub(in crate::engine) fn fail(
        &mut self,
        stop: Box<Stop>,
        attempt: Attempt,
        block: BlockNumber,
    ) -> Box<Stop> {
        self.note_failure(attempt);
        stop.with(|| Some(Context::Mover(self.mover(attempt.id, block))))
    }

    pub(super) fn put_back(&mut self, id: Id) {
        self.current.push_front(self.transactions[id].priority, id);
    }

    /// Takes the next transaction to move off its chain, and makes it active. Gives it with its
    /// next block.
    #[inline(always)]
    fn next_mover<S: Scheduling, const CLOSE: bool>(
        &mut self,
        supervisor: &mut Supervisor<CLOSE>,
    ) -> Result<ControlFlow<Ending, (Id, BlockNumber)>> {
        if S::SCANS
            && let Some(id) = self.scan_on()
        {
            return Ok(Continue((id, self.transactions[id].next)));
        }
        let is_instant_over = CLOSE && self.current.is_empty();
        if is_instant_over {
            self.active = None;
            if supervisor.pauses_at(self, Moment::EndOfInstant) {
                return Ok(Break(Ending::Paused));
            }
        }
        let (id, block) = loop {
            if let Some(mover) = self.next_transaction()? {
                break mover;
            } else if let Some(ending) = self.at_horizon(supervisor.observer) {
                return Ok(Break(ending));
            }
        };
        if S::SCANS {
            self.rank_arrivals(id);
        }
        if is_instant_over && supervisor.pauses_at(self, Moment::Tick) {
            self.put_back(id);
            return Ok(Break(Ending::Paused));
        }
        if !S::SCANS || self.scan.begin_with(id, &self.transactions) {
            return Ok(Continue((id, block)));
        }
        // Those who have been waiting may rank before it.
        self.put_back(id);
        let mover = self.scan_on().map(|id| (id, self.transactions[id].next));
        Ok(mover.map_or(Break(Ending::Expired), Continue))
    }

    /// What follows when the clock has stopped short of the next event.
    #[cold]
    fn at_horizon(&mut self, observer: &mut dyn Observer) -> Option<Ending> {
        match self.state.expired {
            true => Some(Ending::Expired),
            false => (!observer.observe(self, Moment::Alarm)).then_some(Ending::Paused),
        }
    }
}
