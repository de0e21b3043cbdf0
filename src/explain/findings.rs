//! Warnings and notes on figures that do not mean what they seem to.

use crate::diagnostic::Diagnostic;
use crate::engine::{Bottleneck, Deadlock, Finding, Link, MOST_PLACES};
use crate::language::Warning;
use crate::text::{Conjunction, Text, list, plural, text};

pub fn note(finding: Finding) -> Diagnostic {
    match finding {
        Finding::Deadlock(deadlock, time) => {
            let since = deadlock.since;
            let warning = Warning::Deadlock.says(text!("deadlock since time {since}: transactions wait for each other", since));
            let point = |warning: Diagnostic, Link { transaction, wants, place, since, .. }: &Link| {
                warning.point_at(*place, text!("transaction {transaction} has waited here for {wants} since {since}", transaction, wants, since))
            };
            (deadlock.cycle.iter().take(MOST_PLACES).fold(warning, point))
                .note(cycle(&deadlock))
                .note(text!("the run went on to time {time}, and its figures include that standstill", time))
                .hint(deadlock_cure())
        }
        Finding::UnusedTimer { time, due, count, used, timer } => Warning::UnusedTimer
            .says(text!("the run ended at time {time}, before its timer at {due}", time, due))
            .at(used)
            .caption(text!("this used up START's count of {count}", count))
            .related(timer, text!("the timer never got here"))
            .hint(text!("if the timer is to end the run, leave every other TERMINATE without an operand")),
        Finding::Growing { entity, content, entries, place, waiting, bottleneck } => Warning::GrowingQueue
            .says(text!("{entity} keeps growing, so its averages depend on the length of the run", entity))
            .at(place)
            .caption(plural!(waiting, "{n} waits here", "{n} wait here"))
            .note(growth(content, entries, bottleneck))
            .hint(text!("for a steady state, serve faster, add a server or turn some arrivals away")),
        Finding::Unfinished { table, inside, all, place, verb, most } => Warning::Unfinished
            .says(text!("{inside} of the {all} arrivals are still inside, and {table} leaves them out", inside, all, table))
            .at(place)
            .caption(plural!(most, "{n} is still in this {verb}", "{n} are still in this {verb}", verb))
            .note(text!("the slow ones are the likeliest to be missing, so the times may look shorter than they are"))
            .hint(text!("run longer, or stop the arrivals and let the model drain")),
    }
}

fn growth(content: i64, entries: i64, bottleneck: Option<Bottleneck>) -> Text {
    match bottleneck {
        None => text!("it ends with {content} of its {entries} entries", content, entries),
        Some(Bottleneck::Server(server, utilisation)) => text!(
            "it ends with {content} of its {entries} entries; the bottleneck is {server}, busy {percent}% of the time",
            content,
            entries,
            server,
            percent = (100.0 * utilisation).round_ties_even()
        ),
        Some(Bottleneck::UserChain(chain)) => {
            text!(
                "it ends with {content} of its {entries} entries; the bottleneck is the way off {chain}",
                content,
                entries,
                chain
            )
        }
        Some(Bottleneck::Test) => text!(
            "it ends with {content} of its {entries} entries; the bottleneck is this block",
            content,
            entries
        ),
    }
}

pub fn cycle(Deadlock { cycle, more, .. }: &Deadlock) -> Text {
    let steps = cycle.iter().map(|Link { transaction, holds, wants, .. }| {
        text!(
            "transaction {transaction} holds {holds} and wants {wants}",
            transaction,
            holds,
            wants
        )
    });
    let steps = list(steps, Conjunction::Semicolon);
    match *more {
        0 => text!("the cycle: {steps}", steps),
        more => plural!(
            more,
            "the cycle: {steps}; and {n} transaction more",
            "the cycle: {steps}; and {n} transactions more",
            steps
        ),
    }
}

pub fn deadlock_cure() -> Text {
    text!(
        "let all transactions take these in the same order, or give one back before taking the next"
    )
}
