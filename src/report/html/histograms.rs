//! The tables of a report, drawn.

use crate::engine::{Row, TableClass, TableRow};
use crate::language::Sna;
use crate::present::chart::{Bar, Chart};
use crate::present::histogram::{Histogram, Open};
use crate::present::page::Page;
use crate::program::{CommandKind, Definition, Expr, Program};
use crate::text::number::{Real, figure, short};
use crate::text::{Catalog, Text, plural, text};

const MOST_HISTOGRAMS: usize = 24;
const MOST_BARS: usize = 120;

/// What a table's definition shows about its values.
#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Wait,
    Time,
    Count,
    Other,
}

pub fn add(
    page: &mut Page,
    tables: &[Row<TableRow>],
    program: &Program,
    places: usize,
    catalog: &Catalog,
) {
    let used: Vec<_> = tables.iter().filter(|it| !it.figures.classes.is_empty()).collect();
    if used.is_empty() {
        return;
    }
    page.subheading(&text!("Histograms").translated(catalog));
    if used.len() > MOST_HISTOGRAMS {
        let notice = plural!(
            used.len(),
            "Only the first {most} of {n} table are drawn.",
            "Only the first {most} of {n} tables are drawn.",
            most = MOST_HISTOGRAMS
        );
        page.paragraph(&notice.translated(catalog));
    }
    page.charts(charts(tables, program, places, catalog));
}

/// Those of the first tables that have entries.
pub fn charts(
    tables: &[Row<TableRow>],
    program: &Program,
    places: usize,
    catalog: &Catalog,
) -> Vec<Chart> {
    let used = tables.iter().filter(|it| !it.figures.classes.is_empty()).take(MOST_HISTOGRAMS);
    used.map(|row| chart(row, quantity(&row.name, program), places, catalog)).collect()
}

fn quantity(table: &str, program: &Program) -> Quantity {
    let name = program.names.find(table);
    let mut kinds = program.commands.iter().filter_map(|command| match &command.kind {
        CommandKind::Define(own, definition) if Some(*own) == name => match definition {
            Definition::Qtable(..) => Some(Quantity::Wait),
            Definition::Table(Some(Expr::System(Sna::M1) | Expr::Sna(Sna::Mp, _)), _) => {
                Some(Quantity::Time)
            }
            Definition::Table(
                Some(Expr::Sna(Sna::Q | Sna::S | Sna::R | Sna::Ch | Sna::N | Sna::W, _)),
                _,
            ) => Some(Quantity::Count),
            Definition::Table(..) => Some(Quantity::Other),
            _ => None,
        },
        _ => None,
    });
    let first = kinds.next();
    first.filter(|&first| kinds.all(|it| it == first)).unwrap_or(Quantity::Other)
}

fn chart(row: &Row<TableRow>, quantity: Quantity, places: usize, catalog: &Catalog) -> Chart {
    let (table, words) = (&row.figures, |text: Text| text.translated(catalog));
    // As the report has them, unless that would leave nothing of them.
    let [mean, deviation] =
        [table.mean, table.deviation].map(|it| match it != 0.0 && it.abs() < 0.01 {
            true => figure(it, 4),
            false => Real(it, places).to_string(),
        });
    let title =
        text!("{name}: mean {mean}, deviation {deviation}", name = row.name, mean, deviation);
    let across = match quantity {
        Quantity::Wait => text!("time in the queue"),
        Quantity::Time => text!("time"),
        Quantity::Count | Quantity::Other => text!("value"),
    };
    let mut chart = Chart::new(&words(title), &words(across), &words(text!("frequency")));

    let is_whole = quantity == Quantity::Count || has_whole_values(table);
    let mut classes = table.classes.clone();
    if let Some(first @ &mut TableClass { low: None, high: Some(high), .. }) = classes.first_mut()
        && is_whole
        && ((quantity == Quantity::Count && high < 1.0) || is_on_bounds(table))
        && (quantity != Quantity::Wait || high != 0.0)
    {
        // It is open in name only.
        first.low = Some(high.floor() - 1.0);
    }
    let open = |class: Option<&TableClass>| open(class?, total(table), quantity, catalog);
    let below = open(classes.first().filter(|it| it.low.is_none()));
    let above = open(classes.last().filter(|it| it.low.is_some()));
    classes.retain(|it| it.low.and(it.high).is_some());
    let joined = classes.len().div_ceil(MOST_BARS).max(1);
    if joined > 1 {
        chart.remarks.push(words(plural!(
            joined,
            "Each bar joins {n} class of the table.",
            "Each bar joins {n} classes of the table."
        )));
    }
    if let rest @ 1.. = classes.len() % joined {
        let remark =
            plural!(rest, "The last has only {n} class.", "The last has only {n} classes.");
        chart.remarks.push(words(remark));
    }
    let bar = |classes: &[TableClass]| {
        let (low, high) = (classes.first()?.low?, classes.last()?.high?);
        let (from, to) =
            if is_whole { (low.floor() + 0.6, high.floor() + 0.4) } else { (low, high) };
        (from < to).then(|| Bar { from, to, height: classes.iter().map(|it| it.frequency).sum() })
    };
    let bars = classes.chunks(joined).filter_map(bar).collect();
    Histogram { bars, is_whole, below, above }.draw("", chart)
}

fn open(class: &TableClass, total: f64, quantity: Quantity, catalog: &Catalog) -> Option<Open> {
    let percent = short(100.0 * class.frequency / total);
    let (tick, legend) = match (class.low, class.high) {
        (Some(_), Some(_)) => return None,
        (None, Some(0.0)) if quantity == Quantity::Wait => {
            (text!("no wait"), text!("no wait: {percent}% of the entries", percent))
        }
        (None, Some(0.0)) if quantity == Quantity::Time => {
            (Text::verbatim("= 0"), text!("no time at all: {percent}% of the values", percent))
        }
        (None, Some(bound)) => (
            Text::verbatim(format!("≤ {}", figure(bound, 12))),
            text!(
                "open class, up to {bound}: {percent}% of the values",
                bound = figure(bound, 12),
                percent
            ),
        ),
        (Some(bound), None) => (
            Text::verbatim(format!("> {}", figure(bound, 12))),
            text!(
                "open class, over {bound}: {percent}% of the values",
                bound = figure(bound, 12),
                percent
            ),
        ),
        (None, None) => (text!("all"), text!("the one class of the table")),
    };
    let [tick, legend] = [tick, legend].map(|it| it.translated(catalog));
    Some(Open { tick, legend, height: class.frequency })
}

fn total(table: &TableRow) -> f64 {
    table.classes.iter().map(|class| class.frequency).sum()
}

/// Whether every value is the greatest whole number of its class, as only then is the mean so high.
fn is_on_bounds(table: &TableRow) -> bool {
    let sums = table.classes.iter().map(|it| Some(it.high?.floor() * it.frequency));
    let sum = sums.sum::<Option<f64>>();
    sum.is_some_and(|sum| (sum - table.mean * total(table)).abs() < 1e-6 + 1e-13 * sum.abs())
}

/// A table keeps no values. They are taken to be whole if their sum and that of their squares are,
/// and the sum is one that whole numbers in their classes can have.
fn has_whole_values(table: &TableRow) -> bool {
    let (count, TableRow { mean, deviation, classes }) = (total(table), table);
    let sum = mean * count;
    let squares = deviation * deviation * (count - 1.0) + sum * mean;
    let is_whole = |it: f64| it.abs() < 1e12 && (it - it.round()).abs() < 1e-6 + 1e-14 * it.abs();
    let (mut least, mut most) = (0.0, 0.0);
    for class in classes.iter().filter(|it| it.frequency > 0.0) {
        let low = class.low.map_or(f64::NEG_INFINITY, |it| it.floor() + 1.0);
        let high = class.high.map_or(f64::INFINITY, f64::floor);
        if low > high {
            return false;
        }
        (least, most) = (least + low * class.frequency, most + high * class.frequency);
    }
    is_whole(sum) && is_whole(squares) && (least..=most).contains(&sum.round())
}
