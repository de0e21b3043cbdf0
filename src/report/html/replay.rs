//! The diagram on a page, with the controls and the data of its replay.

use crate::present::page::{Page, Script};
use crate::report::recording::{Move, Recording};
use crate::text::wording::number;

/// After a change to the code, the browser's console gives the new digest.
const SCRIPT: Script = Script {
    code: include_str!("replay.js"),
    digest: "6ihbXKftWhwl0YczWixg8f0dNaosTEG5nPOAMgIFJcw=",
};
const MOST_BYTES: usize = 350_000;

const CONTROLS: &str = r#"<div class="controls">
<button id="play">Play</button>
<select id="speed" aria-label="Speed">
<option value="1">1 move a second
<option value="4" selected>4 moves a second
<option value="20">20 moves a second
<option value="200">200 moves a second
</select>
<input id="position" type="range" min="0" value="0" aria-label="Position in the replay">
<output id="status"></output>
</div>
"#;

/// Gives the script that the page then needs.
pub fn add(page: &mut Page, svg: &str, recording: &Recording) -> Option<Script> {
    let (data, kept) = encode(&recording.moves);
    let Some(last) = kept.last() else {
        page.markup(&format!("<div id=\"diagram\">\n{svg}</div>\n"));
        return None;
    };
    let extent = match recording.is_cut || kept.len() < recording.moves.len() {
        true => format!("the first {} moves, up to time {}", kept.len(), number(last.time)),
        false => "the whole run".to_owned(),
    };
    page.paragraph(&format!(
        "Above each block is its entry count in the report. The dots below it are the \
         transactions that are in it during the replay, which covers {extent}."
    ));
    page.markup(&format!("<div id=\"diagram\" data-moves=\"{data}\">\n{CONTROLS}{svg}</div>\n"));
    Some(SCRIPT)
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
