//! The standard report.

use crate::harness::{model, run};

#[test]
fn a_report_with_every_section() {
    // Parts come at 3, 6 and 9, and have the desk from 3 and 8. The run ends at 10.
    let text = r#"
Pool    STORAGE    5
Times   TABLE      M1,2,2,4
Grid    MATRIX     ,2,2
        GENERATE   3
        ASSIGN     1,XN1
        ASSIGN     Colour,"red"
        ENTER      Pool,2
        JOIN       Club
        JOIN       Sizes,XN1
Waits   QUEUE      Line
        SEIZE      Desk
        DEPART     Line
        ADVANCE    5
        RELEASE    Desk
        LEAVE      Pool,2
        TABULATE   Times
        SAVEVALUE  Done+,1.5
        SAVEVALUE  Nought,0
        MSAVEVALUE Grid,1,2,7
        LOGIC S    Flag
        LINK       Rack,FIFO
        GENERATE   10,,,1,2
        SPLIT      1,Spare
        TERMINATE  1
Spare   QUEUE      Never
        TERMINATE
        START      1"#;
    let outcome = run(text);
    assert_eq!(outcome.savevalue("Done"), 1.5);
    insta::assert_snapshot!(outcome.stdout);
}

#[test]
fn waiting_transactions_are_counted_by_chain() {
    // One is interrupted, one owns, one is pending, and then two are delayed and three retry.
    let text = "
              GENERATE 1,,,8
              TEST G   XN1,3,Force
              TEST G   XN1,5,Take
              GATE NU  Desk
        Force PREEMPT  Desk
              ADVANCE  50
        Take  SEIZE    Desk
              LINK     Parked,FIFO";
    let outcome = model(text).args(&["--until", "10"]).run().succeeds();
    assert_eq!(outcome.row("FACILITY", "Desk"), "2 0.900 4.500 1 2 1 1 3 2");
}

#[test]
fn a_transaction_woken_in_transfer_both_has_yet_to_choose() {
    // Number 1 waits in block 2 from time 2, and the run ends as the door opens.
    let text = "
              GENERATE  2,,,1
              TRANSFER  BOTH,One,Two
        One   GATE LS   Door
        Two   GATE LS   Door
              TERMINATE
              GENERATE  5,,,1
              LOGIC S   Door
              TERMINATE 1
              START     1";
    assert_eq!(run(text).section("CEC"), ["1 0 2.000 1 2 2"]);
}

#[test]
fn a_saved_model_may_ask_for_six_places() {
    for (six_places, expected) in [(0, "0.000 0.333 2 0 0"), (1, "0.000000 0.333333 2 0 0")] {
        let mut saved = vec![0; 9620];
        saved[..2].copy_from_slice(&2003_u16.to_le_bytes());
        saved[6410..6412].copy_from_slice(&[0xbb, 0x0b]);
        saved[6410 + 74] = six_places;
        saved.extend(b"{\\rtf1\\ansi GENERATE (1/3)\\par TERMINATE 1\\par START 1\\par}\r\n\0");
        assert_eq!(model(saved).run().succeeds().section("START TIME"), [expected]);
    }
}
