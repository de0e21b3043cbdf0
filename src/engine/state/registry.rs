//! The entities of one class, which the model knows by number and the engine by slot.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use crate::program::NameId;
pub use crate::program::Slot;

/// Numbers below this are found by indexing, and the others by hashing.
const NEAR: u32 = 1 << 22;
const VACANT: Slot = Slot::new(u32::MAX);

/// An entity's number, and the name that stood for it.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub number: u32,
    pub name: Option<NameId>,
}

impl From<u32> for Key {
    fn from(number: u32) -> Self {
        Self { number, name: None }
    }
}

/// Slots are dense, in order of creation, and last as long as the simulation.
#[derive(Clone, Debug)]
pub struct Registry<T> {
    items: Vec<T>,
    keys: Vec<Key>,
    near: Vec<Slot>,
    far: HashMap<u32, Slot>,
}

impl<T> Default for Registry<T> {
    fn default() -> Self {
        Self { items: Vec::new(), keys: Vec::new(), near: Vec::new(), far: HashMap::new() }
    }
}

impl<T> Registry<T> {
    #[inline(always)]
    pub fn find(&self, number: u32) -> Option<Slot> {
        match self.near.get(number as usize) {
            Some(&slot) => (slot != VACANT).then_some(slot),
            None => self.find_far(number),
        }
    }

    /// As [`Self::find`], but only among the usual numbers.
    #[inline(always)]
    pub fn find_near(&self, number: u32) -> Option<Slot> {
        self.near.get(number as usize).copied().filter(|&slot| slot != VACANT)
    }

    #[inline(never)]
    fn find_far(&self, number: u32) -> Option<Slot> {
        self.far.get(&number).copied()
    }

    /// Adds an entity, or replaces the one that has its number.
    pub fn insert(&mut self, key: Key, item: T) -> Slot {
        if let Some(slot) = self.find(key.number) {
            (self[slot], self.keys[slot.index()]) = (item, key);
            return slot;
        }
        let slot = Slot::new(self.items.len() as u32);
        self.items.push(item);
        self.keys.push(key);
        if key.number < NEAR {
            self.near.resize(self.near.len().max(key.number as usize + 1), VACANT);
            self.near[key.number as usize] = slot;
        } else {
            self.far.insert(key.number, slot);
        }
        slot
    }

    /// Forgets the entities that were added since there were so many.
    pub fn truncate(&mut self, length: usize) {
        self.items.truncate(length);
        for key in self.keys.drain(length..) {
            match self.near.get_mut(key.number as usize) {
                Some(slot) => *slot = VACANT,
                None => _ = self.far.remove(&key.number),
            }
        }
    }

    pub fn key(&self, slot: Slot) -> Key {
        self.keys[slot.index()]
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Without what the entities own.
    pub fn bytes(&self) -> usize {
        let slots = self.keys.capacity() * (size_of::<T>() + size_of::<Key>());
        slots
            + self.near.capacity() * size_of::<Slot>()
            + self.far.capacity() * size_of::<[u32; 3]>()
    }

    /// The slots that are in use now, in order of creation.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + use<T> {
        (0..self.items.len() as u32).map(Slot::new)
    }

    /// In order of creation.
    pub fn iter(&self) -> impl Iterator<Item = (Slot, &T)> {
        self.slots().zip(&self.items)
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Option<&T> {
        self.items.get(slot.index())
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// In ascending order of number.
    pub fn sorted(&self) -> impl Iterator<Item = (Key, &T)> {
        let mut all: Vec<(Key, &T)> = self.keys.iter().copied().zip(&self.items).collect();
        all.sort_unstable_by_key(|(key, _)| key.number);
        all.into_iter()
    }
}

impl<T> Index<Slot> for Registry<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &T {
        &self.items[slot.index()]
    }
}

impl<T> IndexMut<Slot> for Registry<T> {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.items[slot.index()]
    }
}
