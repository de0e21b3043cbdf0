//! Many transactions in one place. A step is a turn or a jump, so a small limit on the steps at one
//! instant shows that waiters are not tried one by one.

use crate::harness::{Outcome, model, run};

fn in_few_steps(text: &str) -> Outcome {
    model(text).args(&["--limit", "steps=2000"]).run().succeeds()
}

#[test]
fn waiters_at_a_gate_pass_in_their_order_of_arrival() {
    // All have come by time 20000, when the gate opens, and then one is served each 2.
    let text = "
        GENERATE  ,,,1,1
        SEIZE     Desk
        ADVANCE   20000.5
        RELEASE   Desk
        TERMINATE
        GENERATE  1,,,20000
        MARK      Came
        GATE NU   Desk
        SEIZE     Desk
        TEST E    P$Came,(X$Last+1),Wrong
        SAVEVALUE Last,P$Came
        ADVANCE   2
        RELEASE   Desk
        TERMINATE 1
Wrong   TERMINATE 20000
        START     15000";
    let outcome = in_few_steps(text);
    assert_eq!((outcome.clock(), outcome.savevalue("LAST")), (50000.5, 15000.0));
    // The last RELEASE has woken the other 5000, who count until they move.
    assert!(outcome.row("FACILITY", "DESK").ends_with(" 5000 0"), "{}", outcome.stdout);
    assert_eq!(outcome.section("CEC").iter().filter(|row| row.contains("CAME")).count(), 5000);
}

#[test]
fn waiters_at_two_blocks_with_one_test_and_two_priorities_keep_their_order() {
    // The urgent ones, who came at 2, 4, 6…, go first. Then the others, who came at 1, 3, 5….
    let text = "
        GENERATE  2,,1,3000
        MARK      Came
        TEST E    X$Open,1
        TRANSFER  ,Serve
        GENERATE  2,,,3000,1
        MARK      Came
        TEST E    X$Open,1
Serve   SAVEVALUE Open,0
        SAVEVALUE Served+,1
        TEST E    P$Came,(2#X$Served-6001#(X$Served>3000)),Wrong
        TERMINATE 1
Wrong   TERMINATE 6000
        GENERATE  1,,7000
        SAVEVALUE Open,1
        TERMINATE
        START     6000";
    let outcome = in_few_steps(text);
    assert_eq!((outcome.clock(), outcome.entries("WRONG")), (12999.0, 0));
}

#[test]
fn a_waiter_can_be_displaced_from_among_the_others() {
    let text = "
        GENERATE  1,,,10
        MARK      Came
        JOIN      All
        ASSIGN    Own,XN1
        TEST E    X$Open,1
        SAVEVALUE Order,(X$Order#10+P$Came-1)
Gone    TERMINATE
        GENERATE  ,,20,1
        SAVEVALUE Open,2
        ADVANCE   1
        SCAN E    All,Came,4,Own,Victim
        DISPLACE  P$Victim,Gone
        SAVEVALUE Open,1
        ADVANCE   1
        TERMINATE 1
        START     1";
    assert_eq!(run(text).savevalue("ORDER"), 12_456_789.0);
}

#[test]
fn a_scan_passes_over_ten_thousand_at_a_transfer_both() {
    // From time 10000.5 two are served each 2, in their order.
    let text = "
 SIMULATE
 GENERATE ,,,1,1
 SEIZE ONE
 SEIZE TWO
 ADVANCE 10000.5
 RELEASE ONE
 RELEASE TWO
 TERMINATE
 GENERATE 1,,,10000,,1PF
 MARK 1PF
 TRANSFER BOTH,,OTHER
 SEIZE ONE
 ADVANCE 2
 RELEASE ONE
 TRANSFER ,DONE
OTHER SEIZE TWO
 ADVANCE 2
 RELEASE TWO
DONE SAVEVALUE LATE+,(PF1-N(DONE))*(PF1-N(DONE)),XF
 TERMINATE 1
 START 10000,NP
 PUTPIC AC1,XF(LATE),FC(ONE)
*****.* * ****
 END";
    assert_eq!(in_few_steps(text).stdout.trim(), "20000.5 0 5001");
}

#[test]
fn mb_follows_the_members_of_a_set_into_a_block_and_out() {
    // The copy is in Rest from 0 to 2, and changes its set there at no time.
    let text = "
        GENERATE  ,,,1
        SPLIT     1,Rest
        SAVEVALUE 1,MB$Rest
        ADVANCE   1
        SAVEVALUE 2,MB$Rest
        ASSIGN    Set,A1
        ADOPT     77
        SAVEVALUE 3,MB$Rest
        ADOPT     P$Set
        SAVEVALUE 4,MB$Rest
        ADVANCE   2
        SAVEVALUE 5,MB$Rest
        TERMINATE 1
Rest    ADVANCE   2
        TERMINATE
        START     1,NP
        SHOW      (X1#10000+X2#1000+X3#100+X4#10+X5)";
    assert_eq!(run(text).shown(), ["1010"]);
}

#[test]
fn an1_counts_the_living_members_of_a_set() {
    let text = "
 SIMULATE
 GENERATE ,,,1
 BPUTPIC AN1
*
 SPLIT 3,COPY
 BPUTPIC AN1
*
 ADVANCE 2.5
 BPUTPIC AN1
*
 TERMINATE 1
COPY ADVANCE N(COPY)+1
 TERMINATE
 START 1,NP
 END";
    assert_eq!(run(text).stdout.split_whitespace().collect::<Vec<_>>(), ["1", "4", "2"]);
}

#[test]
fn a_chain_that_is_linked_in_two_ways_keeps_each_rule() {
    // Each third goes to the back with the key 0, and the others before the first with a key as
    // large as theirs. Keys rise, so all keep their order of arrival.
    let text = "
        GENERATE  1,,,30000
        MARK      Came
        ASSIGN    Key,(P$Came#(P$Came@3>0))
        TEST G    P$Key,0,Back
        LINK      Line,P$Key
Back    LINK      Line,FIFO
Out     TEST E    P$Came,(N$Out+1),Wrong
        TERMINATE 1
Wrong   TERMINATE 30000
        GENERATE  1,,40000
        UNLINK    Line,Out,1
        TERMINATE
        START     30000";
    let outcome = in_few_steps(text);
    assert_eq!((outcome.clock(), outcome.entries("WRONG")), (69999.0, 0));
}

#[test]
fn small_demands_pass_a_pile_of_large_ones_which_then_follow_in_order() {
    // One of the two units is held until 1000.5. Meanwhile only those who come at even times fit.
    let text = "
Pool    STORAGE   2
        GENERATE  ,,,1
        ENTER     Pool
        ADVANCE   1000.5
        LEAVE     Pool
        TERMINATE
        GENERATE  1,,,400
        ASSIGN    Came,AC1
        ENTER     Pool,(1+P$Came@2)
        SAVEVALUE Served+,1
        TEST E    P$Came,(2#X$Served-401#(X$Served>200)),Wrong
        ADVANCE   3
        LEAVE     Pool,(1+P$Came@2)
        TERMINATE 1
Wrong   TERMINATE 400
        START     400";
    let outcome = run(text);
    assert_eq!((outcome.clock(), outcome.entries("WRONG")), (1600.5, 0));
}
