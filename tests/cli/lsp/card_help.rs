//! Completion, hover, signature help and the outline in GPSS/H.

use serde_json::json;

use super::editor::{applied, check_offers, column, editing, editing_in, offers_in};

const MODEL: &str = " INTEGER &Runs\nMean SYN 4\nLog FILEDEF 'a'\n STORAGE S(Bay),2\n\
    Use STARTMACRO\n QUEUE #A\n ENDMACRO\n GENERATE 5\nUse MACRO Line\nAgain SEIZE Clerk\n \
    ASSIGN Kind,1,PH\nDone HERE\n";

fn offers(line: &str) -> Vec<String> {
    offers_in(&format!("{MODEL}{line}"))
}

#[track_caller]
fn check(line: &str, wanted: &[&str], unwanted: &[&str]) {
    check_offers(&format!("{MODEL}{line}"), wanted, unwanted);
}

#[test]
fn a_line_begins_with_a_verb_or_a_macro() {
    check("  put‸", &["PUTPIC", "ADVANCE", "STORAGE", "Use"], &["ADOPT", "PROCEDURE", "TABLE"]);
    check("Use ma‸", &["MACRO", "TABLE", "HERE"], &["Use", "Clerk"]);
    check("Queue1 se‸", &["SEIZE"], &["Line"]);
}

#[test]
fn a_place_that_wants_one_kind_of_name_gets_only_those() {
    let cases = [
        (" ADVANCE QT(‸", "Line"),
        (" ADVANCE 2*Q$li‸", "Line"),
        (" TEST G R(‸),0  comment", "Bay"),
        (" ADVANCE FN*‸", "Kind"),
        (" LET &‸", "&Runs"),
        (" LET &Runs = 2*&r‸", "&Runs"),
        (" PUTPIC (1,_\n  &‸", "&Runs"),
        ("Use MACRO &‸", "&Runs"),
        (" GOTO ‸", "Done"),
        (" GETLIST END=‸", "Done"),
        (" BGETLIST END=‸", "Again"),
        (" PUTSTRING FILE=‸", "Log"),
        (" CLOSE ‸", "Log"),
    ];
    for (line, name) in cases {
        assert_eq!(offers(line), [name], "{line}");
    }
}

#[test]
fn operands_are_those_of_the_dialect() {
    assert_eq!(offers(" SAVEVALUE 1,2,‸"), ["XF", "XH", "XB", "XL"]);
    assert_eq!(offers(" GETLIST FILE=Log,‸"), ["END=", "ERR=", "&Runs"]);
    check(" GATE ‸", &["FNU", "LS"], &["Clerk"]);
    check(" GATE FNU ‸", &["Clerk", "PH("], &["Line", "Bay"]);
    check(" TRANSFER ,‸", &["Again"], &["Done"]);
    check(" ADVANCE ‸", &["Mean", "&Runs", "Q(", "XID1", "RVEXPO"], &["Q$", "Z1", "Clerk"]);
    check("                    ADVANCE    rv‸", &["RVEXPO"], &["SEIZE"]);
    check("Way FUNCTION RN1,D1\n1,‸", &["Mean"], &["SEIZE"]);
    check("Use MACRO ‸", &["Clerk", "Line", "&Runs"], &["SEIZE"]);
}

#[test]
fn nothing_is_offered_in_comments_pictures_strings_and_numbers() {
    let lines = [
        "* a‸",
        " SEIZE Clerk ‸",
        " SEIZE Clerk Q(‸",
        " TERMINATE                        a‸",
        " PUTPIC\n‸",
        " PUTPIC LINES=2\n\n SEIZE ‸",
        " PUTSTRING ('a &‸",
        " ADVANCE 4‸",
        " INTEGER &‸",
        "Way FUNCTION RN1,D1\n1,2 a‸",
        " BUFFER a‸",
        " END\n SEIZE ‸",
    ];
    for line in lines {
        assert_eq!(offers(line), [""; 0], "{line}");
    }
}

#[test]
fn accepting_an_ampervariable_replaces_its_sign_too() {
    let mut editor = editing(" REAL &Gap\n ADVANCE &g‸");
    let edits = json!([editor.ask("completion")[0]["textEdit"]]);
    assert_eq!(applied(&editor.text, &edits), " REAL &Gap\n ADVANCE &Gap");
}

#[test]
fn a_parenthesis_opens_the_list_only_if_it_wants_a_name() {
    for (text, expected) in [(" QUEUE Line\n ADVANCE Q(", 1), (" QUEUE Line\n ADVANCE (", 0)] {
        let mut editor = editing(text);
        let params = json!({
            "textDocument": { "uri": editor.uri },
            "position": { "line": 1, "character": 99 },
            "context": { "triggerKind": 2, "triggerCharacter": "(" },
        });
        let offers = editor.request("textDocument/completion", params).unwrap();
        assert_eq!(column(&offers, "label").len(), expected);
    }
}

#[test]
fn hover_explains_what_is_under_it() {
    let cases = [
        (" PUTP‸IC", "Writes the picture"),
        (" GENE‸R 10,4", "between arrivals is **6 to 14**"),
        ("Cost VARI‸ABLE 1", "2*M1+5"),
        (" ASSIGN 1,2,P‸H", "ASSIGN, operand C: the width"),
        (" DO &I=1,‸5", "DO, operand last: its last value"),
        (" ADVANCE P‸L2", "floating-point parameter"),
        (" ADVANCE ‸QT(Line)", "`QT(Name), QT$Name, QT7`"),
        (" ADVANCE ‸FNU$Joe", "0 if a facility is owned, else 1"),
        (" ADVANCE RVT‸RI(1,", "The mode comes in the middle"),
        (
            " REAL &Gap\n ADVANCE &g‸ap",
            "`&Gap`: ampervariable, in 2 places\n\n```gpss\nREAL &Gap\n```",
        ),
        (" QUEUE Joe\n SEIZE J‸oe", "`Joe`: facility, in 1 place"),
        ("Mean SYN 4\n ADVANCE ‸Mean,1", "**3 to 5**"),
    ];
    let mut editor = editing_in("h", "");
    for (text, part) in cases {
        editor.change(text);
        let hover = editor.ask("hover");
        assert!(
            hover["contents"]["value"].as_str().unwrap_or("").contains(part),
            "{text}: {hover}"
        );
    }
    for text in [" SEIZE Joe SEI‸ZE", "* SEI‸ZE", " PUTPIC\n SEI‸ZE Joe", " END\n SEI‸ZE Joe"]
    {
        editor.change(text);
        assert!(editor.ask("hover").is_null() && editor.ask("signatureHelp").is_null(), "{text}");
    }
}

#[test]
fn classic_gpss_has_whole_times() {
    let hover = editing_in("classic", " ADVANCE ‸4.5,3").ask("hover").to_string();
    assert!(hover.contains("a whole number from **1 to 7**"), "{hover}");
}

#[test]
fn the_signature_marks_what_is_being_typed() {
    let cases = [
        (" SAVEVALUE Sum+,MH(A,1,2),‸", "SAVEVALUE A,B,<C>"),
        (" TEST ‸", "TEST <relation> A,B,C"),
        (" TEST GE Q(Line),‸", "TEST relation A,<B>,C"),
        (" INITIAL X1,5/‸", "INITIAL <A>,B"),
        (" LET &A=‸", "LET target=<value>"),
        (" DO &I=1,‸", "DO &index=first,<last>,step"),
        (" PUTPIC LINES=‸", "PUTPIC FILE=name,<LINES=count>,(list)"),
        (" PUTPIC FILE=Out,(1,‸", "PUTPIC FILE=name,LINES=count,<(list)>"),
        (" ADVANCE RVNORM(1, ‸", "RVNORM(stream, <mean>, deviation)"),
        (" ADVANCE MH(Grid,‸", "MH(matrix, <row>, column)"),
        (" GENERATE 1,_\n ‸", "GENERATE A,<B>,C,D,E,F,G,H,I"),
    ];
    let mut editor = editing_in("h", "");
    for (text, expected) in cases {
        editor.change(text);
        assert_eq!(editor.signature(), expected);
    }
}

#[test]
fn the_outline_has_ampervariables_macros_and_files() {
    let outline = editing(MODEL).ask("documentSymbol");
    assert_eq!(
        column(&outline, "name"),
        ["&Runs", "Mean", "Log", "Bay", "Use", "GENERATE 5", "Done"]
    );
    assert_eq!(column(&outline[5]["children"], "name"), ["Again"]);
}
