//! The control statements of GPSS/H, and their twins among the blocks.

use std::collections::HashMap;

use crate::engine::io::files::Shortfall;
use crate::engine::state::entities::Savevalue;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop, Value};
use crate::language::{Class, Sna};
use crate::program::{Branch, Directive, Escapes, Expr, Listed, Mark, Number, Range};
use crate::random::Stream;
use crate::text::text;

/// The last value of a loop's index, and its step. They are worked out once, as it begins.
type Bounds = (f64, f64);
/// The DO loops that have begun, by the marks of their bodies.
pub type Loops = HashMap<Mark, Bounds>;

impl Simulation {
    /// Gives the mark to go to, if any.
    pub(in crate::engine) fn branch(
        &mut self,
        branch: &Branch,
        loops: &mut Loops,
    ) -> Result<Option<Mark>> {
        self.spend(1)?;
        Ok(match branch {
            Branch::Mark(_) => None,
            Branch::Jump(to) => Some(*to),
            Branch::JumpUnless(condition, to) => (self.real(condition)? == 0.0).then_some(*to),
            Branch::Do { range, body, end } => {
                let bounds = self.begin_loop(range)?;
                loops.insert(*body, bounds);
                (!self.move_index(&range.index, bounds, 0.0)?).then_some(*end)
            }
            Branch::Repeat { index, body } => {
                let Some(&bounds) = loops.get(body) else {
                    stop!("loop-entered", "this ENDDO is reached before its DO"; .hint(text!("a GOTO may leave a loop, but not enter one")));
                };
                self.move_index(index, bounds, 1.0)?.then_some(*body)
            }
        })
    }

    fn begin_loop(&mut self, range: &Range) -> Result<Bounds> {
        let (from, to, step) =
            (self.value(&range.from)?, self.real(&range.to)?, self.real(&range.step)?);
        if step.trunc() == 0.0 {
            stop!("zero-step", "the step of this loop is {step}, so it would never end", step; .hint(text!("the index is an integer")));
        }
        self.put(&range.index, from)?;
        Ok((to, step.trunc()))
    }

    /// Moves an index by so many steps. Returns whether it is still within its bounds.
    fn move_index(&mut self, index: &Expr, (to, step): Bounds, steps: f64) -> Result<bool> {
        let value = self.real(index)? + steps * step;
        self.put(index, Number::whole(value).into())?;
        Ok((to - value) * step >= 0.0)
    }

    /// Gives the escape to take, if reading fell short.
    pub(in crate::engine) fn execute_directive<'e, T>(
        &mut self,
        directive: &Directive,
        escapes: &'e Escapes<T>,
    ) -> Result<Option<&'e T>> {
        match directive {
            Directive::Let { target, value } => {
                let value = self.specified(value)?;
                self.put(target, value)?;
            }
            Directive::Position(positions) => self.position_streams(positions)?,
            Directive::Filedef { file, path } => self.define_file(file, path)?,
            Directive::Close(files) => files.iter().try_for_each(|file| self.close_file(file))?,
            Directive::PutPicture { file, picture, values } => {
                self.put_picture(file, picture, values)?
            }
            Directive::PutString { file, text } => {
                let text = self.text(text)?;
                self.put_text(file, &text)?;
            }
            Directive::Get { file, targets, is_whole_line } => {
                let (escape, error) = match self.get(file, targets, *is_whole_line)? {
                    None => return Ok(None),
                    Some(Shortfall::End(error)) => (&escapes.at_end, error),
                    Some(Shortfall::NoNumber(error)) => (&escapes.on_error, error),
                };
                return escape.as_ref().map(Some).ok_or_else(|| Stop::fault(|| error));
            }
        }
        Ok(None)
    }

    /// Visits the expressions of a list, through its loops, until a visit gives something.
    pub(in crate::engine) fn each_listed<T>(
        &mut self,
        list: &[Listed],
        visit: &mut impl FnMut(&mut Self, &Expr) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for item in list {
            self.spend(1)?;
            let mut found = None;
            match item {
                Listed::One(expr) => found = visit(self, expr)?,
                Listed::Loop(body, range) => {
                    let (bounds, mut steps) = (self.begin_loop(range)?, 0.0);
                    while found.is_none() && self.move_index(&range.index, bounds, steps)? {
                        (found, steps) = (self.each_listed(body, visit)?, 1.0);
                    }
                }
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    pub(in crate::engine) fn put(&mut self, target: &Expr, value: Value) -> Result<()> {
        let value = self.fit(target, value)?;
        match target {
            Expr::Variable(name) => self.values[name.0 as usize] = value,
            Expr::Element(element) => {
                let cell = self.locate(element)?;
                self.write_cell(cell, value);
            }
            Expr::Sna(Sna::P, key) => self.store(self.active()?, key, value)?,
            Expr::Sna(_, key) => {
                let slot = self.entity::<Savevalue>(key)?;
                self.entities.savevalues[slot].value = value;
                self.wake(Class::Savevalue, slot);
            }
            _ => stop!("not-assignable", "this cannot be given a value"),
        }
        Ok(())
    }

    /// A negative position asks for the antithetic draws.
    fn position_streams(&mut self, positions: &[Option<Expr>]) -> Result<()> {
        for (stream, position) in (1..).zip(positions) {
            let Some(position) = position else { continue };
            let position = self.real(position)?;
            if !(1.0..=f64::from(i32::MAX)).contains(&position.abs()) {
                stop!("stream-position", "stream {stream} cannot be moved to position {position}", stream, position;
                    .hint(text!("positions run from 1 to 2147483647; an empty operand leaves a stream alone")));
            }
            let moved = match self.settings.seed {
                None => Stream::lehmer_at(position.abs() as u64, position < 0.0),
                seed => Stream::of(seed, stream, Some(position as i32 as u32)),
            };
            self.entities.random.insert(stream.into(), moved);
        }
        Ok(())
    }
}
