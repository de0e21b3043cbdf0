//! The distributions that GPSS World lacks, which `rand_distr` samples.

use rand::{Rng, RngExt};
use rand_distr::{Bernoulli, ChiSquared, Gamma, Pert, StudentT};

use super::Distribution;

/// `None` for another distribution, or for arguments too extreme to calculate with.
pub fn sample(
    distribution: Distribution,
    [a, b, c, _]: [f64; 4],
    rng: &mut impl Rng,
) -> Option<f64> {
    Some(match distribution {
        Distribution::Bernoulli => f64::from(rng.sample(Bernoulli::new(a).ok()?)),
        Distribution::ChiSquare => rng.sample(ChiSquared::new(a).ok()?),
        Distribution::Erlang => a * (rng.sample(Gamma::new(b, 1.0).ok()?) / b),
        // On the unit interval, no range is wide enough to overflow a shape.
        Distribution::Pert => {
            a + (b - a) * rng.sample(Pert::new(0.0, 1.0).with_mode((c - a) / (b - a)).ok()?)
        }
        Distribution::StudentT => rng.sample(StudentT::new(a).ok()?),
        _ => return None,
    })
}
