//! The scenarios of a plan: points, each of which gives every factor one of its levels.

use indexmap::{IndexMap, IndexSet};
use serde::{Deserialize, Serialize};

use super::Plan;
use super::level::unquoted;
use crate::text::{Text, text};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Factor {
    pub name: String,
    /// Numbers, or strings in quotes.
    pub levels: Vec<String>,
    #[serde(default, skip_serializing_if = "Role::is_value")]
    pub role: Role,
}

/// What a factor's level does to a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// It is the value of a name of the model.
    #[default]
    Value,
    /// It is the count of the last START.
    Start,
    /// It names the model.
    Model,
    /// Nothing: it only tells a reader which scenario this is.
    Label,
}

/// For each factor, the index of its level.
pub type Point = Vec<usize>;

impl Role {
    fn is_value(&self) -> bool {
        *self == Self::Value
    }
}

impl Factor {
    pub fn new(name: &str, levels: Vec<String>) -> Self {
        let role = if name.eq_ignore_ascii_case("START") { Role::Start } else { Role::Value };
        Self { name: name.to_owned(), levels, role }
    }

    /// A level as a reader is shown it. Only a model's own strings keep their quotes.
    pub fn shown(&self, choice: usize) -> &str {
        let level = &self.levels[choice];
        unquoted(level).filter(|_| self.role != Role::Value).unwrap_or(level)
    }
}

/// Every combination of a step from each axis, with the last axis fastest. The factors of one axis
/// change together, and have a level for each of its steps.
///
/// A full grid needs no list of points, and gets none.
pub fn cross(axes: &[Vec<Factor>]) -> (Vec<Factor>, Vec<Point>) {
    if axes.iter().all(|axis| axis.len() == 1) {
        return (axes.concat(), Vec::new());
    }
    let (mut factors, mut points) = (Vec::new(), vec![Point::new()]);
    for axis in axes {
        let mut steps = vec![Point::new(); axis.first().map_or(1, |it| it.levels.len())];
        for factor in axis {
            let mut levels = IndexSet::new();
            for (step, level) in steps.iter_mut().zip(&factor.levels) {
                step.push(levels.insert_full(level.clone()).0);
            }
            factors.push(Factor { levels: levels.into_iter().collect(), ..factor.clone() });
        }
        let longer = points.iter().flat_map(|it| steps.iter().map(|step| [&it[..], step].concat()));
        points = longer.collect();
    }
    (factors, points)
}

impl Plan {
    pub fn scenarios(&self) -> usize {
        match self.points.len() {
            0 => self.factors.iter().map(|it| it.levels.len()).fold(1, usize::saturating_mul),
            count => count,
        }
    }

    pub fn choices(&self, mut scenario: usize) -> Point {
        if let Some(point) = self.points.get(scenario) {
            return point.clone();
        }
        let mut choices = vec![0; self.factors.len()];
        for (choice, factor) in choices.iter_mut().zip(&self.factors).rev() {
            (*choice, scenario) = (scenario % factor.levels.len(), scenario / factor.levels.len());
        }
        choices
    }

    /// Each factor with the index of its level.
    pub fn chosen(&self, scenario: usize) -> impl Iterator<Item = (&Factor, usize)> {
        self.factors.iter().zip(self.choices(scenario))
    }

    /// The index of its model, if there are several.
    pub fn model_of(&self, scenario: usize) -> Option<usize> {
        self.chosen(scenario).find(|it| it.0.role == Role::Model).map(|it| it.1)
    }

    /// Each factor's name with its level.
    pub fn settings(&self, scenario: usize) -> impl Iterator<Item = (&str, &str)> {
        self.chosen(scenario).map(|(it, choice)| (it.name.as_str(), it.levels[choice].as_str()))
    }

    /// `Tellers=2 Service=5`.
    pub fn label(&self, scenario: usize) -> String {
        label(self.chosen(scenario))
    }

    /// "the model with Tellers=2", or the bare phrase if there is only the model as it stands.
    pub fn qualify(&self, subject: Text, scenario: usize) -> Text {
        match self.factors.is_empty() {
            true => subject,
            false => text!("{subject} with {settings}", subject, settings = self.label(scenario)),
        }
    }

    /// Whether every point gives each factor a level that it has.
    pub fn has_sound_points(&self) -> bool {
        self.points.iter().all(|point| {
            point.len() == self.factors.len()
                && point.iter().zip(&self.factors).all(|(&choice, it)| choice < it.levels.len())
        })
    }
}

fn label<'a>(chosen: impl Iterator<Item = (&'a Factor, usize)>) -> String {
    Vec::from_iter(chosen.map(|(it, choice)| format!("{}={}", it.name, it.shown(choice)))).join(" ")
}

/// How the scenarios lie on a chart.
pub struct Arrangement {
    /// The factor along the x axis. With none, the scenarios stand there in their order.
    pub across: Option<usize>,
    /// If there are any, they name the places 0, 1, 2 and so on.
    pub categories: Vec<String>,
    /// Each with its name, and its scenarios with their places, from left to right.
    pub curves: Vec<(String, Vec<(usize, f64)>)>,
}

impl Arrangement {
    /// Against the factor with the most levels, with a curve for each setting of those that do not
    /// merely follow it. Where that makes no curves, each scenario has a place of its own.
    pub fn of(plan: &Plan) -> Self {
        let points = Vec::from_iter((0..plan.scenarios()).map(|it| plan.choices(it)));
        let factors = || plan.factors.iter().enumerate().filter(|it| it.1.role != Role::Label);
        let rank = |it: &Factor| (it.role != Role::Model && it.levels.len() > 1, it.levels.len());
        let Some((across, factor)) = factors().rev().max_by_key(|it| rank(it.1)) else {
            return Self::in_order(plan);
        };
        let follows = |other: usize| {
            let pairs: IndexSet<_> = points.iter().map(|it| (it[across], it[other])).collect();
            pairs.len() == factor.levels.len()
        };
        let others = Vec::from_iter(factors().filter(|it| !follows(it.0)));
        let numbers: Option<Vec<f64>> = factor.levels.iter().map(|it| it.parse().ok()).collect();
        let mut curves: IndexMap<String, Vec<(usize, f64)>> = IndexMap::new();
        for (scenario, point) in points.iter().enumerate() {
            let name = label(others.iter().map(|&(at, it)| (it, point[at])));
            let place = numbers.as_ref().map_or(point[across] as f64, |it| it[point[across]]);
            curves.entry(name).or_default().push((scenario, place));
        }
        let is_scattered = !plan.points.is_empty() && curves.values().any(|it| it.len() == 1);
        if is_scattered && curves.len() > 1 {
            return Self::in_order(plan);
        }
        curves.values_mut().for_each(|curve| curve.sort_by(|a, b| a.1.total_cmp(&b.1)));
        let named = (0..factor.levels.len()).filter(|_| numbers.is_none());
        let categories = named.map(|choice| factor.shown(choice).to_owned()).collect();
        Self { across: Some(across), categories, curves: curves.into_iter().collect() }
    }

    fn in_order(plan: &Plan) -> Self {
        let name = |scenario: usize| {
            let label = plan.chosen(scenario).find(|it| it.0.role == Role::Label);
            let label = label.filter(|it| it.0.levels.len() == plan.scenarios());
            label.map_or((scenario + 1).to_string(), |(it, choice)| it.shown(choice).to_owned())
        };
        let all = || 0..plan.scenarios();
        let curves = vec![(String::new(), all().map(|it| (it, it as f64)).collect())];
        Self { across: None, categories: all().map(name).collect(), curves }
    }

    pub fn x_label(&self, plan: &Plan) -> Text {
        self.across.map_or(text!("scenario"), |at| Text::verbatim(&plan.factors[at].name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_of_an_axis_change_together_and_axes_make_a_grid() {
        let factor =
            |name, levels: &str| Factor::new(name, levels.split(' ').map(Into::into).collect());
        let axes = [vec![factor("A", "1 2 2"), factor("B", "7 8 9")], vec![factor("C", "0 5")]];
        let (factors, points) = cross(&axes);
        assert_eq!(factors[0].levels, ["1", "2"]);
        assert_eq!(points, [[0, 0, 0], [0, 0, 1], [1, 1, 0], [1, 1, 1], [1, 2, 0], [1, 2, 1]]);
    }
}
