//! What commands and typed blocks refer to once a run has ended.

use super::probe::after;
use crate::harness::model;

const STAYER: &str = "
    GENERATE  ,,3,1,4
    ASSIGN    Size,8
    ADVANCE   12
    TERMINATE
    GENERATE  10
    TERMINATE 1";

#[test]
fn snas_refer_to_the_transaction_that_moves_next() {
    after(&format!("{STAYER}\nSTART 1,NP"), "M1 => 7; XN1 => 1; PR => 4; P$Size => 8; A1 => 1");
}

#[test]
fn one_that_is_yet_to_arrive_has_a_negative_transit_time() {
    after(&format!("{STAYER}\nSTART 2,NP"), "M1 => -10; XN1 => 4; QueryXNM1(4) => 30");
}

#[test]
fn a_typed_block_is_performed_by_it() {
    let commands = ["Out MATRIX ,1,1", "START 1,NP", "MSAVEVALUE Out,1,1,M1", "SHOW MX$Out(1,1)"];
    let case = commands.iter().fold(model(STAYER), |case, command| case.args(&["-c", command]));
    assert_eq!(case.run().succeeds().shown(), ["7.0000000"]);
}

#[test]
fn an_experiment_reads_it_too() {
    let experiment = r#"EXPERIMENT Once() BEGIN DoCommand("START 1,NP"); Stay = M1; END;"#;
    after(&format!("{STAYER}\n{experiment}\nCONDUCT Once()"), "Stay => 7");
}

#[test]
fn before_any_run_there_is_none() {
    model(format!("{STAYER}\nSHOW M1\nSTART 1")).run().fails("this needs a transaction");
}

#[test]
fn do_command_carries_out_an_included_plan() {
    let text = format!(
        "{STAYER}\nEXPERIMENT Go() DoCommand(\"INCLUDE \"\"plans/all.txt\"\"\");\nCONDUCT Go()"
    );
    let case = model(text).file("plans/all.txt", "START 1,NP\nINCLUDE \"last.txt\"\n");
    assert_eq!(case.file("plans/last.txt", "SHOW AC1\n").run().succeeds().shown(), ["10.0000000"]);
}
