//! Text for a cell of a spreadsheet.

use std::borrow::Cow;

/// A model's text, kept from being taken for a formula. A spreadsheet that splits lines at `;` or
/// at tabs takes no notice of our quotes, so a cell may begin after either, or after a line end.
pub fn inert(text: &str) -> Cow<'_, str> {
    const BREAKS: [char; 4] = [';', '\t', '\n', '\r'];
    let is_formula = |cell: &str| {
        let start = cell.trim_start_matches(|it: char| it.is_whitespace() || it == '"');
        start.starts_with(['=', '+', '-', '@'])
    };
    let cells = || text.split_inclusive(BREAKS);
    match cells().any(is_formula) {
        true => cells().flat_map(|cell| [if is_formula(cell) { "'" } else { "" }, cell]).collect(),
        false if text.starts_with(['\t', '\r']) => format!("'{text}").into(),
        false => text.into(),
    }
}

/// One line of CSV.
pub fn csv_line<T: AsRef<[u8]>>(cells: impl IntoIterator<Item = T>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_part_of_a_text_begins_as_a_formula() {
        assert_eq!(inert("x;=1+1"), "x;'=1+1");
        assert_eq!(inert("-1\t @a\n+b;\"=c\""), "'-1\t' @a\n'+b;'\"=c\"");
        assert_eq!(inert("a=1; b-2"), "a=1; b-2");
    }
}
