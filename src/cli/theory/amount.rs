//! Rates and times, which may be typed as fractions.

use std::fmt;

use crate::cli::arguments::number;

/// Within these bounds, no figure overflows.
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e30;

/// It stays a fraction so that a model can say `1/15`, and not 0.06666666666666667.
#[derive(Clone, Copy, Debug)]
pub struct Amount {
    numerator: f64,
    denominator: f64,
}

impl Amount {
    pub fn value(self) -> f64 {
        self.numerator / self.denominator
    }

    pub fn inverse(self) -> Self {
        Self { numerator: self.denominator, denominator: self.numerator }
    }

    pub fn over(self, divisor: f64) -> Self {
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

fn parse(text: &str) -> Result<Amount, String> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let amount = Amount { numerator: number(numerator)?, denominator: number(denominator)? };
    match amount.value() {
        _ if amount.denominator == 0.0 => Err("this divides by zero".to_owned()),
        value if value < 0.0 => Err("this cannot be negative".to_owned()),
        value if value == 0.0 || (SMALLEST..=LARGEST).contains(&value) => Ok(amount),
        _ => Err(format!("this must lie between {SMALLEST:e} and {LARGEST:e}")),
    }
}

pub fn positive(text: &str) -> Result<Amount, String> {
    Some(parse(text)?).filter(|it| it.value() > 0.0).ok_or_else(|| "this must be above 0".into())
}

pub fn spread(text: &str) -> Result<f64, String> {
    parse(text).map(|amount| amount.value().abs())
}
