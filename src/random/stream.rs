//! A random number stream: GPSS World's or GPSS/H's, draw for draw, or a modern one.

use std::convert::Infallible;

use rand::TryRng;
use rand::rand_core::utils;

use super::Seed;
use super::lehmer::{self, Lehmer, Usage};
use super::logarithm::negative_log;
use super::uniforms::Uniforms;
use super::xoshiro::Xoshiro;

pub(super) const MULTIPLIER: u32 = 397_204_094;
pub(super) const MODULUS: u32 = (1 << 31) - 1;

/// Uniform draws are whole millionths.
pub const MILLION: u32 = 1_000_000;

/// Steps of the generator taken in one batch.
const BATCH: usize = 80;
const BUFFER: usize = 256;

/// With the multiplier's powers, the steps of a batch need not wait for each other.
const POWERS: [u32; BATCH] = {
    let (mut powers, mut step) = ([MULTIPLIER; BATCH], 1);
    while step < BATCH {
        powers[step] = multiply(powers[step - 1], MULTIPLIER);
        step += 1;
    }
    powers
};

/// The product modulo 2³¹ - 1, in which 2³¹ counts as 1. Neither factor is 0.
#[inline(always)]
pub(super) const fn multiply(a: u32, b: u32) -> u32 {
    let product = a as u64 * b as u64;
    let folded = (product as u32 & MODULUS) + (product >> 31) as u32;
    (folded & MODULUS) + (folded >> 31)
}

/// A Lehmer generator that is read by the byte: each step yields its three low bytes, and a draw
/// takes as many bytes as its range needs. A narrow draw thus shifts all later ones.
#[derive(Clone, Debug)]
pub struct Stream {
    state: u32,
    /// The slack lets four be read from any `u8` offset.
    bytes: [u8; BUFFER + 3],
    /// The first unread byte, and the last at which four are left.
    next: u8,
    last: u8,
    /// The likely next draw and its logarithm. The processor works that out while it is busy
    /// with other things, so that scheduling the next event need not wait for it.
    ahead: (u32, f64),
    /// Takes the place of all the above. Each draw is one step, which keeps scenarios in step.
    stepwise: Option<Stepwise>,
}

#[derive(Clone, Debug)]
enum Stepwise {
    Modern(Xoshiro),
    Lehmer(Box<Lehmer>),
}

impl Stream {
    pub const LARGEST_SEED: u32 = MODULUS - 1;

    pub fn new(seed: u32) -> Self {
        // A state of 0 would stay 0.
        let state = (seed % MODULUS).max(1);
        Self { state, bytes: [0; BUFFER + 3], next: 4, last: 0, ahead: (0, 0.0), stepwise: None }
    }

    /// The stream of this number as a run begins, or as RMULT leaves it. With a seed it is modern.
    pub fn of(seed: Option<Seed>, number: u32, rmult: Option<u32>) -> Self {
        let stepwise = seed.map(|it| Stepwise::Modern(it.generator(number, rmult.unwrap_or(0))));
        Self { stepwise, ..Self::new(rmult.unwrap_or(number)) }
    }

    pub(super) fn modern(generator: Xoshiro) -> Self {
        Self { stepwise: Some(Stepwise::Modern(generator)), ..Self::new(1) }
    }

    /// GPSS/H's stream of this number, as a run begins.
    pub fn lehmer(number: u32) -> Self {
        Self::lehmer_at(u64::from(number) * lehmer::SPACING, false)
    }

    pub fn lehmer_at(position: u64, is_antithetic: bool) -> Self {
        let lehmer = Box::new(Lehmer::at(position, is_antithetic));
        Self { stepwise: Some(Stepwise::Lehmer(lehmer)), ..Self::new(1) }
    }

    /// Only GPSS/H's streams keep count.
    pub fn usage(&self) -> Option<Usage> {
        match &self.stepwise {
            Some(Stepwise::Lehmer(lehmer)) => Some(lehmer.usage),
            _ => None,
        }
    }

    pub(super) fn is_stepwise(&self) -> bool {
        self.stepwise.is_some()
    }

    /// For one draw of a modern stream, a new one from which any number may be taken.
    pub(super) fn offshoot(&mut self) -> Option<Self> {
        let Some(Stepwise::Modern(generator)) = &mut self.stepwise else { return None };
        generator.offshoot()
    }

    /// A whole number from 0 to `bound - 1`, by rejection. A bound of 1 reads nothing.
    #[inline(always)]
    pub fn below(&mut self, bound: u32) -> u32 {
        if let Some(generator) = &mut self.stepwise {
            return generator.below(bound);
        }
        let bits = u32::BITS - bound.saturating_sub(1).leading_zeros();
        let mask = ((1u64 << bits) - 1) as u32;
        loop {
            let value = self.read(bits.div_ceil(8) as u8) & mask;
            if value < bound.max(1) {
                return value;
            }
        }
    }

    /// Whether a draw from 0 to 999 is below `bound`. GPSS World makes no draw for a bound of 0.
    #[inline(always)]
    pub fn is_below_per_mille(&mut self, bound: u32) -> bool {
        (bound > 0 || self.is_stepwise()) && self.below(1000) < bound
    }

    /// From 0 to 0.999999, or anywhere between 0 and 1 in a stepwise stream.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        if let Some(generator) = &mut self.stepwise {
            return generator.uniform();
        }
        f64::from(self.below(MILLION)) / f64::from(MILLION)
    }

    /// As [`Self::uniform`], but a 0 is drawn again, for the sake of logarithms.
    #[inline(always)]
    pub fn positive(&mut self) -> f64 {
        if let Some(generator) = &mut self.stepwise {
            return generator.uniform();
        }
        f64::from(self.millionths()) / f64::from(MILLION)
    }

    #[inline(always)]
    fn millionths(&mut self) -> u32 {
        loop {
            let draw = self.read(3) % MILLION.next_power_of_two();
            if (1..MILLION).contains(&draw) {
                return draw;
            }
        }
    }

    /// The exponential variate of mean 1.
    #[inline(always)]
    pub fn exponential(&mut self) -> f64 {
        if let Some(generator) = &mut self.stepwise {
            return generator.exponential();
        }
        let draw = self.millionths();
        let variate = if draw == self.ahead.0 { self.ahead.1 } else { negative_log(draw) };
        let next = self.peek() % MILLION.next_power_of_two();
        self.ahead = (next, negative_log(next));
        variate
    }

    /// Consumes `count` bytes and returns them in the low end; the rest of the word is arbitrary.
    #[inline(always)]
    fn read(&mut self, count: u8) -> u32 {
        if self.next > self.last {
            self.refill();
        }
        let word = self.peek();
        self.next += count;
        word
    }

    #[inline(always)]
    fn peek(&self) -> u32 {
        self.bytes[usize::from(self.next)..]
            .first_chunk()
            .map_or(0, |&word| u32::from_le_bytes(word))
    }

    #[inline(never)]
    fn refill(&mut self) {
        let left = usize::from(self.last.wrapping_add(4).wrapping_sub(self.next) % 4);
        let at = usize::from(self.next);
        self.bytes.copy_within(at..at + 3, 0);
        let states = POWERS.map(|power| multiply(self.state, power));
        for (step, state) in states.iter().enumerate() {
            let at = left + 3 * step;
            self.bytes[at..at + 4].copy_from_slice(&state.to_le_bytes());
        }
        (self.state, self.next, self.last) = (states[BATCH - 1], 0, (left + 3 * BATCH - 4) as u8);
    }
}

/// A step of a dialect's generator has fewer than 32 bits, so a word takes two draws.
impl TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        match &mut self.stepwise {
            Some(Stepwise::Modern(generator)) => generator.try_next_u32(),
            _ => Ok(self.below(1 << 16) | self.below(1 << 16) << 16),
        }
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        match &mut self.stepwise {
            Some(Stepwise::Modern(generator)) => generator.try_next_u64(),
            _ => utils::next_u64_via_u32(self),
        }
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

// These stay out of line, so that the engine's loop is no larger for them.
impl Stepwise {
    #[inline(never)]
    fn below(&mut self, bound: u32) -> u32 {
        match self {
            _ if bound <= 1 => 0,
            Self::Modern(it) => it.below(bound),
            Self::Lehmer(it) => (it.uniform() * f64::from(bound)) as u32,
        }
    }

    /// Never 0 or 1.
    #[inline(never)]
    fn uniform(&mut self) -> f64 {
        match self {
            Self::Modern(it) => it.uniform(),
            Self::Lehmer(it) => it.uniform(),
        }
    }

    #[inline(never)]
    fn exponential(&mut self) -> f64 {
        match self {
            Self::Modern(it) => -libm::log(it.uniform()),
            Self::Lehmer(it) => it.exponential(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seed_1_gives_the_draws_of_gpss_world() {
        let mut stream = Stream::new(1);
        let draws = [(); 10].map(|()| stream.below(MILLION));
        let real = [842366, 777717, 880991, 260493, 463553, 83898, 22383, 948592, 344245, 929906];
        assert_eq!(draws, real);
    }

    #[test]
    fn narrow_draws_share_the_bytes_of_one_step() {
        // The first two states are 397204094 = 0x17ACDA7E and 2083249653 = 0x7C2BDDF5.
        let mut stream = Stream::new(1);
        assert_eq!(stream.below(256), 0x7E);
        assert_eq!(stream.below(1), 0);
        assert_eq!(stream.below(1 << 16), 0xACDA);
        assert_eq!(stream.below(16), 0x5);
        assert_eq!(stream.below(1 << 10), 0x3DD);
    }

    #[test]
    fn batches_join_without_losing_a_byte() {
        let step = |x: &u64| Some(x * u64::from(MULTIPLIER) % u64::from(MODULUS));
        let states = std::iter::successors(Some(7), step).skip(1);
        let mut bytes = states.flat_map(|x| [x & 255, x >> 8 & 255, x >> 16 & 255]);
        let mut stream = Stream::new(7);
        for width in [1, 2, 3, 3, 1, 2, 2].into_iter().cycle().take(5000) {
            let wanted: u64 = (0..width).map(|place| bytes.next().unwrap() << (8 * place)).sum();
            assert_eq!(u64::from(stream.below(1 << (8 * width))), wanted);
        }
    }

    #[test]
    fn a_draw_of_zero_never_reaches_a_logarithm() {
        let mut scout = Stream::new(1);
        let mut before_zero = scout.clone();
        while scout.below(MILLION) != 0 {
            before_zero = scout.clone();
        }
        assert_eq!(before_zero.exponential(), scout.exponential());
    }
}
