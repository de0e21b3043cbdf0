//! What the count of a START counts, as far as the text shows.

use std::collections::BTreeSet;

use super::{Action, Constants, Flow, Generate, Interval, Program};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counting {
    /// Only a timer lowers the count: it first goes off at `time`, and `count` ends the run there.
    Timer { time: f64, count: u64 },
    /// Only a clock lowers it, by 1 in each unit of time.
    Ticks,
    /// The transactions that lower it are limited, and all of them together take so much from it.
    Limited { count: u64 },
    /// Any count will do: it is of the transactions that leave.
    Transactions,
    /// No transaction can lower it.
    Nothing,
}

impl Counting {
    /// The one count that the model was evidently written for.
    pub fn count(self) -> Option<u64> {
        match self {
            Self::Timer { count, .. } | Self::Limited { count } => Some(count),
            _ => None,
        }
    }
}

impl Program {
    pub fn counting(&self, flow: &Flow) -> Counting {
        let constants = &Constants::of(self);
        let decrement = |at: usize| match &self.blocks[at].action {
            Action::Terminate(amount) => constants.value(amount),
            _ => Some(0.0),
        };
        let is_reached = |at: usize| flow.reached[at] || flow.has_computed_jump;
        let counters =
            (0..self.blocks.len()).filter(|&at| is_reached(at) && decrement(at) != Some(0.0));
        let counters: Vec<usize> = counters.collect();
        let Some(&first) = counters.first() else { return Counting::Nothing };
        let is_even =
            |it: &f64| *it >= 1.0 && counters.iter().all(|&at| decrement(at) == Some(*it));
        let Some(each) = decrement(first).filter(is_even) else { return Counting::Transactions };

        let upstream = upstream(flow, &counters);
        let generates = upstream.iter().filter_map(|&at| match &self.blocks[at].action {
            Action::Generate(it) => Some((at, &**it)),
            _ => None,
        });
        let generates: Vec<(usize, &Generate)> = generates.collect();
        let has_others = |at: usize| {
            matches!(self.blocks[at].action, Action::Generate(_)) && !upstream.contains(&at)
        };
        // None may be copied, or leave in another way.
        let is_closed = |&at: &usize| {
            let exits = &flow.exits[at];
            let is_copied = matches!(self.blocks[at].action, Action::Split { .. });
            !is_copied && !exits.is_computed && exits.own.iter().all(|to| upstream.contains(to))
        };
        if !upstream.iter().all(is_closed) {
            return Counting::Transactions;
        }
        if let [(start, generate)] = generates[..]
            && (0..self.blocks.len()).any(has_others)
            && let Some(time) = self.alarm_time(constants, generate, start, &upstream)
        {
            return match time == 1.0 && each == 1.0 && generate.limit.is_none() {
                true => Counting::Ticks,
                false => Counting::Timer { time, count: each as u64 },
            };
        }
        let limits = generates
            .iter()
            .map(|(_, it)| constants.value(it.limit.as_ref()?).filter(|&it| it >= 1.0));
        match limits.sum::<Option<f64>>().filter(|&all| all > 0.0) {
            Some(all) => Counting::Limited { count: (all * each) as u64 },
            None => Counting::Transactions,
        }
    }

    /// When the first transaction of a segment ends, if the segment does nothing but keep time and
    /// accounts.
    fn alarm_time(
        &self,
        constants: &Constants,
        generate: &Generate,
        start: usize,
        segment: &Blocks,
    ) -> Option<f64> {
        let period = fixed(constants, &generate.interval)?;
        let mut time = generate.first.as_ref().map_or(Some(period), |it| constants.value(it))?;
        for &at in segment.iter().filter(|&&at| at != start) {
            match &self.blocks[at].action {
                Action::Advance(delay) => time += fixed(constants, delay)?,
                Action::Seize(_)
                | Action::Preempt(_)
                | Action::Enter { .. }
                | Action::Queue { .. }
                | Action::Check(_, None)
                | Action::Loop { .. } => return None,
                _ => {}
            }
        }
        (time > 0.0).then_some(time)
    }
}

fn fixed(constants: &Constants, interval: &Interval) -> Option<f64> {
    match interval {
        Interval::Exactly(mean) => constants.value(mean),
        Interval::Spread(mean, spread) | Interval::Whole(mean, spread) => {
            constants.value(mean).filter(|_| constants.value(spread) == Some(0.0))
        }
        Interval::Scaled(..) => None,
    }
}

type Blocks = BTreeSet<usize>;

/// These blocks, and all from which a transaction can get to one of them.
fn upstream(flow: &Flow, ends: &[usize]) -> Blocks {
    let mut sources = flow.sources();
    for (from, exits) in flow.exits.iter().enumerate() {
        exits.others.iter().for_each(|&to| sources[to].push(from));
    }
    let (mut found, mut pending) = (Blocks::new(), ends.to_vec());
    while let Some(at) = pending.pop() {
        if found.insert(at) {
            pending.extend(&sources[at]);
        }
    }
    found
}
