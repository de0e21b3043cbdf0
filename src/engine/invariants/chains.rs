//! At any moment, the chains and the transactions tell the same story.

use std::collections::{HashMap, HashSet};

use crate::engine::Simulation;
use crate::engine::state::transaction::{Id, Place};

pub fn check(simulation: &Simulation) {
    each_is_where_it_says(simulation);
    events_are_in_order(simulation);
    facilities_have_one_owner(simulation);
    contents_fit(simulation);
}

fn each_is_where_it_says(simulation: &Simulation) {
    let Simulation { transactions, entities, .. } = simulation;
    let mut found = HashMap::with_capacity(transactions.len());
    let mut note = |place: Place, members: &mut dyn Iterator<Item = Id>| {
        for id in members {
            let other = found.insert(id, place);
            assert_eq!(other, None, "transaction {} is also in {place:?}", transactions[id].number);
        }
    };
    note(Place::Current, &mut simulation.current.iter());
    note(Place::Future, &mut simulation.future.events().into_iter().map(|event| event.id()));
    for (slot, facility) in entities.facilities.iter() {
        let pending = facility.pending.iter().copied();
        note(Place::Facility(slot), &mut facility.delay.iter().chain(pending));
    }
    for (slot, storage) in entities.storages.iter() {
        note(Place::Storage(slot), &mut storage.delay.iter().map(|(id, _)| id));
    }
    for (slot, chain) in entities.chains.iter() {
        note(Place::UserChain(slot), &mut chain.members.iter());
    }
    for assembly in simulation.assemblies.values() {
        note(Place::Assembly, &mut assembly.waiting.iter().copied());
    }

    let retrying = retrying(simulation);
    for (id, it) in transactions.iter() {
        // These two kinds of chain are shared with the others, so they count only by default.
        let place = found
            .remove(&id)
            .or(retrying.contains(&id).then_some(Place::Retry))
            .or(it.preempted.then_some(Place::Suspended));
        assert_eq!(place, Some(it.place), "the place of transaction {}", it.number);
    }
    assert!(found.is_empty(), "destroyed transactions are on chains: {found:?}");
    for &id in entities.groups.items().iter().flat_map(|group| group.members.values()) {
        assert_ne!(transactions[id].place, Place::Vacant, "a group has a destroyed member");
    }
}

fn retrying(simulation: &Simulation) -> HashSet<Id> {
    let entities = &simulation.entities;
    (simulation.blocks.items().iter().map(|it| &it.retry))
        .chain(entities.facilities.items().iter().map(|it| &it.retry))
        .chain(entities.storages.items().iter().map(|it| &it.retry))
        .chain(entities.queues.items().iter().map(|it| &it.retry))
        .chain(entities.chains.items().iter().map(|it| &it.retry))
        .chain(entities.switches.items().iter().map(|it| &it.retry))
        .flat_map(|chain| chain.members(&simulation.transactions))
        .collect()
}

fn events_are_in_order(simulation: &Simulation) {
    let mut earliest = simulation.clock;
    for event in simulation.future.events() {
        assert!(event.time() >= earliest, "an event at {} follows {earliest}", event.time());
        assert!(!simulation.transactions[event.id()].preempted, "a preempted transaction is due");
        earliest = event.time();
    }
}

fn facilities_have_one_owner(simulation: &Simulation) {
    let facilities = simulation.entities.facilities.items();
    for (id, it) in simulation.transactions.iter() {
        let owned = facilities.iter().filter(|facility| facility.owner == Some(id)).count();
        let is_preempted = facilities.iter().any(|facility| facility.interrupted.contains(&id));
        let claims = (it.owned as usize, it.preempted);
        assert_eq!(claims, (owned, is_preempted), "the claims of transaction {}", it.number);
    }
    for facility in facilities {
        for &id in facility.owner.iter().chain(&facility.interrupted) {
            assert_ne!(simulation.transactions[id].place, Place::Vacant, "a claimant is destroyed");
        }
        let waiting = facility.delay.len() + facility.pending.len() + facility.interrupted.len();
        let is_idle = facility.owner.is_none() && !facility.unavailable;
        assert!(!is_idle || waiting == 0, "{waiting} wait for an idle facility");
    }
}

fn contents_fit(simulation: &Simulation) {
    for storage in simulation.entities.storages.items() {
        let (content, capacity) = (storage.level.content, storage.capacity);
        assert!((0..=capacity).contains(&content), "{content} units of {capacity} are in use");
        let fits = storage.delay.iter().any(|(_, units)| content + i64::from(units) <= capacity);
        assert!(storage.unavailable || !fits, "a transaction waits for units that are free");
    }
    for chain in simulation.entities.chains.items() {
        assert_eq!(chain.level.content, chain.members.iter().count() as i64);
    }
}
