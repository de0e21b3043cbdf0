//! SPLIT, ASSEMBLE, GATHER, MATCH and ADOPT.

use super::probe::{at, diary, once};

#[test]
fn copies_inherit_all_but_the_number() {
    let text = r#"
        GENERATE 2,,,1,4
        ASSIGN   Colour,"red"
        ADVANCE  3
        SPLIT    1
        PLUS     (Say(PolyCatenate(XN1,":",A1,PR,M1,P$Colour)))
        TERMINATE"#;
    assert_eq!(diary(text), "1:143red 2:143red");
}

#[test]
fn split_with_each_operand() {
    for (blocks, expected) in [
        ("SPLIT 0,Copy,1", "parent 1"),
        ("SPLIT 2,Copy,1", "parent 1 2 3"),
        ("ASSIGN 1,10\nSPLIT 2,Copy,1", "parent 11 12 13"),
        ("SPLIT 1,,1", "parent 1 parent 2"),
    ] {
        let blocks = format!("{blocks}\nPLUS (Say(\"parent\"))\nCopy PLUS (Say(P1))");
        assert_eq!(diary(&once(&blocks)), expected, "{blocks}");
    }
}

/// Two families of four, whose members arrive at 11, 21, 31, 41 and at 12, 22, 32, 42.
fn families(block: &str) -> String {
    diary(&format!(
        "
        GENERATE 1,,,2
        SPLIT    3,,Part
        ADVANCE  (10#P$Part)
        {block}
        PLUS     (Stamp(P$Part))
        TERMINATE"
    ))
}

#[test]
fn assemble_keeps_the_first_of_each_batch_of_a_family() {
    assert_eq!(families("ASSEMBLE 4"), "1@41 1@42");
    assert_eq!(families("ASSEMBLE 3"), "1@31 1@32");
    assert_eq!(families("ASSEMBLE 2"), "1@21 1@22 3@41 3@42");
    assert_eq!(families("ASSEMBLE P$Part"), "1@11 1@12 2@31 2@32");
}

#[test]
fn gather_lets_a_whole_batch_go() {
    assert_eq!(families("GATHER 3"), "1@31 2@31 3@31 1@32 2@32 3@32");
    assert_eq!(families("GATHER 2"), "1@21 2@21 1@22 2@22 3@41 4@41 3@42 4@42");
}

#[test]
fn adopt_makes_strangers_one_family() {
    assert_eq!(families("ADOPT 77\nASSEMBLE 4"), "1@22 3@42");
    assert_eq!(diary(&once("ADOPT 77\nPLUS (Say(A1))")), "77");
}

#[test]
fn match_pairs_members_of_one_family() {
    // The parents wait from 1 and 2; their copies come at 21 and 12.
    let text = r#"
              GENERATE 1,,,2
              SPLIT    1,Slow
        Here  MATCH    There
              PLUS     (Stamp(Catenate("parent",A1)))
              TERMINATE
        Slow  ADVANCE  (30-10#A1)
        There MATCH    Here
              PLUS     (Say("copy"))
              TERMINATE"#;
    assert_eq!(diary(text), "copy parent2@12 copy parent1@21");
}

#[test]
fn gate_m_and_mb_see_a_relative_waiting() {
    let text = "
              GENERATE ,,,1
              SPLIT    1,Watch
              ADVANCE  5
        Here  MATCH    There
              TERMINATE
        Watch GATE NM  Here
              PLUS     (Stamp(MB$Here))
              GATE M   Here
              PLUS     (Stamp(MB$Here))
              ADOPT    9
              GATE M   Here,Alien
        There MATCH    Here
        Alien PLUS     (Stamp(MB$Here))
              TERMINATE";
    assert_eq!(diary(text), "0@0 1@5 0@5");
}

#[test]
fn a_preempted_transaction_stays_until_it_has_its_facility_back() {
    // The copy comes at 5, but the bench is taken from 2 to 12.
    let text = "
             GENERATE ,,,1
             SEIZE    Bench
             SPLIT    1,Part
        Meet ASSEMBLE 2
        Done RELEASE  Bench
             TERMINATE
        Part ADVANCE  5
             TRANSFER ,Meet
             GENERATE 2,,,1
             PREEMPT  Bench
             ADVANCE  10
             RETURN   Bench
             TERMINATE";
    at(11, text, "N$Meet => 2; W$Meet => 1; N$Done => 0");
    at(13, text, "W$Meet => 0; N$Done => 1");
}
