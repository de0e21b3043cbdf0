//! The programs in `models/csmp/`, and the manual's.

use std::fs;

use super::{assert_near, run, table};
use crate::harness::project;

fn read(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap()
}

#[test]
fn the_wheel_settles_sooner_with_more_damping() {
    let wheel = table(&read("models/csmp/wheel.csmp"), &[]);
    assert_eq!(wheel.messages, "");
    assert_eq!(wheel.at(0.25, "D"), [5.656, 16.968, 39.592, 56.56]);
    assert_near(&wheel.at(0.25, "X"), &[1.67904, 1.36202, 1.02101, 0.86788], 5e-6);
    assert_near(&wheel.at(1.5, "X"), &[1.06669, 0.99915, 1.00000, 1.00000], 5e-6);
}

#[test]
fn the_wheel_follows_the_damped_cosine() {
    let (decay, frequency) = (1.5, (200.0_f64 - 2.25).sqrt());
    let exact = |time: f64| {
        let (sine, cosine) = (frequency * time).sin_cos();
        1.0 - (-decay * time).exp() * (cosine + decay / frequency * sine)
    };
    table(&read("models/csmp/wheel.csmp"), &["--set", "d=6"]).follows("X", exact, 1e-8);
}

#[test]
fn the_stirred_tank_approaches_a_third() {
    let tank = table(&read("models/csmp/stirred-tank.csmp"), &[]);
    assert_eq!(tank.messages, "");
    assert_near(&tank.at(1.0, "C"), &[0.258957], 5e-7);
    tank.follows("C", |time| (1.0 - (-1.5 * time).exp()) / 3.0, 1e-9);
}

#[test]
fn the_manual_shows_what_its_program_prints() {
    let manual = read("docs/csmp.md");
    let mut blocks = manual.split("```text\n").skip(1).map(|it| it.split("```").next().unwrap());
    let outcome = run(blocks.next().unwrap(), &[]).succeeds();
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), (blocks.next().unwrap(), ""));
}
