//! Notices when the figures of a report do not mean what they seem to.

use std::collections::BTreeMap;

use super::Simulation;
use super::entities::{Chain, Facility, Queue, Storage};
use super::level::{Level, quotient};
use super::table::Table;
use super::transaction::Place;
use crate::diagnostic::Diagnostic;
use crate::language::{Class, Sna, Warning};
use crate::program::{Action, Block, Expr, Flow, Interval, Usage};
use crate::text::wording::number;

/// No more notes of one kind than this follow a report.
const MOST_NOTES: usize = 5;
/// Above this share of transactions still inside, a table of times is called biased.
const TELLING_SHARE: f64 = 0.1;

const STEADY_STATE: &str =
    "for a steady state, serve faster, add a server or turn some arrivals away";
/// A state with no more transactions and entities than this is checked after every run.
const SMALL_STATE: usize = 200;

impl Simulation<'_> {
    /// Gives a warning at the block or command in progress, unless that place has had its kind.
    pub(super) fn warn(&mut self, kind: Warning, word: impl FnOnce(&Self) -> Diagnostic) {
        let span = if self.state.running { self.block_span(self.attempted) } else { self.site };
        if !self.state.peeking && self.warned.insert((kind, span)) {
            let mut warning = kind.claim(word(self));
            warning.span = span;
            self.host.note(warning);
        }
    }

    /// After a run with no report. A model may make millions of short runs, so a large state is
    /// looked at ever more rarely.
    pub(super) fn add_warnings(&mut self) {
        self.silent_runs += 1;
        let size = self.transactions.len() + self.entities.census().iter().sum::<usize>();
        if size <= SMALL_STATE || self.silent_runs.is_power_of_two() {
            self.deadlock_warning().into_iter().for_each(|it| self.host.note(it));
        }
    }

    /// After a run's report.
    pub(super) fn add_notes(&mut self) {
        let queues = (0..self.entities.queues.len() as u32)
            .filter(|&slot| self.is_growing(&self.entities.queues[slot].level));
        let queues = queues.take(MOST_NOTES).filter_map(|slot| self.growing_queue(slot));
        let mut flow = None;
        let tables = (0..self.entities.tables.len() as u32)
            .take(100)
            .filter_map(|slot| self.unfinished(slot, &mut flow));
        let queues: Vec<Diagnostic> = queues.collect();
        let chains = (0..self.entities.chains.len() as u32)
            .filter(|&slot| self.is_growing(&self.entities.chains[slot].level));
        let chains = chains.take(MOST_NOTES).filter_map(|slot| self.growing_chain(slot));
        // A queue around the chain has said it already.
        let chains: Vec<_> =
            chains.filter(|it| queues.iter().all(|queue| queue.span != it.span)).collect();
        let notes = self.deadlock_warning().into_iter().chain(self.unused_timer());
        notes
            .chain(queues)
            .chain(chains)
            .chain(tables.take(MOST_NOTES))
            .for_each(|note| self.host.note(note));
    }

    /// A stable queue wanders within about the square root of its entries. One that grows
    /// steadily ends near its peak, and averages half its growth.
    fn is_growing(&self, level: &Level) -> bool {
        let growth = (level.content - level.opening) as f64;
        let mean_growth = quotient(level.area(self.clock), self.period()) - level.opening as f64;
        growth >= (2.5 * ((level.entries - level.opening) as f64).sqrt()).max(10.0)
            && level.content as f64 >= 0.9 * level.peak as f64
            && (0.3..0.7).contains(&(mean_growth / growth))
    }

    fn growing_queue(&self, slot: u32) -> Option<Diagnostic> {
        let level = &self.entities.queues[slot].level;
        let mut places: BTreeMap<(Place, u32), i64> = BTreeMap::new();
        for (_, member) in
            self.transactions.iter().filter(|(_, it)| it.queues.iter().any(|memo| memo.0 == slot))
        {
            *places.entry((member.place, member.waiting_block())).or_default() += 1;
        }
        let ((place, block), waiting) = places.into_iter().max_by_key(|&(_, count)| count)?;
        let busy =
            |time: f64| format!(", busy {:.0}% of the time", 100.0 * quotient(time, self.period()));
        let bottleneck = match place {
            Place::Facility(slot) => {
                self.describe_slot::<Facility>(slot)
                    + &busy(self.entities.facilities[slot].busy_time(self.clock))
            }
            Place::Storage(slot) => {
                let storage = &self.entities.storages[slot];
                self.describe_slot::<Storage>(slot)
                    + &busy(storage.level.area(self.clock) / storage.capacity as f64)
            }
            Place::UserChain(slot) => format!("the way off {}", self.describe_slot::<Chain>(slot)),
            Place::Retry => "this block".to_owned(),
            _ => return None,
        };
        let (queue, content, entries) =
            (self.describe_slot::<Queue>(slot), level.content, level.entries);
        let note = Warning::GrowingQueue.says(format!(
            "{queue} keeps growing, so its averages depend on the length of the run"
        ));
        Some(note.at(self.block_span(block)?)
            .caption(format!("{waiting} wait here"))
            .note(format!("it ends with {content} of its {entries} entries; the bottleneck is {bottleneck}"))
            .hint(STEADY_STATE))
    }

    fn growing_chain(&self, slot: u32) -> Option<Diagnostic> {
        let Chain { level, members, .. } = &self.entities.chains[slot];
        let (chain, block) =
            (self.describe_slot::<Chain>(slot), self.transactions[members.iter().next()?].current);
        let note = Warning::GrowingQueue.says(format!(
            "{chain} keeps growing, so its averages depend on the length of the run"
        ));
        Some(
            note.at(self.block_span(block)?)
                .caption(format!("{} wait on this chain", level.content))
                .note(format!("it ends with {} of its {} entries", level.content, level.entries))
                .hint(STEADY_STATE),
        )
    }

    /// A timer that takes no more from the count than the transactions which have used it up is
    /// unlikely to be meant as a mere backstop.
    fn unused_timer(&self) -> Option<Diagnostic> {
        let blocks = &self.program.blocks;
        let decrement = |at: usize| match &blocks[at].action {
            Action::Terminate(count) => count.literal().filter(|&it| it > 0.0),
            _ => None,
        };
        let entries = |at: usize| self.blocks[at + 1].entries;
        let used = (0..blocks.len()).filter(|&at| entries(at) > 0 && decrement(at).is_some());
        let used = used.max_by_key(|&at| entries(at)).filter(|_| self.remaining <= 0)?;
        let is_unused = |&(_, end): &(usize, usize)| {
            entries(end) == 0 && decrement(end).is_some_and(|it| Some(it) <= decrement(used))
        };
        let (start, end) = (0..blocks.len())
            .filter_map(|at| Some((at, timer_end(blocks, at)?)))
            .find(is_unused)?;
        let segment = start as u32 + 1..=end as u32 + 1;
        let pending = self
            .transactions
            .iter()
            .filter(|(_, it)| it.place == Place::Future && segment.contains(&it.next));
        let due = pending.map(|(_, it)| it.due).reduce(f64::min)?;
        Some(Warning::UnusedTimer
            .says(format!("the run ended at time {}, before its timer at {}", number(self.clock), number(due)))
            .at(blocks[used].span)
            .caption(format!("this used up START's count of {}", self.count))
            .related(blocks[end].span, "the timer never got here")
            .hint("if the timer is to end the run, leave every other TERMINATE without an operand"))
    }

    fn unfinished(&self, slot: u32, flow: &mut Option<Vec<Vec<usize>>>) -> Option<Diagnostic> {
        let (table, program) = (&self.entities.tables[slot], &self.program);
        let argument = table.argument.as_ref()?;
        let recorded = table.plain.count;
        let is_time = matches!(argument.expr, Expr::System(Sna::M1) | Expr::Sna(Sna::Mp, _));
        (is_time && self.transactions.len() as f64 > TELLING_SHARE * recorded).then_some(())?;
        let name = self.entities.tables.key(slot).name?;
        let uses = program
            .references
            .iter()
            .filter(|it| it.name() == Some(name) && it.usage == Usage::Changes(Class::Table));
        let mut pending: Vec<usize> = uses.filter_map(|it| it.block).collect();

        // Walks back from each TABULATE as far as a block that starts the measured time.
        let sources = flow.get_or_insert_with(|| Flow::of(program).sources());
        let mut is_upstream = vec![false; program.blocks.len()];
        let tabulates = pending.clone();
        while let Some(at) = pending.pop() {
            for &source in &sources[at] {
                let is_new = !tabulates.contains(&source)
                    && !std::mem::replace(&mut is_upstream[source], true);
                if is_new && !matches!(program.blocks[source].action, Action::Mark(_)) {
                    pending.push(source);
                }
            }
        }
        let counts = self.current_counts().into_iter().skip(1).zip(1..).zip(is_upstream);
        let counts: Vec<(u32, u32)> =
            counts.filter_map(|(count, is_upstream)| is_upstream.then_some(count)).collect();
        let inside: u32 = counts.iter().map(|it| it.0).sum();
        let all = recorded + f64::from(inside);
        (inside >= 2 && f64::from(inside) > TELLING_SHARE * all).then_some(())?;
        let &(most, block) = counts.iter().max()?;
        let verb = program.blocks[block as usize - 1].verb.name();
        let table = self.describe_slot::<Table>(slot);
        Some(Warning::Unfinished
            .says(format!("{inside} of the {all} arrivals are still inside, and {table} leaves them out"))
            .at(self.block_span(block)?)
            .caption(format!("{most} {} still in this {verb}", if most == 1 { "is" } else { "are" }))
            .note("the slow ones are the likeliest to be missing, so the times may look shorter than they are")
            .hint("run longer, or stop the arrivals and let the model drain"))
    }
}

/// If a timer begins at this block, the index of its TERMINATE. A timer has fixed times, and on its
/// way at most stores or writes results.
fn timer_end(blocks: &[Block], start: usize) -> Option<usize> {
    use Action::*;
    let is_fixed = |it: &Interval| matches!(it, Interval::Exactly(time) if !matches!(time, Expr::Library(..) | Expr::Sna(Sna::Fn, _)));
    matches!(&blocks[start].action, Generate(it) if is_fixed(&it.interval)).then_some(())?;
    let end = (start + 1..blocks.len()).find(|&at| match &blocks[at].action {
        Advance(interval) => !is_fixed(interval),
        Assign { .. }
        | Savevalue { .. }
        | Msavevalue { .. }
        | Tabulate { .. }
        | Plus { .. }
        | Stream(_)
        | Directive(_) => false,
        _ => true,
    })?;
    matches!(blocks[end].action, Terminate(_)).then_some(end)
}
