//! Tables in characters, laid out by the width that each cell takes on a terminal.

pub use textwrap::core::display_width;

/// A column is as wide as its widest cell, within its bounds. A cell that is wider still pushes the
/// rest of its row to the right.
#[derive(Clone, Copy)]
pub struct Column {
    is_left: bool,
    width: usize,
    most: usize,
}

impl Column {
    pub const LEFT: Self = Self { is_left: true, width: 0, most: usize::MAX };
    pub const RIGHT: Self = Self { is_left: false, ..Self::LEFT };

    /// Of this width, whatever it holds.
    pub const fn fixed(self, width: usize) -> Self {
        Self { width, most: width, ..self }
    }
}

/// The columns of a table. It holds no rows, so a long table can be measured and then streamed.
#[derive(Clone)]
pub struct Layout {
    columns: Vec<Column>,
    gap: usize,
    indent: usize,
}

impl Layout {
    /// With `gap` blanks between the columns.
    pub fn new(columns: impl IntoIterator<Item = Column>, gap: usize) -> Self {
        Self { columns: columns.into_iter().collect(), gap, indent: 0 }
    }

    /// A column of names to the left, and the others to the right, as numbers are.
    pub fn of_figures(columns: usize, gap: usize) -> Self {
        Self::new((0..columns).map(|at| if at == 0 { Column::LEFT } else { Column::RIGHT }), gap)
    }

    pub fn indented(self, indent: usize) -> Self {
        Self { indent, ..self }
    }

    /// Widens the columns to hold a row.
    pub fn fit(&mut self, row: &[impl AsRef<str>]) {
        for (column, cell) in self.columns.iter_mut().zip(row) {
            column.width = display_width(cell.as_ref()).clamp(column.width, column.most);
        }
    }

    /// One row, with no blanks at its end and no line end. It may have fewer cells than columns.
    pub fn line(&self, row: &[impl AsRef<str>]) -> String {
        let mut line = " ".repeat(self.indent);
        for (column, cell) in self.columns.iter().zip(row) {
            let spare = column.width.saturating_sub(display_width(cell.as_ref()));
            let (before, after) = if column.is_left { (0, spare) } else { (spare, 0) };
            line.extend(std::iter::repeat_n(' ', before));
            line.push_str(cell.as_ref());
            line.extend(std::iter::repeat_n(' ', after + self.gap));
        }
        line.truncate(line.trim_end().len());
        line
    }

    /// A whole table, with a line end after each row.
    pub fn write<Cell: AsRef<str>>(self, rows: &[impl AsRef<[Cell]>]) -> String {
        self.write_sections(&[rows])
    }

    /// With a rule between the sections that have rows.
    pub fn write_sections<Cell: AsRef<str>, Row: AsRef<[Cell]>>(
        mut self,
        sections: &[impl AsRef<[Row]>],
    ) -> String {
        let sections = || sections.iter().map(AsRef::as_ref).filter(|rows| !rows.is_empty());
        sections().flatten().for_each(|row| self.fit(row.as_ref()));
        let width: usize = self.columns.iter().map(|column| column.width + self.gap).sum();
        let rule = " ".repeat(self.indent) + &"-".repeat(width.saturating_sub(self.gap)) + "\n";
        let lines = |rows: &[Row]| rows.iter().map(|row| self.line(row.as_ref()) + "\n").collect();
        sections().map(lines).collect::<Vec<String>>().join(&rule)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_measured_as_a_terminal_shows_them() {
        let table = Layout::of_figures(2, 2).write(&[["касса", "1"], ["窓口", "250"]]);
        assert_eq!(table, "касса    1\n窓口   250\n");
    }

    #[test]
    fn a_cell_too_wide_for_a_fixed_column_pushes_only_its_own_row() {
        let layout = Layout::new([Column::RIGHT.fixed(2), Column::LEFT], 1).indented(1);
        assert_eq!(layout.write(&[["1", "a"], ["1000", "b"]]), "  1 a\n 1000 b\n");
    }

    #[test]
    fn a_rule_parts_the_sections_that_have_rows() {
        let sections = [vec![["ab", "c"]], vec![], vec![["d", ""]]];
        assert_eq!(Layout::of_figures(2, 3).write_sections(&sections), "ab   c\n------\nd\n");
    }
}
