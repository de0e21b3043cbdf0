//! Difference equations against their closed forms.

use super::answers::{assert_prints, run};
use crate::harness::example;

#[test]
fn a_population_grows_geometrically() {
    assert_prints(run("difference/growth.gps").savevalue("Population"), 1000.0 * 1.02f64.powi(50));
}

#[test]
fn the_loan_is_paid_off_in_its_26th_month() {
    // The debt moves away from the 25,000 whose interest the payment would just meet.
    let debt = |months| 25_000.0 - 15_000.0 * 1.02f64.powi(months);
    assert!(debt(25) > 0.0 && debt(26) < 0.0);
    let loan = run("difference/loan.gps");
    assert_eq!(loan.clock(), 26.0);
    assert_prints(loan.savevalue("LastPayment"), 1.02 * debt(25));
    assert_prints(loan.savevalue("Interest"), 25.0 * 500.0 + 1.02 * debt(25) - 10_000.0);
}

#[test]
fn the_trout_are_gone_in_year_ten() {
    let lake = run("difference/trout.gps");
    assert_eq!((lake.clock(), lake.savevalue("Trout")), (10.0, 0.0));
    let year_nine = example("difference/trout.gps").args(&["--start", "9"]).run().succeeds();
    assert_prints(year_nine.savevalue("Trout"), 200_000.0 - 50_000.0 * 1.15f64.powi(9));
}

#[test]
fn the_largest_lasting_catch_is_the_increase() {
    let lake = run("difference/trout-quota.gps");
    assert_eq!((lake.savevalue("Quota"), lake.savevalue("Trout")), (22_500.0, 150_000.0));
}

#[test]
fn national_income_settles() {
    assert_eq!(run("difference/economy.gps").savevalue("Income"), 138.235);
}
