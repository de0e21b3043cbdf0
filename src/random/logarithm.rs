//! The logarithm of a draw, which most models take at every event.
//!
//! A draw is a whole number below a million, so a small table and a short series give it to
//! within a few units of the last place, in a third of a general logarithm's time.

use super::MILLION;

const INDEX_BITS: u32 = 8;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The draws with this exponent are the largest.
const TOP_EXPONENT: u64 = 1023 + 19;
const ONE: u64 = 1.0_f64.to_bits();

/// For the middle `c` of each slice of [1, 2): 1 / c, and -ln(c × 2¹⁹ / 1000000).
static TABLE: [(f64, f64); 1 << INDEX_BITS] = {
    let mut table = [(0.0, 0.0); 1 << INDEX_BITS];
    let mut index = 0;
    while index < table.len() {
        let middle = 1.0 + (index as f64 + 0.5) / table.len() as f64;
        table[index] = (1.0 / middle, log_of_ratio(MILLION as f64, middle * (1 << 19) as f64));
        index += 1;
    }
    table
};

/// ln(a / b) for a ratio from 1/2 to 2, as twice the inverse hyperbolic tangent.
const fn log_of_ratio(a: f64, b: f64) -> f64 {
    let z = (a - b) / (a + b);
    let (mut tail, mut power) = (0.0, 41);
    while power > 1 {
        tail = (tail + 1.0 / power as f64) * z * z;
        power -= 2;
    }
    2.0 * (z + z * tail)
}

/// -ln(draw / 1000000), for a draw from 1 to 999999. Any other below 2²⁰ gives some number.
#[inline(always)]
pub fn negative_log(draw: u32) -> f64 {
    let bits = f64::from(draw).to_bits();
    let (inverse, base) = TABLE[(bits >> (FRACTION_BITS - INDEX_BITS)) as usize % TABLE.len()];
    let halvings = f64::from((TOP_EXPONENT - (bits >> FRACTION_BITS)) as i32);
    // How far the fraction is from the middle of its slice, which is exact.
    let within = f64::from_bits(ONE | (bits & ((1 << (FRACTION_BITS - INDEX_BITS)) - 1)));
    let r = (within - (1.0 + 0.5 / TABLE.len() as f64)) * inverse;
    let square = r * r;
    let tail = square * (0.5 - r * (1.0 / 3.0)) + square * square * (0.25 - r * 0.2);
    (halvings * std::f64::consts::LN_2 + base - r) + tail
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_draw_agrees_with_a_general_logarithm() {
        for draw in 1..MILLION {
            let wanted = -libm::log(f64::from(draw) / f64::from(MILLION));
            let error = (negative_log(draw) - wanted).abs();
            assert!(error <= 2.0 * f64::EPSILON * wanted.max(1.0), "{draw}: {error:e}");
        }
    }
}
