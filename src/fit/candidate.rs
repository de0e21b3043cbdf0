//! One fitted distribution, and how a model calls it.

use crate::language::Procedure;
use crate::random::Distribution;
use crate::statistics::fitting::Fit;
use crate::statistics::{Law, Test};
use crate::text::number::figure;

/// One distribution, fitted and tested.
#[derive(Clone, Copy)]
pub struct Candidate<'a>(pub(super) &'a Fit);

impl Candidate<'_> {
    /// Which distribution it is.
    pub fn family(self) -> Distribution {
        self.0.law.distribution
    }

    /// The estimates, named and ordered as the library procedure's arguments after the stream.
    pub fn parameters(self) -> impl Iterator<Item = (&'static str, f64)> {
        arguments(self.0.law)
    }

    /// What to paste into a model, such as `(Exponential(1,0,4.93))`.
    pub fn operand(self) -> String {
        operand(self.0)
    }

    /// The logarithm of the likelihood of the data.
    pub fn log_likelihood(self) -> f64 {
        self.0.log_likelihood
    }

    /// Akaike's information criterion.
    pub fn aic(self) -> f64 {
        self.0.aic
    }

    /// The Bayesian information criterion, by which the fits are ranked.
    pub fn bic(self) -> f64 {
        self.0.bic
    }

    /// Pearson's test, unless too few classes are left for it.
    pub fn chi_square(self) -> Option<Test> {
        self.0.chi_square
    }

    /// Kolmogorov and Smirnov's test, with a p-value from a parametric bootstrap.
    pub fn kolmogorov_smirnov(self) -> Option<Test> {
        self.0.kolmogorov
    }

    /// Whether either test rejects it.
    pub fn is_rejected(self) -> bool {
        self.0.is_rejected()
    }
}

/// The arguments after the stream, by the names that `gpss doc` gives them.
pub fn arguments(law: Law) -> impl Iterator<Item = (&'static str, f64)> {
    let names = &Procedure::Variate(law.distribution).entry().parameters[1..];
    names.iter().copied().zip(law.arguments)
}

pub fn call(fit: &Fit) -> String {
    let values: Vec<String> =
        arguments(fit.rounded()).map(|(_, value)| figure(value, 17)).collect();
    format!("{}(1,{})", fit.law.distribution.name(), values.join(","))
}

/// An operand that calls a procedure stands in parentheses.
pub fn operand(fit: &Fit) -> String {
    format!("({})", call(fit))
}
