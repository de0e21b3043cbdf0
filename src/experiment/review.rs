//! What the levels of a plan do to its models, as far as that shows before any run.

use std::collections::HashSet;

use super::stored::placed;
use super::{Factor, Level, Model, Role, Subject};
use crate::diagnostic::Diagnostic;
use crate::language::Warning;
use crate::lint::lint;
use crate::program::{Action, Constants, Expr, Flow, Number, Program, Transfer};
use crate::text::text;

/// Scenarios are linted until their statements come to this, so that a large grid starts at once.
const MOST_STATEMENTS: usize = 100_000;

impl Factor {
    /// Whether its levels lie from 0 to 1, and some between.
    pub fn is_fractional(&self) -> bool {
        let numbers: Option<Vec<f64>> = self.levels.iter().map(|it| it.parse().ok()).collect();
        numbers.is_some_and(|all| {
            all.iter().all(|it| (0.0..=1.0).contains(it)) && all.iter().any(|it| it.fract() != 0.0)
        })
    }
}

/// Writes the `1` of `0.5,1` as `1.0` where TRANSFER would take it for one in a thousand, and so
/// the `0` of a chance that is subtracted from 1.
pub fn spell_chances(factor: &mut Factor, models: &[Model]) {
    if factor.role != Role::Value || !factor.is_fractional() {
        return;
    }
    for whole in [0, 1] {
        let spelling = whole.to_string();
        let is_at_risk = |it: &Model| is_misread(&it.program, &factor.name, whole);
        if factor.levels.contains(&spelling) && models.iter().any(is_at_risk) {
            let levels = factor.levels.iter_mut().filter(|it| **it == spelling);
            levels.for_each(|it| *it = Level::from(f64::from(whole)).0);
        }
    }
}

fn is_misread(program: &Program, name: &str, whole: i32) -> bool {
    let mut program = program.clone();
    if program.set(name, &Expr::integer(whole)).is_err() {
        return false;
    }
    let constants = Constants::of(&program);
    program.blocks.iter().any(|block| match &block.action {
        Action::Transfer(Transfer::Fraction { chance, .. }) if chance.literal().is_none() => {
            // One that only the run can tell may come from this name. GPSS/H's holders have types.
            let may_be_its = whole == 1 && !program.dialect.has_cards();
            constants.number(chance).map_or(may_be_its, |it| it == Number::whole(1.0))
        }
        _ => false,
    })
}

/// The warnings that the models draw only in some scenarios, each for the first that has it.
pub fn lint_scenarios(subject: &Subject) -> Vec<Diagnostic> {
    let plan = &subject.plan;
    if plan.factors.iter().all(|it| it.role != Role::Value) {
        return Vec::new();
    }
    let findings = |program: &Program| lint(program, &Flow::of(program));
    let kind = |model: &Model, it: &Diagnostic| (model.name().to_owned(), it.name, it.span);
    let own = subject.models.iter().flat_map(|model| {
        findings(&model.translation.program).into_iter().map(move |it| kind(model, &it))
    });
    let (mut seen, mut warnings, mut statements) = (own.collect::<HashSet<_>>(), Vec::new(), 0);
    for scenario in 0..plan.scenarios() {
        // A level that cannot be set fails its runs, which say so.
        let (model, Ok(program)) = (subject.model(scenario), subject.program(scenario)) else {
            continue;
        };
        statements += program.blocks.len() + program.commands.len();
        if statements > MOST_STATEMENTS {
            break;
        }
        for mut it in findings(&program) {
            let is_excused = model.translation.is_silenced(&it)
                || (subject.settings().until.is_some() && Warning::EndlessStart.matches(&it));
            if it.is_error() || is_excused || !seen.insert(kind(model, &it)) {
                continue;
            }
            if subject.models.len() > 1 {
                it.message = placed(&it, &model.sources);
                it = it.unplaced();
            }
            let settings = plan.label(scenario);
            it.message = text!("with {settings}: {message}", settings, message = it.message);
            warnings.push(it);
        }
    }
    warnings
}
