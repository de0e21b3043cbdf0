//! The values that an experiment gives to a name.

use std::fmt;

use serde_json::{Value, json};

use crate::compile::Override;
use crate::present::sheet::Cell;
use crate::program::Number;

/// A value of a factor: a number or a string. Results show it as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level(pub(crate) String);

impl Level {
    /// Takes a number, or a string in single or double quotes.
    pub fn parse(text: &str) -> Option<Self> {
        Some(Self(text.trim().to_owned())).filter(|level| level.value().is_some())
    }

    /// The number, if it is one.
    pub fn number(&self) -> Option<f64> {
        self.0.parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// The string, if it is one.
    pub fn text(&self) -> Option<&str> {
        unquoted(&self.0)
    }

    /// `None` for a number that is not finite.
    pub(crate) fn value(&self) -> Option<Override> {
        Some(match self.text() {
            Some(text) => Override::Text(text.to_owned()),
            None => Override::Number(Number::new(self.number()?, self.0.parse::<i32>().is_ok())),
        })
    }

    pub(crate) fn cell(level: &str) -> Cell {
        match level.parse::<f64>() {
            Ok(_) => Cell::Numeral(level.to_owned()),
            Err(_) => unquoted(level).unwrap_or(level).into(),
        }
    }

    pub(crate) fn json(level: &str) -> Value {
        match (unquoted(level), level.parse::<i64>()) {
            (Some(string), _) => json!(string),
            (_, Ok(whole)) => json!(whole),
            _ => json!(level.parse::<f64>().ok()),
        }
    }

    pub(crate) fn of(value: &Override) -> Self {
        match value {
            Override::Number(number) if number.is_integer() => Self(number.value.to_string()),
            Override::Number(number) => number.value.into(),
            Override::Text(text) => text.as_str().into(),
        }
    }
}

impl From<i32> for Level {
    fn from(integer: i32) -> Self {
        Self(integer.to_string())
    }
}

impl From<f64> for Level {
    fn from(real: f64) -> Self {
        Self(format!("{real:?}"))
    }
}

impl From<&str> for Level {
    fn from(string: &str) -> Self {
        Self(format!("\"{string}\""))
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A level that is a string, without its quotes.
pub fn unquoted(level: &str) -> Option<&str> {
    let inside = |quote| level.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\''))
}
