//! A single step of Fehlberg's embedded pair.

use super::System;

const NODES: [f64; 6] = [0.0, 0.25, 0.375, 12.0 / 13.0, 1.0, 0.5];
const COUPLING: [&[f64]; 6] = [
    &[],
    &[0.25],
    &[3.0 / 32.0, 9.0 / 32.0],
    &[1932.0 / 2197.0, -7200.0 / 2197.0, 7296.0 / 2197.0],
    &[439.0 / 216.0, -8.0, 3680.0 / 513.0, -845.0 / 4104.0],
    &[-8.0 / 27.0, 2.0, -3544.0 / 2565.0, 1859.0 / 4104.0, -11.0 / 40.0],
];
const FIFTH_ORDER: [f64; 6] =
    [16.0 / 135.0, 0.0, 6656.0 / 12825.0, 28561.0 / 56430.0, -9.0 / 50.0, 2.0 / 55.0];
/// The fifth-order weights less the fourth-order ones.
const ERROR: [f64; 6] =
    [1.0 / 360.0, 0.0, -128.0 / 4275.0, -2197.0 / 75240.0, 1.0 / 50.0, 2.0 / 55.0];

/// Steps of any length can be tried from the point given to [`Self::begin`].
#[derive(Clone, Debug, Default)]
pub struct Fehlberg {
    time: f64,
    start: Vec<f64>,
    rates: [Vec<f64>; 6],
    result: Vec<f64>,
    final_rates: Vec<f64>,
}

impl Fehlberg {
    pub fn begin<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        state: &[f64],
    ) -> Result<(), S::Error> {
        self.time = time;
        state.clone_into(&mut self.start);
        for vector in self.rates.iter_mut().chain([&mut self.result, &mut self.final_rates]) {
            vector.resize(state.len(), 0.0);
        }
        system.rates(time, state, &mut self.rates[0])
    }

    /// Steps to `end`. Returns the largest error, relative to the variables' magnitudes.
    pub fn step<S: System>(&mut self, system: &mut S, end: f64) -> Result<f64, S::Error> {
        let length = end - self.time;
        for stage in 1..NODES.len() {
            if !self.combine(COUPLING[stage], length) {
                return Ok(f64::INFINITY);
            }
            let time = self.time + NODES[stage] * length;
            system.rates(time, &self.result, &mut self.rates[stage])?;
        }
        if !self.combine(&FIFTH_ORDER, length) {
            return Ok(f64::INFINITY);
        }
        let error = |index: usize| {
            let magnitude = system.magnitude(index, self.start[index], self.result[index]);
            (length * self.weighted(&ERROR, index)).abs() / magnitude
        };
        Ok((0..self.start.len()).map(error).fold(0.0, f64::max))
    }

    pub fn result(&self) -> &[f64] {
        &self.result
    }

    pub fn prepare_interpolation<S: System>(
        &mut self,
        system: &mut S,
        end: f64,
    ) -> Result<(), S::Error> {
        system.rates(end, &self.result, &mut self.final_rates)
    }

    /// Hermite's cubic through the last step, which ended at `end`, at `part` of its length.
    pub fn interpolate(&self, part: f64, end: f64, state: &mut Vec<f64>) {
        let (length, rest) = (end - self.time, 1.0 - part);
        state.clear();
        state.extend(self.start.iter().enumerate().map(|(index, &start)| {
            let rise = self.result[index] - start;
            let bend = rest * (length * self.rates[0][index] - rise)
                - part * (length * self.final_rates[index] - rise);
            start + part * rise + part * rest * bend
        }));
    }

    /// Sets the result from the stages so far, and tells whether it is finite.
    fn combine(&mut self, weights: &[f64], length: f64) -> bool {
        for index in 0..self.start.len() {
            self.result[index] = self.start[index] + length * self.weighted(weights, index);
        }
        self.result.iter().all(|value| value.is_finite())
    }

    fn weighted(&self, weights: &[f64], index: usize) -> f64 {
        weights.iter().zip(&self.rates).map(|(weight, rates)| weight * rates[index]).sum()
    }
}
