//! The builder of a plan.

use crate::api::{Diagnostic, Options};
use crate::experiment::{self, Factor, Level, Precision, Request, Warmup};

/// What an [`Experiment`](super::Experiment) is to do. The default is 20 replications with seed 1
/// and no warm-up, for 95% intervals of every figure of the report.
#[derive(Clone, Debug, Default)]
pub struct Plan(pub(super) Request);

impl Plan {
    /// The most scenarios that a grid can have.
    pub const MOST_SCENARIOS: usize = experiment::Plan::MOST_SCENARIOS;

    /// Makes so many independent runs of each scenario; with a precision, so many at first.
    #[must_use]
    pub fn replications(mut self, count: u64) -> Self {
        self.0.replications = count;
        self
    }

    /// Goes on until every measure is known so well, or `most` replications are made.
    #[must_use]
    pub fn precision(mut self, precision: Precision, most: u64) -> Self {
        self.0.precision = Some((precision, most));
        self
    }

    /// Makes one long run, and takes so many equal spans of it in place of replications.
    #[must_use]
    pub fn batches(mut self, count: u64) -> Self {
        self.0.batches = Some(count);
        self
    }

    /// The same seed gives the same results. A seed among the model's options is not used.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.0.seed = seed;
        self
    }

    /// Leaves the start of each run out of its statistics.
    #[must_use]
    pub fn warmup(mut self, warmup: Warmup) -> Self {
        self.0.warmup = warmup;
        self
    }

    /// The confidence of the intervals, from 50 to 99.99.
    #[must_use]
    pub fn confidence(mut self, percent: f64) -> Self {
        self.0.confidence = percent;
        self
    }

    /// Estimates an expression too, such as `QT$Hall`. `Wait=QT$Hall` gives it a name.
    #[must_use]
    pub fn measure(mut self, measure: &str) -> Self {
        self.0.measures.push(measure.to_owned());
        self
    }

    /// Tries each of these values of an EQU, a storage's capacity, a constant VARIABLE, an initial
    /// savevalue or an ampervariable. Several factors make a grid, in which the last changes fastest.
    #[must_use]
    pub fn vary(mut self, name: &str, levels: impl IntoIterator<Item = impl Into<Level>>) -> Self {
        self.0.factors.push(factor(name, levels));
        self
    }

    /// Gives such a name one value in every scenario.
    #[must_use]
    pub fn set(mut self, name: &str, level: impl Into<Level>) -> Self {
        self.0.fixed.push(factor(name, [level]));
        self
    }

    /// Ranks the scenarios by a measure, or by the name of one, with the lowest best.
    #[must_use]
    pub fn minimize(mut self, measure: &str) -> Self {
        self.0.goal = Some((measure.to_owned(), false));
        self
    }

    /// The same with the highest best.
    #[must_use]
    pub fn maximize(mut self, measure: &str) -> Self {
        self.0.goal = Some((measure.to_owned(), true));
        self
    }

    /// For the `gpss run` commands that results give to repeat a run: the model's path in place of
    /// its name, and the paths outside its folder that it needs.
    #[must_use]
    pub fn paths(
        mut self,
        model: &str,
        allowed: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.0.paths = Some((model.to_owned(), allowed.into_iter().map(Into::into).collect()));
        self
    }

    /// Adds the first scenario's levels to the options of a model. Compiled with those, it gives the
    /// warnings of that scenario, and none about a name that only the plan gives a value.
    pub fn first_scenario(&self, mut options: Options) -> Options {
        let first =
            |it: &Factor| Some((it.name.clone(), Level::parse(it.levels.first()?)?.value()?));
        options.overrides.extend(self.0.fixed.iter().chain(&self.0.factors).filter_map(first));
        options
    }

    /// # Errors
    ///
    /// The first thing that is wrong with it, whatever the model. An experiment checks this too.
    pub fn check(&self) -> Result<(), Diagnostic> {
        Ok(self.0.check()?)
    }
}

fn factor(name: &str, levels: impl IntoIterator<Item = impl Into<Level>>) -> Factor {
    Factor { name: name.to_owned(), levels: levels.into_iter().map(|it| it.into().0).collect() }
}
