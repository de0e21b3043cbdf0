//! A formula, or a figure of theory, beside a measure.

use super::{BANK, SUM, rows, sweep};

#[track_caller]
fn expected(options: &str) -> Vec<Option<f64>> {
    let rows = rows(BANK, &format!("-m Y=QT$Line --set Gap=10 {options}"));
    let rounded = |value: f64| (value * 1e9).round() / 1e9;
    rows.iter().map(|row| row["expected"]["Y"].as_f64().map(rounded)).collect()
}

#[test]
fn a_formula_stands_beside_its_measure_with_the_difference() {
    let outcome = sweep(SUM, "--vary A=2,4 --set B=10 -m End=AC1 --expect end=10#A --format csv");
    assert_eq!(
        outcome.succeeds().stdout,
        "A,End,End expected,End difference_percent\n2,30,20,50\n4,50,40,25\n"
    );
}

#[test]
fn the_theory_takes_its_sizes_and_times_from_each_scenario() {
    // Wq = S²/(G - S) for M/M/1, and half of that for M/D/1.
    assert_eq!(
        expected("--vary Service=5,8 --expect Y=Wq(M/M/1,Gap,Service)"),
        [Some(5.0), Some(32.0)]
    );
    assert_eq!(expected("--expect Y=mean_time_in_queue(M/G/1,Gap,Service,0)"), [Some(2.5)]);
    // Erlang's B at a load of 1 is 1/2 for one server, and 1/5 for two.
    let erlang =
        "--vary Tellers=1,2 --set Room=0 --expect Y=Ploss(M/M/Tellers/(Tellers+Room),Gap,20/2)";
    assert_eq!(expected(erlang), [Some(0.5), Some(0.2)]);
}

#[test]
fn where_a_formula_has_no_value_the_row_keeps_its_own() {
    for (formula, reason) in
        [("Wq(M/M/1,Gap,Service)", "unstable"), ("25/(Gap-Service)", "a formula has no value")]
    {
        let options = format!("--vary Service=5,10 --expect Y={formula}");
        assert_eq!(expected(&options), [Some(5.0), None]);
        let outcome = sweep(BANK, &format!("-m Y=QT$Line --set Gap=10 {options}"));
        outcome.succeeds().says("in the run with Service=10").says(reason);
    }
}

#[test]
fn a_faulty_formula_is_refused_before_any_run() {
    for (expectation, reason) in [
        ("AC1", "not a measure"),
        ("AC1=Wait(M/M/1,2,1)", "Ploss"),
        ("AC1=Wq(M/M/1,2)", "two mean times"),
        ("AC1=Wq(M/G/1,2,1)", "variance"),
        ("AC1=Wq(M/M/Teller,2,1)", "`Tellers`"),
        ("AC1=1 --expect AC1=2", "two formulas"),
    ] {
        sweep(BANK, &format!("--expect {expectation}")).exits(2).says(reason);
    }
}
