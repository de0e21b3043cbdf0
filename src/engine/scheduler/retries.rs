//! What a refused test has looked at, and so when it is tried again.

use super::scan::waits_for_entities;
use crate::engine::state::by_block::ByBlock;
use crate::engine::state::chains::RetryChain;
use crate::engine::state::entities::Entities;
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place, Transactions};
use crate::engine::stop::{Result, stop};
use crate::engine::{BlockState, Simulation};
use crate::language::{Class, Scheduler, Sna, Warning};
use crate::program::{BlockNumber, Check};
use crate::text::text;

/// An entity or a block that a test has read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watch {
    Entity(Class, Slot),
    Block(BlockNumber),
}

impl Watch {
    /// `None` for an entity of a class that has no retry chains.
    #[inline(always)]
    pub(super) fn retry_chain<'s>(
        self,
        entities: &'s mut Entities,
        blocks: &'s mut ByBlock<BlockState>,
    ) -> Option<&'s mut RetryChain> {
        match self {
            Self::Entity(class, slot) => entities.retry_chain(class, slot),
            Self::Block(block) => Some(&mut blocks[block].retry),
        }
    }
}

/// What can change the outcome of a test without a block changing an entity.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Clock,
    Reset,
    /// A new definition of a variable or function.
    Redefinition,
}

impl Cause {
    pub const ALL: [Self; 3] = [Self::Clock, Self::Reset, Self::Redefinition];
}

/// A retry chain for each [`Cause`].
#[derive(Clone, Debug, Default)]
pub struct Retries {
    chains: [RetryChain; 3],
    /// Which causes bear on the test in progress.
    watched: [bool; 3],
    /// When the clock's waiters were refused. It is the same for all, as each move wakes them.
    refused_at: f64,
}

impl Retries {
    pub fn chain(&self, cause: Cause) -> &RetryChain {
        &self.chains[cause as usize]
    }

    pub fn chain_mut(&mut self, cause: Cause) -> &mut RetryChain {
        &mut self.chains[cause as usize]
    }

    /// Whether a test has to be tried again once the clock shows this time.
    pub fn is_due(&self, time: f64) -> bool {
        !self.chain(Cause::Clock).is_quiet() && time > self.refused_at
    }

    fn push(&mut self, id: Id, transactions: &Transactions) {
        let chains = self.chains.iter_mut().zip(self.watched);
        chains.filter(|it| it.1).for_each(|(chain, _)| chain.push(id, transactions));
    }
}

impl Simulation {
    /// Whatever comes of it, the transaction is no longer on any retry chain.
    #[inline(always)]
    pub(in crate::engine) fn begin_test(&mut self, id: Id) {
        self.transactions[id].leave_retry_chains();
        self.watched.clear();
        self.retries.watched = [false; 3];
    }

    /// Notes an entity or a block for the test in progress.
    #[inline(always)]
    pub(in crate::engine) fn watch(&mut self, watch: Watch) {
        if self.watching {
            self.note_watched(watch);
        }
    }

    #[cold]
    #[inline(never)]
    fn note_watched(&mut self, watch: Watch) {
        if !self.watched.iter().rev().take(16).any(|&it| it == watch) {
            self.watched.push(watch);
        }
    }

    /// Notes what else an SNA depends on, for the test in progress.
    #[inline(always)]
    pub(in crate::engine) fn watch_causes(&mut self, sna: Sna) {
        use Sna::*;
        if self.watching {
            let watched = &mut self.retries.watched;
            watched[Cause::Clock as usize] |= matches!(sna, Ac1 | C1 | M1 | Mp);
            watched[Cause::Redefinition as usize] |= matches!(sna, V | Bv | Fn);
            watched[Cause::Reset as usize] |= matches!(sna, C1 | N | Fc | Fr | Ft | Tb | Tc | Td)
                || matches!(sna, Sa | Sc | Sm | Sr | St | Ca | Cc | Cm | Ct)
                || matches!(sna, Qa | Qc | Qm | Qt | Qx | Qz);
        }
    }

    /// Puts a refused transaction on the retry chain of all that its test looked at.
    pub(in crate::engine) fn wait_for_change(
        &mut self,
        id: Id,
        check: Option<&Check>,
    ) -> Result<()> {
        match self.policies.scheduler {
            Scheduler::Scan if check.is_some_and(waits_for_entities) => {}
            Scheduler::Scan => self.scan.defer(id, &self.transactions),
            Scheduler::Handover => self.check_causes()?,
        }
        self.join_retry_chains(id);
        (self.transactions[id].place, self.transactions[id].due) = (Place::Retry, self.clock);
        Ok(())
    }

    /// Those of the last test.
    pub(super) fn join_retry_chains(&mut self, id: Id) {
        if !self.policies.scans() {
            self.retries.push(id, &self.transactions);
            if self.retries.watched[Cause::Clock as usize] {
                self.retries.refused_at = self.clock;
                self.set_horizon();
            }
        }
        for index in 0..self.watched.len() {
            let watch = self.watched[index];
            if let Some(chain) = watch.retry_chain(&mut self.entities, &mut self.blocks) {
                chain.push(id, &self.transactions);
            }
            if let Watch::Block(_) = watch {
                self.keep_counts();
            }
        }
    }

    /// Speaks up if nothing, or only the clock, could end the wait.
    fn check_causes(&mut self) -> Result<()> {
        let rule = || {
            text!(
                "a test is tried again only when the clock or an entity in it changes; parameters and user variables are not entities"
            )
        };
        let cure =
            || text!("give the block an alternate exit, wait with ADVANCE, or test a savevalue");
        if self.retries.watched[Cause::Clock as usize] {
            self.warn(Warning::WaitsForClock, |kind| {
                kind.says(text!("this test on the clock is tried again only at other events, so it may pass late or never"))
                    .hint(text!("to wait until a time, write for example `ADVANCE (10-AC1)`"))
            });
        } else if self.watched.is_empty() {
            if !self.retries.watched[Cause::Redefinition as usize] {
                stop!("waits-for-ever", "this test would hold the transaction for ever"; .note(rule()).hint(cure()));
            }
            self.warn(Warning::NeverChanged, |kind| {
                kind.says(text!(
                    "this test holds a transaction until its variable or function is defined anew"
                ))
                .note(rule())
                .hint(cure())
            });
        }
        Ok(())
    }

    /// Moves those who wait for this to the current events chain.
    pub(in crate::engine) fn retry_after(&mut self, cause: Cause) {
        self.retries.chains[cause as usize].wake(&mut self.transactions, &mut self.current);
        self.set_horizon();
    }
}
