//! What a word means in an expression: a name, an SNA, a call or a matrix element.

use chumsky::span::SimpleSpan;

use crate::diagnostic::{Diagnostic, error};
use crate::language::Sna;
use crate::syntax::reference::{key, unknown_class};
use crate::syntax::text::SourceText;
use crate::syntax::token::{Token, lexemes};
use crate::syntax::{Expr, ExprKind};
use crate::text::text;
use crate::text::wording::excerpt;

pub enum Suffix {
    Parentheses(Vec<Expr>),
    Brackets(Vec<Expr>),
}

pub fn read(text: SourceText, range: SimpleSpan, suffix: Option<Suffix>) -> ExprKind {
    let meaning = match sna(text, range) {
        Ok(Some((sna, key))) => with_indices(text, range, sna, key, suffix),
        Ok(None) => Ok(match suffix {
            None => ExprKind::Name(text.slice(range).to_owned()),
            Some(Suffix::Parentheses(arguments)) => ExprKind::Call(text.name(range), arguments),
            Some(Suffix::Brackets(indices)) => ExprKind::Element(text.name(range), indices),
        }),
        Err(error) => Err(error),
    };
    meaning.unwrap_or_else(ExprKind::Invalid)
}

/// The parameter that the number or name after a `*` stands for. `*P3` is an older `*3`.
pub fn parameter(text: SourceText, range: SimpleSpan) -> ExprKind {
    let word = text.slice(range);
    let skipped = match word.as_bytes() {
        [b'P' | b'p', b'$', ..] => 2,
        [b'$', ..] => 1,
        _ => usize::from(matches!(Sna::numbered(word), Some((Sna::P, _)))),
    };
    match key(text, (range.start + skipped..range.end).into()) {
        Ok(key) => ExprKind::Sna { sna: Sna::P, key: Some(Box::new(key)), indices: Vec::new() },
        Err(error) => ExprKind::Invalid(error),
    }
}

fn sna(text: SourceText, range: SimpleSpan) -> Result<Option<(Sna, Option<Expr>)>, Diagnostic> {
    let word = text.slice(range);
    let from = |offset: usize| SimpleSpan::from(range.start + offset..range.end);
    let Some(mark) = word.find(['$', '*']) else {
        let Some(sna) = Sna::hiding(word) else { return Ok(None) };
        let key = sna.class().map(|_| key(text, from(sna.entry().name.len()))).transpose()?;
        return Ok(Some((sna, key)));
    };
    let sna = Sna::named(&word[..mark]).filter(|sna| sna.class().is_some());
    let sna = sna.ok_or_else(|| unknown_class(text, range, mark))?;
    let key = match &word[mark..] {
        "$" => {
            let error = error!("invalid-sna", text.span(range), "`{word}` lacks a name", word);
            return Err(error.hint(text!("put the name right after the `$`, with no blank")));
        }
        rest if rest.starts_with('$') => key(text, from(mark + 1))?,
        _ => Expr { kind: parameter(text, from(mark + 1)), span: text.span(from(mark)) },
    };
    Ok(Some((sna, Some(key))))
}

fn with_indices(
    text: SourceText,
    range: SimpleSpan,
    sna: Sna,
    key: Option<Expr>,
    suffix: Option<Suffix>,
) -> Result<ExprKind, Diagnostic> {
    let (word, span) = (excerpt(text.slice(range)), text.span(range));
    let indices = match (sna, suffix) {
        (Sna::Mx, Some(Suffix::Parentheses(indices))) if indices.len() >= 2 => indices,
        (Sna::Mx, Some(Suffix::Brackets(_))) => {
            let rest = &text.all[range.end..text.line_end(range.end)];
            let inside = rest.trim_start().trim_start_matches('[').split(']').next();
            let error = error!(
                "wrong-indices",
                span, "the indices of `{word}` go in parentheses, not brackets", word
            )
            .hint(text!(
                "write `{word}({inside})`",
                word,
                inside = excerpt(inside.unwrap_or_default())
            ));
            return Err(match bracketed(text, range.end) {
                Some(it) => {
                    let inside = &text.all[it.start + 1..it.end - 1];
                    error.fix(text.span(it), format!("({inside})"))
                }
                None => error,
            });
        }
        (Sna::Mx, _) => {
            let error = error!("wrong-indices", span, "`{word}` needs a row and a column", word);
            return Err(error.hint(text!("for row 1, column 2, write `{word}(1,2)`", word)));
        }
        (_, None) => Vec::new(),
        (_, Some(_)) => {
            let error = error!(
                "sna-with-arguments",
                span, "`{word}` is an SNA, which takes no arguments", word
            );
            return Err(error.note(text!("it stands for {help}", help = sna.entry().help)).hint(
                text!("to multiply, put `#` after it; a matrix element is written `MX$Name(1,2)`"),
            ));
        }
    };
    Ok(ExprKind::Sna { sna, key: key.map(Box::new), indices })
}

/// From the first `[` after the byte `start` to its `]`.
fn bracketed(text: SourceText, start: usize) -> Option<SimpleSpan> {
    let mut rest = lexemes(text.all, start).skip_while(|it| it.0 != Token::OpenBracket);
    let (open, mut depth) = (rest.next()?.1, 1);
    let (_, close) = rest.find(|it| {
        depth += it.0.nesting();
        depth == 0
    })?;
    Some((open.start..close.end).into())
}
