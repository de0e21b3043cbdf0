//! Error stops: each names its cause, its line, the transaction and the clock.

use crate::harness::{MODEL, model};

const DEFINITIONS: &str = "
    Pool  STORAGE  2
    Grid  MATRIX   ,2,2
    Ring  VARIABLE V$Ring+1
    List  FUNCTION X$Item,L2
          1,5/2,6
    Minus EQU      -1
          INITIAL  X$Blank,UNSPECIFIED
    PROCEDURE Endless(Num) RETURN Endless(Num+1);
    PROCEDURE Unset() BEGIN TEMPORARY Num; RETURN Num+1; END;";

/// Transaction 1 enters each row's blocks at time 7, and the last of them must stop the run.
#[track_caller]
fn assert_stops(rows: &[(&str, &str)]) {
    for (blocks, cause) in rows {
        let text = format!("GENERATE 7,,,1\n{blocks}\nTERMINATE 1{DEFINITIONS}\nSTART 1\nSHOW 1");
        let outcome = model(text).run().exits(1);
        let (_, error) = outcome.stderr.rsplit_once("error: ").unwrap();
        let line = format!(" {} │ {}", blocks.lines().count() + 1, blocks.lines().last().unwrap());
        assert!(error.lines().next().unwrap().contains(cause), "no {cause:?} in\n{error}");
        for part in [MODEL, &line, "transaction 1", "time 7"] {
            assert!(error.contains(part), "no {part:?} in\n{error}");
        }
        assert_eq!(outcome.stdout, "", "{blocks}");
    }
}

#[test]
fn in_the_scheduler() {
    assert_stops(&[
        ("ADVANCE Minus", "negative"),
        ("TEST G PR,10", "for ever"),
        ("TEST G Minus,0", "for ever"),
        ("BUFFER\nGENERATE 100", "cannot enter a GENERATE"),
    ]);
}

#[test]
fn in_references() {
    // The values go through X1 or a name so that only the run can find the fault.
    assert_stops(&[
        ("ADVANCE P$Size", "has no parameter"),
        ("Again LOOP 4,Again", "has no parameter 4"),
        ("TRANSFER ,(X1+99)", "no block 99"),
        ("ASSIGN 1,9\nADVANCE FN*1", "function 9 is not defined"),
        ("ASSIGN 1,9\nADVANCE V*1", "variable 9 is not defined"),
        ("ENTER (X1+9)", "storage 9 is not defined"),
        ("TABULATE (X1+9)", "table 9 is not defined"),
        ("MSAVEVALUE (X1+9),1,1,0", "matrix 9 is not defined"),
        ("SEIZE X1", "no facility 0"),
        ("TRANSFER ,X1", "no block 0"),
        ("ASSIGN X1,5", "no parameter 0"),
        ("ADVANCE (Uniform(X1,0,1))", "stream 0"),
        ("OPEN \"\",X1", "no data stream 0"),
        ("MSAVEVALUE Grid,(X1+3),1,0", "no row 3"),
        ("ADVANCE (Grid[1,X1])", "no column 0"),
        ("ADVANCE (QueryXNPriority(5))", "no transaction 5"),
        ("ADVANCE (QueryXNParameter(1,4))", "has no parameter 4"),
        ("EXECUTE (X1+2)", "EXECUTE"),
    ]);
}

#[test]
fn in_values() {
    assert_stops(&[
        ("ADVANCE (Nothing+1)", "before it has a value"),
        ("ADVANCE (Unset())", "before it has a value"),
        ("ADVANCE (X$Blank+1)", "UNSPECIFIED"),
        ("ADVANCE V$Ring", "nest"),
        ("ADVANCE (Endless(1))", "nest"),
    ]);
}

#[test]
fn in_arithmetic() {
    assert_stops(&[
        ("ADVANCE (10^(X1+400))", "overflow"),
        ("ADVANCE (Exp(X1+1000))", "Exp(1000)"),
        ("ADVANCE (1/X1)", "zero"),
        ("ADVANCE (1\\X1)", "zero"),
        ("ADVANCE (1@X1)", "modulus"),
        ("ADVANCE (1@Minus)", "modulus"),
        ("ADVANCE (Log(X1))", "Log(0)"),
        ("ADVANCE (Sqr(Minus))", "Sqr(-1)"),
        ("ADVANCE (Exponential(1,0,Minus))", "Exponential"),
    ]);
}

#[test]
fn in_entities() {
    assert_stops(&[
        ("RELEASE Desk", "does not own"),
        ("RETURN Desk", "does not own"),
        ("SEIZE Desk\nSEIZE Desk", "already owns"),
        ("SEIZE Desk\nPREEMPT Desk", "already owns"),
        ("SEIZE Desk\nFUNAVAIL Desk\nSEIZE Desk", "preempted from"),
        ("SEIZE Desk\nTERMINATE 1", "ends while it owns"),
        ("ENTER Pool,Minus", "at least 0"),
        ("ENTER Pool,(X1+3)", "has only 2"),
        ("ENTER Pool\nLEAVE Pool,2", "has 1 in use"),
        ("QUEUE Line,Minus", "at least 0"),
        ("QUEUE Line\nDEPART Line,2", "queue"),
    ]);
}

#[test]
fn in_families_functions_and_the_rest() {
    assert_stops(&[
        ("ASSEMBLE X1", "at least 1"),
        ("GATHER X1", "at least 1"),
        ("SPLIT Minus", "at least 0"),
        ("ADOPT X1", "at least 1"),
        ("ADVANCE FN$List", "argument is 0"),
        ("SAVEVALUE Item,3\nADVANCE FN$List", "argument is 3"),
        ("Here TRANSFER (X1+1.5),,Here", "probability"),
        ("PLUS (DoCommand(\"RESET\"))", "DoCommand"),
    ]);
}

#[test]
fn a_copy_does_not_own_its_parents_facility() {
    let text = "GENERATE 7\nSEIZE Desk\nSPLIT 1,Free\nADVANCE 1\nFree RELEASE Desk\nTERMINATE 1";
    let outcome = model(text).args(&["--start", "1"]).run().fails("does not own");
    outcome.says("model.gps:5:").says("transaction 3, at time 7").says("owner is transaction 1");
}

#[test]
fn an_owner_cannot_be_destroyed_by_assemble() {
    let text = "
             GENERATE  7,,,1
             SPLIT     1,Meet
             ADVANCE   1
             SEIZE     Desk
        Meet ASSEMBLE  2
             TERMINATE 1
             START     1";
    model(text).run().fails("owns").says("model.gps:6:").says("transaction 1, at time 8");
}

#[test]
fn a_run_that_cannot_go_on_says_why() {
    let stuck = |text: &str| model(text).args(&["--start", "2"]).run();
    stuck("GENERATE 7,,,1\nTERMINATE 1").fails("nothing can move at time 7");
    stuck("GENERATE 7,,,1\nENTER Pool\nENTER Pool\nTERMINATE 1\nPool STORAGE 1")
        .fails("at time 7")
        .says("model.gps:3:")
        .says("transaction 1 waits");
}

#[test]
fn faults_outside_any_transaction_name_their_line() {
    for (text, line, cause) in [
        ("GENERATE (X1-1)\nTERMINATE 1\nSTART 1", 1, "negative"),
        ("GENERATE (1/X1)\nTERMINATE 1\nSTART 1", 1, "zero"),
        ("SHOW 1\nSHOW XN1", 2, "needs a transaction"),
        ("GENERATE 1\nTRANSFER ,Nowhere\nTERMINATE 1\nSTART 1", 2, "Nowhere"),
        ("GENERATE 1\nENTER Pool\nTERMINATE 1\nSTART 1", 2, "Pool"),
        ("GENERATE 1\nOut TERMINATE 1\nOut EQU 5\nSTART 1", 3, "Out"),
        ("SHOW Missing(1)", 1, "no procedure"),
        ("Odds FUNCTION RN1,D2\n.2,1/.8,2", 2, "must be 1"),
        ("Odds FUNCTION RN1,D3\n.6,1/.4,2/1,3", 2, "cannot fall"),
        ("Odds FUNCTION RN1,C2\n.2,1/1,2", 2, "0"),
        ("SHOW DoCommand(\"RESET\")", 1, "only during an experiment"),
        ("EXPERIMENT Try() RETURN 1;\nSHOW Try()", 2, "only CONDUCT"),
        ("EXPERIMENT Try() DoCommand(\"CONDUCT Try()\");\nCONDUCT", 1, "CONDUCT"),
    ] {
        model(text).run().fails(cause).says(&format!("{MODEL}:{line}:"));
    }
}
