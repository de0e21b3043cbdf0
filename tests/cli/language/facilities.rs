//! SEIZE, RELEASE, PREEMPT, RETURN, FUNAVAIL and FAVAIL.

use super::probe::{at, diary, with_diary};

#[test]
fn waiting_transactions_are_served_by_priority_then_arrival() {
    let text = "
        GENERATE 1,,,4
        PRIORITY (XN1=3)
        SEIZE    Desk
        PLUS     (Stamp(XN1))
        ADVANCE  10
        RELEASE  Desk
        TERMINATE";
    assert_eq!(diary(text), "1@1 3@11 2@21 4@31");
}

#[test]
fn the_successor_owns_the_facility_before_the_releaser_moves_on() {
    let text = "
             GENERATE 1,,,2
        Take SEIZE    Desk
             ADVANCE  10
             RETURN   Desk
             PLUS     (Say(PolyCatenate(F$Desk,\"/\",N$Take)))
             TERMINATE";
    assert_eq!(diary(text), "1/2 0/2");
}

#[test]
fn preempt_in_each_mode() {
    // The worker, of priority 5, wants the lathe from 1 to 11. At 4 it has 7 left.
    for (operands, priority, expected) in [
        ("", 0, "boss@6 worker@13"),
        (",PR", 6, "boss@6 worker@13"),
        (",PR", 5, "worker@11 boss@13"),
        // Its ADVANCE refuses the worker until the boss has gone.
        (",,Redo,Rest", 0, "7@4 boss@6 worker@13"),
        (",PR,Redo,Rest", 6, "7@4 boss@6 worker@13"),
        (",,Quit,Rest,RE", 0, "boss@6 quit@11"),
        (",PR,Quit,Rest,RE", 6, "boss@6 quit@11"),
    ] {
        let text = format!(
            r#"
                 GENERATE 1,,,1,5
                 SEIZE    Lathe
                 ADVANCE  10
            Free RELEASE  Lathe
                 PLUS     (Stamp("worker"))
                 TERMINATE
            Redo PLUS     (Stamp(P$Rest))
                 ADVANCE  P$Rest
                 TRANSFER ,Free
            Quit ADVANCE  P$Rest
                 PLUS     (Stamp("quit"))
                 TERMINATE
                 GENERATE 4,,,1,{priority}
                 PREEMPT  Lathe{operands}
                 ADVANCE  2
                 RETURN   Lathe
                 PLUS     (Stamp("boss"))
                 TERMINATE"#
        );
        assert_eq!(diary(&text), expected, "PREEMPT Lathe{operands}");
    }
}

const NESTED: &str = "
    GENERATE 1,,,3
    PRIORITY XN1
    PREEMPT  Lathe,PR
    ADVANCE  10
    RETURN   Lathe";

#[test]
fn the_most_recently_preempted_resumes_first() {
    // Each of the first two has 9 left.
    assert_eq!(diary(&format!("{NESTED}\nPLUS (Stamp(XN1))\nTERMINATE")), "3@13 2@22 1@31");
}

#[test]
fn resuming_is_no_new_capture() {
    let text = format!("{NESTED}\nTERMINATE");
    at(5, &text, "F$Lathe => 1; FI$Lathe => 1; FC$Lathe => 3");
    at(25, &text, "F$Lathe => 1; FI$Lathe => 0; FC$Lathe => 3");
    at(40, &text, "F$Lathe => 0; FR$Lathe => 750; FT$Lathe => 10");
}

#[test]
fn a_preempted_transaction_may_release_or_terminate() {
    for exit in ["RELEASE Lathe", "BUFFER"] {
        let text = format!(
            "
                 GENERATE 1,,,2
                 PREEMPT  Lathe,,Away
                 ADVANCE  10
                 RETURN   Lathe
                 TERMINATE
            Away {exit}
                 TERMINATE"
        );
        at(5, &text, "F$Lathe => 1; QueryXNExist(1) => 0");
        at(15, &text, "F$Lathe => 0");
    }
}

#[test]
fn a_transaction_resumes_only_when_it_has_all_its_facilities_back() {
    // Stopped at 2 with 9 left; the facilities come back at 7 and at 9.
    let text = "
        GENERATE 1,,,1
        SEIZE    1
        SEIZE    2
        ADVANCE  10
        PLUS     (Stamp(XN1))
        LINK     Parked,FIFO
        GENERATE 2,,,2
        PREEMPT  (XN1-1)
        ADVANCE  5
        RETURN   (XN1-1)
        TERMINATE";
    assert_eq!(diary(text), "1@18");
}

/// From 5 to 25 the lathe is unavailable. At 5 the boss (2) owns it and has 1 left, the worker (1)
/// is preempted with 9 left, and the guest (3) waits to use it for 1.
fn breakdown(operands: &str) -> String {
    format!(
        r#"
             GENERATE 1,,,1
             SEIZE    Lathe
             ADVANCE  10
             PLUS     (Stamp("worker"))
        Free RELEASE  Lathe
             TERMINATE
             GENERATE 2,,,1
             PREEMPT  Lathe
             ADVANCE  4
             PLUS     (Stamp("boss"))
             TRANSFER ,Free
             GENERATE 3,,,1
             SEIZE    Lathe
             ADVANCE  1
             PLUS     (Stamp("guest"))
             TRANSFER ,Free
             GENERATE 5,,,1
             FUNAVAIL Lathe{operands}
             ADVANCE  20
             FAVAIL   Lathe
             TERMINATE
        Tell PLUS     (Say(P$Rest))
        Away PLUS     (Stamp(Catenate("away",XN1)))
             TERMINATE"#
    )
}

#[test]
fn funavail_in_each_mode() {
    for (operands, expected) in [
        ("", "boss@26 worker@35 guest@36"),
        (",CO", "boss@6 worker@34 guest@35"),
        (",CO,,,CO", "boss@6 worker@15 guest@26"),
        (",CO,,,,,CO", "boss@6 guest@7 worker@34"),
        (",CO,,,CO,,CO", "boss@6 worker@15 guest@16"),
        (",,Tell,Rest", "1 away2@5 worker@34 guest@35"),
        (",RE,Tell,Rest", "1 away2@5 worker@34 guest@35"),
        (",,,,,Away", "away1@5 boss@26 guest@27"),
        (",,,,RE,Away", "away1@5 boss@26 guest@27"),
        (",,,,,,RE,Away", "away3@5 boss@26 worker@35"),
    ] {
        assert_eq!(diary(&breakdown(operands)), expected, "FUNAVAIL Lathe{operands}");
    }
}

#[test]
fn only_time_owned_under_co_counts_as_busy() {
    // Either way the three need 15 in all.
    for operands in ["", ",CO,,,CO,,CO"] {
        let outcome = with_diary(&breakdown(operands)).run().succeeds();
        assert_eq!(outcome.row("FACILITY", "Lathe"), "3 0.015 5.000 1 0 0 0 0 0");
    }
}

#[test]
fn arrivals_wait_for_an_idle_facility_that_is_unavailable() {
    for capture in ["SEIZE Lathe", "PREEMPT Lathe", "PREEMPT Lathe,PR"] {
        let text = format!(
            "
            GENERATE ,,,1
            FUNAVAIL Lathe
            PLUS     (Say(FV$Lathe))
            ADVANCE  8
            FAVAIL   Lathe
            TERMINATE
            GENERATE 2,,,1
            {capture}
            PLUS     (Stamp(FV$Lathe))
            RELEASE  Lathe
            TERMINATE"
        );
        assert_eq!(diary(&text), "0 1@8", "{capture}");
    }
}

#[test]
fn a_second_funavail_has_no_effect() {
    let text = breakdown(",CO\nFUNAVAIL Lathe,RE,Away,,RE,Away,RE,Away");
    assert_eq!(diary(&text), "boss@6 worker@34 guest@35");
}
