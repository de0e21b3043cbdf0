//! Error stops: who was where, holding what, and who waits for whom.

use super::findings::{cycle, deadlock_cure};
use super::transactions::{holding, obstacle};
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Cause, Context, Crowd, Fault, MOST_PLACES, Mover, Standstill, Stop, Via};
use crate::text::{Text, plural, setting, text};

/// A chain of calls is cut to this many.
const MOST_CALLERS: usize = 8;

/// `None` unless it is an error stop.
pub fn stop(stop: Stop) -> Option<Diagnostic> {
    if let Stop::Fault(it) = stop { Some(fault(it)) } else { None }
}

pub fn fault(Fault { cause, context }: Fault) -> Diagnostic {
    let error = match cause {
        Cause::Error(error) => error,
        Cause::Standstill(it) => standstill(it),
    };
    context.into_iter().fold(error, |error, context| match context {
        Context::Within(span, via) => within(error, span, caption(via)),
        Context::Mover(it) => mover(error, it),
        Context::Crowd(it) => crowd(error, it),
    })
}

fn caption(via: Via) -> Text {
    match via {
        Via::Call => text!("called from here"),
        Via::Definition => text!("through this definition"),
        Via::Function => text!("through this function"),
        Via::Candidate => text!("while trying this block"),
        Via::FirstArrival => text!("for the first arrival here"),
        Via::Threshold => text!("at this threshold"),
        Via::Integration => text!("while integrating this"),
    }
}

/// Makes `span` the place of an error that has none, or else a step on the way to it.
fn within(error: Diagnostic, span: Span, caption: Text) -> Diagnostic {
    let is_known = error.span == Some(span) || error.related.iter().any(|it| it.0 == span);
    match error.span {
        None => error.at(span),
        Some(_) if is_known || error.related.len() >= MOST_CALLERS => error,
        Some(_) => error.related(span, caption),
    }
}

fn mover(
    mut error: Diagnostic,
    Mover { transaction, time, place, came_from, holdings }: Mover,
) -> Diagnostic {
    let who = text!("transaction {transaction}, at time {time}", transaction, time);
    error = match place {
        Some(place) if error.span.is_some_and(|span| span != place) => error.related(place, who),
        Some(place) => error.at(place).caption(who),
        None => error.caption(who),
    };
    error.related.extend(came_from.map(|span| (span, text!("it came from here"))));
    holdings.iter().take(MOST_PLACES).fold(error, |error, it| match it.taken_at {
        Some(span) => error.related(span, text!("it took {what} here", what = holding(it))),
        None => error.note(text!("it holds {what}", what = holding(it))),
    })
}

fn crowd(error: Diagnostic, Crowd { place, size, wait, .. }: Crowd) -> Diagnostic {
    let Some(span) = place else { return error };
    error.related(
        span,
        match wait.as_ref().map(obstacle) {
            Some(reason) => {
                plural!(size, "{n} of them waits {reason}", "{n} of them wait {reason}", reason)
            }
            None => plural!(size, "{n} of them is here", "{n} of them are here"),
        },
    )
}

fn standstill(Standstill { time, groups, deadlock, count }: Standstill) -> Diagnostic {
    let mut error = match (&deadlock, groups.is_empty()) {
        (Some(_), _) => Diagnostic::error(
            "deadlocked",
            text!("deadlock at time {time}: transactions wait for each other", time),
        ),
        (None, false) => Diagnostic::error(
            "all-waiting",
            text!("nothing can move at time {time}: every transaction is waiting", time),
        ),
        (None, true) => Diagnostic::error(
            "none-left",
            text!("nothing can move at time {time}: no transaction is left", time),
        ),
    };
    for Crowd { place, size, first, wait } in groups {
        let Some(reason) = wait.as_ref().map(obstacle) else { continue };
        let caption = match size - 1 {
            0 => text!("transaction {first} waits {reason}", first, reason),
            more => plural!(
                more,
                "transaction {first} and {n} more wait {reason}",
                "transaction {first} and {n} more wait {reason}",
                first,
                reason
            ),
        };
        error = error.point_at(place, caption);
    }
    error.notes.extend(deadlock.as_ref().map(cycle));
    error.notes.extend(count.map(|(left, count)| {
        text!("{left} of START's count of {count} is still to go", left, count)
    }));
    match deadlock {
        Some(_) => error.hint(deadlock_cure()),
        None => error.hint(text!(
            "lower the count, or end the run by the clock with {until}",
            until = setting("until", "TIME")
        )),
    }
}
