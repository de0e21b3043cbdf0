//! Cards, fields and macros.

use super::{h, has_line, printed};
use crate::harness::{MODEL, model};

#[test]
fn indentation_and_case_do_not_matter() {
    for indent in ["", " ", "        ", "\t\t\t\t"] {
        let lines = [
            "generate 5 a part comes",
            "Queue Line",
            "Again seize Clerk",
            "advance 2",
            "release Clerk",
            "terminate 1",
            "start 3,np",
            "show AC1",
        ];
        assert_eq!(printed(h(&lines.map(|it| format!("{indent}{it}\n")).concat())), "17.0000000");
    }
}

#[test]
fn only_four_letters_of_a_verb_count() {
    let text = " REALLOСATE COM,32720\n GENE 5\nTERM1 ADVA 2\n PREEPT A\n RETU A\n TERMINAL 1\n STAR 1,NP\n SHOW AC1";
    assert_eq!(printed(h(text)), "7.0000000");
}

#[test]
fn a_label_may_spell_a_verb() {
    let text = " GENERATE 5\n TRANSFER ,LEAVE\n TERMINATE\nLEAVE ADVANCE 1\n    EXIT ADVANCE 1\nEND TERMINATE 1\n START 1,NP\n SHOW AC1";
    assert_eq!(printed(h(text)), "7.0000000");
}

#[test]
fn text_past_the_operand_column_is_a_comment_if_the_verb_can_do_without() {
    let text = "       GENERATE                    5
       ADVANCE                     2     is still an operand
       ADVANCE                     nothing to wait for
       TRANSFER    ,OUT
       TERMINATE *never
 OUT   TERMINATE                   5% are lost
       GENERATE    21
       TERMINATE                   1
       START       1,NP
       SHOW        N(OUT)";
    assert_eq!(printed(h(text)), "3");
}

#[test]
fn an_underscore_continues_the_operands() {
    assert_eq!(
        printed(h(" PUTPIC (1+_ the first\n     2,'a b',_\n 4) the rest\n* * *")),
        "3 a b 4"
    );
}

#[test]
fn a_blank_among_the_operands_is_remarked_on() {
    h(" GENERATE 5, 2\n TERMINATE 1\n START 1")
        .run()
        .succeeds()
        .says("this is taken for a comment");
}

#[test]
fn a_block_below_start_is_part_of_the_model_but_nothing_after_end_is() {
    let outcome = h(" GENERATE 5\n START 1\n TERMINATE 1\n END\n nonsense").run().succeeds();
    has_line(&outcome, "Total Block Executions: 2");
    outcome.says("the text after END is passed over");
}

#[test]
fn a_block_can_be_named_by_its_distance() {
    let text = " GENERATE 1\n TRANSFER ,*+2\n ADVANCE 10\n TRANSFER ,OUT+1\nOUT ADVANCE 100\n TERMINATE 1\n START 1,NP\n SHOW AC1";
    assert_eq!(printed(h(text)), "1.0000000");
}

#[test]
fn a_macro_is_text_and_may_call_another() {
    let text = "WAIT STARTMACRO\n ADVANCE #A\n ENDMACRO
SERVE STARTMACRO\n#C SEIZE #A\nWAIT MACRO #B*2\n RELEASE #A\n BPUTPIC (AC1)\n#A at *\n ENDMACRO
 GENERATE ,,,1\nSERVE MACRO Ann,3,FIRST\nSERVE MACRO Bob,(1+1)\n TERMINATE 1\n START 1,NP\n SHOW N(FIRST)";
    assert_eq!(printed(h(text)), "Ann at 6 Bob at 10 1");
}

#[test]
fn macros_cannot_run_away() {
    h("M STARTMACRO\nM MACRO\n ENDMACRO\nM MACRO").check().fails("macro `M` calls itself");
    let double = |it| format!("D{it} STARTMACRO\nD{0} MACRO #A#A\n ENDMACRO\n", it - 1);
    let text = format!(
        "D0 STARTMACRO\n ENDMACRO\n{}D40 MACRO 1",
        (1..=40).map(double).collect::<String>()
    );
    h(&text).check().fails("the macros expand to too much text");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (line, name) in [
        (" HELP Sub,1", "HELP"),
        ("Here1 PRINT ,,Q", "PRINT"),
        (" EXTERNAL &Sub", "EXTERNAL"),
        (" JOBTAPE Tape", "JOBTAPE"),
        (" BCLEAR", "BCLEAR"),
        ("T TABLE IA,1,1,5", "the `IA` mode of TABLE"),
        (" RESET Q1", "a RESET that spares some entities"),
        (" FUNAVAIL 1-3", "a range in FUNAVAIL"),
    ] {
        h(line).check().fails(&format!("{name} is not supported"));
    }
    h(" ADVANCE RVWEIB(1,2,3)")
        .check()
        .fails("`RVWEIB` is no SNA, and no function that is supported");
}

#[test]
fn a_comment_may_begin_with_a_verb() {
    let text = "       SIMULATE                  Test model
       GENERATE  5
       BUFFER                    let the others go first
       BUFFER                    LET THE OTHERS GO FIRST
       TRANSFER  ,END
       TERMINATE                 Terminate
       TERMINATE                 leave
    END  ADVANCE 1
       TERMINATE 1
       START     1,NP
       RESET                     clear the statistics
       START     1,NP
       SHOW      C1*100+AC1
       END                       RETURN CONTROL TO THE SYSTEM";
    assert_eq!(printed(h(text)), "511.0000000");
    let bare =
        " SIMULATE Test model\n GENERATE 5\n TERMINATE 1\n START 1\n   END RETURN TO THE SYSTEM";
    model(bare).run().succeeds().says("GPSS/H");
}

#[test]
fn serial_numbers_in_the_last_columns_are_passed_over() {
    let lines = [
        " TWO FUNCTION RN1,D1",
        "1,2",
        "",
        " GENERATE 5",
        " ADVANCE",
        " ADVANCE FN(TWO)",
        " TERMINATE",
        " GENERATE 8",
        " TERMINATE 1",
        " START 1,NP",
        " SHOW N4",
    ];
    for serial in ["00000010", "SHOP0120", "10"] {
        let text = lines.map(|it| format!("{it:72}{serial:>8}\n")).concat();
        assert_eq!(printed(h(&text)), "1");
        let aligned = h(&text).gpss(&["fmt", MODEL]).succeeds().read(MODEL);
        let aligned = String::from_utf8(aligned).unwrap();
        assert_eq!(aligned.matches(serial).count(), lines.len());
        assert_eq!(printed(h(&aligned)), "1");
    }
}

#[test]
fn an_error_that_a_blank_causes_names_the_blank() {
    for line in [" INTEGER &I, &J", "A TRANSFER .1, A, A", " STORAGE S(A), 2"] {
        h(line).check().fails("taken for a comment").says("the first blank ends the operands");
    }
}
