//! The rows of a report. Fields have the names that they have in JSON and CSV.

use std::fmt;

use crate::engine::{
    self, BlockRow, Contents, FacilityRow, MatrixRow, QueueRow, Row, StorageRow, TableRow,
};
use crate::language::Class;
use crate::report::title;

/// A server for one transaction at a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Facility {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// How often it was seized or preempted.
    pub entries: i64,
    /// The share of the time for which it was owned.
    pub utilization: f64,
    /// The mean time for which an entry owned it, or 0 if there was none.
    pub mean_time: f64,
    /// Whether it is available.
    pub available: bool,
    /// The number of the transaction that owns it.
    pub owner: Option<u64>,
    /// The transactions that wait to preempt it.
    pub pending: usize,
    /// The transactions that were preempted from it.
    pub interrupted: usize,
    /// The transactions on its delay chain.
    pub delayed: usize,
}

impl Facility {
    pub(super) fn new(row: &Row<FacilityRow>) -> Self {
        let it = &row.figures;
        Self {
            name: row.name.clone(),
            number: row.number,
            entries: it.entries,
            utilization: it.utilisation,
            mean_time: it.mean_time,
            available: it.is_available,
            owner: (it.owner != 0).then_some(it.owner),
            pending: it.pending,
            interrupted: it.interrupted,
            delayed: it.delayed,
        }
    }
}

/// What QUEUE and DEPART have measured.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Queue {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// The units that have come in.
    pub entries: i64,
    /// The units that it holds now.
    pub contents: i64,
    /// The most that it has held.
    pub max_contents: i64,
    /// What it has held, averaged over time.
    pub mean_contents: f64,
    /// The mean stay of an entry, or 0 if there was none.
    pub mean_time: f64,
    /// The entries that left at once.
    pub zero_entries: i64,
    /// The mean stay of the other entries.
    pub mean_nonzero_time: f64,
}

impl Queue {
    pub(super) fn new(row: &Row<QueueRow>) -> Self {
        let it = &row.figures;
        Self {
            name: row.name.clone(),
            number: row.number,
            entries: it.contents.entries,
            contents: it.contents.now,
            max_contents: it.contents.peak,
            mean_contents: it.contents.mean,
            mean_time: it.contents.mean_time,
            zero_entries: it.zero_entries,
            mean_nonzero_time: it.mean_wait,
        }
    }
}

/// A server of several units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Storage {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// The units that it has.
    pub capacity: i64,
    /// The units that have come in.
    pub entries: i64,
    /// The units that it holds now.
    pub contents: i64,
    /// The most that it has held.
    pub max_contents: i64,
    /// What it has held, averaged over time.
    pub mean_contents: f64,
    /// The mean stay of an entry, or 0 if there was none.
    pub mean_time: f64,
    /// The least that it has held.
    pub min_contents: i64,
    /// The mean contents as a share of the capacity.
    pub utilization: f64,
    /// Whether it is available.
    pub available: bool,
    /// The transactions on its delay chain.
    pub delayed: usize,
}

impl Storage {
    pub(super) fn new(row: &Row<StorageRow>) -> Self {
        let it = &row.figures;
        Self {
            name: row.name.clone(),
            number: row.number,
            capacity: it.capacity,
            entries: it.contents.entries,
            contents: it.contents.now,
            max_contents: it.contents.peak,
            mean_contents: it.contents.mean,
            mean_time: it.contents.mean_time,
            min_contents: it.least,
            utilization: it.utilisation,
            available: it.is_available,
            delayed: it.delayed,
        }
    }
}

/// The transactions that LINK has set aside.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct UserChain {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// The transactions that have come in.
    pub entries: i64,
    /// The transactions that it holds now.
    pub contents: i64,
    /// The most that it has held.
    pub max_contents: i64,
    /// What it has held, averaged over time.
    pub mean_contents: f64,
    /// The mean stay of an entry, or 0 if there was none.
    pub mean_time: f64,
}

impl UserChain {
    pub(super) fn new(row: &Row<Contents>) -> Self {
        let it = &row.figures;
        Self {
            name: row.name.clone(),
            number: row.number,
            entries: it.entries,
            contents: it.now,
            max_contents: it.peak,
            mean_contents: it.mean,
            mean_time: it.mean_time,
        }
    }
}

/// A histogram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// The mean of the values, by their weights.
    pub mean: f64,
    /// Their standard deviation.
    pub deviation: f64,
    /// From the first class that is not empty to the last.
    pub classes: Vec<TableClass>,
}

impl Table {
    pub(super) fn new(row: &Row<TableRow>) -> Self {
        let it = &row.figures;
        Self {
            name: row.name.clone(),
            number: row.number,
            mean: it.mean,
            deviation: it.deviation,
            classes: it.classes.iter().map(TableClass::new).collect(),
        }
    }
}

/// The values of a [`Table`] that are above `low`, and not above `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TableClass {
    /// `None` in the table's first class.
    pub low: Option<f64>,
    /// `None` in the table's last class.
    pub high: Option<f64>,
    /// The sum of their weights.
    pub frequency: f64,
}

impl TableClass {
    fn new(it: &engine::TableClass) -> Self {
        Self { low: it.low, high: it.high, frequency: it.frequency }
    }
}

/// A logic switch.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Switch {
    /// In upper case, or its number if it has no name.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// Whether it is set.
    pub is_set: bool,
}

impl Switch {
    pub(super) fn new(row: &Row<bool>) -> Self {
        Self { name: row.name.clone(), number: row.number, is_set: row.figures }
    }
}

/// A global variable.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Savevalue {
    /// In upper case, or its number if it has no name. In GPSS/H, one that is not a
    /// fullword goes by its SNA, such as `XH$COUNT`.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// What it holds.
    pub value: Value,
}

impl Savevalue {
    pub(super) fn new(row: &Row<engine::Value>) -> Self {
        Self {
            name: title(row, Class::Savevalue).into_owned(),
            number: row.number,
            value: Value::new(&row.figures),
        }
    }
}

/// An array of values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matrix {
    /// In upper case, or its number if it has no name. In GPSS/H, one that is not a
    /// fullword goes by its SNA, such as `XH$COUNT`.
    pub name: String,
    /// Its number in its class.
    pub number: u32,
    /// Its size along each index.
    pub dimensions: Vec<usize>,
    nonzero: Vec<(usize, Value)>,
}

impl Matrix {
    pub(super) fn new(row: &Row<MatrixRow>) -> Self {
        let it = &row.figures;
        Self {
            name: title(row, Class::Matrix).into_owned(),
            number: row.number,
            dimensions: it.dimensions.clone(),
            nonzero: it.elements.iter().map(|(offset, it)| (*offset, Value::new(it))).collect(),
        }
    }

    /// The element at these indices, which count from 1, if the matrix has one there.
    pub fn get(&self, indices: &[usize]) -> Option<Value> {
        (indices.len() == self.dimensions.len()).then_some(())?;
        let offset = indices.iter().zip(&self.dimensions).try_fold(0, |offset, (index, &size)| {
            (1..=size).contains(index).then(|| offset * size + index - 1)
        });
        offset.map(|offset| self.at(offset))
    }

    /// Every element. The last index runs fastest.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Value> {
        (0..self.dimensions.iter().product()).map(|offset| self.at(offset))
    }

    fn at(&self, offset: usize) -> Value {
        let found = self.nonzero.binary_search_by_key(&offset, |it| it.0);
        found.map_or(Value::Number(0.0), |at| self.nonzero[at].1.clone())
    }
}

/// The counts of a block.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// Its place in the model, from 1.
    pub number: u32,
    /// In upper case.
    pub label: Option<String>,
    /// Such as `SEIZE`.
    pub verb: &'static str,
    /// The transactions that have entered it.
    pub entries: u64,
    /// The transactions that are in it now.
    pub contents: u32,
}

impl Block {
    pub(super) fn new(at: usize, row: &BlockRow) -> Self {
        Self {
            number: at as u32 + 1,
            label: (!row.label.is_empty()).then(|| row.label.clone()),
            verb: row.verb,
            entries: row.entries,
            contents: row.present,
        }
    }
}

/// What a savevalue or an element of a matrix holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An integer or a real.
    Number(f64),
    /// A string.
    Text(String),
    /// No value has been given.
    Unspecified,
}

impl Value {
    pub(crate) fn new(value: &engine::Value) -> Self {
        match value {
            engine::Value::Number(number) => Self::Number(number.value + 0.0),
            engine::Value::Text(text) => Self::Text(text.to_string()),
            engine::Value::Unspecified => Self::Unspecified,
        }
    }

    /// The number, if it is one.
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Unspecified => engine::Value::Unspecified.fmt(f),
        }
    }
}
