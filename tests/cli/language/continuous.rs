//! INTEGRATE and INTEGRATION against closed forms.

use std::f64::consts::{LN_2, PI};

use super::probe::{assert_near, at, diary, numbers};

#[test]
fn solutions_agree_with_closed_forms() {
    for (start, rate, time, expected) in [
        (1.0, "(Level)", 2, 2_f64.exp()),
        (100.0, "(-Level/2)", 6, 100.0 * (-3_f64).exp()),
        (0.0, "(Cos(AC1))", 10, 10_f64.sin()),
        (0.1, "(Level#(1-Level))", 4, 1.0 / (1.0 + 9.0 * (-4_f64).exp())),
    ] {
        let found = numbers(&format!(
            "
            Level EQU       {start}
            Level INTEGRATE {rate}
                  GENERATE  {time}
                  TERMINATE 1
                  START     1,NP
                  SHOW      Level"
        ));
        // The tolerance of 1e-6 holds for each step, and the errors add up.
        assert_near(found[0], expected, 1e-5 * expected.abs().max(1.0), rate);
    }
}

const SPRING: &str = "
    Height EQU       1
    Speed  EQU       0
    Speed  INTEGRATE (-Height)";

#[test]
fn coupled_variables_advance_together() {
    let found = numbers(&format!(
        "{SPRING}
        Height INTEGRATE (Speed)
               GENERATE  1
               TERMINATE 1
               START     7,NP
               SHOW      Height
               SHOW      Speed"
    ));
    assert_near(found[0], 7_f64.cos(), 1e-5, "the height");
    assert_near(found[1], -7_f64.sin(), 1e-5, "the speed");
}

#[test]
fn a_crossing_is_found_to_a_millionth() {
    for (definitions, crossings, expected) in [
        ("Level EQU 1\nLevel INTEGRATE (Level),2,Hit".to_owned(), 1, LN_2),
        ("Level EQU 8\nLevel INTEGRATE (-Level),,,4,Hit".to_owned(), 1, LN_2),
        ("Level EQU 0\nLevel INTEGRATE (2),(10-AC1),Hit".to_owned(), 1, 10.0 / 3.0),
        (format!("{SPRING}\nHeight INTEGRATE (Speed),0,Hit"), 1, PI / 2.0),
        (format!("{SPRING}\nHeight INTEGRATE (Speed),0,Hit"), 2, 3.0 * PI / 2.0),
    ] {
        let found = numbers(&format!(
            "{definitions}
                GENERATE  50
                TERMINATE 9
            Hit TERMINATE 1
                START     {crossings},NP
                SHOW      AC1"
        ));
        assert_near(found[0], expected, 1e-6, &definitions);
    }
}

#[test]
fn each_threshold_sends_a_transaction_to_its_own_block() {
    // The level rises by 2 to 10, falls by 1 to 4, and so on.
    let text = r#"
        Level EQU       5
        Rate  EQU       2
        Level INTEGRATE (Rate),10,Full,4,Low
        PROCEDURE Turn(To) BEGIN Rate = To; RETURN Int(10#AC1+.5)/10; END;
        Full  PLUS      (Say(PolyCatenate("full",PR,"@",Turn(-1))))
              TERMINATE
        Low   PLUS      (Say(Catenate("low@",Turn(0))))
              TERMINATE
              GENERATE  500
              TERMINATE"#;
    assert_eq!(diary(text), "full0@2.5 low@8.5");
}

#[test]
fn integration_is_switched_off_and_on() {
    let text = "
        Level EQU         0
        Level INTEGRATE   (3)
              GENERATE    2,,,1
              INTEGRATION Level,OFF
              ADVANCE     5
              INTEGRATION Level
              TERMINATE";
    at(6, text, "Level => 6");
    at(10, text, "Level => 15");
}

#[test]
fn an_assignment_restarts_the_variable() {
    let text = "
        Level EQU       0
        Level INTEGRATE (3)
        PROCEDURE Drain() Level = 1;
              GENERATE  4
              PLUS      (Drain())
              TERMINATE";
    at(10, text, "Level => 7");
}
