//! Why a transaction waits, and all that it has.

use super::block;
use crate::engine::{
    EntityRef, Holder, Holding, MOST_NAMED, MOST_PLACES, Reading, State, TransactionView, Wait,
    Watched,
};
use crate::text::{Text, abridged, all_of, one_of, plural, text};

/// What it waits for, who holds that and since when, and who is ahead of it: a sentence for each.
pub fn why(it: &TransactionView) -> Vec<Text> {
    let (number, here, next) = (it.number, block(&it.current), block(&it.next));
    let is_refused = matches!(
        it.state,
        State::Waiting(Wait::Facility { .. } | Wait::Storage { .. } | Wait::Test { .. })
    );
    let mut lines = vec![match (&it.state, it.entered_at) {
        (State::Arriving(time), _) => {
            text!("transaction {number} arrives at {time} in {next}", number, time, next)
        }
        (State::Delayed { until }, Some(since)) => text!(
            "transaction {number} is in {here} since {since}, until {until}",
            number,
            here,
            since,
            until
        ),
        (State::Delayed { until }, None) => {
            text!("transaction {number} is in {here}, until {until}", number, here, until)
        }
        (State::Ready, _) => text!("transaction {number} is ready to enter {next}", number, next),
        (_, Some(since)) if is_refused => {
            text!("transaction {number} waits since {since} to pass {next}", number, since, next)
        }
        (_, None) if is_refused => text!("transaction {number} waits to pass {next}", number, next),
        (_, Some(since)) => {
            text!("transaction {number} waits since {since} in {here}", number, since, here)
        }
        (_, None) => text!("transaction {number} waits in {here}", number, here),
    }];
    if let State::Waiting(wait) = &it.state {
        lines.push(text!("it waits {reason}", reason = reason(wait)));
        lines.extend(circumstances(wait));
    }
    lines.extend(it.ahead.as_deref().map(|ahead| match ahead {
        [] => text!("nobody is ahead of it"),
        [only] => text!("ahead of it: transaction {only}", only),
        _ => text!(
            "ahead of it: transactions {all}",
            all = all_of(abridged(ahead.iter(), MOST_NAMED))
        ),
    }));
    lines
}

/// The complement of the verb "to wait", with all that a test has looked at.
pub fn reason(wait: &Wait) -> Text {
    let Wait::Test { watched, is_scanned } = wait else { return obstacle(wait) };
    let name = |it: &Watched| match it {
        Watched::Entity(entity, _) => entity.title(),
        Watched::Block { block: at, .. } => block(at),
        Watched::Clock(_) => text!("the clock"),
    };
    match (watched.is_empty(), is_scanned) {
        (false, _) => text!("for a change in {things}", things = one_of(watched.iter().map(name))),
        (true, true) => text!("for its test to hold, which each scan tries"),
        (true, false) => text!("for a new definition of what it tests"),
    }
}

/// The complement of the verb "to wait", for a caption that stands at the block.
pub fn obstacle(wait: &Wait) -> Text {
    let held = |entity: &EntityRef, holders: &[Holder], count: usize| match (holders, count) {
        ([], _) => text!("for {entity}, whose units nobody is left to give back", entity),
        ([only], _) => text!(
            "for {entity}, which transaction {holder} holds",
            entity,
            holder = only.transaction
        ),
        (_, ..=MOST_PLACES) => {
            text!(
                "for {entity}, which transactions {holders} hold",
                entity,
                holders = all_of(holders.iter().map(|it| it.transaction))
            )
        }
        _ => plural!(
            count,
            "for {entity}, which {n} transaction holds",
            "for {entity}, which {n} transactions hold",
            entity
        ),
    };
    match wait {
        Wait::Facility { facility: entity, is_available: false, .. }
        | Wait::Storage { storage: entity, is_available: false, .. } => {
            text!("for {entity}, which is unavailable", entity)
        }
        Wait::Facility { facility, owner, .. } => held(facility, owner.as_slice(), 1),
        Wait::Storage { storage, holders, holder_count, .. } => {
            held(storage, holders, *holder_count)
        }
        Wait::UserChain(chain) => text!("on {chain} for an UNLINK", chain),
        Wait::Assembly { .. } => text!("for more of the same assembly set"),
        Wait::Preempted { .. } => text!("to get back a facility after a preemption"),
        Wait::Test { .. } => text!("for this block to give way"),
    }
}

fn circumstances(wait: &Wait) -> Vec<Text> {
    match wait {
        Wait::Facility { facility, owner, .. } => {
            owner.iter().map(|it| ownership(facility, it)).collect()
        }
        Wait::Storage { wanted, free, capacity, holders, .. } => {
            let demand = plural!(
                *wanted,
                "it wants {n} unit, and {free} of {capacity} are free",
                "it wants {n} units, and {free} of {capacity} are free",
                free,
                capacity
            );
            let holders = holders.iter().map(|it| {
                let (number, place) = (it.transaction, whereabouts(it));
                match it.since {
                    Some(since) => text!(
                        "transaction {number} holds units since {since}, and is in {place}",
                        number,
                        since,
                        place
                    ),
                    None => {
                        text!("transaction {number} holds units, and is in {place}", number, place)
                    }
                }
            });
            std::iter::once(demand).chain(holders).collect()
        }
        Wait::Test { watched, .. } => watched.iter().map(reading).collect(),
        Wait::Preempted { owners, time_left } => {
            let owners = owners.iter().map(|(facility, owner)| ownership(facility, owner));
            owners.chain([text!("it has {time_left} left", time_left)]).collect()
        }
        Wait::Assembly { set, missing } => {
            vec![plural!(
                *missing,
                "{n} more of assembly set {set} must come",
                "{n} more of assembly set {set} must come",
                set
            )]
        }
        Wait::UserChain(_) => Vec::new(),
    }
}

fn ownership(facility: &EntityRef, owner: &Holder) -> Text {
    let (number, since, place) =
        (owner.transaction, owner.since.unwrap_or_default(), whereabouts(owner));
    text!(
        "transaction {number} owns {facility} since {since}, and is in {place}",
        number,
        facility,
        since,
        place
    )
}

fn whereabouts(holder: &Holder) -> Text {
    let block = block(&holder.block);
    holder.until.map(|time| text!("{block} until {time}", block, time)).unwrap_or(block)
}

fn reading(watched: &Watched) -> Text {
    let (entity, reading) = match watched {
        Watched::Entity(entity, reading) => (entity, reading),
        Watched::Block { block: at, entries, present } => {
            return text!(
                "{block} has had {entries} and holds {present}",
                block = block(at),
                entries,
                present
            );
        }
        Watched::Clock(time) => return text!("the clock is at {time}", time),
    };
    match reading {
        Reading::Owned { transaction, since } => text!(
            "{entity} is owned by transaction {transaction} since {since}",
            entity,
            transaction,
            since
        ),
        Reading::Unavailable => text!("{entity} is unavailable", entity),
        Reading::Idle => text!("{entity} is idle", entity),
        Reading::InUse { units, capacity } => {
            text!("{entity} has {units} of {capacity} in use", entity, units, capacity)
        }
        Reading::Content(content) => text!("{entity} holds {content}", entity, content),
        Reading::Switch(true) => text!("{entity} is set", entity),
        Reading::Switch(false) => text!("{entity} is reset", entity),
        Reading::Value(value) => text!("{entity} is {value}", entity, value = value.to_string()),
        Reading::Count(count) => text!("{entity} has a count of {count}", entity, count),
        Reading::Members(members) => {
            plural!(*members, "{entity} has {n} member", "{entity} has {n} members", entity)
        }
        Reading::Unchanged => text!("{entity} has not changed since", entity),
    }
}

pub fn holding(Holding { entity, units, .. }: &Holding) -> Text {
    units.map_or_else(
        || entity.title(),
        |units| plural!(units, "{n} unit of {entity}", "{n} units of {entity}", entity),
    )
}

/// All that a transaction has, as pairs of a heading and a text.
pub fn profile(it: &TransactionView) -> Vec<(Text, Text)> {
    let state = match &it.state {
        State::Arriving(time) | State::Delayed { until: time } => text!("due at {time}", time),
        State::Ready => text!("ready to move"),
        State::Waiting(wait) => text!("waits {reason}", reason = reason(wait)),
    };
    let mut rows = vec![
        (text!("state"), state),
        (text!("in"), block(&it.current)),
        (text!("next"), block(&it.next)),
        (text!("priority"), Text::verbatim(it.priority)),
        (text!("assembly set"), Text::verbatim(it.assembly)),
    ];
    rows.extend(it.mark.map(|(mark, transit)| {
        (text!("mark time"), text!("{mark} (M1 is {transit})", mark, transit))
    }));
    rows.extend(it.holdings.iter().map(|it| (text!("holds"), holding(it))));
    rows.extend(
        it.queues
            .iter()
            .map(|(queue, time)| (text!("queued"), text!("in {queue} since {time}", queue, time))),
    );
    rows.extend(it.groups.iter().map(|group| (text!("member"), text!("of {group}", group))));
    rows.extend(
        it.parameters
            .iter()
            .map(|(sna, value)| (Text::verbatim(sna), Text::verbatim(value.brief()))),
    );
    rows
}
