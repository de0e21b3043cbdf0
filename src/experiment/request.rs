//! What a user asks of an experiment, and whether that makes sense whatever the model.

use std::collections::HashSet;

use super::{Factor, Level, Plan, Precision, Sampling, Shard, Warmup};
use crate::diagnostic::Diagnostic;
use crate::text::{Text, plural, setting, text};

const MOST_BATCHES: u64 = 10_000;

#[derive(Clone, Debug)]
pub struct Request {
    pub replications: u64,
    /// With the most replications.
    pub precision: Option<(Precision, u64)>,
    pub batches: Option<u64>,
    pub seed: u64,
    pub warmup: Warmup,
    pub confidence: f64,
    pub factors: Vec<Factor>,
    /// Each has one level.
    pub fixed: Vec<Factor>,
    pub measures: Vec<String>,
    /// The measure, and whether it is to be highest.
    pub goal: Option<(String, bool)>,
    /// For the command that repeats a run: the model's path, and the other paths that it may use.
    pub paths: Option<(String, Vec<String>)>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            replications: 20,
            precision: None,
            batches: None,
            seed: 1,
            warmup: Warmup::None,
            confidence: 95.0,
            factors: Vec::new(),
            fixed: Vec::new(),
            measures: Vec::new(),
            goal: None,
            paths: None,
        }
    }
}

pub fn invalid(message: Text) -> Diagnostic {
    Diagnostic::error("invalid-plan", message)
}

impl Request {
    pub fn sampling(&self) -> Sampling {
        match (self.batches, self.precision) {
            (Some(batches), _) => Sampling::Batches(batches),
            (_, Some((precision, most))) => {
                Sampling::Sequential { first: self.replications.min(most), most, precision }
            }
            _ => Sampling::Replications(self.replications),
        }
    }

    pub fn check(&self) -> Result<(), Diagnostic> {
        let objection = self.bad_factor().or_else(|| self.excess());
        let objection = objection.or_else(|| self.bad_number()).or_else(|| self.conflict());
        objection.map_or(Ok(()), |message| Err(invalid(message)))
    }

    fn bad_factor(&self) -> Option<Text> {
        // `X$Size`, `&Size` and `size` may all be one thing.
        let identity = |it: &Factor| {
            it.name.to_uppercase().rsplit(['$', '&']).next().unwrap_or_default().to_owned()
        };
        let mut names: HashSet<String> = self.fixed.iter().map(identity).collect();
        if let Some(Factor { name, .. }) =
            self.factors.iter().find(|it| !names.insert(identity(it)))
        {
            let vary = setting("vary", "");
            return Some(text!(
                "`{name}` is given values twice; name it in one {vary} only",
                name,
                vary
            ));
        }
        self.factors.iter().chain(&self.fixed).find_map(|Factor { name, levels }| {
            match levels.iter().find(|level| Level::parse(level).is_none()) {
                Some(level) => Some(text!("`{name}` cannot be {level}", name, level)),
                None => levels.is_empty().then(|| text!("`{name}` is given no values", name)),
            }
        })
    }

    fn excess(&self) -> Option<Text> {
        let sizes = self.factors.iter().map(|factor| factor.levels.len());
        let scenarios = sizes.fold(1, usize::saturating_mul);
        let each = self.batches.unwrap_or(self.replications);
        Some(if scenarios > Plan::MOST_SCENARIOS {
            plural!(
                Plan::MOST_SCENARIOS,
                "the grid has more than {n} scenario",
                "the grid has more than {n} scenarios"
            )
        } else if self.batches > Some(MOST_BATCHES) {
            plural!(
                MOST_BATCHES,
                "a run can have at most {n} batch",
                "a run can have at most {n} batches"
            )
        } else if each.saturating_mul(scenarios as u64) > Plan::MOST_RUNS {
            plural!(
                Plan::MOST_RUNS,
                "an experiment can have at most {n} run",
                "an experiment can have at most {n} runs"
            )
        } else {
            return None;
        })
    }

    fn bad_number(&self) -> Option<Text> {
        let (Sampling::Replications(count)
        | Sampling::Sequential { first: count, .. }
        | Sampling::Batches(count)) = self.sampling();
        let width = self.precision.map(|(Precision::Percent(it) | Precision::Absolute(it), _)| it);
        Some(if count < 2 {
            text!("an interval needs at least 2 replications or batches")
        } else if width.is_some_and(|width| !width.is_finite() || width <= 0.0) {
            text!("the precision must be above 0")
        } else if !(50.0..=99.99).contains(&self.confidence) {
            text!("the confidence must be a percentage from 50 to 99.99, such as 95")
        } else if matches!(self.warmup, Warmup::Time(time) if !time.is_finite() || time < 0.0) {
            text!("the warm-up must end at a time from 0 on")
        } else {
            return None;
        })
    }

    fn conflict(&self) -> Option<Text> {
        let precision = setting("precision", "");
        Some(if self.precision.is_some() && self.batches.is_some() {
            text!("{precision} is for replications, and not for batches", precision)
        } else if self.precision.is_some() && self.measures.is_empty() && self.goal.is_none() {
            let measure = setting("measure", "");
            text!(
                "{precision} needs a {measure} to apply to, such as 'QT$Hall'",
                precision,
                measure
            )
        } else if self.goal.is_some() && self.factors.is_empty() {
            text!("a goal needs scenarios to choose among, from {vary}", vary = setting("vary", ""))
        } else {
            return None;
        })
    }
}

impl Plan {
    pub fn shard(&self, number: u64, count: u64) -> Result<Shard, Diagnostic> {
        if !matches!(self.sampling, Sampling::Replications(_)) {
            return Err(invalid(text!("only a fixed number of replications can be made in parts")));
        }
        match (1..=count).contains(&number) {
            true => Ok(Shard { number, count }),
            false => Err(invalid(text!("there is no part {number} of {count}", number, count))),
        }
    }
}
