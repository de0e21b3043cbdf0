//! Sums of geometric series that keep their digits when the ratio is near 1, or is 1.

/// Over the first terms of a series, counted by j from 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    /// Of ratio^j.
    pub plain: f64,
    /// Of j ratio^j.
    pub weighted: f64,
}

/// The ratio is at most 1, and below 1 if the terms have no end.
pub fn sums(ratio: f64, terms: Option<u64>) -> Sums {
    let Some(terms) = terms else {
        let plain = 1.0 / (1.0 - ratio);
        return Sums { plain, weighted: ratio * plain * plain };
    };
    // The closed forms subtract nearly equal numbers. Doubling the length only ever adds.
    let (mut all, mut length) = (Sums::default(), 0.0);
    for bit in (0..u64::BITS - terms.leading_zeros()).rev() {
        let power = libm::pow(ratio, length);
        all.weighted += power * (all.weighted + length * all.plain);
        all.plain += power * all.plain;
        length *= 2.0;
        if terms >> bit & 1 == 1 {
            let power = libm::pow(ratio, length);
            all.weighted += power * length;
            all.plain += power;
            length += 1.0;
        }
    }
    all
}
