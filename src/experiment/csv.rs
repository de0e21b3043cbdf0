//! A summary as tidy CSV, in which what cannot be told is an empty cell.

use super::level::unquoted;
use super::results::Key;
use super::{Plan, Rank, Summary};
use crate::present::cell::{csv_line, inert};

const KEY: [&str; 3] = ["class", "entity", "statistic"];
const ESTIMATE: [&str; 12] = [
    "n",
    "failed",
    "mean",
    "deviation",
    "half_width",
    "low",
    "high",
    "difference",
    "difference_low",
    "difference_high",
    "significant",
    "rank",
];

/// A row for each statistic of each scenario.
pub fn estimates(summary: &Summary) -> String {
    let mut text = heading(summary.plan, &ESTIMATE);
    for (scenario, figures) in summary.scenarios.iter().enumerate() {
        let failed = summary.results.runs_of(scenario).filter(|run| run.failure.is_some()).count();
        for (key, figure) in summary.keys.iter().zip(figures) {
            let (it, gap) = (figure.estimate, figure.difference);
            let mut cells = place(summary.plan, scenario, key);
            cells.extend([it.count.to_string(), failed.to_string()]);
            cells.extend([it.mean, it.deviation, it.half_width, it.low(), it.high()].map(real));
            cells.extend(gap.map_or([f64::NAN; 3], |it| [it.mean, it.low(), it.high()]).map(real));
            cells.push(gap.map(|it| it.excludes_zero().to_string()).unwrap_or_default());
            cells.push(summary.rank(scenario).map_or("", Rank::name).to_owned());
            text += &csv_line(cells);
        }
    }
    text
}

/// A row for each statistic of each replication or batch.
pub fn values(summary: &Summary) -> String {
    let unit = if summary.plan.is_batched() { "batch" } else { "replication" };
    let mut text = heading(summary.plan, &[unit, "value"]);
    for scenario in 0..summary.plan.scenarios() {
        for (key, values) in summary.keys.iter().zip(summary.values(scenario)) {
            let place = place(summary.plan, scenario, key);
            for (number, value) in (1_u64..).zip(values) {
                text += &csv_line(place.iter().chain(&[number.to_string(), real(value)]));
            }
        }
    }
    text
}

/// A factor that has the name of another column gets a `_` after it.
fn heading(plan: &Plan, last: &[&str]) -> String {
    let rest = || KEY.iter().chain(last).map(|&name| name.to_owned());
    let factors = plan.factors.iter().map(|it| {
        let is_taken = it.name == "scenario" || rest().any(|name| name == it.name);
        format!("{}{}", inert(&it.name), if is_taken { "_" } else { "" })
    });
    csv_line(["scenario".to_owned()].into_iter().chain(factors).chain(rest()))
}

fn place(plan: &Plan, scenario: usize, key: &Key) -> Vec<String> {
    let levels = plan.settings(scenario).map(|(_, level)| match level.parse::<f64>() {
        Ok(_) => level.to_owned(),
        Err(_) => inert(unquoted(level).unwrap_or(level)).into_owned(),
    });
    let names = [&key.class, &key.entity, &key.statistic].map(|it| inert(it).into_owned());
    [(scenario + 1).to_string()].into_iter().chain(levels).chain(names).collect()
}

fn real(value: f64) -> String {
    if value.is_finite() { format!("{value:?}") } else { String::new() }
}
