//! How the dialect is chosen, and the errors, fixes and formatting of GPSS/H.

use serde_json::{Value, json};

use super::editor::{Editor, applied, column, editing, editing_in, items, offers_in};
use crate::harness::{Case, MODEL};

/// Only GPSS World finds fault with its `*`.
const PLAIN: &str = " GENERATE ‸4,(3*1)\n TERMINATE 1\n START 1\n";

fn dialect(editor: &mut Editor) -> &'static str {
    editor.change(" ADVANCE ‸4,3");
    let is_classic = editor.ask("hover").to_string().contains("whole number");
    editor.change(PLAIN);
    match items(&editor.diagnostics()) {
        [] if is_classic => "classic",
        [] => "h",
        _ => "world",
    }
}

fn configure(editor: &mut Editor, settings: &Value) {
    editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

#[test]
fn the_editor_overrules_the_command_line_which_overrules_the_text() {
    let cases: [(&[&str], _, _); 4] = [
        (&["lsp"], json!({ "dialect": "auto" }), "world"),
        (&["lsp"], json!({ "dialect": "h" }), "h"),
        (&["lsp", "--dialect", "h"], json!({}), "h"),
        (&["lsp", "--dialect", "h"], json!({ "dialect": "classic" }), "classic"),
    ];
    for (command, options, expected) in cases {
        let mut editor = Editor::started(Case::new(), command, &options);
        editor.open(MODEL, "");
        assert_eq!(dialect(&mut editor), expected);
    }
}

#[test]
fn a_change_of_the_setting_takes_effect_at_once() {
    let mut editor = editing(PLAIN);
    assert_eq!(items(&editor.diagnostics()).len(), 1);
    configure(&mut editor, &json!({ "gpss": { "dialect": "h" } }));
    editor.await_list(&editor.uri.clone(), |list| list["diagnostics"] == json!([]));
    let steps = [
        (Value::Null, "h"),
        (json!({ "gpss": { "dialect": "pc" } }), "h"),
        (json!({ "gpss.dialect": "classic" }), "classic"),
        (json!({ "gpss": { "dialect": "auto" } }), "world"),
        (json!({ "gpss": { "dialect": "H" } }), "h"),
        (json!({ "gpss": {} }), "world"),
    ];
    for (settings, expected) in steps {
        configure(&mut editor, &settings);
        assert_eq!(dialect(&mut editor), expected, "{settings}");
    }
    assert!(matches!(&editor.shown[..], [only] if only.contains("cannot be \"pc\"")));
}

#[test]
fn the_first_error_says_why_the_model_is_taken_for_h() {
    assert_eq!(editing(include_str!("clinic.gps")).diagnostics(), json!([]));
    let messages =
        column(&editing(" REAL &Gap\n ADVANCE &Gaps\n LET &B=1").diagnostics(), "message");
    assert!(messages[0].contains("read as GPSS/H, because of `REAL &Gap`"), "{messages:?}");
    assert!(!messages[1].contains("read as"));
}

#[test]
fn a_model_that_lacks_only_its_end_is_completed_as_h() {
    let has_h = |text| offers_in(text).contains(&"INTEGER".into());
    assert!(has_h("* Shop\n SIMULATE\n int‸"));
    assert!(!has_h("; Shop\n SIMULATE\n int‸"));
    assert!(!has_h("* Shop\n int‸"));
}

/// The text after each quick fix.
fn mended(text: &str) -> Vec<String> {
    let mut editor = editing(text);
    let actions = editor.ask("codeAction");
    items(&actions)
        .iter()
        .map(|it| applied(&editor.text, &it["edit"]["changes"][&editor.uri]))
        .collect()
}

#[test]
fn near_spellings_are_mended_but_not_by_replacing_a_call() {
    assert_eq!(mended(" REAL &Gap\n ‸LET &Gaps=1"), [" REAL &Gap\n LET &Gap=1"]);
    assert_eq!(mended(" REAL &Gap\n ‸PTUPIC"), [" REAL &Gap\n PUTPIC"]);
    assert_eq!(mended(" REAL &Gap\nUse STARTMACRO\n LET &Gaps=1\n ENDMACRO\n‸Use MACRO"), [""; 0]);
}

#[test]
fn silencing_a_warning_leaves_the_model_in_its_dialect() {
    // A `;` would outweigh SIMULATE and END, and then `*` would not multiply.
    let texts =
        mended(" SIMULATE\n GENERATE 2*3\n ‸ENTER Bay\n LEAVE Bay\n TERMINATE 1\n START 1\n END");
    assert_eq!(texts.len(), 2);
    for text in texts {
        assert_eq!(editing(&text).diagnostics(), json!([]), "{text}");
    }
}

#[test]
fn formatting_is_in_the_chosen_dialect() {
    let model = "generate 5\nputpic\nseize  it\n";
    assert_eq!(
        applied(model, &editing_in("classic", model).ask("formatting")),
        "          GENERATE   5\n          PUTPIC\nseize  it\n"
    );
    let model = "blet x1=2\n";
    assert_eq!(
        applied(model, &editing_in("h", model).ask("formatting")),
        "          BLET       x1=2\n"
    );
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let model = "* 😀\n CHAR*8 &Я\nЮ STARTMACRO\n#A#B TEST #C Q$#Aя,(#\n ENDMACRO\n1 FUNCTION RN1,D2\n\
        .5,A\u{200b}b/1,X*PH$Имя\n10 Ю MACRO Ж,_\n\tб,E\n STORAGE S(Ц),2/S1-S2,3\n MARK И$PL;é\n\
        DO &I = 1,MP$Я$PL'G'2\n PUTPIC FILE=Ф,LINES=2,('a''é',&Я)\né *\n\n END\nя\u{1a}";
    let methods = [
        "hover",
        "completion",
        "signatureHelp",
        "definition",
        "references",
        "codeAction",
        "semanticTokens/full",
        "documentSymbol",
        "formatting",
    ];
    let mut editor = editing_in("h", "");
    for (at, _) in model.char_indices() {
        let (typed, rest) = model.split_at(at);
        for text in [format!("{typed}‸"), format!("{typed}‸{rest}")] {
            editor.change(&text);
            for method in methods {
                assert!(editor.try_ask(method, "").is_ok(), "{method} in {text}");
            }
            if let Ok(renamed) = editor.try_ask("rename", "Новое") {
                assert!(applied(&editor.text, &renamed["changes"][&editor.uri]).contains("Новое"));
            }
        }
    }
}
