//! Applies a request to a model.

use std::sync::Arc;

use super::measure::{self, Measures};
use super::request::{Request, invalid};
use super::stored::{Stored, placed};
use super::{Factor, Goal, Level, Plan, Warmup, command, fingerprint};
use crate::compile::Translation;
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits::stack;
use crate::program::{Branch, Command, CommandKind, Expr, Program};
use crate::source::{Files, Sources};
use crate::text::{setting, text};

/// A model and a plan that suits it, ready to be run by any thread.
#[derive(Clone)]
pub struct Subject {
    pub plan: Plan,
    pub translation: Arc<Translation>,
    pub files: Arc<dyn Files>,
    /// The translation's, with the names that the measures add, and the fixed levels.
    pub program: Program,
    /// The translation's, with the texts of the measures.
    pub sources: Sources,
    /// As in the plan.
    pub measures: Vec<Expr>,
    /// The value of each level of each factor.
    pub levels: Vec<Vec<Expr>>,
    /// About the plan. Those about the model are the translation's.
    pub warnings: Vec<Diagnostic>,
}

impl Subject {
    /// An error comes with the texts that it points into.
    pub fn new(
        request: &Request,
        translation: Arc<Translation>,
        files: Arc<dyn Files>,
    ) -> Result<Self, (Diagnostic, Sources)> {
        let (program, sources) = ((*translation.program).clone(), translation.sources.clone());
        let (plan, warnings) =
            plan(request, &translation).map_err(|error| (error, sources.clone()))?;
        let (measures, levels) = Default::default();
        let mut subject =
            Self { plan, translation, files, program, sources, measures, levels, warnings };
        match stack::fresh(|| subject.compile(&request.fixed)) {
            Ok(()) => Ok(subject),
            Err(error) => Err((error, subject.sources)),
        }
    }

    fn compile(&mut self, fixed: &[Factor]) -> Result<(), Diagnostic> {
        let values = |it: &Factor| {
            Vec::from_iter(
                it.levels.iter().filter_map(|it| Some(Level::parse(it)?.value()?.expr())),
            )
        };
        for factor in fixed {
            values(factor).iter().try_for_each(|it| self.program.set(&factor.name, it))?;
        }
        for title in &self.plan.measures {
            let text = self.plan.expression(title);
            self.measures.push(measure::lower(text, &mut self.program, &mut self.sources)?);
        }
        // A level that is at fault is refused now, and not in every run of its scenarios.
        for factor in &self.plan.factors {
            let values = values(factor);
            values.iter().try_for_each(|it| self.program.clone().set(&factor.name, it))?;
            self.levels.push(values);
        }
        self.warnings.extend(several_starts(&self.program));
        Ok(())
    }

    /// Those about the model and those about the plan.
    pub fn stored_warnings(&self) -> Vec<Stored> {
        let own = self.translation.diagnostics(true);
        own.iter().chain(&self.warnings).map(|it| Stored::new(placed(it, &self.sources))).collect()
    }
}

/// Also gives the warnings about the measures.
fn plan(
    request: &Request,
    translation: &Translation,
) -> Result<(Plan, Vec<Diagnostic>), Diagnostic> {
    let Translation { program, sources, options, .. } = translation;
    request.check()?;
    check(request, translation)?;
    let mut measures = Measures::default();
    request.measures.iter().try_for_each(|text| measures.add(text, program).map(drop))?;
    let goal = request.goal.as_ref().map(|(text, maximizes)| {
        measures.add(text, program).map(|measure| Goal { measure, maximizes: *maximizes })
    });
    let is_planned =
        |name: &str| request.factors.iter().chain(&request.fixed).any(|it| it.name == name);
    let overrides = options.overrides.iter().filter(|(name, _)| !is_planned(name));
    let overrides =
        overrides.map(|(name, it)| Factor { name: name.clone(), levels: vec![Level::of(it).0] });
    let fixed: Vec<Factor> = overrides.chain(request.fixed.iter().cloned()).collect();
    let name = || sources.name(Default::default()).to_owned();
    let (model, allowed) = request.paths.clone().unwrap_or_else(|| (name(), Vec::new()));
    let plan = Plan {
        model,
        fingerprint: fingerprint(
            sources.files().flat_map(|it| sources.text(it).bytes().chain([0])),
        ),
        options: command::options(options, &fixed),
        local_options: command::local_options(options, &allowed),
        seed: request.seed,
        sampling: request.sampling(),
        warmup: request.warmup,
        confidence: request.confidence,
        factors: request.factors.clone(),
        goal: goal.transpose()?,
        measures: measures.titles,
        expressions: measures.expressions,
    };
    Ok((plan, measures.warnings))
}

fn check(
    request: &Request,
    Translation { program, settings, .. }: &Translation,
) -> Result<(), Diagnostic> {
    if matches!((request.warmup, settings.until), (Warmup::Time(time), Some(until)) if time >= until)
    {
        let until = setting("until", "");
        return Err(invalid(text!("the warm-up must end before the time of {until}", until)));
    }
    let conducts = program.commands.iter().any(|it| matches!(it.kind, CommandKind::Conduct(_)));
    if conducts && (request.warmup != Warmup::None || request.batches.is_some()) {
        let error = text!(
            "a model that CONDUCTs its own runs can have no {warmup} or {batches}",
            warmup = setting("warmup", ""),
            batches = setting("batches", "")
        );
        return Err(invalid(error).hint(text!("put a START in place of the CONDUCT")));
    }
    Ok(())
}

/// Says which run is measured, if the model makes several.
fn several_starts(program: &Program) -> Option<Diagnostic> {
    let reports = |it: &&Command| matches!(it.kind, CommandKind::Start { reports: true, .. });
    let repeats = |it: &Command| {
        matches!(it.kind, CommandKind::Branch(Branch::Repeat { .. } | Branch::Jump(_)))
    };
    let vary = setting("vary", "");
    let (message, hint) =
        if program.commands.iter().rev().take_while(|it| !it.kind.runs()).any(repeats) {
            (
                text!("the results are those of the last START, the first time that it is passed"),
                text!(
                    "replications take the place of a DO loop, and {vary} compares scenarios",
                    vary
                ),
            )
        } else if program.commands.iter().filter(reports).count() > 1 {
            (
                text!("the model has several STARTs; the results are those after the last"),
                text!("{vary} compares scenarios", vary),
            )
        } else {
            return None;
        };
    Some(Diagnostic::new(Severity::Note, "several-starts", message).hint(hint))
}
