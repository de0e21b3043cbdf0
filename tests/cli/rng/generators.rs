//! Sequences and periods.

use super::*;

#[test]
fn gpss_world_gives_its_known_draws() {
    assert_eq!(results("numbers -n 2")["uniforms"], serde_json::json!([0.842366, 0.777717]));
    // A stream starts from its own number, unless RMULT says otherwise.
    let rmult = results("numbers --generator world --seed 7");
    assert_eq!(rmult["uniforms"], results("numbers --stream 7")["uniforms"]);
}

#[test]
fn gpss_h_follows_the_recurrence_that_is_shown() {
    let listing = results("numbers --generator h -n 2");
    let whole = |field: &str| listing["parts"][0][field].as_str().unwrap().parse::<u64>().unwrap();
    let (a, m) = (whole("multiplier"), whole("modulus"));
    let state = |at: usize| (listing["uniforms"][at].as_f64().unwrap() * m as f64).round() as u64;
    assert_eq!(state(0), (0..100_001).fold(266_301_881, |x, _| x * a % m));
    assert_eq!(state(1), state(0) * a % m);
    assert_eq!(listing["period"], "2147483646");
}

#[test]
fn mid_square() {
    // 7182² = 51581124, 5811² = 33767721 and 7677² = 58936329.
    let listing = results("numbers --generator mid-square --seed 7182 -n 3");
    assert_eq!(joined(&listing["integers"]), "5811 7677 9363");
    assert_eq!(listing["uniforms"][0], 0.5811);
    // 2100, 4100, 8100, 6100 and 2100 again; 0012, 0001 and then 0 for ever.
    for (seed, tail, period) in [("2100", 0, "4"), ("0012", 2, "1")] {
        let listing = results(&format!("numbers --generator mid-square --seed {seed}"));
        assert_eq!((&listing["tail"], &listing["period"]), (&tail.into(), &period.into()));
    }
}

#[test]
fn long_periods_come_from_theory() {
    for (generator, period, conditions) in [
        ("-a 16807 -m 2**31-1", 2147483646u128, "yes yes"),
        // RANDU, Java's and Knuth's for MMIX.
        ("-a 65539 -m 2^31", 1 << 29, "yes yes"),
        ("-a 65539 -m 2^31 --seed 4", 1 << 27, "no yes"),
        ("-a 0x5DEECE66D -c 11 -m 2^48", 1 << 48, "yes yes yes"),
        ("-a 6364136223846793005 -c 1442695040888963407 -m 2^64", 1 << 64, "yes yes yes"),
        // From SymPy's n_order. The second modulus is the product of two primes of 32 bits.
        ("-a 7 -m 2^61-1", 687285546710490, "yes no"),
        ("-a 3 -m 18446743979220271189", 4611685992657584155, "yes no"),
        // 27, 2, 77, 52 and 27 again.
        ("-a 17 -c 43 -m 100 --seed 27", 4, "yes no yes"),
    ] {
        let listing = results(&format!("numbers {generator}"));
        assert_eq!(listing["period"], period.to_string(), "{generator}");
        let all = listing["parts"][0]["conditions"].as_array().unwrap().iter();
        let answers: Vec<_> =
            all.map(|it| if it["holds"] == true { "yes" } else { "no" }).collect();
        assert_eq!(answers.join(" "), conditions, "{generator}");
    }
}

#[test]
fn lecuyers_combination() {
    let (m1, m2) = (2147483563u128, 2147483399u128);
    let listing = results(&format!("numbers -a 40014,40692 -m {m1},{m2} -n 1"));
    assert_eq!(joined(&listing["integers"]), (40014 + (m1 - 1) - 40692).to_string());
    assert_eq!(listing["period"], ((m1 - 1) * (m2 - 1) / 2).to_string());
    // Where the parts cancel, the number is (m1 - 1)/m1 and not 0.
    near(&results("numbers -a 3,3 -m 7,5 -n 1")["uniforms"][0], 6.0 / 7.0, 1e-15);
}
