//! The modern generator: Blackman and Vigna's xoshiro256++, with jumps of any length.

use std::convert::Infallible;
use std::sync::LazyLock;

use rand::rand_core::utils;
use rand::{SeedableRng, TryRng};

/// A polynomial over GF(2) of degree below 256, lowest term first.
type Polynomial = [u64; 4];

/// The characteristic polynomial of one step, less its leading term.
const CHARACTERISTIC: Polynomial =
    [0x9d11_6f2b_b0f0_f001, 0x0280_002b_cefd_1a5e, 0x04b4_edcf_2625_9f85, 0x0003_c03c_3f3e_cb19];

/// Entry k is x^(2^k), which stands for 2^k steps.
static JUMPS: LazyLock<Vec<Polynomial>> = LazyLock::new(|| {
    std::iter::successors(Some([2, 0, 0, 0]), |last| Some(square(last))).take(256).collect()
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xoshiro([u64; 4]);

impl Xoshiro {
    #[inline(always)]
    pub fn step(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        let (c, mixed) = (c ^ a, d ^ b);
        self.0 = [a ^ mixed, b ^ c, c ^ (b << 17), mixed.rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// Skips `count` × 2^`shift` steps, for a shift of at most 192.
    pub fn jump(&mut self, count: u64, shift: usize) {
        for bit in (0..64).filter(|bit| count >> bit & 1 == 1) {
            let mut sum = [0; 4];
            for is_present in terms(&JUMPS[shift + bit]) {
                add_if(is_present, &mut sum, &self.0);
                self.step();
            }
            self.0 = sum;
        }
    }
}

fn terms(polynomial: &Polynomial) -> impl DoubleEndedIterator<Item = bool> {
    (0..256).map(|degree| polynomial[degree / 64] >> (degree % 64) & 1 == 1)
}

fn add_if(condition: bool, sum: &mut [u64; 4], term: &[u64; 4]) {
    let mask = u64::from(condition).wrapping_neg();
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term & mask);
}

/// By Horner's rule, modulo the characteristic polynomial.
fn square(polynomial: &Polynomial) -> Polynomial {
    terms(polynomial).rev().fold([0; 4], |[a, b, c, d], is_present| {
        let mut sum = [a << 1, b << 1 | a >> 63, c << 1 | b >> 63, d << 1 | c >> 63];
        add_if(d >> 63 == 1, &mut sum, &CHARACTERISTIC);
        add_if(is_present, &mut sum, polynomial);
        sum
    })
}

impl TryRng for Xoshiro {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.step() >> 32) as u32)
    }

    #[inline(always)]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.step())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

impl SeedableRng for Xoshiro {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        // A state of 0 would stay 0.
        if seed == [0; 32] { Self::seed_from_u64(0) } else { Self(utils::read_words(&seed)) }
    }

    /// Through SplitMix64, as the generator's authors advise.
    fn seed_from_u64(mut seed: u64) -> Self {
        Self([(); 4].map(|()| {
            seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let word = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            word ^ word >> 31
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_agree_with_the_reference_implementation() {
        let mut generator = Xoshiro([1, 2, 3, 4]);
        let wanted = [41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205];
        assert_eq!(wanted.map(|_| generator.step()), wanted);
        assert_eq!(Xoshiro::seed_from_u64(0).0[0], 0xe220_a839_7b1d_cdaf);
    }

    #[test]
    fn long_jumps_are_the_published_ones() {
        let jump = [0x180ec6d33cfd0aba, 0xd5a61266f0c9392c, 0xa9582618e03fc9aa, 0x39abdc4529b1661c];
        let long = [0x76e15d3efefdcbbf, 0xc5004e441c522fb3, 0x77710069854ee241, 0x39109bb02acbe635];
        assert_eq!([JUMPS[128], JUMPS[192]], [jump, long]);
    }

    #[test]
    fn a_jump_lands_where_single_steps_do() {
        let (mut jumper, mut walker) = (Xoshiro::seed_from_u64(7), Xoshiro::seed_from_u64(7));
        jumper.jump(1234, 3);
        (0..1234 * 8).for_each(|_| _ = walker.step());
        assert_eq!(jumper, walker);
    }
}
