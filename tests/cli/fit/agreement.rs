//! Estimates and statistics against SciPy's.

use super::*;

#[test]
fn the_summary() {
    let study = study(TIMES, &["--distribution", "normal"]);
    assert_eq!((&study["format"], &study["version"]), (&"gpss-fit".into(), &1.into()));
    // x.mean(), x.std(ddof=1), skew(x, bias=False), np.median(x)
    near(&study["summary"]["mean"], 6.41105, 1e-12);
    near(&study["summary"]["deviation"], 3.395671064827757, 1e-12);
    near(&study["summary"]["skewness"], 0.6415222146227788, 1e-12);
    near(&study["summary"]["median"], 6.287, 1e-12);
    // np.correlate of the centred values, and chi2.sf of Ljung and Box's sum over ten lags
    near(&study["autocorrelations"][0], -0.11902087, 1e-8);
    near(&study["independence"]["statistic"], 11.724818878963832, 1e-10);
    near(&study["independence"]["p_value"], 0.3038954607254056, 1e-10);
}

#[test]
fn a_value_on_an_edge_belongs_to_the_class_above() {
    let study = study("0.1 0.2 0.3 0.3 0.4 0.6 0.7 0.8", &["--distribution", "uniform"]);
    let classes = study["histogram"].as_array().unwrap().iter();
    let classes: Vec<String> =
        classes.map(|it| format!("{} {}", it["from"], it["count"])).collect();
    assert_eq!(classes, ["0.0 1", "0.2 3", "0.4 1", "0.6 2", "0.8 1"]);
}

/// A distribution, its arguments, the logarithm of the likelihood and the K-S distance.
type Expected = (&'static str, &'static [f64], f64, f64);

#[track_caller]
fn check(study: &Value, (name, arguments, log_likelihood, distance): Expected, tolerance: f64) {
    let fit = named(study, name);
    let parameters = fit["parameters"].as_object().unwrap();
    assert_eq!(parameters.len(), arguments.len(), "{name}");
    parameters.values().zip(arguments).for_each(|(ours, &theirs)| near(ours, theirs, tolerance));
    near(&fit["log_likelihood"], log_likelihood, 1e-6);
    near(&fit["ks"]["statistic"], distance, tolerance);
}

/// From `D.fit(x, floc=0)`, with no `floc` for the uniform and the normal; `D.logpdf(x).sum()`;
/// and `kstest(x, D.cdf)`.
#[test]
fn continuous_fits() {
    let study = study(TIMES, &[]);
    let exact: [Expected; 5] = [
        ("Exponential", &[0.0, 6.41105], -171.481383844, 0.253713276128),
        ("Uniform", &[1.199, 15.606], -160.062851975, 0.266623863400),
        ("Normal", &[6.41105, 3.367254907809], -157.982182693, 0.128531825241),
        ("LogNormal", &[0.0, 1.699919544151, 0.598116199564], -156.293270826, 0.103429919053),
        ("Gamma", &[0.0, 1.931116420731, 3.319867166565], -154.128342844, 0.072131188273),
    ];
    exact.into_iter().for_each(|expected| check(&study, expected, 1e-9));
    // SciPy searches for these, the second by `triang.fit(x, fc=0, floc=1.199)`. Left free,
    // `fit(triang, x, bounds)` stops at a lower peak, -153.415, with the mode at 3.255.
    let sought: [Expected; 2] = [
        ("Weibull", &[0.0, 7.252958, 2.014686], -153.993485121, 0.091135),
        ("Triangular", &[1.199, 16.597747, 1.199], -152.517051169, 0.099665),
    ];
    sought.into_iter().for_each(|expected| check(&study, expected, 1e-4));
}

/// From `fit(nbinom, x, bounds)` and `fit(binom, x, bounds)`, which keep n whole, and `logpmf`.
#[test]
fn discrete_fits() {
    let wide = study(counts(WIDE_COUNTS), &["--distribution", "poisson,geometric,negbinom"]);
    check(&wide, ("Poisson", &[3.02], -213.588760853, 0.063819102185), 1e-9);
    near(&named(&wide, "Geometric")["parameters"]["probability"], 1.0 / 4.02, 1e-12);
    near(&named(&wide, "Geometric")["log_likelihood"], -225.507761779, 1e-6);
    let narrow = study(counts(NARROW_COUNTS), &["--distribution", "binomial"]);
    for (fit, field, count, probability, log_likelihood) in [
        (named(&wide, "NegBinom"), "successes", 6.0, 0.66518847, -208.801324574),
        (named(&narrow, "Binomial"), "trials", 7.0, 0.43142857, -167.955205600),
    ] {
        assert_eq!(fit["parameters"][field], count);
        near(&fit["parameters"]["probability"], probability, 1e-7);
        near(&fit["log_likelihood"], log_likelihood, 1e-6);
    }
}

fn observed(fit: &Value) -> Vec<u64> {
    fit["classes"].as_array().unwrap().iter().map(|it| it["observed"].as_u64().unwrap()).collect()
}

/// From `chisquare(observed, expected, ddof=2)` and `chi2.isf(0.05, 8)`.
#[test]
fn chi_square_loses_a_degree_of_freedom_for_each_estimate() {
    let fit = &study(TIMES, &["--distribution", "gamma"])["fits"][0];
    assert_eq!(observed(fit), [6, 5, 6, 7, 4, 1, 6, 8, 5, 8, 4]);
    assert_eq!(fit["chi_square"]["degrees_of_freedom"], 8);
    near(&fit["chi_square"]["statistic"], 7.467682224027628, 1e-9);
    near(&fit["chi_square"]["p_value"], 0.48711277831987143, 1e-9);
    near(&fit["chi_square"]["critical"], 15.507313055865454, 1e-9);
}

/// Only 4.88 zeros are expected, and 3.46 values over 6. From `chisquare(…, ddof=1)`.
#[test]
fn chi_square_pools_sparse_classes() {
    let fit = &study(counts(WIDE_COUNTS), &["--distribution", "poisson"])["fits"][0];
    assert_eq!(observed(fit), [26, 21, 18, 13, 9, 13]);
    near(&fit["chi_square"]["statistic"], 6.320399389238354, 1e-9);
    near(&fit["chi_square"]["p_value"], 0.17646431259468293, 1e-9);
}

/// From `goodness_of_fit(D, x, statistic="ks")`, within three standard errors of 999 samples.
/// With the normal's parameters taken as known, `kstest` would give 0.25 and let it pass.
#[test]
fn kolmogorov_smirnov_allows_for_the_estimates() {
    let study = study(TIMES, &["--distribution", "gamma,normal"]);
    let [gamma, normal] = ["Gamma", "Normal"].map(|name| &named(&study, name)["ks"]);
    near(&gamma["p_value"], 0.6163, 0.046);
    near(&gamma["critical"], 0.1152, 0.006);
    near(&normal["p_value"], 0.0149, 0.012);
    near(&normal["critical"], 0.1132, 0.006);
    assert_eq!(normal["rejected"], true);
}
