//! Samples of the library's distributions.

use super::*;
use crate::harness::model;

/// From `ppf([0.13, 0.9])` of SciPy's like distribution.
const QUANTILES: [(&str, [f64; 2]); 24] = [
    ("Beta(1,0,10,2,3)", [1.65263109, 6.79539416]),
    ("Binomial(1,10,.3)", [1.0, 5.0]),
    ("DUniform(1,1,6)", [1.0, 6.0]),
    ("Exponential(1,2,5)", [2.69631034, 13.51292546]),
    ("ExtValA(1,10,2)", [8.5738839, 14.50073465]),
    ("ExtValB(1,10,2)", [6.05720451, 11.66806489]),
    ("Gamma(1,1,2,3)", [3.48627983, 11.64464068]),
    ("Geometric(1,.2)", [0.0, 10.0]),
    ("InvGauss(1,1,2,3)", [1.67599892, 4.9847388]),
    ("InvWeibull(1,1,2,3)", [1.23336738, 2.02692754]),
    ("Laplace(1,10,2)", [7.3058527, 13.21887582]),
    ("Logistic(1,10,2)", [6.19808248, 14.39444915]),
    ("LogLaplace(1,1,2,3)", [2.27650086, 4.41995189]),
    ("LogLogis(1,1,2,3)", [2.06129967, 5.16016765]),
    ("LogNormal(1,1,1,.5)", [2.54775336, 6.15917036]),
    ("NegBinom(1,3,.4)", [1.0, 9.0]),
    ("Normal(1,10,2)", [7.74721774, 12.56310313]),
    ("Pareto(1,2,3)", [2.09502999, 4.30886938]),
    ("Pearson5(1,1,2,3)", [1.40504856, 2.81477445]),
    ("Pearson6(1,1,2,3,4)", [1.57605824, 5.00250209]),
    ("Poisson(1,4)", [2.0, 7.0]),
    ("Triangular(1,2,9,4)", [3.34907376, 7.12917131]),
    ("Uniform(1,2,6)", [2.52, 5.6]),
    ("Weibull(1,1,2,3)", [2.03667098, 3.64100096]),
];

#[test]
fn inversion_agrees_with_scipy() {
    for (call, quantiles) in QUANTILES {
        let sample = results(&format!("sample {call} --uniforms .13,.9"));
        (0..2).for_each(|at| near(&sample["values"][at], quantiles[at], 1e-7));
    }
}

#[test]
fn inversion_means_by_the_arguments_what_a_model_means() {
    for (call, [_, ninth_decile]) in QUANTILES {
        let text = rng(&format!("sample {call} -n 4000")).succeeds().stdout;
        let values: Vec<f64> = text.lines().map(|line| line.parse().unwrap()).collect();
        let below = values.iter().filter(|&&value| value < ninth_decile).count();
        let up_to = values.iter().filter(|&&value| value <= ninth_decile).count();
        // Four standard errors either side of 3600.
        assert!(below < 3676 && up_to > 3524, "{call}: {below}, {up_to}");
    }
}

#[test]
fn a_sample_is_what_a_model_draws() {
    let text = "GENERATE 1\nTERMINATE 1\nSTART 1,NP\nSHOW Gamma(2,0,2,3)\nSHOW Gamma(2,0,2,3)";
    for seed in [&[][..], &["--seed", "5"]] {
        let shown = model(text).args(seed).run().succeeds().stdout;
        let sample = results(&[&["sample (Gamma(2,0,2,3)) -n 2"], seed].concat().join(" "));
        let shown: Vec<f64> = shown.lines().map(|line| line.parse().unwrap()).collect();
        (0..2).for_each(|at| near(&sample["values"][at], shown[at], 1e-6));
    }
}

#[test]
fn the_median_of_the_standard_normal_is_just_0() {
    assert_eq!(rng("sample Normal(1,0,1) --uniforms .5").succeeds().stdout, "0\n");
}

#[test]
fn a_classroom_generator_is_inverted() {
    // Its numbers are 3/8, 6/8, 5/8 and 0.
    let outcome = rng("sample Uniform(1,10,18) -a 5 -c 7 -m 8 --seed 4 -n 4").succeeds();
    assert_eq!(outcome.stdout, "13\n16\n15\n10\n");
}
