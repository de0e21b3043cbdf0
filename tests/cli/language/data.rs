//! Parameters, savevalues, matrices, switches, indirect addressing, COUNT and SELECT.

use super::probe::{after, at, diary, once};

#[test]
fn blocks_that_write_parameters() {
    for (blocks, expected) in [
        ("ASSIGN 1,2.5", "2.5"),
        ("ASSIGN 1,-3", "-3"),
        ("ASSIGN 1,\"Text\"", "Text"),
        ("ASSIGN 1,7\nASSIGN 1+,2\nASSIGN 1-,4", "5"),
        ("ASSIGN 1+,2", "2"),
        ("ASSIGN 2,1\nASSIGN P2,8", "8"),
        ("Triple FUNCTION PR,D1\n0,3\nASSIGN 1,5,Triple", "15"),
        ("ASSIGN Base,10\nINDEX Base,4", "14"),
        ("PLUS (6#7),1", "42"),
        ("PRIORITY 2.9\nASSIGN 1,PR", "2"),
    ] {
        assert_eq!(diary(&once(&format!("{blocks}\nPLUS (Say(P1))"))), expected, "{blocks}");
    }
}

#[test]
fn savevalues_hold_any_type() {
    let blocks = r#"
        SAVEVALUE Sum,10
        SAVEVALUE Sum+,2.5
        SAVEVALUE Sum-,4
        SAVEVALUE 3-,1
        SAVEVALUE Note,"late""#;
    at(1, &once(blocks), r#"X$Sum => 8.5; X3 => -1; X$Note => "late"; X$Unused => 0"#);
}

#[test]
fn msavevalue_addresses_row_and_column() {
    let blocks = "
        Grid MATRIX     ,2,3
        Cube MATRIX     ,2,2,2
             MSAVEVALUE Grid,2,3,10
             MSAVEVALUE Grid+,2,3,5
             MSAVEVALUE Grid-,1,2,4
             MSAVEVALUE Cube,2,1,6";
    let claims = "
        MX$Grid(2,3) => 15; MX$Grid(1,2) => -4; MX$Grid(2,1) => 0; Grid[1+1,3] => 15
        MX$Cube(2,1) => 6; Cube[2,1,1] => 6; Cube[2,1,2] => 0";
    at(1, &once(blocks), claims);
}

#[test]
fn logic_sets_resets_and_inverts() {
    let blocks = "LOGIC S 1\nLOGIC S 2\nLOGIC R 2\nLOGIC I 3\nLOGIC S 4\nLOGIC I 4";
    at(1, &once(blocks), "LS1 => 1; LS2 => 0; LS3 => 1; LS4 => 0; LS5 => 0");
}

#[test]
fn every_form_of_addressing() {
    for (operand, expected) in [
        ("X2", "20"),
        ("X$Two", "20"),
        ("X*3", "20"),
        ("X*Which", "20"),
        ("X*$Which", "20"),
        ("X*P3", "20"),
        ("X*P$Which", "20"),
        ("*3", "2"),
        ("*Which", "2"),
        ("*$Which", "2"),
        ("P*3", "1"),
        ("MX2(1,Two)", "12"),
        ("MX$Two(P2,P$Which)", "12"),
        ("MX*Which(*2,*3)", "12"),
    ] {
        let blocks = format!(
            "
            Two EQU     2
            Two MATRIX  ,2,2
                INITIAL MX2(1,2),12
                INITIAL X2,20
                ASSIGN  2,1
                ASSIGN  3,2
                ASSIGN  Which,2
                ASSIGN  9,{operand}
                PLUS    (Say(P9))"
        );
        assert_eq!(diary(&once(&blocks)), expected, "{operand}");
    }
}

#[test]
fn count_and_select_by_value() {
    // Parameter 1 starts as 99; savevalues 1 to 5 are 7, 3, 9, 3, 5.
    for (block, expected) in [
        ("COUNT E 1,1,5,3,X", "2"),
        ("COUNT NE 1,1,5,3,X", "3"),
        ("COUNT G 1,1,5,5,X", "2"),
        ("COUNT GE 1,1,5,5,X", "3"),
        ("COUNT L 1,3,5,5,X", "1"),
        ("COUNT LE 1,1,5,2,X", "0"),
        ("COUNT MIN 1,1,5,,X", "2"),
        ("COUNT MAX 1,1,5,,X", "1"),
        ("COUNT E 1,1,4,0,Q", "4"),
        ("SELECT E 1,1,5,3,X", "2"),
        ("SELECT G 1,2,5,5,X", "3"),
        ("SELECT MIN 1,1,5,,X", "2"),
        ("SELECT MAX 1,1,5,,X", "3"),
        ("SELECT E 1,1,1,99,P", "1"),
        ("SELECT G 1,1,5,9,X", "0"),
        ("SELECT G 1,1,5,9,X,None", "none 99"),
        ("SELECT LS 1,1,5,,,None", "none 99"),
    ] {
        let blocks = format!(
            r#"
                 INITIAL  X1,7
                 INITIAL  X2,3
                 INITIAL  X3,9
                 INITIAL  X4,3
                 INITIAL  X5,5
                 ASSIGN   1,99
                 {block}
                 TRANSFER ,Tell
            None PLUS     (Say("none"))
            Tell PLUS     (Say(P1))"#
        );
        assert_eq!(diary(&once(&blocks)), expected, "{block}");
    }
}

#[test]
fn names_are_numbered_as_they_are_first_evaluated() {
    let text = "
              GENERATE  2,,,1
              QUEUE     Late
        Out   TERMINATE 1
              GENERATE  1,,,1
              ASSIGN    Early,1
              TERMINATE
        Fixed EQU       5
        Pool  STORAGE   1
              START     1,NP";
    after(text, "Out => 3; Fixed => 5; Pool => 10001; Early => 10002; Late => 10003");
}

#[test]
fn free_memory_is_positive() {
    after("Unused EQU 1", "Z1>0 => 1");
}
