//! The settings of a saved model, and the options that stand for them.

use super::TICKS;
use crate::harness::{MODEL, model};

/// GPSS World's file of `TICKS`, as it is saved where the code page is UTF-8.
fn saved(six_places: bool, tolerance: f64, stream: u8) -> Vec<u8> {
    let mut bytes = vec![0; 3258];
    bytes[..2].copy_from_slice(&[0xd2, 0x07]);
    let settings = &mut bytes[48..];
    settings[..2].copy_from_slice(&[0xbb, 0x0b]);
    settings[46..54].copy_from_slice(&tolerance.to_le_bytes());
    [settings[58], settings[62], settings[66], settings[70]] = [1, stream, 1, 1];
    settings[74] = six_places.into();
    bytes.extend(format!(r"{{\urtf1\ansicpg65001 {}}}", TICKS.replace('\n', r"\par ")).bytes());
    bytes
}

#[test]
fn places_overrule_the_saved_setting() {
    let end = |content: &[u8], options: &[&str]| {
        model(content).args(options).run().succeeds().section("START TIME")[0].clone()
    };
    assert!(end(&saved(true, 1e-6, 1), &[]).starts_with("0.000000 50.000000 "));
    assert!(end(&saved(true, 1e-6, 1), &["--places", "3"]).starts_with("0.000 50.000 "));
    assert!(end(TICKS.as_bytes(), &["--places", "6"]).starts_with("0.000000 50.000000 "));
    model(TICKS).args(&["--places", "99"]).run().exits(2).says("3 or 6");
}

#[test]
fn a_finer_tolerance_comes_closer_to_the_solution() {
    // The level is sin(1000 t).
    let text = "Level EQU 0\nSpeed EQU 1000\nLevel INTEGRATE (Speed)\n\
        Speed INTEGRATE (-1000#1000#Level)\nGENERATE 1\nTERMINATE 1\nSTART 1";
    let error = |tolerance| {
        let options = ["--places", "6", "--tolerance", tolerance];
        let level = model(text).args(&options).run().succeeds().figure("NAME", "Level", 0);
        (level - 1000_f64.sin()).abs()
    };
    assert!(error("1e-12") < 1e-6 && error("0.01") > 1e-6);
    model(text).args(&["--tolerance", "0"]).run().exits(2).says("from 1e-15 to 1");
}

#[test]
fn fmt_says_which_settings_the_text_drops() {
    let fmt = |content| model(content).gpss(&["fmt", MODEL]).succeeds();
    fmt(saved(true, 1e-9, 3)).says("--places 6").says("--tolerance 1e-9").says("1, 3, 1 and 1");
    assert_eq!(fmt(saved(false, 1e-6, 1)).stderr, "");
}
