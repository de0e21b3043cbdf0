//! The value of each system numerical attribute.

use std::sync::Arc;

use super::Function;
use crate::engine::scheduler::retries::Watch;
use crate::engine::state::entities::{
    BooleanVariable, Chain, Entity, Facility, Formula, NumericGroup, Parameter, Queue, Savevalue,
    Storage, Switch, TransactionGroup, Variable,
};
use crate::engine::state::level::quotient;
use crate::engine::state::registry::Key;
use crate::engine::state::table::Table;
use crate::engine::state::transaction::Id;
use crate::engine::stop::{Result, Via, stop};
use crate::engine::{Simulation, Value};
use crate::language::{Class, Sna};
use crate::program::{Action, Number};
use crate::random::Stream;
use crate::text::text;

fn count(value: i64) -> Number {
    Number::whole(value as f64)
}

impl Simulation {
    pub(in crate::engine) fn system_attribute(&mut self, sna: Sna) -> Result<Number> {
        self.watch_causes(sna);
        if let (Some(pieces), Sna::Ac1 | Sna::C1) = (&mut self.pieces, sna) {
            pieces.has_read_clock = true;
        }
        let active = || self.active().map(|id| &self.transactions[id]);
        Ok(match sna {
            Sna::Ac1 => Number::real(self.clock),
            Sna::C1 => Number::real(self.period()),
            Sna::Tg1 => count(self.remaining),
            Sna::Xn1 => count(active()?.number as i64),
            Sna::A1 => count(active()?.assembly as i64),
            Sna::Pr => count(active()?.priority.into()),
            Sna::M1 => Number::real(self.clock - active()?.mark_time(self.clock)),
            Sna::An1 => {
                let set = active()?.assembly;
                count(self.transactions.iter().filter(|(_, it)| it.assembly == set).count() as i64)
            }
            _ => count(i32::MAX.into()),
        })
    }

    /// One of the four SNAs that may be strings: P, X, FN and V.
    pub(in crate::engine) fn stored_value(&mut self, sna: Sna, key: Key) -> Result<Value> {
        match sna {
            Sna::X => Ok(self.read_entity::<Savevalue>(key)?.value.clone()),
            Sna::Fn => {
                self.watch_causes(sna);
                let slot = self.slot::<Arc<Function>>(key)?;
                self.function(slot)
            }
            Sna::V => {
                self.watch_causes(sna);
                let slot = self.slot::<Variable>(key)?;
                self.formula(&Arc::clone(&self.entities.variables[slot].0))
            }
            _ => self.parameter(self.active()?, key).cloned(),
        }
    }

    #[inline(always)]
    pub(in crate::engine) fn attribute(&mut self, sna: Sna, key: Key) -> Result<Number> {
        let value = match sna {
            Sna::P => self.parameter(self.active()?, key)?,
            Sna::X => &self.read_entity::<Savevalue>(key)?.value,
            _ => return self.other_attribute(sna, key),
        };
        match *value {
            Value::Number(number) => Ok(number),
            _ => self.other_attribute(sna, key),
        }
    }

    #[inline(never)]
    fn other_attribute(&mut self, sna: Sna, key: Key) -> Result<Number> {
        use Sna::*;
        self.watch_causes(sna);
        let (clock, period, real) = (self.clock, self.period(), Number::real);
        Ok(match sna {
            Mp => real(clock - self.attribute(P, key)?.value),
            Mb | N | W => self.block_attribute(sna, key)?,
            F | Fc | Fi | Fr | Fs | Ft | Fv => {
                let facility = self.read_entity::<Facility>(key)?;
                match sna {
                    F => facility.owner.is_some().into(),
                    Fc => count(facility.entries),
                    Fs => (facility.owner.is_none() && !facility.unavailable).into(),
                    Fi => (!facility.interrupted.is_empty()).into(),
                    Fr => real(1000.0 * quotient(facility.busy_time(clock), period)),
                    Ft => real(quotient(facility.busy_time(clock), facility.entries as f64)),
                    _ => (!facility.unavailable).into(),
                }
            }
            S | R | Sa | Sc | Se | Sf | Sm | Sr | St | Sv => {
                let storage = self.read_entity::<Storage>(key)?;
                let level = &storage.level;
                match sna {
                    S => count(level.content),
                    R => count(storage.free()),
                    Sa => real(quotient(level.area(clock), period)),
                    Sc => count(level.entries),
                    Se => (level.content == 0).into(),
                    Sf => (storage.free() <= 0).into(),
                    Sm => count(level.peak),
                    Sr => {
                        real(1000.0 * quotient(level.area(clock), period * storage.capacity as f64))
                    }
                    St => real(level.mean_stay(clock)),
                    _ => (!storage.unavailable).into(),
                }
            }
            Q | Qa | Qc | Qm | Qt | Qx | Qz => {
                let Queue { level, zero_entries, .. } = self.read_entity::<Queue>(key)?;
                match sna {
                    Q => count(level.content),
                    Qa => real(quotient(level.area(clock), period)),
                    Qc => count(level.entries),
                    Qm => count(level.peak),
                    Qt => real(level.mean_stay(clock)),
                    Qx => real(quotient(level.area(clock), (level.entries - zero_entries) as f64)),
                    _ => count(*zero_entries),
                }
            }
            Ch => count(self.read_entity::<Chain>(key)?.level.content),
            Ca => real(quotient(self.read_entity::<Chain>(key)?.level.area(clock), period)),
            Cc => count(self.read_entity::<Chain>(key)?.level.entries),
            Cm => count(self.read_entity::<Chain>(key)?.level.peak),
            Ct => real(self.read_entity::<Chain>(key)?.level.mean_stay(clock)),
            Tb => real(self.read_entity::<Table>(key)?.plain.mean()),
            Tc => Number::whole(self.read_entity::<Table>(key)?.plain.count),
            Td => real(self.read_entity::<Table>(key)?.plain.deviation()),
            Gn => count(self.read_entity::<NumericGroup>(key)?.members.len() as i64),
            Gt => count(self.read_entity::<TransactionGroup>(key)?.members.len() as i64),
            Ls => self.read_entity::<Switch>(key)?.is_set.into(),
            Bv => {
                let slot = self.slot::<BooleanVariable>(key)?;
                let value = self.formula(&Arc::clone(&self.entities.boolean_variables[slot].0))?;
                (self.numeric(value)?.value != 0.0).into()
            }
            Rn => {
                let slot = self.slot::<Stream>(key)?;
                self.keep_stream(slot);
                count(self.entities.random[slot].below(1000).into())
            }
            Frn => {
                let slot = self.slot::<Stream>(key)?;
                self.keep_stream(slot);
                real(self.entities.random[slot].uniform())
            }
            _ => {
                let value = self.stored_value(sna, key)?;
                self.numeric(value)?
            }
        })
    }

    fn block_attribute(&mut self, sna: Sna, key: Key) -> Result<Number> {
        let block = self.existing_block(key)?;
        self.watch(Watch::Block(block));
        if sna == Sna::N {
            return Ok(count(self.blocks[block].entries as i64));
        }
        self.keep_counts();
        let present = self.blocks[block].present;
        if sna == Sna::W {
            return Ok(count(present.into()));
        }
        let set = self.transactions[self.active()?].assembly;
        let action = &self.program[block].action;
        if present == 0
            || matches!(action, Action::Match(_) | Action::Gather(_) | Action::Assemble(_))
        {
            return Ok(self.assemblies.contains_key(&(block, set)).into());
        }
        self.spend(self.transactions.len() / 8)?;
        Ok(self.transactions.iter().any(|(_, it)| it.current == block && it.assembly == set).into())
    }

    /// An entity to read, noted for the test in progress.
    #[inline(always)]
    fn read_entity<T: Entity>(&mut self, key: Key) -> Result<&T> {
        let slot = self.slot::<T>(key)?;
        self.watch(Watch::Entity(T::CLASS, slot));
        Ok(&T::registry(&self.entities)[slot])
    }

    #[inline(always)]
    pub(in crate::engine) fn parameter(&self, id: Id, key: Key) -> Result<&Value> {
        let transaction = &self.transactions[id];
        let slot = Parameter::registry(&self.entities).find(key.number);
        match slot.map(|slot| transaction.parameter(slot)) {
            Some(value) if value.is_specified() => Ok(value),
            _ if self.policies.has_widths() => Ok(&Value::ZERO),
            _ => {
                stop!("no-such-parameter", "transaction {transaction} has no {parameter}", transaction = transaction.number, parameter = self.describe(Class::Parameter, key);
                .hint(text!("a transaction is born with no parameters: ASSIGN this one before it is read")))
            }
        }
    }

    pub(in crate::engine) fn formula(&mut self, formula: &Formula) -> Result<Value> {
        let value = self.nested(|simulation| simulation.value(&formula.expr));
        value.map_err(|stop| stop.within(formula.span, Via::Definition))
    }
}
