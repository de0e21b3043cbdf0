//! What the word or the operand under the pointer means.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::analysis::View;
use super::index::Symbol;
use crate::language::{Clock, OperandEntry, PLUS_STATEMENTS, ProcedureEntry, Sna, Spelling, Verb};
use crate::manual::{Topic, card};
use crate::syntax::{Expr, ExprKind, Meaning, Scope, Spot, Statement, Word};
use crate::text::wording::{count, list, number};

pub fn hover(view: View, at: usize) -> Option<Hover> {
    let (word, statement) = (view.layout().word_at(at), view.layout().statement_at(at));
    let dialect = view.analysis.dialect;
    let operand = match view.cursor(at, dialect).spot {
        Spot::Operand { verb, index, .. } if statement.is_some() => {
            let operands = verb.operands_in(dialect);
            operands.get(index).map(|it| format!("{}, operand {}", verb.name(), operand_help(it)))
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

pub fn operand_help((name, entry): &(String, OperandEntry)) -> String {
    let name = name.trim_start_matches('=');
    match entry.keywords {
        [_, ..] if !name.contains('=') => {
            format!("{name}: {} ({})", entry.help, entry.keywords.join(", "))
        }
        _ => format!("{name}: {}", entry.help),
    }
}

fn explain(view: View, word: &Word) -> Option<String> {
    let (text, dialect) = (view.text().slice(word.span), view.analysis.dialect);
    Some(card(
        match word.meaning {
            Meaning::Verb(verb) | Meaning::Operator(verb) => Topic::Verb(verb.entry_in(dialect)),
            Meaning::Sna(sna) if dialect.has_cards() => Spelling::beginning(text, sna)
                .map(|(name, spelling)| Topic::Spelling(name, spelling))?,
            Meaning::Function => Topic::Procedure(ProcedureEntry::named_in(dialect, text)?),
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
        },
        &Default::default(),
    ))
}

fn describe(view: View, symbol: &Symbol) -> String {
    let classes = symbol.classes();
    let kind = match symbol.scope {
        Scope::Model if classes.is_empty() => "name".to_owned(),
        Scope::Model | Scope::Class(_) => list(classes.iter().map(|class| class.noun()), "and"),
        Scope::Procedures => "procedure".to_owned(),
        Scope::Locals(_) => "local name".to_owned(),
        Scope::Labels(_) => "label of a PLUS statement".to_owned(),
        Scope::Ampervariables => "ampervariable".to_owned(),
        Scope::Macros => "macro".to_owned(),
        Scope::Files => "file".to_owned(),
        Scope::Script => "label of a control statement".to_owned(),
    };
    let (origin, places) = (symbol.origin(), count(symbol.spans().count(), "place"));
    let (name, line) = (&symbol.spelling, view.analysis.quote_line(origin));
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
    let is_whole = view.analysis.dialect.policies().clock == Clock::Integer;
    let counted = |time: f64| if is_whole { time.trunc() } else { time };
    Some(match operand(1) {
        None => format!("{subject} always **{}**.", number(counted(first))),
        Some(factor @ Expr { kind: ExprKind::Sna { sna: Sna::Fn, .. }, .. }) => {
            format!("{subject} **{} times** {}.", number(first), quote(factor))
        }
        Some(spread) => {
            let (first, spread) = (counted(first), counted(constant(view, spread)?));
            let whole = if is_whole { "a whole number from " } else { "" };
            let (low, high) = (number(first - spread), number(first + spread));
            format!("{subject} {whole}**{low} to {high}**, all equally likely.")
        }
    })
}

/// A number, or a name that one EQU or SYN sets to a number and that PLUS does not assign to.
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
    literal(
        &definition.operand(0).filter(|_| matches!(definition.verb, Verb::Equ | Verb::Syn))?.expr,
    )
}
