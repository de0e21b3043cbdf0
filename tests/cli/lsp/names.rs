//! Definition, references and rename.

use super::editor::{editing, items};
use crate::harness::run;

/// Each `§` stands for the name before and after, and no other place may change.
#[track_caller]
fn renames(old: &str, template: &str) {
    let renamed = editing(&template.replace('§', old)).rename("Новое");
    assert_eq!(renamed.unwrap(), template.replace('‸', "").replace('§', "Новое"));
}

fn lines(method: &str, text: &str) -> Vec<u64> {
    let places = editing(text).ask(method);
    items(&places).iter().map(|it| it["range"]["start"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn renaming_a_facility_changes_three_places_and_no_result() {
    let model = include_str!("rename-symbol.gps");
    let renamed =
        editing(&model.replace("SEIZE      Oven", "SEIZE      Ov‸en")).rename("Stove").unwrap();
    assert_eq!(renamed.matches("Stove").count(), 3);
    assert_eq!(renamed.matches("OvenLine").count(), model.matches("OvenLine").count());
    assert_eq!([model, &renamed].map(|it| run(it).savevalue("Baked")), [2.0, 2.0]);
}

#[test]
fn rename_finds_every_form_of_use_and_nothing_else() {
    renames(
        "Out",
        "‸§ TERMINATE ; Out\r\nTEST E N$§,\"Out\",§ Out\r\nWay FUNCTION RN1,D2\r\n.5,§/1,§\r\n* Out",
    );
    renames("Вид", "ASSIGN §‸+,1\nSEIZE *§\nSHOW Q*§+X*P$§+P$§+X$Виды");
    renames("Back", "‸§ UNLINK Shelf,§,1,Back");
    renames("D2", "‸§ EQU 1\nWay FUNCTION §,D2\n1,1/2,2");
    renames(
        "Mean",
        "‸§ EQU 1\nEXPERIMENT Go() BEGIN DoCommand(\"§ EQU 2\"); Write(1,\"Mean\"); END;",
    );
}

#[test]
fn rename_finds_uses_on_lines_with_errors() {
    renames(
        "Oven",
        "SEIZE ‸§\nRELAESE §\nADVANCE (2*FC$§\nGATE §\nTEST F$§<1\nSEIZE §,2\n\
         PROCEDURE Go() BEGIN Total = FC$§ +; END;",
    );
}

#[test]
fn plus_has_its_scopes() {
    renames("Size", "Size EQU 1\nPROCEDURE One(‸§) RETURN §#2;\nPROCEDURE Two(Size) RETURN Size;");
    renames(
        "Size",
        "‸§ EQU 1\nPROCEDURE One() BEGIN TEMPORARY Size; Size = 1; END;\nPROCEDURE Two() § = 2;",
    );
    renames("Grid", "PROCEDURE One() BEGIN TEMPORARY MATRIX ‸§[2]; §[1] = MX$Grid(1,1); END;");
    renames("Top", "Top TERMINATE\nPROCEDURE One() BEGIN §: GOTO ‸§; END;");
    renames("Half", "PROCEDURE §(Whole) RETURN Whole/2; /* Half */\nADVANCE (‸§(4))");
}

#[test]
fn a_name_that_would_change_the_meaning_is_refused() {
    let mut editor =
        editing("SEIZE Ov‸en\nQUEUE Line\nPROCEDURE Half(Whole) RETURN FC$Oven/Whole;");
    let cases = [
        ("Q1", "is an SNA"),
        ("ac1", "is an SNA"),
        ("LINE", "already taken"),
        ("Half", "already taken"),
        ("Whole", "already taken"),
        ("Seize", "word of the language"),
        ("All", "word of the language"),
        ("2nd", "is no name"),
        ("a b", "is no name"),
        ("", "is no name"),
    ];
    for (name, reason) in cases {
        assert!(editor.rename(name).unwrap_err().contains(reason), "{name}");
    }
    assert!(editor.rename("OVEN").is_ok());
}

#[test]
fn only_names_can_be_renamed() {
    let mut editor = editing("SHOW FC$Ov‸en");
    let range = editor.ask("prepareRename");
    assert_eq!(editor.slice(&range), "Oven");
    for text in ["SH‸OW 1", "SHOW F‸C$Oven", "SHOW A‸bs(1)", "SHOW 1 ; Ov‸en"] {
        editor.change(text);
        assert!(editor.ask("prepareRename").is_null(), "{text}");
    }
}

#[test]
fn a_definition_is_a_label_or_else_the_first_block() {
    assert_eq!(lines("definition", "TRANSFER ,o‸ut\nOut TERMINATE"), [1]);
    assert_eq!(lines("definition", "SHOW F$Ov‸en\nSEIZE Oven\nRELEASE Oven"), [1]);
    assert_eq!(lines("definition", "Mean EQU 1\nSHOW Me‸an\nMean EQU 2"), [0, 2]);
}

#[test]
fn references_ignore_letter_case() {
    for method in ["references", "documentHighlight"] {
        assert_eq!(lines(method, "Цех STORAGE 2\nENTER ц‸ех\nQUEUE Цех2\nSHOW R$ЦЕХ"), [0, 1, 3]);
    }
}
