//! Which dialect a text is taken for.

use crate::harness::model;

const PLAIN: &str = " GENERATE 10\n TERMINATE 1\n START 1\n";

fn is_h(more: &str) -> bool {
    model(format!("{PLAIN}{more}")).check().stderr.contains("is read as GPSS/H")
}

#[test]
fn each_mark_of_gpss_h_is_enough() {
    for more in [
        " SIMULATE\n END",
        " INTEGER &I",
        " PUTPIC\nDone",
        " REALLOCATE COM,20000",
        " STORAGE S(A),2",
        " STORAGE S1,2/S2,3",
        " INITIAL X1,5/X2,3",
        "1 FUNCTION RN1,D1\n1,1",
        "Twice VARIABLE 2*X1",
        " ADVANCE RVEXPO(1,5)",
        " ASSIGN 1,XID1",
        " ASSIGN 1,5,PF",
        " ADVANCE XL$Time",
        " ADVANCE Q(Line)",
        " GENERATE 5,,,,,2PH",
        " SIMULATE\n ADVANCE Q(Line) ; a habit of GPSS World",
    ] {
        assert!(is_h(more), "{more}");
    }
}

#[test]
fn gpss_world_keeps_what_is_plain_or_its_own() {
    for more in [
        "",
        " SIMULATE",
        "10 ADVANCE 5",
        " SIMULATE\n ADVANCE 5 ; a comment\n END",
        " SIMULATE\n ADVANCE (Exponential(1,0,5))\n END",
        " SIMULATE\nTwice VARIABLE 2#X1\n END",
        " ADVANCE Q(Line) ; a slip",
        "Both BVARIABLE X1&X2",
        " ADVANCE Q*2",
        " ADVANCE MX$Grid(1,2)",
        "* INTEGER &I\n ADVANCE 5 like RVEXPO(1,5), R&D say",
        "PROCEDURE S(A) RETURN A;\n SHOW S(1)",
        "Let ADVANCE 1\nReal ADVANCE 1",
    ] {
        assert!(!is_h(more), "{more}");
    }
}

#[test]
fn the_choice_is_said_in_one_line_with_its_reason() {
    let said = model(format!(" STORAGE S(A),2\n{PLAIN}")).run().succeeds().stderr;
    let line = "note: `model.gps` is read as GPSS/H, because of `STORAGE S(A),2`; `--dialect` overrules that\n";
    assert_eq!(said, line);
}

#[test]
fn the_option_overrules_the_text_and_is_not_remarked_on() {
    let text = format!(" SIMULATE\n{PLAIN} END\n");
    for (dialect, heading) in [("world", "START TIME"), ("H", "Relative Clock")] {
        let outcome = model(&text).args(&["--dialect", dialect]).run().succeeds();
        assert!(outcome.stdout.contains(heading) && outcome.stderr.is_empty(), "{dialect}");
    }
    model(text).args(&["--dialect", "pc"]).run().exits(2).says("world, h and classic");
}
