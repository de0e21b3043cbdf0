//! Compares a random model with theory, to within its standard error.

use crate::harness::{Outcome, example, example_text};

/// Independent short runs, whose spread gives the standard errors.
const REPLICATIONS: u32 = 20;
/// The model's own run is this many times as long as each of them.
const SHORTENING: u32 = 10;
/// Student's t with 19 degrees of freedom is further out than this once in 1,300.
const STANDARD_ERRORS: f64 = 4.0;

/// A model's own run, and replications of it with other random numbers.
pub struct Sample {
    own: Outcome,
    replications: Vec<Outcome>,
}

impl Sample {
    pub fn of(name: &str) -> Self {
        Self::with(name, &[])
    }

    pub fn with(name: &str, arguments: &[&str]) -> Self {
        let text = example_text(name);
        let count = text.lines().rev().find_map(|it| it.trim().strip_prefix("START "));
        let short = (count.unwrap().trim().parse::<u32>().unwrap() / SHORTENING).to_string();
        let case = || example(name).args(arguments);
        let replicate = |number: u32| {
            let options = ["--start", &short, "--seed", "1", "--replication", &number.to_string()];
            case().args(&options).run().succeeds()
        };
        let replications = (1..=REPLICATIONS).map(replicate).collect();
        Self { own: case().run().succeeds(), replications }
    }

    /// The mean of a figure over the replications, and how far off chance may put it.
    pub fn interval(&self, figure: impl Fn(&Outcome) -> f64) -> (f64, f64) {
        let values: Vec<f64> = self.replications.iter().map(figure).collect();
        let count = f64::from(REPLICATIONS);
        let mean = values.iter().sum::<f64>() / count;
        let variance = values.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / (count - 1.0);
        (mean, STANDARD_ERRORS * (variance / count).sqrt())
    }

    /// Both the replications and the model's own run agree with the exact value.
    #[track_caller]
    pub fn estimates(&self, exact: f64, figure: impl Fn(&Outcome) -> f64) {
        let (mean, margin) = self.interval(&figure);
        assert!(margin < exact / 5.0, "{mean} ± {margin} is too vague to tell anything");
        assert!((mean - exact).abs() <= margin, "{mean} ± {margin} leaves out {exact}");

        // A standard error goes with the inverse root of the length, and the report rounds.
        let margin = margin * (f64::from(REPLICATIONS) / f64::from(SHORTENING)).sqrt() + 0.0005;
        let own = figure(&self.own);
        assert!((own - exact).abs() <= margin, "its own run's {own} ± {margin} leaves out {exact}");
    }
}
