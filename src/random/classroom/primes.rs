//! Prime factors.

use std::collections::BTreeMap;

use num_integer::gcd;

/// The primes that divide a number from 1 to 2⁶⁴, each with its power.
pub fn factors(number: u128) -> BTreeMap<u128, u32> {
    let (mut primes, mut left) = (BTreeMap::new(), vec![number]);
    while let Some(number) = left.pop() {
        if u64::try_from(number).is_ok_and(|number| machine_prime::is_prime(number)) {
            *primes.entry(number).or_default() += 1;
        } else if number > 1 {
            let divisor = divisor(number);
            left.extend([divisor, number / divisor]);
        }
    }
    primes
}

/// A proper divisor of a composite number: a small one by trial, or else by Pollard's rho.
fn divisor(number: u128) -> u128 {
    let rho = |offset: u128| {
        let step = |x: u128| (x * x + offset) % number;
        let (mut slow, mut fast) = (2, step(2));
        while gcd(fast.abs_diff(slow), number) == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
        }
        gcd(fast.abs_diff(slow), number)
    };
    let mut candidates = (2..1000).chain((1..).map(rho));
    candidates.find(|&it| it < number && number.is_multiple_of(it)).unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hard_numbers_are_factored() {
        let (p, q) = ((1 << 32) - 5, (1 << 32) - 17);
        assert_eq!(factors(p * q), [(q, 1), (p, 1)].into());
        assert_eq!(factors(p * p), [(p, 2)].into());
        assert_eq!(factors(1 << 64), [(2, 64)].into());
        assert_eq!(factors(1), [].into());
    }
}
