//! The part of a page that its user has asked for: measures and curves.

use crate::present::chart::Chart;
use crate::present::page::Page;
use crate::report::Measured;
use crate::text::{Catalog, plural, text};

const MOST_ROWS: usize = 500;

#[derive(Default)]
pub struct Asked {
    /// Each with the number of its report.
    rows: Vec<(usize, [String; 3])>,
    left_out: usize,
    pub charts: Vec<Chart>,
}

impl Asked {
    pub fn add(&mut self, report: usize, all: &[Measured]) {
        let kept = all.len().min(MOST_ROWS - self.rows.len());
        self.rows.extend(all[..kept].iter().map(|it| (report, it.cells())));
        self.left_out += all.len() - kept;
    }

    pub fn write(&mut self, page: &mut Page, catalog: &Catalog) {
        if let Some((last, _)) = self.rows.last() {
            page.heading(&text!("Measures").translated(catalog));
            let report = (*last > 1).then(|| text!("Report").translated(catalog));
            let names = [text!("Measure"), text!("Value"), text!("Expression")];
            let headings = report.iter().cloned().chain(names.map(|it| it.translated(catalog)));
            let rows = self.rows.drain(..).map(|(number, cells)| {
                report.iter().map(|_| number.to_string()).chain(cells).collect()
            });
            page.table("", &Vec::from_iter(headings), rows);
        }
        if self.left_out > 0 {
            let notice = plural!(
                self.left_out,
                "Left out for room: {n} row. JSON and CSV have them all.",
                "Left out for room: {n} rows. JSON and CSV have them all."
            );
            page.paragraph(&notice.translated(catalog));
        }
        if !self.charts.is_empty() {
            page.heading(&text!("Curves").translated(catalog));
            page.charts(self.charts.drain(..));
        }
    }
}
