//! The standard report as named fields. Every export is made from this, so they all agree.
//!
//! The names are published in `docs/formats.md` and stored in users' files: add, but never rename.

use std::borrow::Cow;

use crate::engine::{Contents, MatrixRow, Row, Snapshot, TableRow, TransactionRow, Value};
use crate::language::{Class, Width};

pub struct Section {
    /// What one record is about, such as `facility`.
    pub class: &'static str,
    pub plural: &'static str,
    pub records: Vec<Record>,
}

pub struct Record {
    /// Unique in its section.
    pub entity: String,
    /// What tells more about the entity, and is no result.
    pub traits: Vec<Field>,
    pub figures: Vec<Field>,
}

pub type Field = (&'static str, Figure);

pub enum Figure {
    Whole(i64),
    Real(f64),
    Text(String),
    Missing,
}

impl Record {
    fn new(entity: impl Into<String>, figures: Vec<Field>) -> Self {
        Self { entity: entity.into(), traits: Vec::new(), figures }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.traits.iter().chain(&self.figures)
    }
}

impl Figure {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Whole(value) => Some(value as f64),
            Self::Real(value) => Some(value),
            Self::Text(_) | Self::Missing => None,
        }
    }
}

fn whole(value: impl TryInto<i64>) -> Figure {
    value.try_into().map_or(Figure::Missing, Figure::Whole)
}

fn real(value: f64) -> Figure {
    if value.is_finite() { Figure::Real(value + 0.0) } else { Figure::Missing }
}

fn text(text: &str) -> Figure {
    Figure::Text(text.to_owned())
}

fn value(value: &Value) -> Figure {
    match value {
        Value::Number(number) if number.is_integer() => Figure::Whole(number.value as i64),
        Value::Number(number) => real(number.value),
        Value::Text(string) => text(string),
        Value::Unspecified => Figure::Missing,
    }
}

pub fn clock(it: &Snapshot) -> Section {
    let figures = vec![("start_time", real(it.start_time)), ("end_time", real(it.end_time))];
    Section { class: "clock", plural: "clock", records: vec![Record::new("clock", figures)] }
}

/// All that lies between the clock and the event chains.
pub fn entities(it: &Snapshot) -> Vec<Section> {
    let section = |class, plural, records| Section { class, plural, records };
    let names = it.names.iter().map(|(name, it)| Record::new(name, vec![("value", value(it))]));
    let table = |it: &TableRow| vec![("mean", real(it.mean)), ("deviation", real(it.deviation))];
    let size = |size: &usize| vec![("size", whole(*size))];
    let switches = rows(&it.switches, |&is_set| vec![("value", whole(is_set))]);
    let (savevalues, matrices) =
        (titled(&it.savevalues, Class::Savevalue), titled(&it.matrices, Class::Matrix));
    let savevalues = rows(&savevalues, |it| vec![("value", value(it))]);
    let elements = matrices.iter().flat_map(elements).collect();
    vec![
        section("name", "names", names.collect()),
        section("block", "blocks", blocks(it)),
        section("facility", "facilities", facilities(it)),
        section("queue", "queues", queues(it)),
        section("storage", "storages", storages(it)),
        section("table", "tables", rows(&it.tables, table)),
        section("table_class", "table_classes", it.tables.iter().flat_map(classes).collect()),
        section("user_chain", "user_chains", rows(&it.user_chains, contents)),
        section("transaction_group", "transaction_groups", rows(&it.transaction_groups, size)),
        section("numeric_group", "numeric_groups", rows(&it.numeric_groups, size)),
        section("switch", "switches", switches),
        section("savevalue", "savevalues", savevalues),
        section("matrix", "matrices", rows(&matrices, |_| Vec::new())),
        section("matrix_element", "matrix_elements", elements),
    ]
}

/// The transactions on the event chains, and their parameters.
pub fn chains(it: &Snapshot) -> Vec<Section> {
    let section = |class, plural, records| Section { class, plural, records };
    let events = |rows: &[_], time| rows.iter().map(|row| event(row, time)).collect();
    let all = it.current_events.iter().chain(&it.future_events);
    vec![
        section("current_event", "current_events", events(&it.current_events, "mark_time")),
        section("future_event", "future_events", events(&it.future_events, "due_time")),
        section("parameter", "parameters", all.flat_map(parameters).collect()),
    ]
}

/// Holders of different widths may share a name, so all but the fullword ones go by their SNAs.
pub fn title<T>(row: &Row<T>, class: Class) -> Cow<'_, str> {
    let Row { name, width, .. } = row;
    match width.filter(|&it| it != Width::Full).and_then(|it| it.sna(class)) {
        Some(letters) if name.parse::<u32>().is_ok() => format!("{letters}{name}").into(),
        Some(letters) => format!("{letters}${name}").into(),
        None => name.into(),
    }
}

fn titled<T: Clone>(rows: &[Row<T>], class: Class) -> Cow<'_, [Row<T>]> {
    let mut titled = Cow::Borrowed(rows);
    for (at, row) in rows.iter().enumerate() {
        if let Cow::Owned(title) = title(row, class) {
            titled.to_mut()[at].name = title;
        }
    }
    titled
}

fn rows<T>(rows: &[Row<T>], read: impl Fn(&T) -> Vec<Field>) -> Vec<Record> {
    let record = |row: &Row<T>| {
        let mut figures = read(&row.figures);
        figures.push(("retry", whole(row.retry)));
        Record::new(&row.name, figures)
    };
    rows.iter().map(record).collect()
}

fn blocks(snapshot: &Snapshot) -> Vec<Record> {
    let records = (1_usize..).zip(&snapshot.blocks).map(|(number, it)| Record {
        entity: if it.label.is_empty() { number.to_string() } else { it.label.clone() },
        traits: vec![("number", whole(number)), ("type", text(it.verb))],
        figures: vec![
            ("entries", whole(it.entries)),
            ("contents", whole(it.present)),
            ("retry", whole(it.retry)),
        ],
    });
    records.collect()
}

fn facilities(snapshot: &Snapshot) -> Vec<Record> {
    rows(&snapshot.facilities, |it| {
        vec![
            ("entries", whole(it.entries)),
            ("utilization", real(it.utilisation)),
            ("mean_time", real(it.mean_time)),
            ("available", whole(it.is_available)),
            ("owner", whole(it.owner)),
            ("pending", whole(it.pending)),
            ("interrupted", whole(it.interrupted)),
            ("delayed", whole(it.delayed)),
        ]
    })
}

fn contents(it: &Contents) -> Vec<Field> {
    vec![
        ("entries", whole(it.entries)),
        ("contents", whole(it.now)),
        ("max_contents", whole(it.peak)),
        ("mean_contents", real(it.mean)),
        ("mean_time", real(it.mean_time)),
    ]
}

fn queues(snapshot: &Snapshot) -> Vec<Record> {
    rows(&snapshot.queues, |it| {
        let mut fields = contents(&it.contents);
        fields.push(("zero_entries", whole(it.zero_entries)));
        fields.push(("mean_nonzero_time", real(it.mean_wait)));
        fields
    })
}

fn storages(snapshot: &Snapshot) -> Vec<Record> {
    rows(&snapshot.storages, |it| {
        let mut fields = vec![("capacity", whole(it.capacity))];
        fields.extend(contents(&it.contents));
        fields.extend([
            ("utilization", real(it.utilisation)),
            ("min_contents", whole(it.least)),
            ("remaining", whole(it.capacity - it.contents.now)),
            ("available", whole(it.is_available)),
            ("delayed", whole(it.delayed)),
        ]);
        fields
    })
}

fn classes(table: &Row<TableRow>) -> impl Iterator<Item = Record> {
    let total: f64 = table.figures.classes.iter().map(|class| class.frequency).sum();
    let mut so_far = 0.0;
    table.figures.classes.iter().map(move |class| {
        so_far += class.frequency;
        let low = class.low.unwrap_or(f64::NEG_INFINITY);
        let high = class.high.unwrap_or(f64::INFINITY);
        Record {
            entity: format!("{}({low},{high}]", table.name),
            traits: vec![("table", text(&table.name)), ("low", real(low)), ("high", real(high))],
            figures: vec![
                ("frequency", real(class.frequency)),
                ("cumulative_percent", real(100.0 * so_far / total)),
            ],
        }
    })
}

fn elements(matrix: &Row<MatrixRow>) -> impl Iterator<Item = Record> {
    let MatrixRow { dimensions, elements } = &matrix.figures;
    elements.iter().map(|(offset, element)| {
        let stride = |at: usize| dimensions[at + 1..].iter().product::<usize>();
        let index = |at: usize| (offset / stride(at) % dimensions[at] + 1).to_string();
        let indices = (0..dimensions.len()).map(index).collect::<Vec<_>>().join(",");
        Record {
            entity: format!("{}({indices})", matrix.name),
            traits: vec![("matrix", text(&matrix.name)), ("indices", Figure::Text(indices))],
            figures: vec![("value", value(element))],
        }
    })
}

fn event(it: &TransactionRow, time: &'static str) -> Record {
    let figures = vec![
        ("priority", whole(it.priority)),
        (time, real(it.time)),
        ("assembly_set", whole(it.assembly)),
        ("block", whole(it.current)),
        ("next_block", whole(it.next)),
    ];
    Record::new(it.number.to_string(), figures)
}

fn parameters(it: &TransactionRow) -> impl Iterator<Item = Record> {
    let numbered = it.numbered.iter().map(|(number, value)| (number.to_string(), value));
    let named = it.named.iter().map(|(name, value)| (name.clone(), value));
    numbered.chain(named).map(|(name, content)| Record {
        entity: format!("{}({name})", it.number),
        traits: vec![("transaction", whole(it.number)), ("parameter", Figure::Text(name))],
        figures: vec![("value", value(content))],
    })
}
