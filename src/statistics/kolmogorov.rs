//! The Kolmogorov–Smirnov statistic, and its distribution when no parameter is estimated.

use libm::{exp, lgamma, log, pow};

use super::Test;

/// Up to this size the distribution is exact, and beyond it right to four decimals.
const LARGEST_EXACT: usize = 1000;

/// How far the observed distribution function gets above the expected one, and below it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Distance {
    pub above: f64,
    pub below: f64,
}

impl Distance {
    /// Takes, for each value in rising order, its count and the expected distribution function
    /// just before it and at it.
    pub fn of(steps: impl Iterator<Item = (f64, [f64; 2])>, total: f64) -> Self {
        let (mut distance, mut passed) = (Self::default(), 0.0);
        for (count, [before, at]) in steps {
            distance.below = distance.below.max(before - passed / total);
            passed += count;
            distance.above = distance.above.max(passed / total - at);
        }
        distance
    }

    pub fn size(self) -> f64 {
        self.above.max(self.below)
    }
}

pub fn test(distance: f64, count: usize, alpha: f64) -> Test {
    Test::new(distance, alpha, 1.0, |distance| tail(distance, count))
}

/// By the limiting distribution, as in the last row of a printed table.
pub fn limiting_test(distance: f64, count: f64, alpha: f64) -> Test {
    Test::new(distance, alpha, 10.0, |distance| limiting_tail(distance * count.sqrt()))
}

fn tail(distance: f64, count: usize) -> f64 {
    let n = count as f64;
    let z = distance * n.sqrt();
    if distance <= 0.5 / n {
        1.0
    } else if count > LARGEST_EXACT {
        // Vrbik's correction.
        limiting_tail(z + 1.0 / (6.0 * n.sqrt()) + (z - 1.0) / (4.0 * n))
    } else if distance >= 0.5 || z > 2.0 {
        // So far out, a sample all but never strays on both sides.
        2.0 * one_sided_tail(distance, count)
    } else {
        1.0 - durbin(distance, count)
    }
}

fn limiting_tail(z: f64) -> f64 {
    if z < 0.17 {
        return 1.0;
    }
    let term = |k: f64| exp(-2.0 * k * k * z * z);
    2.0 * (1..40).step_by(2).map(f64::from).map(|k| term(k) - term(k + 1.0)).sum::<f64>()
}

/// Birnbaum and Tingey's sum.
fn one_sided_tail(distance: f64, count: usize) -> f64 {
    let n = count as f64;
    let places = (0..count).map(|j| j as f64).take_while(|j| distance + j / n < 1.0);
    let terms = places.map(|j| {
        let (reach, ways) = (distance + j / n, lgamma(j + 1.0) + lgamma(n - j + 1.0));
        exp(lgamma(n + 1.0) - ways + (j - 1.0) * log(reach) + (n - j) * log(1.0 - reach))
    });
    distance * terms.sum::<f64>() + 0.0
}

/// The chance of a smaller distance, from Durbin's matrix as Marsaglia, Tsang and Wang give it.
fn durbin(distance: f64, count: usize) -> f64 {
    /// The entries further below the diagonal are less than 1/20!.
    const BAND: usize = 20;
    let n = count as f64;
    let k = (n * distance).ceil() as usize;
    let (size, h) = (2 * k - 1, k as f64 - n * distance);
    let entry = |row: usize, column: usize| {
        let order = (row + 1 - column) as f64;
        let edges = u8::from(column == 0) + u8::from(row == size - 1);
        let corner = if edges == 2 { pow((2.0 * h - 1.0).max(0.0), order) } else { 0.0 };
        (1.0 - f64::from(edges) * pow(h, order) + corner) / exp(lgamma(order + 1.0))
    };
    let band = |row: usize| row.saturating_sub(BAND)..size.min(row + 2);
    let matrix: Vec<Vec<f64>> =
        (0..size).map(|row| band(row).map(|column| entry(row, column)).collect()).collect();
    let mut vector: Vec<f64> = (0..size).map(|at| f64::from(at == k - 1)).collect();
    for step in 1..=count {
        let products = matrix.iter().enumerate().map(|(row, entries)| {
            entries.iter().zip(&vector[band(row)]).map(|(a, b)| a * b).sum::<f64>()
        });
        // The factor n!/nⁿ goes in a step at a time, so that nothing overflows.
        vector = products.map(|product| product * step as f64 / n).collect();
    }
    vector[k - 1]
}
