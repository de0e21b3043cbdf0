//! The intervals and comparisons of a whole experiment.

use super::columns::{Columns, measured};
use super::results::{Key, Results};
use super::{Goal, Plan};
use crate::statistics::{Estimate, Student};

/// The figures that are worked out from the results.
pub struct Analysis {
    /// The indices of the results' keys, in the order in which they are shown.
    pub order: Vec<usize>,
    /// For each scenario, a figure for each key in that order.
    pub scenarios: Vec<Vec<Figure>>,
    pub ranking: Option<Ranking>,
}

/// Results with their analysis, as the writers take them.
pub struct Summary<'a> {
    pub results: &'a Results,
    pub plan: &'a Plan,
    pub keys: Vec<&'a Key>,
    pub scenarios: &'a [Vec<Figure>],
    pub ranking: Option<&'a Ranking>,
    columns: Columns<'a>,
}

pub struct Figure {
    pub estimate: Estimate,
    /// Paired, from the first scenario. The intervals of one key hold all at once.
    pub difference: Option<Estimate>,
}

pub struct Ranking {
    pub goal: Goal,
    pub best: usize,
    /// The other scenarios that cannot be told from the best.
    pub rivals: Vec<usize>,
    /// Those in which no run gave the measure a value.
    pub unranked: Vec<usize>,
}

/// How a scenario does by the goal of its experiment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rank {
    /// It has the best mean.
    Best,
    /// It cannot be told from the best.
    Tied,
    /// It is significantly worse than the best.
    Worse,
}

impl Rank {
    /// As JSON and CSV have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Tied => "tied",
            Self::Worse => "worse",
        }
    }
}

impl Analysis {
    pub fn new(results: &Results) -> Self {
        let (plan, columns) = (&results.plan, Columns::new(results));
        let confidence = plan.confidence / 100.0;
        let mut single = Student::new(confidence);
        let mut joint = Student::joint(confidence, plan.scenarios() - 1);
        let base = columns.of(0);
        let first =
            base.iter().map(|it| Figure { estimate: single.estimate(it), difference: None });
        let mut scenarios = vec![first.collect()];
        for scenario in 1..plan.scenarios() {
            let figures =
                columns.of(scenario).into_iter().zip(&base).map(|(values, base)| Figure {
                    estimate: single.estimate(&values),
                    difference: Some(joint.difference(&values, base)),
                });
            scenarios.push(figures.collect());
        }
        let ranking = plan.goal.and_then(|goal| Ranking::new(results, goal, &mut joint));
        Self { order: columns.order, scenarios, ranking }
    }
}

impl<'a> Summary<'a> {
    pub fn new(results: &'a Results, Analysis { scenarios, ranking, .. }: &'a Analysis) -> Self {
        let (plan, columns) = (&results.plan, Columns::new(results));
        let keys = columns.keys().collect();
        Self { results, plan, keys, scenarios, ranking: ranking.as_ref(), columns }
    }

    /// For each key, its value in each replication or batch, or NaN where it has none.
    pub fn values(&self, scenario: usize) -> Vec<Vec<f64>> {
        self.columns.of(scenario)
    }

    /// If there is a goal, and the scenario has data for it.
    pub fn rank(&self, scenario: usize) -> Option<Rank> {
        self.ranking?.rank(scenario)
    }
}

impl Ranking {
    pub fn rank(&self, scenario: usize) -> Option<Rank> {
        match self.rivals.binary_search(&scenario) {
            _ if scenario == self.best => Some(Rank::Best),
            Ok(_) => Some(Rank::Tied),
            Err(_) => self.unranked.binary_search(&scenario).is_err().then_some(Rank::Worse),
        }
    }

    /// `None` if no scenario has data.
    fn new(results: &Results, goal: Goal, joint: &mut Student) -> Option<Self> {
        let scenarios = 0..results.plan.scenarios();
        let values = |scenario| measured(results, scenario, goal.measure);
        let sign = if goal.maximizes { -1.0 } else { 1.0 };
        let costs = scenarios.map(|it| (it, sign * joint.estimate(&values(it)).mean));
        let (unranked, ranked): (Vec<_>, Vec<_>) = costs.partition(|(_, cost)| cost.is_nan());
        let &(best, _) = ranked.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let (of_best, unranked) = (values(best), unranked.into_iter().map(|it| it.0).collect());
        let rivals = ranked.iter().map(|it| it.0).filter(|&scenario| {
            let gap = joint.difference(&values(scenario), &of_best);
            scenario != best && !(gap.excludes_zero() && sign * gap.mean > 0.0)
        });
        Some(Self { goal, best, rivals: rivals.collect(), unranked })
    }
}
