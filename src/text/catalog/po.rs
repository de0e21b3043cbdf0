//! Reads the entries of a `.po` file. The `polib` crate panics at some bad lines, and passes over
//! the others.

use crate::text::{Text, text};

#[derive(Default)]
pub struct Entry {
    /// That of its `msgid`, counted from 1.
    pub line: usize,
    pub is_fuzzy: bool,
    pub context: String,
    pub id: String,
    pub plural_id: Option<String>,
    pub forms: Vec<String>,
}

/// The field that was read last.
#[derive(Clone, Copy, PartialEq)]
enum Field {
    None,
    Context,
    Id,
    PluralId,
    Form,
}

/// The error has the number of its line.
pub fn read(source: &str) -> Result<Vec<Entry>, (usize, Text)> {
    let (mut entries, mut entry, mut field) = (Vec::new(), Entry::default(), Field::None);
    let lines = (1..).zip(source.trim_start_matches('\u{feff}').lines().map(str::trim));
    let mut last = 0;
    for (number, line) in lines.filter(|it| !it.1.is_empty()) {
        last = number;
        let (keyword, quoted) = line.split_at(line.find('"').unwrap_or(line.len()));
        let (keyword, is_comment) = (keyword.trim_end(), line.starts_with('#'));
        if field == Field::Form && (is_comment || matches!(keyword, "msgctxt" | "msgid")) {
            entries.push(std::mem::take(&mut entry));
            field = Field::None;
        }
        if is_comment {
            // The flags before an obsolete entry are its own.
            let flags = line.strip_prefix("#,").unwrap_or_default();
            entry.is_fuzzy |= flags.split(',').any(|it| it.trim() == "fuzzy");
            entry.is_fuzzy &= !line.starts_with("#~");
            continue;
        }
        let content = unquote(quoted).ok_or((number, text!("this line has no proper string")))?;
        let next_form = match entry.plural_id {
            Some(_) => format!("msgstr[{}]", entry.forms.len()),
            None => "msgstr".to_owned(),
        };
        field = match (field, keyword) {
            (_, "") if field != Field::None => field,
            (Field::None, "msgctxt") => Field::Context,
            (Field::None | Field::Context, "msgid") => {
                entry.line = number;
                Field::Id
            }
            (Field::Id, "msgid_plural") => Field::PluralId,
            (Field::Id | Field::PluralId | Field::Form, _)
                if keyword == next_form && (field != Field::Form || entry.plural_id.is_some()) =>
            {
                entry.forms.push(String::new());
                Field::Form
            }
            _ => return Err((number, text!("`{line}` is out of place", line))),
        };
        let target = match (field, entry.forms.last_mut()) {
            (_, Some(form)) => form,
            (Field::Context, _) => &mut entry.context,
            (Field::PluralId, _) => entry.plural_id.get_or_insert_default(),
            _ => &mut entry.id,
        };
        *target += &content;
    }
    match field {
        Field::None => {}
        Field::Form => entries.push(entry),
        _ => return Err((last, text!("the last entry has no `msgstr`"))),
    }
    Ok(entries)
}

fn unquote(quoted: &str) -> Option<String> {
    let mut letters = quoted.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut content = String::new();
    while let Some(letter) = letters.next() {
        content.push(match letter {
            '"' => return None,
            '\\' => match letters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                same @ ('"' | '\\') => same,
                _ => return None,
            },
            _ => letter,
        });
    }
    Some(content)
}
