//! The sentences and tables of a summary, for text and HTML alike.

use super::results::{Failure, Key, Run};
use super::summary::Ranking;
use super::{Plan, Precision, Sampling, Summary, Warmup, pilot};
use crate::statistics::Estimate;
use crate::text::number::estimated;
use crate::text::wording::{abridged, count, list, number};

/// No more rivals of the best than this are named in a sentence.
const MOST_NAMED: usize = 12;

pub struct Table {
    pub caption: String,
    /// The first column names the row, and five of figures follow. A seventh holds remarks.
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

pub fn title(plan: &Plan) -> String {
    format!("GPSS Experiment - {}", plan.model)
}

/// How the figures came about.
pub fn method(Summary { results, plan, .. }: &Summary) -> Vec<String> {
    let made = count(results.replications(), "replication");
    let mut sampling = match plan.sampling {
        Sampling::Batches(batches) => format!("{batches} batches of one run"),
        _ => made,
    };
    if plan.scenarios() > 1 {
        sampling += &format!(" of each of {} scenarios", plan.scenarios());
    }
    let mut lines =
        vec![format!("{sampling}, seed {}, {}% intervals.", plan.seed, plan.confidence)];
    if !plan.options.is_empty() {
        lines.push(format!("Options: {}", plan.options.join(" ")));
    }
    let named = plan.measures.iter().filter_map(|it| plan.expressions.get_key_value(it));
    lines.extend(named.map(|(name, expression)| format!("Measure: {name} = {expression}")));
    if let Sampling::Sequential { precision, most, .. } = plan.sampling {
        let precision = match precision {
            Precision::Percent(percent) => format!("{percent}%"),
            Precision::Absolute(half_width) => half_width.to_string(),
        };
        lines.push(format!("Precision sought: +/- {precision}, in at most {most} replications."));
    }
    match plan.warmup {
        Warmup::None => {}
        Warmup::Time(time) => lines.push(format!("Warm-up: until time {}.", number(time))),
        Warmup::Auto => {
            lines.push(format!("Warm-up: by MSER-5, from {} pilot runs.", pilot::PILOTS))
        }
    }
    if results.is_interrupted {
        lines.push("The experiment was interrupted.".to_owned());
    }
    lines
}

pub fn verdict(summary: &Summary) -> Option<String> {
    let plan = summary.plan;
    let measure = &plan.measures[plan.goal?.measure];
    let Some(Ranking { goal, best, rivals, unranked }) = &summary.ranking else {
        return Some(format!("No scenario is best, since none has data for {measure}."));
    };
    let named =
        |all: &[usize]| list(abridged(all.iter().map(|&it| plan.label(it)), MOST_NAMED), "and");
    let extreme = if goal.maximizes { "highest" } else { "lowest" };
    let mut sentences = vec![format!("Best: {}, with the {extreme} {measure}.", plan.label(*best))];
    if !rivals.is_empty() {
        sentences.push(format!("{} cannot be told from it.", named(rivals)));
    } else if unranked.is_empty() {
        sentences.push("Every other scenario is significantly worse.".to_owned());
    } else if unranked.len() + 1 < plan.scenarios() {
        sentences.push("Every other scenario that has data is significantly worse.".to_owned());
    }
    if !unranked.is_empty() {
        sentences.push(format!("Not ranked, for want of data: {}.", named(unranked)));
    }
    Some(sentences.join(" "))
}

pub fn failure_count(summary: &Summary) -> Option<String> {
    let failed = summary.results.runs.iter().filter(|run| run.failure.is_some()).count();
    let all = count(summary.results.runs.len(), "run");
    (failed > 0).then(|| {
        format!("{failed} of {all} failed. The figures leave them out, and may be biased.")
    })
}

pub fn failure(plan: &Plan, run: &Run, failure: &Failure) -> String {
    let what = match run.replication.checked_sub(pilot::FIRST) {
        Some(before) => format!("pilot run {}", before + 1),
        None => format!("replication {}", run.replication),
    };
    format!("{what}{} failed: {}", plan.qualifier(run.scenario), failure.message)
}

/// The indices of the keys to show. A comparison keeps to the measures, if there are any.
pub fn shown(summary: &Summary, shows_all: bool) -> Vec<usize> {
    let is_focused = summary.plan.scenarios() > 1 && !summary.plan.measures.is_empty();
    let is_shown = |key: &Key| shows_all || key.is_measure() || (key.is_headline() && !is_focused);
    (0..summary.keys.len()).filter(|&at| is_shown(summary.keys[at])).collect()
}

/// A table for each class, or in a comparison for each key.
pub fn tables(summary: &Summary, shown: &[usize]) -> Vec<Table> {
    if summary.plan.scenarios() > 1 {
        return shown.iter().map(|&at| comparison(summary, at)).collect();
    }
    let classes = shown.chunk_by(|&a, &b| summary.keys[a].class == summary.keys[b].class);
    let tables = classes.map(|class| {
        let rows = class.iter().map(|&at| {
            let it = &summary.scenarios[0][at].estimate;
            let figures = [it.mean, it.half_width, it.low(), it.high(), it.deviation];
            let name = counted(summary, summary.keys[at].name(), it);
            [name].into_iter().chain(figures.map(|value| figure(value, it))).collect()
        });
        let class = summary.keys[class[0]].class.replace('_', " ");
        let headings = [&class, "mean", "+/-", "low", "high", "deviation"].map(str::to_uppercase);
        Table { caption: String::new(), headings: headings.into(), rows: rows.collect() }
    });
    tables.collect()
}

fn comparison(summary: &Summary, at: usize) -> Table {
    let (plan, key) = (summary.plan, summary.keys[at]);
    let is_goal = plan.goal.is_some_and(|goal| *key == Key::measure(&plan.measures[goal.measure]));
    let rows = summary.scenarios.iter().enumerate().map(|(scenario, figures)| {
        let (it, gap) = (&figures[at].estimate, figures[at].difference.as_ref());
        let levels: Vec<&str> = plan.settings(scenario).map(|(_, level)| level).collect();
        let mut row = vec![counted(summary, levels.join(", "), it)];
        row.extend([it.mean, it.half_width, it.deviation].map(|value| figure(value, it)));
        row.extend(gap.map_or_else(Default::default, |gap| {
            [gap.mean, gap.half_width].map(|value| figure(value, gap))
        }));
        let star = if gap.is_some_and(Estimate::excludes_zero) { "*" } else { " " };
        let rank = summary.rank(scenario).filter(|rank| is_goal && *rank != "worse");
        row.push(format!("{star} {}", rank.unwrap_or_default()));
        row
    });
    let names: Vec<&str> = plan.factors.iter().map(|factor| factor.name.as_str()).collect();
    let headings = [&names.join(", "), "MEAN", "+/-", "DEVIATION", "DIFFERENCE", "+/-", ""];
    Table {
        caption: key.title(),
        headings: headings.map(str::to_owned).into(),
        rows: rows.collect(),
    }
}

pub fn legend(plan: &Plan) -> Option<String> {
    (plan.scenarios() > 1).then(|| {
        format!(
            "Differences are from the first scenario, paired by common random numbers, and * marks \
             the significant ones. Those of one table hold all at once with {}% confidence.",
            plan.confidence
        )
    })
}

/// A row's name, with its number of observations if some are missing.
fn counted(summary: &Summary, name: String, estimate: &Estimate) -> String {
    let due = match summary.plan.sampling {
        Sampling::Batches(batches) => batches,
        _ => summary.results.replications(),
    };
    if estimate.count as u64 == due { name } else { format!("{name} (n={})", estimate.count) }
}

fn figure(value: f64, of: &Estimate) -> String {
    estimated(value, of.mean, of.half_width)
}
