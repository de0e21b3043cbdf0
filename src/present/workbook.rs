//! Sheets as a workbook of Excel's, which has no separators or encodings to get wrong.

use std::io::{Read, Seek};

use rust_xlsxwriter::{
    Chart, ChartMarker, ChartMarkerType, ChartType, DocProperties, ExcelDateTime, Format, Workbook,
    Worksheet, XlsxError,
};

use super::markup::clip;
use super::sheet::{Cell, Sheet, SheetChart, SheetChartKind};
use crate::diagnostic::Diagnostic;
use crate::text::text;

/// A workbook is made in memory, at some hundred bytes to the cell.
pub const MOST_CELLS: usize = 5_000_000;
// Excel's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_SERIES: usize = 255;
/// Half of the 32,767 units of UTF-16 that a cell holds, since a character may take two.
const LONGEST_TEXT: usize = 16_383;
/// Excel keeps 15 digits of a number.
const LARGEST_WHOLE: u128 = 999_999_999_999_999;

const AUTHOR: &str = "gpss";
/// The rows that a chart of the usual size covers.
const CHART_ROWS: u32 = 16;

/// The bytes of an `.xlsx` file. A sheet with no rows is left out, unless it is the first.
pub fn workbook<'a>(sheets: impl IntoIterator<Item = Sheet<'a>>) -> Result<Vec<u8>, Diagnostic> {
    let (mut book, mut room) = (Workbook::new(), MOST_CELLS);
    for (at, sheet) in sheets.into_iter().enumerate() {
        let (page, rows) = fill(sheet, &mut room)?;
        if at == 0 || rows > 0 {
            book.push_worksheet(page);
        }
    }
    // With no date of its own, the same results are the same file.
    let date = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_author(AUTHOR).set_creation_datetime(&date));
    Ok(book.save_to_buffer()?)
}

/// Whether a file is such a workbook, and no spreadsheet has saved it since.
pub fn is_untouched_workbook(file: impl Read + Seek) -> bool {
    let properties = || {
        let (mut archive, mut text) = (zip::ZipArchive::new(file).ok()?, String::new());
        archive.by_name("docProps/core.xml").ok()?.take(4096).read_to_string(&mut text).ok()?;
        Some(text)
    };
    properties().is_some_and(|text| {
        text.contains(&format!(">{AUTHOR}</cp:lastModifiedBy>"))
            && text.contains(">2000-01-01T00:00:00Z</dcterms:modified>")
    })
}

/// Also gives the number of rows below the headings.
fn fill(sheet: Sheet, room: &mut usize) -> Result<(Worksheet, u32), Diagnostic> {
    let Sheet { name, headings, rows, charts } = sheet;
    if headings.len() >= MOST_COLUMNS {
        return Err(too_large());
    }
    let (mut page, bold, mut count) = (Worksheet::new(), Format::new().set_bold(), 0);
    page.set_name(name)?.set_freeze_panes(1, 0)?;
    for (column, heading) in (0..).zip(&headings) {
        page.write_string_with_format(0, column, storable(heading), &bold)?;
    }
    for row in rows {
        count += 1;
        let left = room.checked_sub(row.len()).filter(|_| (count as usize) < MOST_ROWS);
        *room = left.ok_or_else(too_large)?;
        (0..).zip(row).try_for_each(|(column, cell)| write(&mut page, count, column, cell))?;
    }
    page.set_autofit_max_row(200).set_autofit_max_width(600).autofit();
    for (at, chart) in (0..).zip(charts.iter().filter(|it| !it.series.is_empty())) {
        let chart = draw(chart, name, &headings);
        page.insert_chart(1 + at * CHART_ROWS, headings.len() as u16 + 1, &chart)?;
    }
    Ok((page, count))
}

fn write(page: &mut Worksheet, row: u32, column: u16, cell: Cell) -> Result<(), XlsxError> {
    match cell {
        Cell::Whole(value) if value.unsigned_abs() > LARGEST_WHOLE => {
            page.write_string(row, column, value.to_string())?
        }
        Cell::Whole(value) => page.write_number(row, column, value as f64)?,
        Cell::Real(value) if value.is_finite() => page.write_number(row, column, value)?,
        Cell::Empty | Cell::Real(_) => page,
        Cell::Numeral(digits) => {
            return write(page, row, column, digits.parse().map_or(Cell::Text(digits), Cell::Real));
        }
        Cell::Truth(truth) => page.write_boolean(row, column, truth)?,
        Cell::Text(text) => page.write_string(row, column, storable(&text))?,
    };
    Ok(())
}

fn storable(text: &str) -> String {
    clip(text, LONGEST_TEXT).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn draw(it: &SheetChart, sheet: &str, headings: &[String]) -> Chart {
    // The library takes a name with `=` or `!` for a reference to cells, and leaves control
    // characters as they are.
    let label = |text: &str| {
        let text =
            storable(&clip(text, 120)).replace(char::is_control, " ").replace('!', "\u{1c3}");
        text.trim_start_matches('=').to_owned()
    };
    let mut chart = Chart::new(match it.kind {
        SheetChartKind::Lines => ChartType::ScatterStraight,
        SheetChartKind::MarkedLines => ChartType::ScatterStraightWithMarkers,
        SheetChartKind::Columns => ChartType::Column,
    });
    for (name, column, rows) in it.series.iter().take(MOST_SERIES) {
        let cells =
            |at: usize| (sheet, rows.start as u32 + 1, at as u16, rows.end as u32, at as u16);
        let series = chart.add_series();
        series.set_name(&label(name)).set_categories(cells(it.across)).set_values(cells(*column));
        if it.kind == SheetChartKind::MarkedLines {
            series.set_marker(ChartMarker::new().set_type(ChartMarkerType::Circle));
        }
    }
    chart.title().set_name(&label(&it.title));
    chart.x_axis().set_name(&label(&headings[it.across]));
    if it.series.len() == 1 {
        chart.legend().set_hidden();
    }
    chart
}

fn too_large() -> Diagnostic {
    Diagnostic::error("workbook-too-large", text!("the results are too many for a workbook"))
        .note(text!(
            "it holds {cells} cells, and a sheet has {rows} rows and {columns} columns",
            cells = MOST_CELLS,
            rows = MOST_ROWS,
            columns = MOST_COLUMNS
        ))
        .hint(text!("CSV has no such limit"))
}

impl From<XlsxError> for Diagnostic {
    fn from(error: XlsxError) -> Self {
        let message = text!("cannot make the workbook: {reason}", reason = error.to_string());
        Self::error("unwritable-workbook", message)
    }
}
