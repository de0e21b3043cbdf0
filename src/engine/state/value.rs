//! What a variable, parameter, savevalue or matrix element holds.

use std::fmt;
use std::sync::Arc;

use crate::program::Number;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    Number(Number),
    Text(Arc<String>),
    /// Also a parameter that does not exist, and a name that has no value yet.
    #[default]
    Unspecified,
}

impl Value {
    pub const ZERO: Self = Self::Number(Number::whole(0.0));

    /// An assignment that keeps the dropping of a string out of line.
    #[inline(always)]
    pub fn set(&mut self, value: Self) {
        #[cold]
        #[inline(never)]
        fn discard(_: Arc<String>) {}

        if let Self::Text(text) = std::mem::replace(self, value) {
            discard(text);
        }
    }

    /// A string counts as the number with which it begins, or 0.
    #[inline]
    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => Some(leading_number(text).0),
            Self::Unspecified => None,
        }
    }

    pub fn text(&self) -> Option<&Arc<String>> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    #[inline]
    pub fn is_specified(&self) -> bool {
        !matches!(self, Self::Unspecified)
    }

    /// As a person would say it.
    pub fn brief(&self) -> String {
        match self {
            Self::Number(number) => crate::text::wording::number(number.value),
            _ => self.shown(),
        }
    }

    /// As SHOW prints it.
    pub fn shown(&self) -> String {
        match self {
            Self::Number(number) if !number.is_integer() => format!("{:.7}", number.value + 0.0),
            Self::Text(text) => format!("\"{text}\""),
            _ => self.to_string(),
        }
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(Arc::new(text))
    }
}

/// The value as a string. A real has up to 16 significant digits, as in GPSS World.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Number(number) if number.is_integer() => write!(f, "{}", number.value as i64),
            Self::Number(Number { value, .. }) => {
                let rounded =
                    format!("{value:.15e}").parse().ok().filter(|it: &f64| it.is_finite());
                match rounded.unwrap_or(value) + 0.0 {
                    plain if plain == 0.0 || (1e-7..1e21).contains(&plain.abs()) => {
                        write!(f, "{plain}")
                    }
                    extreme => write!(f, "{extreme:e}"),
                }
            }
            Self::Text(ref text) => f.write_str(text),
            Self::Unspecified => f.write_str("UNSPECIFIED"),
        }
    }
}

/// The number with which a text begins, or 0, and the rest of the text.
#[inline(never)]
pub fn leading_number(text: &str) -> (Number, &str) {
    let text = text.trim_start();
    let bytes = text.as_bytes();
    let skip = |at: usize, signs: &[u8]| {
        at + usize::from(bytes.get(at).is_some_and(|it| signs.contains(it)))
    };
    let digits = |at: usize| at + bytes[at..].iter().take_while(|it| it.is_ascii_digit()).count();
    let mantissa = digits(skip(digits(skip(0, b"+-")), b"."));
    let exponent = digits(skip(skip(mantissa, b"eE"), b"+-"));
    let parse = |end: usize| Some((text[..end].parse::<f64>().ok()?, end));
    let (value, end) = parse(exponent).or_else(|| parse(mantissa)).unwrap_or((0.0, 0));
    let integer = text[..mantissa].parse::<i32>().is_ok_and(|whole| f64::from(whole) == value);
    (Number::new(value.clamp(f64::MIN, f64::MAX), integer), &text[end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_counts_as_its_leading_number() {
        let values = [" 12 kg", "-.5x", "1e3", "2e", "3-4", "x1", "", "+"]
            .map(|it| leading_number(it).0.value);
        assert_eq!(values, [12.0, -0.5, 1000.0, 2.0, 3.0, 0.0, 0.0, 0.0]);
    }

    #[test]
    fn reals_become_strings_without_binary_noise() {
        let texts =
            [0.1 + 0.2, 2.0, -0.0, 1e300].map(|it| Value::from(Number::real(it)).to_string());
        assert_eq!(texts, ["0.3", "2", "0", "1e300"]);
    }
}
