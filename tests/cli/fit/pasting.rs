//! What is offered for pasting, pasted into a model and run.

use super::*;
use crate::harness::run;

/// The mean and the deviation of so many draws that both are right to 2%.
fn draw(definitions: &str, operand: &str) -> [f64; 2] {
    let outcome = run(&format!(
        "{definitions}\nDrawn TABLE P1,0,1,3\nGENERATE 1\nASSIGN 1,{operand}\nTABULATE Drawn\n\
         TERMINATE 1\nSTART 50000"
    ));
    assert_eq!(outcome.stderr, "");
    [0, 1].map(|column| outcome.figure("TABLE", "Drawn", column))
}

#[track_caller]
fn assert_moments(drawn: [f64; 2], theory: [f64; 2], what: &str) {
    let is_close = |at: usize| (drawn[at] / theory[at] - 1.0).abs() < 0.02;
    assert!(is_close(0) && is_close(1), "{what}: {drawn:?} against {theory:?}");
}

/// The moments are those of SciPy's estimates, by the textbook formulas.
#[test]
fn each_operand_draws_the_fitted_distribution() {
    let (wide, narrow) = (counts(WIDE_COUNTS), counts(NARROW_COUNTS));
    let (times, wide, narrow) = (study(TIMES, &[]), study(wide, &[]), study(narrow, &[]));
    for (study, name, theory) in [
        (&times, "Exponential", [6.411, 6.411]),
        (&times, "Uniform", [8.403, 4.159]),
        (&times, "Normal", [6.411, 3.367]),
        (&times, "LogNormal", [6.546, 4.293]),
        (&times, "Gamma", [6.411, 3.519]),
        (&times, "Weibull", [6.427, 3.338]),
        (&times, "Triangular", [6.332, 3.630]),
        (&wide, "Poisson", [3.02, 1.738]),
        (&wide, "Geometric", [3.02, 3.484]),
        (&wide, "NegBinom", [3.02, 2.131]),
        (&narrow, "Binomial", [3.02, 1.310]),
    ] {
        let operand = named(study, name)["operand"].as_str().unwrap();
        assert_moments(draw("", operand), theory, operand);
    }
}

fn function(data: &str) -> String {
    study(data, &["--distribution", "uniform"])["function"].as_str().unwrap().to_owned()
}

#[test]
fn counts_keep_their_frequencies() {
    let function = function(&counts(NARROW_COUNTS));
    assert_eq!(
        function,
        "Observed FUNCTION RN1,D7\n0.02,0/0.12,1/0.35,2/0.65,3/0.87,4/0.97,5/1,6\n"
    );
    assert_moments(draw(&function, "FN$Observed"), [3.02, 1.304], "counts");
}

#[test]
fn a_function_of_forty_points_keeps_a_long_tail() {
    let quantile = |at: u32| -5.0 * (1.0 - (f64::from(at) + 0.5) / 20_000.0).ln();
    let data: String = (0..20_000).map(|at| format!("{}\n", quantile(at))).collect();
    assert_moments(draw(&function(&data), "FN$Observed"), [5.0, 5.0], "exponential");
}

#[test]
fn negative_and_tiny_numbers_are_written_as_a_model_reads_them() {
    let data = "-3e-9 -1e-9 1e-9 3e-9 5e-9";
    let operand = study(data, &["--distribution", "uniform"])["fits"][0]["operand"].clone();
    // Both are uniform from -3e-9 to 5e-9.
    for operand in [operand.as_str().unwrap(), "FN$Observed"] {
        let drawn = draw(&function(data), &format!("({operand}#1e9+9)"));
        assert_moments(drawn, [10.0, 8.0 / 12f64.sqrt()], operand);
    }
}
