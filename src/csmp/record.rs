//! What a run leaves behind.

use super::names::Slot;

#[derive(Default)]
pub struct Record {
    /// For each row, the value of each of the program's columns.
    pub(super) cells: Vec<f64>,
    pub(super) rows: Vec<Due>,
    /// For each variable of RANGE.
    pub ranges: Vec<Range>,
    /// The variable that reached the goal of its FINISH.
    pub(super) finished_by: Option<Slot>,
    /// Those of the TERMINAL section, if the run got so far.
    pub results: Vec<f64>,
    /// When a switch began to go back and forth without end.
    pub chatter: Option<f64>,
    pub time: f64,
}

/// Which of the outputs a row belongs to.
#[derive(Clone, Copy)]
pub struct Due {
    pub print: bool,
    pub plot: bool,
}

/// Each extreme, and the time at which it was first seen.
#[derive(Clone, Copy)]
pub struct Range {
    pub least: (f64, f64),
    pub greatest: (f64, f64),
}

impl Record {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn rows(&self) -> impl Iterator<Item = (Due, &[f64])> {
        let width = self.cells.len().checked_div(self.rows.len()).unwrap_or(1);
        self.rows.iter().copied().zip(self.cells.chunks(width))
    }

    pub(super) fn widen_ranges(&mut self, values: impl Iterator<Item = f64>) {
        for (index, value) in values.enumerate() {
            let now = (value, self.time);
            match self.ranges.get_mut(index) {
                None => self.ranges.push(Range { least: now, greatest: now }),
                Some(range) if value < range.least.0 => range.least = now,
                Some(range) if value > range.greatest.0 => range.greatest = now,
                Some(_) => {}
            }
        }
    }
}
