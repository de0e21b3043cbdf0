//! Outline and formatting.

use serde_json::json;

use super::editor::{applied, column, editing};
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
