//! Outline, formatting and colours.

use serde_json::json;

use super::editor::{applied, column, editing, items};
use crate::harness::Case;

#[test]
fn the_outline_groups_labels_under_their_generate() {
    let mut editor = editing(
        "Pool STORAGE 2\nPROCEDURE Half(Whole)\n RETURN Whole/2;\nGENERATE   5\nAgain ADVANCE (\n\
         Out TERMINATE\nTimer GENERATE 480\nTERMINATE 1",
    );
    let outline = editor.ask("documentSymbol");
    assert_eq!(column(&outline, "name"), ["Pool", "Half", "GENERATE 5", "Timer"]);
    assert_eq!(column(&outline[2]["children"], "name"), ["Again", "Out"]);
    assert_eq!(editor.slice(&outline[3]["range"]), "Timer GENERATE 480\nTERMINATE 1");
}

#[test]
fn formatting_is_that_of_fmt_and_keeps_the_line_ends() {
    let model = "generate 5 ; 😀\r\nМет\u{200b}ка advance\u{a0}3\r\nadvanse  2\r\nterminate 1\r\n";
    let mut editor = editing(model);
    let formatted = applied(model, &editor.ask("formatting"));
    assert_eq!(
        formatted,
        Case::new().stdin(model).gpss(&["fmt", "-"]).stdout.replace('\n', "\r\n")
    );
    editor.change(&formatted);
    assert_eq!(editor.ask("formatting"), json!([]));
}

/// Each token as the first letter of its type, and its text.
fn coloured(model: &str) -> Vec<String> {
    let mut editor = editing(model);
    let data = editor.ask("semanticTokens/full");
    let data = Vec::from_iter(items(&data["data"]).iter().map(|it| it.as_u64().unwrap()));
    let (mut line, mut start) = (0, 0);
    let token = |it: &[u64]| {
        (line, start) = (line + it[0], it[1] + if it[0] == 0 { start } else { 0 });
        let [start, end] =
            [start, start + it[2]].map(|it| json!({ "line": line, "character": it }));
        let text = editor.slice(&json!({ "start": start, "end": end }));
        format!("{} {text}", ["k", "p", "n", "s", "c"][it[3] as usize])
    };
    data.chunks(5).map(token).collect()
}

#[test]
fn colours_tell_code_from_comments_as_the_reader_does() {
    assert_eq!(
        coloured(
            "* 😀\r\n10 Я TEST L Q$Line,5 SEIZE it\r\n/* a\nb */\n\
             EXPERIMENT Go() /* 1 */ DoCommand(\"START 2\");"
        )
        .join("|"),
        "c * 😀|k TEST|k L|p Q|n 5|c SEIZE it|c /* a|c b */|k EXPERIMENT|c /* 1 */|s \"START 2\""
    );
    assert_eq!(
        coloured(" SIMULATE\n PUTPIC (AC1) the time\nSTART *\n END\nADVANCE 1").join("|"),
        "k SIMULATE|k PUTPIC|p AC1|c the time|s START *|k END|c ADVANCE 1"
    );
}
