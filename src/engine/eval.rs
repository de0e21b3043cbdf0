//! Evaluates expressions for the active transaction.

mod conversion;
mod function;
mod library;
mod operators;
mod plus;
mod quantity;
mod sna;
mod strings;
mod typed;

use std::sync::Arc;

pub use function::Function;
pub use operators::{binary, unary};
pub use plus::{Activation, Flow, Frames};
pub use quantity::Quantity;

use super::state::registry::Key;
use super::state::transaction::Id;
use super::stop::{Result, stop};
use super::{RunState, Simulation, Value};
use crate::language::{Class, Sna};
use crate::program::{BlockNumber, Expr, NameId, Number};
use crate::text::text;

impl Simulation {
    /// Gives a value to each name that has no place for one yet: a label gets its block's number.
    pub(super) fn admit_names(&mut self) {
        for id in self.names.ids().skip(self.values.len()) {
            let label = self.names[id].label.map(|block| Number::whole(f64::from(block)).into());
            self.values.push(label.unwrap_or_default());
        }
    }

    /// Gives a name the next free number, unless it has a value.
    #[cold]
    pub(super) fn number_name(&mut self, name: NameId) {
        if !self.values[name.0 as usize].is_specified() {
            self.keep_value(name);
            let number = self.take_name_number();
            self.values[name.0 as usize] = Number::whole(number.into()).into();
            self.numbered.insert(number, name);
        }
    }

    pub(super) fn take_name_number(&mut self) -> u32 {
        let number = self.next_name_number;
        self.next_name_number = (number + 1).min(i32::MAX as u32 - 1);
        number
    }

    /// May be UNSPECIFIED, if it is a savevalue or a matrix element.
    #[inline(always)]
    pub(super) fn value(&mut self, expr: &Expr) -> Result<Value> {
        match expr {
            Expr::Number(number) => Ok(Value::Number(*number)),
            Expr::Binary(..) => Ok(Value::Number(self.compute(expr)?)),
            _ => self.fetch(expr),
        }
    }

    fn fetch(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match expr {
            Expr::Text(text) => Value::Text(Arc::clone(text)),
            &Expr::Name(name) => {
                if !self.values[name.0 as usize].is_specified() {
                    self.number_name(name);
                }
                self.values[name.0 as usize].clone()
            }
            &Expr::Variable(name) => self.known(&self.values[name.0 as usize], name)?,
            &Expr::Local(slot, name) => self.known(self.frames.local(slot), name)?,
            Expr::Sna(sna @ (Sna::P | Sna::X | Sna::Fn | Sna::V), key) => {
                let key = self.key(key, sna.class().unwrap_or(Class::Parameter))?;
                self.stored_value(*sna, key)?
            }
            Expr::Element(element) => {
                let cell = self.locate(element)?;
                self.read_cell(cell).clone()
            }
            Expr::Library(procedure, arguments) => self.library(*procedure, arguments)?,
            Expr::Call(procedure, arguments) => self.call(*procedure, arguments)?,
            Expr::Invalid => {
                stop!("invalid-expression", "this expression has an error, and no value")
            }
            _ => Value::Number(self.number(expr)?),
        })
    }

    #[inline(always)]
    fn known(&self, value: &Value, name: NameId) -> Result<Value> {
        if !value.is_specified() {
            let name = self.names.spelling(name);
            stop!("used-before-set", "`{name}` is used before it has a value", name; .hint(text!("give it one with `{name} EQU …` or in PLUS; a savevalue is read as `X${name}`, \
                 a parameter as `P${name}`", name)));
        }
        Ok(value.clone())
    }

    /// The commonest leaves are read here, without a call.
    #[inline(always)]
    pub(super) fn number(&mut self, expr: &Expr) -> Result<Number> {
        let stored = match *expr {
            Expr::Number(number) => return Ok(number),
            Expr::Name(name) | Expr::Variable(name) => &self.values[name.0 as usize],
            Expr::Local(slot, _) => self.frames.local(slot),
            _ => return self.compute(expr),
        };
        match *stored {
            Value::Number(number) => Ok(number),
            _ => self.convert(expr),
        }
    }

    fn compute(&mut self, expr: &Expr) -> Result<Number> {
        match expr {
            Expr::Binary(operator, operands) => {
                let left = self.number(&operands[0])?;
                let right = self.number(&operands[1])?;
                if let Some(pieces) = &mut self.pieces {
                    pieces.note_operation(*operator, left.value, right.value);
                }
                binary(*operator, left, right)
            }
            Expr::Unary(operator, operand) => Ok(unary(*operator, self.number(operand)?)),
            Expr::System(sna) => self.system_attribute(*sna),
            &Expr::Entity(_, number) => Ok(Number::whole(number.into())),
            Expr::Typed(width, key) => self.place(*width, key),
            Expr::Ratio(sides) => self.ratio(sides),
            Expr::Sna(sna, key) => {
                let key = self.key(key, sna.class().unwrap_or(Class::Parameter))?;
                self.attribute(*sna, key)
            }
            Expr::Element(element) => {
                let cell = self.locate(element)?;
                let value = self.read_cell(cell).clone();
                self.numeric(value)
            }
            _ => self.convert(expr),
        }
    }

    #[inline(never)]
    fn convert(&mut self, expr: &Expr) -> Result<Number> {
        let value = self.fetch(expr)?;
        self.numeric(value)
    }

    #[inline(always)]
    pub(super) fn real(&mut self, expr: &Expr) -> Result<f64> {
        Ok(self.number(expr)?.value)
    }

    /// A value that is fit to be stored.
    #[inline]
    pub(super) fn specified(&mut self, expr: &Expr) -> Result<Value> {
        Some(self.value(expr)?).filter(Value::is_specified).ok_or_else(unspecified)
    }

    pub(super) fn text(&mut self, expr: &Expr) -> Result<Arc<String>> {
        match self.specified(expr)? {
            Value::Text(text) => self.spend(text.len() / 16).map(|()| text),
            other => Ok(Arc::new(other.to_string())),
        }
    }

    #[inline(always)]
    pub(super) fn key(&mut self, operand: &Expr, class: Class) -> Result<Key> {
        let value = self.real(operand)?;
        if !(1.0..=f64::from(i32::MAX)).contains(&value) {
            return Err(self.no_such_number(operand, class, value));
        }
        Ok(Key { number: value as u32, name: operand.name() })
    }

    #[cold]
    fn no_such_number(&self, operand: &Expr, class: Class, value: f64) -> Box<super::Stop> {
        let message = text!("there can be no {class} {value}", class = class.noun(), value);
        let error = crate::diagnostic::Diagnostic::error("entity-number", message)
            .note(text!("numbers run from 1 to 2147483647"));
        let hint = match *operand {
            Expr::Sna(sna, _) | Expr::System(sna) => Some(text!(
                "the operand is an SNA, which stands for {help}; if a name was meant, choose one that is not",
                help = sna.entry().help
            )),
            _ => None,
        };
        super::Stop::fault(|| error.hints(hint))
    }

    /// The number of the block that an operand names.
    #[inline]
    pub(super) fn block(&mut self, operand: &Expr) -> Result<BlockNumber> {
        let key = self.key(operand, Class::Block)?;
        self.existing_block(key)
    }

    #[inline]
    pub(super) fn existing_block(&self, key: Key) -> Result<BlockNumber> {
        let block = BlockNumber::new(key.number);
        if block >= self.blocks.past_end() {
            stop!("no-such-block", "there is no {block}", block = self.describe(Class::Block, key);
                .note(text!("the blocks are numbered from 1 to {blocks}", blocks = self.program.blocks.len())));
        }
        Ok(block)
    }

    #[inline(always)]
    pub(super) fn active(&self) -> Result<Id> {
        match self.active.or_else(|| self.next_to_move()) {
            Some(id) => Ok(id),
            None => stop!("no-active-transaction", "this needs a transaction, and none is moving";
                .note(text!("parameters, PR, M1 and XN1 belong to a transaction; there is none before the first GENERATE has made one, nor between two events"))),
        }
    }

    /// Between runs, GPSS World's commands refer to the transaction that will move next. A measure
    /// or a watch does not, as its value would be that of an arbitrary transaction.
    #[cold]
    pub(super) fn next_to_move(&self) -> Option<Id> {
        let RunState { primed, running, peeking, .. } = self.state;
        (primed && !running && !peeking && self.scan.is_none()).then_some(())?;
        self.current.front().or_else(|| Some(self.future.first()?.id()))
    }

    /// Evaluates for another transaction than the active one.
    #[inline]
    pub(super) fn on_behalf_of<T>(
        &mut self,
        id: Id,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let active = self.active.replace(id);
        let result = work(self);
        self.active = active;
        result
    }
}

#[cold]
pub fn unspecified() -> Box<super::Stop> {
    super::Stop::fault(|| {
        crate::diagnostic::Diagnostic::error(
            "unspecified-value",
            text!("a value that is UNSPECIFIED is used"),
        )
        .hint(text!("store something in the savevalue or matrix element first"))
    })
}
