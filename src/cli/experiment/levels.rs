//! The values that `--vary` and `--set` give a name.

use crate::api::experiments::{Level, Plan};
use crate::cli::arguments::{assignment, count, number};
use crate::cli::render::words;
use crate::text::{plural, text};

#[derive(Clone)]
pub struct Varied {
    pub name: String,
    /// At least one.
    pub levels: Vec<Level>,
}

impl Varied {
    /// `NAME=a,b,c`, in which any item may be a range.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (name, list) = (text.split_once('=')).ok_or_else(|| {
            words(&text!(
                "write the name, `=` and the values, as in `Tellers=1..5` or `Mean=5,8,9`"
            ))
        })?;
        let mut quote = None;
        let items = list.split(|letter| {
            if matches!(letter, '"' | '\'') && quote.is_none_or(|open| open == letter) {
                quote = quote.xor(Some(letter));
            }
            letter == ',' && quote.is_none()
        });
        let mut levels = Vec::new();
        for item in items.map(str::trim) {
            match item.split_once("..").filter(|_| !item.starts_with(['"', '\''])) {
                Some((first, rest)) => levels.extend(range(first, rest)?),
                None => levels.push(item.to_owned()),
            }
        }
        Self::new(name, levels)
    }

    /// The counts of a START, as a list of the same form.
    pub fn counts(text: &str) -> Result<Self, String> {
        let is_list = text.contains(',') || text.contains("..");
        // In `10,000` the comma parts thousands.
        if !is_list || text.split(',').any(|it| it.starts_with('0')) {
            count(text)?;
        }
        let counts = Self::parse(&format!("START={text}"))?
            .levels
            .into_iter()
            .map(|it| count(&it.to_string()));
        Self::new("START", counts.map(|it| Ok(it?.to_string())).collect::<Result<_, String>>()?)
    }

    /// `NAME=VALUE`.
    pub fn parse_one(text: &str) -> Result<Self, String> {
        let (name, _) = assignment(text)?;
        Self::new(&name, text.splitn(2, '=').skip(1).map(|it| it.trim().to_owned()).collect())
    }

    fn new(name: &str, levels: Vec<String>) -> Result<Self, String> {
        // That says what is wrong with any value that is no level.
        levels.iter().try_for_each(|level| assignment(&format!("={level}")).map(drop))?;
        let levels = levels.iter().filter_map(|level| Level::parse(level)).collect();
        Ok(Self { name: name.trim().to_owned(), levels })
    }
}

/// Both ends count. What follows the dots is `LAST` or `LAST:STEP`.
fn range(first: &str, rest: &str) -> Result<Vec<String>, String> {
    let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
    let (first, last, step) = (number(first)?, number(last)?, number(step)?);
    if first > last || step <= 0.0 {
        return Err(words(&text!(
            "a range goes upwards, as in `1..5` or, with a step, `1..2:0.25`"
        )));
    }
    let steps = ((last - first) / step + 1e-9).floor();
    if steps >= Plan::MOST_SCENARIOS as f64 {
        return Err(words(&plural!(
            Plan::MOST_SCENARIOS,
            "a range can have at most {n} value",
            "a range can have at most {n} values"
        )));
    }
    // Rounding to the decimals of the start and the step keeps 0.1 + 0.2 at 0.3.
    let decimals = |value: f64| value.to_string().split_once('.').map_or(0, |(_, it)| it.len());
    let places = decimals(first).max(decimals(step));
    let levels = (0..=steps as u32).map(|at| format!("{:.places$}", first + step * f64::from(at)));
    // TRANSFER would take a chance of `1` for one in a thousand.
    let are_chances = places > 0 && first >= 0.0 && last <= 1.0;
    let spelt = |it: f64| if are_chances && it == 1.0 { "1.0".to_owned() } else { it.to_string() };
    levels.map(|level| Ok(spelt(number(&level)? + 0.0))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn levels(text: &str) -> Vec<String> {
        Varied::parse(text).unwrap().levels.iter().map(Level::to_string).collect()
    }

    #[test]
    fn lists_hold_ranges_and_strings() {
        assert_eq!(levels("A=1..3, 10"), ["1", "2", "3", "10"]);
        assert_eq!(levels("A=-0.1..0.3:0.1"), ["-0.1", "0", "0.1", "0.2", "0.3"]);
        assert_eq!(levels("A='a,b',\"1..2\""), ["'a,b'", "\"1..2\""]);
    }

    #[test]
    fn senseless_lists_are_refused() {
        for text in ["A", "A=", "A=1,,2", "A=5..1", "A=1..2:0", "A=1..1e300", "A=x"] {
            assert!(Varied::parse(text).is_err(), "{text}");
        }
    }
}
