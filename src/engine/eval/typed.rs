//! GPSS/H's arithmetic, and its holders of one width.

use crate::engine::memory::STRING_BYTES;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::language::{Datatype, Warning, Width};
use crate::program::{Binary, Element, Expr, Number};
use crate::text::text;

use super::binary;

impl Simulation {
    /// The number under which the engine keeps a holder.
    #[inline(never)]
    pub(super) fn place(&mut self, width: Width, key: &Expr) -> Result<Number> {
        let value = self.real(key)?;
        if !(1.0..=f64::from(Width::LARGEST_NUMBER)).contains(&value) {
            stop!("entity-number", "no parameter, savevalue or matrix can have the number {value}", value;
                .note(text!("numbers run from 1 to {value}", value = Width::LARGEST_NUMBER)));
        }
        Ok(Number::whole(width.place(value as u32).into()))
    }

    /// An integer by an integer gives an integer, and anything by zero gives 0.
    #[inline(never)]
    pub(super) fn ratio(&mut self, [dividend, divisor]: &[Expr; 2]) -> Result<Number> {
        let (dividend, divisor) = (self.number(dividend)?, self.number(divisor)?);
        let are_integers = dividend.is_integer() && divisor.is_integer();
        if divisor.value == 0.0 {
            self.warn(Warning::ZeroDivisor, |kind| {
                kind.says(text!("a division by zero gives 0"))
                    .hint(text!("test the divisor first: counts and statistics start at 0"))
            });
            return Ok(Number::new(0.0, are_integers));
        }
        binary(if are_integers { Binary::Quotient } else { Binary::Divide }, dividend, divisor)
    }

    /// What is left of a value in the holder that an operand names.
    #[inline(always)]
    pub(in crate::engine) fn fit(&mut self, holder: &Expr, value: Value) -> Result<Value> {
        if self.policies.has_widths() { self.convert_for(holder, value) } else { Ok(value) }
    }

    #[inline(always)]
    pub(in crate::engine) fn fit_element(
        &mut self,
        element: &Element,
        value: Value,
    ) -> Result<Value> {
        match element.key() {
            Some(key) => self.fit(key, value),
            None => Ok(value),
        }
    }

    #[inline(never)]
    fn convert_for(&mut self, holder: &Expr, value: Value) -> Result<Value> {
        let width = match holder.datatype(&self.names) {
            None => return Ok(value),
            Some(Datatype::Number(width)) => width,
            Some(Datatype::Text { length, is_padded }) => {
                let least = if is_padded { length } else { 0 };
                self.allocate(length + STRING_BYTES)?;
                return Ok(format!("{:least$.length$}", value.to_string()).into());
            }
        };
        let value = self.numeric(value)?.value;
        let Some(range) = width.range() else { return Ok(Number::real(value).into()) };
        let mut whole = value.trunc() + 0.0;
        if !range.contains(&whole) {
            let (least, most) = range.into_inner();
            whole = (whole - least).rem_euclid(most - least + 1.0) + least;
            self.warn(Warning::DoesNotFit, |kind| {
                let width = width.adjective();
                kind.says(text!("a value is too large for a {width}, and wraps round", width))
                    .note(text!("that holds {least} to {most}", least, most))
                    .hint(text!("store it in a wider type: PF, XF or MX, or PL, XL or ML"))
            });
        }
        Ok(Number::new(whole, true).into())
    }
}
