//! A sweep as one page: its table, a chart of each column, and the models.

use super::{Table, charts, text::blocks};
use crate::present::page::Page;
use crate::report::html::list_files;
use crate::text::{Catalog, Text, plural, text};

const MOST_LISTINGS: usize = 8;

pub fn write(table: &Table, catalog: &Catalog) -> String {
    let words = |text: Text| text.translated(catalog);
    let mut page = Page::new(&words(table.title()), catalog);
    table.method().into_iter().for_each(|line| page.paragraph(&words(line)));
    table.shortfalls().into_iter().chain(table.warnings()).for_each(|it| page.warning(&words(it)));
    page.heading(&words(text!("Figures")));
    // The page divides a wide table on paper, and lets it be copied whole.
    for mut rows in blocks(table, usize::MAX / 2, catalog) {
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
    for model in table.models.iter().take(MOST_LISTINGS) {
        page.heading(&words(text!("Model {name}", name = model.sources.name(Default::default()))));
        list_files(&mut page, model, catalog);
    }
    if let more @ 1.. = table.models.len().saturating_sub(MOST_LISTINGS) {
        let notice =
            plural!(more, "{n} more model is not listed.", "{n} more models are not listed.");
        page.paragraph(&words(notice));
    }
    page.finish(None)
}
