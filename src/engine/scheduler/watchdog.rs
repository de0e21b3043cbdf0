//! Counts a run's steps, to end its budget and to notice endless loops.

use std::sync::Arc;

use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop};
use crate::limits::Limit;
use crate::text::text;

/// Steps between checks.
const INTERVAL: u64 = 1 << 14;
/// Checks for which a run may fail to yield before it is asked whether to cancel it. A run that
/// yields can be resumed, and one that is cancelled cannot.
const CHECKS_BEFORE_CANCELLING: u32 = 500;

/// Says whether to abandon an expression or an integration that is taking long.
pub type Cancellation = Arc<dyn Fn() -> bool + Send + Sync>;

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub clock: f64,
    /// The share of the run that is over, from 0 to 1, if that can be told.
    pub done: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Watchdog {
    /// Steps left until the next check, of those that were granted at the last.
    pub fuel: i64,
    granted: i64,
    /// Steps from the last check to the end of the budget.
    budget: u64,
    /// Whether the run is to return to its caller at the end of the present block or command.
    pub must_yield: bool,
    /// Whether the scheduler has to look before the next block: the run may have to yield, another
    /// transaction may rank first, or entries are being noted.
    pub is_alerted: bool,
    /// Checks since the run had to yield.
    overdue: u32,
    /// The clock and the termination count at the last check.
    seen: (f64, i64),
    /// Steps since either was seen to change.
    stalled: u64,
}

impl Watchdog {
    /// A new START is progress, even if it looks just like the last.
    pub fn restart(&mut self) {
        self.stalled = 0;
    }

    pub fn set_budget(&mut self, steps: u64) {
        let excess = (self.fuel - steps.min(INTERVAL) as i64).max(0);
        (self.fuel, self.granted) = (self.fuel - excess, self.granted - excess);
        self.budget = steps.saturating_add((self.granted - self.fuel) as u64);
        (self.must_yield, self.overdue) = (false, 0);
    }

    pub fn is_spent(&self) -> bool {
        self.budget == 0
    }
}

impl Simulation {
    /// Counts work that could go on for ever: a jump, a call, or the turn of a transaction.
    #[inline(always)]
    pub(in crate::engine) fn spend(&mut self, steps: usize) -> Result<()> {
        self.watchdog.fuel -= steps as i64;
        if self.watchdog.fuel < 0 { self.check_steps() } else { Ok(()) }
    }

    #[cold]
    fn check_steps(&mut self) -> Result<()> {
        let most = self.settings.limits.get(Limit::Steps);
        // A count that does not end the run is no progress.
        let left = if self.count == i64::MAX { 0 } else { self.remaining.max(0) };
        let (watchdog, now) = (&mut self.watchdog, (self.clock, left));
        let spent = (watchdog.granted - watchdog.fuel) as u64;
        watchdog.budget = watchdog.budget.saturating_sub(spent);
        let budget = if watchdog.is_spent() { INTERVAL } else { watchdog.budget };
        watchdog.granted = most.min(INTERVAL).min(budget) as i64;
        watchdog.fuel = watchdog.granted;
        watchdog.stalled = if watchdog.seen == now { watchdog.stalled + spent } else { 0 };
        watchdog.seen = now;
        if watchdog.stalled > most {
            watchdog.stalled = 0;
            stop!("endless-loop", "{most} steps have passed without the clock moving: this looks like an endless loop", most;
                .hint(text!("a loop of blocks needs an ADVANCE or a wait in it, a GENERATE an interval above 0 or a limit, and a WHILE a condition that turns false"))
                .exceeds(Limit::Steps));
        }
        watchdog.must_yield |= watchdog.is_spent();
        watchdog.is_alerted = true;
        watchdog.overdue = watchdog.overdue.saturating_add(watchdog.must_yield.into());
        match watchdog.overdue > CHECKS_BEFORE_CANCELLING && self.is_cancelled() {
            true => Err(Box::new(Stop::Cancelled)),
            false => Ok(()),
        }
    }

    pub fn set_cancellation(&mut self, cancellation: Option<Cancellation>) {
        self.cancellation = cancellation;
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancellation.as_ref().is_some_and(|is_cancelled| is_cancelled())
    }

    pub fn progress(&self) -> Progress {
        let by_count = (self.count > 1 && self.count < i64::MAX)
            .then(|| 1.0 - self.remaining as f64 / self.count as f64);
        let by_clock = self.settings.until.map(|until| self.clock / until);
        let done = by_count.into_iter().chain(by_clock).reduce(f64::max);
        Progress { clock: self.clock, done: done.filter(|_| !self.state.conducting) }
    }
}
