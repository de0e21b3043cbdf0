//! Checks a statement against the language table: how many operands it has, and which.

use super::{Binary, Expr, ExprKind, FunctionKind, Statement};
use crate::diagnostic::{Diagnostic, Hint, error};
use crate::language::{Condition, OperandEntry, Role, Sna, Verb};
use crate::text::wording::{excerpt, latinised, nearest};
use crate::text::{Conjunction, Text, list, plural, text};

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
            let (letter, verb, span) = (OperandEntry::letter(index), entry.name, operand.expr.span);
            let error = match wanted.role {
                Role::Keyword => error!(
                    "wrong-operand",
                    span,
                    "operand {letter} of {verb} must be {keywords} or empty",
                    letter,
                    verb,
                    keywords = list(wanted.keywords, Conjunction::Comma)
                ),
                _ => error!(
                    "wrong-operand",
                    span,
                    "operand {letter} of {verb} must be a bare SNA class, such as Q or FR",
                    letter,
                    verb
                ),
            };
            let meant = nearest(word, wanted.keywords.iter().copied());
            return Err(error
                .hints(meant.map(|meant| Hint::respelling(span, word, meant)))
                .hints(decimal_comma(statement.expressions()))
                .hint(example(statement.verb)));
        }
    }
    check_combination(statement)
}

/// A hint, if two neighbours may be the halves of a number with a decimal comma.
pub fn decimal_comma<'a>(values: impl IntoIterator<Item = &'a Expr>) -> Option<Text> {
    let values: Vec<&Expr> = values.into_iter().collect();
    let mut halves = values.windows(2).filter_map(|pair| {
        let width = pair[1].span.range().len();
        let (whole, fraction) = (pair[0].integer()?, pair[1].integer()?);
        (pair[0].span.end + 1 == pair[1].span.start && fraction > 0.0)
            .then(|| (whole.to_string(), format!("{fraction:0width$}")))
    });
    let (whole, fraction) = halves.next_back()?;
    Some(text!(
        "if `{whole},{fraction}` is one number, write it with a point: `{whole}.{fraction}`",
        whole,
        fraction
    ))
}

pub fn example(verb: Verb) -> Text {
    text!("for example: `{example}`", example = example_line(verb))
}

pub fn example_line(verb: Verb) -> &'static str {
    verb.entry().example.lines().next().unwrap_or_default()
}

fn check_count(statement: &Statement) -> Result<(), Diagnostic> {
    let entry = statement.verb.entry();
    let (verb, wanted) = (entry.name, entry.operands);
    if let Some(surplus) = statement.operands.iter().skip(wanted.len()).flatten().next() {
        let message = plural!(
            wanted.len(),
            "{verb} takes only {n} operand",
            "{verb} takes only {n} operands",
            verb
        );
        let error = Diagnostic::error("too-many-operands", message).at(surplus.expr.span);
        let units =
            text!("a facility has one place; for several, use a STORAGE with ENTER and LEAVE");
        let hint = match entry.verb {
            Verb::Seize | Verb::Release if surplus.expr.integer().is_some() => Some(units),
            _ if statement.operands.iter().any(Option::is_none) => {
                Some(text!("count the commas: `gpss doc {verb}` lists the operands", verb))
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
        let error =
            error!("missing-operand", statement.span, "QUEUE needs the name of a queue after it");
        let hint =
            text!("a queue needs no declaration: use it with `QUEUE {label}`", label = label.text);
        return Err(error.hint(hint));
    }
    let missing = (0..wanted.len()).filter(|index| is_bare || is_missing(index));
    let missing = missing.filter(|&it| wanted[it].required || entry.verb == Verb::Table);
    let missing: Vec<_> = missing.map(|it| (OperandEntry::letter(it), wanted[it].help)).collect();
    let error = match missing[..] {
        [(letter, help)] => {
            error!(
                "missing-operand",
                statement.span, "{verb} lacks operand {letter}, {help}", verb, letter, help
            )
        }
        _ => {
            let message = plural!(
                missing.len(),
                "{verb} lacks {n} operand",
                "{verb} lacks {n} operands",
                verb
            );
            let each = missing.iter().map(|(letter, help)| text!("{letter}, {help}", letter, help));
            Diagnostic::error("missing-operand", message)
                .at(statement.span)
                .note(Text::verbatim(list(each, Conjunction::Semicolon)))
        }
    };
    Err(error.hint(sign_for_comma(statement).unwrap_or_else(|| example(statement.verb))))
}

/// A hint for `SAVEVALUE Total+1`, `ASSIGN Kind=2` or `TEST L Q$Line<3`.
fn sign_for_comma(statement: &Statement) -> Option<Text> {
    let ExprKind::Binary(operator, left, _) = &statement.operand(0)?.expr.kind else { return None };
    let (verb, name) = (statement.verb.name(), excerpt(left.name().unwrap_or("Name")));
    match operator {
        Binary::Add | Binary::Subtract if statement.verb.entry().operands[0].signed => {
            let sign = if *operator == Binary::Add { '+' } else { '-' };
            Some(text!("a comma follows the sign: `{verb} {name}{sign},…`", verb, name, sign))
        }
        Binary::Compare(_) => Some(text!("put a comma between the two, in place of the sign")),
        _ => None,
    }
}

/// What one operand demands of another.
fn check_combination(statement: &Statement) -> Result<(), Diagnostic> {
    let has = |index| statement.operand(index).is_some();
    let is = |index, word| statement.keyword(index) == Some(word);
    let is_extreme = matches!(statement.operator, Some("MIN" | "MAX"));
    let is_state = statement.operator.and_then(Condition::named).is_some();
    let entry = statement.verb.entry();
    let verb = entry.name;
    let operand = |index: usize| {
        text!(
            "operand {letter} ({help})",
            letter = OperandEntry::letter(index),
            help = entry.operands[index].help
        )
    };
    let absent = |first: usize| operand(first + usize::from(has(first)));
    let for_owner =
        || text!("{verb} needs {operand}, since the owner is removed", verb, operand = operand(2));
    let for_test =
        |index| text!("{verb} needs {operand}, for its test", verb, operand = operand(index));
    let for_pair = |first| {
        text!("{verb} needs {operand}, as its pair is given", verb, operand = absent(first))
    };
    let message = match statement.verb {
        Verb::Generate if !has(0) && !has(3) => text!(
            "{verb} needs {operand}, unless operand D limits the arrivals",
            verb,
            operand = operand(0)
        ),
        Verb::Preempt if is(4, "RE") && !has(2) => for_owner(),
        Verb::Funavail if is(1, "RE") && !has(2) => for_owner(),
        Verb::Funavail if is(6, "RE") && !has(7) => text!(
            "{verb} needs {operand}, since the waiting are removed",
            verb,
            operand = operand(7)
        ),
        Verb::Funavail if has(7) && !is(6, "RE") => text!(
            "{verb} needs {operand}, which must be RE if they are sent away",
            verb,
            operand = operand(6)
        ),
        Verb::Count | Verb::Select if !is_state && !has(4) => {
            text!("{verb} needs {operand}, to know what to compare", verb, operand = operand(4))
        }
        Verb::Count | Verb::Select if !is_state && !is_extreme && !has(3) => {
            text!("{verb} needs {operand}, for its relation", verb, operand = operand(3))
        }
        Verb::Unlink if has(4) && !has(3) => {
            text!("{verb} needs {operand}, to compare with E", verb, operand = operand(3))
        }
        Verb::Remove if (has(4) || is_extreme) && !has(3) => for_test(3),
        Verb::Alter if (has(5) || is_extreme) && !has(4) => for_test(4),
        Verb::Scan if (has(2) || is_extreme) && !has(1) => for_test(1),
        Verb::Scan if has(3) != has(4) => {
            text!("{verb} needs {operand}, to copy a value", verb, operand = absent(3))
        }
        Verb::Integrate if has(1) != has(2) => for_pair(1),
        Verb::Integrate if has(3) != has(4) => for_pair(3),
        Verb::Transfer => return check_transfer(statement),
        Verb::Function => return check_function_type(statement),
        _ => return Ok(()),
    };
    Err(Diagnostic::error("missing-operand", message)
        .at(statement.span)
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
        return Err(error!("decimal-comma", span, "the probability has a decimal comma").hint(hint));
    }
    match (mode, value(0)) {
        (None, Some(Expr { kind: ExprKind::Number { .. }, .. })) if !has(1) && !has(2) => {
            Err(error!("missing-operand", span, "TRANSFER has no destination").hint(text!(
                "to send a quarter of the transactions to a label: `TRANSFER .25,,Label`"
            )))
        }
        (None, Some(lone)) if !has(1) && !has(2) => {
            let label = excerpt(lone.name().unwrap_or("Label"));
            Err(error!("missing-operand", span, "TRANSFER has no destination")
                .note(text!(
                    "its first operand is a probability or a mode, and is empty for a plain jump"
                ))
                .hint(text!("to jump, put a comma before the label: `TRANSFER ,{label}`", label))
                .fix(lone.span.before(), ","))
        }
        (None, None) if !has(1) => {
            Err(error!("missing-operand", span, "TRANSFER has no destination")
                .hint(text!("a plain jump has one comma before its label: `TRANSFER ,Label`")))
        }
        (Some(mode @ ("FN" | "P" | "SBR")), _) if !has(1) => {
            Err(error!("missing-operand", span, "TRANSFER {mode} needs operand B", mode)
                .hint(text!("see `gpss doc transfer`")))
        }
        (Some("SBR"), _) if !has(2) => Err(error!(
            "missing-operand",
            span, "TRANSFER SBR needs a parameter in which to note the way back"
        )
        .hint(text!("for example: `TRANSFER SBR,Wash,Back`"))),
        _ if has(3) && mode != Some("ALL") => {
            Err(error!("too-many-operands", span, "TRANSFER has too many operands").hint(text!(
                "it chooses between two blocks; for more, use a FUNCTION, ALL or PICK"
            )))
        }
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
        None => text!("write C, D, E, L or M, then the number of points: `D3`").into(),
    };
    Err(error!("unknown-type", operand.expr.span, "this is no type of function").hint(hint))
}
