//! The figures of a standard report, typed.

mod entities;
mod overview;

use std::fmt;
use std::sync::Arc;

pub use entities::{
    Block, Facility, Matrix, Queue, Savevalue, Storage, Switch, Table, TableClass, UserChain, Value,
};

pub use overview::{Overview, Section};

use crate::engine::{Row, Snapshot};
use crate::language::{Class, Width};
use crate::report::{self, Style};
use crate::text::wording::nearest;
use crate::text::{Text, text};

/// The results of a run at one moment. It is cheap to clone.
///
/// As in the printed report, an entity that the run has never used is absent. Each list is in order
/// of the entities' numbers.
///
/// ```
/// let model = "GENERATE 10\nQUEUE Line\nADVANCE 4\nDEPART Line\nTERMINATE 1\nSTART 5";
/// let results = gpss::Compiled::new("line.gps", model, &Default::default())?.run()?;
/// assert_eq!(results.reports[0].queue("Line")?.mean_time, 4.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    snapshot: Arc<Snapshot>,
    number: usize,
    places: usize,
}

/// How a [`Report`] is asked for an entity. A `&str` or a `u32` converts to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entity<'a> {
    /// In any letter case.
    Name(&'a str),
    /// Its number in its class.
    Number(u32),
}

impl<'a> From<&'a str> for Entity<'a> {
    fn from(name: &'a str) -> Self {
        Self::Name(name)
    }
}

impl<'a> From<&'a String> for Entity<'a> {
    fn from(name: &'a String) -> Self {
        Self::Name(name)
    }
}

impl From<u32> for Entity<'_> {
    fn from(number: u32) -> Self {
        Self::Number(number)
    }
}

/// A report was asked for an entity that the model lacks, or that the run has never used.
#[derive(Clone, Debug, PartialEq)]
pub struct NotInReport(Text);

impl NotInReport {
    fn new<'a>(class: Class, entity: Entity, names: impl Iterator<Item = &'a str>) -> Self {
        let class = class.noun();
        Self(match entity {
            Entity::Number(number) => text!("the report has no {class} {number}", class, number),
            Entity::Name(name) => match nearest(name, names) {
                Some(meant) => text!(
                    "the report has no {class} `{name}`; did you mean `{meant}`?",
                    class,
                    name,
                    meant
                ),
                None => text!("the report has no {class} `{name}`", class, name),
            },
        })
    }

    /// What it displays, ready to be translated.
    pub fn message(&self) -> &Text {
        &self.0
    }
}

impl fmt::Display for NotInReport {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for NotInReport {}

macro_rules! entities {
    ($($one:ident, $all:ident: $type:ident, $class:ident, $noun:literal;)*) => {$(
        #[doc = concat!("One ", $noun, ", by its name or number.")]
        pub fn $one<'a>(&self, entity: impl Into<Entity<'a>>) -> Result<$type, NotInReport> {
            self.find(&self.snapshot.$all, Class::$class, entity.into()).map($type::new)
        }

        #[doc = concat!("Each ", $noun, ".")]
        pub fn $all(&self) -> impl ExactSizeIterator<Item = $type> {
            self.snapshot.$all.iter().map($type::new)
        }
    )*};
}

impl Report {
    /// `places` is the number of decimals in its text.
    pub(crate) fn new(snapshot: Snapshot, number: usize, places: usize) -> Self {
        Self { snapshot: Arc::new(snapshot), number, places }
    }

    /// Its place among the reports of its run, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The time of the last RESET or CLEAR, from which the statistics count.
    pub fn start_time(&self) -> f64 {
        self.snapshot.start_time
    }

    /// The clock when the report was made.
    pub fn end_time(&self) -> f64 {
        self.snapshot.end_time
    }

    entities! {
        facility, facilities: Facility, Facility, "facility";
        queue, queues: Queue, Queue, "queue";
        storage, storages: Storage, Storage, "storage";
        table, tables: Table, Table, "table";
        user_chain, user_chains: UserChain, UserChain, "user chain";
        switch, switches: Switch, LogicSwitch, "logic switch";
        savevalue, savevalues: Savevalue, Savevalue, "savevalue";
        matrix, matrices: Matrix, Matrix, "matrix";
    }

    /// One block, by its label or number.
    pub fn block<'a>(&self, entity: impl Into<Entity<'a>>) -> Result<Block, NotInReport> {
        let (entity, rows) = (entity.into(), &self.snapshot.blocks);
        let (name, number) = self.resolve(entity);
        let labelled = rows.iter().position(|row| !name.is_empty() && row.label == name);
        let at = labelled.or_else(|| (number? as usize).checked_sub(1));
        at.and_then(|at| Some(Block::new(at, rows.get(at)?))).ok_or_else(|| {
            NotInReport::new(Class::Block, entity, rows.iter().map(|row| row.label.as_str()))
        })
    }

    /// Each block.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = Block> {
        self.snapshot.blocks.iter().enumerate().map(|(at, row)| Block::new(at, row))
    }

    /// The standard report, in the layout of the model's dialect. Its title is the model's name and
    /// the report's number, as in `shop.1.1`. The date may be empty.
    pub fn text(&self, model: &str, date: &str) -> String {
        let title = &format!("{model}.1.{}", self.number);
        report::text(&self.snapshot, &Style { title, date, places: self.places })
    }

    fn find<'r, T>(
        &self,
        rows: &'r [Row<T>],
        class: Class,
        entity: Entity,
    ) -> Result<&'r Row<T>, NotInReport> {
        let (name, number) = self.resolve(entity);
        let named = rows.iter().find(|row| report::title(row, class) == name);
        let fullword_first = |matches: &dyn Fn(&Row<T>) -> bool| {
            rows.iter().filter(|row| matches(row)).min_by_key(|row| row.width != Some(Width::Full))
        };
        named
            .or_else(|| fullword_first(&|row| row.name == name))
            .or_else(|| fullword_first(&|row| Some(row.number) == number))
            .ok_or_else(|| NotInReport::new(class, entity, rows.iter().map(|it| it.name.as_str())))
    }

    /// The name in upper case, and the number, which EQU may have given to several names.
    fn resolve(&self, entity: Entity) -> (String, Option<u32>) {
        let name = match entity {
            Entity::Number(number) => return (String::new(), Some(number)),
            Entity::Name(name) => name.to_uppercase(),
        };
        let value = self.snapshot.names.iter().find(|it| it.0 == name).map(|it| Value::new(&it.1));
        let value = value.and_then(|it| it.number()).filter(|it| it.fract() == 0.0);
        let number = value.map(|it| it as u32).or_else(|| name.parse().ok());
        (name, number)
    }
}

/// The standard report, with no date.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text("model", ""))
    }
}
