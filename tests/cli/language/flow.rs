//! The blocks that make transactions and decide where they go.

use super::probe::{after, assert_near, at, diary, once};
use crate::harness::run;

#[test]
fn generate_with_each_operand() {
    for (operands, expected) in [
        ("300", "0@300 0@600 0@900"),
        ("400,,50", "0@50 0@450 0@850"),
        ("400,,0", "0@400 0@800"),
        ("5,,,2", "0@5 0@10"),
        (",,,2,7", "7@0 7@0"),
        (",,9,2", "0@9 0@9"),
        ("5,FN$Triple,,2", "0@15 0@30"),
        ("(AC1+1),,,(1+2)", "0@1 0@3 0@7"),
    ] {
        let text = format!(
            "
            Triple FUNCTION AC1,D1
                   0,3
                   GENERATE {operands}
                   PLUS     (Stamp(PR))
                   TERMINATE"
        );
        assert_eq!(diary(&text), expected, "GENERATE {operands}");
    }
}

#[test]
fn a_blocked_next_block_does_not_hold_up_arrivals() {
    at(11, "Born GENERATE 2\nGATE LS Door\nTERMINATE", "N$Born => 5; W$Born => 5");
}

#[test]
fn a_function_multiplies_the_time_of_advance() {
    let blocks = "Half FUNCTION AC1,D1\n0,.5\nADVANCE 9,FN$Half\nPLUS (Say(AC1))";
    assert_eq!(diary(&once(blocks)), "4.5");
}

#[test]
fn terminate_lowers_the_count_by_its_operand() {
    let text = "GENERATE 1\nTERMINATE\nGENERATE 10.5\nTERMINATE 3\nSTART 7,NP";
    after(text, "AC1 => 31.5; TG1 => -2");
}

#[test]
fn buffer_lets_peers_go_first() {
    for (block, expected) in [
        ("BUFFER", "1 2 1 2"),
        ("PRIORITY 0,BU", "1 2 1 2"),
        ("PRIORITY 1,BU", "1 1 2 2"),
        ("PRIORITY -1", "1 2 2 1"),
    ] {
        let text = format!("GENERATE ,,,2\nPLUS (Say(XN1))\n{block}\nPLUS (Say(XN1))\nTERMINATE");
        assert_eq!(diary(&text), expected, "{block}");
    }
}

#[test]
fn test_with_each_relation() {
    for (relation, expected) in
        [("L", "1"), ("LE", "1 2"), ("E", "2"), ("NE", "1 3"), ("GE", "2 3"), ("G", "3")]
    {
        let text =
            format!("GENERATE 1,,,3\nTEST {relation} XN1,2,Out\nPLUS (Say(XN1))\nOut TERMINATE");
        assert_eq!(diary(&text), expected, "{relation}");
    }
}

#[test]
fn a_refusing_test_watches_entities_through_variables_and_functions() {
    for operand in ["X$Stock", "V$Same", "FN$Line", "(X$Other+X$Stock)", "(3#BV$Enough)"] {
        let text = format!(
            "
            Same   VARIABLE  X$Stock
            Enough BVARIABLE X$Stock>2
            Line   FUNCTION  V$Same,C2
                   0,0/8,8
                   GENERATE  ,,,1
                   TEST GE   {operand},3
                   PLUS      (Say(AC1))
                   TERMINATE
                   GENERATE  10
                   SAVEVALUE Stock+,1
                   TERMINATE"
        );
        assert_eq!(diary(&text), "30", "{operand}");
    }
}

#[test]
fn a_momentary_condition_is_seen_only_by_a_higher_priority() {
    for (priority, expected) in [(0, ""), (1, "5")] {
        let text = format!(
            "
            GENERATE ,,,1,{priority}
            GATE LS  Door
            PLUS     (Say(AC1))
            TERMINATE
            GENERATE 5,,,1
            LOGIC S  Door
            LOGIC R  Door
            TERMINATE"
        );
        assert_eq!(diary(&text), expected);
    }
}

#[test]
fn gate_count_and_select_with_each_condition() {
    // At time 5 entity 2, out of 1 to 3, changes from the first state to the second.
    for (before, then, change) in [
        ("NU", "U", "SEIZE 2"),
        ("NI", "I", "SEIZE 2\nSPLIT 1,Boss"),
        ("FV", "FNV", "FUNAVAIL 2"),
        ("SE", "SNE", "ENTER 2"),
        ("SNF", "SF", "ENTER 2,4"),
        ("SV", "SNV", "SUNAVAIL 2"),
        ("LR", "LS", "LOGIC S 2"),
    ] {
        let text = format!(
            r#"
            One   EQU     1
            Two   EQU     2
            Three EQU     3
            One   STORAGE 4
            Two   STORAGE 4
            Three STORAGE 4
                  GENERATE 1,,,1
                  GATE {before} 2
                  PLUS (Say(AC1))
                  GATE {then} 2
                  COUNT {before} 1,1,3
                  COUNT {then} 2,1,3
                  SELECT {then} 3,1,3
                  PLUS (Stamp(PolyCatenate(P1,P2,P3)))
                  GATE {before} 2,Out
                  PLUS (Say("passed"))
            Out   TERMINATE
                  GENERATE 5,,,1
                  {change}
                  ADVANCE 2000
            Boss  PREEMPT 2
                  LINK Parked,FIFO"#
        );
        assert_eq!(diary(&text), "1 212@5", "{before}, {then}");
    }
}

#[test]
fn loop_counts_a_parameter_down() {
    let blocks = "ASSIGN 1,3\nAgain PLUS (Say(P1))\nLOOP 1,Again\nPLUS (Say(P1))";
    assert_eq!(diary(&once(blocks)), "3 2 1 0");
}

#[test]
fn transfer_modes_that_choose_at_once() {
    for (operands, expected) in [
        (",Two", "2 3"),
        ("0.0,Two,Three", "2 3"),
        ("1.0,Two,Three", "3"),
        ("1000,Two,Three", "3"),
        // The first draw is 638 in a thousand.
        ("600,,Three", "1 2 3"),
        ("(.3+.4),,Three", "3"),
        ("FN,Route", "2 3"),
        ("FN,Route,1", "3"),
        ("P,Target", "1 2 3"),
        ("P,Target,2", "3"),
        ("PICK,Two,Two", "2 3"),
        ("SIM,Two,Three", "2 3"),
    ] {
        let blocks = format!(
            "
            Route FUNCTION PR,D2
                  0,Two/1,Three
                  ASSIGN   Target,One
                  TRANSFER {operands}
            One   PLUS     (Say(1))
            Two   PLUS     (Say(2))
            Three PLUS     (Say(3))"
        );
        assert_eq!(diary(&once(&blocks)), expected, "TRANSFER {operands}");
    }
}

#[test]
fn transfer_pick_is_even() {
    let text = "
              GENERATE  1
              TRANSFER  PICK,One,Three
        One   TERMINATE 1
        Two   TERMINATE 1
        Three TERMINATE 1
              START     9000";
    let outcome = run(text);
    for label in ["One", "Two", "Three"] {
        // Four deviations of √(9000 · 1/3 · 2/3).
        assert_near(outcome.entries(label) as f64, 3000.0, 180.0, label);
    }
}

#[test]
fn transfer_both_and_all_take_the_first_that_admits_or_wait() {
    // The desks are held for 30, 20 and 10.
    for (operands, expected) in [
        ("BOTH,One,Three", "1@1 3@2 3@12 3@22"),
        ("BOTH,,Two", "1@1 2@2 2@22 1@31"),
        ("ALL,One,Three,3", "1@1 2@2 3@3 3@13"),
        ("ALL,One,Three,6", "1@1 3@2 3@12 3@22"),
        ("ALL,Two", "2@1 2@21 2@41 2@61"),
    ] {
        let text = format!(
            "
                  GENERATE 1,,,4
                  TRANSFER {operands}
            One   SEIZE    1
                  ASSIGN   Desk,1
                  TRANSFER ,Work
            Two   SEIZE    2
                  ASSIGN   Desk,2
                  TRANSFER ,Work
            Three SEIZE    3
                  ASSIGN   Desk,3
            Work  PLUS     (Stamp(P$Desk))
                  ADVANCE  (40-10#P$Desk)
                  RELEASE  P$Desk
                  TERMINATE"
        );
        assert_eq!(diary(&text), expected, "TRANSFER {operands}");
    }
}

#[test]
fn a_transaction_waits_in_the_transfer_for_the_block_it_chose() {
    let text = "GENERATE 2\nJump TRANSFER ,Shut\nTERMINATE\nShut GATE LS Door\nTERMINATE";
    at(7, text, "W$Jump => 3; N$Shut => 0");
}

#[test]
fn transfer_sbr_calls_and_p_returns() {
    let text = r#"
             GENERATE ,,,1
             TRANSFER SBR,Sub,Caller
             TRANSFER SBR,Sub,Caller
             PLUS     (Say("end"))
             TERMINATE
        Sub  PLUS     (Say(P$Caller))
             TRANSFER P,Caller,1"#;
    assert_eq!(diary(text), "2 3 end");
}

#[test]
fn transfer_sim_tells_once_of_a_delay() {
    let text = r#"
             GENERATE 1,,,2
             SEIZE    Desk
        Ask  TRANSFER SIM,Work,Late
        Late PLUS     (Say("late"))
             TRANSFER ,Ask
        Work PLUS     (Say(XN1))
             ADVANCE  5
             RELEASE  Desk
             TERMINATE"#;
    assert_eq!(diary(text), "1 late 2");
}

#[test]
fn displace_moves_another_transaction() {
    for (wait, operands, expected) in [
        ("ADVANCE 10", "1,Away,Rest", "moved 7@4"),
        ("ADVANCE 10", "9,Away,Rest,None", "0@11"),
        ("ADVANCE 10", "9,Away", "moved 0@11"),
        ("LINK Parked,FIFO", "1,Away,Rest", "moved 0@4"),
        ("GATE LS Door", "1,Away,Rest", "moved 0@4"),
        ("FUNAVAIL Desk\nSEIZE Desk", "1,Away", "moved 0@4"),
    ] {
        let text = format!(
            r#"
                 GENERATE 1,,,1
                 ASSIGN   Rest,0
                 {wait}
            Away PLUS     (Stamp(P$Rest))
                 TERMINATE
                 GENERATE 4,,,1
                 DISPLACE {operands}
                 PLUS     (Say("moved"))
            None TERMINATE"#
        );
        assert_eq!(diary(&text), expected, "{wait}, DISPLACE {operands}");
    }
}

#[test]
fn execute_performs_a_distant_block() {
    let text = r#"
              GENERATE 1,,,2
              EXECUTE  Take
              EXECUTE  Pause
              PLUS     (Stamp(XN1))
              RELEASE  Desk
              EXECUTE  Jump
              PLUS     (Say("skipped"))
        Out   TERMINATE
        Take  SEIZE    Desk
        Pause ADVANCE  5
        Jump  TRANSFER ,Out"#;
    assert_eq!(diary(text), "1@6 2@11");
}

#[test]
fn trace_logs_block_entries_until_untrace() {
    let text = "GENERATE 2\nTRACE\nADVANCE 1\nUNTRACE\nTERMINATE 1\nSTART 1,NP";
    let lines = [
        "time 2: transaction 1 enters block 3 (ADVANCE)",
        "time 3: transaction 1 enters block 4 (UNTRACE)",
    ];
    assert_eq!(run(text).shown(), lines);
}
