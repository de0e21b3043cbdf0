//! The control statements of GPSS/H, and their twins among the blocks.

use super::entities::Savevalue;
use super::files::Shortfall;
use super::stop::{Result, stop};
use super::{Simulation, Stop, Value};
use crate::language::{Class, Sna};
use crate::program::{
    Branch, Command, CommandKind, Directive, Escapes, Expr, Listed, Mark, Number, Range,
};
use crate::random::Stream;
use crate::text::wording::number;

/// The last value of a loop's index, and its step. They are worked out once, as it begins.
pub type Bounds = (f64, f64);

impl Simulation<'_> {
    /// Carries out a list of commands from this one to its end.
    pub fn execute_from(&mut self, commands: &[Command], mut at: usize) -> Result<()> {
        while at < commands.len() {
            at = self.execute_at(commands, at)?;
        }
        Ok(())
    }

    /// Carries out one of a list of commands, and gives the index of the one that comes next.
    pub fn execute_at(&mut self, commands: &[Command], at: usize) -> Result<usize> {
        self.execute(&commands[at])?;
        Ok(self.follower(commands, at))
    }

    pub(super) fn follower(&mut self, commands: &[Command], at: usize) -> usize {
        let Some(target) = self.jump.take() else { return at + 1 };
        self.watchdog.fuel -= commands.len() as i64 / 16;
        let is_target = |it: &Command| matches!(it.kind, CommandKind::Branch(Branch::Mark(mark)) if mark == target);
        commands.iter().position(is_target).unwrap_or(at + 1)
    }

    /// Gives the mark to go to, if any.
    pub(super) fn branch(&mut self, branch: &Branch) -> Result<Option<Mark>> {
        self.spend(1)?;
        Ok(match branch {
            Branch::Mark(_) => None,
            Branch::Jump(to) => Some(*to),
            Branch::JumpUnless(condition, to) => (self.real(condition)? == 0.0).then_some(*to),
            Branch::Do { range, body, end } => {
                let bounds = self.begin_loop(range)?;
                self.loops.insert(*body, bounds);
                (!self.move_index(&range.index, bounds, 0.0)?).then_some(*end)
            }
            Branch::Repeat { index, body } => {
                let Some(&bounds) = self.loops.get(body) else {
                    stop!("this ENDDO is reached before its DO"; .hint("a GOTO may leave a loop, but not enter one"));
                };
                self.move_index(index, bounds, 1.0)?.then_some(*body)
            }
        })
    }

    fn begin_loop(&mut self, range: &Range) -> Result<Bounds> {
        let (from, to, step) =
            (self.value(&range.from)?, self.real(&range.to)?, self.real(&range.step)?);
        if step.trunc() == 0.0 {
            stop!("the step of this loop is {}, so it would never end", number(step); .hint("the index is an integer"));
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
    pub(super) fn obey_directive<'e, T>(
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
                return escape.as_ref().map(Some).ok_or_else(|| Box::new(Stop::Fault(error)));
            }
        }
        Ok(None)
    }

    /// Visits the expressions of a list, through its loops, until a visit gives something.
    pub(super) fn each_listed<T>(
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

    pub(super) fn put(&mut self, target: &Expr, value: Value) -> Result<()> {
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
            _ => stop!("this cannot be given a value"),
        }
        Ok(())
    }

    /// A negative position asks for the antithetic draws.
    fn position_streams(&mut self, positions: &[Option<Expr>]) -> Result<()> {
        for (stream, position) in (1..).zip(positions) {
            let Some(position) = position else { continue };
            let position = self.real(position)?;
            if !(1.0..=f64::from(i32::MAX)).contains(&position.abs()) {
                stop!("stream {stream} cannot be moved to position {}", number(position);
                    .hint("positions run from 1 to 2147483647; an empty operand leaves a stream alone"));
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
