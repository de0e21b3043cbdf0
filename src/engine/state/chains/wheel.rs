//! The far part of the future events chain: a radix heap on the bits of the times.
//!
//! It needs no tuning to a time scale. An event is moved once for each digit that it takes to
//! tell it from its neighbours, which is about log₆₄ of their number however they are spread.

use super::Event;

const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 1 << DIGIT_BITS;
const LEVELS: usize = u64::BITS.div_ceil(DIGIT_BITS) as usize;
/// A bucket no longer than this is sorted, not divided.
const SORTABLE: usize = 48;
/// An emptied bucket keeps no more memory than this many events take.
const KEPT: usize = 4096;

/// Events with equal keys always share a bucket, in order of insertion.
#[derive(Clone, Debug)]
pub struct Wheel {
    /// No key is below this. An event's level is the highest digit in which its key differs.
    base: u64,
    buckets: Vec<Vec<Event>>,
    /// For each level, a bit for each bucket that is not empty.
    occupied: [u64; LEVELS],
    len: usize,
}

impl Default for Wheel {
    fn default() -> Self {
        Self { base: 0, buckets: vec![Vec::new(); LEVELS * DIGITS], occupied: [0; LEVELS], len: 0 }
    }
}

impl Wheel {
    pub fn len(&self) -> usize {
        self.len
    }

    /// Makes keys as low as `key` acceptable.
    pub fn lower_base(&mut self, key: u64) {
        if key < self.base {
            self.base = key;
            self.retain(|_| true);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, event: Event) {
        let level = ((event.key() ^ self.base) | 1).ilog2() / DIGIT_BITS;
        let digit = (event.key() >> (level * DIGIT_BITS)) as usize % DIGITS;
        self.buckets[level as usize * DIGITS + digit].push(event);
        self.occupied[level as usize] |= 1 << digit;
        self.len += 1;
    }

    /// Appends a few of the earliest events to `out`, unsorted. Returns a key that is above
    /// theirs, and not above that of any event left.
    pub fn take_earliest(&mut self, out: &mut Vec<Event>) -> u64 {
        while let Some(level) = self.occupied.iter().position(|&digits| digits != 0) {
            let digit = self.occupied[level].trailing_zeros() as usize;
            let bucket = &mut self.buckets[level * DIGITS + digit];
            if !out.is_empty() && out.len() + bucket.len() > SORTABLE {
                let shift = level as u32 * DIGIT_BITS;
                return bucket[0].key() >> shift << shift;
            }
            self.occupied[level] &= !(1 << digit);
            self.len -= bucket.len();
            if bucket.len() <= SORTABLE || level == 0 {
                out.extend(bucket.iter().copied());
                recycle(bucket);
            } else {
                self.divide(level * DIGITS + digit);
            }
        }
        u64::MAX
    }

    /// Spreads the earliest bucket over the lower levels, which are empty.
    fn divide(&mut self, index: usize) {
        let mut events = std::mem::take(&mut self.buckets[index]);
        self.base = events.iter().map(|event| event.key()).min().unwrap_or(self.base);
        events.iter().for_each(|&event| self.push(event));
        recycle(&mut events);
        self.buckets[index] = events;
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&Event) -> bool) {
        let events: Vec<Event> = self.buckets.iter_mut().flat_map(std::mem::take).collect();
        (self.occupied, self.len) = ([0; LEVELS], 0);
        events.into_iter().filter(|event| keep(event)).for_each(|event| self.push(event));
    }

    pub fn iter(&self) -> impl Iterator<Item = Event> {
        self.buckets.iter().flatten().copied()
    }
}

#[inline(always)]
fn recycle(bucket: &mut Vec<Event>) {
    if bucket.capacity() > KEPT {
        *bucket = Vec::new();
    }
    bucket.clear();
}
