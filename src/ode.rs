//! Runge–Kutta–Fehlberg 4(5) with error control, and the search for threshold crossings.

mod fehlberg;

use fehlberg::Fehlberg;

/// Ordinary differential equations, with thresholds to watch.
pub trait System {
    type Error;

    fn rates(&mut self, time: f64, state: &[f64], rates: &mut [f64]) -> Result<(), Self::Error>;

    /// For each threshold, how far its variable is above it.
    fn gaps(&mut self, time: f64, state: &[f64], gaps: &mut Vec<f64>) -> Result<(), Self::Error>;

    /// The error to give when no step is small enough, as at a pole.
    fn diverged(&mut self, time: f64) -> Self::Error;

    /// What the error of a variable is measured against, in a step between these values.
    fn magnitude(&self, _index: usize, start: f64, _end: f64) -> f64 {
        start.abs().max(1.0)
    }
}

/// The local error is held this far below the tolerance, so that the error summed over many
/// steps stays within it too.
const MARGIN: f64 = 1e-4;
/// Points inside a step at which a threshold is looked for, lest it be crossed and crossed back.
const PROBES: u32 = 8;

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
            let mut reached = self.accurate_step(system, time, end)?;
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
        }
        Ok((time, Vec::new()))
    }

    /// Takes the longest step that meets the tolerance, and returns the time at its end.
    fn accurate_step<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        end: f64,
    ) -> Result<f64, S::Error> {
        let shortest = (time.abs() * 4.0 * f64::EPSILON).max(1e-300);
        loop {
            let reached = (time + self.step.max(shortest)).min(end);
            let error = self.method.step(system, reached)? / self.tolerance;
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

    /// Cuts the step short if a threshold is crossed somewhere inside it.
    fn stop_at_hidden_crossing<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        reached: f64,
        before: &[f64],
    ) -> Result<f64, S::Error> {
        let (mut inside, mut gaps) = (Vec::new(), Vec::new());
        self.method.prepare_interpolation(system, reached)?;
        for probe in 1..PROBES {
            let part = f64::from(probe) / f64::from(PROBES);
            let moment = time + (reached - time) * part;
            self.method.interpolate(part, reached, &mut inside);
            system.gaps(moment, &inside, &mut gaps)?;
            // A variable that starts on its threshold has a side only once it has left.
            let left = before.iter().zip(&gaps).any(|(&then, &now)| then == 0.0 && now != 0.0);
            if moment > time && (left || crossings(before, &gaps).next().is_some()) {
                self.method.step(system, moment)?;
                return Ok(moment);
            }
        }
        Ok(reached)
    }

    /// Bisects down to neighbouring floats, and ends just past the first crossing.
    fn locate<S: System>(
        &mut self,
        system: &mut S,
        mut early: f64,
        mut late: f64,
        before: &[f64],
        after: &mut Vec<f64>,
    ) -> Result<f64, S::Error> {
        loop {
            let middle = early.midpoint(late);
            let found = middle <= early || middle >= late;
            let moment = if found { late } else { middle };
            self.method.step(system, moment)?;
            system.gaps(moment, self.method.result(), after)?;
            if found {
                return Ok(late);
            } else if crossings(before, after).next().is_some() {
                late = middle;
            } else {
                early = middle;
            }
        }
    }
}

fn crossings(before: &[f64], after: &[f64]) -> impl Iterator<Item = usize> {
    let crossed = |then: f64, now: f64| (then < 0.0 && now >= 0.0) || (then > 0.0 && now <= 0.0);
    let gaps = before.iter().zip(after).enumerate();
    gaps.filter(move |&(_, (&then, &now))| crossed(then, now)).map(|(index, _)| index)
}
