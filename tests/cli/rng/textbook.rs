//! The examples that courses work by hand, to the digits that they print.

use super::*;

#[test]
fn congruential_sequences() {
    for (generator, sequence) in [
        ("-a 5 -c 7 -m 8 --seed 4 -n 9", "3 6 5 0 7 2 1 4 3"),
        ("-a 17 -c 43 -m 100 --seed 27 -n 3", "2 77 52"),
        ("-a 19 -m 100 --seed 63 -n 3", "97 43 17"),
        ("-a 16807 -m 2^31-1 --seed 123457 -n 3", "2074941799 559872160 1645535613"),
    ] {
        assert_eq!(joined(&results(&format!("numbers {generator}"))["integers"]), sequence);
    }
    let text = rng("numbers -a 5 -c 7 -m 8 --seed 4").succeeds().stdout;
    assert!(text.contains("Period 8: the full period"));
    assert_eq!(text.matches("  yes  ").count(), 3);
}

#[test]
fn exponentials_by_inversion() {
    let sample = results("sample Exponential(1,0,1) --uniforms .1306,.0422,.6597,.7965,.7696");
    let printed = [(0.1400, 5e-5), (0.0431, 5e-5), (1.078, 5e-4), (1.592, 5e-4), (1.468, 5e-4)];
    for (at, (value, tolerance)) in printed.into_iter().enumerate() {
        near(&sample["values"][at], value, tolerance);
    }
}

#[track_caller]
fn check(words: &str, statistic: &str, critical: &str, is_rejected: bool) -> Value {
    let test = results(&format!("test --test {words}"))["tests"][0].take();
    for (field, printed) in [("statistic", statistic), ("critical", critical)] {
        let decimals = printed.split_once('.').unwrap().1.len();
        assert_eq!(format!("{:.decimals$}", test[field].as_f64().unwrap()), printed);
    }
    assert_eq!(test["rejected"], is_rejected);
    test
}

#[test]
fn kolmogorov_smirnov() {
    let test = check("ks --uniforms .44,.81,.14,.05,.93", "0.26", "0.563", false);
    near(&test["figures"]["d_minus"], 0.21, 1e-12);
    // kstest(x, "uniform")
    near(&test["p_value"], 0.81234688, 1e-12);
}

#[test]
fn chi_square() {
    let test = check("chi-square --counts 8,8,10,9,12,8,10,14,10,11", "3.40", "16.92", false);
    // chisquare(counts)
    near(&test["p_value"], 0.946307673764427, 1e-12);
}

#[test]
fn autocorrelation() {
    let test = check("autocorrelation --uniforms .23,.28,.33,.27,.05,.36", "-1.52", "1.96", false);
    near(&test["figures"]["rho"], -0.1945, 5e-5);
    near(&test["figures"]["sigma"], 0.1280, 5e-5);
    // The same six, as the second number and every third from there.
    let spread = ".9,.23,.9,.9,.28,.9,.9,.33,.9,.9,.27,.9,.9,.05,.9,.9,.36,.9";
    check(
        &format!("autocorrelation --first 2 --lag 3 --uniforms {spread}"),
        "-1.52",
        "1.96",
        false,
    );
}

/// The 100 gaps among 110 digits.
#[test]
fn gap() {
    check("gap --counts 35,22,17,9,5,6,3,0,0,2,0,1", "0.0224", "0.136", false);
}

#[test]
fn poker() {
    check("poker --counts 680,289,31", "47.66", "5.99", true);
    check("poker --counts 560,394,32,13,1", "25.19", "9.49", true);
    rng("test --test poker --counts 560,394,32,13,1").says("expects fewer than 5");
}
