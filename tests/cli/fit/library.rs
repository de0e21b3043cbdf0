//! Fitting, from Rust.

use gpss::fitting::{Choice, Data, Options, ReadOptions, Study};
use gpss::rng::Family;

#[test]
fn a_study_has_typed_estimates_and_warnings() {
    let data = Data::read("t.csv", b"time\n3\n1\nNA\n8\n2\n6\n", &ReadOptions::default()).unwrap();
    assert_eq!(data.diagnostics()[0].name(), "missing-values");
    let mut options = Options::default();
    options.families = vec![Family::Exponential, Family::Binomial];
    let study = Study::new(&data, &options).unwrap();
    // The mean is 4, and the variance 6.8, which no binomial has.
    let fit = study.candidates().next().unwrap();
    assert_eq!(fit.parameters().collect::<Vec<_>>(), [("location", 0.0), ("scale", 4.0)]);
    assert!((fit.log_likelihood() + 5.0 * (1.0 + 4f64.ln())).abs() < 1e-12);
    assert_eq!(study.unfitted().map(|it| it.0).collect::<Vec<_>>(), [Family::Binomial]);
    assert!(study.warnings().iter().any(|it| it.name() == "few-values"));
}

#[test]
fn bad_input_is_an_error_with_a_name() {
    assert_eq!(Data::new("t", []).unwrap_err().name(), "no-numbers");
    assert_eq!(Data::new("t", [1.0, f64::NAN]).unwrap_err().name(), "not-a-number");
    let mut reading = ReadOptions::default();
    reading.column = Some(Choice::Number(0));
    assert_eq!(Data::read("t", b"1\n5\n", &reading).unwrap_err().name(), "no-such-column");
    let mut options = Options::default();
    options.families = vec![Family::Pert];
    let data = Data::new("t", [3.0, 1.0, 8.0, 2.0, 6.0]).unwrap();
    assert_eq!(Study::new(&data, &options).err().unwrap().name(), "cannot-fit");
}
