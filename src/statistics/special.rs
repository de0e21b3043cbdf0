//! Special functions that take any argument, and the bisection that inverts them.

use libm::{cbrt, erfc, log1p};
use statrs::function::beta::checked_beta_reg;
use statrs::function::gamma::{checked_gamma_lr, checked_gamma_ur};

/// Beyond this shape the library's series grow long, or stop short, while a cube root is normal
/// to within 1e-6.
const LARGE_SHAPE: f64 = 1e4;

/// The standard normal distribution function.
pub fn normal(z: f64) -> f64 {
    erfc(-z / std::f64::consts::SQRT_2) / 2.0
}

/// The chance that a gamma variate of scale 1 is below `x`.
pub fn gamma_below(shape: f64, x: f64) -> f64 {
    match shape > LARGE_SHAPE {
        true => normal(wilson_hilferty(shape, x)),
        false => checked_gamma_lr(shape, x).unwrap_or(f64::from(x > 0.0)),
    }
}

/// The chance that it is above, which keeps its digits when it is small.
pub fn gamma_above(shape: f64, x: f64) -> f64 {
    match shape > LARGE_SHAPE {
        true => normal(-wilson_hilferty(shape, x)),
        false => checked_gamma_ur(shape, x).unwrap_or(f64::from(x <= 0.0)),
    }
}

fn wilson_hilferty(shape: f64, x: f64) -> f64 {
    let variance = 1.0 / 9.0 / shape;
    (cbrt(x / shape) - 1.0 + variance) / variance.sqrt()
}

/// The chance that a beta variate is below `x`.
pub fn beta_below(a: f64, b: f64, x: f64) -> f64 {
    if x <= 0.0 || x >= 1.0 {
        f64::from(x >= 1.0)
    } else if a.min(b) > LARGE_SHAPE {
        // Paulson's approximation.
        let (root, u, v) = (cbrt(x / (1.0 - x) * (b / a)), 1.0 / 9.0 / a, 1.0 / 9.0 / b);
        normal(((1.0 - v) * root - (1.0 - u)) / (root * root * v + u).sqrt())
    } else if b > LARGE_SHAPE * LARGE_SHAPE {
        gamma_below(a, -(b + (a - 1.0) / 2.0) * log1p(-x))
    } else if a > LARGE_SHAPE * LARGE_SHAPE {
        1.0 - beta_below(b, a, 1.0 - x)
    } else {
        checked_beta_reg(a, b, x).unwrap_or(f64::NAN)
    }
}

/// The least number in the range at which a condition holds that goes on holding from there.
/// Halving the count of doubles between the ends, and not their distance, takes 64 steps at most.
pub fn least(low: f64, high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    // Puts the negative doubles in order too, and is its own inverse.
    let ordered = |bits: i64| if bits < 0 { i64::MIN.wrapping_sub(bits) } else { bits };
    let double = |rank: i64| f64::from_bits(ordered(rank).cast_unsigned());
    let [mut low, mut high] = [low, high].map(|end| ordered(end.to_bits().cast_signed()));
    while low < high {
        let middle = ((i128::from(low) + i128::from(high)) >> 1) as i64;
        if holds(double(middle)) { high = middle } else { low = middle + 1 }
    }
    double(high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bisection_finds_the_very_double() {
        for edge in [-1e300, -2.5, 0.0, 5e-324, 3.0, f64::MAX] {
            assert_eq!(least(f64::MIN, f64::MAX, |x| x >= edge), edge);
        }
    }

    #[test]
    fn the_approximations_take_over_without_a_step() {
        let (under, over) = (LARGE_SHAPE, LARGE_SHAPE + 1e-6);
        assert!((gamma_below(under, 10_050.0) - gamma_below(over, 10_050.0)).abs() < 1e-6);
        assert!((beta_below(under, 3e4, 0.251) - beta_below(over, 3e4, 0.251)).abs() < 1e-6);
        assert!((beta_below(3.0, 1e8, 2e-8) - beta_below(3.0, 1e8 + 1.0, 2e-8)).abs() < 1e-6);
    }
}
