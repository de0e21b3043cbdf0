//! The figures of a sweep: a row for each run, and a column for each measure.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Expectation;
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, Severity};
use crate::experiment::{Key, Plan, Results, Subject, failure, figures_of_runs, preamble};
use crate::language::Verb;
use crate::text::number::Real;
use crate::text::{Text, abridged, all_of, plural, text};

/// Of the runs that share a warning.
const MOST_NAMED: usize = 6;

pub struct Table {
    pub results: Results,
    pub columns: Vec<Column>,
    /// What the runs and the formulas had to say, once for each kind.
    pub cautions: Vec<Diagnostic>,
    pub models: Vec<Arc<Translation>>,
    expectations: Vec<Expectation>,
    is_seeded: bool,
}

pub struct Column {
    /// Unique among those of its kind.
    pub name: String,
    pub kind: Kind,
    /// One for each run, and NaN where there is none.
    pub values: Vec<f64>,
    /// The decimals that a reader is shown.
    places: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Measure,
    /// A figure of the report.
    Figure,
    /// What the measure before it should be. It has the measure's name.
    Expected,
    /// By how many percent the measure exceeds that.
    Difference,
}

impl Table {
    /// With no measures, it has the main figures of the report; with `has_all`, every one.
    pub fn new(
        subject: &Subject,
        results: Results,
        expectations: &[Expectation],
        has_all: bool,
    ) -> Self {
        let (plan, places) = (&results.plan, subject.models[0].translation.places);
        let mut remarks = Remarks::default();
        for run in &results.runs {
            run.notes
                .iter()
                .for_each(|it| remarks.add(it.kind.clone(), it.message.text(), run.scenario));
        }
        let samples =
            || results.runs.iter().map(|run| run.samples.first().map(|it| &it.values[..]));
        let mut columns = Vec::new();
        for (at, name) in plan.measures.iter().enumerate() {
            let values = Vec::from_iter(samples().map(|it| it.map_or(f64::NAN, |it| it[at])));
            let is_derived = plan.expression(name).contains(['/', '#', '*', '^']);
            let own = Column::new(name, Kind::Measure, values, places, is_derived);
            let beside = expectations.iter().find(|it| it.is_of(name)).map(|expectation| {
                let values = samples().enumerate().map(|(scenario, sample)| {
                    let value = sample.map(|it| expectation.value(&it[plan.measures.len()..]));
                    value.unwrap_or(Ok(f64::NAN)).unwrap_or_else(|error| {
                        let message = text!(
                            "no value is expected of `{name}`: {reason}",
                            name,
                            reason = error.message
                        );
                        remarks.add(format!("{name}:{}", error.name), message, scenario);
                        f64::NAN
                    })
                });
                own.beside(values.collect(), places)
            });
            columns.extend([own].into_iter().chain(beside.into_iter().flatten()));
        }
        if has_all || plan.measures.is_empty() {
            columns.extend(figures(subject, &results, has_all, places));
        }
        let (cautions, expectations) = (remarks.warnings(plan), expectations.to_vec());
        Self {
            columns,
            cautions,
            models: subject.models.iter().map(|it| it.translation.clone()).collect(),
            expectations,
            is_seeded: subject.settings().seed.is_some(),
            results,
        }
    }

    pub fn plan(&self) -> &Plan {
        &self.results.plan
    }

    /// After an interruption, there are fewer than scenarios.
    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.results.runs.len()
    }

    pub fn title(&self) -> Text {
        match self.models.len() {
            ..=2 => text!("GPSS Sweep - {model}", model = self.plan().model),
            count => plural!(count, "GPSS Sweep - {n} model", "GPSS Sweep - {n} models"),
        }
    }

    /// How the figures came about.
    pub fn method(&self) -> Vec<Text> {
        let runs = self.rows().len();
        let first = match self.is_seeded {
            true => plural!(
                runs,
                "{n} run, with the modern generator.",
                "{n} runs, with the modern generator."
            ),
            false => plural!(
                runs,
                "{n} run, with the dialect's own generator.",
                "{n} runs, with the dialect's own generator."
            ),
        };
        let formulas = self.expectations.iter().map(|Expectation { measure, formula, .. }| {
            text!("Expected: {measure} = {formula}", measure, formula)
        });
        [first].into_iter().chain(preamble(self.plan())).chain(formulas).collect()
    }

    /// Says so if rows are missing or empty.
    pub fn shortfalls(&self) -> Vec<Text> {
        let (all, made) = (self.plan().scenarios(), self.rows().len());
        let failed = self.results.failures().count();
        let cut = plural!(
            all,
            "Interrupted after {made} of {n} run.",
            "Interrupted after {made} of {n} runs.",
            made
        );
        let failures =
            plural!(made, "{failed} of {n} run failed.", "{failed} of {n} runs failed.", failed);
        [(made < all).then_some(cut), (failed > 0).then_some(failures)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Those about the models and the call, and then those of the runs.
    pub fn warnings(&self) -> impl Iterator<Item = Text> {
        let early = self.results.warnings.iter().map(|it| it.text());
        early.chain(self.cautions.iter().map(|it| it.message.clone()))
    }

    /// What went wrong in each run that failed, with the command that repeats it.
    pub fn failures(&self) -> impl Iterator<Item = (Text, String)> {
        self.results
            .failures()
            .map(|(run, it)| (failure(self.plan(), run, it), self.plan().command(run.scenario, 1)))
    }
}

impl Column {
    /// A derived figure has no digits in the report, and gets enough to show three of its own.
    fn new(name: &str, kind: Kind, values: Vec<f64>, places: usize, is_derived: bool) -> Self {
        let known = || values.iter().copied().filter(|it| it.is_finite());
        let least = known().map(f64::abs).filter(|&it| it > 0.0).fold(1.0, f64::min);
        let places = match known().all(|it| it.fract() == 0.0) {
            true => 0,
            false if is_derived => ((2.0 - libm::log10(least).floor()) as usize).clamp(places, 6),
            false => places,
        };
        Self { name: name.to_owned(), kind, values, places }
    }

    fn beside(&self, expected: Vec<f64>, places: usize) -> [Self; 2] {
        let gap = |(value, expected): (&f64, &f64)| match value == expected {
            true => 0.0,
            false => 100.0 * (value - expected) / expected.abs(),
        };
        let gaps = self.values.iter().zip(&expected).map(gap).collect();
        [
            Self::new(&self.name, Kind::Expected, expected, places, true),
            Self::new(&self.name, Kind::Difference, gaps, 1, false),
        ]
    }

    /// In two lines, of which the first may be empty.
    pub fn heading(&self) -> [Text; 2] {
        match (self.kind, self.name.rsplit_once(' ')) {
            (Kind::Expected, _) => [Text::verbatim(&self.name), text!("expected")],
            (Kind::Difference, _) => [Text::verbatim(&self.name), text!("difference, %")],
            (Kind::Figure, Some((entity, statistic))) => [entity, statistic].map(Text::verbatim),
            _ => ["", &self.name].map(Text::verbatim),
        }
    }

    /// As CSV and a workbook have it.
    pub fn key(&self) -> String {
        match self.kind {
            Kind::Measure | Kind::Figure => self.name.clone(),
            Kind::Expected => format!("{} expected", self.name),
            Kind::Difference => format!("{} difference_percent", self.name),
        }
    }

    /// Rounded as the report rounds.
    pub fn shown(&self, row: usize) -> String {
        match self.values[row] {
            value if !value.is_finite() => "-".to_owned(),
            value if value.abs() >= 1e15 => format!("{value:.6e}"),
            value => Real(value, self.places).to_string(),
        }
    }
}

fn figures(subject: &Subject, results: &Results, has_all: bool, places: usize) -> Vec<Column> {
    let is_exit = |label: &str| {
        subject.models.iter().map(|it| &it.program).any(|program| {
            let block = program.names.find(label).and_then(|it| program.names[it].label);
            block
                .and_then(|it| program.blocks.get(it as usize - 1))
                .is_some_and(|it| it.verb == Verb::Terminate)
        })
    };
    let is_wanted = |key: &Key| match (&*key.class, &*key.statistic) {
        (Key::MEASURE | Key::OPERAND, _) => false,
        ("block", "entries") => has_all || is_exit(&key.entity),
        ("clock", "end_time")
        | ("facility" | "storage", "utilization")
        | ("queue" | "user_chain", "max_contents" | "mean_contents" | "mean_time")
        | ("table", "mean")
        | ("savevalue", "value") => true,
        _ => has_all,
    };
    let figures = figures_of_runs(results, is_wanted);
    let mut uses: IndexMap<String, usize> =
        results.plan.measures.iter().map(|it| (it.clone(), 1)).collect();
    figures.iter().for_each(|(key, _)| *uses.entry(key.name()).or_default() += 1);
    let columns = figures.into_iter().map(|(key, values)| {
        let name = if uses[&key.name()] > 1 { key.title() } else { key.name() };
        let column = Column::new(&name, Kind::Figure, values, places, false);
        if key.is_average() { Column { places, ..column } } else { column }
    });
    columns.collect()
}

/// For each kind of message, the first with its scenario, and the other scenarios that had it.
#[derive(Default)]
struct Remarks(IndexMap<String, (Text, usize, Vec<usize>)>);

impl Remarks {
    fn add(&mut self, kind: String, message: Text, scenario: usize) {
        let entry = self.0.entry(kind).and_modify(|it| it.2.push(scenario));
        entry.or_insert((message, scenario, Vec::new()));
    }

    fn warnings(self, plan: &Plan) -> Vec<Diagnostic> {
        let warning = |(message, first, others): (Text, usize, Vec<usize>)| {
            let run = plan.qualify(text!("the run"), first);
            let labels = abridged(others.iter().map(|&it| plan.label(it)), MOST_NAMED);
            let message = match others.len() {
                0 => text!("in {run}: {message}", run, message),
                more => plural!(
                    more,
                    "in {run}, and in {n} more ({others}): {message}",
                    "in {run}, and in {n} more ({others}): {message}",
                    run,
                    others = all_of(labels),
                    message
                ),
            };
            Diagnostic::new(Severity::Warning, "run-warning", message)
                .hint(text!("to repeat it: {command}", command = plan.command(first, 1)))
        };
        self.0.into_values().map(warning).collect()
    }
}
