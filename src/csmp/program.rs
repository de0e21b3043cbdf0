//! A program that is ready to run, and its runs.

use indexmap::IndexSet;

use super::jobs::{Job, timer_fault};
use super::names::{DELT, FINTIM, Kind, Names, OUTDEL, PRDEL, Slot, TIME};
use super::structure::Structure;
use super::tree::Section;
use crate::diagnostic::Diagnostic;
use crate::text::{Argument, Conjunction, Text, list, text};

pub struct Program {
    pub names: Names,
    pub(super) structure: Structure,
    jobs: Vec<Job>,
    /// TIME, and then whatever any run prints or plots.
    pub columns: IndexSet<Slot>,
    /// The variables of the TERMINAL section.
    pub results: Vec<Slot>,
    /// The variables of each chart that its user has asked for.
    pub charts: Vec<Vec<Slot>>,
}

pub struct Run<'a> {
    /// From 1.
    pub number: usize,
    pub job: &'a Job,
    /// For each slot; only the parameters and timers have theirs yet.
    pub values: Vec<f64>,
}

impl Program {
    pub(super) fn new(names: Names, structure: Structure, mut jobs: Vec<Job>) -> Self {
        let mut columns = IndexSet::from([TIME]);
        for job in &mut jobs {
            if job.printed.is_empty() && job.plots.is_empty() && job.ranges.is_empty() {
                job.printed.extend(names.of_kind(Kind::Variable(Section::Dynamic)));
            }
            columns.extend(&job.printed);
            job.plots.iter().for_each(|it| columns.extend([it.variable].iter().chain(&it.beside)));
            columns.extend(&job.ranges);
        }
        let results = names.of_kind(Kind::Variable(Section::Terminal)).collect();
        Self { names, structure, jobs, columns, results, charts: Vec::new() }
    }

    /// Gives a parameter or a timer this value in every run.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Diagnostic> {
        let name = name.to_uppercase();
        let refuse = |message| Diagnostic::error("cannot-set", message);
        let slot = match self.names.find(&name) {
            Some(_) if !value.is_finite() => {
                return Err(refuse(text!(
                    "cannot set `{name}`: the value is not a finite number",
                    name
                )));
            }
            Some((slot, Kind::Parameter)) => slot,
            Some((slot, Kind::Timer)) => match timer_fault(&name, value) {
                Some(rule) => return Err(refuse(text!("cannot set `{name}`", name)).note(rule)),
                None => slot,
            },
            Some(_) => {
                return Err(refuse(text!(
                    "cannot set `{name}`: only what PARAM, CONST, INCON or TIMER gives can be set",
                    name
                )));
            }
            None => {
                let error =
                    refuse(text!("cannot set `{name}`: the program has no such name", name));
                return Err(error.hints(self.names.suggest(&name)));
            }
        };
        self.jobs.iter_mut().for_each(|job| drop(job.settings.insert(slot, vec![value])));
        Ok(())
    }

    /// Adds a chart, unless it has no variables.
    pub fn plot<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Result<(), Diagnostic> {
        let slots = names.map(str::to_uppercase).map(|name| match self.names.find(&name) {
            Some((slot, kind)) if !matches!(kind, Kind::Variable(Section::Terminal)) => Ok(slot),
            _ => {
                let message =
                    text!("cannot plot `{name}`: it is no variable of the running program", name);
                let usual = text!("to plot an expression, give it a name in an equation");
                Err(Diagnostic::error("cannot-plot", message)
                    .hint(self.names.suggest(&name).unwrap_or(usual)))
            }
        });
        let slots: Vec<Slot> = slots.collect::<Result<_, _>>()?;
        self.columns.extend(&slots);
        self.charts.extend(Some(slots).filter(|it| !it.is_empty()));
        Ok(())
    }

    pub fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        let all = self.jobs.iter().flat_map(|job| (0..job.runs()).map(move |index| (job, index)));
        all.zip(1..).map(|((job, index), number)| Run {
            number,
            job,
            values: self.values(job, index),
        })
    }

    /// `Run 2 of 4: D = 16.968`, if there are several.
    pub fn caption(&self, run: &Run) -> Option<Text> {
        let number = run.number;
        Some(match self.distinction(run)? {
            (runs, None) => text!("Run {number} of {runs}", number, runs),
            (runs, Some(settings)) => {
                text!("Run {number} of {runs}: {settings}", number, runs, settings)
            }
        })
    }

    /// Says which of several runs a message is about.
    pub fn whereabouts(&self, run: &Run) -> Option<Text> {
        let number = run.number;
        Some(match self.distinction(run)? {
            (runs, None) => text!("in run {number} of {runs}", number, runs),
            (runs, Some(settings)) => {
                text!("in run {number} of {runs}: {settings}", number, runs, settings)
            }
        })
    }

    /// If there are several runs: how many, and the settings that tell this one from the others.
    fn distinction(&self, run: &Run) -> Option<(usize, Option<Argument>)> {
        let runs = Some(self.jobs.iter().map(Job::runs).sum::<usize>()).filter(|&runs| runs > 1)?;
        let setting = |&slot: &Slot| format!("{} = {}", self.name(slot), exact(run.values[slot]));
        let varied = Some(self.varied()).filter(|it| !it.is_empty());
        Some((runs, varied.map(|it| list(it.iter().map(setting), Conjunction::Comma))))
    }

    /// The parameters and timers that tell the runs apart.
    pub fn varied(&self) -> Vec<Slot> {
        let Some(first) = self.jobs.first() else { return Vec::new() };
        let differs = |slot: &Slot| {
            let usual = first.settings.get(slot);
            usual.is_some_and(|values| values.len() > 1)
                || self.jobs.iter().any(|job| job.settings.get(slot) != usual)
        };
        (0..self.names.count()).filter(differs).collect()
    }

    pub fn name(&self, slot: Slot) -> &str {
        self.names.spelling(slot).unwrap_or_default()
    }

    /// In a job's runs, the last list of values turns fastest.
    fn values(&self, job: &Job, mut index: usize) -> Vec<f64> {
        let mut values = vec![0.0; self.structure.slots];
        for (&slot, choices) in job.settings.iter().rev() {
            values[slot] = choices[index % choices.len()];
            index /= choices.len();
        }
        let given = |slot| job.settings.contains_key(&slot).then(|| values[slot]);
        let print = given(PRDEL).or(given(OUTDEL)).unwrap_or(tidy(values[FINTIM] / 100.0));
        let plot = given(OUTDEL).unwrap_or(print);
        let step = given(DELT).unwrap_or(print.min(plot) / 16.0);
        (values[PRDEL], values[OUTDEL], values[DELT]) = (print, plot, step);
        values
    }
}

/// With as many digits as it takes to read back the same number.
pub fn exact(value: f64) -> String {
    format!("{:?}", value + 0.0).trim_end_matches(".0").to_owned()
}

/// To 15 digits, so that three times 0.15 is the 0.45 that a program would write.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.14e}").parse().ok().filter(|it: &f64| it.is_finite()).unwrap_or(value)
}
