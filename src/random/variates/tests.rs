//! Every distribution against its distribution function.

use rand::{RngExt, SeedableRng};
use statrs::distribution::{self as known, ContinuousCDF, DiscreteCDF};

use super::*;
use crate::random::Distribution::*;
use crate::random::{MILLION, ModernRng, Seed, Variate};

const SAMPLES: usize = 40_000;

fn padded(arguments: &[f64]) -> [f64; 4] {
    std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(0.0))
}

fn modern() -> Stream {
    Stream::of(Some(Seed { experiment: 5, replication: 1 }), 1, None)
}

/// With either generator.
#[track_caller]
fn follows(distribution: Distribution, arguments: &[f64], cdf: impl Fn(f64) -> f64) {
    fits(Stream::new(5), distribution, arguments, &cdf);
    fits(modern(), distribution, arguments, &cdf);
    if distribution.is_addition() {
        fits(Stream::lehmer(1), distribution, arguments, &cdf);
    }

    let variate = Variate::try_new(distribution, arguments).unwrap();
    let mut sampler = Sampler { stream: &mut modern(), spare_normal: &mut None };
    for value in ModernRng::seed_from_u64(5).sample_iter(variate).take(20) {
        assert_eq!(value, sampler.sample(distribution, padded(arguments)), "{distribution:?}");
    }

    let (mut stream, mut twin) = (modern(), modern());
    Sampler { stream: &mut stream, spare_normal: &mut None }
        .sample(distribution, padded(arguments));
    twin.uniform();
    let is_constant = distribution == DiscreteUniform && arguments[0] == arguments[1];
    assert!(
        is_constant || stream.uniform() == twin.uniform(),
        "{distribution:?} falls out of step"
    );
}

/// Kolmogorov and Smirnov's test at the 0.1% level, which is conservative for a discrete law.
#[track_caller]
fn fits(
    mut stream: Stream,
    distribution: Distribution,
    arguments: &[f64],
    cdf: impl Fn(f64) -> f64,
) {
    let arguments = padded(arguments);
    assert_eq!(distribution.check(arguments), Ok(()));
    let mut sampler = Sampler { stream: &mut stream, spare_normal: &mut None };
    let mut values: Vec<f64> =
        (0..SAMPLES).map(|_| sampler.sample(distribution, arguments)).collect();
    values.sort_by(f64::total_cmp);
    let mut below = 0;
    let mut distance = 0f64;
    for run in values.chunk_by(|a, b| a == b) {
        let just_before = match distribution.is_discrete() {
            true if run[0] < 1.0 => 0.0,
            true => cdf(run[0] - 1.0),
            false => cdf(run[0]),
        };
        distance = distance.max((below as f64 / SAMPLES as f64 - just_before).abs());
        below += run.len();
        distance = distance.max((below as f64 / SAMPLES as f64 - cdf(run[0])).abs());
    }
    assert!(distance < 1.95 / (SAMPLES as f64).sqrt(), "{distribution:?} is off by {distance}");
}

fn phi(z: f64) -> f64 {
    known::Normal::standard().cdf(z)
}

fn gamma_cdf(shape: f64, x: f64) -> f64 {
    known::Gamma::new(shape, 1.0).unwrap().cdf(x)
}

fn beta_cdf(first: f64, second: f64, x: f64) -> f64 {
    known::Beta::new(first, second).unwrap().cdf(x)
}

fn laplace_cdf(z: f64) -> f64 {
    if z < 0.0 { z.exp() / 2.0 } else { 1.0 - (-z).exp() / 2.0 }
}

#[test]
fn distributions_sampled_by_inversion() {
    follows(Exponential, &[1.0, 3.0], |x| 1.0 - (-(x - 1.0) / 3.0).exp());
    follows(ExtremeValueA, &[1.0, 2.0], |x| (-(-(x - 1.0) / 2.0).exp()).exp());
    follows(ExtremeValueB, &[1.0, 2.0], |x| 1.0 - (-((x - 1.0) / 2.0).exp()).exp());
    follows(InverseWeibull, &[1.0, 3.0, 2.0], |x| (-(2.0 * (x - 1.0)).powi(-3)).exp());
    follows(Laplace, &[1.0, 2.0], |x| laplace_cdf((x - 1.0) / 2.0));
    follows(Logistic, &[1.0, 2.0], |x| 1.0 / (1.0 + (-(x - 1.0) / 2.0).exp()));
    follows(LogLaplace, &[1.0, 2.0, 3.0], |x| laplace_cdf(3.0 * ((x - 1.0) / 2.0).ln()));
    follows(LogLogistic, &[1.0, 2.0, 3.0], |x| 1.0 / (1.0 + ((x - 1.0) / 2.0).powi(-3)));
    follows(Pareto, &[2.0, 3.0], |x| 1.0 - (2.0 / x).powi(3));
    follows(Triangular, &[1.0, 9.0, 3.0], |x| known::Triangular::new(1., 9., 3.).unwrap().cdf(x));
    follows(Uniform, &[2.0, 7.0], |x| (x - 2.0) / 5.0);
    follows(Weibull, &[1.0, 2.0, 3.0], |x| 1.0 - (-((x - 1.0) / 2.0).powi(3)).exp());
}

#[test]
fn distributions_built_on_the_normal() {
    follows(Normal, &[5.0, 2.0], |x| phi((x - 5.0) / 2.0));
    follows(LogNormal, &[1.0, 0.5, 0.7], |x| phi(((x - 1.0).ln() - 0.5) / 0.7));
    follows(InverseGaussian, &[1.0, 2.0, 3.0], |x| {
        let (root, ratio) = ((3.0 / (x - 1.0)).sqrt(), (x - 1.0) / 2.0);
        phi(root * (ratio - 1.0)) + 3f64.exp() * phi(-root * (ratio + 1.0))
    });
}

#[test]
fn distributions_built_on_the_gamma() {
    for shape in [0.4, 1.0, 2.5, 80.0] {
        follows(Gamma, &[0.0, 2.0, shape], |x| gamma_cdf(shape, x / 2.0));
    }
    follows(Beta, &[1.0, 5.0, 0.6, 3.0], |x| beta_cdf(0.6, 3.0, (x - 1.0) / 4.0));
    follows(Pearson5, &[1.0, 2.0, 3.0], |x| 1.0 - gamma_cdf(3.0, 2.0 / (x - 1.0)));
    follows(Pearson6, &[1.0, 2.0, 3.0, 4.0], |x| beta_cdf(3.0, 4.0, (x - 1.0) / (x + 1.0)));
}

#[test]
fn discrete_distributions_small_and_large() {
    follows(DiscreteUniform, &[3.0, 8.0], |x| (x - 2.0) / 6.0);
    follows(Geometric, &[0.3], |x| 1.0 - 0.7f64.powf(x + 1.0));
    for (trials, p) in [(12, 0.3), (80_400, 0.3)] {
        let law = known::Binomial::new(p, trials).unwrap();
        follows(Binomial, &[trials as f64, p], |x| law.cdf(x as u64));
    }
    for successes in [4.0, 20_000.0] {
        let law = known::NegativeBinomial::new(successes, 0.9).unwrap();
        follows(NegativeBinomial, &[successes, 0.9], |x| law.cdf(x as u64));
    }
    for mean in [3.5, 900.0] {
        let law = known::Poisson::new(mean).unwrap();
        follows(Poisson, &[mean], |x| law.cdf(x as u64));
    }
}

#[test]
fn distributions_that_gpss_world_lacks() {
    follows(Bernoulli, &[0.3], |x| if x < 1.0 { 0.7 } else { 1.0 });
    for freedom in [1.0, 2.0, 7.5] {
        follows(ChiSquare, &[freedom], |x| gamma_cdf(freedom / 2.0, x / 2.0));
    }
    // The third event of a Poisson process of rate 1/2 has come unless fewer than three have.
    follows(Erlang, &[6.0, 3.0], |x| 1.0 - (-x / 2.0).exp() * (1.0 + x / 2.0 + x * x / 8.0));
    follows(Erlang, &[6.0, 1.0], |x| 1.0 - (-x / 6.0).exp());
    // The shapes are 1 + 4·2/8 and 1 + 4·6/8.
    follows(Pert, &[1.0, 9.0, 3.0], |x| beta_cdf(2.0, 4.0, (x - 1.0) / 8.0));
    follows(Pert, &[0.0, 1.0, 1.0], |x| x.powi(5));
    follows(StudentT, &[1.0], |x| 0.5 + x.atan() / std::f64::consts::PI);
    follows(StudentT, &[2.0], |x| 0.5 + x / (2.0 * (2.0 + x * x).sqrt()));
}

#[test]
fn a_draw_of_zero_leaves_every_variate_finite() {
    let mut scout = Stream::new(1);
    let mut before_zero = scout.clone();
    while scout.below(MILLION) != 0 {
        before_zero = scout.clone();
    }
    for entry in crate::language::PROCEDURES {
        let crate::language::Procedure::Variate(distribution) = entry.procedure else { continue };
        assert_eq!(distribution.arity() + 1, entry.parameters.len(), "{distribution:?}");
        let candidates = [[0.5, 2.0, 1.5, 0.5], [3.0, 0.5, 0.0, 0.0]];
        let arguments = candidates.into_iter().find(|&set| distribution.check(set).is_ok());
        let mut sampler = Sampler { stream: &mut before_zero.clone(), spare_normal: &mut None };
        let value = sampler.sample(distribution, arguments.unwrap());
        assert!(value.is_finite(), "{distribution:?} gave {value}");
    }
}

#[test]
fn cheng_gamma_uses_its_draws_in_order() {
    // By hand from the first four draws. 0.842366 and 0.777717 give W = -0.81 against
    // ln Z = -0.59, and are refused; 0.880991 and 0.260493 pass the quick test.
    let wanted = 3.0 * ((0.880991f64 / 0.119009).ln() / 5f64.sqrt()).exp();
    let mut sampler = Sampler { stream: &mut Stream::new(1), spare_normal: &mut None };
    assert!((sampler.sample(Gamma, [0.0, 1.0, 3.0, 0.0]) - wanted).abs() < 1e-9);
}

#[test]
fn the_constants_are_the_logarithms_that_libm_gives() {
    assert_eq!([super::LN_4, super::LN_4_5], [4.0, 4.5].map(libm::log));
}
