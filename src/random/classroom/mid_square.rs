//! Von Neumann's generator: each number is the middle of the square of the one before.

use super::Cycle;

/// The search for a cycle gives up after about twice as many steps.
const LONGEST_PERIOD: u128 = 1 << 23;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidSquare {
    /// An even number, up to [`Self::MOST_DIGITS`].
    pub digits: u32,
    pub state: u128,
}

impl MidSquare {
    pub const MOST_DIGITS: u32 = 18;

    pub(super) fn range(&self) -> u128 {
        10u128.pow(self.digits)
    }

    pub(super) fn advance(&mut self) -> u128 {
        self.state = self.state * self.state / 10u128.pow(self.digits / 2) % self.range();
        self.state
    }

    /// By Brent's method, since no theory gives it.
    pub(super) fn cycle(&self) -> Option<Cycle> {
        let mut runner = *self;
        let period = (0..=LONGEST_PERIOD.ilog2()).find_map(|doublings| {
            let mark = runner.state;
            (1..=1 << doublings).find(|_| runner.advance() == mark)
        })?;
        let (mut behind, mut ahead, mut tail) = (*self, *self, 0);
        for _ in 0..period {
            ahead.advance();
        }
        while behind != ahead {
            behind.advance();
            ahead.advance();
            tail += 1;
        }
        Some(Cycle { tail, period })
    }
}
