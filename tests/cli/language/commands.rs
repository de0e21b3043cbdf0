//! The commands that control runs and set values.

use super::probe::after;
use crate::harness::{model, run};

const TICKS: &str = "
         GENERATE  10
    Work ADVANCE   1
         TERMINATE 1";

fn reports(text: &str) -> usize {
    run(text).stdout.matches("GPSS Simulation Report").count()
}

#[test]
fn a_later_start_carries_on() {
    after(&format!("{TICKS}\nSTART 2,NP\nSTART 3,NP"), "AC1 => 51; C1 => 51; N$Work => 5");
}

#[test]
fn start_may_stand_before_the_blocks() {
    after(&format!("START 2,NP\n{TICKS}"), "AC1 => 21");
}

#[test]
fn which_commands_report() {
    for (commands, expected) in [
        ("START 1", 1),
        ("START 1\nSTART 1,,,1", 2),
        ("START 1,NP", 0),
        ("START 1,NP\nREPORT", 1),
        ("START 1,NP\nREPORT ,NOW", 1),
        ("START 1,NP\nCONTINUE", 1),
        ("SIMULATE\nSTART 1\nEND", 1),
    ] {
        assert_eq!(reports(&format!("{TICKS}\n{commands}")), expected, "{commands}");
    }
}

/// At time 10, three have arrived (at 3, 6, 9). The first waited 0 and left at 8, the second has
/// the desk, and the third queues. Two are in the storage, and one copy of the three is linked.
const BUSY: &str = "
    Pool  STORAGE    5
    Grid  MATRIX     ,1,1
    Times TABLE      M1,1,1,3
    Rate  EQU        7
    Born  GENERATE   3,,,3
          ENTER      Pool
          JOIN       Club
          JOIN       Club,XN1
    Waits QUEUE      Line
          SEIZE      Desk
          DEPART     Line
          ADVANCE    5
          RELEASE    Desk
          LEAVE      Pool
          TABULATE   Times
          SAVEVALUE  Done+,1
          MSAVEVALUE Grid+,1,1,1
          LOGIC S    Flag
          LINK       Rack,FIFO
          GENERATE   10
          TERMINATE  1
          START      1,NP";

#[test]
fn reset_starts_statistics_from_the_present_state() {
    let claims = "
        AC1 => 10; C1 => 0; N$Born => 0; N$Waits => 1; W$Waits => 1
        F$Desk => 1; FC$Desk => 1; FR$Desk => 0
        Q$Line => 1; QC$Line => 1; QM$Line => 1; QZ$Line => 0; QA$Line => 0
        S$Pool => 2; SC$Pool => 2; SM$Pool => 2; SA$Pool => 0
        CH$Rack => 1; CC$Rack => 1; CM$Rack => 1; TC$Times => 0
        X$Done => 1; MX$Grid(1,1) => 1; LS$Flag => 1; GT$Club => 3; GN$Club => 3; Rate => 7";
    after(&format!("{BUSY}\nRESET"), claims);
}

#[test]
fn averages_after_reset_cover_only_the_new_period() {
    // From 10 to 20 the second leaves at 13 and the third at 18.
    let claims = "
        AC1 => 20; C1 => 10; FR$Desk => 800; FT$Desk => 4; QA$Line => 0.3; SA$Pool => 1.1
        CA$Rack => 1.9; TB$Times => 8";
    after(&format!("{BUSY}\nRESET\nSTART 1,NP"), claims);
    let outcome = run(&format!("{BUSY}\nRESET\nREPORT"));
    assert_eq!(outcome.section("START TIME"), ["10.000 10.000 17 1 1"]);
    assert_eq!(outcome.row("STORAGE", "Pool"), "5 3 2 2 2 1 0.000 0.000 0 0");
}

#[test]
fn clear_empties_the_model_and_off_spares_stored_values() {
    let emptied = "
        AC1 => 0; C1 => 0; N$Waits => 0; W$Waits => 0; QueryXNExist(1) => 0
        F$Desk => 0; FC$Desk => 0; Q$Line => 0; QC$Line => 0; QM$Line => 0; QZ$Line => 0
        R$Pool => 5; SC$Pool => 0; SM$Pool => 0; CH$Rack => 0; CC$Rack => 0; TC$Times => 0
        GT$Club => 0; GN$Club => 0; Rate => 7";
    for (command, kept) in [("CLEAR", 0), ("CLEAR ON", 0), ("CLEAR OFF", 1)] {
        let stored = format!("X$Done => {kept}; MX$Grid(1,1) => {kept}; LS$Flag => {kept}");
        after(&format!("{BUSY}\n{command}"), &format!("{emptied}\n{stored}"));
    }
}

#[test]
fn a_run_after_clear_repeats_the_first() {
    let (first, second) = (format!("{BUSY}\nREPORT"), format!("{BUSY}\nCLEAR\nSTART 1"));
    let body = |text: &str| run(text).stdout.split_once("START TIME").unwrap().1.to_owned();
    assert_eq!(body(&first), body(&second));
}

#[test]
fn clear_makes_facilities_and_storages_available() {
    let text = "Pool STORAGE 1\nGENERATE 1\nFUNAVAIL Desk\nSUNAVAIL Pool\nTERMINATE 1";
    after(&format!("{text}\nSTART 1,NP\nCLEAR"), "FV$Desk => 1; SV$Pool => 1");
}

#[test]
fn reset_and_clear_leave_random_streams_alone() {
    after("SHOW Uniform(1,0,1)\nRESET\nCLEAR", "Uniform(1,0,1) => 0.777717");
}

#[test]
fn rmult_seeds_streams_in_order() {
    // The first draws of seeds 1, 2, 7 and 99.
    let claims = "Uniform(1,0,1) => 0.556748; Uniform(2,0,1) => 0.636156
                  Uniform(3,0,1) => 0.842366; Uniform(7,0,1) => 0.842366";
    after("RMULT 99,,1,4,5,6,1", claims);
    after("", "Uniform(7,0,1) => 0.653683; Uniform(99,0,1) => 0.556748");
}

#[test]
fn operands_left_off_rmult_take_name_numbers_as_seeds() {
    // The first draws of seeds 10000 and 10003.
    let claims = "Uniform(4,0,1) => 0.450841; Uniform(7,0,1) => 0.880788; Pool => 10004";
    after("RMULT 1,2,3\nPool STORAGE 1", claims);
}

#[test]
fn step_makes_so_many_block_entries() {
    let outcome = run(&format!("{TICKS}\nSTEP 4\nSHOW N1+N2+N3"));
    let position = "time 20: transaction 2 is about to enter block 2 (Work ADVANCE)";
    assert_eq!(outcome.shown(), [position, "4"]);
}

#[test]
fn stop_pauses_and_continue_resumes() {
    for (commands, clock) in [
        ("STOP 3\nSTART 5,NP", 30),
        ("STOP ,3\nSTART 5,NP", 11),
        ("STOP 2,3\nSTART 5,NP", 21),
        ("STOP 2,3\nSTART 5,NP\nCONTINUE", 51),
        ("STOP ,Work\nSTART 5,NP\nCONTINUE\nCONTINUE", 30),
        ("STOP ,Work\nSTART 5,NP\nSTOP ,Work,OFF\nCONTINUE", 51),
        ("STOP 1\nSTOP ,Work\nSTOP ,,OFF\nSTART 5,NP", 51),
    ] {
        after(&format!("{TICKS}\n{commands}"), &format!("AC1 => {clock}"));
    }
}

#[test]
fn halt_and_exit_drop_the_commands_that_follow() {
    for command in ["HALT", "EXIT", "EXIT 1", "EXIT -1", "SHOW Exit(0)"] {
        let outcome = run(&format!("{TICKS}\nSHOW 1\n{command}\nSTART 1\nSHOW 2"));
        assert_eq!(outcome.stdout, "1\n", "{command}");
    }
}

#[test]
fn equ_evaluates_once() {
    let text = "INITIAL X1,4\nSize EQU X1#2\nINITIAL X1,5\nNote EQU \"text\"\nSize EQU Size+1";
    after(text, r#"Size => 9; Note => "text""#);
}

#[test]
fn initial_in_each_form() {
    let text = r#"
        Grid MATRIX  ,2,2
        Nine EQU     9
             INITIAL X1
             INITIAL X2,-2.5
             INITIAL X3,"text"
             INITIAL X4,Nine
             INITIAL X5,UNSPECIFIED
             INITIAL LS1
             INITIAL LS2,7
             INITIAL LS3,1
             INITIAL LS3,0
             INITIAL Grid,3
             INITIAL MX$Grid(2,1),4"#;
    let claims = r#"
        X1 => 1; X2 => -2.5; X3 => "text"; X4 => 9; Datatype(X5) => "UNSPECIFIED"
        LS1 => 1; LS2 => 1; LS3 => 0; Grid[1,2] => 3; Grid[2,2] => 3; Grid[2,1] => 4"#;
    after(text, claims);
}

#[test]
fn redefining_a_table_empties_it() {
    after(BUSY, "TC$Times => 1");
    after(&format!("{BUSY}\nTimes TABLE M1,1,1,3"), "TC$Times => 0");
}

#[test]
fn include_nests_and_looks_beside_the_including_file() {
    let outcome = model("GENERATE 10\nINCLUDE \"parts/work.txt\"\nTERMINATE 1\nSTART 1")
        .file("parts/work.txt", "ADVANCE 2\nINCLUDE \"more.txt\"")
        .file("parts/more.txt", "ADVANCE 3")
        .file("more.txt", "ADVANCE 100")
        .run();
    assert_eq!(outcome.succeeds().clock(), 15.0);
}

#[test]
fn a_missing_or_circular_include_is_an_error() {
    model("INCLUDE \"absent.txt\"").run().fails("absent.txt");
    model("INCLUDE \"loop.txt\"").file("loop.txt", "INCLUDE \"loop.txt\"").run().fails("loop.txt");
}
