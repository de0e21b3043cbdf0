//! The commands that define an entity or give it a first value.

use std::rc::Rc;

use super::entities::{BooleanVariable, Formula, Queue, Savevalue, Storage, Variable};
use super::matrix::Matrix;
use super::registry::Key;
use super::stop::{Result, stop};
use super::table::Table;
use super::{Simulation, Value};
use crate::diagnostic::Span;
use crate::diagnostic::wording::number;
use crate::language::Class;
use crate::program::{Classes, Definition, Expr, Initial, NameId};

impl Simulation<'_> {
    pub(super) fn define(
        &mut self,
        name: NameId,
        definition: &Definition,
        span: Option<Span>,
    ) -> Result<()> {
        let formula = |expr: &Expr| Rc::new(Formula { expr: expr.clone(), span });
        let key = |simulation: &mut Self, class| simulation.key(&Expr::Name(name), class);
        match definition {
            Definition::Equ(value) => {
                let value = self.specified(value)?;
                self.set_variable(name, value);
            }
            Definition::Integral(integral) => self.continuous.define(name, integral, span),
            Definition::Storage(capacity) => {
                let key = key(self, Class::Storage)?;
                self.define_storage(key, capacity)?;
            }
            Definition::Table(argument, classes) => {
                let key = key(self, Class::Table)?;
                self.define_table(key, argument.as_ref().map(formula), classes)?;
            }
            Definition::Qtable(queue, classes) => {
                let key = key(self, Class::Table)?;
                let (queue, table) =
                    (self.entity::<Queue>(queue)?, self.define_table(key, None, classes)?);
                self.entities.queues[queue].tables.push(table);
            }
            Definition::Matrix(sizes) => {
                let key = key(self, Class::Matrix)?;
                let old = self.entities.matrices.find(key.number);
                let old_cells =
                    old.map_or(0, |slot| self.entities.matrices[slot].cells.len() as u64);
                let mut matrix =
                    self.replacing(old_cells, |it| it.new_matrix(sizes, Value::ZERO))?;
                matrix.retry =
                    old.map(|slot| self.entities.matrices[slot].retry.clone()).unwrap_or_default();
                let slot = self.entities.matrices.insert(key, matrix);
                self.wake(Class::Matrix, slot);
            }
            Definition::Function(function) => {
                let (key, function) =
                    (key(self, Class::Function)?, self.new_function(function, span)?);
                self.entities.functions.insert(key, Rc::new(function));
            }
            Definition::Variable(expr) => {
                let key = key(self, Class::Variable)?;
                self.entities.variables.insert(key, Variable(formula(expr)));
            }
            Definition::BooleanVariable(expr) => {
                let key = key(self, Class::BooleanVariable)?;
                self.entities.boolean_variables.insert(key, BooleanVariable(formula(expr)));
            }
        }
        Ok(())
    }

    /// Makes something that takes the place of so many cells.
    fn replacing<T>(&mut self, cells: u64, make: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.cells -= cells;
        make(self).inspect_err(|_| self.cells += cells)
    }

    /// A storage that is defined again keeps its content and its statistics.
    fn define_storage(&mut self, key: Key, capacity: &Expr) -> Result<()> {
        let capacity = self.at_least(1, capacity, "the capacity")?;
        if capacity > i32::MAX.into() {
            stop!("the capacity is {}, but must be at most 2147483647", number(capacity as f64));
        }
        let storages = &mut self.entities.storages;
        let slot =
            storages.find(key.number).unwrap_or_else(|| storages.insert(key, Storage::default()));
        storages[slot].capacity = capacity;
        self.serve_storage(slot);
        self.wake(Class::Storage, slot);
        Ok(())
    }

    fn define_table(
        &mut self,
        key: Key,
        argument: Option<Rc<Formula>>,
        classes: &Classes,
    ) -> Result<u32> {
        let (first, width) = (self.real(&classes.first)?, self.real(&classes.width)?);
        let count = self.at_least(1, &classes.count, "the number of classes")?;
        if width <= 0.0 {
            stop!("the width of a class is {}, but must be above 0", number(width));
        }
        let old = self.entities.tables.find(key.number);
        let old_cells = old.map_or(0, |slot| self.entities.tables[slot].frequencies.len() as u64);
        let frequencies =
            vec![0.0; self.replacing(old_cells, |it| it.reserve_cells(count as f64))?];
        let retry = old.map(|slot| self.entities.tables[slot].retry.clone()).unwrap_or_default();
        if old.is_some() {
            let queues = self.entities.queues.items_mut();
            queues.iter_mut().for_each(|queue| queue.tables.retain(|&table| Some(table) != old));
        }
        let (weighted, plain) = Default::default();
        let slot = self
            .entities
            .tables
            .insert(key, Table { argument, first, width, frequencies, weighted, plain, retry });
        self.wake(Class::Table, slot);
        Ok(slot)
    }

    pub(super) fn initialise(&mut self, target: &Initial, value: Option<&Expr>) -> Result<()> {
        let evaluate =
            |simulation: &mut Self| value.map_or(Ok(Value::Unspecified), |it| simulation.value(it));
        match target {
            Initial::Savevalue(savevalue) => {
                let slot = self.entity::<Savevalue>(savevalue)?;
                self.entities.savevalues[slot].value = evaluate(self)?;
                self.wake(Class::Savevalue, slot);
            }
            Initial::LogicSwitch(switch) => {
                let is_reset = evaluate(self)?.number().is_some_and(|it| it.value == 0.0);
                self.set_switch(switch, Some(!is_reset))?;
            }
            Initial::Element(element) => {
                let (cell, value) = (self.locate(element)?, evaluate(self)?);
                self.write_cell(cell, value);
            }
            Initial::Matrix(matrix) => {
                let (slot, value) = (self.entity::<Matrix>(matrix)?, evaluate(self)?);
                self.spend(self.entities.matrices[slot].cells.len() / 16)?;
                self.entities.matrices[slot].cells.fill(value);
                self.wake(Class::Matrix, slot);
            }
        }
        Ok(())
    }
}
