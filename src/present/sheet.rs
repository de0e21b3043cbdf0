//! A table of results with typed cells, from which both CSV and a workbook are written.

use serde_json::Value;

use super::cell::{csv_line, inert};

/// Its rows are made as they are written, so a long one is never held twice.
pub struct Sheet<'a> {
    /// At most 31 characters, and unique in its workbook.
    pub name: &'static str,
    pub headings: Vec<String>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell>> + 'a>,
    /// Only a workbook has them.
    pub charts: Vec<SheetChart>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Whole(i128),
    /// Empty unless it is finite.
    Real(f64),
    /// A number as its user wrote it.
    Numeral(String),
    Truth(bool),
    /// It stays text, whatever it looks like.
    Text(String),
}

/// A chart that a spreadsheet draws from the cells, and so can restyle. Rows count from the first
/// below the headings.
pub struct SheetChart {
    pub title: String,
    /// The column along the x axis.
    pub across: usize,
    pub kind: SheetChartKind,
    /// Each with its name, its column and its rows.
    pub series: Vec<(String, usize, std::ops::Range<usize>)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SheetChartKind {
    Lines,
    MarkedLines,
    /// For an x axis of names.
    Columns,
}

impl<'a> Sheet<'a> {
    pub fn new(
        name: &'static str,
        headings: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<Cell>, IntoIter: 'a>,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { name, headings, rows: Box::new(rows.into_iter()), charts: Vec::new() }
    }

    /// How the figures came about, and whatever the terminal has warned of.
    pub fn notes(lines: impl IntoIterator<Item = String, IntoIter: 'a>) -> Self {
        Self::new("notes", ["note"], lines.into_iter().map(|line| vec![Cell::Text(line)]))
    }

    pub fn csv(self) -> String {
        let mut text = csv_line(self.headings.iter().map(|it| inert(it).into_owned()));
        text.extend(self.rows.map(|row| csv_line(row.into_iter().map(Cell::csv))));
        text
    }
}

impl Cell {
    /// Written with no point if it is whole.
    pub fn number(value: f64) -> Self {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            Self::Whole(value as i128)
        } else {
            Self::Real(value)
        }
    }

    fn csv(self) -> String {
        match self {
            Self::Whole(value) => value.to_string(),
            Self::Real(value) if value.is_finite() => format!("{value:?}"),
            Self::Empty | Self::Real(_) => String::new(),
            Self::Numeral(digits) => digits,
            Self::Truth(truth) => truth.to_string(),
            Self::Text(text) => inert(&text).into_owned(),
        }
    }
}

macro_rules! cell_from {
    ($($($type:ty),+ => |$it:ident| $cell:expr;)*) => {
        $($(impl From<$type> for Cell {
            fn from($it: $type) -> Self {
                $cell
            }
        })+)*
    };
}

cell_from! {
    i64, u64, usize => |it| Cell::Whole(it as i128);
    f64 => |it| Cell::Real(it);
    bool => |it| Cell::Truth(it);
    &str, &String, String => |it| Cell::Text(it.to_string());
    &Value => |it| match it {
        Value::Null => Cell::Empty,
        Value::Bool(truth) => Cell::Truth(*truth),
        Value::Number(number) => Cell::Numeral(number.to_string()),
        Value::String(text) => Cell::Text(text.clone()),
        other => Cell::Text(other.to_string()),
    };
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A row of anything that converts to cells.
macro_rules! row {
    ($($cell:expr),* $(,)?) => {
        vec![$($crate::present::sheet::Cell::from($cell)),*]
    };
}
pub(crate) use row;
