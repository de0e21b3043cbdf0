//! The library's distributions and the arguments that each accepts.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl Distribution {
    pub fn is_discrete(self) -> bool {
        use Distribution::*;
        matches!(self, Binomial | DiscreteUniform | Geometric | NegativeBinomial | Poisson)
    }

    /// The arguments of GPSS/H's RVEXPO, RVNORM or RVTRI, as the library takes them.
    pub fn reordered(self, [a, b, c, d]: [f64; 4]) -> [f64; 4] {
        match self {
            Self::Exponential => [0.0, a, c, d],
            Self::Triangular => [a, c, b, d],
            _ => [a, b, c, d],
        }
    }

    /// Checks those, once reordered. A variate may be made constant.
    pub fn check_as_h(self, [a, b, c, _]: [f64; 4]) -> Result<(), &'static str> {
        let (holds, rule) = match self {
            Self::Exponential => (b >= 0.0, "the mean cannot be negative"),
            Self::Triangular => {
                (a <= c && c <= b && a < b, "the minimum, the mode and the maximum must ascend")
            }
            _ => (b >= 0.0, "the standard deviation cannot be negative"),
        };
        if holds { Ok(()) } else { Err(rule) }
    }

    /// Checks the arguments that follow the stream; an error names the rule that they break.
    pub fn check(self, [a, b, c, d]: [f64; 4]) -> Result<(), &'static str> {
        use Distribution::*;
        let require = |holds: bool, rule| if holds { Ok(()) } else { Err(rule) };
        let scale = |scale: f64| require(scale > 0.0, "the scale must be above 0");
        let shape = |shape: f64| require(shape > 0.0, "a shape must be above 0");
        let range = || require(a < b, "the minimum must be below the maximum");
        let count = || require(a >= 1.0, "the count must be at least 1");
        let success =
            |p: f64| require(p > 0.0 && p <= 1.0, "the probability must be above 0 and at most 1");
        match self {
            Beta => range().and(shape(c)).and(shape(d)),
            Binomial => count()
                .and(require((0.0..=1.0).contains(&b), "the probability must be from 0 to 1")),
            DiscreteUniform => require(a <= b, "the minimum must not be above the maximum")
                .and(require(b - a < 4e9, "the range must hold fewer than 4 billion numbers")),
            Exponential | ExtremeValueA | ExtremeValueB | Laplace | Logistic => scale(b),
            Gamma | InverseGaussian | InverseWeibull | LogLaplace | LogLogistic | Pearson5
            | Weibull => scale(b).and(shape(c)),
            Geometric => success(a),
            LogNormal => shape(c),
            NegativeBinomial => count().and(success(b)),
            Normal => require(b > 0.0, "the standard deviation must be above 0"),
            Pareto => require(a > 0.0, "the location must be above 0").and(scale(b)),
            Pearson6 => scale(b).and(shape(c)).and(shape(d)),
            Poisson => require(a > 0.0, "the mean must be above 0"),
            Triangular => range().and(require(
                a <= c && c <= b,
                "the mode, which comes last, must lie in the range",
            )),
            Uniform => range(),
        }
    }
}
