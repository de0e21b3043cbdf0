use serde_json::{Value, json};

use super::editor::{column, editing, frame};
use crate::harness::{Case, Outcome};

const INITIALIZE: &str = r#"{"id":1,"method":"initialize","params":{"capabilities":{}}}"#;
const SHUTDOWN: &str = r#"{"id":9,"method":"shutdown"}"#;
const EXIT: &str = r#"{"method":"exit"}"#;

fn serve(input: &str) -> Outcome {
    Case::new().stdin(input).gpss(&["lsp"])
}

/// The id and the error code of each message.
fn answers(outcome: &Outcome) -> Value {
    let bodies = outcome.stdout.split("Content-Length").filter_map(|it| it.split_once("\r\n\r\n"));
    let messages = bodies.map(|(_, body)| serde_json::from_str::<Value>(body).unwrap());
    messages.map(|it| json!([it["id"], it["error"]["code"]])).collect()
}

#[test]
fn the_status_tells_whether_a_shutdown_came_first() {
    serve(&[INITIALIZE, SHUTDOWN, EXIT].map(frame).concat()).succeeds();
    serve(&[INITIALIZE, EXIT].map(frame).concat()).exits(1);
    serve("Content-Length: 99999999999999999\r\n\r\n{").exits(1);
}

#[test]
fn requests_out_of_turn_are_refused() {
    let outcome =
        serve(&[SHUTDOWN, INITIALIZE, INITIALIZE, SHUTDOWN, SHUTDOWN].map(frame).concat());
    assert_eq!(
        answers(&outcome),
        json!([[9, -32002], [1, null], [1, -32600], [9, null], [9, -32600]])
    );
}

#[test]
fn malformed_messages_are_answered_and_survived() {
    let bad = [
        "{not json",
        r#"{"id":2}"#,
        r#"{"id":3,"method":"textDocument/hover","params":7}"#,
        r#"{"id":4,"method":"unheard/of"}"#,
        r#"{"id":[5],"method":"shutdown"}"#,
        r#"{"method":"textDocument/didOpen","params":{}}"#,
    ];
    let noise = "Content-Length: many\r\n\r\nnoise";
    let input = frame(INITIALIZE) + &bad.map(frame).concat() + noise + &frame(SHUTDOWN);
    assert_eq!(
        answers(&serve(&input).succeeds()),
        json!([
            [1, null],
            [null, -32700],
            [2, -32600],
            [3, -32602],
            [4, -32601],
            [[5], -32600],
            [null, null],
            [9, null]
        ])
    );
}

#[test]
fn a_change_may_have_a_range() {
    let mut editor = editing("; 😀\r\nЦех STORAGE 2\r\n");
    let range =
        json!({ "start": { "line": 1, "character": 1 }, "end": { "line": 1, "character": 3 } });
    let document = json!({ "uri": editor.uri, "version": 2 });
    let changes = json!([{ "range": range, "text": "ирк" }]);
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    assert_eq!(column(&editor.ask("documentSymbol"), "name"), ["Цирк"]);
}

#[test]
fn a_position_past_the_end_means_the_end() {
    let mut editor = editing("SEIZE Oven");
    for (line, character) in [(0, u32::MAX), (u32::MAX, 0)] {
        let position = json!({ "line": line, "character": character });
        let params = json!({ "textDocument": { "uri": editor.uri }, "position": position });
        let range = editor.request("textDocument/prepareRename", params).unwrap();
        assert_eq!(editor.slice(&range), "Oven");
    }
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let model = "Цех STORAGE 2 ; 😀\r\nF FUNCTION RN1,D2\n.5,A\u{200b}b/1,X*P$Имя\u{2028}\
        10 Go: TEST L (Q$Line+MX$M[1,2]),“3”,Go /* a\nb */\nPROCEDURE P(a) BEGIN\n\
        TEMPORARY MATRIX m[2]; L: DoCommand(\"a EQU \"\"1\"\"\"); GOTO L; END;\nTRANSFER .5,,*Go\u{1a}";
    let methods = [
        "hover",
        "completion",
        "signatureHelp",
        "references",
        "codeAction",
        "documentSymbol",
        "semanticTokens/full",
        "formatting",
    ];
    let mut editor = editing("");
    for (at, _) in model.char_indices() {
        let (typed, rest) = model.split_at(at);
        for text in [format!("{typed}‸"), format!("{typed}‸{rest}")] {
            editor.change(&text);
            for method in methods {
                assert!(editor.try_ask(method, "").is_ok(), "{method} in {text}");
            }
        }
    }
}
