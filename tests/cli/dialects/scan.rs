//! The order in which GPSS/H moves transactions.

use super::{h, has_line, printed};

/// The transactions that pass each `SAY`, with the time, until 100.
fn order(blocks: &str) -> String {
    let blocks = blocks.replace("SAY", "BPUTSTRING XID1||'@'||AC1");
    printed(h(&format!("{blocks}\n GENERATE 100\n TERMINATE 1\n START 1,NP")))
}

#[test]
fn ties_move_by_priority_and_then_as_they_were_scheduled() {
    let segment = |priority| format!(" GENERATE 5,,,1,{priority}\n SAY\n TERMINATE\n");
    assert_eq!(order(&[0, 0, 1, 0].map(segment).concat()), "3@5 1@5 2@5 4@5");
}

#[test]
fn nothing_is_handed_over_so_an_owner_can_seize_again() {
    let blocks = " GENERATE ,,,2\n ASSIGN 1,2\nMore SEIZE A\n SAY\n ADVANCE 5\n RELEASE A\n LOOP 1,More\n TERMINATE";
    assert_eq!(order(blocks), "1@0 1@5 3@10 3@15");
}

#[test]
fn a_waiter_keeps_its_place_from_one_block_to_the_next() {
    // 2 has been on the chain since time 1, and so goes before 3, which has waited longer for B.
    let blocks = " GENERATE ,,,1\n SEIZE A\n SEIZE B\n ADVANCE 5\n RELEASE A\n ADVANCE 5\n RELEASE B\n TERMINATE
 GENERATE 1,,,1\n SEIZE A\n RELEASE A\nGo SEIZE B\n SAY\n ADVANCE 1\n RELEASE B\n TERMINATE
 GENERATE 2,,,1\n ADVANCE 0\n TRANSFER ,Go";
    assert_eq!(order(blocks), "2@10 3@11");
}

#[test]
fn a_storage_admits_the_first_that_fits() {
    let comer = |time, units| format!(" GENERATE {time},,,1\n ASSIGN 1,{units}\n TRANSFER ,In\n");
    let blocks = [comer(1, 2), comer(2, 1), comer(3, 3), comer(4, 2)].concat()
        + "In ENTER A,PH1\n SAY\n ADVANCE 10\n LEAVE A,PH1\n TERMINATE\nA STORAGE 3";
    assert_eq!(order(&blocks), "1@1 2@2 4@11 3@21");
}

#[test]
fn a_blocked_generate_holds_up_later_arrivals() {
    // The third is made only at 6, when the second gets out. The timer is number 2.
    let text = " GENERATE 1\n SEIZE A\n ADVANCE 5\n RELEASE A\n TERMINATE\n GENERATE 8\n TERMINATE 1\n START 1";
    let outcome = h(text).run().succeeds();
    has_line(&outcome, "1 1 3");
    has_line(&outcome, "A 0.875 2 3.500 AVAIL 3");
}

#[test]
fn a_test_of_the_clock_or_an_ampervariable_is_tried_in_every_scan() {
    let blocks =
        " INTEGER &Go\n GENERATE ,,,1\n TEST GE AC1,5\n SAY\n TEST E &Go,1\n SAY\n TERMINATE
 GENERATE 3,,,2\n TERMINATE\n GENERATE 9,,,1\n BLET &Go=1\n BUFFER\n TERMINATE";
    assert_eq!(order(blocks), "1@6 1@9");
}

#[test]
fn a_savevalue_does_not_restart_the_scan_but_a_switch_does() {
    let blocks = |more| {
        format!(
            " GENERATE ,,,1\n TEST E X1,1\n SAY\n TERMINATE\n GENERATE 5,,,1\n SAVEVALUE 1,1\n{more} ADVANCE 2\n TERMINATE"
        )
    };
    assert_eq!(order(&blocks("")), "1@7");
    assert_eq!(order(&blocks(" LOGIC S 1\n")), "1@5");
}

#[test]
fn priority_goes_behind_its_equals_without_giving_way() {
    let blocks = |buffer| {
        format!(
            " GENERATE ,,,1,5\n PRIORITY 0{buffer}\n SAY\n TERMINATE\n GENERATE ,,,1\n SAY\n TERMINATE"
        )
    };
    assert_eq!(order(&blocks("")), "1@0 2@0");
    assert_eq!(order(&blocks(",BUFFER")), "2@0 1@0");
}

#[test]
fn both_waits_for_either_exit() {
    let blocks = " GENERATE ,,,3\n TRANSFER BOTH,,Two\n SEIZE A\n ADVANCE 9\n RELEASE A\n TERMINATE\nTwo SEIZE B\n SAY\n ADVANCE 4\n RELEASE B\n TERMINATE";
    assert_eq!(order(blocks), "3@0 4@4");
}

#[test]
fn the_preempted_get_the_facility_back_before_any_waiter() {
    let text = " GENERATE ,,,2\n QUEUE Q\n SEIZE A\n ADVANCE 10\n RELEASE A\n BPUTSTRING XID1||'@'||AC1\n TERMINATE 1
 GENERATE 4,,,1,1\n PREEMPT A,PR\n ADVANCE 3\n RETURN A\n TERMINATE\n START 2,NP\n PUTSTRING FC(A)";
    assert_eq!(printed(h(text)), "1@13 3@23 3");
}

#[test]
fn a_waiting_preemptor_displaces_the_one_who_gets_the_facility_back() {
    let comer = |time, priority| format!(" GENERATE {time},,,1,{priority}\n TRANSFER ,In\n");
    let blocks = [comer(1, 0), comer(2, 2), comer(3, 1)].concat()
        + "In PREEMPT A,PR\n ADVANCE 10\n RETURN A\n SAY\n TERMINATE";
    assert_eq!(order(&blocks), "2@12 3@22 1@31");
}

#[test]
fn one_preempted_as_its_time_ends_draws_its_next_time_once() {
    let blocks = " GENERATE ,,,1\n SEIZE A\n ADVANCE 2\n ADVANCE 3,1\n RELEASE A\n BPUTSTRING FIX(100*AC1)\n TERMINATE
 GENERATE 2,,,1,5\n PREEMPT A,PR\n ADVANCE 10\n RETURN A\n TERMINATE";
    // 2 + 10 + (2 + 2 × .27029…)
    assert_eq!(order(blocks), "1454");
}

#[test]
fn one_removed_as_its_time_ends_goes_behind_its_equals() {
    let blocks = " GENERATE ,,,1\n SEIZE A\n ADVANCE 2\n RELEASE A\n TERMINATE
 GENERATE 1,,,1\n ADVANCE 1\nOut SAY\n TERMINATE
 GENERATE 2,,,1,5\n PREEMPT A,PR,Out,,RE\n RETURN A\n TERMINATE";
    assert_eq!(order(blocks), "2@2 1@2");
}

#[test]
fn a_preemptor_cannot_be_interrupted() {
    assert_eq!(
        order(" GENERATE 1,,,2\n ADVANCE 0\n PREEMPT A\n ADVANCE 10\n RETURN A\n SAY\n TERMINATE"),
        "1@11 3@21"
    );
}

#[test]
fn a_split_counts_its_copies_and_the_parent_goes_first() {
    let text = " GENERATE ,,,1\nCut SPLIT 2,Next,1PH\nNext BPUTSTRING XID1||':'||PH1||':'||AN1\n TERMINATE 1\n START 3,NP\n SHOW N(Cut)";
    assert_eq!(printed(h(text)), "1:1:3 2:2:2 3:3:1 3");
}

#[test]
fn a_chain_ordered_by_a_parameter_keeps_equals_in_turn() {
    let blocks = " GENERATE 1,,,4\n ASSIGN 1,AC1@2\n LINK C,1PH\n GENERATE 9,,,1\n UNLINK C,Out,ALL\n TERMINATE\nOut SAY\n TERMINATE";
    assert_eq!(order(blocks), "4@9 6@9 1@9 5@9");
}

#[test]
fn the_run_ends_within_its_last_terminate() {
    let text = " GENERATE ,,,2\n QUEUE Q\n SEIZE A\n ADVANCE 5\n RELEASE A\n TERMINATE 1\n START 1,NP\n PUTSTRING F(A)||FC(A)\n START 1,NP\n PUTSTRING AC1";
    assert_eq!(printed(h(text)), "01 10");
}

#[test]
fn an_owner_that_lowers_its_priority_is_preempted_by_a_waiter() {
    let blocks = " GENERATE ,,,1,5\n SEIZE A\n ADVANCE 2\n PRIORITY 0\n ADVANCE 10\n RELEASE A\n SAY\n TERMINATE
 GENERATE 1,,,1,3\n PREEMPT A,PR\n ADVANCE 4\n RETURN A\n SAY\n TERMINATE";
    assert_eq!(order(blocks), "2@6 1@16");
}
