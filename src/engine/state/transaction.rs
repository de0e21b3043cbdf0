//! Transactions, and the slab in which they live.

use std::collections::{BTreeMap, HashMap};
use std::ops::{Index, IndexMut};

use foldhash::fast::FixedState;

use super::memos::Memos;
use super::registry::Slot;
use super::tally::Tally;
use crate::engine::Value;
use crate::program::BlockNumber;

/// A place in the slab. It passes to a new transaction once this one is destroyed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id(pub u32);

impl Id {
    /// Its item in a table beside the slab, which grows as it is needed.
    #[inline(always)]
    pub fn of<T: Default>(self, table: &mut Vec<T>) -> &mut T {
        #[cold]
        fn grow<T: Default>(table: &mut Vec<T>, length: usize) {
            table.resize_with(length, T::default);
        }

        if table.len() <= self.0 as usize {
            grow(table, self.0 as usize + 1);
        }
        &mut table[self.0 as usize]
    }
}

/// Parameters in slots below this are found by indexing, and so are later ones that lie densely.
const NEAR_PARAMETERS: usize = 64;

/// The one chain that a transaction is on, apart from interrupt and retry chains and groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    /// There is no transaction here.
    #[default]
    Vacant,
    /// On the current events chain, or moving.
    Current,
    Future,
    /// Preempted, and held until it no longer is.
    Suspended,
    /// On the delay or pending chain of the facility in this slot.
    Facility(Slot),
    Storage(Slot),
    /// On retry chains and no other.
    Retry,
    UserChain(Slot),
    /// In an ASSEMBLE, GATHER or MATCH.
    Assembly,
}

/// The fields that every event touches come first, so that they share a cache line.
#[derive(Clone, Debug, Default)]
#[repr(C)]
pub struct Transaction {
    /// Its time on the future events chain; when suspended, the time that it has left; when a
    /// block refuses it, the time of the refusal.
    pub due: f64,
    pub place: Place,
    /// `NONE` until it has entered a block.
    pub current: BlockNumber,
    pub priority: i32,
    pub next: BlockNumber,
    /// Whether it has yet to enter its GENERATE.
    pub unborn: bool,
    /// Whether it is on an interrupt chain.
    pub preempted: bool,
    /// The delay indicator, for TRANSFER SIM.
    pub delayed: bool,
    /// Whether it is in a TRANSFER BOTH or ALL, and has yet to find a way out.
    pub choosing: bool,
    /// Its entries on retry chains count only while they bear this number.
    pub ticket: u32,
    /// How many facilities it owns.
    pub owned: u32,
    pub number: u64,
    pub assembly: u64,
    pub mark: f64,
    /// When it joined each queue.
    pub queues: Memos<f64>,
    /// At which block it took units of each storage.
    pub storages: Memos<BlockNumber>,
    parameters: Box<[Value]>,
    pub extra: Option<Box<Extra>>,
}

/// What few transactions have.
#[derive(Clone, Debug, Default)]
pub struct Extra {
    pub traced: bool,
    /// The block at which to go on after the one that an EXECUTE chose.
    pub after_execute: Option<BlockNumber>,
    /// The facilities on whose interrupt chains it is.
    pub interruptions: Vec<Slot>,
    /// Its place in each group, by the group's slot.
    pub groups: BTreeMap<Slot, u64>,
    far_parameters: HashMap<Slot, Value>,
}

impl Transaction {
    pub fn extra(&mut self) -> &mut Extra {
        self.extra.get_or_insert_default()
    }

    #[inline(always)]
    pub fn leave_retry_chains(&mut self) {
        self.ticket = self.ticket.wrapping_add(1);
    }

    /// The block that holds it up: the one that it is in, or else the one that it wants to enter.
    pub fn waiting_block(&self) -> BlockNumber {
        match self.place {
            Place::UserChain(_) | Place::Assembly | Place::Suspended | Place::Future
                if self.current != BlockNumber::NONE =>
            {
                self.current
            }
            _ => self.next,
        }
    }

    /// One that has yet to enter its GENERATE counts from when it will.
    #[inline]
    pub fn mark_time(&self, clock: f64) -> f64 {
        match (self.unborn, self.place) {
            (false, _) => self.mark,
            (true, Place::Future) => self.due,
            (true, _) => clock,
        }
    }

    /// Whether it is on the current or the future events chain.
    pub fn is_scheduled(&self) -> bool {
        matches!(self.place, Place::Current | Place::Future)
    }

    pub fn is_traced(&self) -> bool {
        self.extra.as_ref().is_some_and(|extra| extra.traced)
    }

    #[inline(always)]
    pub fn parameter(&self, slot: Slot) -> &Value {
        self.near_parameter(slot).unwrap_or_else(|| self.far_parameter(slot))
    }

    /// One that is found by indexing.
    #[inline(always)]
    pub fn near_parameter(&self, slot: Slot) -> Option<&Value> {
        self.parameters.get(slot.index())
    }

    #[inline(always)]
    pub fn near_parameter_mut(&mut self, slot: Slot) -> Option<&mut Value> {
        self.parameters.get_mut(slot.index())
    }

    #[inline(never)]
    fn far_parameter(&self, slot: Slot) -> &Value {
        let far = self.extra.as_ref().and_then(|extra| extra.far_parameters.get(&slot));
        far.unwrap_or(&Value::Unspecified)
    }

    /// Gives the bytes by which the transaction has grown.
    #[inline(always)]
    pub fn set_parameter(&mut self, slot: Slot, value: Value) -> usize {
        let Some(parameter) = self.parameters.get_mut(slot.index()) else {
            return self.grow(slot, value);
        };
        parameter.set(value);
        0
    }

    pub fn parameter_bytes(&self) -> usize {
        let far = |it: &Extra| {
            size_of::<Extra>() + it.far_parameters.capacity() * size_of::<[Value; 2]>()
        };
        size_of_val(&*self.parameters) + self.extra.as_deref().map_or(0, far)
    }

    #[inline(never)]
    fn grow(&mut self, slot: Slot, value: Value) -> usize {
        let before = self.parameter_bytes();
        self.add_parameter(slot, value);
        self.parameter_bytes().saturating_sub(before)
    }

    fn add_parameter(&mut self, slot: Slot, value: Value) {
        let length = match (slot.index(), 2 * self.parameters.len()) {
            (slot @ ..NEAR_PARAMETERS, _) => slot + 1,
            (slot, doubled) if slot < doubled => doubled,
            _ => return drop(self.extra().far_parameters.insert(slot, value)),
        };
        let mut parameters = Vec::with_capacity(length);
        parameters.extend(std::mem::take(&mut self.parameters));
        parameters.resize(length, Value::Unspecified);
        if let Some(extra) = &mut self.extra {
            for (slot, value) in extra.far_parameters.extract_if(|&slot, _| slot.index() < length) {
                parameters[slot.index()] = value;
            }
        }
        parameters[slot.index()] = value;
        self.parameters = parameters.into();
    }

    /// The parameters that exist, with their slots, in no particular order.
    pub fn parameters(&self) -> impl Iterator<Item = (Slot, &Value)> {
        let far = self.extra.iter().flat_map(|extra| &extra.far_parameters);
        let all = (0..)
            .map(Slot::new)
            .zip(&self.parameters)
            .chain(far.map(|(&slot, value)| (slot, value)));
        all.filter(|(_, value)| value.is_specified())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Transactions {
    slab: Vec<Transaction>,
    vacant: Vec<Id>,
    last_number: u64,
    indexes: Option<Box<Indexes>>,
}

/// Each is kept from the first time that it is asked.
#[derive(Clone, Debug, Default)]
struct Indexes {
    by_number: Option<HashMap<u64, Id, FixedState>>,
    /// The assembly set of each transaction.
    sets: Option<Tally>,
}

impl Transactions {
    /// A transaction with the next number, in no block and on no chain.
    #[inline(always)]
    pub fn create(&mut self, priority: i32, next: BlockNumber, clock: f64) -> Id {
        self.create_in_place(priority, next, clock).0
    }

    #[inline(always)]
    pub fn create_in_place(
        &mut self,
        priority: i32,
        next: BlockNumber,
        clock: f64,
    ) -> (Id, &mut Transaction) {
        let id = self.vacant.pop().unwrap_or_else(|| self.grow());
        self.last_number = self.last_number.wrapping_add(1);
        if self.indexes.is_some() {
            self.index(id);
        }
        let new = &mut self.slab[id.0 as usize];
        (new.number, new.assembly, new.mark) = (self.last_number, self.last_number, clock);
        (new.priority, new.current, new.next, new.place) =
            (priority, BlockNumber::NONE, next, Place::Current);
        (new.unborn, new.preempted, new.delayed, new.choosing) = (false, false, false, false);
        (id, new)
    }

    #[inline(never)]
    fn grow(&mut self) -> Id {
        self.slab.push(Transaction::default());
        Id(self.slab.len() as u32 - 1)
    }

    #[inline(never)]
    fn index(&mut self, id: Id) {
        let Some(Indexes { by_number, sets }) = self.indexes.as_deref_mut() else { return };
        by_number.iter_mut().for_each(|it| _ = it.insert(self.last_number, id));
        sets.iter_mut().for_each(|it| it.add(self.last_number));
    }

    /// A transaction that uses up no number, as it will be gone before another is made.
    pub fn create_unnumbered(&mut self, clock: f64) -> Id {
        let last_number = std::mem::replace(&mut self.last_number, u64::MAX);
        let id = self.create(0, BlockNumber::FIRST, clock);
        self.last_number = last_number;
        id
    }

    /// A copy as SPLIT makes it.
    pub fn copy(&mut self, parent: Id) -> Id {
        let Transaction { priority, next, mark, assembly, .. } = self[parent];
        let id = self.create(priority, next, mark);
        self.move_to_set(id, assembly);
        if let Ok([parent, copy]) = self.slab.get_disjoint_mut([parent.0 as usize, id.0 as usize]) {
            match copy.parameters.get_mut(..parent.parameters.len()) {
                Some(own) if parent.extra.is_none() => {
                    for (own, value) in own.iter_mut().zip(&parent.parameters) {
                        match *value {
                            Value::Number(number) => own.set(number.into()),
                            Value::Text(_) => own.clone_from(value),
                            Value::Unspecified => {}
                        }
                    }
                }
                _ => parent
                    .parameters()
                    .for_each(|(slot, value)| _ = copy.set_parameter(slot, value.clone())),
            }
            if parent.is_traced() {
                copy.extra().traced = true;
            }
        }
        id
    }

    pub fn move_to_set(&mut self, id: Id, set: u64) {
        let former = std::mem::replace(&mut self[id].assembly, set);
        if let Some(sets) = self.indexes.as_mut().and_then(|it| it.sets.as_mut()) {
            sets.remove(former);
            sets.add(set);
        }
    }

    pub fn size_of_set(&mut self, set: u64) -> u32 {
        let sets = || living(&self.slab).map(|(_, it)| it.assembly).collect();
        self.indexes.get_or_insert_default().sets.get_or_insert_with(sets).count(set)
    }

    /// The transaction must own no facility, and be on no chain and in no group.
    #[inline(always)]
    pub fn destroy(&mut self, id: Id) {
        let old = &mut self.slab[id.0 as usize];
        old.place = Place::Vacant;
        old.queues.clear();
        old.storages.clear();
        self.vacant.push(id);
        old.parameters.iter_mut().for_each(|it| it.set(Value::Unspecified));
        if old.parameters.len() > NEAR_PARAMETERS || old.extra.is_some() || self.indexes.is_some() {
            self.forget(id);
        }
    }

    #[inline(never)]
    fn forget(&mut self, id: Id) {
        let old = &mut self.slab[id.0 as usize];
        if old.parameters.len() > NEAR_PARAMETERS {
            old.parameters = Box::default();
        }
        old.extra = None;
        if let Some(Indexes { by_number, sets }) = self.indexes.as_deref_mut() {
            by_number.iter_mut().for_each(|it| _ = it.remove(&old.number));
            sets.iter_mut().for_each(|it| it.remove(old.assembly));
        }
    }

    /// Brings transactions into the processor's cache side by side, not one by one as they move.
    #[inline(never)]
    pub fn fetch(&self, ids: impl Iterator<Item = Id>) {
        let touch = |it: &Transaction| {
            let has_parameter = it.parameters.first().is_some_and(Value::is_specified);
            it.due.to_bits() ^ u64::from(it.preempted ^ has_parameter)
        };
        std::hint::black_box(ids.fold(0, |sum, id| sum ^ touch(&self[id])));
    }

    pub fn find(&mut self, number: u64) -> Option<Id> {
        let all = || living(&self.slab).map(|(id, it)| (it.number, id)).collect();
        self.indexes.get_or_insert_default().by_number.get_or_insert_with(all).get(&number).copied()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.slab.len() - self.vacant.len()
    }

    /// Whether one more can be made without taking more memory.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        !self.vacant.is_empty()
    }

    /// The living and the vacant, which keep their memory.
    pub fn slab(&self) -> &[Transaction] {
        &self.slab
    }

    /// The living, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Id, &Transaction)> {
        living(&self.slab)
    }
}

fn living(slab: &[Transaction]) -> impl Iterator<Item = (Id, &Transaction)> {
    (0..).map(Id).zip(slab).filter(|(_, it)| it.place != Place::Vacant)
}

impl Index<Id> for Transactions {
    type Output = Transaction;

    #[inline(always)]
    fn index(&self, id: Id) -> &Transaction {
        &self.slab[id.0 as usize]
    }
}

impl IndexMut<Id> for Transactions {
    #[inline(always)]
    fn index_mut(&mut self, id: Id) -> &mut Transaction {
        &mut self.slab[id.0 as usize]
    }
}
