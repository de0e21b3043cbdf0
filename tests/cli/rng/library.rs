//! Generators, variates and tests of randomness, from Rust.

use gpss::rng::rand::{Rng, RngExt, SeedableRng};
use gpss::rng::*;

#[test]
fn words_come_from_the_dialects_own_steps() {
    // GPSS World's first two states are 0x17ACDA7E and 0x7C2BDDF5.
    assert_eq!(WorldRng::seed_from_u64(1).next_u32(), 0xF5AC_DA7E);
    // Those of GPSS/H's first stream, which starts at 100000, have 31 bits.
    let word = (580_455_086 >> 15) | (1_072_354_501 >> 15) << 16;
    assert_eq!(GpssHRng::stream(1).next_u32(), word);
    assert_eq!(GpssHRng::from_seed(100_000u64.to_le_bytes()).next_u32(), word);
}

#[test]
fn any_generator_serves_either_sides_distributions() {
    fn check(mut rng: impl Rng) {
        const DRAWS: usize = 10_000;
        let ours = Variate::new(Family::Exponential, &[0.0, 1.0]).unwrap();
        let mean = |sum: f64| sum / DRAWS as f64;
        // Both have a mean and a variance of 1, so the standard error is 0.01.
        assert!((mean((&mut rng).sample_iter(ours).take(DRAWS).sum()) - 1.0).abs() < 0.04);
        let theirs = rng.sample_iter::<f64, _>(rand_distr::Exp1);
        assert!((mean(theirs.take(DRAWS).sum()) - 1.0).abs() < 0.04);
    }
    check(WorldRng::seed_from_u64(3));
    check(GpssHRng::seed_from_u64(3));
    check(ModernRng::seed_from_u64(3));
    check(rand::rngs::Xoshiro128PlusPlus::seed_from_u64(3));
}

#[test]
fn a_generator_gives_a_models_variates() {
    let text = "SHOW Normal(2,10,2)\nSHOW Normal(2,10,2)";
    let (normal, mut rng) =
        (Variate::new(Family::Normal, &[10.0, 2.0]).unwrap(), WorldRng::seed_from_u64(2));
    let wanted = [(); 2].map(|()| format!("{:.7}", rng.variate(&normal)));
    assert_eq!(crate::harness::model(text).run().succeeds().shown(), wanted);
}

#[test]
fn a_listing_has_the_numbers_and_the_period() {
    let generator = Generator::congruential(&[Congruence::new(5, 7, 8, 4).unwrap()]).unwrap();
    let listing = Listing::new(generator, 4);
    assert_eq!(listing.integers().collect::<Vec<_>>(), [3, 6, 5, 0]);
    assert_eq!(listing.period(), Some("8"));
}

#[test]
fn verdicts_come_with_their_warnings() {
    let mut battery = Battery::default();
    battery.tests = vec![RandomnessTest::ChiSquare];
    // Each class expects 4, and is 2 off.
    let verdicts = battery.test_counts("counts", &[2, 6]).unwrap();
    assert_eq!(verdicts.get(RandomnessTest::ChiSquare).unwrap().statistic, 2.0);
    assert_eq!(verdicts.warnings()[0].name(), "sparse-class");
}

#[test]
fn bad_settings_are_errors() {
    let numbers = Numbers::new("few", vec![0.1, 0.7]);
    let changes: [fn(&mut Battery); 4] =
        [|it| it.lag = 0, |it| it.first = 0, |it| it.digits = 9, |it| it.alpha = f64::NAN];
    for change in changes {
        let mut battery = Battery::default();
        change(&mut battery);
        assert!(battery.test(&numbers).is_err(), "{battery:?}");
    }
    assert!(
        Battery::default().test(&Numbers::new("none", Vec::new())).unwrap().omitted().len() == 7
    );
    assert_eq!(Variate::new(Family::Normal, &[1.0]).unwrap_err().name(), "argument-count");
    assert_eq!(Variate::new(Family::Normal, &[f64::NAN, 1.0]).unwrap_err().name(), "extreme-value");
    assert_eq!(Generator::congruential(&[]).unwrap_err().name(), "bad-modulus");
}
