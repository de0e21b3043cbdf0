//! Walker's alias method, as GPSS World uses it for a FUNCTION of RNj.

use std::collections::VecDeque;

use super::{MILLION, Stream};

/// Picks one of several slots, each with its own probability, in two draws.
#[derive(Clone, Debug)]
pub struct AliasTable {
    /// For each slot, the draw below which it stands for itself, and whom else it stands for.
    slots: Vec<(i64, usize)>,
    /// The running sums of the masses, by which a modern stream inverts one draw.
    sums: Vec<u32>,
}

impl AliasTable {
    /// `masses` are in millionths, and there is at least one.
    pub fn new(masses: &[u32]) -> Self {
        let whole = i64::from(MILLION);
        let count = masses.len() as i64;
        let mut slots: Vec<(i64, usize)> =
            masses.iter().zip(0..).map(|(&mass, slot)| (count * i64::from(mass), slot)).collect();
        let (mut large, mut small): (VecDeque<usize>, VecDeque<usize>) =
            (0..slots.len()).partition(|&slot| slots[slot].0 >= whole);
        while let (Some(&donor), Some(taker)) = (large.front(), small.pop_front()) {
            slots[taker].1 = donor;
            slots[donor].0 -= whole - slots[taker].0;
            if slots[donor].0 < whole {
                large.pop_front();
                small.push_front(donor);
            }
        }
        let sums = masses.iter().scan(0, |sum, mass| {
            *sum += mass;
            Some(*sum)
        });
        Self { slots, sums: sums.collect() }
    }

    #[inline(always)]
    pub fn sample(&self, stream: &mut Stream) -> usize {
        let draw = stream.below(MILLION);
        if stream.is_stepwise() {
            return self.sums.partition_point(|&sum| sum <= draw).min(self.sums.len() - 1);
        }
        let slot = stream.below(self.slots.len() as u32) as usize;
        let (cut, alias) = self.slots[slot];
        std::hint::select_unpredictable(i64::from(draw) < cut, slot, alias)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Seed;

    #[test]
    fn a_modern_stream_inverts_its_draw() {
        let table = AliasTable::new(&[250_000, 0, 750_000, 0]);
        let mut stream = Stream::of(Some(Seed { experiment: 1, replication: 1 }), 1, None);
        for _ in 0..100 {
            let wanted = if stream.clone().uniform() < 0.25 { 0 } else { 2 };
            assert_eq!(table.sample(&mut stream), wanted);
        }
    }

    #[test]
    fn a_spent_donor_is_served_before_the_other_small_slots() {
        // By hand: the cuts start at 0.4, 1.2, 0.4 and 2. Slot 0 takes 0.6 of slot 1, which falls
        // to 0.6 and takes 0.4 of slot 3; slot 2 takes the last 0.6.
        let table = AliasTable::new(&[100_000, 300_000, 100_000, 500_000]);
        assert_eq!(table.slots, [(400_000, 1), (600_000, 3), (400_000, 3), (1_000_000, 3)]);

        // Cuts of 0.5, 0.5, 1.25, 1.25 and 1.5. Were the spent slot 2 to wait behind slot 1, it
        // would take from slot 4, and slot 1 from slot 3.
        let table = AliasTable::new(&[100_000, 100_000, 250_000, 250_000, 300_000]);
        let aliases: Vec<usize> = table.slots.iter().map(|slot| slot.1).collect();
        assert_eq!(aliases, [2, 3, 3, 4, 4]);
    }
}
