//! Lines that could be read in two ways.

use crate::harness::{Outcome, model};

/// Sends one transaction, born at time 0, through the lines.
#[track_caller]
fn through(lines: &str) -> Outcome {
    let outcome = model(format!("GENERATE ,,,1\n{lines}\nTERMINATE 1\nSTART 1\n")).run().succeeds();
    assert_eq!(outcome.stderr, "", "{lines}");
    outcome
}

#[test]
fn words_after_the_operands_are_a_comment() {
    for comment in
        ["minutes", "мин", "- the mean, in minutes", "— стрижка", "* cut", "*** x", "// x"]
    {
        assert_eq!(through(&format!("ADVANCE 5 {comment}")).clock(), 5.0, "{comment}");
    }
    assert_eq!(through("Mean EQU 5 and no more\nADVANCE Mean").clock(), 5.0);
    assert_eq!(through("ADVANCE 5/* a; b\nc */\nADVANCE 1// d").clock(), 6.0);
    assert_eq!(through("ADVANCE -- nothing to wait for").clock(), 0.0);
}

#[test]
fn blanks_beside_commas_and_signs_end_nothing() {
    assert_eq!(through("SAVEVALUE Count + , 4 more").savevalue("Count"), 4.0);
    assert_eq!(through("Sum VARIABLE 2 + 3 # 4 in all\nADVANCE V$Sum").clock(), 14.0);
}

#[test]
fn a_label_may_be_named_like_a_verb() {
    for line in [
        "Leave ADVANCE 2",
        "leave advance 2",
        "Queue QUEUE Line",
        "Start SEIZE Clerk\nRELEASE Clerk",
        "Test TEST E 1,1",
        "Link: ADVANCE 1",
    ] {
        let label = line.split([' ', ':']).next().unwrap();
        assert_eq!(through(&format!("TRANSFER ,{label}\n{line}")).entries(label), 1, "{line}");
    }
}

#[test]
fn an_entity_may_be_named_like_a_verb() {
    let outcome = through("QUEUE Queue вход\nADVANCE 3\nDEPART Queue выход");
    assert_eq!([1, 2, 5].map(|column| outcome.figure("QUEUE", "Queue", column)), [0.0, 1.0, 3.0]);
    for name in ["Link", "LINK", "Test", "Table", "Buffer"] {
        let outcome = through(&format!("SEIZE {name} busy\nRELEASE {name}"));
        assert_eq!(outcome.figure("FACILITY", name, 0), 1.0);
    }
}

#[test]
fn a_value_may_be_named_like_a_verb() {
    let text = "Count EQU 3\nSHOW Count\nSHOW Count - 1\nSHOW Count#2\nSHOW Open(1,\"\")\n\
        Code EQU Write(1,5)\nCode EQU Seek(1,1)\nSHOW Read(1)+0";
    let outcome = model(text).run().succeeds();
    assert_eq!((outcome.shown(), outcome.stderr.as_str()), (vec!["3", "2", "6", "0", "5"], ""));
    assert_eq!(through("Count EQU 1\nSPLIT Count\nWait ASSEMBLE 2").entries("Wait"), 2);
}

#[test]
fn a_star_addresses_through_a_parameter() {
    let lines = "ASSIGN 2,7\nSAVEVALUE 7,30\nADVANCE X*2\nADVANCE *2\nADVANCE (2#*2)";
    assert_eq!(through(lines).clock(), 30.0 + 7.0 + 14.0);
}

#[test]
fn a_comment_may_follow_a_plus_statement() {
    let procedure = "PROCEDURE Twice(A) BEGIN\nA = 2#A; удвоить, и всё\nRETURN A; /* done */\nEND;";
    assert_eq!(through(&format!("{procedure}\nADVANCE (Twice(4))")).clock(), 8.0);
}

#[test]
fn a_large_model_is_checked_to_its_end() {
    let stages = (0..5000)
        .map(|n| format!("Stage{n} SEIZE Unit{n}\nADVANCE (2#Q$Line+{n})\nRELEASE Unit{n}\n"));
    let text =
        format!("GENERATE 1\n{}SEIZE Last\nTERMINATE 1\nSTART 1", stages.collect::<String>());
    let outcome = model(text).check().succeeds().says("holds facility `Last`");
    assert_eq!(outcome.stderr.matches("warning[").count(), 1);
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    let outcome = model("ADVANSE 1\n".repeat(150)).check().fails("50 further messages not shown");
    assert_eq!(outcome.stderr.matches("error: ").count(), 100);
}
