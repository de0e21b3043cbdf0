//! Notices when the figures of a report do not mean what they seem to.

use std::collections::BTreeMap;

use super::Simulation;
use super::entities::{Chain, Facility, Queue, Storage};
use super::level::{Level, quotient};
use super::table::Table;
use super::transaction::Place;
use crate::diagnostic::Diagnostic;
use crate::language::{Class, Sna, Warning};
use crate::program::{Action, Expr, Flow, Usage};

/// No more notes of one kind than this follow a report.
const MOST_NOTES: usize = 5;
/// Above this share of transactions still inside, a table of times is called biased.
const TELLING_SHARE: f64 = 0.1;

impl Simulation<'_> {
    pub(super) fn add_notes(&mut self) {
        let queues = (0..self.entities.queues.len() as u32)
            .filter(|&slot| self.is_growing(&self.entities.queues[slot].level));
        let queues = queues.take(MOST_NOTES).filter_map(|slot| self.growing_queue(slot));
        let mut flow = None;
        let tables = (0..self.entities.tables.len() as u32)
            .take(100)
            .filter_map(|slot| self.unfinished(slot, &mut flow));
        let notes: Vec<Diagnostic> = queues.chain(tables.take(MOST_NOTES)).collect();
        notes.into_iter().for_each(|note| self.host.note(note));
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
            .hint("for a steady state, serve faster, add a server or turn some arrivals away"))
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
