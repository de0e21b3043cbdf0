//! QUEUE, DEPART, TABULATE, MARK and the attributes that they feed.

use super::probe::{at, diary, once};
use crate::harness::{model, run};

/// Arrivals at 2, 4 and 6 are served from 2, 7 and 12.
fn line(units: u32) -> String {
    format!(
        "
        Waits QTABLE   Line,0,4,3
        Wider QTABLE   Line,10,10,2
              GENERATE 2,,,3
        Joins QUEUE    Line,{units}
              SEIZE    Desk
              DEPART   Line,{units}
              ADVANCE  5
              RELEASE  Desk
              TERMINATE"
    )
}

#[test]
fn queue_facility_and_block_attributes() {
    // By time 10 the three have waited 0, 3 and 4.
    let claims = "
        Q$Line => 1; QC$Line => 3; QM$Line => 2; QZ$Line => 1
        QA$Line => 0.7; QT$Line => 2.333333; QX$Line => 3.5
        F$Desk => 1; FC$Desk => 2; FR$Desk => 800; FT$Desk => 4; FI$Desk => 0; FV$Desk => 1
        N$Joins => 3; W$Joins => 1; N3 => 2; W5 => 1";
    at(10, &line(1), claims);
}

#[test]
fn a_transaction_may_count_for_several_units() {
    at(10, &line(2), "Q$Line => 2; QC$Line => 6; QM$Line => 4; QZ$Line => 2; QA$Line => 1.4");
}

#[test]
fn a_quotient_with_nothing_counted_is_zero() {
    at(1, &line(1), "QT$Line => 0; QX$Line => 0; FT$Desk => 0; TB$Waits => 0; TD$Waits => 0");
}

#[test]
fn every_qtable_of_a_queue_gets_each_wait() {
    // The waits are 0, 3 and 6.
    at(20, &line(1), "TC$Waits => 3; TB$Waits => 3; TD$Waits => 3; TC$Wider => 3");
}

#[test]
fn a_qtable_is_weighted_by_depart() {
    let outcome = model(line(2)).args(&["--until", "20"]).run().succeeds();
    let classes = ["_ - 0.000 2 33.33", "0.000 - 4.000 2 66.67", "4.000 - _ 2 100.00"];
    assert_eq!(outcome.section("TABLE")[1..4], classes);
}

#[test]
fn a_class_includes_its_upper_end_and_only_inner_empty_classes_are_printed() {
    // The values 20, 40 and 60.
    let text = "
        Times TABLE     AC1,0,10,9
              GENERATE  20
              TABULATE  Times
              TERMINATE 1
              START     3";
    let rows = [
        "TIMES 40.000 20.000 0",
        "10.000 - 20.000 1 33.33",
        "20.000 - 30.000 0 33.33",
        "30.000 - 40.000 1 66.67",
        "40.000 - 50.000 0 66.67",
        "50.000 - 60.000 1 100.00",
    ];
    assert_eq!(run(text).section("TABLE"), rows);
}

#[test]
fn weights_count_in_the_report_but_not_in_the_attributes() {
    // 1, 2, 2, 3, 3, 3 has mean 14/6 and variance (36 - 14²/6)/5 = 2/3.
    let text = "
        Sizes TABLE     XN1,1,1,3
              GENERATE  1
              TABULATE  Sizes,XN1
              TERMINATE 1
              START     3
              SHOW      TC$Sizes
              SHOW      TB$Sizes
              SHOW      TD$Sizes";
    let outcome = run(text);
    assert_eq!(outcome.row("TABLE", "Sizes"), "2.333 0.816 0");
    assert_eq!(outcome.shown(), ["3", "2.0000000", "1.0000000"]);
}

#[test]
fn mark_restarts_the_transit_time_or_fills_a_parameter() {
    let blocks = "
        ADVANCE 3
        MARK    Since
        ADVANCE 4
        PLUS    (Say(M1))
        MARK
        ADVANCE 2
        PLUS    (Say(M1))
        PLUS    (Say(P$Since))
        PLUS    (Say(MP$Since))";
    assert_eq!(diary(&once(blocks)), "7 2 3 6");
}
