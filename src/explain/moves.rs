//! The lines of a trace.

use super::block;
use super::transactions::reason;
use crate::engine::{Happening, MOST_NAMED, Position, Sequel};
use crate::text::{Text, abridged, all_of, text};

pub fn position(position: &Position) -> Text {
    match position {
        Position::Enters { time, transaction, block: at } => {
            text!(
                "time {time}: transaction {transaction} enters {block}",
                time,
                transaction,
                block = block(at)
            )
        }
        Position::AboutToEnter { time, transaction, block: at } => {
            text!(
                "time {time}: transaction {transaction} is about to enter {block}",
                time,
                transaction,
                block = block(at)
            )
        }
        Position::Between { time, next_event: Some(due) } => {
            text!("time {time}: the next event is at {due}", time, due)
        }
        Position::Between { time, .. } => text!("time {time}: no event is scheduled", time),
    }
}

/// What there is to add to the transaction and the block, if anything.
pub fn happening(happening: &Happening) -> Option<Text> {
    Some(match &happening.sequel {
        Sequel::None => return None,
        Sequel::Due { priorities, is_shuffled } => {
            due(&happening.transactions, priorities, *is_shuffled)
        }
        Sequel::Ends(Some(count)) => text!("ends; the count is {count}", count),
        Sequel::Ends(None) => text!("ends"),
        Sequel::Until(time) => text!("until {time}", time),
        Sequel::GoesTo(next) => text!("goes to {block}", block = block(next)),
        Sequel::GivesWay => text!("gives way to a higher priority"),
        Sequel::Waits(wait) => text!("waits {reason}", reason = reason(wait)),
        Sequel::CopyOf(parent) => text!("a copy of transaction {parent}", parent),
        Sequel::HandedOverBy(owner) => text!("handed over by transaction {owner}", owner),
    })
}

fn due(transactions: &[u64], priorities: &[i32], is_shuffled: bool) -> Text {
    let have_ranks = priorities.windows(2).any(|pair| pair[0] != pair[1]);
    let have_peers = priorities.windows(2).any(|pair| pair[0] == pair[1]);
    let name = |(number, priority): (&u64, &i32)| match have_ranks {
        true => text!("{number} (priority {priority})", number, priority),
        false => Text::verbatim(number),
    };
    let names = all_of(abridged(transactions.iter().zip(priorities).map(name), MOST_NAMED));
    match (have_ranks, have_peers) {
        (false, false) => text!("transaction {names} is due", names),
        (true, false) => text!("transactions {names} are due; higher priority moves first", names),
        (_, true) if !is_shuffled => text!(
            "transactions {names} are due; peers move in the order of their scheduling",
            names
        ),
        (false, true) => text!("transactions {names} are due, in an order drawn at random", names),
        (true, true) => text!(
            "transactions {names} are due; higher priority moves first, peers at random",
            names
        ),
    }
}
