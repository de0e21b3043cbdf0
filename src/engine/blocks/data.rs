//! The blocks that store a value: in a parameter, savevalue, matrix or logic switch.

use std::sync::Arc;

use super::active::{Active, Sequel};
use super::bound::Store;
use crate::engine::bytecode::Callee;
use crate::engine::eval::{Function, binary, narrowed, unspecified, usual_result};
use crate::engine::state::entities::{Parameter, Savevalue, Switch};
use crate::engine::state::registry::{Key, Slot};
use crate::engine::state::transaction::Id;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::language::{Class, Datatype, Sna};
use crate::program::{Binary, Change, Criterion, Element, Exit, Expr, Number, Search};
use crate::text::text;

/// What is left when a number is stored over the old value, or added to it or subtracted. Gives
/// `None` where that takes a conversion, a warning or a fault.
#[inline(always)]
fn stored(Store { sign, width, .. }: Store, old: &Value, number: Number) -> Option<Number> {
    let new = match (sign, old) {
        (_, Value::Text(_)) | (Some(_), Value::Unspecified) => return None,
        (None, _) => number,
        (Some(Binary::Add), &Value::Number(old)) => usual_result(Binary::Add, old, number)?,
        (Some(_), &Value::Number(old)) => usual_result(Binary::Subtract, old, number)?,
    };
    width.map_or(Some(new), |width| narrowed(width, new.value))
}

impl Active<'_> {
    /// Gives `None`, and changes nothing, where [`Simulation::assign_value`] is needed.
    #[inline(always)]
    pub(super) fn assign(&mut self, store: Store, number: Number) -> Option<()> {
        let parameter = self.me.near_parameter_mut(store.slot)?;
        *parameter = stored(store, parameter, number)?.into();
        Some(())
    }

    /// Gives `None`, and changes nothing, where [`Simulation::save_value`] is needed.
    #[inline(always)]
    pub(super) fn save(&mut self, store: Store, number: Number) -> Option<Sequel> {
        let savevalue = &mut self.entities.savevalues[store.slot];
        savevalue.value = stored(store, &savevalue.value, number)?.into();
        let is_awaited = !savevalue.retry.is_quiet();
        Some(self.changed(is_awaited, Class::Savevalue, store.slot))
    }
}

impl Simulation {
    /// What is left when `value` is added to the old one, or subtracted, or multiplies it.
    #[inline(never)]
    fn combined(&mut self, sign: Binary, old: Value, value: Value) -> Result<Value> {
        Ok(binary(sign, self.numeric(old)?, self.numeric(value)?)?.into())
    }

    #[inline(always)]
    pub(super) fn set_parameter(&mut self, id: Id, slot: Slot, value: Value) -> Result<()> {
        match self.transactions[id].set_parameter(slot, value) {
            0 => Ok(()),
            growth => self.allocate(growth),
        }
    }

    pub(in crate::engine) fn store(
        &mut self,
        id: Id,
        parameter: &Expr,
        value: Value,
    ) -> Result<()> {
        let (slot, value) = (self.entity::<Parameter>(parameter)?, self.fit(parameter, value)?);
        self.set_parameter(id, slot, value)
    }

    pub(in crate::engine) fn store_if_asked(
        &mut self,
        id: Id,
        parameter: Option<&Expr>,
        value: Value,
    ) -> Result<()> {
        parameter.map_or(Ok(()), |parameter| self.store(id, parameter, value))
    }

    pub(super) fn assign(
        &mut self,
        id: Id,
        parameter: &Expr,
        change: &Change,
        function: Option<&Expr>,
    ) -> Result<()> {
        let slot = self.entity::<Parameter>(parameter)?;
        let mut value = self.specified(&change.value)?;
        if let Some(function) = function {
            value = self.modified(value, function)?;
        }
        self.assign_value(id, slot, change.sign, self.datatype_of(parameter), value)
    }

    #[inline(never)]
    pub(super) fn assign_value(
        &mut self,
        id: Id,
        slot: Slot,
        sign: Option<Binary>,
        datatype: Option<Datatype>,
        value: Value,
    ) -> Result<()> {
        let value = match (sign, self.transactions[id].parameter(slot)) {
            _ if !value.is_specified() => return Err(unspecified()),
            (None, _) => value,
            (Some(sign), Value::Unspecified) => self.combined(sign, Value::ZERO, value)?,
            (Some(sign), old) => self.combined(sign, old.clone(), value)?,
        };
        let value = self.fit_to(datatype, value)?;
        self.set_parameter(id, slot, value)
    }

    #[inline(never)]
    fn modified(&mut self, value: Value, function: &Expr) -> Result<Value> {
        let function = self.entity::<Arc<Function>>(function)?;
        let factor = self.evaluate_definition(Callee::Function(function))?;
        self.combined(Binary::Multiply, factor, value)
    }

    pub(super) fn mark(&mut self, id: Id, parameter: Option<&Expr>) -> Result<()> {
        if parameter.is_none() {
            self.transactions[id].mark = self.clock;
        }
        self.store_if_asked(id, parameter, Number::real(self.clock).into())
    }

    pub(super) fn index(&mut self, id: Id, parameter: &Expr, amount: &Expr) -> Result<()> {
        let key = self.key(parameter, Class::Parameter)?;
        let sum = binary(Binary::Add, self.attribute(Sna::P, key)?, self.number(amount)?)?;
        self.store(
            id,
            &Expr::integer(1).of_width(self.width_and_number(Class::Parameter, key).0),
            sum.into(),
        )
    }

    pub(super) fn count_down(&mut self, id: Id, parameter: &Expr, exit: &Exit) -> Result<()> {
        let slot = self.entity::<Parameter>(parameter)?;
        let left = binary(Binary::Subtract, self.parameter_number(slot)?, Number::whole(1.0))?;
        self.set_parameter(id, slot, left.into())?;
        if left.value > 0.0 { self.jump(id, exit) } else { Ok(()) }
    }

    pub(super) fn save(&mut self, savevalue: &Expr, change: &Change) -> Result<()> {
        let (slot, value) = (self.entity::<Savevalue>(savevalue)?, self.value(&change.value)?);
        self.save_value(slot, change.sign, self.datatype_of(savevalue), value)
    }

    #[inline(never)]
    pub(super) fn save_value(
        &mut self,
        slot: Slot,
        sign: Option<Binary>,
        datatype: Option<Datatype>,
        mut value: Value,
    ) -> Result<()> {
        if let Some(sign) = sign {
            value = self.combined(sign, self.entities.savevalues[slot].value.clone(), value)?;
        }
        self.entities.savevalues[slot].value = self.fit_to(datatype, value)?;
        self.wake(Class::Savevalue, slot);
        Ok(())
    }

    pub(in crate::engine) fn save_element(
        &mut self,
        element: &Element,
        change: &Change,
    ) -> Result<()> {
        let cell = self.locate(element)?;
        let mut value = self.value(&change.value)?;
        if let Some(sign) = change.sign {
            let old = self.read_cell(cell).clone();
            value = self.combined(sign, old, value)?;
        }
        let value = self.fit_element(element, value)?;
        self.write_cell(cell, value);
        Ok(())
    }

    /// A state of `None` inverts the switch.
    pub(in crate::engine) fn set_switch(
        &mut self,
        switch: &Expr,
        state: Option<bool>,
    ) -> Result<()> {
        let slot = self.entity::<Switch>(switch)?;
        let is_set = &mut self.entities.switches[slot].is_set;
        *is_set = state.unwrap_or(!*is_set);
        self.wake(Class::LogicSwitch, slot);
        Ok(())
    }

    pub(super) fn count_entities(&mut self, id: Id, search: &Search) -> Result<()> {
        let (_, count) = self.search(search, false)?;
        self.store(id, &search.parameter, Number::whole(count.into()).into())
    }

    pub(super) fn select(&mut self, id: Id, search: &Search, exit: &Exit) -> Result<()> {
        match self.search(search, true)? {
            (0, _) if exit.is_some() => self.jump(id, exit),
            (first, _) => self.store(id, &search.parameter, Number::whole(first.into()).into()),
        }
    }

    /// The number of the first entity that passes, or 0, and how many pass.
    fn search(&mut self, search: &Search, stops_at_first: bool) -> Result<(u32, u32)> {
        let class = search.sna.class().unwrap_or(Class::Parameter);
        self.entity::<Parameter>(&search.parameter)?;
        let (first, last) = (self.key(&search.first, class)?, self.key(&search.last, class)?);
        let [first, last] = [first, last].map(|key| self.width_and_number(class, key).1);
        if last < first {
            stop!("backward-range", "the range runs backwards, from {first} to {last}", first, last;
                .hint(text!("names are numbered as they are first met: fix their numbers with EQU")));
        }
        let mut rival = match &search.criterion {
            Criterion::Compare(_, value) => self.real(value)?,
            Criterion::Least => f64::INFINITY,
            Criterion::Greatest => f64::NEG_INFINITY,
        };
        let (mut found, mut count) = (0, 0);
        for number in first..=last {
            self.spend(1)?;
            let value = self
                .attribute(
                    search.sna,
                    Key::from(search.width.map_or(number, |it| it.place(number))),
                )?
                .value;
            let (passes, is_record) = match search.criterion {
                Criterion::Compare(relation, _) => (relation.holds(value, rival), false),
                Criterion::Least => (value <= rival, value < rival),
                Criterion::Greatest => (value >= rival, value > rival),
            };
            if is_record {
                (rival, count) = (value, 0);
            }
            if passes {
                found = if count == 0 { number } else { found };
                count += 1;
                if stops_at_first && matches!(search.criterion, Criterion::Compare(..)) {
                    break;
                }
            }
        }
        Ok((found, count))
    }
}
