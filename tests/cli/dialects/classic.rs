//! The integer clock.

use super::{printed, words};
use crate::harness::{Case, example, model};

fn classic(text: &str) -> Case {
    model(text).args(&["--dialect", "classic"])
}

#[test]
fn a_spread_picks_among_its_integers() {
    // 1 + ⌊7u⌋ for each of the five draws.
    let text = " GENERATE ,,,1\n ASSIGN 1,K5\nMore MARK\n ADVANCE 4,3\n BPUTSTRING M1\n LOOP 1,More\n TERMINATE 1\n START 1,NP";
    assert_eq!(printed(classic(text)), "2 4 6 2 1");
}

#[test]
fn times_attributes_and_variables_lose_their_fractions() {
    // 2, then 1, then ⌊10 · 1.75⌋.
    let text = "1 FUNCTION X1,C2\n0,1.75/1,2\n1 VARIABLE 6*(7/2)\n2 FVARIABLE 6*(7/2)+FN1
 GENERATE 2.9,,,1\n ADVANCE FN1\n ADVANCE 10,FN1\n TERMINATE 1\n START 1,NP\n PUTSTRING AC1||' '||AC1/3||' '||V1||' '||V2";
    assert_eq!(printed(classic(text)), "20 6 18 22");
}

#[test]
fn zeros_stand_for_empty_operands() {
    assert_eq!(
        printed(classic(" GENERATE 5,0,0,0,0,4,F\n TERMINATE 1\n START 2,NP\n SHOW AC1")),
        "10"
    );
}

#[test]
fn the_shop_inspects_for_one_to_seven_minutes_and_rejects_a_tenth() {
    let listing = example("dialects/shop-classic.gps")
        .args(&["--dialect", "classic"])
        .run()
        .succeeds()
        .stdout;
    let rows = listing.lines().skip_while(|it| !it.contains("Frequency")).skip(1);
    let rows: Vec<Vec<f64>> = rows
        .take_while(|it| !it.is_empty())
        .map(|it| it.split_whitespace().map(|it| it.parse().unwrap()).collect())
        .collect();
    assert_eq!(
        rows.iter().map(|row| row[0]).collect::<Vec<_>>(),
        [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]
    );
    // The standard errors are 11 and 9.5.
    assert!(rows.iter().all(|row| (row[1] - 1000.0 / 7.0).abs() < 44.0));
    let listing = words(&listing);
    let rejects: f64 =
        listing.split_once("REJCT ").unwrap().1.split(' ').next().unwrap().parse().unwrap();
    assert!((rejects - 100.0).abs() < 38.0);
}

#[test]
fn the_clock_stops_at_a_whole_time() {
    let case = classic(" GENERATE 3\n TERMINATE").args(&["--until", "100.5"]);
    assert!(printed(case).contains("Absolute Clock: 100.0000"));
}

#[test]
fn a_constant_gives_away_a_classic_model() {
    let text = " SIMULATE\n GENERATE 1\n ADVANCE K3\n TERMINATE 1\n START 1\n END";
    model(text).check().says("the constant 3: try `--dialect classic`");
}
