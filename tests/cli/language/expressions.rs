//! Values, operators, variables and functions.

use super::probe::{after, diary, once};
use crate::harness::run;

#[test]
fn each_operator() {
    let claims = r"
        7+2 => 9; 7-2 => 5; 7#2 => 14; 7/2 => 3.5; 7\2 => 3; 7@2 => 1; 7^2 => 49; 9^.5 => 3
        -7\2 => -3; 7.9\2.9 => 3; 7.9@2.9 => 1
        1<2 => 1; 2<2 => 0; 2<=2 => 1; 3<=2 => 0; 3>2 => 1; 2>2 => 0; 2>=2 => 1; 1>=2 => 0
        2=2 => 1; 2=3 => 0; 2!=3 => 1; 2/=2 => 0
        1'L'2 => 1; 2'LE'2 => 1; 2'G'2 => 0; 2'GE'2 => 1; 2'E'2 => 1; 2'NE'2 => 0
        2&4 => 1; 2&0 => 0; 0|4 => 1; 0|0 => 0; 2'AND'0 => 0; 2'OR'0 => 1; ~5 => 0; 'NOT'0 => 1";
    after("", claims);
}

#[test]
fn precedence_and_grouping() {
    // Each would come out differently if its two operators were taken in the other order.
    let claims = r"
        -2^2 => 4; 2^3^2 => 512; ~0^0 => 0; ~0#5 => 5; 2#3^2 => 18
        7@2#2 => 3; 1+7@4 => 4; 2+3#4 => 14; 8-3-2 => 3; 8/4/2 => 1; 9\2#2 => 8
        3>1+1 => 1; 0=1<0 => 1; 2&3=3 => 1; 1|1&0 => 1; (2+3)#4 => 20";
    after("", claims);
}

#[test]
fn values_convert_as_needed() {
    let claims = r#"
        "12 apples"+1 => 13; "apples"+1 => 1; "10">"9" => 1; Length(1234) => 4
        1.5E2 => 150; 25E-1 => 2.5; Length("a""b") => 3
        Datatype(2147483646+1) => "INTEGER"; Datatype(2147483647+1) => "REAL"
        2147483647+1 => 2147483648"#;
    after("", claims);
}

#[test]
fn show_prints_each_type_in_its_own_way() {
    let outcome = run("SHOW 2#3\nSHOW 2/3\nSHOW \"Mixed Case\"");
    assert_eq!(outcome.stdout, "6\n0.6666667\n\"Mixed Case\"\n");
}

#[test]
fn variables_are_evaluated_anew_and_not_truncated() {
    let text = "
        Half  VARIABLE  X$Base/2
        Third FVARIABLE V$Half/3
        Any   BVARIABLE X$Base-9
              INITIAL   X$Base,9";
    after(text, "V$Half => 4.5; V$Third => 1.5; BV$Any => 0; Half => 10000");
    after(&format!("{text}\nINITIAL X$Base,3"), "V$Third => 0.5; BV$Any => 1");
    after(&format!("{text}\nHalf VARIABLE 30"), "V$Third => 10");
}

#[test]
fn each_type_of_function() {
    for (kind, points, cases) in [
        (
            "C3",
            "1,10/3,20/7,0",
            &[(0.0, 10.0), (2.0, 15.0), (3.0, 20.0), (6.0, 5.0), (9.0, 0.0)][..],
        ),
        ("D3", "1,10/3,20\n7,Nine", &[(0.0, 10.0), (1.0, 10.0), (1.5, 20.0), (8.0, 9.0)]),
        ("E3", "1,X2/3,(X1#2)/7,FN$Inner", &[(1.0, 40.0), (2.5, 5.0), (8.0, 0.5)]),
        ("L3", "1,10/2,Nine/3,30", &[(1.0, 10.0), (2.0, 9.0), (3.0, 30.0)]),
        ("M3", "1,X2/2,(X1+1)/3,FN$Inner", &[(1.0, 40.0), (2.0, 3.0), (3.0, 0.5)]),
    ] {
        for (argument, expected) in cases {
            let text = format!(
                "
                Nine  EQU      9
                Inner FUNCTION X1,D1
                      0,.5
                Outer FUNCTION X1,{kind}
                      {points}
                      INITIAL  X1,{argument}
                      INITIAL  X2,40"
            );
            after(&text, &format!("FN$Outer => {expected}"));
        }
    }
}

#[test]
fn a_real_is_truncated_where_a_number_of_something_is_needed() {
    assert_eq!(diary(&once("SAVEVALUE (5/2),7\nSPLIT 1.9\nPLUS (Say(X2))")), "7 7");
}

#[test]
fn the_whole_part_is_a_real_like_all_mathematics() {
    after("", r#"Datatype(Int(2.5)) => "REAL"; Int(-2.5) => -2; Datatype(7\2) => "INTEGER""#);
}
