//! Takes back what evaluating an expression has changed, at a cost in proportion to the changes.

use std::collections::HashMap;

use super::entities::Counts;
use super::registry::Slot;
use crate::engine::stop::{Result, stop};
use crate::engine::{Simulation, Value};
use crate::program::{Expr, NameId};
use crate::random::Stream;
use crate::text::text;

/// The former state of all that an expression can change, short of matrices and files.
#[derive(Clone)]
pub struct Undo {
    names: usize,
    next_name_number: u32,
    entities: Counts,
    spare_normal: Option<f64>,
    values: HashMap<NameId, Value>,
    streams: HashMap<Slot, Stream>,
}

impl Simulation {
    /// The value of an expression. Looking changes nothing: it numbers no name, creates no
    /// entity, and leaves any random number to be drawn again.
    pub fn peek(&mut self, expr: &Expr) -> Result<Value> {
        let (outer, watchdog) = (self.undo.take(), self.watchdog);
        self.begin_undo();
        self.state.peeking = true;
        self.watchdog.set_budget(0);
        let value = self.value(expr);
        (self.state.peeking, self.watchdog) = (false, watchdog);
        self.watchdog.is_alerted |= self.state.keeps_counts;
        self.roll_back();
        self.undo = outer;
        value
    }

    pub(in crate::engine) fn forbid_peeking(&self) -> Result<()> {
        if self.state.peeking {
            stop!("changes-while-looking", "this would change the simulation, which is only being looked at"; .hint(text!("use SHOW")));
        }
        Ok(())
    }

    pub(in crate::engine) fn begin_undo(&mut self) {
        self.undo = Some(Undo {
            names: self.values.len(),
            next_name_number: self.next_name_number,
            entities: self.entities.counts(),
            spare_normal: self.spare_normal,
            values: HashMap::new(),
            streams: HashMap::new(),
        });
    }

    /// To be called before a name's value changes.
    #[inline(always)]
    pub(in crate::engine) fn keep_value(&mut self, name: NameId) {
        if let Some(undo) = &mut self.undo {
            undo.keep_value(name, &self.values[name.0 as usize]);
        }
    }

    /// To be called before a stream is drawn on or seeded.
    #[inline(always)]
    pub(in crate::engine) fn keep_stream(&mut self, slot: Slot) {
        if let Some(undo) = &mut self.undo {
            undo.keep_stream(slot, &self.entities.random[slot]);
        }
    }

    pub(in crate::engine) fn roll_back(&mut self) {
        let Some(undo) = self.undo.take() else { return };
        (undo.next_name_number..self.next_name_number)
            .for_each(|number| _ = self.numbered.remove(&number));
        undo.values.into_iter().for_each(|(name, value)| self.values[name.0 as usize] = value);
        undo.streams.into_iter().for_each(|(slot, stream)| self.entities.random[slot] = stream);
        if self.values.len() > undo.names {
            self.names.truncate(undo.names);
            self.values.truncate(undo.names);
        }
        if self.entities.counts() != undo.entities {
            self.entities.truncate(&undo.entities);
        }
        (self.next_name_number, self.spare_normal) = (undo.next_name_number, undo.spare_normal);
    }
}

impl Undo {
    #[cold]
    fn keep_value(&mut self, name: NameId, value: &Value) {
        self.values.entry(name).or_insert_with(|| value.clone());
    }

    #[cold]
    fn keep_stream(&mut self, slot: Slot, stream: &Stream) {
        self.streams.entry(slot).or_insert_with(|| stream.clone());
    }
}
