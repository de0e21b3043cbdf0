//! Checks a statement against the language table: how many operands it has, and which.

use super::{Binary, Expr, ExprKind, FunctionKind, Statement};
use crate::diagnostic::{Diagnostic, Hint, unnamed};
use crate::language::{Condition, OperandEntry, Role, Sna, Verb};
use crate::text::wording::{count, excerpt, latinised, list, nearest};

pub fn check(statement: &Statement) -> Result<(), Diagnostic> {
    let entry = statement.verb.entry();
    check_count(statement)?;
    for (index, wanted) in entry.operands.iter().enumerate() {
        let Some(operand) = statement.operand(index) else { continue };
        let word = operand.expr.name().unwrap_or_default();
        let is_known = match wanted.role {
            Role::Keyword => operand.keyword.is_some(),
            Role::SnaClass => Sna::named(word).is_some_and(|sna| sna.class().is_some()),
            _ => true,
        };
        if !is_known {
            let choices = match wanted.role {
                Role::Keyword => list(wanted.keywords.iter().chain(&["empty"]), "or"),
                _ => "a bare SNA class, such as Q or FR".to_owned(),
            };
            let (letter, verb) = (OperandEntry::letter(index), entry.name);
            let error = unnamed!(operand.expr.span, "operand {letter} of {verb} must be {choices}");
            let meant = nearest(word, wanted.keywords.iter().copied());
            return Err(error
                .hints(meant.map(|meant| Hint::respelling(operand.expr.span, word, meant)))
                .hints(decimal_comma(statement.expressions()))
                .hint(example(statement.verb)));
        }
    }
    check_combination(statement)
}

/// A hint, if two neighbours may be the halves of a number with a decimal comma.
pub fn decimal_comma<'a>(values: impl IntoIterator<Item = &'a Expr>) -> Option<String> {
    let values: Vec<&Expr> = values.into_iter().collect();
    let mut halves = values.windows(2).filter_map(|pair| {
        let width = pair[1].span.range().len();
        let (whole, fraction) = (pair[0].integer()?, pair[1].integer()?);
        (pair[0].span.end + 1 == pair[1].span.start && fraction > 0.0)
            .then(|| (whole, format!("{fraction:0width$}")))
    });
    let (whole, fraction) = halves.next_back()?;
    Some(format!(
        "if `{whole},{fraction}` is one number, write it with a point: `{whole}.{fraction}`"
    ))
}

pub fn example(verb: Verb) -> String {
    format!("for example: `{}`", verb.entry().example.lines().next().unwrap_or_default())
}

fn check_count(statement: &Statement) -> Result<(), Diagnostic> {
    let entry = statement.verb.entry();
    let (verb, wanted) = (entry.name, entry.operands);
    if let Some(surplus) = statement.operands.iter().skip(wanted.len()).flatten().next() {
        let most = count(wanted.len(), "operand");
        let error = unnamed!(surplus.expr.span, "{verb} takes only {most}");
        let units = "a facility has one place; for several, use a STORAGE with ENTER and LEAVE";
        let hint = match entry.verb {
            Verb::Seize | Verb::Release if surplus.expr.integer().is_some() => {
                Some(units.to_owned())
            }
            _ if statement.operands.iter().any(Option::is_none) => {
                Some(format!("count the commas: `gpss doc {verb}` lists the operands"))
            }
            _ => decimal_comma(statement.expressions()),
        };
        return Err(error.hint(hint.unwrap_or_else(|| example(statement.verb))));
    }
    let is_missing = |index: &usize| wanted[*index].required && statement.operand(*index).is_none();
    if !(0..wanted.len()).any(|index| is_missing(&index)) {
        return Ok(());
    }
    let is_bare = statement.operands.is_empty();
    if let Some(label) = statement.label.as_ref().filter(|_| is_bare && entry.verb == Verb::Queue) {
        let error = unnamed!(statement.span, "QUEUE needs the name of a queue after it");
        let hint = format!("a queue needs no declaration: use it with `QUEUE {}`", label.text);
        return Err(error.hint(hint));
    }
    let missing = (0..wanted.len()).filter(|index| is_bare || is_missing(index));
    let missing = missing.filter(|&it| wanted[it].required || entry.verb == Verb::Table);
    let missing: Vec<String> =
        missing.map(|it| format!("{}, {}", OperandEntry::letter(it), wanted[it].help)).collect();
    let error = match missing.as_slice() {
        [one] => unnamed!(statement.span, "{verb} lacks operand {one}"),
        _ => unnamed!(statement.span, "{verb} lacks {}", count(missing.len(), "operand"))
            .note(missing.join("; ")),
    };
    Err(error.hint(sign_for_comma(statement).unwrap_or_else(|| example(statement.verb))))
}

/// A hint for `SAVEVALUE Total+1`, `ASSIGN Kind=2` or `TEST L Q$Line<3`.
fn sign_for_comma(statement: &Statement) -> Option<String> {
    let ExprKind::Binary(operator, left, _) = &statement.operand(0)?.expr.kind else { return None };
    let (verb, name) = (statement.verb.name(), excerpt(left.name().unwrap_or("Name")));
    match operator {
        Binary::Add | Binary::Subtract if statement.verb.entry().operands[0].signed => {
            let sign = if *operator == Binary::Add { '+' } else { '-' };
            Some(format!("a comma follows the sign: `{verb} {name}{sign},…`"))
        }
        Binary::Compare(_) => Some("put a comma between the two, in place of the sign".to_owned()),
        _ => None,
    }
}

/// What one operand demands of another.
fn check_combination(statement: &Statement) -> Result<(), Diagnostic> {
    let has = |index| statement.operand(index).is_some();
    let is = |index, word| statement.keyword(index) == Some(word);
    let is_extreme = matches!(statement.operator, Some("MIN" | "MAX"));
    let is_state = statement.operator.and_then(Condition::named).is_some();
    let (missing, reason) = match statement.verb {
        Verb::Generate if !has(0) && !has(3) => (0, "unless operand D limits the arrivals"),
        Verb::Preempt if is(4, "RE") && !has(2) => (2, "since the owner is removed"),
        Verb::Funavail if is(1, "RE") && !has(2) => (2, "since the owner is removed"),
        Verb::Funavail if is(6, "RE") && !has(7) => (7, "since the waiting are removed"),
        Verb::Funavail if has(7) && !is(6, "RE") => (6, "which must be RE if they are sent away"),
        Verb::Count | Verb::Select if !is_state && !has(4) => (4, "to know what to compare"),
        Verb::Count | Verb::Select if !is_state && !is_extreme && !has(3) => {
            (3, "for its relation")
        }
        Verb::Unlink if has(4) && !has(3) => (3, "to compare with E"),
        Verb::Remove if (has(4) || is_extreme) && !has(3) => (3, "for its test"),
        Verb::Alter if (has(5) || is_extreme) && !has(4) => (4, "for its test"),
        Verb::Scan if (has(2) || is_extreme) && !has(1) => (1, "for its test"),
        Verb::Scan if has(3) != has(4) => (if has(3) { 4 } else { 3 }, "to copy a value"),
        Verb::Integrate if has(1) != has(2) => (if has(1) { 2 } else { 1 }, "as its pair is given"),
        Verb::Integrate if has(3) != has(4) => (if has(3) { 4 } else { 3 }, "as its pair is given"),
        Verb::Transfer => return check_transfer(statement),
        Verb::Function => return check_function_type(statement),
        _ => return Ok(()),
    };
    let (entry, letter) = (statement.verb.entry(), OperandEntry::letter(missing));
    let help = entry.operands[missing].help;
    Err(unnamed!(statement.span, "{} needs operand {letter} ({help}), {reason}", entry.name)
        .hint(example(statement.verb)))
}

fn check_transfer(statement: &Statement) -> Result<(), Diagnostic> {
    let has = |index| statement.operand(index).is_some();
    let value = |index| statement.operand(index).map(|operand| &operand.expr);
    let (span, mode) = (statement.span, statement.keyword(0));
    if mode.is_none()
        && (has(3) || value(0).and_then(Expr::integer) == Some(0.0))
        && let Some(hint) = decimal_comma(statement.expressions().take(2))
    {
        return Err(unnamed!(span, "the probability has a decimal comma").hint(hint));
    }
    match (mode, value(0)) {
        (None, Some(Expr { kind: ExprKind::Number { .. }, .. })) if !has(1) && !has(2) => {
            Err(unnamed!(span, "TRANSFER has no destination")
                .hint("to send a quarter of the transactions to a label: `TRANSFER .25,,Label`"))
        }
        (None, Some(lone)) if !has(1) && !has(2) => {
            let label = excerpt(lone.name().unwrap_or("Label"));
            Err(unnamed!(span, "TRANSFER has no destination")
                .note("its first operand is a probability or a mode, and is empty for a plain jump")
                .hint(format!("to jump, put a comma before the label: `TRANSFER ,{label}`"))
                .fix(lone.span.before(), ","))
        }
        (None, None) if !has(1) => Err(unnamed!(span, "TRANSFER has no destination")
            .hint("a plain jump has one comma before its label: `TRANSFER ,Label`")),
        (Some(mode @ ("FN" | "P" | "SBR")), _) if !has(1) => {
            Err(unnamed!(span, "TRANSFER {mode} needs operand B").hint("see `gpss doc transfer`"))
        }
        (Some("SBR"), _) if !has(2) => {
            Err(unnamed!(span, "TRANSFER SBR needs a parameter in which to note the way back")
                .hint("for example: `TRANSFER SBR,Wash,Back`"))
        }
        _ if has(3) && mode != Some("ALL") => Err(unnamed!(span, "TRANSFER has too many operands")
            .hint("it chooses between two blocks; for more, use a FUNCTION, ALL or PICK")),
        _ => Ok(()),
    }
}

fn check_function_type(statement: &Statement) -> Result<(), Diagnostic> {
    let Some(operand) = statement.operand(1) else { return Ok(()) };
    let word = operand.expr.name().unwrap_or_default();
    if FunctionKind::declared(word).is_some() {
        return Ok(());
    }
    let latin = latinised(word);
    let hint = match FunctionKind::declared(&latin) {
        Some(_) => Hint::respelling(operand.expr.span, word, &latin),
        None => "write C, D, E, L or M, then the number of points: `D3`".into(),
    };
    Err(unnamed!(operand.expr.span, "this is no type of function").hint(hint))
}
