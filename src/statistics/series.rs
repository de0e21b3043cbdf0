//! Observations that follow one another in time.

use super::estimate::z;
use super::{Test, chi_square};

/// MSER-5 averages this many observations at a time.
const BATCH: usize = 5;

pub struct Truncation {
    /// How many observations to drop.
    pub length: usize,
    /// False if the rule would go on to drop half of the series, which is then too short.
    pub is_settled: bool,
}

/// White's MSER-5: the cut in the first half that leaves the rest with the least standard error.
pub fn mser5(series: &[f64]) -> Truncation {
    let batches: Vec<f64> = series.chunks_exact(BATCH).map(mean).collect();
    let error = |cut: usize| squares(&batches[cut..]) / ((batches.len() - cut) as f64).powi(2);
    let half = batches.len() / 2;
    let cut = (0..=half).min_by(|&a, &b| error(a).total_cmp(&error(b))).unwrap_or(0);
    Truncation { length: cut * BATCH, is_settled: cut * 10 < half * 9 }
}

/// Welch's moving average, whose window narrows at the start and stops short of the end.
pub fn welch(series: &[f64], reach: usize) -> Vec<f64> {
    let around = |at: usize| &series[at - reach.min(at)..=at + reach.min(at)];
    (0..series.len().saturating_sub(reach)).map(|at| mean(around(at))).collect()
}

/// Von Neumann's estimate of the correlation between neighbours, if it is above 0 at this level
/// of significance.
pub fn serial_correlation(series: &[f64], significance: f64) -> Option<f64> {
    let n = series.len() as f64;
    let steps: f64 = series.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum();
    let correlation = 1.0 - steps / (2.0 * squares(series));
    let bound = z(1.0 - 2.0 * significance) * ((n - 2.0) / (n * n - 1.0)).sqrt();
    (n > 2.0 && correlation > bound).then_some(correlation)
}

/// The correlation of each value with the one 1, 2 and up to `lags` places later.
pub fn autocorrelations(series: &[f64], lags: usize) -> Vec<f64> {
    let (mean, squares) = (mean(series), squares(series));
    let products = |lag| series.iter().zip(&series[lag..]).map(|(a, b)| (a - mean) * (b - mean));
    (1..=lags).map(|lag| products(lag).sum::<f64>() / squares).collect()
}

/// Ljung and Box's test that a series of this length with these autocorrelations is independent.
pub fn ljung_box(correlations: &[f64], length: usize, alpha: f64) -> Test {
    let n = length as f64;
    let terms = (1..).zip(correlations).map(|(lag, r)| r * r / (n - f64::from(lag)));
    chi_square::judge(n * (n + 2.0) * terms.sum::<f64>(), correlations.len(), alpha)
}

/// Measured from the first value, so that a constant has exactly itself as its mean.
fn mean(values: &[f64]) -> f64 {
    let first = values.first().copied().unwrap_or(0.0);
    first + values.iter().map(|value| value - first).sum::<f64>() / values.len() as f64
}

fn squares(values: &[f64]) -> f64 {
    let mean = mean(values);
    values.iter().map(|value| (value - mean).powi(2)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mser_cuts_off_a_ramp_and_no_more() {
        let series: Vec<f64> = (0..200).map(|at| f64::from(at.min(30))).collect();
        let cut = mser5(&series);
        assert_eq!((cut.length, cut.is_settled), (30, true));
        assert_eq!(mser5(&[0.1; 200]).length, 0);
    }

    #[test]
    fn a_trend_never_settles() {
        assert!(!mser5(&(0..200).map(f64::from).collect::<Vec<_>>()).is_settled);
        assert!(!mser5(&[]).is_settled);
    }

    #[test]
    fn welchs_window_narrows_at_the_start() {
        assert_eq!(welch(&[3.0, 0.0, 6.0, 1.0, 5.0, 8.0], 2), [3.0, 3.0, 3.0, 4.0]);
    }

    #[test]
    fn only_neighbours_that_are_alike_count_as_correlated() {
        // For 1 to 10, the steps' squares sum to 9 and the deviations' to 82.5.
        let rising: Vec<f64> = (1..=10).map(f64::from).collect();
        assert_eq!(serial_correlation(&rising, 0.05), Some(1.0 - 9.0 / 165.0));
        assert_eq!(serial_correlation(&[1.0, 2.0].repeat(5), 0.05), None);
        assert_eq!(serial_correlation(&[1.0; 10], 0.05), None);
    }
}
