//! JOIN, REMOVE, EXAMINE, SCAN and ALTER.

use super::probe::{at, diary, once};

/// Transactions 2 to 5 join a group, with sizes 5, 8, 2, 6 and their numbers as priorities. Then
/// number 1 enters `block`. Gives `short` if it takes the alternate exit, what it got in `Found`,
/// and each remaining member's `attribute`.
fn members(block: &str, attribute: &str) -> String {
    diary(&format!(
        r#"
        Sizes FUNCTION XN1,L5
              1,0/2,5/3,8/4,2/5,6
              GENERATE 10,,,1
              ASSIGN   Found,0
              {block}
              TEST NE  P$Found,0,Out
              PLUS     (Say(Catenate("found",P$Found)))
              TERMINATE
        Short PLUS     (Say("short"))
              TERMINATE
              GENERATE 1,,,4
              ASSIGN   Size,FN$Sizes
              PRIORITY XN1
              JOIN     Club
              ADVANCE  20
              EXAMINE  Club,,Out
              PLUS     (Say({attribute}))
        Out   TERMINATE"#
    ))
}

#[test]
fn remove_in_each_form() {
    for (operands, expected) in [
        ("Club,2", "2 6"),
        ("Club,ALL", ""),
        ("Club,ALL,,Size,8", "5 2 6"),
        ("Club,,,PR,4", "5 8 6"),
        ("G Club,ALL,,Size,5", "5 2"),
        ("GE Club,2,,Size,5", "2 6"),
        ("NE Club,,,Size,(XN1+1)", "2"),
        ("MIN Club,1,,Size", "5 8 6"),
        ("MAX Club,1,,PR", "5 8 2"),
        ("L Club,2,,Size,5,Short", "short 5 8 6"),
        ("Club,ALL,,Size,7,Short", "short 5 8 2 6"),
        ("Club,,,,,Short", "short 5 8 2 6"),
    ] {
        assert_eq!(members(&format!("REMOVE {operands}"), "P$Size"), expected, "{operands}");
    }
}

#[test]
fn scan_in_each_form() {
    for (operands, expected) in [
        ("Club,,,Size,Found", "found5"),
        ("Club,Size,2,PR,Found", "found4"),
        ("G Club,Size,5,Size,Found", "found8"),
        ("GE Club,PR,5,Size,Found", "found6"),
        ("MIN Club,Size,,PR,Found", "found4"),
        ("MAX Club,Size,,PR,Found", "found3"),
        ("Club,Size,7,PR,Found,Short", "short"),
        ("Club,Size,,PR,Found,Short", "short"),
    ] {
        let expected = format!("{expected} 5 8 2 6");
        assert_eq!(members(&format!("SCAN {operands}"), "P$Size"), expected, "{operands}");
    }
}

#[test]
fn alter_in_each_form() {
    for (operands, attribute, expected) in [
        ("Club,ALL,Size,0", "P$Size", "0 0 0 0"),
        ("Club,2,Size,XN1", "P$Size", "1 1 2 6"),
        ("Club,,Size,0,PR,4", "P$Size", "5 8 0 6"),
        ("G Club,ALL,PR,9,Size,5", "PR", "2 9 4 9"),
        ("MAX Club,1,Size,0,Size", "P$Size", "5 0 2 6"),
        ("MIN Club,1,Size,0,PR", "P$Size", "0 8 2 6"),
        ("LE Club,3,Size,0,Size,5,Short", "P$Size", "short 0 8 0 6"),
        ("Club,ALL,Size,0,Size,7,Short", "P$Size", "short 5 8 2 6"),
    ] {
        assert_eq!(members(&format!("ALTER {operands}"), attribute), expected, "{operands}");
    }
}

#[test]
fn a_transaction_is_a_member_once_until_it_leaves_or_ends() {
    let blocks = "
        JOIN   Club
        JOIN   Club
        PLUS   (Say(GT$Club))
        REMOVE Club
        PLUS   (Say(GT$Club))";
    assert_eq!(diary(&once(blocks)), "1 0");
    at(1, &once("JOIN Club"), "GT$Club => 0");
}

#[test]
fn numeric_groups_are_sets_of_their_own() {
    let blocks = r#"
              JOIN    Club,4
              JOIN    Club,4
              JOIN    Club,2.5
              PLUS    (Say(Catenate(GN$Club,GT$Club)))
              EXAMINE Club,2.5,Out
              REMOVE  Club,,2.5,,,Out
              PLUS    (Say(GN$Club))
              EXAMINE Club,2.5,Gone
              PLUS    (Say("member"))
        Gone  REMOVE  Club,,2.5,,,Out
              PLUS    (Say("removed"))
        Out   BUFFER"#;
    assert_eq!(diary(&once(blocks)), "20 1");
}

/// Three members cost 49, 50 and 49, and are known as 101, 102 and 103. Their parameter `Which`
/// holds the number of `Known`.
fn after_three_members(blocks: &str) -> f64 {
    let text = format!(
        "Known EQU 7\nGENERATE 1,,,3\nASSIGN Cost,(50-Abs(AC1-2))\nASSIGN Known,(100+AC1)\n\
         ASSIGN Which,7\nJOIN 1\nADVANCE 10\nTERMINATE\nGENERATE ,,5,1\n{blocks}\nTERMINATE 1\nSTART 1"
    );
    crate::harness::run(&text).savevalue("Got")
}

#[test]
fn an_attribute_written_as_an_sna_is_a_number_of_a_parameter_or_else_the_value() {
    let scan =
        |operands| after_three_members(&format!("SCAN MAX 1,{operands},5\nSAVEVALUE Got,P5"));
    assert_eq!(scan("P$Cost,,P$Known"), 102.0);
    assert_eq!(scan("P$Which,,P$Which"), 103.0);
    assert_eq!(after_three_members("REMOVE E 1,ALL,,P$Cost,49\nSAVEVALUE Got,GT1"), 1.0);
}
