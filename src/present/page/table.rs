//! A table on a page. For paper it is set smaller, and then divided, until no column is cut off.

use std::collections::HashSet;

use crate::present::markup::escape;
use crate::text::{Catalog, text};

/// The digits that fit across A4 in the smallest type that is used.
const MOST_LETTERS: usize = 119;
/// The padding of a cell, in digits.
const PADDING: usize = 2;
/// A longer cell is wrapped. No number is so long.
const LONGEST_CELL: usize = 26;
const MOST_KEYS: usize = 4;

pub fn markup(caption: &str, headings: &[&str], rows: &[Vec<String>], catalog: &Catalog) -> String {
    let count = rows.iter().map(Vec::len).fold(headings.len(), usize::max);
    let width = |column: usize| {
        let words = headings.get(column).into_iter().flat_map(|it| it.split(' '));
        let cells = rows.iter().filter_map(|row| row.get(column)).map(String::as_str);
        // Headings are in smaller type.
        let heading = words.map(|word| (4 * letters(word)).div_ceil(5));
        cells.map(letters).chain(heading).max().unwrap_or(0) + PADDING
    };
    let table = Table { headings, rows, widths: (0..count).map(width).collect() };
    let whole = table.markup(caption, &Vec::from_iter(0..count));
    let parts = table.parts();
    if parts.len() < 2 {
        return format!("<div class=\"wide\">{whole}</div>\n");
    }
    let part = |(number, columns): (usize, &Vec<usize>)| {
        let caption =
            text!("{caption} (part {number} of {count})", caption, number, count = parts.len());
        table.markup(&caption.translated(catalog), columns)
    };
    let parts: String = (1..).zip(&parts).map(part).collect();
    format!("<div class=\"wide screen\">{whole}</div><div class=\"paper\">{parts}</div>\n")
}

/// The least width of a text, in digits.
fn letters(text: &str) -> usize {
    let tenths = text.chars().take(LONGEST_CELL).map(|it| match it {
        _ if it.is_uppercase() || !it.is_ascii() => 13,
        _ => 10,
    });
    tenths.sum::<usize>().div_ceil(10)
}

struct Table<'a> {
    headings: &'a [&'a str],
    rows: &'a [Vec<String>],
    widths: Vec<usize>,
}

impl Table<'_> {
    fn width(&self, columns: &[usize]) -> usize {
        columns.iter().map(|&it| self.widths[it]).sum()
    }

    /// The columns of each part. Every part begins with those that tell the rows apart.
    fn parts(&self) -> Vec<Vec<usize>> {
        let count = self.widths.len();
        if self.widths.iter().sum::<usize>() <= MOST_LETTERS {
            return Vec::new();
        }
        let tells = |&keys: &usize| {
            let names: HashSet<_> = self.rows.iter().map(|row| row.get(..keys)).collect();
            names.len() == self.rows.len()
                && self.widths[..keys].iter().sum::<usize>() < MOST_LETTERS / 2
        };
        let keys = Vec::from_iter(0..(1..count.min(MOST_KEYS + 1)).find(tells).unwrap_or(1));
        let within = |room: usize| {
            let mut parts: Vec<Vec<usize>> = Vec::new();
            for column in keys.len()..count {
                match parts.last_mut().filter(|it| self.width(it) + self.widths[column] <= room) {
                    Some(part) => part.push(column),
                    None => parts.push([&keys[..], &[column]].concat()),
                }
            }
            parts
        };
        // As few parts as may be, and those as narrow, so that their type is large and even.
        let fewest = within(MOST_LETTERS);
        let rooms = Vec::from_iter(0..MOST_LETTERS);
        within(rooms.partition_point(|&room| within(room).len() > fewest.len()))
    }

    fn markup(&self, caption: &str, columns: &[usize]) -> String {
        let cell = |tag: &str, text: &str| {
            let longest =
                if tag == "th" { text.split(' ').max_by_key(|it| it.len()) } else { Some(text) };
            let is_long = longest.is_some_and(|it| it.chars().nth(LONGEST_CELL).is_some());
            format!("<{tag}{}>{}", if is_long { " class=\"long\"" } else { "" }, escape(text))
        };
        let (letters, caption) = (self.width(columns), escape(caption));
        let mut markup = format!(
            "<table style=\"--letters:{letters}\"><caption>{caption}</caption>\n<thead><tr>"
        );
        markup.extend(columns.iter().filter_map(|&it| Some(cell("th", self.headings.get(it)?))));
        markup += "\n<tbody>";
        for row in self.rows {
            markup += "\n<tr>";
            markup.extend(columns.iter().filter_map(|&it| Some(cell("td", row.get(it)?))));
        }
        markup + "\n</table>"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_of_a_wide_table_names_its_rows() {
        let row = |a: &str, b: &str| {
            [a, b].into_iter().map(str::to_owned).chain(vec![String::new(); 20]).collect()
        };
        let rows = [row("1", "x"), row("1", "y"), row("2", "x")];
        let parts = Table { headings: &[], rows: &rows, widths: vec![10; 22] }.parts();
        // Eleven columns fit, of which two are repeated, so the other twenty need three parts.
        assert_eq!(parts.iter().map(Vec::len).collect::<Vec<_>>(), [9, 9, 8]);
        assert_eq!(parts[2], [0, 1, 16, 17, 18, 19, 20, 21]);
    }
}
