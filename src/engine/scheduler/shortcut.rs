//! The loop of a run in which the everyday blocks take a shortcut.
//!
//! A shortcut does exactly what the block's general implementation would, in the case that the
//! operands are constant and nothing unusual holds: nobody to wake, nobody preempted, no error.
//! It checks that first, and otherwise changes nothing and falls back.

mod learn;

use super::Ending;
use crate::engine::blocks::Outcome;
use crate::engine::state::chains::Event;
use crate::engine::state::entities::FIRST_STREAM;
use crate::engine::state::registry::{Registry, Slot};
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::Result;
use crate::engine::{Observer, Simulation};
use crate::program::{BlockNumber, Program};
use crate::random::Stream;

#[derive(Clone, Copy, Debug, Default)]
#[repr(u8)]
pub enum Shortcut {
    /// The block has not been tried in this run.
    #[default]
    Unknown,
    None,
    Generate {
        priority: i32,
        limit: u64,
        delay: Delay,
    },
    Advance(Delay),
    Terminate(u32),
    Seize(Slot),
    Release(Slot),
    Enter {
        slot: Slot,
        units: u32,
    },
    Leave {
        slot: Slot,
        units: u32,
    },
    Queue(Slot),
    Depart(Slot),
    Jump(BlockNumber),
    /// To the second exit for a draw below the bound.
    Branch {
        bound: u32,
        exits: [BlockNumber; 2],
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Delay {
    Fixed(f64),
    Uniform { stream: Slot, least: f64, width: f64 },
    Exponential { stream: Slot, least: f64, scale: f64 },
}

impl Delay {
    #[inline(always)]
    fn draw(&self, streams: &mut Registry<Stream>) -> f64 {
        match *self {
            Self::Exponential { stream, least, scale } => {
                least + scale * streams[stream].exponential()
            }
            Self::Uniform { stream, least, width } => least + width * streams[stream].uniform(),
            Self::Fixed(delay) => delay,
        }
    }
}

impl Simulation {
    /// Yields when the run has to go on by the general path.
    #[inline(never)]
    pub(in crate::engine) fn run_with_shortcuts(
        &mut self,
        program: &Program,
        observer: &mut dyn Observer,
    ) -> Result<Ending> {
        while self.remaining > 0 {
            let Some((id, mut block)) = self.next_transaction()? else {
                match self.at_horizon(observer) {
                    Some(ending) => return Ok(ending),
                    None if self.state.keeps_counts => return Ok(Ending::Yielded),
                    None => continue,
                }
            };
            self.watchdog.fuel -= 1;
            while let Some(obstacle) = self.take_shortcuts(id, block) {
                self.transactions[id].next = obstacle;
                let next = self.take_general_path(program, id)?;
                if self.state.keeps_counts || self.watchdog.must_yield {
                    return Ok(Ending::Yielded);
                }
                let Some(next) = next else { break };
                block = next;
            }
        }
        Ok(Ending::Counted)
    }

    /// Tries blocks in the general way. Gives the next one that has a shortcut, if the
    /// transaction gets that far.
    #[inline(never)]
    fn take_general_path(&mut self, program: &Program, id: Id) -> Result<Option<BlockNumber>> {
        let mut block = self.transactions[id].next;
        loop {
            self.spend(1).map_err(|stop| self.blame(stop, id, block))?;
            let outcome = self.attempt(program, id)?;
            if matches!(self.blocks[block].shortcut, Shortcut::Unknown) {
                let shortcut = self.shortcut_for(block, &program[block].action);
                self.blocks[block].shortcut = shortcut.unwrap_or(Shortcut::None);
            }
            if outcome != Outcome::Moves || self.yields(id) {
                return Ok(None);
            }
            let transaction = &self.transactions[id];
            if self.state.keeps_counts || self.watchdog.must_yield {
                self.current.push_front(transaction.priority, id);
                return Ok(None);
            }
            block = transaction.next;
            if !matches!(self.blocks[block].shortcut, Shortcut::None) {
                return Ok(Some(block));
            }
        }
    }

    /// Moves a transaction until it rests, or comes to a block that needs the general way.
    #[inline(always)]
    fn take_shortcuts(&mut self, id: Id, mut at: BlockNumber) -> Option<BlockNumber> {
        let clock = self.clock;
        let mut me = &mut self.transactions[id];
        if me.preempted || self.watchdog.fuel < 0 {
            return Some(at);
        }
        loop {
            let block = &mut self.blocks[at];
            let mut next = at.next();
            match block.shortcut {
                Shortcut::Queue(slot) => {
                    let queue = &mut self.entities.queues[slot];
                    if !queue.retry.is_quiet() {
                        return Some(at);
                    }
                    queue.level.raise(1, clock);
                    me.queues.add(slot, 1, clock);
                }
                Shortcut::Depart(slot) => {
                    let queue = &mut self.entities.queues[slot];
                    if !queue.retry.is_quiet()
                        || queue.level.content < 1
                        || !queue.tables.is_empty()
                    {
                        return Some(at);
                    }
                    queue.level.lower(1, clock);
                    queue.zero_entries += i64::from(me.queues.take(slot, 1) == Some(clock));
                }
                Shortcut::Seize(slot) => {
                    let facility = &mut self.entities.facilities[slot];
                    if !facility.retry.is_quiet()
                        || facility.unavailable
                        || facility.owner == Some(id)
                    {
                        return Some(at);
                    }
                    if facility.owner.is_some() {
                        facility.delay.push_back(me.priority, id);
                        (me.next, me.place, me.delayed) = (at, Place::Facility(slot), true);
                        me.due = clock;
                        return None;
                    }
                    facility.entries += 1;
                    facility.give(id, at, clock);
                    me.owned += 1;
                }
                Shortcut::Release(slot) => {
                    let facility = &mut self.entities.facilities[slot];
                    let is_contested =
                        !facility.pending.is_empty() || !facility.interrupted.is_empty();
                    if !facility.retry.is_quiet()
                        || facility.unavailable
                        || is_contested
                        || facility.owner != Some(id)
                    {
                        return Some(at);
                    }
                    facility.take_back(clock);
                    me.owned -= 1;
                    if let Some(successor) = facility.delay.pop_front() {
                        block.entries += 1;
                        (me.current, me.next) = (at, next);
                        let priority = me.priority;
                        let new = &mut self.transactions[successor];
                        facility.entries += 1;
                        facility.give(successor, new.next, clock);
                        self.blocks[new.next].entries += 1;
                        (new.current, new.next, new.place) =
                            (new.next, new.next.next(), Place::Current);
                        new.owned += 1;
                        self.current.push_back(new.priority, successor);
                        if new.priority > priority {
                            self.current.push_front(priority, id);
                            return None;
                        }
                        (me, at) = (&mut self.transactions[id], next);
                        continue;
                    }
                }
                Shortcut::Enter { slot, units } => {
                    let storage = &mut self.entities.storages[slot];
                    if !storage.retry.is_quiet() || storage.unavailable {
                        return Some(at);
                    }
                    if storage.free() < units.into() {
                        storage.delay(id, me.priority, units);
                        (me.next, me.place, me.delayed) = (at, Place::Storage(slot), true);
                        me.due = clock;
                        return None;
                    }
                    storage.level.raise(units.into(), clock);
                    me.storages.add(slot, units, at);
                }
                Shortcut::Leave { slot, units } => {
                    let storage = &mut self.entities.storages[slot];
                    if !storage.retry.is_quiet() || storage.level.content < units.into() {
                        return Some(at);
                    }
                    storage.give_back(units.into(), clock);
                    me.storages.take(slot, units);
                    if !storage.delay.is_empty() {
                        block.entries += 1;
                        (me.current, me.next) = (at, next);
                        self.serve_storage(slot);
                        if self.yields(id) {
                            return None;
                        }
                        (me, at) = (&mut self.transactions[id], next);
                        continue;
                    }
                }
                Shortcut::Advance(ref delay) => {
                    let delay = delay.draw(&mut self.entities.random);
                    if delay > 0.0 {
                        block.entries += 1;
                        (me.current, me.next, me.place, me.due) =
                            (at, next, Place::Future, clock + delay);
                        self.future.push(Event::new(clock + delay, id, next));
                        return None;
                    }
                }
                Shortcut::Generate { priority, limit, ref delay } => {
                    if !me.unborn || block.made >= limit || !self.transactions.has_room() {
                        return Some(at);
                    }
                    me = &mut self.transactions[id];
                    (me.unborn, me.mark, me.current, me.next) = (false, clock, at, next);
                    (block.entries, block.made) = (block.entries + 1, block.made + 1);
                    let delay = delay.draw(&mut self.entities.random);
                    let (successor, new) = self.transactions.create_in_place(priority, at, clock);
                    new.unborn = true;
                    if delay > 0.0 {
                        (new.place, new.due) = (Place::Future, clock + delay);
                        self.future.push(Event::new(clock + delay, successor, at));
                    } else {
                        self.current.push_back(priority, successor);
                        if self.yields(id) {
                            return None;
                        }
                    }
                    (me, at) = (&mut self.transactions[id], next);
                    continue;
                }
                Shortcut::Terminate(count) => {
                    if me.owned > 0 || me.extra.is_some() {
                        return Some(at);
                    }
                    block.entries += 1;
                    self.remaining -= i64::from(count);
                    self.transactions.destroy(id);
                    return None;
                }
                Shortcut::Jump(to) => {
                    self.watchdog.fuel -= 1;
                    if self.watchdog.fuel < 0 {
                        return Some(at);
                    }
                    next = to;
                }
                Shortcut::Branch { bound, exits } => {
                    self.watchdog.fuel -= 1;
                    if self.watchdog.fuel < 0 {
                        return Some(at);
                    }
                    let stream = &mut self.entities.random[FIRST_STREAM];
                    next = exits[usize::from(stream.is_below_per_mille(bound))];
                }
                Shortcut::Unknown | Shortcut::None => return Some(at),
            }
            block.entries += 1;
            me.current = at;
            at = next;
        }
    }
}
