//! The inverse of the normal distribution function: Wichura's algorithm AS 241.
#![allow(clippy::excessive_precision, reason = "the coefficients stand as published")]

/// The coefficients of a numerator and a denominator, lowest degree first.
type Ratio = [[f64; 8]; 2];

#[rustfmt::skip]
const CENTRE: Ratio = [
    [3.387132872796366608, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
     45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727],
    [1.0, 42.313330701600911252, 687.1870074920579083, 5394.1960214247511077,
     21213.794301586595867, 39307.89580009271061, 28729.085735721942674, 5226.495278852854561],
];
#[rustfmt::skip]
const SHOULDER: Ratio = [
    [1.42343711074968357734, 4.6303378461565452959, 5.7694972214606914055, 3.64784832476320460504,
     1.27045825245236838258, 0.24178072517745061177, 0.0227238449892691845833, 7.7454501427834140764e-4],
    [1.0, 2.05319162663775882187, 1.6763848301838038494, 0.68976733498510000455,
     0.14810397642748007459, 0.0151986665636164571966, 5.475938084995344946e-4, 1.05075007164441684324e-9],
];
#[rustfmt::skip]
const TAIL: Ratio = [
    [6.6579046435011037772, 5.4637849111641143699, 1.7848265399172913358, 0.29656057182850489123,
     0.026532189526576123093, 0.0012426609473880784386, 2.71155556874348757815e-5, 2.01033439929228813265e-7],
    [1.0, 0.59983220655588793769, 0.13692988092273580531, 0.0148753612908506148525,
     7.868691311456132591e-4, 1.8463183175100546818e-5, 1.4215117583164458887e-7, 2.04426310338993978564e-15],
];

/// The value below which a standard normal variate falls with a probability inside (0, 1).
pub fn quantile(probability: f64) -> f64 {
    let offset = probability - 0.5;
    if offset.abs() <= 0.425 {
        return offset * evaluate(&CENTRE, 0.180625 - offset * offset);
    }
    let depth = (-libm::log(probability.min(1.0 - probability))).sqrt();
    match depth <= 5.0 {
        true => evaluate(&SHOULDER, depth - 1.6).copysign(offset),
        false => evaluate(&TAIL, depth - 5.0).copysign(offset),
    }
}

fn evaluate(ratio: &Ratio, x: f64) -> f64 {
    let [above, below] = ratio.map(|terms| terms.iter().rfold(0.0, |sum, term| sum * x + term));
    above / below
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_inverts_the_error_function() {
        for z in (0..=83).map(|tenths| f64::from(tenths) / -10.0) {
            let probability = libm::erfc(-z / std::f64::consts::SQRT_2) / 2.0;
            assert!((quantile(probability) - z).abs() < 1e-14, "at {z}");
        }
        assert_eq!(format!("{:.6}", quantile(0.975)), "1.959964");
    }
}
