//! Runge–Kutta–Fehlberg 4(5) with error control.
//!
//! The error of a step says nothing about what lies between the points that it samples, and is 0
//! while a rate is constant. So a step also ends where the equations switch to another piece, and
//! is never long beside the run.

mod crossings;
mod fehlberg;

use crossings::crossings;
use fehlberg::Fehlberg;

/// Ordinary differential equations, with thresholds to watch.
pub trait System {
    type Error;

    fn rates(&mut self, time: f64, state: &[f64], rates: &mut [f64]) -> Result<(), Self::Error>;

    /// For each threshold, how far its variable is above it.
    fn gaps(&mut self, time: f64, state: &[f64], gaps: &mut Vec<f64>) -> Result<(), Self::Error>;

    fn piece(&mut self, time: f64, state: &[f64]) -> Result<Piece, Self::Error>;

    /// A bound on a step from `time` towards `end`, so that a smooth pulse is sampled somewhere.
    fn longest_step(&self, time: f64, end: f64) -> f64;

    /// The error to give when no step is small enough, as at a pole.
    fn diverged(&mut self, time: f64) -> Self::Error;

    /// A step has been taken for good, and has reached no threshold.
    fn arrive(&mut self, _time: f64, _state: &[f64]) {}

    /// What the error of a variable is measured against, in a step between these values.
    fn magnitude(&self, _index: usize, start: f64, _end: f64) -> f64 {
        start.abs().max(1.0)
    }
}

/// Tells apart the pieces of piecewise equations: a hash of the choices that evaluating them makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece(u64);

impl Piece {
    pub fn add(&mut self, choice: f64) {
        let mixed = (self.0 ^ (choice + 0.0).to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = mixed.rotate_left(29).wrapping_add(1);
    }

    /// Within a quarter of their period, the sine and cosine do not turn.
    pub fn add_phase(&mut self, angle: f64) {
        self.add((angle / std::f64::consts::FRAC_PI_2).floor());
    }
}

/// The local error is held this far below the tolerance, so that the error summed over many
/// steps stays within it too.
const MARGIN: f64 = 1e-4;

/// Integrates from event to event, and remembers the step size in between.
#[derive(Clone, Debug)]
pub struct Integrator {
    tolerance: f64,
    step: f64,
    method: Fehlberg,
}

impl Integrator {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance: tolerance * MARGIN, step: 1e-3, method: Fehlberg::default() }
    }

    /// Carries `state` from `time` to `end`, or to the first moment at which thresholds are
    /// reached. Returns that time and those thresholds. Leaving a threshold is no crossing.
    pub fn advance<S: System>(
        &mut self,
        system: &mut S,
        state: &mut [f64],
        mut time: f64,
        end: f64,
    ) -> Result<(f64, Vec<usize>), S::Error> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        system.gaps(time, state, &mut before)?;
        while time < end {
            self.method.begin(system, time, state)?;
            let piece = system.piece(time, state)?;
            self.step = self.step.min(system.longest_step(time, end));
            let mut reached = self.accurate_step(system, time, end, piece)?;
            if !before.is_empty() {
                reached = self.stop_at_hidden_crossing(system, time, reached, &before)?;
                system.gaps(reached, self.method.result(), &mut after)?;
                if crossings(&before, &after).next().is_some() {
                    reached = self.locate(system, time, reached, &before, &mut after)?;
                    state.copy_from_slice(self.method.result());
                    return Ok((reached, crossings(&before, &after).collect()));
                }
                std::mem::swap(&mut before, &mut after);
            }
            state.copy_from_slice(self.method.result());
            time = reached;
            system.arrive(time, state);
        }
        Ok((time, Vec::new()))
    }

    /// Takes the longest step that meets the tolerance and passes at most one switch, at its very
    /// end. Returns the time there.
    fn accurate_step<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        mut end: f64,
        piece: Piece,
    ) -> Result<f64, S::Error> {
        let shortest = (time.abs() * 4.0 * f64::EPSILON).max(1e-300);
        // Nothing that matters happens within so short a time.
        let instant = 1e-14 * time.max(end.min(1.0));
        loop {
            let mut reached = (time + self.step.max(shortest)).min(end);
            let mut error = self.method.step(system, reached)? / self.tolerance;
            if error.is_finite() && system.piece(reached, self.method.result())? != piece {
                let (early, late) = self.find_switch(system, time, reached, piece, instant)?;
                (reached, error) = (late, self.method.step(system, late)? / self.tolerance);
                if error <= 1.0 || (late - time <= 4.0 * instant && error.is_finite()) {
                    return Ok(reached);
                }
                if early > time {
                    end = early;
                    continue;
                }
            }
            let factor = (0.9 * libm::pow(error, -0.2)).clamp(0.1, 5.0);
            if error <= 1.0 {
                // A step cut short by an event says nothing against the usual size.
                if reached < end || factor < 1.0 {
                    self.step = (reached - time) * factor;
                }
                return Ok(reached);
            }
            if self.step <= shortest {
                return Err(system.diverged(time));
            }
            self.step = self.step.min(reached - time) * factor;
        }
    }

    /// Bisects the step just tried, and gives two times an instant apart with a switch between.
    fn find_switch<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        reached: f64,
        piece: Piece,
        instant: f64,
    ) -> Result<(f64, f64), S::Error> {
        self.method.prepare_interpolation(system, reached)?;
        let (mut early, mut late, mut inside) = (time, reached, Vec::new());
        // The last step may have ended just before the switch.
        let mut middle = time + 2.0 * instant;
        while late - early > 3.0 * instant && early < middle && middle < late {
            self.method.interpolate((middle - time) / (reached - time), reached, &mut inside);
            match system.piece(middle, &inside)? == piece {
                true => early = middle,
                false => late = middle,
            }
            middle = early.midpoint(late);
        }
        Ok((early, late))
    }
}
