//! The values of expressions at each step of integration, between the instants that an observer sees.

use std::sync::Arc;

use crate::engine::Simulation;
use crate::program::Expr;

/// Beyond so many rows between two looks, every other one is dropped.
const MOST_ROWS: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Trail {
    exprs: Arc<[Expr]>,
    rows: Vec<(f64, Vec<f64>)>,
    /// The steps since the last look, and how many of them make a row.
    steps: u64,
    stride: u64,
}

impl Simulation {
    /// The steps are the integrator's own, so keeping them changes no result.
    pub fn keep_trail(&mut self, exprs: Arc<[Expr]>) {
        self.continuous.trail = Some(Trail { exprs, rows: Vec::new(), steps: 0, stride: 1 });
    }

    /// Each time with the values then, since the last call.
    pub fn take_trail(&mut self) -> Vec<(f64, Vec<f64>)> {
        let Some(trail) = &mut self.continuous.trail else { return Vec::new() };
        (trail.steps, trail.stride) = (0, 1);
        // The search for a threshold may have gone far beyond the clock.
        trail.rows.drain(..).filter(|row| row.0 <= self.clock).collect()
    }

    /// NaN for one that has no number for its value.
    pub fn peek_all(&mut self, exprs: &[Expr]) -> Vec<f64> {
        let value = |expr| self.peek(expr).ok().and_then(|it| Some(it.number()?.value));
        exprs.iter().map(value).map(|it| it.unwrap_or(f64::NAN)).collect()
    }

    pub(in crate::engine) fn extend_trail(&mut self) {
        let Some(mut trail) = self.continuous.trail.take() else { return };
        if trail.steps % trail.stride == 0 {
            trail.rows.push((self.clock, self.peek_all(&trail.exprs)));
        }
        trail.steps += 1;
        if trail.rows.len() > MOST_ROWS {
            (trail.rows, trail.stride) =
                (trail.rows.into_iter().step_by(2).collect(), 2 * trail.stride);
        }
        self.continuous.trail = Some(trail);
    }
}
