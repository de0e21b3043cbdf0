//! Numbers as text, in each of the styles that the program has.

/// A number as a person would say it: at most six decimals, and no trailing zeros.
pub fn spoken(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e15).contains(&value.abs()) {
        return format!("{value:.3e}");
    }
    let text = format!("{:.6}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_lose_only_needless_zeros() {
        assert_eq!([100.0, 0.25, -0.0, 1e20].map(spoken), ["100", "0.25", "0", "1.000e20"]);
    }
}
