use serde_json::json;

use super::editor::{Editor, applied, column, items};
use crate::harness::{Case, MODEL};

const MAIN: &str =
    "INCLUDE \"общее 1.txt\"\nGENERATE 5\nENTER Ц‸ех\nLEAVE Цех\nTERMINATE 1\nSTART 1\n";
const PART: &str = "общее 1.txt";

fn including(part: impl AsRef<[u8]>) -> Editor {
    let mut editor = Editor::new(Case::new().file(PART, part));
    editor.open(MODEL, MAIN);
    editor
}

#[test]
fn names_reach_into_an_included_file() {
    let mut editor = including(
        b"; \xd6\xe5\xf5 \xed\xe0 \xe4\xe2\xe0 \xec\xe5\xf1\xf2\xe0\r\n\xd6\xe5\xf5 STORAGE 2\r\n",
    );
    assert_eq!(editor.diagnostics(), json!([]));
    assert_eq!(editor.ask("definition")[0]["uri"], editor.uri_of(PART));
    let edits = &editor.try_ask("rename", "Hall").unwrap()["changes"][editor.uri_of(PART)];
    assert_eq!(applied(";\r\nЦех STORAGE 2", edits), ";\r\nHall STORAGE 2");
}

#[test]
fn an_error_is_shown_in_its_own_file_until_that_is_mended() {
    let mut editor = including("Цех STORAG 2");
    let uri = editor.uri_of(PART);
    assert!(
        column(&editor.await_list(&uri, |_| true), "message")[0].starts_with("`STORAG` is not")
    );
    std::fs::write(editor.case.path(PART), "Цех STORAGE 2").unwrap();
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    editor.await_list(&uri, |list| items(&list["diagnostics"]).is_empty());
}

#[test]
fn an_open_part_is_read_from_the_editor_and_within_its_model() {
    let mut editor = including("nonsense");
    editor.open(PART, "Ц‸ех STORAGE 2");
    assert_eq!(editor.diagnostics(), json!([]));
    assert_eq!(items(&editor.ask("references")).len(), 3);
}

#[test]
fn a_name_in_a_saved_file_is_not_renamed() {
    let mut editor = including(r"{\rtf1 \u1062?\u1077?\u1093? STORAGE 2\par}");
    assert!(editor.rename("Hall").unwrap_err().contains("a saved GPSS World file"));
}

#[test]
fn a_file_outside_the_folder_needs_leave() {
    for (arguments, errors) in [(&[][..], 1), (&["--allow", "part.txt"], 0)] {
        let case = Case::new().file("part.txt", "Mean EQU 1").file("lab/model.gps", "");
        let mut editor = Editor::new(case.args(arguments));
        editor.open("lab/model.gps", "INCLUDE \"../part.txt\"\nSHOW Mean");
        assert_eq!(items(&editor.diagnostics()).len(), errors);
    }
}

#[test]
fn an_untitled_buffer_has_all_but_a_folder() {
    let mut editor = Editor::new(Case::new().file(PART, "Цех STORAGE 2"));
    editor.open_uri("untitled:Untitled-1", MAIN);
    assert!(column(&editor.diagnostics(), "message")[0].ends_with("save the model first"));
    assert_eq!(editor.rename("Hall").unwrap().matches("Hall").count(), 2);
}

#[test]
fn a_file_that_includes_itself_is_told_so() {
    let mut editor = Editor::new(Case::new().file(MODEL, ""));
    editor.open(MODEL, "INCLUDE \"model.gps\"");
    assert!(column(&editor.diagnostics(), "message")[0].contains("includes itself"));
}
