//! A sweep as text. A table too wide for 80 columns goes on below, with its settings again.

use super::{Kind, Table};
use crate::present::table::{Column, Layout, display_width};
use crate::present::terminal::paragraph;
use crate::text::{Catalog, Text};

const WIDTH: usize = 80;
const GAP: usize = 2;

pub fn write(table: &Table, catalog: &Catalog) -> String {
    let lines =
        |all: Vec<Text>| String::from_iter(all.iter().map(|it| paragraph(&it.translated(catalog))));
    let mut parts =
        vec![lines(vec![table.title()]), lines(table.method()), lines(table.shortfalls())];
    parts.extend(blocks(table, WIDTH, catalog).iter().map(|rows| {
        let layout = Layout::new(rows[0].iter().map(|_| Column::RIGHT), GAP);
        layout.write_sections(&[&rows[..2], &rows[2..]]).trim_start_matches('\n').to_owned()
    }));
    // A command stays on one line, to be copied.
    parts.extend(
        table.failures().map(|(error, command)| format!("{}  {command}\n", lines(vec![error]))),
    );
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// The table in blocks of about so many characters across. Each has two rows of headings, and
/// begins with the settings.
pub fn blocks(table: &Table, room: usize, catalog: &Catalog) -> Vec<Vec<Vec<String>>> {
    let plan = table.plan();
    let points = Vec::from_iter(table.rows().map(|row| plan.choices(row)));
    let settings = plan.factors.iter().enumerate().map(|(at, factor)| {
        let cells = points.iter().map(|point| factor.shown(point[at]));
        Vec::from_iter(["", &factor.name].into_iter().chain(cells).map(str::to_owned))
    });
    let settings: Vec<Vec<String>> = settings.collect();
    let width = |columns: &[Vec<String>]| -> usize {
        columns
            .iter()
            .map(|it| GAP + it.iter().map(|it| display_width(it)).max().unwrap_or(0))
            .sum()
    };
    // Many settings must not leave each figure a block of its own.
    let room = (room + GAP).saturating_sub(width(&settings)).max(room / 2);
    let mut blocks = vec![Vec::new()];
    for group in
        table.columns.chunk_by(|_, next| matches!(next.kind, Kind::Expected | Kind::Difference))
    {
        let group = Vec::from_iter(group.iter().map(|column| {
            let heading = column.heading().map(|it| it.translated(catalog));
            Vec::from_iter(heading.into_iter().chain(table.rows().map(|row| column.shown(row))))
        }));
        match blocks.last_mut() {
            Some(last) if last.is_empty() || width(last) + width(&group) <= room => {
                last.extend(group)
            }
            _ => blocks.push(group),
        }
    }
    let rows = |block: Vec<Vec<String>>| {
        let row = |at: usize| settings.iter().chain(&block).map(|it| it[at].clone()).collect();
        (0..points.len() + 2).map(row).collect()
    };
    blocks.into_iter().map(rows).collect()
}
