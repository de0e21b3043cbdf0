//! The generators that courses teach, and their periods.

mod congruential;
mod mid_square;
mod primes;

pub use congruential::{Condition, Congruential};
pub use mid_square::MidSquare;

/// How a sequence comes to repeat itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle {
    /// How many states, counting the seed, come before the first that returns.
    pub tail: u128,
    pub period: u128,
}

#[derive(Clone, Debug)]
pub enum Classroom {
    MidSquare(MidSquare),
    Congruential(Congruential),
    /// L'Ecuyer's combination of two or more: their alternating sum, modulo the first modulus
    /// less 1.
    Combined(Vec<Congruential>),
}

impl Classroom {
    /// The next whole number, and the fraction below 1 that it stands for.
    pub fn draw(&mut self) -> (u128, f64) {
        let (whole, share, range) = match self {
            Self::MidSquare(it) => (it.advance(), it.state, it.range()),
            Self::Congruential(it) => (it.advance(), it.state, it.modulus),
            Self::Combined(parts) => {
                let most = parts[0].modulus - 1;
                let sum = parts.iter_mut().enumerate().fold(0, |sum, (at, part)| {
                    let term = part.advance() % most;
                    (sum + if at % 2 == 0 { term } else { most - term }) % most
                });
                (sum, if sum == 0 { most } else { sum }, most + 1)
            }
        };
        (whole, (share as f64 / range as f64).min(1f64.next_down()))
    }

    /// `None` if it is too long to be found, or to be held.
    pub fn cycle(&self) -> Option<Cycle> {
        match self {
            Self::MidSquare(it) => it.cycle(),
            Self::Congruential(it) => Some(it.cycle()),
            Self::Combined(parts) => {
                let mut cycles = parts.iter().map(Congruential::cycle);
                cycles.try_fold(Cycle { tail: 0, period: 1 }, |all, one| {
                    let factor = one.period / num_integer::gcd(all.period, one.period);
                    Some(Cycle {
                        tail: all.tail.max(one.tail),
                        period: all.period.checked_mul(factor)?,
                    })
                })
            }
        }
    }
}
