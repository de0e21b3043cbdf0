//! Arithmetic. Integers stay integers until they overflow, and `/` always gives a real.

use crate::engine::stop::{Result, stop};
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
    let (a, b) = (left.value, right.value);
    let are_integers = left.is_integer() & right.is_integer();
    let (value, is_whole) = match operator {
        Binary::Add => (a + b, are_integers),
        Binary::Subtract => (a - b, are_integers),
        Binary::Multiply => (a * b, are_integers),
        Binary::Divide => (a / b, false),
        Binary::Quotient | Binary::Remainder => (divide_whole(operator, a, b), true),
        Binary::Power => (if b == 2.0 { a * a } else { libm::pow(a, b) }, false),
        Binary::Compare(relation) => return Ok(relation.holds(a, b).into()),
        Binary::And => return Ok((a != 0.0 && b != 0.0).into()),
        Binary::Or => return Ok((a != 0.0 || b != 0.0).into()),
    };
    if !value.is_finite() {
        return fail(operator, a, b);
    }
    Ok(Number::new(value, is_whole & Number::whole(value).is_integer()))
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
fn fail(operator: Binary, a: f64, b: f64) -> Result<Number> {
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
