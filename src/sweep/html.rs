//! A sweep as one page: its table, and a chart of each column.

use super::{Table, charts, text::blocks};
use crate::present::page::Page;
use crate::text::{Catalog, Text, text};

/// About as many characters as a printed page holds across.
const WIDTH: usize = 100;

pub fn write(table: &Table, catalog: &Catalog) -> String {
    let words = |text: Text| text.translated(catalog);
    let mut page = Page::new(&words(table.title()), catalog);
    table.method().into_iter().for_each(|line| page.paragraph(&words(line)));
    table.shortfalls().into_iter().chain(table.warnings()).for_each(|it| page.warning(&words(it)));
    page.heading(&words(text!("Figures")));
    for mut rows in blocks(table, WIDTH, catalog) {
        let body = rows.split_off(2);
        let headings =
            rows[0].iter().zip(&rows[1]).map(|(a, b)| format!("{a} {b}").trim().to_owned());
        page.table("", &Vec::from_iter(headings), body);
    }
    let charts = charts::all(table, catalog);
    if !charts.is_empty() {
        page.heading(&words(text!("Charts")));
        page.charts(charts);
    }
    if table.failures().next().is_some() {
        page.heading(&words(text!("Failed runs")));
    }
    for (error, command) in table.failures() {
        page.paragraph(&words(error));
        page.preformatted(&command);
    }
    page.finish(None)
}
