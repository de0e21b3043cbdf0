//! Reads answers from what a model prints.

use crate::harness::{Outcome, example};

/// Runs a model from `models/` as it stands.
#[track_caller]
pub fn run(name: &str) -> Outcome {
    example(name).run().succeeds()
}

/// The figure is the exact value, rounded to the report's three decimals.
#[track_caller]
pub fn assert_prints(figure: f64, exact: f64) {
    assert!((figure - exact).abs() <= 0.000_501, "{figure} is not {exact}");
}

impl Outcome {
    /// The number in a SHOW of the form `"label: number"`.
    #[track_caller]
    pub fn labelled(&self, label: &str) -> f64 {
        let start = format!("\"{label}: ");
        let rest = self.stdout.lines().find_map(|line| line.strip_prefix(&start));
        rest.unwrap().trim_end_matches('"').parse().unwrap()
    }

    #[track_caller]
    pub fn utilisation(&self, facility: &str) -> f64 {
        self.figure("FACILITY", facility, 1)
    }

    #[track_caller]
    pub fn mean_content(&self, queue: &str) -> f64 {
        self.figure("QUEUE", queue, 4)
    }

    #[track_caller]
    pub fn mean_time(&self, queue: &str) -> f64 {
        self.figure("QUEUE", queue, 5)
    }

    #[track_caller]
    pub fn table_mean(&self, table: &str) -> f64 {
        self.figure("TABLE", table, 0)
    }

    #[track_caller]
    pub fn table_deviation(&self, table: &str) -> f64 {
        self.figure("TABLE", table, 1)
    }
}
