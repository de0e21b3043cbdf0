//! Fits distributions to a sample, tests them and ranks them.

mod bootstrap;
pub mod empirical;
mod likelihood;
mod triangular;

use libm::{log, pow};
#[cfg(feature = "os")]
use rayon::prelude::*;

use super::chi_square::{self, Cell, LEAST_EXPECTED};
use super::{Law, Sample, Test, significant};
use crate::random::Distribution::{self, *};
pub use likelihood::Obstacle;

/// The distributions that can be fitted.
pub const FAMILIES: [Distribution; 11] = [
    Exponential,
    Uniform,
    Normal,
    LogNormal,
    Gamma,
    Weibull,
    Triangular,
    Poisson,
    Geometric,
    Binomial,
    NegativeBinomial,
];

/// Up to this greatest count, each has a class of its own before they are pooled.
const MOST_SINGLE_COUNTS: f64 = 200.0;

pub struct Fit {
    pub law: Law,
    pub log_likelihood: f64,
    pub aic: f64,
    pub bic: f64,
    /// Where each class but the last ends.
    edges: Vec<f64>,
    pub cells: Vec<Cell>,
    pub chi_square: Option<Test>,
    pub kolmogorov: Option<Test>,
}

/// A density cannot be compared with a probability, so each kind has a ranking of its own.
pub struct Fits {
    /// The lowest BIC comes first.
    pub discrete: Vec<Fit>,
    pub continuous: Vec<Fit>,
    pub unfitted: Vec<(Distribution, Obstacle)>,
}

impl Fits {
    /// The values must not all be the same.
    pub fn new(sample: &Sample, families: &[Distribution], alpha: f64) -> Self {
        let (mut laws, mut unfitted) = (Vec::new(), Vec::new());
        for &family in families {
            match likelihood::estimate(family, sample) {
                Ok(law) => laws.push(law),
                Err(obstacle) => unfitted.push((family, obstacle)),
            }
        }
        // Each fit has random numbers of its own, so threads change nothing.
        #[cfg(feature = "os")]
        let laws = laws.par_iter();
        #[cfg(not(feature = "os"))]
        let laws = laws.iter();
        let mut fits: Vec<Fit> = laws.map(|&law| Fit::new(law, sample, alpha)).collect();
        fits.sort_by(|a, b| a.bic.total_cmp(&b.bic));
        let (discrete, continuous) =
            fits.into_iter().partition(|fit| fit.law.distribution.is_discrete());
        Self { discrete, continuous, unfitted }
    }
}

impl Fit {
    fn new(law: Law, sample: &Sample, alpha: f64) -> Self {
        let estimated = match law.distribution {
            Exponential | Geometric | Poisson => 1,
            Triangular => 3,
            _ => 2,
        };
        let step = if law.distribution.is_discrete() { Some(1.0) } else { sample.resolution() };
        let edges = edges(law, sample, step);
        let inner = edges.iter().map(|&edge| law.cumulative(edge));
        let bounds: Vec<f64> = [0.0].into_iter().chain(inner).chain([1.0]).collect();
        let chances = bounds.windows(2).map(|pair| pair[1] - pair[0]);
        let cells = chi_square::pool(chi_square::cells(&sample.counts(&edges), chances));
        let log_likelihood = likelihood::logarithm(law, sample);
        Self {
            law,
            log_likelihood,
            aic: 2.0 * estimated as f64 - 2.0 * log_likelihood,
            bic: log(sample.size) * estimated as f64 - 2.0 * log_likelihood,
            chi_square: chi_square::test(&cells, estimated, alpha),
            kolmogorov: bootstrap::test(law, sample, step, alpha),
            edges,
            cells,
        }
    }

    pub fn is_rejected(&self) -> bool {
        self.chi_square.iter().chain(&self.kolmogorov).any(|test| test.rejected)
    }

    /// The greatest value that a cell holds, unless it is the last.
    pub fn end(&self, cell: &Cell) -> Option<f64> {
        self.edges.get(cell.last).copied()
    }

    /// With the fewest digits, from four on, that leave the distribution as good as unchanged.
    pub fn rounded(&self) -> Law {
        let law = self.law;
        let probes = [0.01, 0.25, 0.5, 0.75, 0.99].map(|chance| law.quantile(chance));
        let round = |digits| {
            let mut arguments = law.arguments.map(|it| significant(it, digits));
            if matches!(law.distribution, Binomial | NegativeBinomial) {
                arguments[0] = law.arguments[0];
            }
            Law { arguments, ..law }
        };
        let is_close = |other: &Law| {
            other.distribution.check(other.arguments).is_ok()
                && probes.iter().all(|&x| (other.cumulative(x) - law.cumulative(x)).abs() < 5e-4)
        };
        (4..17).map(round).find(is_close).unwrap_or(law)
    }
}

/// Classes of equal chance, 2n^0.4 of them as Moore advises. Where the values are rounded, an edge
/// moves to where the rounding changes, or else the classes would not get their due.
fn edges(law: Law, sample: &Sample, step: Option<f64>) -> Vec<f64> {
    let is_discrete = law.distribution.is_discrete();
    let last = law.quantile(1.0 - 1.0 / sample.size);
    if is_discrete && last <= MOST_SINGLE_COUNTS {
        return (0..=last as u32).map(f64::from).collect();
    }
    let classes = (2.0 * pow(sample.size, 0.4)).ceil().min((sample.size / LEAST_EXPECTED).floor());
    let quantiles = (1..classes as u32).map(|at| law.quantile(f64::from(at) / classes));
    let place = |x: f64| match step {
        Some(step) if !is_discrete => ((x / step).floor() + 0.5) * step,
        _ => x,
    };
    let mut edges: Vec<f64> = quantiles.map(place).collect();
    edges.dedup();
    edges
}
