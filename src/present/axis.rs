//! A scale with round ticks.

/// The steps between ticks that an axis aims for.
const STEPS: f64 = 5.0;
/// Beyond this, the length of a range could overflow.
const LARGEST: f64 = 1e300;

pub struct Axis {
    low: f64,
    high: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Covers the finite ones among the values. If all are whole, so are the ticks.
    pub fn covering(values: &[f64]) -> Self {
        let finite = || values.iter().copied().filter(|value| value.is_finite());
        let low = finite().reduce(f64::min).unwrap_or(0.0).clamp(-LARGEST, LARGEST);
        let high = finite().reduce(f64::max).unwrap_or(0.0).clamp(-LARGEST, LARGEST);
        let (low, high) = match high - low > (high.abs() * 1e-9).max(1.0 / LARGEST) {
            true => (low, high),
            false if high.abs() < 1e-9 => (0.0, 1.0),
            false => (low - low.abs() / 10.0, high + high.abs() / 10.0),
        };
        let least = if finite().all(|value| value.fract() == 0.0) { 1.0 } else { 0.0 };
        let step = round_step(((high - low) / STEPS).max(least));
        let (first, last) = ((low / step).floor(), (high / step).ceil());
        let (low, high) = (first * step, last * step);
        let ticks = (0..=(last - first) as u32).map(|at| (first + f64::from(at)) * step + 0.0);
        let size = low.abs().max(high.abs());
        Self { low, high, ticks: ticks.map(|tick| (tick, label(tick, step, size))).collect() }
    }

    /// Ends at this value, and not at the next round one.
    pub fn trim(&mut self, high: f64) {
        if self.ticks.get(1).is_some_and(|tick| tick.0 <= high) {
            self.high = high.min(self.high);
            self.ticks.retain(|tick| tick.0 <= high);
        }
    }

    /// Places 0, 1, 2 and so on, under these names.
    pub fn named(names: impl ExactSizeIterator<Item = String>) -> Self {
        let high = names.len() as f64 - 0.5;
        Self { low: -0.5, high, ticks: (0..).map(f64::from).zip(names).collect() }
    }

    /// Covers the values with a little to spare, and has these ticks.
    pub fn ticked(values: &[f64], ticks: Vec<(f64, String)>) -> Self {
        let finite = || values.iter().copied().filter(|value| value.abs() < LARGEST);
        match finite().reduce(f64::min).zip(finite().reduce(f64::max)) {
            Some((low, high)) if low < high => {
                let spare = (high - low) / 50.0;
                Self { low: low - spare, high: high + spare, ticks }
            }
            _ => Self::covering(values),
        }
    }

    /// From 0 at the low end to 1 at the high one.
    pub fn share(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// 1, 2 or 5 times a power of ten.
fn round_step(rough: f64) -> f64 {
    let power = libm::exp10(libm::log10(rough).floor());
    power * [1.0, 2.0, 5.0].into_iter().find(|it| it * power * 1.3 >= rough).unwrap_or(10.0)
}

fn label(tick: f64, step: f64, size: f64) -> String {
    let exponent = |value: f64| (libm::log10(value) + 1e-9).floor();
    if tick == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e7).contains(&size) {
        format!("{tick:.*}", -exponent(step) as usize)
    } else {
        format!("{tick:.*e}", (exponent(tick.abs()) - exponent(step)) as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: &[f64]) -> String {
        let ticks = Axis::covering(values).ticks.into_iter();
        ticks.map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&[0.0, 97.0]), "0 20 40 60 80 100");
        assert_eq!(labels(&[0.31, 0.78]), "0.3 0.4 0.5 0.6 0.7 0.8");
        assert_eq!(labels(&[0.0, 2.0]), "0 1 2");
        assert_eq!(labels(&[0.0, 2.4e7]), "0 5e6 1.0e7 1.5e7 2.0e7 2.5e7");
    }

    #[test]
    fn any_values_have_a_scale() {
        for values in [&[][..], &[0.0], &[-3.0], &[f64::NAN], &[f64::MIN, f64::MAX], &[5e-324]] {
            let axis = Axis::covering(values);
            assert!((2..=9).contains(&axis.ticks.len()), "{values:?}");
            assert!(axis.share(1.0).is_finite(), "{values:?}");
        }
    }
}
