//! FUNCTION entities.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::engine::state::registry::Slot;
use crate::engine::stop::{Result, Via, stop};
use crate::engine::{Simulation, Stop, Value};
use crate::language::{Generator, Sna};
use crate::program::{self, Expr, FunctionKind, Number};
use crate::random::{AliasTable, MILLION, Stream};

#[derive(Debug)]
pub struct Function {
    kind: FunctionKind,
    argument: Argument,
    xs: Vec<f64>,
    ys: Vec<Expr>,
    span: Option<Span>,
}

#[derive(Debug)]
enum Argument {
    Plain(Expr),
    /// A stream. GPSS World does not look a draw up among the x values, whatever its manual says.
    Random(Expr, AliasTable),
}

impl Simulation {
    pub(in crate::engine) fn new_function(
        &mut self,
        source: &program::Function,
        span: Option<Span>,
    ) -> Result<Function> {
        let xs: Vec<f64> =
            source.points.iter().map(|(x, _)| self.real(x)).collect::<Result<_>>()?;
        let has_alias = matches!(source.argument, Expr::Sna(Sna::Rn, _))
            && self.policies.generator == Generator::Seeded;
        if let Err((_, rule)) = source.kind.check(has_alias, &xs) {
            return Err(Stop::fault(|| Diagnostic::error("wrong-function-points", rule)));
        }
        let argument = match &source.argument {
            Expr::Sna(Sna::Rn, stream) if !has_alias => {
                Argument::Plain(Expr::Sna(Sna::Frn, stream.clone()))
            }
            Expr::Sna(Sna::Rn, stream) => {
                // A continuous function has a slot for each segment, and one for its last point.
                let inner = if source.kind == FunctionKind::Continuous {
                    &xs[1..]
                } else {
                    &xs[..xs.len() - 1]
                };
                let inner = inner.iter().map(|x| (x * f64::from(MILLION)).round() as u32);
                let bounds: Vec<u32> = [0].into_iter().chain(inner).chain([MILLION]).collect();
                let masses: Vec<u32> = bounds.windows(2).map(|pair| pair[1] - pair[0]).collect();
                Argument::Random((**stream).clone(), AliasTable::new(&masses))
            }
            argument => Argument::Plain(argument.clone()),
        };
        let ys = source.points.iter().map(|(_, y)| y.clone()).collect();
        Ok(Function { kind: source.kind, argument, xs, ys, span })
    }

    pub(in crate::engine) fn function(&mut self, slot: Slot) -> Result<Value> {
        let function = Arc::clone(&self.entities.functions[slot]);
        let value = self.nested(|simulation| match &function.argument {
            Argument::Random(stream, table) => simulation.sample(&function, stream, table),
            Argument::Plain(argument) => simulation.look_up(&function, argument),
        });
        value.map_err(|stop| stop.within(function.span, Via::Function))
    }

    fn sample(&mut self, function: &Function, stream: &Expr, table: &AliasTable) -> Result<Value> {
        let stream = self.entity::<Stream>(stream)?;
        self.keep_stream(stream);
        let stream = &mut self.entities.random[stream];
        let point = table.sample(stream);
        if function.kind != FunctionKind::Continuous {
            return self.value(&function.ys[point]);
        }
        let share = stream.uniform();
        self.between(function, point, share)
    }

    fn look_up(&mut self, function: &Function, argument: &Expr) -> Result<Value> {
        let (x, xs) = (self.real(argument)?, &function.xs);
        let is_list = function.kind == FunctionKind::List;
        let point = if is_list { x as usize } else { xs.partition_point(|&bound| bound < x) };
        if let Some(pieces) = &mut self.pieces {
            pieces.note_index(point);
        }
        if is_list {
            let Some(y) = function.ys.get(point.wrapping_sub(1)) else {
                stop!(
                    "list-argument",
                    "the function's argument is {x}, but its list runs from 1 to {last}",
                    x,
                    last = xs.len()
                );
            };
            return self.value(y);
        }
        match function.kind {
            FunctionKind::Continuous if (1..xs.len()).contains(&point) => {
                let share = (x - xs[point - 1]) / (xs[point] - xs[point - 1]);
                self.between(function, point - 1, share)
            }
            FunctionKind::Continuous => self.between(function, point.min(xs.len() - 1), 0.0),
            _ => self.value(&function.ys[point.min(xs.len() - 1)]),
        }
    }

    /// The value that share of the way from a point to the next.
    fn between(&mut self, function: &Function, point: usize, share: f64) -> Result<Value> {
        let low = self.real(&function.ys[point])?;
        let high = function.ys.get(point + 1).map_or(Ok(low), |y| self.real(y))?;
        let value = low + (high - low) * share;
        if !value.is_finite() {
            stop!("overflow", "arithmetic overflow: the function's points are too far apart");
        }
        Ok(Number::real(value).into())
    }
}
