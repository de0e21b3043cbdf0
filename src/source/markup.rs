//! The text of a Word document's XML, an OpenDocument's, or a web page. One reader serves all three,
//! since only the ends of paragraphs, cells and rows matter, and HTML is seldom well formed.

/// Elements whose content is not shown, or is shown a second time.
const UNSEEN: [&str; 8] = [
    "script",
    "style",
    "w:del",
    "w:movefrom",
    "w:instrtext",
    "w:tabs",
    "mc:fallback",
    "text:tracked-changes",
];
const LONGEST_ENTITY: usize = 10;

/// A row of a table becomes a line, with tabs between its cells.
pub fn text(markup: &str) -> String {
    let (mut text, mut rest) = (String::new(), markup);
    // The element that hides its content, and how deep it is nested in itself.
    let mut unseen: Option<(String, usize)> = None;
    let mut is_in_row = false;
    while !rest.is_empty() {
        let (content, after) = rest.split_once('<').unwrap_or((rest, ""));
        // Line ends between the cells of a row only lay out the source.
        if unseen.is_none() && !(is_in_row && text.ends_with('\t') && content.trim().is_empty()) {
            push_unescaped(&mut text, content);
        }
        let (tag, after) = after.split_once('>').unwrap_or_default();
        rest = after;
        let (is_end, is_empty) = (tag.starts_with('/'), tag.ends_with('/'));
        let name = tag.trim_matches('/').split_whitespace().next().unwrap_or_default();
        let name = name.to_ascii_lowercase();
        if let Some((hider, depth)) = &mut unseen {
            if *hider == name && !is_empty {
                *depth = if is_end { *depth - 1 } else { *depth + 1 };
            }
            unseen.take_if(|it| it.1 == 0);
            continue;
        }
        match name.as_str() {
            "td" | "th" | "w:tc" | "table:table-cell" => {
                text.truncate(text.trim_end_matches(['\n', '\r', ' ']).len());
                text.push('\t');
            }
            "tr" | "w:tr" | "table:table-row" => {
                is_in_row = !is_end;
                text += if is_end { "\n" } else { "\n\t" };
            }
            "w:tab" | "text:tab" | "text:s" => text.push(' '),
            "br" | "w:br" | "w:cr" | "text:line-break" => text.push('\n'),
            "p" | "div" | "pre" | "li" | "w:p" | "text:p" | "text:h" | "h1" | "h2" | "h3"
            | "table"
                if is_end || is_empty =>
            {
                text.push('\n');
            }
            "w:nobreakhyphen" => text.push('-'),
            _ if UNSEEN.contains(&name.as_str()) && !is_end && !is_empty => {
                unseen = Some((name, 1));
            }
            _ => {}
        }
    }
    text
}

fn push_unescaped(text: &mut String, content: &str) {
    let mut pieces = content.split('&');
    text.extend(pieces.next());
    for piece in pieces {
        let entity = piece.split_once(';').filter(|it| it.0.len() <= LONGEST_ENTITY);
        match entity.and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((character, rest)) => {
                text.push(character);
                text.push_str(rest);
            }
            None => text.extend(["&", piece]),
        }
    }
}

fn character(entity: &str) -> Option<char> {
    Some(match entity {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" | "ensp" | "emsp" => ' ',
        "ndash" | "minus" => '-',
        _ => {
            let number = entity.strip_prefix('#')?;
            let hexadecimal = number.strip_prefix(['x', 'X']).map(|it| u32::from_str_radix(it, 16));
            char::from_u32(hexadecimal.unwrap_or_else(|| number.parse()).ok()?)?
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(markup: &str) -> Vec<String> {
        let spaced = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        text(markup).lines().map(spaced).filter(|it| !it.is_empty()).collect()
    }

    #[test]
    fn a_row_is_a_line() {
        let word = "<w:tr><w:tc><w:p><w:t>A</w:t></w:p></w:tc><w:tc><w:p/></w:tc>\
                    <w:tc><w:p><w:t>1</w:t><w:t>2</w:t></w:p></w:tc></w:tr><w:p><w:t>B</w:t></w:p>";
        assert_eq!(lines(word), ["A 12", "B"]);
        assert_eq!(lines("<tr>\n <td>A</td>\n <td>1</td>\n</tr>\n<tr><td>B<td>2"), ["A 1", "B 2"]);
    }

    #[test]
    fn deleted_text_and_scripts_are_not_seen() {
        assert_eq!(lines("<w:p>1<w:del w:id=\"1\">2</w:del><w:del/>3</w:p>"), ["13"]);
        assert_eq!(lines("<style>p {}</style>a&nbsp;&lt;&#x44f;&b"), ["a <я&b"]);
    }
}
