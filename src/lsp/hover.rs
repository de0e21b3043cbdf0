//! What the word or the operand under the pointer means.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::analysis::View;
use super::index::Symbol;
use crate::diagnostic::wording::{count, list, number};
use crate::language::{OperandEntry, PLUS_STATEMENTS, ProcedureEntry, Sna, Verb};
use crate::manual::{Topic, card};
use crate::syntax::{Expr, ExprKind, Meaning, Scope, Spot, Statement, Word};

pub fn hover(view: View, at: usize) -> Option<Hover> {
    let (word, statement) = (view.layout().word_at(at), view.layout().statement_at(at));
    let operand = match view.cursor(at).spot {
        Spot::Operand { verb, index, .. } if statement.is_some() => {
            operand_help(verb, index).map(|help| format!("{}, operand {help}", verb.name()))
        }
        _ => None,
    };
    let parts =
        [statement.and_then(|it| effect(view, it)), word.and_then(|it| explain(view, it)), operand];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    (!parts.is_empty()).then(|| Hover {
        contents: HoverContents::Markup(markdown(parts.join("\n\n---\n\n"))),
        range: word.map(|word| view.text().range(word.span)),
    })
}

pub fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

pub fn operand_help(verb: Verb, index: usize) -> Option<String> {
    let (entry, letter) = (verb.entry().operands.get(index)?, OperandEntry::letter(index));
    Some(match entry.keywords {
        [] => format!("{letter}: {}", entry.help),
        keywords => format!("{letter}: {} ({})", entry.help, keywords.join(", ")),
    })
}

fn explain(view: View, word: &Word) -> Option<String> {
    let text = view.text().slice(word.span);
    Some(card(match word.meaning {
        Meaning::Verb(verb) | Meaning::Operator(verb) => Topic::Verb(verb.entry()),
        Meaning::Sna(sna) => Topic::Sna(sna.entry()),
        Meaning::Keyword => Topic::Statement(
            PLUS_STATEMENTS
                .iter()
                .find(|it| it.words.iter().any(|it| it.eq_ignore_ascii_case(text)))?,
        ),
        Meaning::Name(_) => match view.analysis.index().symbol(word, text) {
            Some(symbol) => return Some(describe(view, symbol)),
            None => Topic::Procedure(ProcedureEntry::named(text)?),
        },
    }))
}

fn describe(view: View, symbol: &Symbol) -> String {
    let classes = symbol.classes();
    let kind = match symbol.scope {
        Scope::Model if classes.is_empty() => "name".to_owned(),
        Scope::Model => list(classes.iter().map(|class| class.noun()), "and"),
        Scope::Procedures => "procedure".to_owned(),
        Scope::Locals(_) => "local name".to_owned(),
        Scope::Labels(_) => "label of a PLUS statement".to_owned(),
    };
    let (origin, places) = (symbol.origin(), count(symbol.mentions.len(), "place"));
    let (name, line) = (view.analysis.slice(origin), view.analysis.quote_line(origin));
    format!("`{name}`: {kind}, in {places}\n\n```gpss\n{line}\n```")
}

/// What a statement's own numbers come to.
fn effect(view: View, statement: &Statement) -> Option<String> {
    let operand = |index| statement.operand(index).map(|operand| &operand.expr);
    let quote = |expr: &Expr| format!("`{}`", view.text().slice(expr.span));
    let first = constant(view, operand(0)?).filter(|_| !statement.broken)?;
    if statement.verb == Verb::Transfer && statement.keyword(0).is_none() {
        // From 1 up, the probability is in parts per thousand.
        let is_plain = first < 1.0 || operand(0)?.integer().is_some();
        let share = if first < 1.0 { first * 100.0 } else { first / 10.0 };
        let [rest, chosen] =
            [1, 2].map(|it| operand(it).map_or("the next block".to_owned(), quote));
        return (is_plain && share <= 100.0 && operand(2).is_some())
            .then(|| format!("Sends **{}%** to {chosen}, and the rest to {rest}.", number(share)));
    }
    let subject = match statement.verb {
        Verb::Advance => "The delay is",
        Verb::Generate => "The time between arrivals is",
        _ => return None,
    };
    Some(match operand(1) {
        None => format!("{subject} always **{}**.", number(first)),
        Some(factor @ Expr { kind: ExprKind::Sna { sna: Sna::Fn, .. }, .. }) => {
            format!("{subject} **{} times** {}.", number(first), quote(factor))
        }
        Some(spread) => {
            let spread = constant(view, spread)?;
            let (low, high) = (number(first - spread), number(first + spread));
            format!("{subject} **{low} to {high}**, all equally likely.")
        }
    })
}

/// A number, or a name that one EQU sets to a number and that PLUS does not assign to.
fn constant(view: View, expr: &Expr) -> Option<f64> {
    let literal = |expr: &Expr| match expr.kind {
        ExprKind::Number { value, .. } => Some(value),
        _ => None,
    };
    let Some(name) = expr.name() else { return literal(expr) };
    let (analysis, symbol) = (view.analysis, view.analysis.index().find(Scope::Model, name)?);
    let is_assigned = symbol.spans().any(|span| {
        let rest =
            analysis.file(span.file).text.as_str().get(span.end as usize..).unwrap_or_default();
        rest.trim_start().starts_with('=')
            && analysis.layout(span.file).procedure_at(span.start as usize).is_some()
    });
    let origin =
        Some(symbol.origin()).filter(|_| symbol.definitions().count() == 1 && !is_assigned)?;
    let is_its = |it: &&Statement| it.label.as_ref().is_some_and(|label| label.span == origin);
    let definition = analysis.layout(origin.file).statements().find(is_its)?;
    literal(&definition.operand(0).filter(|_| definition.verb == Verb::Equ)?.expr)
}
