//! The present contents of entities, for tables and curves over time.

use crate::engine::state::entities::{Chain, Entity, Facility, Queue, Savevalue, Storage, Switch};
use crate::engine::state::level::Level;
use crate::engine::state::registry::{Key, Slot};
use crate::engine::{Simulation, Value};
use crate::language::Class;

impl Simulation {
    pub(in crate::engine) fn sna_text(&self, letters: &str, class: Class, key: Key) -> String {
        let (width, number) = self.width_and_number(class, key);
        let letters = width.and_then(|it| it.sna(class)).unwrap_or(letters);
        match self.name_of(key) {
            Some(name) => format!("{letters}${}", self.names.spelling(name)),
            None => format!("{letters}{number}"),
        }
    }

    /// The state of each entity, under the SNA that reads it, with the class that it belongs to.
    pub fn gauges(&self) -> Vec<(Class, String, Value)> {
        let whole = |value: i64| Value::from(crate::program::Number::whole(value as f64));
        let mut gauges = Vec::new();
        self.add_gauges(&mut gauges, "Q", |it: &Queue| whole(it.level.content));
        self.add_gauges(&mut gauges, "F", |it: &Facility| whole(it.owner.is_some().into()));
        self.add_gauges(&mut gauges, "S", |it: &Storage| whole(it.level.content));
        self.add_gauges(&mut gauges, "CH", |it: &Chain| whole(it.level.content));
        self.add_gauges(&mut gauges, "LS", |it: &Switch| whole(it.is_set.into()));
        self.add_gauges(&mut gauges, "X", |it: &Savevalue| it.value.clone());
        gauges
    }

    /// The contents of a queue, storage or user chain. `index` counts from 0, in order of first use.
    pub fn level(&self, class: Class, index: u32) -> Option<i64> {
        Some(self.level_of(class, index)?.content)
    }

    /// The time integral of [`Self::level`] since the last CLEAR.
    pub fn level_area(&self, class: Class, index: u32) -> Option<f64> {
        Some(self.level_of(class, index)?.total_area(self.clock))
    }

    fn level_of(&self, class: Class, index: u32) -> Option<&Level> {
        let (entities, slot) = (&self.entities, Slot::new(index));
        match class {
            Class::Queue => Some(&entities.queues.get(slot)?.level),
            Class::Storage => Some(&entities.storages.get(slot)?.level),
            Class::UserChain => Some(&entities.chains.get(slot)?.level),
            _ => None,
        }
    }

    /// Whether any variable has an equation. An alarm would then change the steps of integration.
    pub fn integrates(&self) -> bool {
        !self.continuous.is_empty()
    }

    /// The name or number of the entity that [`Self::level`] reads.
    pub fn level_name(&self, class: Class, index: u32) -> Option<String> {
        self.level(class, index)?;
        let slot = Slot::new(index);
        let key = match class {
            Class::Queue => self.entities.queues.key(slot),
            Class::Storage => self.entities.storages.key(slot),
            _ => self.entities.chains.key(slot),
        };
        let name = self.name_of(key).map(|name| self.names.spelling(name).to_owned());
        Some(name.unwrap_or_else(|| key.number.to_string()))
    }

    fn add_gauges<E: Entity>(
        &self,
        gauges: &mut Vec<(Class, String, Value)>,
        sna: &str,
        read: impl Fn(&E) -> Value,
    ) {
        let entities = E::registry(&self.entities).sorted();
        gauges.extend(
            entities
                .map(|(key, entity)| (E::CLASS, self.sna_text(sna, E::CLASS, key), read(entity))),
        );
    }

    /// The number and time of each transaction on the future events chain, in order.
    pub fn future_events(&self) -> Vec<(u64, f64)> {
        self.future
            .events()
            .into_iter()
            .map(|it| (self.transactions[it.id()].number, it.time()))
            .collect()
    }
}
