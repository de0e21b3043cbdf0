//! Finds what runs here but not in GPSS World or GPSS/H.
//!
//! An error is what their manuals, messages or real output show them to refuse. What they only
//! probably refuse is a warning. A form that a real report shows to work draws nothing, whatever
//! the manual says.

mod calls;
mod cards;
mod groups;
mod names;
mod operands;

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Role, Verb};
use crate::program::Program;
use crate::source::Sources;
use crate::syntax::{self, Expr, ExprKind, Item, Plus, Procedure, Statement, Unary};
use crate::text::{Text, abridged, all_of, plural};

/// Each message is given once, with the other lines that it holds for. What the original refuses
/// only when a transaction gets there is no fault in `idle_blocks`, which are asked for if needed.
pub fn strict(
    program: &Program,
    sources: &Sources,
    idle_blocks: impl FnOnce() -> Vec<Span>,
) -> Vec<Diagnostic> {
    let (mut items, mut found) = (Vec::new(), Vec::new());
    for file in sources.files() {
        let (tree, liberties) = syntax::liberties(sources.text(file), file, program.dialect);
        items.extend(tree.items);
        found.extend(liberties);
    }
    let mut critic = Critic { found, ..Critic::of(&items, program, sources) };
    critic.groups();
    if program.dialect.has_cards() {
        critic.cards();
    } else {
        critic.names();
        critic.operands();
        critic.calls();
    }
    let is_stop = |it: &Diagnostic| it.name == "strict-stop";
    if critic.found.iter().any(is_stop) {
        let idle = idle_blocks();
        let is_idle = |span| idle.iter().any(|block| block.contains(span));
        critic.found.retain(|it| !is_stop(it) || !it.span.is_some_and(is_idle));
    }
    gathered(critic.found, sources)
}

struct Critic<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// Those that have no error.
    statements: Vec<&'a Statement>,
    procedures: Vec<&'a Procedure>,
    /// Every expression and every part of one, other than keywords.
    expressions: Vec<&'a Expr>,
    /// The statements that have each label, in capitals.
    definitions: HashMap<String, Vec<&'a Statement>>,
    found: Vec<Diagnostic>,
}

impl<'a> Critic<'a> {
    fn of(items: &'a [Item], program: &'a Program, sources: &'a Sources) -> Self {
        let (statements, procedures, expressions, definitions, found) = Default::default();
        let mut critic =
            Self { program, sources, statements, procedures, expressions, definitions, found };
        for item in items {
            match item {
                Item::Statement(it) if !it.broken => critic.add_statement(it),
                Item::Procedure(it) => {
                    critic.procedures.push(it);
                    critic.add_plus(&it.body);
                }
                _ => {}
            }
        }
        critic
    }

    fn add_statement(&mut self, it: &'a Statement) {
        self.statements.push(it);
        if let Some(label) = &it.label {
            self.definitions.entry(label.text.to_uppercase()).or_default().push(it);
        }
        for (at, operand) in it.operands.iter().enumerate() {
            let role = it.verb.entry().operands.get(at).map(|it| it.role);
            let is_word = matches!(role, Some(Role::Keyword | Role::SnaClass))
                || (it.verb, at) == (Verb::Function, 1);
            if let Some(operand) = operand.as_ref().filter(|it| it.keyword.is_none() && !is_word) {
                self.add_expression(&operand.expr);
            }
        }
        it.points.iter().flat_map(|(x, y)| [x, y]).for_each(|it| self.add_expression(it));
    }

    fn add_plus(&mut self, it: &'a Plus) {
        let (expressions, statements) = it.parts();
        expressions.into_iter().for_each(|it| self.add_expression(it));
        statements.into_iter().for_each(|it| self.add_plus(it));
    }

    fn add_expression(&mut self, it: &'a Expr) {
        self.expressions.push(it);
        it.parts().into_iter().for_each(|it| self.add_expression(it));
    }

    fn definitions(&self, name: &str) -> &[&'a Statement] {
        self.definitions.get(&name.to_uppercase()).map_or(&[], Vec::as_slice)
    }

    fn has_procedure(&self, name: &str) -> bool {
        self.procedures.iter().any(|it| it.name.text.eq_ignore_ascii_case(name))
    }

    fn refuse(&mut self, span: Span, message: Text, hint: Text) {
        self.found.push(Diagnostic::error("strict-operand", message).at(span).hint(hint));
    }
}

/// The value of a number, with or without a sign.
fn literal(expr: &Expr) -> Option<f64> {
    match &expr.kind {
        ExprKind::Number { value, .. } => Some(*value),
        ExprKind::Unary(Unary::Negate, inner) if inner.parts().is_empty() => Some(-literal(inner)?),
        _ => None,
    }
}

fn gathered(mut all: Vec<Diagnostic>, sources: &Sources) -> Vec<Diagnostic> {
    all.sort_by_key(|it| it.span);
    let mut kinds: IndexMap<_, (Diagnostic, Vec<usize>)> = IndexMap::new();
    for it in all {
        let (key, line) = (
            (it.span.map(|it| it.file), it.message.to_string()),
            it.span.map(|span| sources.line(span)),
        );
        kinds.entry(key).or_insert((it, Vec::new())).1.extend(line);
    }
    let with_others = |(first, mut lines): (Diagnostic, Vec<usize>)| {
        lines.dedup();
        match &lines[..] {
            [] | [_] => first,
            [_, others @ ..] => first.note(plural!(
                others.len(),
                "the same holds for line {lines}",
                "the same holds for lines {lines}",
                lines = all_of(abridged(others.iter(), 20))
            )),
        }
    };
    kinds.into_values().map(with_others).collect()
}
