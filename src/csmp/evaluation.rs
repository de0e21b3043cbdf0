//! Works out the equations at one moment.

use super::functions::{Inputs, OFF};
use super::jobs::Job;
use super::names::{Slot, TIME};
use super::structure::{Call, Node, Operation, Structure};
use super::tree::Section;
use crate::diagnostic::{Diagnostic, error};
use crate::ode::Piece;
use crate::text::number::spoken;
use crate::text::text;

/// What the switches do when their inputs call for another level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Switches {
    Held,
    Free,
}

/// An operation whose result is no finite number.
pub struct Fault<'a> {
    call: &'a Call,
    inputs: Inputs,
}

pub struct Evaluator<'a> {
    structure: &'a Structure,
    job: &'a Job,
    pub values: Vec<f64>,
    switches: Switches,
    /// Whether the last evaluation called for another level of any switch.
    pub has_switched: bool,
    /// Present while the corners that an evaluation passes are noted.
    piece: Option<Piece>,
}

impl<'a> Evaluator<'a> {
    pub fn new(structure: &'a Structure, job: &'a Job, mut values: Vec<f64>) -> Self {
        structure.switches.iter().for_each(|&slot| values[slot] = OFF);
        Self { structure, job, values, switches: Switches::Free, has_switched: false, piece: None }
    }

    pub fn load(&mut self, time: f64, state: &[f64]) {
        self.values[TIME] = time;
        for (integral, &value) in self.structure.integrals.iter().zip(state) {
            self.values[integral.output] = value;
        }
    }

    pub fn evaluate(&mut self, sections: &[Section], switches: Switches) -> Result<(), Fault<'a>> {
        (self.switches, self.has_switched) = (switches, false);
        for equation in self.structure.equations.iter().filter(|it| sections.contains(&it.section))
        {
            self.values[equation.slot] = self.value(&equation.value)?;
        }
        Ok(())
    }

    /// On which side of each corner and turning point the equations are. A rate can be level on
    /// both sides of a narrow peak, so a step must not pass two of those.
    pub fn piece(&mut self) -> Piece {
        self.piece = Some(Piece::default());
        let has_value = self.evaluate(&[Section::Dynamic], Switches::Held).is_ok();
        let mut piece = self.piece.take().unwrap_or_default();
        piece.add(has_value.into());
        piece
    }

    fn note_piece(&mut self, call: &Call, [a, b, x, _]: Inputs) {
        let Some(piece) = &mut self.piece else { return };
        match (call.name, &call.operation) {
            ("ABS", _) => piece.add(f64::from(a < 0.0)),
            ("AMAX1" | "AMIN1", _) => piece.add(f64::from(a < b)),
            ("LIMIT" | "DEADSP", _) => piece.add(f64::from(x > a) + f64::from(x > b)),
            ("SIN" | "COS", _) => piece.add_phase(a),
            ("SINE", _) => piece.add_phase(b * (self.values[TIME] - a) + x),
            (_, Operation::Curve(slot)) => {
                let points = self.job.curves.get(slot).map_or(&[][..], |it| it);
                piece.add(points.partition_point(|point| point[0] <= a) as f64);
            }
            _ => {}
        }
    }

    pub fn value(&mut self, node: &'a Node) -> Result<f64, Fault<'a>> {
        match node {
            Node::Number(value) => Ok(*value),
            Node::Slot(slot) => Ok(self.values[*slot]),
            Node::Call(call) => self.call(call),
        }
    }

    fn call(&mut self, call: &'a Call) -> Result<f64, Fault<'a>> {
        let mut inputs = [0.0, 0.0, 0.0, self.values[TIME]];
        let eager = if let Operation::Choice(..) = call.operation { 1 } else { 3 };
        for (input, argument) in inputs.iter_mut().zip(&call.arguments).take(eager) {
            *input = self.value(argument)?;
        }
        self.note_piece(call, inputs);
        let finite =
            |value: f64| Some(value).filter(|it| it.is_finite()).ok_or(Fault { call, inputs });
        match call.operation {
            Operation::Smooth(value) => finite(value(inputs)),
            Operation::Curve(slot) => {
                finite(self.job.curves.get(&slot).map_or(f64::NAN, |it| interpolate(it, inputs[0])))
            }
            Operation::Switch(jump, slot) => {
                let due = finite((jump.level)(inputs, self.values[slot]))?;
                finite((jump.value)(inputs, self.level(slot, due)))
            }
            Operation::Choice(pick, slot) => {
                let due = pick(inputs[0]);
                let held = self.level(slot, due as f64) as usize;
                match self.value(&call.arguments[1 + held]) {
                    // The switch may be there to keep a branch from where it has no value.
                    Err(_) if held != due => self.value(&call.arguments[1 + due]),
                    result => result,
                }
            }
        }
    }

    /// The level to work with.
    fn level(&mut self, slot: Slot, due: f64) -> f64 {
        self.has_switched |= self.values[slot] != due;
        if self.switches == Switches::Free {
            self.values[slot] = due;
        }
        self.values[slot]
    }
}

/// Along straight lines, and level beyond the ends.
fn interpolate(points: &[[f64; 2]], x: f64) -> f64 {
    let (left, right) = points.split_at(points.partition_point(|point| point[0] <= x));
    match (left.last(), right.first()) {
        (Some([x0, y0]), Some([x1, y1])) => y0 + (y1 - y0) * ((x - x0) / (x1 - x0)),
        (before, after) => before.or(after).map_or(f64::NAN, |point| point[1]),
    }
}

impl Fault<'_> {
    pub fn explain(&self) -> Diagnostic {
        let Call { name, span, arguments, .. } = self.call;
        let ([a, b, _, time], span) = (self.inputs, *span);
        let floor =
            || text!("if it falls below 0 only by rounding, write `AMAX1(0.0,…)` around it");
        let division = || error!("division-by-zero", span, "division by zero at time {time}", time);
        match *name {
            "/" | "AMOD" if b == 0.0 => division(),
            "**" if a == 0.0 => division(),
            "**" if a < 0.0 && b.fract() != 0.0 => error!(
                "undefined-result",
                span,
                "a fractional power of the negative number {base} at time {time}",
                base = a,
                time
            )
            .hint(floor()),
            "SQRT" => error!(
                "undefined-result",
                span,
                "the square root of the negative number {value} at time {time}",
                value = a,
                time
            )
            .hint(floor()),
            "ALOG" | "ALOG10" | "ASIN" | "ACOS" | "IMPULS" | "QNTZR" => {
                let inputs = self.inputs.iter().take(arguments.len()).map(|&it| spoken(it));
                let call = format!("{name}({})", inputs.collect::<Vec<_>>().join(","));
                error!("undefined-result", span, "{call} has no value at time {time}", call, time)
            }
            _ => error!(
                "overflow",
                span, "a result grows beyond the largest number at time {time}", time
            ),
        }
    }
}
