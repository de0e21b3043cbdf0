//! Strings that are used as numbers.

use super::unspecified;
use crate::engine::state::value::leading_number;
use crate::engine::stop::Result;
use crate::engine::{Simulation, Value};
use crate::language::Warning;
use crate::program::Number;
use crate::text::text;
use crate::text::wording::{excerpt, number};

/// How a string's leading number differs from what it seems to say.
#[derive(Debug, PartialEq)]
enum Loss {
    DecimalComma,
    MoreDigits,
    Quoted,
    NoNumber,
}

impl Simulation {
    #[inline(always)]
    pub(in crate::engine) fn numeric(&mut self, value: Value) -> Result<Number> {
        match value {
            Value::Number(number) => Ok(number),
            Value::Text(text) => Ok(self.number_in(&text)),
            Value::Unspecified => Err(unspecified()),
        }
    }

    #[inline(never)]
    fn number_in(&mut self, text: &str) -> Number {
        let (value, rest) = leading_number(text);
        if let Some(loss) = loss(text, rest) {
            self.warn(Warning::TextAsNumber, |kind| {
                let (text, value) = (excerpt(text.trim()), number(value.value));
                kind.says(text!("the text `{text}` is taken as the number {value}", text, value))
                    .note(text!(
                        "as in GPSS World, only the number with which a text begins counts"
                    ))
                    .hint(match loss {
                        Loss::DecimalComma => {
                            text!("decimals take a point; and put one value on each line")
                        }
                        Loss::MoreDigits => {
                            text!("put one value on each line, or take the line apart with Word")
                        }
                        Loss::Quoted => text!("take the quotes off the values"),
                        Loss::NoNumber => {
                            text!("READ past a heading first, and compare texts with StringCompare")
                        }
                    })
            });
        }
        value
    }
}

/// `rest` is what follows the leading number. A unit or a comment there loses nothing, and a blank
/// text is how the end of a stream reads.
fn loss(text: &str, rest: &str) -> Option<Loss> {
    let is_digit = |it: char| it.is_ascii_digit();
    if rest.len() == text.trim_start().len() {
        let is_quoted = rest.strip_prefix(['"', '\'']).is_some_and(|it| it.contains(is_digit));
        return (!rest.is_empty()).then_some(if is_quoted { Loss::Quoted } else { Loss::NoNumber });
    }
    if rest.strip_prefix(',').is_some_and(|it| it.starts_with(is_digit)) {
        return Some(Loss::DecimalComma);
    }
    let next = rest.trim_start_matches(|it: char| !it.is_alphanumeric());
    next.starts_with(is_digit).then_some(Loss::MoreDigits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lost_figures_count() {
        let lost = |text| loss(text, leading_number(text).1);
        for plain in ["12", " 1e3 ", "12 kg", "5 ; minutes", "7;", "", "  "] {
            assert_eq!(lost(plain), None, "{plain}");
        }
        assert_eq!(lost("12,5"), Some(Loss::DecimalComma));
        for several in ["1 200", "4:17", "3;4", "3\t-4", "1.2.2024"] {
            assert_eq!(lost(several), Some(Loss::MoreDigits), "{several}");
        }
        assert_eq!(lost("\"12.5\""), Some(Loss::Quoted));
        assert_eq!(lost("Time"), Some(Loss::NoNumber));
    }
}
