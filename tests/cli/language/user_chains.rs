//! LINK and UNLINK.

use super::probe::{at, diary};

/// Transactions 2 to 5, of sizes 5, 8, 2, 5, are linked. Then number 1, of size 5,
/// unlinks. Gives those that came off, after `short` if the UNLINK took its alternate exit.
fn unlinked(order: &str, unlink: &str) -> String {
    diary(&format!(
        r#"
        Sizes FUNCTION  XN1,L5
              1,5/2,5/3,8/4,2/5,5
        Small BVARIABLE P$Size<8
              GENERATE  10,,,1,1
              ASSIGN    Size,FN$Sizes
              UNLINK    {unlink}
              TERMINATE
        Short PLUS      (Say("short"))
              TERMINATE
              GENERATE  1,,,4
              ASSIGN    Size,FN$Sizes
              LINK      Rack,{order}
        Out   PLUS      (Say(XN1))
              TERMINATE"#
    ))
}

#[test]
fn link_in_each_order() {
    for (order, expected) in [
        ("FIFO", "2 3 4 5"),
        ("LIFO", "5 4 3 2"),
        // A parameter ascends, before its equals; anything else descends, behind them.
        ("P$Size", "4 5 2 3"),
        ("FN$Sizes", "3 2 5 4"),
        ("(P$Size+0)", "3 2 5 4"),
        ("PR", "2 3 4 5"),
        ("M1", "2 3 4 5"),
    ] {
        assert_eq!(unlinked(order, "Rack,Out"), expected, "LINK Rack,{order}");
    }
}

#[test]
fn unlink_in_each_form() {
    for (unlink, expected) in [
        ("Rack,Out,1", "2"),
        ("Rack,Out,ALL,,,Short", "2 3 4 5"),
        ("Rack,Out,2,BACK", "5 4"),
        ("Rack,Out,ALL,BV$Small", "2 4 5"),
        ("Rack,Out,2,BV$Small", "2 4"),
        ("Rack,Out,ALL,Size", "2 5"),
        ("Rack,Out,ALL,Size,8", "3"),
        ("Rack,Out,ALL,Size,(P$Size-3)", "4"),
        ("E Rack,Out,1,Size,5", "2"),
        ("NE Rack,Out,ALL,Size,5", "3 4"),
        ("G Rack,Out,ALL,Size,5", "3"),
        ("GE Rack,Out,ALL,Size,5", "2 3 5"),
        ("L Rack,Out,ALL,Size,5", "4"),
        ("LE Rack,Out,ALL,Size,5", "2 4 5"),
        ("Rack,Out,4,,,Short", "2 3 4 5"),
        ("Rack,Out,5,,,Short", "short 2 3 4 5"),
        ("Rack,Out,ALL,Size,6,Short", "short"),
        ("Other,Out,ALL,,,Short", "short"),
    ] {
        assert_eq!(unlinked("FIFO", unlink), expected, "UNLINK {unlink}");
    }
}

/// The chain stands in for a server's queue: arrivals at 2, 4 and 6 are served from 2, 7 and 12.
const SERVER: &str = "
         GENERATE 2,,,3
    Wait LINK     Line,FIFO,Work
    Work ADVANCE  5
         UNLINK   Line,Work,1
         TERMINATE";

#[test]
fn chain_attributes() {
    // By time 10 the second has stayed 3 and the third 4.
    let claims = "CH$Line => 1; CC$Line => 2; CM$Line => 2; CA$Line => 0.7; CT$Line => 3.5";
    at(10, SERVER, claims);
    at(10, SERVER, "W$Wait => 1; N$Work => 2");
}

#[test]
fn unlinking_from_an_empty_chain_lets_the_next_arrival_pass() {
    let text = format!("{SERVER}\nGENERATE 30,,,1\nTRANSFER ,Wait");
    at(31, &text, "CC$Line => 2; W$Work => 1");
}
