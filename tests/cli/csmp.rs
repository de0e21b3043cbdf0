//! CSMP III programs.

mod blocks;
mod calls;
mod examples;
mod faults;
mod library;
mod statements;

use crate::harness::{Case, Outcome};

const PROGRAM: &str = "program.csmp";

fn program(text: impl AsRef<[u8]>) -> Case {
    Case::new().file(PROGRAM, text)
}

fn run(text: &str, options: &[&str]) -> Outcome {
    program(text).args(options).gpss(&["run", PROGRAM])
}

/// The results of a program that must succeed.
#[track_caller]
fn table(text: &str, options: &[&str]) -> Table {
    let outcome = program(text).args(options).gpss(&["run", PROGRAM, "--format", "csv"]).succeeds();
    let mut lines = outcome.stdout.lines().map(|line| line.split(',').map(String::from).collect());
    Table { names: lines.next().unwrap(), rows: lines.collect(), messages: outcome.stderr.clone() }
}

struct Table {
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    messages: String,
}

impl Table {
    #[track_caller]
    fn column(&self, name: &str) -> Vec<f64> {
        let at = self.names.iter().position(|it| it == name).unwrap();
        self.rows.iter().map(|row| row[at].parse().unwrap_or(f64::NAN)).collect()
    }

    /// The value in each run.
    #[track_caller]
    fn at(&self, time: f64, name: &str) -> Vec<f64> {
        let rows = self.column("TIME").into_iter().zip(self.column(name));
        rows.filter(|row| row.0 == time).map(|row| row.1).collect()
    }

    #[track_caller]
    fn follows(&self, name: &str, exact: impl Fn(f64) -> f64, tolerance: f64) {
        let expected: Vec<f64> = self.column("TIME").into_iter().map(exact).collect();
        assert!(expected.len() > 1);
        assert_near(&self.column(name), &expected, tolerance);
    }
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let are_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(are_near && found.len() == expected.len(), "{found:?}\nis not\n{expected:?}");
}
