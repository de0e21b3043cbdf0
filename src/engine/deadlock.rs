//! Finds transactions that each hold what the next one waits for.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Simulation;
use super::entities::{Facility, Storage};
use super::retries::Cause;
use super::story::MOST_PLACES;
use super::transaction::{Id, Place};
use crate::diagnostic::Diagnostic;
use crate::language::{Class, Warning};
use crate::text::wording::{count, number};

pub const CURE: &str =
    "let all transactions take these in the same order, or give one back before taking the next";

/// A transaction in a cycle. The resources are facilities and storages.
#[derive(Clone, Copy)]
pub struct Link {
    id: Id,
    holds: Place,
    wants: Place,
}

/// A transaction that can go on once any of these resources has so many units free.
struct Waiter {
    id: Id,
    demands: Vec<(Place, i64)>,
}

/// Who waits for what, and who holds it.
#[derive(Default)]
struct WaitGraph {
    /// By number.
    waiters: BTreeMap<u64, Waiter>,
    /// The waiters that hold each resource, by number, with their units.
    holders: HashMap<Place, BTreeMap<u64, i64>>,
}

impl Simulation<'_> {
    /// For a deadlock in a part of the model, while the rest keeps the clock going.
    pub(super) fn deadlock_warning(&self) -> Option<Diagnostic> {
        let cycle = self.deadlock(false)?;
        let since = cycle.iter().map(|it| self.transactions[it.id].due).fold(0.0, f64::max);
        let mut warning = Warning::Deadlock.says(format!(
            "deadlock since time {}: transactions wait for each other",
            number(since)
        ));
        for link in cycle.iter().take(MOST_PLACES) {
            let it = &self.transactions[link.id];
            let caption = format!(
                "transaction {} has waited here for {} since {}",
                it.number,
                self.describe_resource(link.wants),
                number(it.due)
            );
            warning = match (self.block_span(it.next), warning.span) {
                (Some(span), None) => warning.at(span).caption(caption),
                (Some(span), Some(_)) => warning.related(span, caption),
                (None, _) => warning.note(caption),
            };
        }
        let lost = format!(
            "the run went on to time {}, and its figures include that standstill",
            number(self.clock)
        );
        Some(warning.note(self.describe_cycle(&cycle)).note(lost).hint(CURE))
    }

    /// A cycle of waiters that no other transaction will set free. At a standstill none will.
    pub(super) fn deadlock(&self, is_standstill: bool) -> Option<Vec<Link>> {
        let mut graph = self.wait_graph();
        if !is_standstill {
            self.reduce(&mut graph);
        }
        graph.cycle()
    }

    fn wait_graph(&self) -> WaitGraph {
        let (entities, transactions) = (&self.entities, &self.transactions);
        let mut graph = WaitGraph::default();
        let mut wait = |id: Id, place: Place, units: i64| {
            // Only one that holds something can be in a cycle.
            let it = &transactions[id];
            if it.owned > 0 || it.storages.iter().next().is_some() {
                let waiter =
                    graph.waiters.entry(it.number).or_insert(Waiter { id, demands: Vec::new() });
                waiter.demands.push((place, units));
            }
        };
        for (slot, it) in (0..).zip(entities.facilities.items()) {
            it.delay
                .iter()
                .chain(it.pending.iter().copied())
                .for_each(|id| wait(id, Place::Facility(slot), 1));
        }
        for (slot, it) in (0..).zip(entities.storages.items()) {
            it.delay.iter().for_each(|(id, units)| wait(id, Place::Storage(slot), units.into()));
        }
        // A test needs more than is free, and may hold after any change in what else it looks at.
        let others =
            self.blocks.iter().map(|it| &it.retry).chain([self.retries.chain(Cause::Clock)]);
        let mut hopeful = HashSet::new();
        for (class, slot, chain) in
            entities.retry_chains().chain(others.map(|it| (Class::Block, 0, it)))
        {
            for id in
                chain.members(transactions).filter(|&id| transactions[id].place == Place::Retry)
            {
                match class {
                    Class::Facility => wait(id, Place::Facility(slot), 1),
                    Class::Storage => {
                        wait(id, Place::Storage(slot), entities.storages[slot].free() + 1)
                    }
                    _ => _ = hopeful.insert(id),
                }
            }
        }
        graph.waiters.retain(|_, it| !hopeful.contains(&it.id));

        let mut hold = |place, number, units| {
            _ = graph.holders.entry(place).or_default().insert(number, units)
        };
        for (slot, it) in (0..).zip(entities.facilities.items()) {
            let owner = it
                .owner
                .map(|id| transactions[id].number)
                .filter(|it| graph.waiters.contains_key(it));
            owner.into_iter().for_each(|number| hold(Place::Facility(slot), number, 1));
        }
        for (&number, waiter) in &graph.waiters {
            for (slot, units, _) in transactions[waiter.id].storages.iter() {
                hold(Place::Storage(slot), number, units.into());
            }
        }
        graph
    }

    /// Takes out each waiter that can be served from what the other waiters do not hold.
    fn reduce(&self, graph: &mut WaitGraph) {
        // For each resource, the demands on it, the least last.
        let mut demands: BTreeMap<Place, Vec<(i64, u64)>> = BTreeMap::new();
        for (&number, waiter) in &graph.waiters {
            waiter.demands.iter().for_each(|&(place, units)| {
                demands.entry(place).or_default().push((units, number))
            });
        }
        demands.values_mut().for_each(|all| all.sort_unstable_by(|a, b| b.cmp(a)));
        let mut held: HashMap<u64, Vec<(Place, i64)>> = HashMap::new();
        let mut tied_up: HashMap<Place, i64> = HashMap::new();
        for (&place, holders) in &graph.holders {
            tied_up.insert(place, holders.values().sum());
            holders
                .iter()
                .for_each(|(&number, &units)| held.entry(number).or_default().push((place, units)));
        }

        let mut changed: Vec<Place> = demands.keys().copied().collect();
        while let Some(place) = changed.pop() {
            let tied = tied_up.get(&place).copied().unwrap_or(0);
            let obtainable = match place {
                // Any transaction may LEAVE, so its holders may have fewer units than they took.
                Place::Storage(slot) => {
                    let storage = &self.entities.storages[slot];
                    storage.capacity - tied.min(storage.level.content)
                }
                _ => 1 - tied,
            };
            let Some(all) = demands.get_mut(&place) else { continue };
            while let Some((_, number)) = all.pop_if(|it| it.0 <= obtainable) {
                graph.waiters.remove(&number);
                for (freed, units) in held.remove(&number).unwrap_or_default() {
                    *tied_up.entry(freed).or_default() -= units;
                    changed.push(freed);
                }
            }
        }
    }

    fn describe_resource(&self, place: Place) -> String {
        match place {
            Place::Facility(slot) => self.describe_slot::<Facility>(slot),
            Place::Storage(slot) => self.describe_slot::<Storage>(slot),
            _ => String::new(),
        }
    }

    pub(super) fn describe_cycle(&self, cycle: &[Link]) -> String {
        let steps = cycle.iter().take(2 * MOST_PLACES).map(|link| {
            let (holds, wants) =
                (self.describe_resource(link.holds), self.describe_resource(link.wants));
            format!(
                "transaction {} holds {holds} and wants {wants}",
                self.transactions[link.id].number
            )
        });
        let steps = steps.collect::<Vec<_>>().join("; ");
        match cycle.len().saturating_sub(2 * MOST_PLACES) {
            0 => format!("the cycle: {steps}"),
            more => format!("the cycle: {steps}; and {} more", count(more, "transaction")),
        }
    }
}

impl WaitGraph {
    /// The first that is met from the waiters in order of number.
    fn cycle(&self) -> Option<Vec<Link>> {
        let mut seen = HashSet::new();
        for start in self.waiters.values() {
            let (mut path, mut place) = (Vec::new(), start.demands[0].0);
            while seen.insert(place) {
                let mut holders = self.holders.get(&place).into_iter().flat_map(BTreeMap::keys);
                let Some(holder) = holders.find_map(|it| self.waiters.get(it)) else { break };
                path.push(Link { id: holder.id, holds: place, wants: holder.demands[0].0 });
                place = holder.demands[0].0;
            }
            if let Some(first) = path.iter().position(|it| it.holds == place) {
                return Some(path.split_off(first));
            }
        }
        None
    }
}
