//! Where a transaction is, what it waits for, and who holds that.

use std::collections::BTreeMap;

use super::deadlock::Deadlock;
use super::identities::{BlockRef, EntityRef};
use crate::diagnostic::Span;
use crate::engine::scheduler::retries::Cause;
use crate::engine::state::chains::RetryChain;
use crate::engine::state::entities::{
    Chain, Entity, Facility, NumericGroup, Queue, Savevalue, Storage, Switch, TransactionGroup,
};
use crate::engine::state::matrix::Matrix;
use crate::engine::state::registry::Slot;
use crate::engine::state::table::Table;
use crate::engine::state::transaction::{Id, Place, Transaction};
use crate::engine::stop::{self, Fault, Result};
use crate::engine::{Simulation, Stop, Value};
use crate::language::Class;
use crate::program::BlockNumber;

/// A message names no more places than this.
pub const MOST_PLACES: usize = 6;
/// No more transactions than this are named in one line.
pub const MOST_NAMED: usize = 8;

#[derive(Clone, Debug)]
pub struct TransactionView {
    pub number: u64,
    pub priority: i32,
    pub assembly: u64,
    /// Its mark time and its transit time, once it has entered its GENERATE.
    pub mark: Option<(f64, f64)>,
    pub current: Option<BlockRef>,
    pub next: Option<BlockRef>,
    /// When it entered its block, if the run was observed then.
    pub entered_at: Option<f64>,
    pub state: State,
    /// Those before it on its chain, if that has an order.
    pub ahead: Option<Vec<u64>>,
    pub holdings: Vec<Holding>,
    /// With the time at which it joined each.
    pub queues: Vec<(EntityRef, f64)>,
    pub groups: Vec<EntityRef>,
    /// By the SNA that reads each.
    pub parameters: Vec<(String, Value)>,
}

#[derive(Clone, Debug)]
pub enum State {
    /// It will enter its GENERATE at this time.
    Arriving(f64),
    Delayed {
        until: f64,
    },
    Ready,
    Waiting(Wait),
}

#[derive(Clone, Debug)]
pub enum Wait {
    Facility {
        facility: EntityRef,
        is_available: bool,
        owner: Option<Holder>,
    },
    /// Only the first few holders are listed.
    Storage {
        storage: EntityRef,
        is_available: bool,
        wanted: u32,
        free: i64,
        capacity: i64,
        holders: Vec<Holder>,
        holder_count: usize,
    },
    UserChain(EntityRef),
    Assembly {
        set: u64,
        missing: u64,
    },
    Preempted {
        owners: Vec<(EntityRef, Holder)>,
        time_left: f64,
    },
    /// It is tried again when any of these changes, or under a scan perhaps in every one.
    Test {
        watched: Vec<Watched>,
        is_scanned: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Holder {
    pub transaction: u64,
    pub since: Option<f64>,
    pub block: Option<BlockRef>,
    /// When its ADVANCE ends.
    pub until: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Holding {
    pub entity: EntityRef,
    /// Of a storage.
    pub units: Option<u32>,
    pub taken_at: Option<Span>,
}

/// What a refused test has looked at, as it is now.
#[derive(Clone, Debug)]
pub enum Watched {
    Entity(EntityRef, Reading),
    Block { block: Option<BlockRef>, entries: u64, present: u32 },
    Clock(f64),
}

#[derive(Clone, Debug)]
pub enum Reading {
    Owned { transaction: u64, since: f64 },
    Unavailable,
    Idle,
    InUse { units: i64, capacity: i64 },
    Content(i64),
    Switch(bool),
    Value(Value),
    Count(f64),
    Members(usize),
    Unchanged,
}

/// The transaction that met a fault.
#[derive(Clone, Debug)]
pub struct Mover {
    pub transaction: u64,
    pub time: f64,
    pub place: Option<Span>,
    /// The block that it was in, if it jumped from there.
    pub came_from: Option<Span>,
    pub holdings: Vec<Holding>,
}

/// Transactions that are at one block for one reason.
#[derive(Clone, Debug)]
pub struct Crowd {
    pub place: Option<Span>,
    pub size: usize,
    /// The least of their numbers.
    pub first: u64,
    pub wait: Option<Wait>,
}

#[derive(Clone, Debug)]
pub struct Standstill {
    pub time: f64,
    pub groups: Vec<Crowd>,
    pub deadlock: Option<Deadlock>,
    /// What is left of START's count, and the whole of it.
    pub count: Option<(i64, i64)>,
}

impl Simulation {
    pub fn active_number(&self) -> Option<u64> {
        Some(self.transactions[self.active?].number)
    }

    /// The block that the active transaction is about to enter.
    pub fn next_block(&self) -> Option<u32> {
        Some(self.transactions[self.active?].next.get())
    }

    pub fn transaction(&mut self, number: u64) -> Result<TransactionView> {
        let id = self.numbered_transaction(number)?;
        let it = &self.transactions[id];
        let mut parameters: Vec<_> = it
            .parameters()
            .map(|(slot, value)| (self.entities.parameters.key(slot), value))
            .collect();
        parameters.sort_unstable_by_key(|(key, _)| key.number);
        let parameters = parameters
            .into_iter()
            .map(|(key, value)| (self.sna_text("P", Class::Parameter, key), value.clone()));
        let groups = it.extra.iter().flat_map(|extra| extra.groups.keys());
        Ok(TransactionView {
            number,
            priority: it.priority,
            assembly: it.assembly,
            mark: (!it.unborn).then_some((it.mark, self.clock - it.mark)),
            current: self.block_ref(it.current),
            next: self.block_ref(it.next),
            entered_at: self
                .times
                .as_ref()
                .and_then(|times| times.entry(id))
                .filter(|_| it.current != BlockNumber::NONE),
            state: match (self.wait(id), it.place) {
                (Some(wait), _) => State::Waiting(wait),
                (_, Place::Future) if it.unborn => State::Arriving(it.due),
                (_, Place::Future) => State::Delayed { until: it.due },
                _ => State::Ready,
            },
            ahead: self.ahead_of(id),
            holdings: self.holdings(id),
            queues: it
                .queues
                .iter()
                .map(|(slot, _, time)| (self.describe_slot::<Queue>(slot), time))
                .collect(),
            groups: groups.map(|&slot| self.describe_slot::<TransactionGroup>(slot)).collect(),
            parameters: parameters.collect(),
        })
    }

    pub(in crate::engine) fn wait(&self, id: Id) -> Option<Wait> {
        let it = &self.transactions[id];
        let owner = |slot: Slot| {
            let facility = &self.entities.facilities[slot];
            Some(self.holder(facility.owner?, Some(facility.since)))
        };
        Some(match it.place {
            Place::Facility(slot) => Wait::Facility {
                facility: self.describe_slot::<Facility>(slot),
                is_available: !self.entities.facilities[slot].unavailable,
                owner: owner(slot),
            },
            Place::Storage(slot) => {
                let storage = &self.entities.storages[slot];
                let holds = |it: &Transaction| it.storages.iter().any(|held| held.0 == slot);
                let mut holders: Vec<_> =
                    self.transactions.iter().filter(|(_, it)| holds(it)).collect();
                holders.sort_unstable_by_key(|(_, it)| it.number);
                let since = |id| self.times.as_ref()?.capture(id, slot);
                Wait::Storage {
                    storage: self.describe_slot::<Storage>(slot),
                    is_available: !storage.unavailable,
                    wanted: storage
                        .delay
                        .iter()
                        .find(|waiter| waiter.0 == id)
                        .map_or(0, |waiter| waiter.1),
                    free: storage.free(),
                    capacity: storage.capacity,
                    holders: holders
                        .iter()
                        .take(MOST_NAMED)
                        .map(|&(id, _)| self.holder(id, since(id)))
                        .collect(),
                    holder_count: holders.len(),
                }
            }
            Place::UserChain(slot) => Wait::UserChain(self.describe_slot::<Chain>(slot)),
            Place::Assembly => {
                let missing =
                    self.assemblies.get(&(it.current, it.assembly)).map_or(0, |it| it.missing);
                Wait::Assembly { set: it.assembly, missing: missing.max(1) as u64 }
            }
            Place::Suspended => {
                let slots = it.extra.iter().flat_map(|extra| &extra.interruptions);
                let owners = slots
                    .filter_map(|&slot| Some((self.describe_slot::<Facility>(slot), owner(slot)?)));
                Wait::Preempted { owners: owners.collect(), time_left: it.due }
            }
            Place::Retry => {
                Wait::Test { watched: self.watched_by(id), is_scanned: self.policies.scans() }
            }
            Place::Current | Place::Future | Place::Vacant => return None,
        })
    }

    fn holder(&self, id: Id, since: Option<f64>) -> Holder {
        let it = &self.transactions[id];
        let until = (it.place == Place::Future).then_some(it.due);
        Holder { transaction: it.number, since, block: self.block_ref(it.current), until }
    }

    fn watched_by(&self, id: Id) -> Vec<Watched> {
        let owner = |it: &Facility| match it.owner {
            Some(owner) => {
                Reading::Owned { transaction: self.transactions[owner].number, since: it.since }
            }
            None if it.unavailable => Reading::Unavailable,
            None => Reading::Idle,
        };
        let mut all = Vec::new();
        self.add_watched(id, &mut all, |it: &Facility| (&it.retry, owner(it)));
        self.add_watched(id, &mut all, |it: &Storage| {
            (&it.retry, Reading::InUse { units: it.level.content, capacity: it.capacity })
        });
        self.add_watched(id, &mut all, |it: &Queue| {
            (&it.retry, Reading::Content(it.level.content))
        });
        self.add_watched(id, &mut all, |it: &Chain| {
            (&it.retry, Reading::Content(it.level.content))
        });
        self.add_watched(id, &mut all, |it: &Switch| (&it.retry, Reading::Switch(it.is_set)));
        self.add_watched(id, &mut all, |it: &Savevalue| {
            (&it.retry, Reading::Value(it.value.clone()))
        });
        self.add_watched(id, &mut all, |it: &Table| (&it.retry, Reading::Count(it.plain.count)));
        self.add_watched(id, &mut all, |it: &TransactionGroup| {
            (&it.retry, Reading::Members(it.members.len()))
        });
        self.add_watched(id, &mut all, |it: &NumericGroup| {
            (&it.retry, Reading::Members(it.members.len()))
        });
        self.add_watched(id, &mut all, |it: &Matrix| (&it.retry, Reading::Unchanged));
        let blocks = self.blocks.iter().filter(|(_, it)| self.is_on(&it.retry, id));
        all.extend(blocks.map(|(block, it)| Watched::Block {
            block: self.block_ref(block),
            entries: it.entries,
            present: it.present,
        }));
        let waits_for_clock = self.is_on(self.retries.chain(Cause::Clock), id);
        all.extend(waits_for_clock.then_some(Watched::Clock(self.clock)));
        all
    }

    fn add_watched<E: Entity>(
        &self,
        id: Id,
        all: &mut Vec<Watched>,
        read: impl Fn(&E) -> (&RetryChain, Reading),
    ) {
        for (slot, entity) in E::registry(&self.entities).iter() {
            let (chain, reading) = read(entity);
            if self.is_on(chain, id) {
                all.push(Watched::Entity(self.describe_slot::<E>(slot), reading));
            }
        }
    }

    fn ahead_of(&self, id: Id) -> Option<Vec<u64>> {
        let all: Vec<Id> = match self.transactions[id].place {
            Place::Current => self.current_events().collect(),
            Place::Facility(slot) => {
                let it = &self.entities.facilities[slot];
                it.pending
                    .iter()
                    .chain(it.interrupted.iter().rev())
                    .copied()
                    .chain(it.delay.iter())
                    .collect()
            }
            Place::Storage(slot) => {
                self.entities.storages[slot].delay.iter().map(|waiter| waiter.0).collect()
            }
            Place::UserChain(slot) => self.entities.chains[slot].members.iter().collect(),
            _ => return None,
        };
        let ahead = &all[..all.iter().position(|&other| other == id)?];
        Some(ahead.iter().map(|&id| self.transactions[id].number).collect())
    }

    fn holdings(&self, id: Id) -> Vec<Holding> {
        let holding =
            |entity, units, block| Holding { entity, units, taken_at: self.block_span(block) };
        let facilities = self.entities.facilities.iter().filter(|(_, it)| it.owner == Some(id));
        let facilities = facilities
            .map(|(slot, it)| holding(self.describe_slot::<Facility>(slot), None, it.taken_at));
        let storages = self.transactions[id].storages.iter();
        let storages = storages.map(|(slot, units, block)| {
            holding(self.describe_slot::<Storage>(slot), Some(units), block)
        });
        facilities.chain(storages).collect()
    }

    pub(in crate::engine) fn mover(&self, id: Id, block: BlockNumber) -> Mover {
        let it = &self.transactions[id];
        let has_jumped = it.current != block && it.current.next() != block;
        Mover {
            transaction: it.number,
            time: self.clock,
            place: self.block_span(block).or_else(|| self.block_span(block.previous())),
            came_from: self.block_span(it.current).filter(|_| has_jumped),
            holdings: self.holdings(id),
        }
    }

    /// The transactions by block and chain, with the size of each group and its first member.
    fn groups_by_place(&self) -> BTreeMap<(BlockNumber, Place), (usize, Id)> {
        let mut groups = BTreeMap::new();
        for (id, it) in self.transactions.iter() {
            let (size, first) = groups.entry((it.waiting_block(), it.place)).or_insert((0, id));
            *size += 1;
            *first = if it.number < self.transactions[*first].number { id } else { *first };
        }
        groups
    }

    fn crowd_of(&self, ((block, _), (size, id)): ((BlockNumber, Place), (usize, Id))) -> Crowd {
        Crowd {
            place: self.block_span(block),
            size,
            first: self.transactions[id].number,
            wait: self.wait(id),
        }
    }

    /// Where most transactions are.
    pub(in crate::engine) fn crowd(&self) -> Option<Crowd> {
        self.groups_by_place().into_iter().max_by_key(|it| it.1.0).map(|it| self.crowd_of(it))
    }

    #[cold]
    pub(in crate::engine) fn standstill(&self) -> Box<Stop> {
        let standstill = Standstill {
            time: self.clock,
            groups: self
                .groups_by_place()
                .into_iter()
                .take(MOST_PLACES)
                .map(|it| self.crowd_of(it))
                .collect(),
            deadlock: self.deadlock(true),
            count: (!self.state.ignores_count).then_some((self.remaining, self.count)),
        };
        Box::new(Stop::Fault(Fault {
            cause: stop::Cause::Standstill(standstill),
            context: Vec::new(),
        }))
    }
}
