//! Critical values at the 5% level.

use statrs::function::beta::checked_beta_reg;

use super::special::least;

/// The value that F exceeds by chance one time in twenty.
pub fn f(effect_freedom: usize, error_freedom: usize) -> f64 {
    let (effect, error) = (effect_freedom as f64, error_freedom as f64);
    // Bisection always ends, which the library's own inverse does not promise.
    let share = least(0.0, 1.0, |x| {
        !checked_beta_reg(effect / 2.0, error / 2.0, x).is_ok_and(|it| it < 0.95)
    });
    error * share / (effect * (1.0 - share))
}

/// The value that Student's t exceeds, on either side, one time in twenty. It has the three
/// decimals of a printed table, as in GPSS World.
pub fn t(freedom: usize) -> f64 {
    (f(1, freedom).sqrt() * 1000.0).round() / 1000.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_agree_with_printed_tables() {
        let values = [f(1, 1), f(1, 4), f(3, 8), f(6, 12), t(4), t(5_000_000)];
        assert_eq!(
            values.map(|v| format!("{v:.2}")),
            ["161.45", "7.71", "4.07", "3.00", "2.78", "1.96"]
        );
    }
}
