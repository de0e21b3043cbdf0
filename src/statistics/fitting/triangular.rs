//! The triangular distribution of greatest likelihood.
//!
//! Its mode is always one of the values. The best ends for a mode and the best mode for those ends
//! are found in turn, from several starts, since the likelihood may have more than one peak.

use libm::{exp, log};

use crate::statistics::Sample;

/// With no more distinct values than this, each is a start.
const FEW: usize = 24;
const STARTS: usize = 5;

/// The least value, the greatest and the mode.
pub fn estimate(sample: &Sample) -> [f64; 3] {
    let (min, range, last) = (sample.min(), sample.max() - sample.min(), sample.tallies.len() - 1);
    let points = sample.tallies.iter().map(|&(x, count)| ((x - min) / range, count / sample.size));
    let unit = Unit { points: points.collect() };
    let starts = if last < FEW { last + 1 } else { STARTS };
    let (mut tried, mut best) = (Vec::new(), (f64::NEG_INFINITY, 0, [0.0; 2]));
    for start in 0..starts {
        let mut mode = start * last / (starts - 1);
        while !tried.contains(&mode) {
            tried.push(mode);
            let margins = unit.margins(mode);
            let likelihoods = unit.likelihoods(margins);
            if likelihoods[mode] > best.0 {
                best = (likelihoods[mode], mode, margins);
            }
            mode =
                (0..=last).fold(mode, |a, b| if likelihoods[b] > likelihoods[a] { b } else { a });
        }
    }
    let (_, mode, [left, right]) = best;
    // A margin must not be lost in rounding, which would leave an end value no likelihood.
    let low = if mode > 0 { (min - left * range).min(min.next_down()) } else { min };
    let max = sample.max();
    let high = if mode < last { (max + right * range).max(max.next_up()) } else { max };
    [low, high, sample.tallies[mode].0]
}

/// The values brought into the range from 0 to 1, each with its share of the sample.
struct Unit {
    points: Vec<(f64, f64)>,
}

impl Unit {
    /// How far the best triangle with its mode at this point reaches below 0 and above 1.
    fn margins(&self, mode: usize) -> [f64; 2] {
        let peak = self.points[mode].0;
        let sides = [(&self.points[..mode], 0.0), (&self.points[mode + 1..], 1.0)];
        let mut margins = sides.map(|(points, _)| if points.is_empty() { 0.0 } else { 0.05 });
        for _ in 0..100 {
            let mut largest_step: f64 = 0.0;
            for (side, (points, end)) in sides.iter().enumerate().filter(|it| !it.1.0.is_empty()) {
                let (margin, width) = (margins[side], 1.0 + margins[0] + margins[1]);
                let base = (peak - end).abs() + margin;
                let (mut pull, mut slope) = (0.0, 0.0);
                for (x, share) in *points {
                    let nearness = 1.0 / ((x - end).abs() + margin);
                    let term = share * (peak - x).abs() * nearness;
                    (pull, slope) = (pull + term, slope + term * nearness);
                }
                // Newton's step, in logarithms, to where the pull of the values on this end
                // balances that of the width.
                let elasticity = margin * (slope / pull + 1.0 / base - 1.0 / width);
                let step = (log(pull / base * width) / elasticity).clamp(-1.5, 1.5);
                margins[side] *= exp(step);
                largest_step = largest_step.max(step.abs());
            }
            if largest_step < 1e-7 {
                break;
            }
        }
        margins
    }

    /// The mean logarithm of the density, but for a constant, with the mode at each point.
    fn likelihoods(&self, [left, right]: [f64; 2]) -> Vec<f64> {
        let rising = slope(self.points.iter().map(|&(x, share)| (x + left, share)));
        let falling = slope(self.points.iter().rev().map(|&(x, share)| (1.0 - x + right, share)));
        let height = -log(1.0 + left + right);
        rising.iter().zip(falling.iter().rev()).map(|(a, b)| height + a + b).collect()
    }
}

/// What the points before each add to the likelihood if it is the mode, from their distances from
/// the foot of the slope.
fn slope(points: impl Iterator<Item = (f64, f64)>) -> Vec<f64> {
    let (mut logarithms, mut shares) = (0.0, 0.0);
    let sums = points.map(|(distance, share)| {
        let own = log(distance);
        let sum = if shares > 0.0 { logarithms - shares * own } else { 0.0 };
        (logarithms, shares) = (logarithms + share * own, shares + share);
        sum
    });
    sums.collect()
}
