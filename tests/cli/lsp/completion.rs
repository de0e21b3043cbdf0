use serde_json::json;

use super::editor::{applied, check_offers, editing, offers_in};

const MODEL: &str = "Pool STORAGE 2\nMean EQU 4\nWay FUNCTION RN1,D1\n1,Again\n\
    PROCEDURE Half(Whole) RETURN Whole/2;\nGENERATE 5\nAgain QUEUE Очередь\nSEIZE Clerk\nASSIGN Kind,1\n";

fn offers(line: &str) -> Vec<String> {
    offers_in(&format!("{MODEL}{line}"))
}

#[track_caller]
fn check(line: &str, wanted: &[&str], unwanted: &[&str]) {
    check_offers(&format!("{MODEL}{line}"), wanted, unwanted);
}

#[test]
fn a_line_begins_with_a_verb() {
    check("  adv‸", &["ADVANCE", "START", "PROCEDURE"], &["STORAGE", "Clerk"]);
    check("Hall sto‸", &["STORAGE", "ADVANCE"], &["START", "PROCEDURE"]);
}

#[test]
fn operators_and_keywords_are_those_of_the_verb() {
    assert_eq!(offers("TEST ‸"), ["E", "NE", "G", "GE", "L", "LE"]);
    assert_eq!(offers("START 1,‸"), ["NP"]);
    check("TRANSFER ‸", &["BOTH", "PICK"], &["Again"]);
    check("UNLINK ‸", &["GE", "P$"], &["Clerk"]);
}

#[test]
fn entities_are_of_the_right_class() {
    assert_eq!(offers("RELEASE Cl‸"), ["Clerk", "P$", "X$", "V$", "FN$"]);
    check("ENTER ‸", &["Pool"], &["Clerk", "Очередь"]);
    check("TEST L Q$Очередь,3,‸", &["Again"], &["Pool", "Mean"]);
    check("TRANSFER FN,‸", &["Way"], &["Again"]);
    assert_eq!(offers("ADVANCE (2#QT$‸"), ["Очередь"]);
    assert_eq!(offers("ADVANCE Q*‸"), ["Kind"]);
}

#[test]
fn a_value_is_a_name_an_sna_or_a_call() {
    check(
        "ADVANCE (‸",
        &["Mean", "Half", "Q$", "AC1", "RN1", "Exponential"],
        &["Clerk", "Whole", "SEIZE"],
    );
}

#[test]
fn a_procedure_has_its_own_names() {
    check(
        "PROCEDURE Go(Far) BEGIN\nTEMPORARY Near;\n  ‸",
        &["Far", "Near", "WHILE", "Mean"],
        &["Whole", "SEIZE"],
    );
    assert_eq!(offers("PROCEDURE Go() BEGIN Top: GOTO ‸; END;"), ["Top"]);
}

#[test]
fn nothing_is_offered_in_comments_strings_and_numbers() {
    let lines = [
        "SEIZE Clerk ; ‸",
        "SEIZE Clerk the‸",
        "* a‸",
        "/* a\nb‸ */",
        "SHOW \"a‸",
        "ADVANCE 4‸",
        "PROCEDURE Go() BEGIN /* a‸ */ END;",
        "PROCEDURE Go() BEGIN\n// a‸\nEND;",
    ];
    for line in lines {
        assert!(offers(line).is_empty(), "{line}");
    }
}

#[test]
fn accepting_replaces_only_the_name() {
    let mut editor = editing("QUEUE Очередь\nSHOW Q$оч‸");
    let edits = json!([editor.ask("completion")[0]["textEdit"]]);
    assert_eq!(applied(&editor.text, &edits), "QUEUE Очередь\nSHOW Q$Очередь");
}
