//! Arithmetic. Integers stay integers until they overflow, and `/` always gives a real.

use std::convert::Infallible;

use crate::engine::stop::{Result, Stop, stop};
use crate::program::{Binary, Number, Unary};
use crate::text::text;

#[inline(always)]
pub fn unary(operator: Unary, operand: Number) -> Number {
    match operator {
        Unary::Negate => Number::new(0.0 - operand.value, operand.is_integer()),
        Unary::Not => (operand.value == 0.0).into(),
    }
}

#[inline(always)]
pub fn binary(operator: Binary, left: Number, right: Number) -> Result<Number> {
    usual_result(operator, left, right).ok_or_else(|| fault(operator, left.value, right.value))
}

/// Gives `None` where [`binary`] fails.
#[inline(always)]
pub fn usual_result(operator: Binary, left: Number, right: Number) -> Option<Number> {
    let (a, b) = (left.value, right.value);
    let result = match operator {
        Binary::Add => Number::like(a + b, left, right),
        Binary::Subtract => Number::like(a - b, left, right),
        Binary::Multiply => Number::like(a * b, left, right),
        Binary::Divide => Number::real(a / b),
        Binary::Quotient | Binary::Remainder => Number::new(divide_whole(operator, a, b), true),
        Binary::Power => Number::real(if b == 2.0 { a * a } else { libm::pow(a, b) }),
        Binary::Compare(relation) => return Some(relation.holds(a, b).into()),
        Binary::And => return Some((a != 0.0 && b != 0.0).into()),
        Binary::Or => return Some((a != 0.0 || b != 0.0).into()),
    };
    match is_within_integers(result.value) {
        true => Some(result),
        false => result.value.is_finite().then_some(Number::real(result.value)),
    }
}

#[inline(always)]
pub fn is_within_integers(value: f64) -> bool {
    value.abs() <= f64::from(i32::MAX)
}

/// Both operands are truncated first. The result is not finite if there is none.
#[inline]
fn divide_whole(operator: Binary, a: f64, b: f64) -> f64 {
    const EXACT: f64 = (1_u64 << 62) as f64;
    let is_remainder = operator == Binary::Remainder;
    if b.abs() < 1.0 || (is_remainder && b < 0.0) {
        f64::NAN
    } else if a.abs() < EXACT && b.abs() < EXACT {
        (if is_remainder { a as i64 % b as i64 } else { a as i64 / b as i64 }) as f64
    } else if is_remainder {
        a.trunc() % b.trunc()
    } else {
        (a.trunc() / b.trunc()).trunc()
    }
}

#[cold]
fn fault(operator: Binary, left: f64, right: f64) -> Box<Stop> {
    let Err(stop) = fail(operator, left, right);
    stop
}

fn fail(operator: Binary, a: f64, b: f64) -> Result<Infallible> {
    let (left, right) = (a, b);
    match operator {
        Binary::Divide | Binary::Quotient if b == 0.0 => {
            stop!("division-by-zero", "{left} is divided by zero", left; .hint(text!("test the divisor first: counts and statistics start at 0")))
        }
        Binary::Quotient => stop!(
            "division-by-zero",
            "`\\` divides by the whole part of {right}, which is zero",
            right
        ),
        Binary::Remainder => {
            stop!("bad-modulus", "the modulus of `@` is {right}, but must be at least 1", right)
        }
        Binary::Power if a <= 0.0 && (b < 0.0 || b.fract() != 0.0) => {
            stop!("no-mathematical-value", "{left} to the power {right} has no value", left, right)
        }
        _ => {
            stop!("overflow", "arithmetic overflow: the result is beyond 1.7e308"; .note(text!("the operands are {left} and {right}", left, right)))
        }
    }
}
