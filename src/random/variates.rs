//! How each distribution turns draws into a variate.

use libm::{exp, log, log1p, pow};

use super::uniforms::Uniforms;
use super::{Distribution, Stream, additions, normal};

/// Above this mean e^-mean is too small for the product of draws that GPSS World uses.
const LARGE_POISSON_MEAN: f64 = 700.0;
/// Above this many trials, one draw for each would take too long.
const MANY_TRIALS: f64 = 10_000.0;

const LN_4: f64 = 2.0 * std::f64::consts::LN_2;
const LN_4_5: f64 = 1.5040773967762742;

pub struct Sampler<'a, S = Stream> {
    pub stream: &'a mut S,
    /// The polar method yields two normals at a time. GPSS World keeps the second for the next
    /// call, whichever stream that names.
    pub spare_normal: &'a mut Option<f64>,
}

impl<S: Uniforms> Sampler<'_, S> {
    /// The arguments must have passed [`Distribution::check`].
    ///
    /// A variate takes just one draw of a modern stream, whatever its arguments, so that scenarios
    /// stay in step. A method that needs more takes them from an offshoot.
    pub fn sample(&mut self, distribution: Distribution, arguments: [f64; 4]) -> f64 {
        use Distribution::*;
        match distribution {
            Poisson if self.stream.is_stepwise() && arguments[0] <= LARGE_POISSON_MEAN => {
                self.poisson_by_inversion(arguments[0])
            }
            Beta | Binomial | Gamma | InverseGaussian | NegativeBinomial | Pearson5 | Pearson6
            | Poisson | Bernoulli | ChiSquare | Erlang | Pert | StudentT => {
                match &mut self.stream.offshoot() {
                    Some(stream) => Sampler { stream, spare_normal: self.spare_normal }
                        .draw(distribution, arguments),
                    None => self.draw(distribution, arguments),
                }
            }
            _ => self.draw(distribution, arguments),
        }
    }

    fn draw(&mut self, distribution: Distribution, [a, b, c, d]: [f64; 4]) -> f64 {
        use Distribution::*;
        match distribution {
            Beta => a + (b - a) * self.beta(c, d),
            Binomial => self.binomial(a.trunc(), b),
            DiscreteUniform => {
                let choices = b.trunc() - a.trunc() + 1.0;
                // GPSS World scales one fraction, which reaches only a million of a wider range.
                let offset = match self.stream.is_stepwise() {
                    true => f64::from(self.stream.below(choices as u32)),
                    false => (choices * self.stream.uniform()).floor(),
                };
                a.trunc() + offset
            }
            Exponential => a + b * self.stream.exponential(),
            ExtremeValueA => a - b * log(self.stream.exponential()),
            ExtremeValueB => a + b * log(self.stream.exponential()),
            Gamma => a + b * self.gamma(c),
            Geometric => self.geometric(a),
            InverseGaussian => a + self.inverse_gaussian(b, c),
            InverseWeibull => a + pow(self.stream.exponential(), -1.0 / b) / c,
            Laplace => a + b * self.laplace(),
            Logistic => a + b * self.logistic(),
            LogLaplace => a + b * exp(self.laplace() / c),
            LogLogistic => a + b * exp(self.logistic() / c),
            LogNormal => a + exp(b + c * self.normal()),
            NegativeBinomial => self.negative_binomial(a.trunc(), b),
            Normal => a + b * self.normal(),
            Pareto => a * pow(self.stream.positive(), -1.0 / b),
            Pearson5 => a + b / self.gamma(c),
            Pearson6 => a + b * self.gamma(c) / self.gamma(d),
            Poisson => self.poisson(a),
            Triangular => self.triangular(a, b, c),
            Uniform => a + (b - a) * self.stream.uniform(),
            Weibull => a + b * pow(self.stream.exponential(), 1.0 / c),
            Bernoulli | ChiSquare | Erlang | Pert | StudentT => {
                additions::sample(distribution, [a, b, c, d], self.stream).unwrap_or(f64::NAN)
            }
        }
    }

    fn normal(&mut self) -> f64 {
        if self.stream.is_stepwise() {
            return normal::quantile(self.stream.positive());
        }
        if let Some(spare) = self.spare_normal.take() {
            return spare;
        }
        loop {
            let first = 2.0 * self.stream.uniform() - 1.0;
            let second = 2.0 * self.stream.uniform() - 1.0;
            let square = first * first + second * second;
            if square < 1.0 && square > 0.0 {
                let factor = (-2.0 * log(square) / square).sqrt();
                *self.spare_normal = Some(second * factor);
                return first * factor;
            }
        }
    }

    fn gamma(&mut self, shape: f64) -> f64 {
        if shape > 1e12 {
            // Cheng's test would be all rounding error, and the limit is as good as exact.
            shape + shape.sqrt() * self.normal()
        } else if shape > 1.0 {
            self.gamma_cheng(shape)
        } else if shape < 1.0 {
            self.gamma_ahrens_dieter(shape)
        } else {
            self.stream.exponential()
        }
    }

    /// Cheng's algorithm GB.
    fn gamma_cheng(&mut self, shape: f64) -> f64 {
        let a = 1.0 / (2.0 * shape - 1.0).sqrt();
        let b = shape - LN_4;
        let q = shape + 1.0 / a;
        loop {
            let (u1, u2) = (self.stream.positive(), self.stream.positive());
            let v = a * log(u1 / (1.0 - u1));
            let y = shape * exp(v);
            let z = u1 * u1 * u2;
            let w = b + q * v - y;
            if w + 1.0 + LN_4_5 - 4.5 * z >= 0.0 || w >= log(z) {
                return y;
            }
        }
    }

    /// Ahrens and Dieter's algorithm GS.
    fn gamma_ahrens_dieter(&mut self, shape: f64) -> f64 {
        let b = 1.0 + shape / std::f64::consts::E;
        loop {
            let p = b * self.stream.positive();
            let (y, bound) = if p <= 1.0 {
                let y = pow(p, 1.0 / shape);
                (y.max(f64::MIN_POSITIVE), exp(-y))
            } else {
                let y = -log((b - p) / shape);
                (y, pow(y, shape - 1.0))
            };
            if self.stream.uniform() <= bound {
                return y;
            }
        }
    }

    fn beta(&mut self, first_shape: f64, second_shape: f64) -> f64 {
        let first = self.gamma(first_shape);
        1.0 / (1.0 + self.gamma(second_shape) / first)
    }

    fn binomial(&mut self, mut trials: f64, mut p: f64) -> f64 {
        let mut successes = 0.0;
        // The median of the trials' draws is a beta variate, and settles half of them at once.
        while trials > MANY_TRIALS {
            let rank = (trials / 2.0).floor() + 1.0;
            let median = self.beta(rank, trials + 1.0 - rank);
            if median > p {
                (trials, p) = (rank - 1.0, p / median);
            } else {
                successes += rank;
                (trials, p) = (trials - rank, (p - median) / (1.0 - median));
            }
        }
        successes + (0..trials as u32).filter(|_| self.stream.uniform() < p).count() as f64
    }

    fn geometric(&mut self, p: f64) -> f64 {
        (self.stream.exponential() / -log1p(-p)).floor()
    }

    fn negative_binomial(&mut self, successes: f64, p: f64) -> f64 {
        if successes > MANY_TRIALS {
            let mean = self.gamma(successes) * (1.0 - p) / p;
            return if mean.is_finite() { self.poisson(mean) } else { mean };
        }
        (0..successes as u32).map(|_| self.geometric(p)).sum()
    }

    fn poisson(&mut self, mut mean: f64) -> f64 {
        let mut events = 0.0;
        // The time of the n-th event is a gamma variate, and settles n events at once.
        while mean > LARGE_POISSON_MEAN {
            let leap = (mean * 0.875).floor();
            let time = self.gamma(leap);
            if time >= mean {
                return events + self.binomial(leap - 1.0, mean / time);
            }
            events += leap;
            mean -= time;
        }
        let floor = exp(-mean);
        let mut product = self.stream.uniform();
        while product >= floor {
            events += 1.0;
            product *= self.stream.uniform();
        }
        events
    }

    fn poisson_by_inversion(&mut self, mean: f64) -> f64 {
        let (mut left, mut mass, mut events) = (self.stream.uniform(), exp(-mean), 0.0);
        // Rounding may leave a little of the draw when the masses have run out.
        while left > mass && (events < mean || mass > f64::EPSILON / 1024.0) {
            left -= mass;
            events += 1.0;
            mass *= mean / events;
        }
        events
    }

    /// The method of Michael, Schucany and Haas.
    fn inverse_gaussian(&mut self, mean: f64, shape: f64) -> f64 {
        let normal = self.normal();
        let half = mean * normal * normal / (2.0 * shape);
        let larger = mean * (1.0 + half + (half * (half + 2.0)).sqrt());
        let smaller = mean * mean / larger;
        if self.stream.uniform() <= mean / (mean + smaller) { smaller } else { larger }
    }

    fn laplace(&mut self) -> f64 {
        let draw = self.stream.positive();
        if draw <= 0.5 { log(2.0 * draw) } else { -log(2.0 - 2.0 * draw) }
    }

    fn logistic(&mut self) -> f64 {
        let draw = self.stream.positive();
        log(draw / (1.0 - draw))
    }

    fn triangular(&mut self, min: f64, max: f64, mode: f64) -> f64 {
        let peak = (mode - min) / (max - min);
        let draw = self.stream.uniform();
        let unit = match draw <= peak {
            true => (peak * draw).sqrt(),
            false => 1.0 - ((1.0 - peak) * (1.0 - draw)).sqrt(),
        };
        min + (max - min) * unit
    }
}

#[cfg(test)]
mod tests;
