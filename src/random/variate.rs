//! A distribution of the library with its arguments, behind `rand`'s trait.

use rand::Rng;

use super::uniforms::AnyRng;
use super::{Distribution, Sampler};
use crate::diagnostic::Diagnostic;
use crate::text::{plural, text};

/// A distribution of the library with its arguments, which mean what they mean in a model.
///
/// As a [`rand::distr::Distribution`] it works with any generator, and takes at most one word of
/// 64 bits for each value, as a model does under a seed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variate {
    pub(crate) distribution: Distribution,
    pub(crate) arguments: [f64; 4],
}

impl Variate {
    pub(crate) fn try_new(family: Distribution, arguments: &[f64]) -> Result<Self, Diagnostic> {
        let (wanted, given) = (family.arity(), arguments.len());
        if given != wanted {
            let message = plural!(
                wanted,
                "this distribution takes {n} argument after the stream, not {given}",
                "this distribution takes {n} arguments after the stream, not {given}",
                given
            );
            return Err(Diagnostic::error("argument-count", message));
        }
        if !arguments.iter().all(|argument| argument.abs() <= 1e300) {
            return Err(Diagnostic::error(
                "extreme-value",
                text!("an argument's size can be at most 1e300"),
            ));
        }
        let arguments = std::array::from_fn(|at| arguments.get(at).copied().unwrap_or(0.0));
        family.check(arguments).map_err(|rule| Diagnostic::error("bad-argument", rule))?;
        Ok(Self { distribution: family, arguments })
    }

    /// Which distribution it is.
    pub fn family(&self) -> Distribution {
        self.distribution
    }
}

impl rand::distr::Distribution<f64> for Variate {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        let mut sampler = Sampler { stream: &mut AnyRng(rng), spare_normal: &mut None };
        sampler.sample(self.distribution, self.arguments)
    }
}
