//! What a word means in an expression: a name, an SNA, a call or a matrix element.

use chumsky::span::SimpleSpan;

use super::expression::number;
use super::text::Text;
use super::token::{Token, lexemes};
use super::{Expr, ExprKind};
use crate::diagnostic::{Diagnostic, unnamed};
use crate::language::Sna;
use crate::text::wording::{excerpt, latinised, suggestion};

pub enum Suffix {
    Parentheses(Vec<Expr>),
    Brackets(Vec<Expr>),
}

pub fn read(text: Text, range: SimpleSpan, suffix: Option<Suffix>) -> ExprKind {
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
pub fn parameter(text: Text, range: SimpleSpan) -> ExprKind {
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

fn sna(text: Text, range: SimpleSpan) -> Result<Option<(Sna, Option<Expr>)>, Diagnostic> {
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
            let error = unnamed!(text.span(range), "`{word}` lacks a name");
            return Err(error.hint("put the name right after the `$`, with no blank"));
        }
        rest if rest.starts_with('$') => key(text, from(mark + 1))?,
        _ => Expr { kind: parameter(text, from(mark + 1)), span: text.span(from(mark)) },
    };
    Ok(Some((sna, Some(key))))
}

pub fn key(text: Text, range: SimpleSpan) -> Result<Expr, Diagnostic> {
    let (word, span) = (text.slice(range), text.span(range));
    if !word.is_empty() && word.bytes().all(|digit| digit.is_ascii_digit()) {
        return Ok(Expr { kind: number(text, range), span });
    }
    if word.contains('$') {
        let error = unnamed!(span, "one SNA cannot give another its number");
        return Err(error.hint("ASSIGN the number to a parameter, and address it so: `Q*Which`"));
    }
    if !word.starts_with(|letter: char| letter.is_alphabetic() || letter == '_') {
        let error = unnamed!(span, "`{}` is neither a name nor a whole number", excerpt(word));
        return Err(error.hint("a name begins with a letter"));
    }
    Ok(Expr { kind: ExprKind::Name(word.to_owned()), span })
}

fn with_indices(
    text: Text,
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
            let error = unnamed!(span, "the indices of `{word}` go in parentheses, not brackets")
                .hint(format!("write `{word}({})`", excerpt(inside.unwrap_or_default())));
            return Err(match bracketed(text, range.end) {
                Some(it) => {
                    let inside = &text.all[it.start + 1..it.end - 1];
                    error.fix(text.span(it), format!("({inside})"))
                }
                None => error,
            });
        }
        (Sna::Mx, _) => {
            let error = unnamed!(span, "`{word}` needs a row and a column");
            return Err(error.hint(format!("for row 1, column 2, write `{word}(1,2)`")));
        }
        (_, None) => Vec::new(),
        (_, Some(_)) => {
            let error = unnamed!(span, "`{word}` is an SNA, which takes no arguments");
            return Err(error.note(format!("it stands for {}", sna.entry().help)).hint(
                "to multiply, put `#` after it; a matrix element is written `MX$Name(1,2)`",
            ));
        }
    };
    Ok(ExprKind::Sna { sna, key: key.map(Box::new), indices })
}

/// From the first `[` after the byte `start` to its `]`.
fn bracketed(text: Text, start: usize) -> Option<SimpleSpan> {
    let mut rest = lexemes(text.all, start).skip_while(|it| it.0 != Token::OpenBracket);
    let (open, mut depth) = (rest.next()?.1, 1);
    let (_, close) = rest.find(|it| {
        depth += it.0.nesting();
        depth == 0
    })?;
    Some((open.start..close.end).into())
}

pub fn unknown_class(text: Text, range: SimpleSpan, mark: usize) -> Diagnostic {
    let word = text.slice(range);
    let (class, rest) = (excerpt(&word[..mark]), excerpt(&word[mark..]));
    let error = unnamed!(text.span(range), "`{class}$` begins no SNA");
    match Sna::named(&latinised(&class)).map(Sna::entry) {
        Some(entry) if entry.class.is_some() => error
            .hint(suggestion(&format!("{class}{rest}"), &format!("{}{rest}", entry.name)))
            .fix(text.span((range.start..range.start + mark).into()), entry.name),
        Some(entry) => error.hint(format!("`{}` stands alone: it is {}", entry.name, entry.help)),
        None => error.hint(
            "a queue's length is `Q$Name`, a savevalue `X$Name`, a parameter `P$Name`; \
             `gpss doc sna` lists the rest",
        ),
    }
}
