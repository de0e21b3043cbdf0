use serde_json::json;

use super::editor::{Editor, column, editing, items};
use crate::harness::{Case, MODEL};

#[test]
fn errors_come_and_go_as_one_types() {
    let mut editor = editing("GENERATE 5\nADVANSE 3\nTERMINATE 1\nSTART 1\n");
    let found = editor.diagnostics();
    assert_eq!(
        column(&found, "message"),
        ["`ADVANSE` is not a block or a command\nhint: did you mean `ADVANCE`?"]
    );
    assert_eq!((editor.slice(&found[0]["range"]), &found[0]["severity"]), ("ADVANSE", &json!(1)));
    editor.change("GENERATE 5\nADVANCE 3\nTERMINATE 1\nSTART 1\n");
    assert_eq!(editor.diagnostics(), json!([]));
}

#[test]
fn a_new_file_is_no_mistake() {
    assert_eq!(editing("\n").diagnostics(), json!([]));
}

#[test]
fn closing_a_file_clears_its_list() {
    let mut editor = editing("ADVANSE 3");
    assert_eq!(items(&editor.diagnostics()).len(), 1);
    let uri = editor.uri.clone();
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(editor.await_list(&uri, |list| list["version"].is_null()), json!([]));
    assert!(editor.ask("hover").is_null());
}

#[test]
fn related_places_are_given() {
    let related = &editing("Go GENERATE 5\nGo TERMINATE 1\nSTART 1").diagnostics()[0]["relatedInformation"]
        [0];
    assert_eq!(related["message"], "the other");
    assert_eq!(related["location"]["range"]["start"], json!({ "line": 0, "character": 0 }));
}

#[test]
fn a_warning_has_a_name_by_which_an_option_silences_it() {
    let model = "GENERATE 5\nADVANCE 1+2\nTERMINATE 1\nSTART 1";
    assert_eq!(column(&editing(model).diagnostics(), "code"), ["spelling"]);
    let mut editor = Editor::new(Case::new().args(&["--silence", "spelling"]));
    editor.open(MODEL, model);
    assert_eq!(editor.diagnostics(), json!([]));
}

#[test]
fn columns_are_utf16_units_of_the_editors_own_text() {
    let mut editor = editing(
        "\u{feff}; 😀\u{2028}GENERATE\u{a0}5\r\n\
         Ме\u{200b}тка\u{a0}TEST E \"😀\",\u{ad}1,Вы\u{200b}ход\r\nTERMINATE 1\r\nSTART 1",
    );
    let range = &editor.diagnostics()[0]["range"];
    assert_eq!(range["start"], json!({ "line": 1, "character": 22 }));
    assert_eq!(editor.slice(range), "Вы\u{200b}ход");
}

#[test]
fn a_saved_gpss_world_file_is_never_edited() {
    for text in
        ["\u{fffd}\u{7}\0\0{\\rtf1\nseize  Ov‸en\\par}\r\n\0", "{\\rtf1\nseize  Ov‸en\\par}"]
    {
        let mut editor = editing(text);
        assert!(column(&editor.diagnostics(), "message")[0].contains("is a saved GPSS World file"));
        for method in ["formatting", "codeAction", "completion", "rename"] {
            assert!(editor.try_ask(method, "Stove").unwrap().is_null(), "{method}");
        }
    }
}

#[test]
fn a_model_that_is_too_large_gets_one_error() {
    // Each of its 100,000 members would be a statement with a capacity of 200 terms.
    let mut editor = editing(&format!(" SIMULATE\n STORAGE S1-S99999,{}1\n END", "1+".repeat(200)));
    let found = editor.diagnostics();
    assert!(matches!(&column(&found, "message")[..], [only] if only.contains("too large to")));
    assert!(editor.ask("hover").is_null());
}

#[test]
fn an_error_has_its_name_for_a_code() {
    let model = "GENERATE 1\nADVANSE 2\nTERMINATE 1\nSTART 1";
    assert_eq!(column(&editing(model).diagnostics(), "code"), ["unknown-statement"]);
}
