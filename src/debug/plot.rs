//! The course of an expression over a run.

use crate::engine::Simulation;
use crate::program::Expr;

/// An expression's least and greatest value in each slice of the time from 0 to `end`.
pub struct Plot {
    pub end: f64,
    pub ranges: Vec<Option<(f64, f64)>>,
    /// Whether only stretches of the run were looked at.
    pub is_sampled: bool,
    expr: Expr,
    /// How many names a simulation must know for the expression to mean anything.
    names: usize,
    /// The time of the last sample, and the value that has held since.
    last: (f64, Option<f64>),
}

impl Plot {
    pub(super) fn new(expr: Expr, names: usize, end: f64, columns: usize) -> Self {
        Self { expr, names, end, ranges: vec![None; columns], is_sampled: false, last: (0.0, None) }
    }

    /// The next time at which to look although nothing happens, for what changes continuously.
    pub(super) fn next_edge(&self, clock: f64) -> Option<f64> {
        let columns = self.ranges.len();
        (1..columns).map(|edge| self.end * edge as f64 / columns as f64).find(|&edge| edge > clock)
    }

    /// The value is unknown from the last sample to the next.
    pub(super) fn skip(&mut self) {
        self.last.1 = None;
    }

    pub(super) fn sample(&mut self, simulation: &mut Simulation) {
        let clock = simulation.clock();
        let value = (simulation.names().ids().len() >= self.names)
            .then(|| simulation.peek(&self.expr).ok());
        let value = value.flatten().and_then(|value| Some(value.number()?.value));
        let (since, held) = std::mem::replace(&mut self.last, (clock, value));
        if clock < since {
            // The run has been cleared.
            self.ranges.fill(None);
        } else if let Some(held) = held.filter(|_| since < clock) {
            let place = |time: f64| time / self.end * self.ranges.len() as f64;
            let columns = (place(since) + 1e-9) as usize..(place(clock) - 1e-9).ceil() as usize;
            for range in self.ranges.iter_mut().take(columns.end).skip(columns.start) {
                *range =
                    Some(range.map_or((held, held), |(low, high)| (low.min(held), high.max(held))));
            }
        }
    }

    /// Takes in the present value, which has not held for any time yet.
    pub(super) fn finish(&mut self, simulation: &mut Simulation) {
        if self.is_sampled {
            self.skip();
        }
        self.sample(simulation);
        if let (Some(value), Some(Some((low, high)))) = (self.last.1, self.ranges.last_mut()) {
            (*low, *high) = (low.min(value), high.max(value));
        }
    }
}
