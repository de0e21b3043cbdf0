//! The diagram on a page, with the controls and the data of its replay.

use crate::present::page::{Page, escape};
use crate::report::recording::{Move, Recording};
use crate::text::wording::number;
use crate::text::{Catalog, Text, plural, text};

const MOST_BYTES: usize = 350_000;

/// Gives the script that the page then needs.
pub fn add(page: &mut Page, svg: &str, recording: &Recording, catalog: &Catalog) -> Option<String> {
    let (data, kept) = encode(&recording.moves);
    let Some(last) = kept.last() else {
        page.markup(&format!("<div id=\"diagram\">\n{svg}</div>\n"));
        return None;
    };
    let extent = match recording.is_cut || kept.len() < recording.moves.len() {
        true => plural!(
            kept.len(),
            "the first {n} move, up to time {time}",
            "the first {n} moves, up to time {time}",
            time = last.time
        ),
        false => text!("the whole run"),
    };
    let key = text!(
        "Above each block is its entry count in the report. The dots below it are the \
         transactions that are in it during the replay, which covers {extent}.",
        extent
    );
    page.paragraph(&key.translated(catalog));
    let controls = controls(catalog);
    page.markup(&format!("<div id=\"diagram\" data-moves=\"{data}\">\n{controls}{svg}</div>\n"));
    Some(script(catalog))
}

fn controls(catalog: &Catalog) -> String {
    let words = |text: Text| escape(&text.translated(catalog));
    let option = |moves: u32| {
        let speed = words(plural!(moves, "{n} move a second", "{n} moves a second"));
        format!("<option value=\"{moves}\"{}>{speed}\n", if moves == 4 { " selected" } else { "" })
    };
    let options = [1, 4, 20, 200].map(option).concat();
    let [play, speed, position] =
        [text!("Play"), text!("Speed"), text!("Position in the replay")].map(words);
    format!(
        r#"<div class="controls">
<button id="play">{play}</button>
<select id="speed" aria-label="{speed}">
{options}</select>
<input id="position" type="range" min="0" value="0" aria-label="{position}">
<output id="status"></output>
</div>
"#
    )
}

/// The code, with its messages in the places that it marks with `@`.
fn script(catalog: &Catalog) -> String {
    const OPEN: char = '\u{1}';
    let value = |expression: &str| format!("{OPEN}{{{expression}}}");
    let movement = text!(
        "time {time}: transaction {transaction} enters block {block}",
        time = value("latest.time"),
        transaction = value("latest.transaction"),
        block = value("latest.block")
    );
    let messages = [
        ("@transaction", text!("transaction {transaction}", transaction = value("transaction"))),
        ("@move", movement),
        ("@before", text!("before the first move")),
        ("@play", text!("Play")),
        ("@pause", text!("Pause")),
    ];
    // A translation must not be able to end its string, or the script.
    let quote = |letter: char| match letter {
        OPEN => "$".to_owned(),
        '"' | '`' | '\\' | '$' | '<' | '\n' | '\r' => format!("\\x{:02x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    messages.iter().fold(include_str!("replay.js").to_owned(), |code, (mark, message)| {
        code.replace(mark, &message.translated(catalog).chars().map(quote).collect::<String>())
    })
}

/// As many moves as fit, as `block,transaction,time` with blanks between them. A field that is
/// empty or absent is as in the move before, and the block is negative if the transaction ends.
fn encode(moves: &[Move]) -> (String, &[Move]) {
    let mut data = String::new();
    for (at, it) in moves.iter().enumerate() {
        if data.len() > MOST_BYTES {
            return (data, &moves[..at]);
        }
        let before = moves[..at].last();
        let is_same = before.is_some_and(|before| before.transaction == it.transaction);
        let transaction = if is_same { String::new() } else { it.transaction.to_string() };
        let is_at_once = before.is_some_and(|before| before.time == it.time);
        let time = if is_at_once { String::new() } else { number(it.time) };
        let (blank, sign) = (if at > 0 { " " } else { "" }, if it.ends { "-" } else { "" });
        data += format!("{blank}{sign}{},{transaction},{time}", it.block).trim_end_matches(',');
    }
    (data, moves)
}
