//! The library's string procedures. Positions count characters, from 1.

use crate::engine::memory::STRING_BYTES;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::language::Procedure;
use crate::limits::Limit;
use crate::program::{Expr, Number};

impl Simulation {
    pub(super) fn string_procedure(
        &mut self,
        procedure: Procedure,
        arguments: &[Expr],
    ) -> Result<Value> {
        use Procedure::*;
        let text = self.text(&arguments[0])?;
        let length = || text.chars().count();
        let part = |skipped: usize, count: usize| {
            text.chars().skip(skipped).take(count).collect::<String>()
        };
        let whole = |value: usize| Ok(Number::whole(value as f64).into());
        let result = match procedure {
            Length => return whole(length()),
            Find => {
                let within = self.text(&arguments[1])?;
                return whole(
                    within.find(&**text).map_or(0, |at| within[..at].chars().count() + 1),
                );
            }
            StringCompare => {
                let order = text.cmp(&self.text(&arguments[1])?);
                return Ok(Number::real(f64::from(order as i8)).into());
            }
            Catenate => {
                let mut joined = String::clone(&text);
                for argument in &arguments[1..] {
                    joined += &self.text(argument)?;
                    self.allow_string(joined.len())?;
                }
                joined
            }
            Copies => {
                let count = self.size(&arguments[1])?;
                self.allow_string(text.len().saturating_mul(count))?;
                text.repeat(count)
            }
            Left => part(0, self.size(&arguments[1])?),
            Right => part(length().saturating_sub(self.size(&arguments[1])?), usize::MAX),
            Substring => {
                part(self.size(&arguments[1])?.saturating_sub(1), self.size(&arguments[2])?)
            }
            Place | Align => {
                let (old, position) =
                    (self.text(&arguments[1])?, self.real(&arguments[2])?.trunc());
                // What would fall before the first position is cut off.
                let end =
                    if procedure == Align { position } else { position + length() as f64 - 1.0 }
                        as usize;
                self.allow_string(end)?;
                let before =
                    old.chars().chain(std::iter::repeat(' ')).take(end.saturating_sub(length()));
                let new = text.chars().skip(length().saturating_sub(end));
                before.chain(new).chain(old.chars().skip(end)).collect()
            }
            Lowercase => text.to_lowercase(),
            Uppercase => text.to_uppercase(),
            Trim => text.trim_matches([' ', '\t']).to_owned(),
            Word => {
                let mut words = text.split([' ', '\t']).filter(|word| !word.is_empty());
                let index = self.size(&arguments[1])?.checked_sub(1);
                index.and_then(|index| words.nth(index)).unwrap_or_default().to_owned()
            }
            _ => return self.allocate(STRING_BYTES).map(|()| Value::Text(text)),
        };
        self.allow_string(result.len())?;
        self.spend(result.len() / 16)?;
        self.allocate(result.capacity() + STRING_BYTES)?;
        Ok(result.into())
    }

    /// A count or position; a negative one is 0.
    fn size(&mut self, expr: &Expr) -> Result<usize> {
        Ok(self.real(expr)? as usize)
    }

    fn allow_string(&self, bytes: usize) -> Result<()> {
        let most = self.settings.limits.get(Limit::String);
        if bytes as u64 > most {
            stop!("string-too-long", "a string would be longer than {most} bytes", most; .exceeds(Limit::String));
        }
        Ok(())
    }
}
