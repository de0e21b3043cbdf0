//! The linear congruential generator, x ← (ax + c) mod m, and the theory of its period.

use num_integer::{gcd, lcm};

use super::Cycle;
use super::primes::factors;
use crate::random::{lehmer, stream};
use crate::text::{Text, all_of, text};

/// The modulus is from 2 to [`Self::LARGEST_MODULUS`], and the others are below it.
#[derive(Clone, Copy, Debug)]
pub struct Congruential {
    pub multiplier: u128,
    pub increment: u128,
    pub modulus: u128,
    pub state: u128,
}

/// One of the conditions that together give the longest period.
#[derive(Debug)]
pub struct Condition {
    pub text: Text,
    pub holds: bool,
}

impl Congruential {
    /// Up to here a product fits in 128 bits.
    pub const LARGEST_MODULUS: u128 = 1 << 64;
    /// The sequences behind the dialects' streams.
    pub const GPSS_WORLD: Self = Self::lehmer(stream::MULTIPLIER);
    pub const GPSS_H: Self = Self::lehmer(lehmer::MULTIPLIER);

    const fn lehmer(multiplier: u32) -> Self {
        Self {
            multiplier: multiplier as u128,
            increment: 0,
            modulus: stream::MODULUS as u128,
            state: 1,
        }
    }

    pub(super) fn advance(&mut self) -> u128 {
        self.state = (self.multiplier * self.state + self.increment) % self.modulus;
        self.state
    }

    /// The state so many steps on, by squaring the step.
    fn after(mut self, mut steps: u128) -> u128 {
        while steps > 0 {
            if steps % 2 == 1 {
                self.advance();
            }
            self.increment = (self.multiplier + 1) * self.increment % self.modulus;
            self.multiplier = self.multiplier * self.multiplier % self.modulus;
            steps /= 2;
        }
        self.state
    }

    /// Theory gives a multiple of the period, from which the needless factors are then removed.
    pub fn cycle(&self) -> Cycle {
        // No prime divides the modulus more often than this, and so no tail is longer.
        const LONGEST_TAIL: u128 = 64;
        let returns = |state, steps| Self { state, ..*self }.after(steps) == state;
        let multiples = factors(self.modulus).into_iter().map(|(prime, power)| {
            prime.pow(power - 1) * if self.multiplier % prime == 1 { prime } else { prime - 1 }
        });
        let (mut period, settled) = (multiples.fold(1, lcm), self.after(LONGEST_TAIL));
        for prime in factors(period).into_keys() {
            while period.is_multiple_of(prime) && returns(settled, period / prime) {
                period /= prime;
            }
        }
        let tail = (0..LONGEST_TAIL).find(|&steps| returns(self.after(steps), period));
        Cycle { tail: tail.unwrap_or(LONGEST_TAIL), period }
    }

    /// The longest period for this modulus: itself, or with no increment Carmichael's function.
    pub fn full_period(&self) -> u128 {
        if self.increment > 0 {
            return self.modulus;
        }
        let orders = factors(self.modulus).into_iter().map(|(prime, power)| match (prime, power) {
            (2, 3..) => 1 << (power - 2),
            _ => prime.pow(power - 1) * (prime - 1),
        });
        orders.fold(1, lcm)
    }

    /// Hull and Dobell's conditions, or with no increment Carmichael's.
    pub fn conditions(&self) -> Vec<Condition> {
        let Self { multiplier: a, increment: c, modulus: m, state: seed } = *self;
        let primes: Vec<u128> = factors(m).into_keys().collect();
        let condition = |text, holds| Condition { text, holds };
        let has_full_order =
            || Self { state: 1, ..*self }.cycle() == Cycle { tail: 0, period: self.full_period() };
        if c > 0 {
            let each =
                text!("each prime factor of m ({primes}) divides a - 1", primes = all_of(&primes));
            vec![
                condition(text!("c and m have no common factor"), gcd(c, m) == 1),
                condition(each, primes.iter().all(|prime| a % prime == 1)),
                condition(text!("if 4 divides m, it divides a - 1"), m % 4 != 0 || a % 4 == 1),
            ]
        } else if primes == [m] {
            vec![
                condition(text!("the seed is not 0"), seed > 0),
                condition(text!("a is a primitive root of the prime m"), has_full_order()),
            ]
        } else if primes == [2] && m >= 16 {
            vec![
                condition(text!("the seed is odd"), seed % 2 == 1),
                condition(text!("a is 3 or 5 more than a multiple of 8"), matches!(a % 8, 3 | 5)),
            ]
        } else {
            vec![
                condition(text!("the seed and m have no common factor"), gcd(seed, m) == 1),
                condition(text!("a is a primitive element modulo m"), has_full_order()),
            ]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_stepping(mut generator: Congruential) -> Cycle {
        let mut seen = vec![generator.state];
        loop {
            let state = generator.advance();
            if let Some(tail) = seen.iter().position(|&it| it == state) {
                return Cycle { tail: tail as u128, period: (seen.len() - tail) as u128 };
            }
            seen.push(state);
        }
    }

    #[test]
    fn theory_agrees_with_stepping_for_every_small_generator() {
        for modulus in 2..=36 {
            for code in 0..modulus * modulus * 4 {
                let (multiplier, increment) = (code % modulus, code / modulus % modulus);
                let state = code / modulus / modulus % modulus;
                let generator = Congruential { multiplier, increment, modulus, state };
                let cycle = by_stepping(generator);
                assert_eq!(generator.cycle(), cycle, "{generator:?}");
                assert!(cycle.period <= generator.full_period(), "{generator:?}");
                let is_full = cycle.period == generator.full_period();
                let all_hold = generator.conditions().iter().all(|it| it.holds);
                // With no increment and some moduli, the conditions ask for more than is needed.
                assert!(all_hold == is_full || (is_full && increment == 0), "{generator:?}");
            }
        }
    }
}
