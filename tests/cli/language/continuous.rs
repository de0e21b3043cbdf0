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

/// The level, from 0, after one run with no event before its end.
fn level_at(time: u32, definitions: &str, rate: &str) -> f64 {
    let run = format!("GENERATE {time}\nTERMINATE 1\nSTART 1,NP\nSHOW Level");
    numbers(&format!("{definitions}\nLevel EQU 0\nLevel INTEGRATE {rate}\n{run}"))[0]
}

#[test]
fn a_pulse_is_not_stepped_over_however_it_is_written() {
    let definitions = "
        Steps FUNCTION AC1,D3
        42,0/47,10/100,0
        Peak  FUNCTION AC1,C3
        40,0/45,10/50,0
        Own   EQU       0
        Own   INTEGRATE 1
        PROCEDURE Open_(Now) BEGIN IF ((Now>42)&(Now<47)) THEN RETURN 10; RETURN 0; END;";
    for rate in [
        "FN$Steps",
        "FN$Peak",
        "(10#(AC1>=42)#(AC1<47))",
        "(10#(Abs(AC1-9044.5)<2.5))",
        "(50#(Int(AC1)=70000))",
        "(Open_(Own-5000))",
    ] {
        assert_near(level_at(1_000_000, definitions, rate), 50.0, 1e-5, rate);
    }
    assert_near(level_at(1000, "", "(Exp(-((AC1-600)^2)))"), PI.sqrt(), 1e-5, "a smooth pulse");
}

#[test]
fn every_shift_of_a_timetable_counts() {
    let shift = "Shift FUNCTION (AC1@24),D3\n7,0/15,1/23,0";
    let table = "Hours MATRIX ,1,3\nINITIAL MX$Hours(1,2),1";
    for (definitions, rate) in [
        (shift, "FN$Shift"),
        (table, "(Hours[1,(AC1@24)/8+1])"),
        ("", "(AC1-24#Int(AC1/24)<8)"),
        // The cosine is above a half for a third of its period.
        ("", "(Cos(AC1#Atn(1)/3)>0.5)"),
    ] {
        for days in [10, 3000] {
            assert_near(level_at(24 * days, definitions, rate), f64::from(8 * days), 1e-3, rate);
        }
    }
}

#[test]
fn a_brief_visit_past_a_threshold_is_two_crossings() {
    // From time 4000 the level is 10 t - 5 t², which peaks at 5 when t is 1.
    for (threshold, half_width) in [(3.0, 0.4_f64.sqrt()), (4.9999, 0.00002_f64.sqrt())] {
        let found = numbers(&format!(
            "
            Level EQU       0
            Rate  EQU       0
            Drop  EQU       0
            Level INTEGRATE Rate,{threshold},Hit
            Rate  INTEGRATE Drop
            PROCEDURE Kick() BEGIN Rate = 10; Drop = -10; END;
                  GENERATE  ,,4000,1
                  PLUS      (Kick())
                  TERMINATE
            Hit   SAVEVALUE N$Hit,AC1
                  TERMINATE
                  GENERATE  10000
                  TERMINATE 1
                  START     1,NP
                  SHOW      X1
                  SHOW      X2
                  SHOW      N$Hit"
        ));
        assert_near(found[0], 4001.0 - half_width, 1e-6, "the way up");
        assert_near(found[1], 4001.0 + half_width, 1e-6, "the way down");
        assert_eq!(found[2], 2.0);
    }
}

#[test]
fn a_ball_bounces_again_and_again() {
    // It lands at √2, and each flight takes half as long as the last, the first √2.
    let found = numbers(
        "
        Height EQU       10
        Speed  EQU       0
        Height INTEGRATE Speed,0,Hit
        Speed  INTEGRATE (-10)
        PROCEDURE Flip() Speed = -Speed/2;
        Hit    PLUS      (Flip())
               TERMINATE 1
               GENERATE  100
               TERMINATE 99
               START     16,NP
               SHOW      AC1",
    );
    assert_near(found[0], 2_f64.sqrt() * (3.0 - 0.5_f64.powi(14)), 1e-6, "the 16th landing");
}
