//! Answers questions about a simulation that stands still.

use super::chains::RetryChain;
use super::entities::{
    Chain, Entity, Facility, NumericGroup, Queue, Savevalue, Storage, Switch, TransactionGroup,
};
use super::matrix::Matrix;
use super::retries::Cause;
use super::stop::Result;
use super::table::Table;
use super::transaction::{Id, Place};
use super::{Simulation, Value};
use crate::language::Class;
use crate::text::wording::{abridged, count, list, number};

/// No more transactions than this are named in one line.
const MOST_NAMED: usize = 8;

impl Simulation<'_> {
    /// One line on where the run stands.
    pub fn standing(&self) -> String {
        match (self.active, self.future.events().first()) {
            (Some(id), _) => self.position(id, "is about to enter", self.transactions[id].next),
            (None, Some(event)) => format!(
                "time {}: the next event is at {}",
                number(self.clock),
                number(event.time())
            ),
            (None, None) => format!("time {}: no event is scheduled", number(self.clock)),
        }
    }

    /// The block that the active transaction is about to enter.
    pub fn next_block(&self) -> Option<u32> {
        Some(self.transactions[self.active?].next)
    }

    pub fn active_number(&self) -> Option<u64> {
        Some(self.transactions[self.active?].number)
    }

    /// The stop conditions: a transaction and a block, where `None` is any.
    pub fn stop_conditions(&self) -> &[(Option<u64>, Option<u32>)] {
        &self.pauses.conditions
    }

    pub fn set_stop_conditions(&mut self, conditions: &[(Option<u64>, Option<u32>)]) {
        self.pauses.conditions = conditions.to_vec();
    }

    /// What a waiting transaction waits for, to follow the word "waits".
    pub(super) fn reason(&self, id: Id) -> String {
        if self.transactions[id].place != Place::Retry {
            return self.awaited(self.transactions[id].place);
        }
        match &self.retried_on(id)[..] {
            [] if self.scan.is_none() => "for a new definition of what it tests".to_owned(),
            [] => "for its test to hold, which each scan tries".to_owned(),
            entities => {
                format!("for a change in {}", list(entities.iter().map(|(entity, _)| entity), "or"))
            }
        }
    }

    /// The entities on whose retry chains a transaction is, each with its state.
    fn retried_on(&self, id: Id) -> Vec<(String, String)> {
        let owner = |it: &Facility| match it.owner {
            Some(owner) => format!(
                "is owned by transaction {} since {}",
                self.transactions[owner].number,
                number(it.since)
            ),
            None if it.unavailable => "is unavailable".to_owned(),
            None => "is idle".to_owned(),
        };
        let has = |size: usize| format!("has {}", count(size, "member"));
        let mut found = Vec::new();
        self.find_retries(id, &mut found, |it: &Facility| (&it.retry, owner(it)));
        self.find_retries(id, &mut found, |it: &Storage| {
            (&it.retry, format!("has {} of {} in use", it.level.content, it.capacity))
        });
        self.find_retries(id, &mut found, |it: &Queue| {
            (&it.retry, format!("holds {}", it.level.content))
        });
        self.find_retries(id, &mut found, |it: &Chain| {
            (&it.retry, format!("holds {}", it.level.content))
        });
        self.find_retries(id, &mut found, |it: &Switch| {
            (&it.retry, (if it.is_set { "is set" } else { "is reset" }).to_owned())
        });
        self.find_retries(id, &mut found, |it: &Savevalue| (&it.retry, format!("is {}", it.value)));
        self.find_retries(id, &mut found, |it: &Table| {
            (&it.retry, format!("has a count of {}", it.plain.count))
        });
        self.find_retries(id, &mut found, |it: &TransactionGroup| {
            (&it.retry, has(it.members.len()))
        });
        self.find_retries(id, &mut found, |it: &NumericGroup| (&it.retry, has(it.members.len())));
        self.find_retries(id, &mut found, |it: &Matrix| {
            (&it.retry, "has not changed since".to_owned())
        });
        let blocks =
            (0..).zip(&self.blocks).filter(|(_, it)| it.retry.holds(id, &self.transactions));
        found.extend(blocks.map(|(block, it)| {
            (self.block_title(block), format!("has had {} and holds {}", it.entries, it.present))
        }));
        if self.retries.chain(Cause::Clock).holds(id, &self.transactions) {
            found.push(("the clock".to_owned(), format!("is at {}", number(self.clock))));
        }
        found
    }

    fn find_retries<E: Entity>(
        &self,
        id: Id,
        found: &mut Vec<(String, String)>,
        read: impl Fn(&E) -> (&RetryChain, String),
    ) {
        for (slot, entity) in (0..).zip(E::registry(&self.entities).items()) {
            let (chain, state) = read(entity);
            if chain.holds(id, &self.transactions) {
                found.push((self.describe_slot::<E>(slot), state));
            }
        }
    }

    /// What a transaction waits for, who holds that and since when, and who is ahead of it.
    pub fn why(&mut self, transaction: u64) -> Result<Vec<String>> {
        let id = self.numbered_transaction(transaction)?;
        let it = &self.transactions[id];
        let (here, next) = (self.block_title(it.current), self.block_title(it.next));
        let since = self.log.as_ref().and_then(|log| log.arrival(id)).filter(|_| it.current != 0);
        let since = since.map_or(String::new(), |time| format!(" since {}", number(time)));
        let mut lines = vec![match it.place {
            Place::Future if it.unborn => {
                format!("transaction {transaction} arrives at {} in {next}", number(it.due))
            }
            Place::Future => {
                format!("transaction {transaction} is in {here}{since}, until {}", number(it.due))
            }
            Place::Current => format!("transaction {transaction} is ready to enter {next}"),
            Place::Facility(_) | Place::Storage(_) | Place::Retry => {
                format!("transaction {transaction} waits{since} to pass {next}")
            }
            _ => format!("transaction {transaction} waits{since} in {here}"),
        }];
        if !matches!(it.place, Place::Future | Place::Current) {
            lines.push(format!("it waits {}", self.reason(id)));
        }
        lines.extend(self.obstacles(id));
        let ahead = self.ahead_of(id);
        if let Some(ahead) = ahead {
            lines.push(if ahead.is_empty() {
                "nobody is ahead of it".to_owned()
            } else {
                format!("ahead of it: {}", self.named(&ahead))
            });
        }
        Ok(lines)
    }

    fn obstacles(&self, id: Id) -> Vec<String> {
        let it = &self.transactions[id];
        let whereabouts = |holder: Id| {
            let holder = &self.transactions[holder];
            let until =
                (holder.place == Place::Future).then(|| format!(" until {}", number(holder.due)));
            format!("is in {}{}", self.block_title(holder.current), until.unwrap_or_default())
        };
        let owned = |slot: u32| {
            let facility = &self.entities.facilities[slot];
            let (owner, since) = (facility.owner?, number(facility.since));
            let (number, name) =
                (self.transactions[owner].number, self.describe_slot::<Facility>(slot));
            Some(format!(
                "transaction {number} owns {name} since {since}, and {}",
                whereabouts(owner)
            ))
        };
        match it.place {
            Place::Facility(slot) => owned(slot).into_iter().collect(),
            Place::Storage(slot) => {
                let storage = &self.entities.storages[slot];
                let wanted =
                    storage.delay.iter().find(|waiter| waiter.0 == id).map_or(0, |waiter| waiter.1);
                let holders = self.holders(it.place).into_iter().take(MOST_NAMED).map(|holder| {
                    let since = self.log.as_ref().and_then(|log| log.capture(holder, slot));
                    let since =
                        since.map_or(String::new(), |time| format!(" since {}", number(time)));
                    format!(
                        "transaction {} holds units{since}, and {}",
                        self.transactions[holder].number,
                        whereabouts(holder)
                    )
                });
                let demand = format!(
                    "it wants {}, and {} of {} are free",
                    count(wanted, "unit"),
                    storage.free(),
                    storage.capacity
                );
                std::iter::once(demand).chain(holders).collect()
            }
            Place::Retry => self
                .retried_on(id)
                .into_iter()
                .map(|(entity, state)| format!("{entity} {state}"))
                .collect(),
            Place::Suspended => {
                let slots = it.extra.iter().flat_map(|extra| &extra.interruptions);
                slots
                    .filter_map(|&slot| owned(slot))
                    .chain([format!("it has {} left", number(it.due))])
                    .collect()
            }
            Place::Assembly => {
                let missing =
                    self.assemblies.get(&(it.current, it.assembly)).map_or(0, |it| it.missing);
                vec![format!("{} more of assembly set {} must come", missing.max(1), it.assembly)]
            }
            _ => Vec::new(),
        }
    }

    /// Those who come first on the chain that a transaction is on, if that has an order.
    fn ahead_of(&self, id: Id) -> Option<Vec<Id>> {
        let mut all: Vec<Id> = match self.transactions[id].place {
            Place::Current => self.current.iter().collect(),
            Place::Facility(slot) => {
                let it = &self.entities.facilities[slot];
                it.pending
                    .iter()
                    .chain(it.interrupted.iter().rev())
                    .copied()
                    .chain(it.delay.iter())
                    .collect()
            }
            Place::Storage(slot) => {
                self.entities.storages[slot].delay.iter().map(|waiter| waiter.0).collect()
            }
            Place::UserChain(slot) => self.entities.chains[slot].members.iter().collect(),
            _ => return None,
        };
        all.truncate(all.iter().position(|&other| other == id)?);
        Some(all)
    }

    fn named(&self, ids: &[Id]) -> String {
        let numbers = ids.iter().map(|&id| self.transactions[id].number.to_string());
        format!(
            "{} {}",
            if ids.len() == 1 { "transaction" } else { "transactions" },
            list(abridged(numbers, MOST_NAMED), "and")
        )
    }

    /// All that a transaction has, as pairs of a heading and a text.
    pub fn dossier(&mut self, transaction: u64) -> Result<Vec<(String, String)>> {
        let id = self.numbered_transaction(transaction)?;
        let it = &self.transactions[id];
        let state = match it.place {
            Place::Future => format!("due at {}", number(it.due)),
            Place::Current => "ready to move".to_owned(),
            _ => format!("waits {}", self.reason(id)),
        };
        let mut rows = vec![
            ("state", state),
            ("in", self.block_title(it.current)),
            ("next", self.block_title(it.next)),
            ("priority", it.priority.to_string()),
            ("assembly set", it.assembly.to_string()),
        ];
        rows.extend((!it.unborn).then(|| {
            ("mark time", format!("{} (M1 is {})", number(it.mark), number(self.clock - it.mark)))
        }));
        rows.extend(self.holdings(id).into_iter().map(|(what, _)| ("holds", what)));
        rows.extend(it.queues.iter().map(|(slot, _, time)| {
            ("queued", format!("in {} since {}", self.describe_slot::<Queue>(slot), number(time)))
        }));
        let groups = it.extra.iter().flat_map(|extra| extra.groups.keys());
        rows.extend(groups.map(|&slot| {
            ("member", format!("of {}", self.describe_slot::<TransactionGroup>(slot)))
        }));
        let mut parameters: Vec<_> = it
            .parameters()
            .map(|(slot, value)| (self.entities.parameters.key(slot), value))
            .collect();
        parameters.sort_unstable_by_key(|(key, _)| key.number);
        let parameters = parameters
            .into_iter()
            .map(|(key, value)| (self.sna_text("P", Class::Parameter, key), value.brief()));
        Ok(rows
            .into_iter()
            .map(|(heading, text)| (heading.to_owned(), text))
            .chain(parameters)
            .collect())
    }

    pub(super) fn sna_text(
        &self,
        letters: &str,
        class: Class,
        key: super::registry::Key,
    ) -> String {
        let (width, number) = self.unplace(class, key);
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

    /// The contents of a queue, storage or user chain. Slots count from 0, in order of first use.
    pub fn level(&self, class: Class, slot: u32) -> Option<i64> {
        let (entities, slot) = (&self.entities, slot as usize);
        match class {
            Class::Queue => Some(entities.queues.items().get(slot)?.level.content),
            Class::Storage => Some(entities.storages.items().get(slot)?.level.content),
            Class::UserChain => Some(entities.chains.items().get(slot)?.level.content),
            _ => None,
        }
    }

    /// The name or number of the entity that [`Self::level`] reads.
    pub fn level_name(&self, class: Class, slot: u32) -> Option<String> {
        self.level(class, slot)?;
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
