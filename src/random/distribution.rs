//! The library's distributions and the arguments that each accepts.

use crate::text::{Text, text};

/// A distribution of the GPSS library, whatever its arguments. The reference describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is its name")]
pub enum Distribution {
    Beta,
    Binomial,
    DiscreteUniform,
    Exponential,
    ExtremeValueA,
    ExtremeValueB,
    Gamma,
    Geometric,
    InverseGaussian,
    InverseWeibull,
    Laplace,
    Logistic,
    LogLaplace,
    LogLogistic,
    LogNormal,
    NegativeBinomial,
    Normal,
    Pareto,
    Pearson5,
    Pearson6,
    Poisson,
    Triangular,
    Uniform,
    Weibull,
    // GPSS World lacks these.
    Bernoulli,
    ChiSquare,
    Erlang,
    Pert,
    StudentT,
}

impl Distribution {
    /// Whether GPSS World's library lacks it.
    pub fn is_addition(self) -> bool {
        use Distribution::*;
        matches!(self, Bernoulli | ChiSquare | Erlang | Pert | StudentT)
    }

    /// Whether its variates are whole numbers.
    pub fn is_discrete(self) -> bool {
        use Distribution::*;
        matches!(
            self,
            Bernoulli | Binomial | DiscreteUniform | Geometric | NegativeBinomial | Poisson
        )
    }

    /// The arguments of GPSS/H's RVEXPO, RVNORM or RVTRI, as the library takes them.
    pub(crate) fn reordered(self, [a, b, c, d]: [f64; 4]) -> [f64; 4] {
        match self {
            Self::Exponential => [0.0, a, c, d],
            Self::Triangular => [a, c, b, d],
            _ => [a, b, c, d],
        }
    }

    /// Checks those, once reordered. A variate may be made constant.
    pub(crate) fn check_as_h(self, [a, b, c, _]: [f64; 4]) -> Result<(), Text> {
        match self {
            Self::Exponential => require(b >= 0.0, || text!("the mean cannot be negative")),
            Self::Triangular => require(a <= c && c <= b && a < b, || {
                text!("the minimum, the mode and the maximum must ascend")
            }),
            _ => require(b >= 0.0, || text!("the standard deviation cannot be negative")),
        }
    }

    /// Checks the arguments that follow the stream; an error states the rule that they break.
    pub(crate) fn check(self, [a, b, c, d]: [f64; 4]) -> Result<(), Text> {
        use Distribution::*;
        let scale = |scale: f64| require(scale > 0.0, || text!("the scale must be above 0"));
        let shape = |shape: f64| require(shape > 0.0, || text!("a shape must be above 0"));
        let range = || require(a < b, || text!("the minimum must be below the maximum"));
        let count = || require(a >= 1.0, || text!("the count must be at least 1"));
        let mean = || require(a > 0.0, || text!("the mean must be above 0"));
        let chance = |p: f64| {
            require((0.0..=1.0).contains(&p), || text!("the probability must be from 0 to 1"))
        };
        let success = |p: f64| {
            require(p > 0.0 && p <= 1.0, || text!("the probability must be above 0 and at most 1"))
        };
        match self {
            Bernoulli => chance(a),
            Beta => range().and(shape(c)).and(shape(d)),
            Binomial => count().and(chance(b)),
            ChiSquare | StudentT => {
                require(a > 0.0, || text!("the degrees of freedom must be above 0"))
            }
            DiscreteUniform => {
                require(a <= b, || text!("the minimum must not be above the maximum"))
                    .and(require(b - a < 4e9, || {
                        text!("the range must hold fewer than 4 billion numbers")
                    }))
            }
            Erlang => mean().and(require(b >= 1.0 && b.fract() == 0.0, || {
                text!("the phases must be a whole number, at least 1")
            })),
            Exponential | ExtremeValueA | ExtremeValueB | Laplace | Logistic => scale(b),
            Gamma | InverseGaussian | InverseWeibull | LogLaplace | LogLogistic | Pearson5
            | Weibull => scale(b).and(shape(c)),
            Geometric => success(a),
            LogNormal => shape(c),
            NegativeBinomial => count().and(success(b)),
            Normal => require(b > 0.0, || text!("the standard deviation must be above 0")),
            Pareto => require(a > 0.0, || text!("the location must be above 0")).and(scale(b)),
            Pearson6 => scale(b).and(shape(c)).and(shape(d)),
            Poisson => mean(),
            Pert | Triangular => range().and(require(a <= c && c <= b, || {
                text!("the mode, which comes last, must lie in the range")
            })),
            Uniform => range(),
        }
    }

    /// How many arguments follow the stream.
    pub(crate) fn arity(self) -> usize {
        use Distribution::*;
        match self {
            Bernoulli | ChiSquare | Geometric | Poisson | StudentT => 1,
            Binomial | DiscreteUniform | Erlang | Exponential | ExtremeValueA | ExtremeValueB
            | Laplace | Logistic | NegativeBinomial | Normal | Pareto | Uniform => 2,
            Gamma | InverseGaussian | InverseWeibull | LogLaplace | LogLogistic | LogNormal
            | Pearson5 | Pert | Triangular | Weibull => 3,
            Beta | Pearson6 => 4,
        }
    }
}

/// A run checks at every call, so the sentence is made only for a rule that is broken.
#[inline(always)]
fn require(holds: bool, rule: fn() -> Text) -> Result<(), Text> {
    if holds { Ok(()) } else { Err(rule()) }
}
