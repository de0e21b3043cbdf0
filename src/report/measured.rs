//! The figures that a user derives from a run.

use crate::present::table::{Column, Layout};
use crate::text::number::spoken;
use crate::text::{Catalog, text};

#[derive(Clone, Debug)]
pub struct Measured {
    /// Its expression, if it has no name.
    pub name: String,
    pub expression: String,
    /// NaN if it has none.
    pub value: f64,
}

impl Measured {
    pub fn cells(&self) -> [String; 3] {
        let value = if self.value.is_finite() { spoken(self.value) } else { "-".to_owned() };
        [self.name.clone(), value, self.expression.clone()]
    }

    /// A section to follow the report.
    pub fn text(all: &[Self], catalog: &Catalog) -> String {
        let headings = [text!("MEASURE"), text!("VALUE"), text!("EXPRESSION")];
        let rows = Vec::from_iter(
            [headings.map(|it| it.translated(catalog))]
                .into_iter()
                .chain(all.iter().map(Self::cells)),
        );
        Layout::new([Column::LEFT, Column::RIGHT, Column::LEFT], 4).write(&rows)
    }
}
