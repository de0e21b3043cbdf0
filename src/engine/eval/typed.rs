//! GPSS/H's arithmetic, and its holders of one width.

use crate::engine::memory::STRING_BYTES;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::language::{Datatype, Warning, Width};
use crate::program::{Binary, Element, Expr, Number};
use crate::text::text;

use super::binary;

/// The number under which the engine keeps a holder.
pub fn place(width: Width, value: f64) -> Result<Number> {
    if !(1.0..=f64::from(Width::LARGEST_NUMBER)).contains(&value) {
        stop!("entity-number", "no parameter, savevalue or matrix can have the number {value}", value;
            .note(text!("numbers run from 1 to {value}", value = Width::LARGEST_NUMBER)));
    }
    Ok(Number::whole(width.place(value as u32).into()))
}

/// A number as a holder of this width keeps it, unless it is out of range.
#[inline(always)]
pub fn narrowed(width: Width, value: f64) -> Option<Number> {
    let Some(range) = width.range() else { return Some(Number::real(value)) };
    let whole = value as i64 as f64;
    range.contains(&whole).then_some(Number::new(whole, true))
}

/// An integer by an integer gives an integer.
pub fn ratio(dividend: Number, divisor: Number) -> Result<Number> {
    match dividend.is_integer() && divisor.is_integer() {
        true => binary(Binary::Quotient, dividend, divisor),
        false => binary(Binary::Divide, dividend, divisor),
    }
}

impl Simulation {
    /// As [`ratio`], but anything by zero gives 0.
    #[inline(never)]
    pub(in crate::engine) fn ratio(&mut self, dividend: Number, divisor: Number) -> Result<Number> {
        if divisor.value != 0.0 {
            return ratio(dividend, divisor);
        }
        self.warn(Warning::ZeroDivisor, |kind| {
            kind.says(text!("a division by zero gives 0"))
                .hint(text!("test the divisor first: counts and statistics start at 0"))
        });
        Ok(Number::like(0.0, dividend, divisor))
    }

    /// What the holder that an operand names is limited to.
    #[inline(always)]
    pub(in crate::engine) fn datatype_of(&self, holder: &Expr) -> Option<Datatype> {
        if self.policies.has_widths() { holder.datatype(&self.names) } else { None }
    }

    /// What is left of a value in the holder that an operand names.
    #[inline(always)]
    pub(in crate::engine) fn fit(&mut self, holder: &Expr, value: Value) -> Result<Value> {
        self.fit_to(self.datatype_of(holder), value)
    }

    #[inline(always)]
    pub(in crate::engine) fn fit_to(
        &mut self,
        it: Option<Datatype>,
        value: Value,
    ) -> Result<Value> {
        match it {
            Some(datatype) => self.convert(datatype, value),
            None => Ok(value),
        }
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
    fn convert(&mut self, datatype: Datatype, value: Value) -> Result<Value> {
        let width = match datatype {
            Datatype::Number(width) => width,
            Datatype::Text { length, is_padded } => {
                let least = if is_padded { length } else { 0 };
                self.allocate(length + STRING_BYTES)?;
                return Ok(format!("{:least$.length$}", value.to_string()).into());
            }
        };
        let value = self.numeric(value)?.value;
        if let Some(number) = narrowed(width, value) {
            return Ok(number.into());
        }
        let (least, most) = width.range().map_or((f64::MIN, f64::MAX), |it| it.into_inner());
        self.warn(Warning::DoesNotFit, |kind| {
            let width = width.adjective();
            kind.says(text!("a value is too large for a {width}, and wraps round", width))
                .note(text!("that holds {least} to {most}", least, most))
                .hint(text!("store it in a wider type: PF, XF or MX, or PL, XL or ML"))
        });
        let whole = (value.trunc() - least).rem_euclid(most - least + 1.0) + least;
        Ok(Number::new(whole, true).into())
    }
}
