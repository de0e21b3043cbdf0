//! The distributions that GPSS World lacks.

use super::*;
use crate::harness::{model, project};

/// Each with a value and the chance of no more than it, from its distribution function.
fn points() -> [(&'static str, f64, f64); 6] {
    [
        // With two degrees of freedom it is exponential, of mean 2.
        ("ChiSquare(1,2)", 3.0, 1.0 - (-1.5f64).exp()),
        // Two events of a Poisson process of rate 1/2, within 4.
        ("Erlang(1,4,2)", 4.0, 1.0 - 3.0 * (-2f64).exp()),
        // Beta(5,1) has the distribution function x^5.
        ("Pert(1,2,12,12)", 10.0, 0.8f64.powi(5)),
        // Cauchy's, and 1/2 + x/(2√(2+x²)).
        ("StudentT(1,1)", -1.0, 0.25),
        ("StudentT(1,2)", 0.5, 0.5 + 0.5 / 3.0),
        ("Bernoulli(1,.25)", 0.0, 0.75),
    ]
}

#[test]
fn inversion_follows_the_distribution_function() {
    for (call, value, chance) in points() {
        near(&results(&format!("sample {call} --uniforms {chance}"))["values"][0], value, 1e-9);
    }
    assert_eq!(rng("sample Bernoulli(1,.25) --uniforms .76").succeeds().stdout, "1\n");
}

#[test]
fn a_model_draws_by_the_distribution_function() {
    for (call, value, chance) in points() {
        let text = format!(
            "GENERATE 1\nTEST LE ({call}),({value}),Out\nLow ADVANCE\nOut TERMINATE 1\nSTART 4000"
        );
        for seed in [&[][..], &["--seed", "5"]] {
            let share = model(&text).args(seed).run().succeeds().entries("Low") as f64 / 4000.0;
            let error = (chance * (1.0 - chance) / 4000.0).sqrt();
            assert!((share - chance).abs() < 4.0 * error, "{call}: {share}");
        }
    }
}

#[test]
fn a_models_own_name_wins() {
    let text = "Erlang EQU 3\nPROCEDURE Bernoulli(A) RETURN A+1;\nGENERATE Erlang (minutes)\n\
                ADVANCE Erlang 0\nTRANSFER ,Pert\nPert ADVANCE (Bernoulli(1))\nTERMINATE 1\nSTART 1";
    assert_eq!(model(text).run().succeeds().clock(), 8.0);
}

#[test]
fn bad_arguments_are_explained() {
    for (call, rule) in [
        ("Bernoulli(1,1.5)", "from 0 to 1"),
        ("ChiSquare(1,0)", "degrees of freedom"),
        ("Erlang(1,5,2.5)", "whole number"),
        ("Erlang(1,0,2)", "the mean must be above 0"),
        ("Pert(1,2,4,9)", "the mode, which comes last"),
    ] {
        model(format!("SHOW {call}")).run().fails(rule);
    }
}

#[test]
fn extreme_arguments_give_values_or_an_overflow() {
    for call in [
        "ChiSquare(1,1e-300)",
        "ChiSquare(1,1e300)",
        "Erlang(1,1e-300,1e300)",
        "Pert(1,-1e300,1e300,1e300)",
        "Pert(1,0,1e-300,0)",
        "StudentT(1,1e300)",
    ] {
        assert_eq!(rng(&format!("sample {call}")).succeeds().stdout.lines().count(), 10, "{call}");
    }
    rng("sample StudentT(1,1e-300)").exits(2).says("beyond 1.7e308");
}

/// With `std`, these crates would take logarithms from the system, whose last digits vary.
#[test]
fn the_program_is_built_without_the_systems_mathematics() {
    for package in ["num-traits", "rand"] {
        let tree = std::process::Command::new(env!("CARGO"))
            .args(["tree", "--frozen", "--edges", "normal", "--depth", "0", "--format", "{f}"])
            .args(["--invert", package])
            .current_dir(project(""))
            .output()
            .unwrap();
        assert!(tree.status.success(), "{}", String::from_utf8_lossy(&tree.stderr));
        let features = String::from_utf8(tree.stdout).unwrap();
        assert!(features.trim().split(',').all(|it| it != "std"), "{package}: {features}");
    }
}
