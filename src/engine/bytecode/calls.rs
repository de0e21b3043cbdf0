//! Calls and returns, on an explicit stack.

use super::op::{List, Register};
use crate::engine::state::matrix::Matrix;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Stop, Value};
use crate::language::Sna;
use crate::limits::Limit;
use crate::program::Slot;
use crate::text::text;

/// A routine that has met a name without a number, or an entity that is yet to be created, is
/// compiled again each time that its calls have doubled, up to so many.
const CALLS_UNTIL_FINAL: u32 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Procedure(u32),
    Variable(Slot),
    Boolean(Slot),
    Function(Slot),
}

impl Callee {
    /// The definition that an SNA evaluates, if it is one of those.
    #[inline]
    pub fn of(sna: Sna, slot: Slot) -> Option<Self> {
        match sna {
            Sna::V => Some(Self::Variable(slot)),
            Sna::Bv => Some(Self::Boolean(slot)),
            Sna::Fn => Some(Self::Function(slot)),
            _ => None,
        }
    }

    #[inline(always)]
    fn kind_and_index(self) -> (usize, usize) {
        match self {
            Self::Procedure(index) => (0, index as usize),
            Self::Variable(slot) => (1, slot.index()),
            Self::Boolean(slot) => (2, slot.index()),
            Self::Function(slot) => (3, slot.index()),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Routine {
    pub start: u32,
    /// From its first to past its last. Its arguments and temporaries come first.
    pub registers: (u32, u32),
    pub locals: u32,
    pub is_final: bool,
    /// Counted until it is final.
    pub calls: u32,
    /// Its calls that are in progress.
    pub active: u32,
}

/// A call in progress.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    routine: u32,
    /// The address after the call, and the register for its result.
    back: u32,
    to: Register,
    /// The caller's.
    matrix_base: u32,
}

/// What the calls in progress share, whichever store their code is in.
#[derive(Clone, Debug, Default)]
pub struct Frames {
    /// Temporary matrices, the innermost call's last.
    pub matrices: Vec<Matrix>,
    /// Where those of the innermost call begin.
    pub matrix_base: u32,
    depth: u64,
}

impl Simulation {
    /// Gives the address at which the callee begins.
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        callee: Callee,
        arguments: List,
        to: Register,
        back: usize,
    ) -> Result<usize> {
        let (kind, index) = callee.kind_and_index();
        let known = self.code.compiled[kind].get(index).copied().flatten();
        let index = match known {
            Some(index) if self.code.routines[index as usize].is_final => index,
            _ => self.prepare_routine(callee, known)?,
        };
        self.check_depth()?;
        let routine = self.code.routines[index as usize];
        if routine.active > 0 || self.pass_numbers(routine, arguments).is_none() {
            self.pass_arguments(routine, arguments)?;
        }
        self.code.routines[index as usize].active += 1;
        self.frames.depth += 1;
        let matrix_base =
            std::mem::replace(&mut self.frames.matrix_base, self.frames.matrices.len() as u32);
        self.code.calls.push(Frame { routine: index, back: back as u32, to, matrix_base });
        Ok(routine.start as usize)
    }

    /// Fails unless there is room for one more call.
    #[inline(always)]
    fn check_depth(&mut self) -> Result<()> {
        let most = self.settings.limits.get(Limit::Calls);
        if self.frames.depth >= most {
            stop!("calls-too-deep", "calls nest more than {most} deep", most;
                .note(text!("a procedure, variable or function refers to itself, and nothing ends that"))
                .exceeds(Limit::Calls));
        }
        self.spend(1)
    }

    #[cold]
    fn prepare_routine(&mut self, callee: Callee, known: Option<u32>) -> Result<u32> {
        // What is created while changes may be taken back cannot be relied on.
        let binds = self.code.is_bound && self.undo.is_none();
        let mut calls = 0;
        if let Some(index) = known {
            let routine = &mut self.code.routines[index as usize];
            routine.calls = routine.calls.saturating_add(binds.into());
            calls = routine.calls;
            if !binds || !calls.is_power_of_two() || routine.active > 0 {
                return Ok(index);
            }
        }
        let bytes = self.code.bytes();
        let routine = self.compile_routine(callee, binds);
        let is_final =
            !self.code.is_bound || (binds && routine.is_final) || calls >= CALLS_UNTIL_FINAL;
        let (index, (kind, place)) = (self.code.routines.len() as u32, callee.kind_and_index());
        self.code.routines.push(Routine { is_final, calls, ..routine });
        let compiled = &mut self.code.compiled[kind];
        compiled.resize(compiled.len().max(place + 1), None);
        compiled[place] = Some(index);
        self.allocate(2 * (self.code.bytes() - bytes))?;
        Ok(index)
    }

    /// Sets the arguments and temporaries of a routine that is not active, if only numbers are about.
    #[inline(always)]
    fn pass_numbers(&mut self, routine: Routine, arguments: List) -> Option<()> {
        let (mut registers, first) = (self.code.registers.numeric(), routine.registers.0);
        let list = self.code.lists.get(arguments.start as usize..)?;
        for (to, &from) in (first..first + arguments.length).zip(list) {
            registers.put(Register(to), registers.get(from)?)?;
        }
        for temporary in first + arguments.length..first + routine.locals {
            self.code.registers.set(Register(temporary), Value::Unspecified);
        }
        Some(())
    }

    /// The registers of a routine that is active are saved first. They may hold the very arguments.
    #[inline(never)]
    fn pass_arguments(&mut self, routine: Routine, arguments: List) -> Result<()> {
        let registers = routine.registers.0..routine.registers.1;
        let list = arguments.start as usize..(arguments.start + arguments.length) as usize;
        self.code.lists[list.clone()].iter().try_for_each(|&it| self.check_local(it))?;
        let base = self.code.saved.len();
        if routine.active > 0 {
            if base + registers.len() > self.code.saved.capacity() {
                self.reserve(2 * (base + registers.len()) * size_of::<Value>())?;
            }
            let own = registers.clone().map(|it| self.code.registers.get(Register(it)));
            self.code.saved.extend(own);
        }
        let code = &mut self.code;
        let mut given = code.lists[list].iter().map(|it| it.0);
        for to in registers.clone().take(routine.locals as usize) {
            let value = match given.next() {
                Some(from) if registers.contains(&from) => {
                    code.saved[base + (from - registers.start) as usize].clone()
                }
                Some(from) => code.registers.get(Register(from)),
                None => Value::Unspecified,
            };
            code.registers.set(Register(to), value);
        }
        Ok(())
    }

    /// Ends the innermost call. Gives the address to go back to, and the register for its result.
    #[inline(always)]
    pub(super) fn pop_call(&mut self) -> Option<(usize, Register)> {
        let frame = self.code.calls.pop()?;
        self.frames.depth -= 1;
        let routine = &mut self.code.routines[frame.routine as usize];
        routine.active -= 1;
        if routine.active > 0 || self.frames.matrices.len() > self.frames.matrix_base as usize {
            self.restore_caller(frame.routine);
        }
        self.frames.matrix_base = frame.matrix_base;
        Some((frame.back as usize, frame.to))
    }

    #[inline(never)]
    fn restore_caller(&mut self, routine: u32) {
        let (code, frames) = (&mut self.code, &mut self.frames);
        let Routine { registers: (first, end), active, .. } = code.routines[routine as usize];
        if active > 0 {
            let saved = code.saved.drain(code.saved.len() - (end - first) as usize..);
            (first..end).zip(saved).for_each(|(to, value)| code.registers.set(Register(to), value));
        }
        for matrix in frames.matrices.drain(frames.matrix_base as usize..) {
            self.cells -= matrix.cells.len() as u64;
        }
    }

    /// Ends the calls above this depth, and adds the way from the operation before `next` to each.
    #[cold]
    pub(super) fn unwind(&mut self, stop: Box<Stop>, next: usize, depth: usize) -> Box<Stop> {
        let mut stop = self.code.trace(stop, next.wrapping_sub(1));
        while self.code.calls.len() > depth
            && let Some((back, _)) = self.pop_call()
        {
            stop = self.code.trace(stop, back - 1);
        }
        stop
    }

    /// Counts work that recurses on the native stack as a call.
    pub(super) fn as_a_call<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.check_depth()?;
        self.frames.depth += 1;
        let result = crate::limits::stack::ensure_reserve(|| work(self));
        self.frames.depth -= 1;
        result
    }

    /// To be called when a definition or procedure has been replaced.
    pub(in crate::engine) fn forget_routine(&mut self, callee: Callee) {
        let (kind, index) = callee.kind_and_index();
        match self.code.compiled[kind].get_mut(index) {
            Some(None) | None => {}
            // An experiment's calls in progress need the rest.
            Some(routine) if self.state.conducting => *routine = None,
            Some(_) => self.code = super::Bytecode::new(false),
        }
        self.unbind();
    }
}
