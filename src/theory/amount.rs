//! Rates and times, which may be typed as fractions.

use std::fmt;

use crate::diagnostic::Diagnostic;
use crate::text::text;

/// Within these bounds, no figure overflows.
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e30;
pub const LARGEST_SQUARE: f64 = LARGEST * LARGEST;

/// A rate or a time. It stays a fraction so that a model can say `1/15`.
#[derive(Clone, Copy, Debug)]
pub struct Amount {
    numerator: f64,
    denominator: f64,
}

impl Amount {
    pub(crate) fn try_fraction(numerator: f64, denominator: f64) -> Result<Self, Diagnostic> {
        let message = match numerator / denominator {
            _ if denominator == 0.0 => text!("this divides by zero"),
            value if value < 0.0 => text!("this cannot be negative"),
            value if value == 0.0 || (SMALLEST..=LARGEST).contains(&value) => {
                return Ok(Self { numerator, denominator });
            }
            _ => {
                let [least, most] = [SMALLEST, LARGEST].map(|it| format!("{it:e}"));
                text!("this must lie between {least} and {most}", least, most)
            }
        };
        Err(Diagnostic::error("bad-amount", message))
    }

    /// As one number.
    pub fn value(self) -> f64 {
        self.numerator / self.denominator
    }

    /// The mean time for a rate, or the rate for a mean time.
    #[must_use]
    pub fn inverse(self) -> Self {
        Self { numerator: self.denominator, denominator: self.numerator }
    }

    pub(super) fn over(self, divisor: f64) -> Self {
        Self { denominator: self.denominator * divisor, ..self }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let decimal = self.value().to_string();
        let fraction = format!("{}/{}", self.numerator, self.denominator);
        formatter.write_str(if decimal.len() <= fraction.len() + 2 { &decimal } else { &fraction })
    }
}
