//! ENTER, LEAVE, SUNAVAIL and SAVAIL.

use super::probe::{after, at, diary, once};

/// One transaction a time unit, each of which holds its demand for 10.
fn demands(units: [u32; 4]) -> String {
    let [first, second, third, fourth] = units;
    diary(&format!(
        "
        Pool STORAGE  5
        Need FUNCTION XN1,L4
             1,{first}/2,{second}/3,{third}/4,{fourth}
             GENERATE 1,,,4
             ENTER    Pool,FN$Need
             PLUS     (Stamp(XN1))
             ADVANCE  10
             LEAVE    Pool,FN$Need
             TERMINATE"
    ))
}

#[test]
fn leave_admits_whoever_fits_and_skips_the_rest() {
    assert_eq!(demands([5, 3, 4, 2]), "1@1 2@11 4@11 3@21");
}

#[test]
fn a_small_newcomer_passes_a_large_demand() {
    assert_eq!(demands([3, 5, 2, 0]), "1@1 3@3 4@4 2@13");
}

#[test]
fn any_transaction_may_give_units_back() {
    let text = "
        Pool STORAGE  3
             GENERATE 1,,,1
             ENTER    Pool,3
             TERMINATE
             GENERATE 2,,,1
             LEAVE    Pool
             TERMINATE";
    at(5, text, "S$Pool => 2");
}

#[test]
fn an_unavailable_storage_takes_units_back_but_gives_none() {
    let text = "
        Pool STORAGE  2
             GENERATE 2,,,4
             ENTER    Pool
             PLUS     (Stamp(XN1))
             ADVANCE  5
             LEAVE    Pool
             TERMINATE
             GENERATE 3,,,1
             SUNAVAIL Pool
             ADVANCE  17
             PLUS     (Say(Catenate(SV$Pool,S$Pool)))
             SAVAIL   Pool
             TERMINATE";
    // Number 2 is the one that closes the storage.
    assert_eq!(diary(text), "1@2 00 3@20 4@20 5@25");
}

#[test]
fn storage_attributes() {
    // One unit is held from 2 to 9 and two from 4 on: an area of 7 + 12 by time 10.
    let text = "
        Pool STORAGE  5
             GENERATE 2,,,2
             ENTER    Pool,XN1
             ADVANCE  7
             LEAVE    Pool,XN1
             TERMINATE";
    at(10, text, "S$Pool => 2; R$Pool => 3; SC$Pool => 3; SM$Pool => 3; SV$Pool => 1");
    at(10, text, "SA$Pool => 1.9; SR$Pool => 380; ST$Pool => 6.333333");
    at(10, text, "SE$Pool => 0; SF$Pool => 0");
    at(12, text, "SE$Pool => 1");
    at(1, &format!("Pool STORAGE 5\n{}", once("ENTER Pool,5")), "SF$Pool => 1");
}

#[test]
fn a_capacity_may_be_computed_and_changed() {
    after("Size EQU 4\nPool STORAGE (Size#2)", "R$Pool => 8");
    let text = "
        Pool STORAGE   2
             GENERATE  1
             ENTER     Pool
             TERMINATE 1
             START     2,NP
        Pool STORAGE   6";
    after(text, "S$Pool => 2; R$Pool => 4");
}
