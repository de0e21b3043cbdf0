//! The procedure library. The translator has checked the number of arguments.

use crate::engine::eval::Quantity;
use crate::engine::state::matrix::Matrix;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop, Value};
use crate::language::{Class, Procedure, Warning};
use crate::program::{Expr, Number};
use crate::random::{Distribution, Sampler, Stream};
use crate::statistics::anova;
use crate::text::text;
use crate::text::wording::number;

impl Simulation {
    pub(super) fn library(&mut self, procedure: Procedure, arguments: &[Expr]) -> Result<Value> {
        use Procedure::*;
        let first = &arguments[0];
        if matches!(procedure, Open | Close | Read | Write | Seek | Anova | DoCommand | Exit) {
            self.forbid_peeking()?;
        }
        Ok(match procedure {
            Variate(distribution) => self.variate(distribution, false, arguments)?.into(),
            Rv(distribution) => self.variate(distribution, true, arguments)?.into(),
            _ if procedure.is_mathematical() => {
                let x = self.real(first)?;
                if let Some(pieces) = &mut self.pieces {
                    pieces.note_procedure(procedure, x);
                }
                self.mathematical(procedure, x)?.into()
            }
            ToValue => Number::real(self.real(first)?).into(),
            Datatype => self.datatype(first)?.to_owned().into(),
            QueryExists | QueryParameter | QueryPriority | QueryAssemblySet | QueryMarkTime => {
                self.query(procedure, arguments)?
            }
            Open | Close | Read | Write | Seek => self.stream_procedure(procedure, arguments)?,
            Anova => Number::real(self.anova(arguments)?).into(),
            DoCommand => self.do_command_at_once(first).map(|()| Value::ZERO)?,
            Missing => {
                let name = self.text(first)?;
                stop!("undefined-procedure", "there is no procedure `{name}`", name = name.as_str(); .hint(text!("define it with PROCEDURE")))
            }
            Exit => return Err(Box::new(Stop::Exit)),
            _ => self.string_procedure(procedure, arguments)?,
        })
    }

    /// `is_rv` tells that the arguments are as GPSS/H takes them.
    fn variate(
        &mut self,
        distribution: Distribution,
        is_rv: bool,
        arguments: &[Expr],
    ) -> Result<Number> {
        let stream = self.entity::<Stream>(&arguments[0])?;
        let mut values = [0.0; 4];
        for (value, argument) in values.iter_mut().zip(&arguments[1..]) {
            *value = self.real(argument)?;
        }
        let entry = || {
            if is_rv { Procedure::Rv(distribution) } else { Procedure::Variate(distribution) }
                .entry()
        };
        let given = |simulation: &Self| {
            let stream = f64::from(simulation.entities.random.key(stream).number);
            let all = std::iter::once(&stream).chain(&values[..arguments.len() - 1]);
            format!("{}({})", entry().name, all.map(|&it| number(it)).collect::<Vec<_>>().join(","))
        };
        let values = if is_rv { distribution.reordered(values) } else { values };
        if let Err(rule) =
            if is_rv { distribution.check_as_h(values) } else { distribution.check(values) }
        {
            stop!("distribution-arguments", "`{call}` has an argument that is out of range", call = given(self); .note(rule).hint(text!("the arguments are `{signature}`", signature = entry().signature())));
        }
        self.keep_stream(stream);
        let mut sampler = Sampler {
            stream: &mut self.entities.random[stream],
            spare_normal: &mut self.spare_normal,
        };
        let value = sampler.sample(distribution, values);
        if !value.is_finite() {
            stop!(
                "overflow",
                "arithmetic overflow: `{given}` gave a value beyond 1.7e308",
                given = given(self)
            );
        }
        if distribution.is_discrete() {
            // These may take a draw for each event that they count.
            self.spend(values[0].clamp(0.0, 1000.0) as usize / 4)?;
            return Ok(Number::whole(value));
        }
        Ok(Number::real(value))
    }

    fn datatype(&mut self, expr: &Expr) -> Result<&'static str> {
        let value = match *expr {
            Expr::Variable(name) => self.values[name.0 as usize].clone(),
            Expr::Local(slot, _) => self.frames.local(slot).clone(),
            _ => self.value(expr)?,
        };
        Ok(match value {
            Value::Number(number) if number.is_integer() => "INTEGER",
            Value::Number(_) => "REAL",
            Value::Text(_) => "STRING",
            Value::Unspecified => "UNSPECIFIED",
        })
    }

    fn query(&mut self, procedure: Procedure, arguments: &[Expr]) -> Result<Value> {
        let wanted = self.real(&arguments[0])?;
        let found = self.transactions.find(wanted as u64);
        if procedure == Procedure::QueryExists {
            return Ok(Number::from(found.is_some()).into());
        }
        let Some(id) = found else {
            stop!("no-such-transaction", "there is no transaction {wanted}", wanted; .hint(text!("ask QueryXNExist first")));
        };
        let transaction = &self.transactions[id];
        Ok(match procedure {
            Procedure::QueryPriority => Number::whole(transaction.priority.into()).into(),
            Procedure::QueryAssemblySet => Number::whole(transaction.assembly as f64).into(),
            Procedure::QueryMarkTime => Number::real(transaction.mark_time(self.clock)).into(),
            _ => {
                let key = self.key(&arguments[1], Class::Parameter)?;
                self.parameter(id, key)?.clone()
            }
        })
    }

    fn anova(&mut self, arguments: &[Expr]) -> Result<f64> {
        let slot = self.entity::<Matrix>(&arguments[0])?;
        let replicates = self.at_least(0, &arguments[1], Quantity::Replicates)? as usize;
        let order = self.at_least(1, &arguments[2], Quantity::Interactions)? as usize;
        self.spend(self.entities.matrices[slot].cells.len())?;
        let matrix = &self.entities.matrices[slot];
        let cells: Vec<_> = matrix.cells.iter().map(|cell| Some(cell.number()?.value)).collect();
        let analysis = match anova(&cells, &matrix.dimensions, replicates.checked_sub(1), order) {
            Ok(analysis) => analysis,
            Err(reason) => {
                let message = text!(
                    "ANOVA of {matrix} gives 0: {reason}",
                    matrix = self.describe_slot::<Matrix>(slot),
                    reason
                );
                self.note(Warning::NoAnova.says(message));
                return Ok(0.0);
            }
        };
        self.show(analysis.text(&Default::default()).trim_end());
        let name = self.name_of(self.entities.matrices.key(slot));
        let name =
            name.and_then(|it| self.names.find(&format!("{}_Residuals", self.names.spelling(it))));
        let key = name.and_then(|it| self.values[it.0 as usize].number());
        if let Some(table) = key.and_then(|key| self.entities.tables.find(key.value as u32)) {
            let table = &mut self.entities.tables[table];
            table.reset();
            analysis.residuals.iter().for_each(|&residual| table.record(residual, 1.0));
        }
        Ok(analysis.standard_error)
    }

    pub(in crate::engine) fn mathematical(&self, procedure: Procedure, x: f64) -> Result<Number> {
        let value = match procedure {
            Procedure::Abs => x.abs(),
            Procedure::Atn => libm::atan(x),
            Procedure::Asin => libm::asin(x),
            Procedure::Acos => libm::acos(x),
            Procedure::Cos => libm::cos(x),
            Procedure::Exp => libm::exp(x),
            // All of GPSS World's mathematics gives reals.
            Procedure::Int if self.policies.has_widths() => {
                return Ok(Number::whole(x.trunc() + 0.0));
            }
            Procedure::Int => x.trunc() + 0.0,
            Procedure::Log => libm::log(x),
            Procedure::Sin => libm::sin(x),
            Procedure::Sqr => x.sqrt(),
            _ => libm::tan(x),
        };
        if !value.is_finite() {
            stop!("no-mathematical-value", "`{name}({x})` has no value", name = procedure.entry().name, x; .note(match procedure {
                Procedure::Log => text!("a logarithm needs a number above 0"),
                Procedure::Sqr => text!("a square root needs a number that is not negative"),
                Procedure::Asin | Procedure::Acos => text!("a sine or cosine lies between -1 and 1"),
                    _ => text!("the result would be beyond 1.7e308"),
            }));
        }
        Ok(Number::real(value))
    }
}
