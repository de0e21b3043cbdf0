//! JOIN, REMOVE, EXAMINE, SCAN and ALTER.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::engine::eval::unspecified;
use crate::engine::memory::{MEMBERSHIP_BYTES, NUMERIC_MEMBER_BYTES};
use crate::engine::state::entities::{NumericGroup, TransactionGroup};
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::Result;
use crate::engine::{Simulation, Stop, Value};
use crate::language::{Class, Relation, Sna};
use crate::program::{Attribute, Criterion, Expr, GroupAction, GroupOperation, Members};

impl Simulation {
    pub(super) fn group(&mut self, id: Id, action: &GroupAction) -> Result<()> {
        use GroupOperation::*;
        let has_enough = match &action.operation {
            Join(Some(value)) | Leave(Some(value)) | Examine(Some(value)) => {
                self.numeric_group(action, value)?
            }
            operation => {
                let slot = self.entity::<TransactionGroup>(&action.group)?;
                self.transaction_group(id, slot, operation)?
            }
        };
        if has_enough { Ok(()) } else { self.jump(id, &action.too_few) }
    }

    fn numeric_group(&mut self, action: &GroupAction, value: &Expr) -> Result<bool> {
        let slot = self.entity::<NumericGroup>(&action.group)?;
        let bits = (self.real(value)? + 0.0).to_bits();
        if let GroupOperation::Join(_) = action.operation {
            self.allocate(NUMERIC_MEMBER_BYTES)?;
        }
        let members = &mut self.entities.numeric_groups[slot].members;
        let is_changed = match action.operation {
            GroupOperation::Join(_) => members.insert(bits),
            GroupOperation::Leave(_) => members.remove(&bits),
            _ => return Ok(members.contains(&bits)),
        };
        if is_changed {
            self.wake(Class::NumericGroup, slot);
        }
        Ok(is_changed)
    }

    /// Returns whether enough members were found.
    fn transaction_group(
        &mut self,
        id: Id,
        slot: Slot,
        operation: &GroupOperation,
    ) -> Result<bool> {
        let extra = self.transactions[id].extra.as_ref();
        let is_member = extra.is_some_and(|extra| extra.groups.contains_key(&slot));
        match operation {
            GroupOperation::Join(_) if !is_member => {
                self.allocate(MEMBERSHIP_BYTES)?;
                let members = self.entities.groups[slot].members_mut();
                let place = members.last_key_value().map_or(0, |(last, _)| last + 1);
                members.insert(place, id);
                self.transactions[id].extra().groups.insert(slot, place);
                self.wake(Class::TransactionGroup, slot);
                Ok(true)
            }
            GroupOperation::Join(_) | GroupOperation::Examine(_) => Ok(is_member),
            GroupOperation::Leave(_) => {
                self.leave_group(id, slot);
                Ok(is_member)
            }
            GroupOperation::Remove(members) => {
                let (chosen, has_enough) = self.members(slot, members)?;
                chosen.into_iter().for_each(|member| self.leave_group(member, slot));
                Ok(has_enough)
            }
            GroupOperation::Alter(members, attribute, value) => {
                let value = self.specified(value)?;
                let (chosen, has_enough) = self.members(slot, members)?;
                chosen.into_iter().try_for_each(|member| self.alter(member, attribute, &value))?;
                Ok(has_enough)
            }
            GroupOperation::Scan(members, copy) => {
                let (value, has_enough) = self.either_way(|it, is_direct| {
                    let (chosen, has_enough) =
                        it.read_members(slot, members, Some(1), is_direct)?;
                    let value = chosen.first().zip(copy.as_ref()).map(|(&member, copy)| {
                        it.on_behalf_of(member, |it| it.own_attribute(&copy.0, is_direct))
                    });
                    Ok((value.transpose()?, has_enough))
                })?;
                if let Some((value, (_, parameter))) = value.zip(copy.as_ref()) {
                    self.store(id, parameter, value)?;
                }
                Ok(has_enough)
            }
        }
    }

    fn leave_group(&mut self, id: Id, slot: Slot) {
        if let Some(place) =
            self.transactions[id].extra.as_mut().and_then(|it| it.groups.remove(&slot))
        {
            self.entities.groups[slot].members_mut().remove(&place);
            self.wake(Class::TransactionGroup, slot);
        }
    }

    fn alter(&mut self, member: Id, attribute: &Attribute, value: &Value) -> Result<()> {
        if let Place::UserChain(chain) = self.transactions[member].place {
            // It keeps its place, which may no longer be the one that the chain's rule gives.
            self.entities.chains[chain].members.listed();
        }
        if self.policies.scans() || matches!(attribute, Attribute::Priority) {
            self.leave_cohort(member);
        }
        if self.policies.scans() {
            // It has to try its block again, with what it has become.
            match self.transactions[member].place {
                Place::Retry => self.scan.defer(member, &self.transactions),
                Place::Facility(_) | Place::Storage(_) if let Attribute::Priority = attribute => {
                    self.withdraw(member);
                    self.transactions[member].priority =
                        value.number().ok_or_else(unspecified)?.value as i32;
                    self.make_current(member);
                }
                _ => {}
            }
        }
        match attribute {
            Attribute::Priority => {
                // Each move must be looked at now, as the head of a chain may no longer rank first.
                self.keep_counts();
                self.transactions[member].priority =
                    value.number().ok_or_else(unspecified)?.value as i32
            }
            Attribute::Parameter(parameter) => {
                self.on_behalf_of(member, |it| it.store(member, parameter, value.clone()))?
            }
        }
        Ok(())
    }

    /// By the rule of GPSS World's manual, `P$Price` gives the number of the parameter to read. In
    /// its example it is the price itself. So where the rule fails, `work` is told to read directly.
    fn either_way<T>(&mut self, work: impl Fn(&mut Self, bool) -> Result<T>) -> Result<T> {
        work(self, false).or_else(|stop| match &*stop {
            Stop::Fault(fault) if !fault.is_limit() => work(self, true),
            _ => Err(stop),
        })
    }

    fn members(&mut self, slot: Slot, wanted: &Members) -> Result<(Vec<Id>, bool)> {
        self.either_way(|it, is_direct| it.read_members(slot, wanted, None, is_direct))
    }

    /// The members that are wanted, in order of joining, and whether they are enough.
    fn read_members(
        &mut self,
        slot: Slot,
        wanted: &Members,
        limit: Option<usize>,
        is_direct: bool,
    ) -> Result<(Vec<Id>, bool)> {
        let limit = self.limit(wanted.limit.as_ref())?.or(limit);
        let members = Arc::clone(&self.entities.groups[slot].members);
        let chosen = self.passing_members(&members, wanted, limit, is_direct)?;
        let has_enough = chosen.len() >= limit.unwrap_or(1).max(1);
        Ok((chosen, has_enough))
    }

    fn passing_members(
        &mut self,
        members: &BTreeMap<u64, Id>,
        wanted: &Members,
        limit: Option<usize>,
        is_direct: bool,
    ) -> Result<Vec<Id>> {
        let Some((attribute, criterion)) = &wanted.test else {
            return self.first_passing(members.values().copied(), limit, |_| Ok(true));
        };
        let read = |it: &mut Self| {
            let value = it.own_attribute(attribute, is_direct)?;
            Ok(it.numeric(value)?.value)
        };
        let mut extreme = |start: f64, pick: fn(f64, f64) -> f64| -> Result<f64> {
            members
                .values()
                .try_fold(start, |best, &id| Ok(pick(best, self.on_behalf_of(id, read)?)))
        };
        let (relation, rival) = match criterion {
            Criterion::Least => (Relation::Equal, extreme(f64::INFINITY, f64::min)?),
            Criterion::Greatest => (Relation::Equal, extreme(f64::NEG_INFINITY, f64::max)?),
            Criterion::Compare(relation, value) => (*relation, self.real(value)?),
        };
        self.first_passing(members.values().copied(), limit, |it| {
            Ok(relation.holds(read(it)?, rival))
        })
    }

    fn own_attribute(&mut self, attribute: &Attribute, is_direct: bool) -> Result<Value> {
        match attribute {
            Attribute::Parameter(own)
                if is_direct && matches!(own.source(), Expr::Sna(Sna::P, _)) =>
            {
                self.value(own)
            }
            Attribute::Priority => self.system_attribute(Sna::Pr).map(Value::from),
            Attribute::Parameter(parameter) => {
                let key = self.key(parameter, Class::Parameter)?;
                self.attribute_value(Sna::P, key)
            }
        }
    }
}
