//! What a transaction remembers about each queue that it is in, or storage that it holds.

use std::collections::VecDeque;

use super::registry::Slot;

/// A map from slots to units and a note. The first entry lives inline, as there is seldom another.
#[derive(Clone, Debug, Default)]
pub struct Memos<T> {
    slot: Slot,
    /// 0 if the inline entry is vacant.
    units: u32,
    note: T,
    /// In order of their slots.
    #[expect(clippy::box_collection, reason = "keeps a transaction small")]
    more: Option<Box<VecDeque<(Slot, u32, T)>>>,
}

impl<T: Copy> Memos<T> {
    /// Adds units, and replaces the note.
    #[inline(always)]
    pub fn add(&mut self, slot: Slot, units: u32, note: T) {
        if self.units == 0 && self.more.as_ref().is_none_or(|more| more.is_empty()) {
            (self.slot, self.units, self.note) = (slot, units, note);
        } else {
            self.add_another(slot, units, note);
        }
    }

    /// Takes units away, and gives the note if there was one.
    #[inline(always)]
    pub fn take(&mut self, slot: Slot, units: u32) -> Option<T> {
        if self.slot == slot && self.units != 0 {
            self.units = self.units.saturating_sub(units);
            Some(self.note)
        } else {
            self.take_another(slot, units)
        }
    }

    #[inline(never)]
    fn add_another(&mut self, slot: Slot, units: u32, note: T) {
        let place =
            self.more.as_ref().map_or(Err(0), |it| it.binary_search_by_key(&slot, |it| it.0));
        match place {
            Err(_) if self.units == 0 || self.slot == slot => {
                (self.slot, self.units, self.note) = (slot, self.units.saturating_add(units), note)
            }
            _ if units == 0 => {}
            Err(at) => self.more.get_or_insert_default().insert(at, (slot, units, note)),
            Ok(at) => {
                let held = &mut self.more.get_or_insert_default()[at];
                *held = (slot, held.1.saturating_add(units), note);
            }
        }
    }

    #[inline(never)]
    fn take_another(&mut self, slot: Slot, units: u32) -> Option<T> {
        let more = self.more.as_mut()?;
        let at = more.binary_search_by_key(&slot, |it| it.0).ok()?;
        let (_, held, note) = more[at];
        match held > units {
            true => more[at].1 -= units,
            false => _ = more.remove(at),
        }
        Some(note)
    }

    /// Forgets everything, but keeps the memory for the next transaction in this place.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.units = 0;
        if let Some(more) = &mut self.more
            && !more.is_empty()
        {
            more.clear();
        }
    }

    /// An estimate of what it takes outside the transaction.
    pub fn heap_bytes(&self) -> usize {
        self.more.as_ref().map_or(0, |more| 64 + more.capacity() * size_of::<(Slot, u32, T)>())
    }

    /// Each slot with its units and its note.
    pub fn iter(&self) -> impl Iterator<Item = (Slot, u32, T)> {
        let inline = (self.units > 0).then_some((self.slot, self.units, self.note));
        let more = self.more.iter().flat_map(|more| more.iter());
        inline.into_iter().chain(more.copied())
    }
}
