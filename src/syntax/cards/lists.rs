//! The list forms of STORAGE and INITIAL: `S(A),2/S1-S3,5`.

use super::statement::{Fields, unsupported, value};
use crate::diagnostic::{Diagnostic, error};
use crate::language::{Sna, Spelling};
use crate::syntax::budget::{self, Budget};
use crate::syntax::text::{SourceText, extent, split};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Binary, Expr, ExprKind, Name, Operand, Statement};
use crate::text::{Text, text};

/// No range stands for more entities or elements than this.
const LONGEST_RANGE: usize = 100_000;

pub fn storages(
    text: SourceText,
    statement: &Statement,
    lexemes: &[Lexeme],
    budget: &Budget,
) -> Result<Vec<Statement>, Diagnostic> {
    let hint = text!("write `STORAGE S(Name),2/S(Other),3`, or `Name STORAGE 2`");
    let define = |(target, capacity): (Expr, Option<Operand>)| {
        let name = match &target.kind {
            ExprKind::Sna { sna: Sna::S, key: Some(key), .. } => key
                .name()
                .map(str::to_owned)
                .or(key.integer().filter(|&it| it >= 1.0).map(|it| it.to_string())),
            _ => None,
        };
        let name = name.ok_or_else(|| {
            error!("wrong-operand", target.span, "this names no storage").hint(hint.clone())
        })?;
        let capacity = capacity.ok_or_else(|| {
            error!("missing-operand", target.span, "this storage lacks its capacity")
                .hint(hint.clone())
        })?;
        let label = Some(Name { text: name, span: target.span });
        Ok(Statement { label, operands: vec![Some(capacity)], ..statement.clone() })
    };
    pairs(text, statement, lexemes, budget, &hint)?.into_iter().map(define).collect()
}

pub fn initial(
    text: SourceText,
    statement: &Statement,
    lexemes: &[Lexeme],
    budget: &Budget,
) -> Result<Vec<Statement>, Diagnostic> {
    let pairs = pairs(
        text,
        statement,
        lexemes,
        budget,
        &text!("write `INITIAL X(Name),5/LS(Door)/MH(Grid,1,2),7`"),
    )?;
    let all = pairs.into_iter().enumerate().map(|(index, (target, value))| Statement {
        label: statement.label.clone().filter(|_| index == 0),
        operands: vec![Some(target.into()), value],
        ..statement.clone()
    });
    Ok(all.collect())
}

fn pairs(
    text: SourceText,
    statement: &Statement,
    lexemes: &[Lexeme],
    budget: &Budget,
    hint: &Text,
) -> Result<Vec<(Expr, Option<Operand>)>, Diagnostic> {
    let mut pairs = Vec::new();
    for item in items(text, lexemes).into_iter().take_while(|_| !budget.is_exceeded()) {
        let fields: Fields = split(item, Token::Comma).collect();
        let span = extent(item).map_or(statement.span, |range| text.span(range));
        let target = value(text, fields[0])?.filter(|_| fields.len() <= 2);
        let target = target.ok_or_else(|| {
            error!("wrong-operand", span, "expected an entity and its value").hint(hint.clone())
        })?;
        let value = value(text, fields.get(1).copied().unwrap_or_default())?;
        let spelling = statement.spelling.as_deref().map_or(0, str::len) as u64;
        let each = budget::STATEMENT + spelling + budget::cost(item.iter().copied());
        pairs.extend(members(target.expr, budget, each)?.into_iter().map(|it| (it, value.clone())));
    }
    Ok(pairs)
}

/// A `/` divides unless an SNA follows it.
pub fn items<'a>(text: SourceText, lexemes: &'a [Lexeme]) -> Fields<'a> {
    let begins_sna = |rest: &[Lexeme]| match *rest {
        [(Token::Reference, _), ..] => true,
        [(Token::Word, word), ..] => {
            Spelling::class(text.slice(word)).is_some()
                || Spelling::hiding(text.slice(word)).is_some()
        }
        _ => rest.is_empty(),
    };
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for (index, &(token, _)) in lexemes.iter().enumerate() {
        depth += token.nesting();
        if token == Token::Slash && depth == 0 && begins_sna(&lexemes[index + 1..]) {
            items.push(&lexemes[start..index]);
            start = index + 1;
        }
    }
    items.extend((start < lexemes.len() || start == 0).then(|| &lexemes[start..]));
    items
}

/// What `X1-X3` or `MH1(1-2,3)` stands for, one by one; anything else stands for itself. Each
/// takes `cost` from the budget.
pub fn members(target: Expr, budget: &Budget, cost: u64) -> Result<Vec<Expr>, Diagnostic> {
    let span = target.span;
    // The reader says where the budget was exceeded.
    let can_afford = |count: usize| budget.spend(cost.saturating_mul(count as u64));
    let whole = |value: f64| Expr { kind: ExprKind::Number { value, integer: true }, span };
    let run = |first: &Expr, last: &Expr| match first.bare().integer().zip(last.bare().integer()) {
        Some((first, last)) if first <= last && last - first < LONGEST_RANGE as f64 => {
            Ok((first as u32..=last as u32).map(|it| whole(it.into())).collect::<Vec<_>>())
        }
        Some(_) => Err(error!(
            "wrong-range",
            span,
            "a range runs upwards, over at most {most} numbers",
            most = LONGEST_RANGE
        )),
        None => Err(unsupported(
            span,
            text!("a range of names"),
            text!("name each, with `/` between them"),
        )),
    };
    let sna = |sna, key: Expr, indices| Expr {
        kind: ExprKind::Sna { sna, key: Some(Box::new(key)), indices },
        span,
    };
    match &target.kind {
        ExprKind::Binary(Binary::Subtract, first, last)
            if let ExprKind::Sna { sna: class, key: Some(key), indices } = &first.kind =>
        {
            let last =
                if let ExprKind::Sna { key: Some(key), .. } = &last.kind { key } else { last };
            let numbers = run(key, last)?.into_iter();
            if !can_afford(numbers.len()) {
                return Ok(Vec::new());
            }
            Ok(numbers.map(|it| sna(*class, it.of_width(key.width()), indices.clone())).collect())
        }
        ExprKind::Sna { sna: Sna::Mx, key: Some(key), indices }
            if let [row, column] = &indices[..] =>
        {
            let spread = |index: &Expr| match &index.kind {
                ExprKind::Binary(Binary::Subtract, first, last) if first.integer().is_some() => {
                    run(first, last)
                }
                _ => Ok(vec![index.clone()]),
            };
            let (rows, columns) = (spread(row)?, spread(column)?);
            if rows.len() * columns.len() > LONGEST_RANGE {
                return Err(error!(
                    "wrong-range",
                    span,
                    "a range has at most {most} elements",
                    most = LONGEST_RANGE
                )
                .hint(text!("fill the matrix in a DO loop")));
            }
            if !can_afford(rows.len() * columns.len()) {
                return Ok(Vec::new());
            }
            let cells = rows.iter().flat_map(|row| {
                columns.iter().map(move |column| vec![row.clone(), column.clone()])
            });
            Ok(cells.map(|indices| sna(Sna::Mx, (**key).clone(), indices)).collect())
        }
        _ => Ok(can_afford(1).then_some(target).into_iter().collect()),
    }
}
