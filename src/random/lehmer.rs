//! GPSS/H's generator: one Lehmer sequence, in which a stream is a position.

use super::stream::{MODULUS, multiply};

pub(super) const MULTIPLIER: u32 = 742_938_285;
/// The value at position 0.
const ORIGIN: u32 = 266_301_881;
/// Stream n begins at n times this.
pub(super) const SPACING: u64 = 100_000;

/// What a listing says of a stream.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub start: u64,
    /// Whether it gives 1 - u for each u.
    pub is_antithetic: bool,
    /// How many draws fell into each of these equal classes.
    pub classes: [u64; 16],
}

#[derive(Clone, Debug)]
pub(super) struct Lehmer {
    state: u32,
    /// The likely next state and its exponential variate, worked out while the processor has other
    /// things to do.
    ahead: (u32, f64),
    pub usage: Usage,
}

impl Lehmer {
    pub fn at(start: u64, is_antithetic: bool) -> Self {
        let (mut state, mut power) = (ORIGIN, MULTIPLIER);
        for bit in 0..u64::BITS - start.leading_zeros() {
            if start >> bit & 1 == 1 {
                state = multiply(state, power);
            }
            power = multiply(power, power);
        }
        Self { state, ahead: (0, 0.0), usage: Usage { start, is_antithetic, ..Usage::default() } }
    }

    /// Never 0 or 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.step();
        self.fraction(self.state)
    }

    #[inline]
    pub fn exponential(&mut self) -> f64 {
        self.step();
        let at = |state| -libm::log(1.0 - self.fraction(state));
        let variate = if self.state == self.ahead.0 { self.ahead.1 } else { at(self.state) };
        let next = multiply(self.state, MULTIPLIER);
        self.ahead = (next, at(next));
        variate
    }

    #[inline(always)]
    fn step(&mut self) {
        self.state = multiply(self.state, MULTIPLIER);
        self.usage.classes[(self.draw(self.state) >> 27) as usize % 16] += 1;
    }

    #[inline(always)]
    fn draw(&self, state: u32) -> u32 {
        if self.usage.is_antithetic { MODULUS - state } else { state }
    }

    #[inline(always)]
    fn fraction(&self, state: u32) -> f64 {
        f64::from(self.draw(state)) / f64::from(MODULUS)
    }
}

#[cfg(test)]
mod tests {
    use crate::random::Stream;

    #[test]
    fn stream_one_gives_the_draws_of_real_listings() {
        let mut stream = Stream::lehmer(1);
        for state in [580_455_086, 1_072_354_501, 1_588_645_796, 438_285_512, 259_130_579] {
            assert_eq!(stream.uniform(), f64::from(state) / 2_147_483_647.0);
        }
    }

    #[test]
    fn a_stream_runs_into_the_next() {
        let mut first = Stream::lehmer(1);
        (0..100_000).for_each(|_| _ = first.uniform());
        assert_eq!(first.uniform(), Stream::lehmer(2).uniform());
    }
}
