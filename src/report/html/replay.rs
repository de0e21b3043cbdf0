//! The diagram on a page, with the controls and the data of its replay.

use crate::present::drawing::Drawing;
use crate::present::page::{Page, escape, placeholder, worded};
use crate::report::recording::{Move, Recording};
use crate::text::wording::number;
use crate::text::{Catalog, Text, plural, text};

const MOST_BYTES: usize = 350_000;

/// Gives the script that the page then needs. The moves take no more than `room` bytes.
pub fn add(
    page: &mut Page,
    drawing: &Drawing,
    recording: &Recording,
    room: usize,
    catalog: &Catalog,
) -> Option<String> {
    let (data, kept) = encode(&recording.moves, room.min(MOST_BYTES));
    let Some(last) = kept.last() else {
        page.figure(drawing);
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
        "The replay covers {extent}. During it, the green number above a block counts its entries so \
         far, and the dots below it are the transactions that are in it.",
        extent
    );
    page.markup(&format!("<p class=\"screen\">{}</p>\n", escape(&key.translated(catalog))));
    page.markup(&format!("<div id=\"diagram\" data-moves=\"{data}\">\n{}", controls(catalog)));
    page.figure(drawing);
    page.markup("</div>\n");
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
    let [back, forward] = [text!("Step back"), text!("Step")].map(words);
    format!(
        r#"<div class="controls">
<button id="play">{play}</button>
<button id="back">{back}</button>
<button id="forward">{forward}</button>
<select id="speed" aria-label="{speed}">
{options}</select>
<input id="position" type="range" min="0" value="0" aria-label="{position}">
<output id="status"></output>
<output id="totals"></output>
</div>
"#
    )
}

fn script(catalog: &Catalog) -> String {
    let movement = text!(
        "time {time}: transaction {transaction} enters block {block}",
        time = placeholder("latest.time"),
        transaction = placeholder("latest.transaction"),
        block = placeholder("latest.block")
    );
    let totals = text!(
        "arrived: {arrived}, in the model: {present}, gone: {gone}",
        arrived = placeholder("blocks.size + ended"),
        present = placeholder("blocks.size"),
        gone = placeholder("ended")
    );
    let messages = [
        (
            "transaction",
            text!("transaction {transaction}", transaction = placeholder("transaction")),
        ),
        ("move", movement),
        ("totals", totals),
        ("before", text!("before the first move")),
        ("play", text!("Play")),
        ("pause", text!("Pause")),
    ];
    worded(include_str!("replay.js"), &messages, catalog)
}

/// As many moves as fit, as `block,transaction,time` with blanks between them. A field that is
/// empty or absent is as in the move before, and the block is negative if the transaction ends.
fn encode(moves: &[Move], room: usize) -> (String, &[Move]) {
    let mut data = String::new();
    for (at, it) in moves.iter().enumerate() {
        if data.len() > room {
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
