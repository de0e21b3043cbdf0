//! Takes a transaction through bound blocks: reads each one's operands, and applies its rule.
//!
//! Where that cannot be done at once, as for a fault or an entity that is yet to be created, it
//! stops before the block with nothing changed, and the scheduler tries the block's action.

use super::active::{Active, Sequel};
use super::bound::{Bound, Delay, Target};
use super::life::spread_about;
use super::{Attempt, Outcome};
use crate::engine::bytecode::Actions;
use crate::engine::state::entities::{Entity, FIRST_STREAM, Facility, Queue, Storage};
use crate::engine::state::transaction::Id;
use crate::engine::stop::Result;
use crate::engine::{Simulation, Value, eval};
use crate::language::Sna;
use crate::program::{Binding, BlockNumber, Number, Slot};

/// Where [`Simulation::move_through_bound`] has stopped.
pub enum Halt {
    /// The transaction has come to rest, or given way to another.
    Rested,
    /// It has been refused, and is on a delay chain.
    Delayed,
    Before(BlockNumber),
    /// After an attempt that is not yet counted, and needs looking at.
    After(Outcome),
}

impl Active<'_> {
    #[inline(always)]
    fn slot<T: Entity>(&self, target: Target) -> Option<Slot> {
        match target {
            Target::Slot(slot) => Some(slot),
            Target::Parameter(slot) => {
                let number = self.read(Binding::Parameter(slot))?.value;
                T::registry(self.entities).find_near(eval::entity_number(number)?)
            }
        }
    }

    /// The value of an operand, if it is a number that lies at hand.
    #[inline(always)]
    fn read(&self, operand: Binding) -> Option<Number> {
        let value = match operand {
            Binding::Constant { is_integer, value, .. } => {
                return Some(Number::new(value, is_integer));
            }
            Binding::Parameter(slot) => self.me.near_parameter(slot)?,
            Binding::Savevalue(slot) => &self.entities.savevalues.get(slot)?.value,
            _ => {
                return matches!(operand, Binding::System(Sna::Ac1))
                    .then_some(Number::real(self.clock));
            }
        };
        if let Value::Number(number) = *value { Some(number) } else { None }
    }

    /// Counts a jump, since jumps can go on for ever. Fails if the watchdog is due.
    #[inline(always)]
    fn may_jump(&mut self) -> bool {
        self.watchdog.fuel -= 1;
        self.watchdog.fuel >= 0
    }
}

impl Simulation {
    /// After a fault, `attempted` is the block that met it.
    #[inline(always)]
    pub(in crate::engine) fn move_through_bound(
        &mut self,
        scans: bool,
        actions: &Actions,
        id: Id,
        mut block: BlockNumber,
    ) -> Result<Halt> {
        let (mut active, mut blocks) = self.activate_under(scans, id);
        if active.watchdog.is_alerted || !active.may_jump() {
            return Ok(Halt::Before(block));
        }
        macro_rules! or_halt {
            ($option:expr) => {
                match $option {
                    Some(value) => value,
                    None => return Ok(Halt::Before(block)),
                }
            };
        }
        // Ends an attempt that has had to use more of the simulation than `active` lends.
        macro_rules! go_on {
            ($next:expr) => {{
                let next = $next;
                if self.watchdog.is_alerted {
                    return Ok(Halt::After(Outcome::moves(next)));
                }
                self.entry_count += 1;
                ((active, blocks), block) = (self.activate_under(scans, id), next);
            }};
        }
        // As `go_on`, where another transaction may have come to rank first.
        macro_rules! go_on_unless_outranked {
            ($next:expr) => {{
                if !scans && !self.watchdog.is_alerted && self.yields(id) {
                    self.entry_count += 1;
                    return Ok(Halt::Rested);
                }
                go_on!($next)
            }};
        }
        loop {
            let mut state = &mut blocks[block.get() as usize];
            macro_rules! enter {
                () => {
                    active.enter(state, block)
                };
            }
            macro_rules! next {
                () => {{
                    *active.entry_count += 1;
                    block = block.next();
                }};
            }
            // The number that a block is to store. Anything else is stored by the given method.
            macro_rules! operand {
                ($store:ident, $method:ident($($id:ident,)?)) => {
                    match active.read($store.value) {
                        Some(number) => number,
                        None => {
                            self.attempted = block;
                            match self.bound_value($store.value)? {
                                Value::Number(number) if !self.watchdog.is_alerted => {
                                    (active, blocks) = self.activate_under(scans, id);
                                    number
                                }
                                value => {
                                    let (slot, sign) = ($store.slot, $store.sign);
                                    self.$method($($id,)? slot, sign, $store.datatype(), value)?;
                                    go_on!(block.next());
                                    continue;
                                }
                            }
                        }
                    }
                };
            }
            macro_rules! apply {
                ($rule:expr) => {
                    match or_halt!($rule) {
                        Sequel::None => {
                            enter!();
                            next!()
                        }
                        Sequel::Refused => {
                            active.me.next = block;
                            return Ok(Halt::Delayed);
                        }
                        sequel => {
                            enter!();
                            self.follow(sequel);
                            go_on_unless_outranked!(block.next())
                        }
                    }
                };
            }
            macro_rules! jump {
                ($to:expr) => {{
                    let to = $to;
                    enter!();
                    *active.entry_count += 1;
                    (active.me.next, block) = (to, to);
                }};
            }
            match state.bound {
                Bound::Not => return Ok(Halt::Before(block)),
                Bound::Other => {
                    or_halt!(active.may_jump().then_some(()));
                    self.attempted = block;
                    let action = or_halt!(actions[block].get());
                    let outcome = self.try_action(Some(actions), Attempt { id, block }, action)?;
                    let Some(next) = outcome.next() else { return Ok(Halt::After(outcome)) };
                    go_on_unless_outranked!(next)
                }
                Bound::Queue { queue, units } => {
                    apply!(active.join_queue(or_halt!(active.slot::<Queue>(queue)), units))
                }
                Bound::Depart { queue, units } => {
                    apply!(active.depart(or_halt!(active.slot::<Queue>(queue)), units))
                }
                Bound::Seize(facility) => {
                    apply!(active.seize(or_halt!(active.slot::<Facility>(facility)), block))
                }
                Bound::Release(facility) => {
                    apply!(active.release(or_halt!(active.slot::<Facility>(facility))))
                }
                Bound::Enter { storage, units } => {
                    let slot = or_halt!(active.slot::<Storage>(storage));
                    apply!(active.enter_storage(slot, units.into(), block))
                }
                Bound::Leave { storage, units } => {
                    let slot = or_halt!(active.slot::<Storage>(storage));
                    apply!(active.leave_storage(slot, units.into()))
                }
                Bound::Jump(to) => {
                    or_halt!(active.may_jump().then_some(()));
                    jump!(to)
                }
                Bound::Branch { bound, exits } => {
                    or_halt!(active.may_jump().then_some(()));
                    let stream = &mut active.entities.random[FIRST_STREAM];
                    jump!(exits[usize::from(stream.is_below_per_mille(bound))])
                }
                Bound::Check { relation, exit, left, right } => {
                    or_halt!(active.may_jump().then_some(()));
                    let holds = match (active.read(left), active.read(right)) {
                        (Some(left), Some(right)) => relation.holds(left.value, right.value),
                        (_, known) => {
                            self.attempted = block;
                            let left = self.bound_number(left)?;
                            let right = match (right, known) {
                                (Binding::Constant { .. }, Some(right)) => right,
                                _ => self.bound_number(right)?,
                            };
                            let holds = relation.holds(left.value, right.value);
                            if self.watchdog.is_alerted {
                                let to = or_halt!(if holds { Some(block.next()) } else { exit });
                                return Ok(Halt::After(self.pass_check(Attempt { id, block }, to)));
                            }
                            (active, blocks) = self.activate_under(scans, id);
                            state = &mut blocks[block.get() as usize];
                            holds
                        }
                    };
                    let to = if holds { block.next() } else { or_halt!(exit) };
                    active.me.leave_retry_chains();
                    jump!(to)
                }
                Bound::Assign(store) => {
                    enter!();
                    let number = operand!(store, assign_value(id,));
                    if active.assign(store, number).is_none() {
                        self.attempted = block;
                        self.assign_value(
                            id,
                            store.slot,
                            store.sign,
                            store.datatype(),
                            number.into(),
                        )?;
                        go_on!(block.next());
                        continue;
                    }
                    next!()
                }
                Bound::Savevalue(store) => {
                    enter!();
                    let number = operand!(store, save_value());
                    match active.save(store, number) {
                        Some(Sequel::None) => next!(),
                        Some(sequel) => {
                            self.follow_out_of_line(sequel);
                            go_on!(block.next())
                        }
                        None => {
                            self.attempted = block;
                            self.save_value(
                                store.slot,
                                store.sign,
                                store.datatype(),
                                number.into(),
                            )?;
                            go_on!(block.next())
                        }
                    }
                }
                Bound::Advance(ref delay) => {
                    or_halt!((!active.me.preempted).then_some(()));
                    let delay = match active.draw(delay) {
                        Ok(delay) => delay,
                        Err((mean, factor)) => {
                            self.attempted = block;
                            let delay = self.scaled_delay(mean, factor)?;
                            if self.watchdog.is_alerted {
                                return Ok(Halt::After(
                                    self.advance_by(Attempt { id, block }, delay),
                                ));
                            }
                            (active, blocks) = self.activate_under(scans, id);
                            state = &mut blocks[block.get() as usize];
                            delay
                        }
                    };
                    enter!();
                    *active.entry_count += 1;
                    if active.hold(delay) {
                        return Ok(Halt::Rested);
                    }
                    block = block.next();
                }
                Bound::Generate { is_prompt, priority, limit, ref delay } => {
                    let is_usual = is_prompt && state.made < limit;
                    or_halt!((is_usual && active.be_born()).then_some(()));
                    let drawn = active.draw(delay);
                    enter!();
                    self.attempted = block;
                    let delay = drawn.or_else(|(mean, factor)| self.scaled_delay(mean, factor))?;
                    self.create_arrival(block, priority, delay)?;
                    go_on!(block.next())
                }
                Bound::Terminate(count) => {
                    enter!();
                    self.attempted = block;
                    self.terminate(id, count.into())?;
                    if self.watchdog.is_alerted {
                        return Ok(Halt::After(Outcome::RESTS));
                    }
                    self.entry_count += 1;
                    return Ok(Halt::Rested);
                }
            }
        }
    }

    #[inline(never)]
    fn scaled_delay(&mut self, mean: f64, factor: Binding) -> Result<f64> {
        let delay = mean * self.bound_number(factor)?.value;
        self.checked_delay(delay, None)
    }
}

impl Active<'_> {
    /// Gives back a delay that has to be evaluated.
    #[inline(always)]
    fn draw(&mut self, delay: &Delay) -> std::result::Result<f64, (f64, Binding)> {
        let streams = &mut self.entities.random;
        match *delay {
            Delay::Exponential { stream, mean } => Ok(mean * streams[stream].exponential()),
            Delay::Spread { mean, spread } => {
                Ok(spread_about(mean, spread, &mut streams[FIRST_STREAM]))
            }
            Delay::Scaled { mean, factor: None } => Ok(mean),
            Delay::Scaled { mean, factor: Some(factor) } => Err((mean, factor)),
        }
    }
}
