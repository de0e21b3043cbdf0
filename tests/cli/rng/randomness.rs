//! The tests, on generators and on files.

use super::*;

fn of_file(data: &str, options: &[&str]) -> Outcome {
    Case::new()
        .file("u.csv", data)
        .args(options)
        .gpss(&["rng", "test", "u.csv", "--format", "json"])
}

/// From `kstest(u, "uniform")`, `kstwo.isf(0.05, n)` and `chisquare` of ten classes.
#[test]
fn uniformity_agrees_with_scipy() {
    for (count, distance, p_value, critical, chi_square, tolerance) in [
        (100, 0.090523504629, 0.363685895440, 0.134027916486, 8.8, 1e-9),
        (1000, 0.036712331484, 0.131675146218, 0.042776500461, 13.18, 1e-6),
        (5000, 0.012479532173, 0.414078536780, 0.019172751334, 7.004, 2e-5),
    ] {
        let tests = &results(&format!("test -a 16807 -m 2^31-1 --seed 123457 -n {count}"))["tests"];
        near(&tests[0]["statistic"], distance, 1e-11);
        near(&tests[0]["p_value"], p_value, tolerance);
        near(&tests[0]["critical"], critical, tolerance);
        near(&tests[1]["statistic"], chi_square, 1e-11);
    }
}

#[test]
fn runs_are_counted_as_by_hand() {
    // The steps go ++ - + --- ++, and the sides are - ++ - + --- ++.
    let numbers = "u\n0,1\n0,6\n0,9\n0,3\n0,8\n0,4\n0,35\n0,2\n0,55\n0,7\n";
    let tests = &json(&of_file(numbers, &["--test", "runs,runs-mean"]).succeeds())["tests"];
    near(&tests[0]["statistic"], (5.0 - 19.0 / 3.0) / (131.0f64 / 90.0).sqrt(), 1e-12);
    assert_eq!(
        (&tests[1]["figures"]["runs"], &tests[1]["figures"]["expected"]),
        (&6.0.into(), &6.0.into())
    );
    near(&tests[1]["figures"]["sigma"], (20.0f64 / 9.0).sqrt(), 1e-12);
}

#[test]
fn a_file_of_digits_gets_the_tests_for_digits() {
    // Every gap is of 9 digits, where 1 - 0.9⁸ of them should be under 8.
    let results =
        json(&of_file(&"0 1 2 3 4 5 6 7 8 9\n".repeat(11), &["--column", "all"]).succeeds());
    let gap = results["tests"].as_array().unwrap().iter().find(|it| it["test"] == "gap").unwrap();
    assert_eq!((&gap["classes"][2]["observed"], &gap["rejected"]), (&100.into(), &true.into()));
    near(&gap["statistic"], 1.0 - 0.9f64.powi(8), 1e-12);
    assert_eq!(results["omitted"][0]["test"], "ks");
}

#[test]
fn whole_numbers_must_be_divided() {
    let numbers = "44\n81\n14\n5\n93\n";
    of_file(numbers, &[]).exits(2).says("u.csv: line 1: 44 is not from 0 to 1").says("--divide-by");
    let results = json(&of_file(numbers, &["--divide-by", "100"]).succeeds());
    near(&results["tests"][0]["statistic"], 0.26, 1e-12);
}

#[test]
fn our_generators_pass_and_poor_ones_fail() {
    let rejections = |generator: &str| {
        let results = results(&format!("test {generator} --alpha 0.001"));
        results["tests"].as_array().unwrap().iter().filter(|it| it["rejected"] == true).count()
    };
    for generator in ["world", "modern", "h"] {
        assert_eq!(rejections(&format!("--generator {generator}")), 0, "{generator}");
    }
    assert!(rejections("--generator mid-square --seed 7182") >= 5);
    // A small multiplier leaves the numbers uniform, but each tells of the next.
    assert!(rejections("-a 3 -m 2^31-1 --seed 123457 --test runs,autocorrelation") == 2);
}

#[test]
fn the_table_of_verdicts() {
    insta::assert_snapshot!(rng("test -a 16807 -m 2^31-1 --seed 123457 -n 1000").succeeds().stdout);
}

#[test]
fn rounding_that_sways_the_distance_is_pointed_out() {
    // Each hundredth occurs equally often, so the distance is the step itself.
    let hundredths: String = (0..20_000).map(|at| format!("0.{:02}\n", at * 37 % 100)).collect();
    let outcome = of_file(&hundredths, &["--test", "ks"]).succeeds();
    near(&json(&outcome)["tests"][0]["statistic"], 0.01, 1e-12);
    outcome.says("the numbers are rounded to 0.01");
    assert_eq!(of_file(".44\n.81\n.14\n.05\n.93\n", &["--test", "ks"]).succeeds().stderr, "");
}
