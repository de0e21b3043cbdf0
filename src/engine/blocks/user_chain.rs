//! LINK and UNLINK.

use super::Outcome;
use crate::engine::Simulation;
use crate::engine::eval::Quantity;
use crate::engine::state::chains::{Rank, Rule, UNKNOWN};
use crate::engine::state::entities::{Chain, Parameter};
use crate::engine::state::registry::Slot;
use crate::engine::state::transaction::{Id, Place};
use crate::engine::stop::Result;
use crate::language::{Class, Sna};
use crate::program::{Binding, BlockNumber, Choice, Exit, Expr, Order, Unlink};

/// Keeping the keys of a chain's members costs about so many comparisons for each.
const COMPARISONS_PER_KEY: usize = 64;

/// Whether an expression has the same value for a transaction however long that waits.
fn is_steady(expr: &Expr) -> bool {
    match expr.source() {
        Expr::Number(_) | Expr::System(Sna::Pr | Sna::Xn1 | Sna::A1) => true,
        // A name that gives the number of a parameter is not expected to change.
        Expr::Sna(Sna::P, key) => key.name().is_some() || is_steady(key),
        Expr::Unary(_, operand) | Expr::Typed(_, operand) => is_steady(operand),
        Expr::Binary(_, operands) => operands.iter().all(is_steady),
        _ => false,
    }
}

impl Simulation {
    pub(super) fn link(
        &mut self,
        id: Id,
        chain: &Expr,
        order: &Order,
        bypass: &Exit,
    ) -> Result<Outcome> {
        let slot = self.entity::<Chain>(chain)?;
        let chain = &mut self.entities.chains[slot];
        if !std::mem::replace(&mut chain.link_indicator, true) && bypass.is_some() {
            return self.jump(id, bypass).map(|()| self.moves_on(id));
        }
        match order {
            Order::Fifo => chain.members.push(id, true),
            Order::Lifo => chain.members.push(id, false),
            Order::Ascending(parameter) => {
                let parameter = self.entity::<Parameter>(parameter)?;
                self.link_in_order(id, slot, Some(Rule::Parameter(parameter)), |it| {
                    Ok(it.parameter_number(parameter)?.value)
                })?;
            }
            Order::Descending(key) if matches!(key.source(), Expr::System(Sna::M1)) => {
                self.link_in_order(id, slot, Some(Rule::Age), |it| {
                    Ok(it.transactions[it.active()?].mark)
                })?;
            }
            Order::Descending(expr) => {
                let rule = match expr.source() {
                    Expr::System(Sna::Pr) => Some(Rule::Priority),
                    _ => is_steady(expr).then_some(Rule::Expression(self.transactions[id].current)),
                };
                self.link_in_order(id, slot, rule, |it| Ok(-it.real(expr)?))?;
            }
        }
        self.entities.chains[slot].level.raise(1, self.clock);
        self.transactions[id].place = Place::UserChain(slot);
        self.wake(Class::UserChain, slot);
        Ok(Outcome::RESTS)
    }

    /// Links in ascending order of `key`, which is evaluated for the active transaction. A
    /// newcomer goes before its equals if the key is a parameter, and otherwise behind them.
    fn link_in_order(
        &mut self,
        id: Id,
        slot: Slot,
        rule: Option<Rule>,
        key: impl Fn(&mut Self) -> Result<f64>,
    ) -> Result<()> {
        let (own, goes_first) = (key(self)?, matches!(rule, Some(Rule::Parameter(_))));
        let chain = &mut self.entities.chains[slot];
        chain.links += 1;
        let rank = Rank::new(own, if goes_first { -chain.links } else { chain.links });
        if let Some(members) = rule.and_then(|rule| chain.members.sorted(rule)) {
            members.insert(rank, id);
            return Ok(());
        }
        let goes_before = |other: f64| other > own || (goes_first && other == own);
        while let Some(list) = rule.and_then(|it| self.entities.chains[slot].members.mixed(it)) {
            let found = list.first_reaching(goes_before);
            let Some((place, member, UNKNOWN)) = found else {
                list.insert(found.map_or(list.len(), |it| it.0), id, own);
                return Ok(());
            };
            self.spend(1)?;
            let other = self.on_behalf_of(member, &key)?;
            if let Some(list) = rule.and_then(|it| self.entities.chains[slot].members.mixed(it)) {
                list.remove(place);
                list.insert(place, member, other);
            }
        }
        let mut place = 0;
        while let Some(&member) = self.entities.chains[slot].members.listed().get(place) {
            self.spend(1)?;
            if goes_before(self.on_behalf_of(member, &key)?) {
                break;
            }
            place += 1;
        }
        let chain = &mut self.entities.chains[slot];
        let list = chain.members.listed();
        list.insert(place, id);
        chain.comparisons += place.saturating_sub(COMPARISONS_PER_KEY);
        if let Some(rule) = rule.filter(|_| chain.comparisons > COMPARISONS_PER_KEY * list.len()) {
            chain.comparisons = 0;
            chain.members.keep_keys(rule);
        }
        Ok(())
    }

    pub(super) fn unlink(&mut self, id: Id, unlink: &Unlink) -> Result<()> {
        let slot = self.entity::<Chain>(&unlink.chain)?;
        let to = self.block(&unlink.to)?;
        let limit = self.limit(unlink.limit.as_ref())?;
        let chain = &mut self.entities.chains[slot];
        chain.link_indicator &= chain.level.content > 0;
        let mut count = 0;
        if let Choice::Front | Choice::Back = unlink.choice {
            let from_back = matches!(unlink.choice, Choice::Back);
            while Some(count) != limit
                && let Some(member) = self.entities.chains[slot].members.pop(from_back)
            {
                self.send_from_chain(member, slot, to);
                count += 1;
            }
        } else {
            // The members are set aside while expressions are evaluated for them.
            let mut members = std::mem::take(&mut chain.members);
            let chosen = self.choose_members(members.iter(), &unlink.choice, limit);
            members.remove(chosen.as_deref().unwrap_or_default());
            self.entities.chains[slot].members = members;
            for member in chosen? {
                self.send_from_chain(member, slot, to);
                count += 1;
            }
        }
        if count > 0 {
            self.wake(Class::UserChain, slot);
        }
        if count < limit.filter(|_| unlink.needs_all).unwrap_or(1).max(1) {
            self.jump(id, &unlink.too_few)
        } else {
            Ok(())
        }
    }

    /// How many at most, or `None` for all.
    pub(super) fn limit(&mut self, limit: Option<&Expr>) -> Result<Option<usize>> {
        limit.map(|limit| Ok(self.at_least(0, limit, Quantity::NumberTake)? as usize)).transpose()
    }

    fn choose_members(
        &mut self,
        members: impl Iterator<Item = Id>,
        choice: &Choice,
        limit: Option<usize>,
    ) -> Result<Vec<Id>> {
        let rival = match choice {
            Choice::Parameter(_, _, Some(value)) => self.real(value)?,
            Choice::Parameter(parameter, _, None) => self.parameter_value(parameter)?,
            _ => 0.0,
        };
        self.first_passing(members, limit, |simulation| match choice {
            Choice::Parameter(parameter, relation, _) => {
                Ok(relation.holds(simulation.parameter_value(parameter)?, rival))
            }
            Choice::Holds(condition) => Ok(simulation.real(condition)? != 0.0),
            _ => Ok(true),
        })
    }

    /// Up to `limit` members for which a test, evaluated on behalf of each in turn, holds.
    pub(super) fn first_passing(
        &mut self,
        members: impl Iterator<Item = Id>,
        limit: Option<usize>,
        test: impl Fn(&mut Self) -> Result<bool>,
    ) -> Result<Vec<Id>> {
        let mut chosen = Vec::new();
        for member in members {
            if Some(chosen.len()) == limit {
                break;
            }
            self.spend(1)?;
            if self.on_behalf_of(member, &test)? {
                chosen.push(member);
            }
        }
        Ok(chosen)
    }

    #[inline]
    pub(super) fn parameter_value(&mut self, parameter: &Expr) -> Result<f64> {
        if let Expr::Bound(Binding::Entity { slot, .. }, _) = *parameter {
            return Ok(self.parameter_number(slot)?.value);
        }
        let key = self.key(parameter, Class::Parameter)?;
        Ok(self.attribute(Sna::P, key)?.value)
    }

    fn send_from_chain(&mut self, id: Id, slot: Slot, to: BlockNumber) {
        self.entities.chains[slot].level.lower(1, self.clock);
        self.transactions[id].next = to;
        self.make_current(id);
    }
}
