//! Notices endless loops, and lets the host look in on a long run.

use super::stop::{Result, stop};
use super::{Progress, Simulation, Stop};
use crate::limits::Limit;

/// Steps between checks.
const INTERVAL: i64 = 1 << 14;
/// Checks for which a block may keep an interruption waiting.
const PATIENCE: u32 = 500;

#[derive(Clone, Copy, Debug, Default)]
pub struct Watchdog {
    /// Steps left until the next check.
    pub fuel: i64,
    /// The clock and the termination count at the last check.
    seen: (f64, i64),
    /// Steps since either was seen to change.
    stalled: u64,
    /// Checks since the host first asked for an interruption.
    pleas: u32,
}

impl Watchdog {
    /// A new START is progress, even if it looks just like the last.
    pub fn restart(&mut self) {
        self.stalled = 0;
    }
}

impl Simulation<'_> {
    /// Counts work that could go on for ever: a jump, a call, or the turn of a transaction.
    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.watchdog.fuel -= steps as i64;
        if self.watchdog.fuel < 0 { self.check_for_loop() } else { Ok(()) }
    }

    #[cold]
    fn check_for_loop(&mut self) -> Result<()> {
        let most = self.settings.limits.get(Limit::Steps);
        // A count that does not end the run is no progress.
        let left = if self.count == i64::MAX { 0 } else { self.remaining.max(0) };
        let (watchdog, now) = (&mut self.watchdog, (self.clock, left));
        let interval = most.min(INTERVAL as u64) as i64;
        let spent = (interval - std::mem::replace(&mut watchdog.fuel, interval)) as u64;
        watchdog.stalled = if watchdog.seen == now { watchdog.stalled + spent } else { 0 };
        watchdog.seen = now;
        if watchdog.stalled > most {
            watchdog.stalled = 0;
            stop!("{most} steps have passed without the clock moving: this looks like an endless loop";
                .hint("a loop of blocks needs an ADVANCE or a wait in it, a GENERATE an interval above 0 or a limit, and a WHILE a condition that turns false")
                .exceeds(Limit::Steps));
        }
        if self.host.keep_going(self.progress()) {
            return Ok(());
        }
        // An observed run may be resumed, so it should not be cut off halfway through a block.
        self.watchdog.pleas = if self.pauses.is_requested { self.watchdog.pleas + 1 } else { 0 };
        self.pauses.is_requested = self.log.is_some() && self.state.running;
        match self.pauses.is_requested && self.watchdog.pleas < PATIENCE {
            true => Ok(()),
            false => Err(Box::new(Stop::Interrupted)),
        }
    }

    fn progress(&self) -> Progress {
        let by_count = (self.count > 1 && self.count < i64::MAX)
            .then(|| 1.0 - self.remaining as f64 / self.count as f64);
        let by_clock = self.settings.until.map(|until| self.clock / until);
        let done = by_count.into_iter().chain(by_clock).reduce(f64::max);
        Progress { clock: self.clock, done: done.filter(|_| !self.state.conducting) }
    }
}
