//! A sweep as JSON and as sheets, at full precision.
//!
//! The top level of the JSON holds plain values and exactly one array, since `pandas.read_json`
//! takes no more.

use serde_json::{Map, Value, json};

use super::charts::{MOST_CHARTS, charted, legend};
use super::{Kind, Table};
use crate::experiment::{Arrangement, Level};
use crate::present::sheet::{Cell, Sheet, SheetChart, SheetChartKind};
use crate::text::{Catalog, Text, text};

/// Goes up only when a field is removed or changes its meaning.
const VERSION: u32 = 1;

pub fn json(table: &Table, catalog: &Catalog) -> String {
    let (plan, results) = (table.plan(), &table.results);
    let rows = results.runs.iter().enumerate().map(|(row, run)| {
        let figures = |kinds: &[Kind]| -> Map<_, _> {
            let columns = table.columns.iter().filter(|it| kinds.contains(&it.kind));
            columns.map(|it| (it.name.clone(), json!(it.values[row]))).collect()
        };
        let settings = plan.settings(row).map(|(name, it)| (name.to_owned(), Level::json(it)));
        json!({
            "scenario": row + 1,
            "settings": settings.collect::<Map<_, _>>(),
            "measures": figures(&[Kind::Measure, Kind::Figure]),
            "expected": figures(&[Kind::Expected]),
            "warnings": Vec::from_iter(run.notes.iter().map(|it| it.message.text().translated(catalog))),
            "error": run.failure.as_ref().map(|it| it.message.text().translated(catalog)),
            "command": plan.command(row, 1),
        })
    });
    let document = json!({
        "format": "gpss-sweep",
        "version": VERSION,
        "gpss_version": env!("CARGO_PKG_VERSION"),
        "model": plan.model,
        "options": plan.options.join(" "),
        "messages_text": String::from_iter(table.warnings().map(|it| it.translated(catalog) + "\n")),
        "failed": results.failures().count(),
        "interrupted": results.is_interrupted,
        "rows": rows.collect::<Value>(),
    });
    format!("{document:#}\n")
}

/// A row for each scenario. There is a column `error` only if some row has no figures.
pub fn rows<'a>(table: &'a Table, catalog: &'a Catalog) -> Sheet<'a> {
    rows_in_order(table, Vec::from_iter(0..table.plan().scenarios()), "sweep", catalog)
}

fn rows_in_order<'a>(
    table: &'a Table,
    order: Vec<usize>,
    name: &'static str,
    catalog: &'a Catalog,
) -> Sheet<'a> {
    let (plan, has_errors) = (table.plan(), !table.shortfalls().is_empty());
    let names = plan
        .factors
        .iter()
        .map(|it| it.name.clone())
        .chain(table.columns.iter().map(|it| it.key()));
    let mut headings = indexmap::IndexSet::new();
    for mut name in names.chain(has_errors.then(|| "error".to_owned())) {
        while !headings.insert(name.clone()) {
            name.push('_');
        }
    }
    let rows = order.into_iter().map(move |row| {
        let figures =
            table.columns.iter().map(|it| it.values.get(row).map(|&it| Cell::number(it)).into());
        let error = match table.results.runs.get(row) {
            Some(run) => run.failure.as_ref().map(|it| it.message.text()),
            None => Some(text!("interrupted")),
        };
        let error = has_errors.then(|| error.map(|it| it.translated(catalog)).into());
        plan.settings(row).map(|it| Level::cell(it.1)).chain(figures).chain(error).collect()
    });
    Sheet::new(name, headings, rows)
}

/// The rows, with a chart of each measure, and the notes.
pub fn sheets<'a>(table: &'a Table, catalog: &'a Catalog) -> Vec<Sheet<'a>> {
    let (plan, words) = (table.plan(), |text: Text| text.translated(catalog));
    let Arrangement { across, categories, curves } = Arrangement::of(plan);
    let mut sheets = vec![rows(table, catalog)];
    // A spreadsheet draws a curve from neighbouring rows.
    let order = Vec::from_iter(curves.iter().flat_map(|it| &it.1).map(|it| it.0));
    if !order.is_sorted() {
        sheets.push(rows_in_order(table, order, "charts", catalog));
    }
    let chart = |(at, expected): (usize, Option<usize>)| {
        let (mut series, mut end) = (Vec::new(), 0);
        for (curve, places) in &curves {
            end += places.len();
            series.extend([at].into_iter().chain(expected).map(|column| {
                let name = words(legend(curve, expected.map(|it| it == column)));
                (name, plan.factors.len() + column, end - places.len()..end)
            }));
        }
        let kind = if categories.is_empty() {
            SheetChartKind::MarkedLines
        } else {
            SheetChartKind::Columns
        };
        SheetChart {
            title: table.columns[at].name.clone(),
            across: across.unwrap_or(0),
            kind,
            series,
        }
    };
    if let Some(sheet) = sheets.last_mut() {
        sheet.charts.extend(charted(table).take(MOST_CHARTS).map(chart));
    }
    let notes = [table.title()].into_iter().chain(table.method()).chain(table.shortfalls());
    sheets.push(Sheet::notes(Vec::from_iter(notes.chain(table.warnings()).map(words))));
    sheets
}
