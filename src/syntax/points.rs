//! The lines of points that follow a FUNCTION.

use super::text::{SourceText, after, extent, first, split, trim, without_blanks};
use super::token::{Lexeme, Token};
use super::world::head;
use super::{Expr, ExprKind, FunctionKind, Statement, expression};
use crate::diagnostic::{Diagnostic, error};
use crate::language::Warning;
use crate::text::wording::excerpt;
use crate::text::{plural, text};

/// Whether a line, without its number and comment, holds points and not the next statement.
pub fn is_data(text: SourceText, line: &[Lexeme]) -> bool {
    match first(line) {
        Some(Token::Minus | Token::Plus | Token::Dash | Token::Slash) => {
            first(after(line)) == Some(Token::Number) || begins_with_pair(line)
        }
        Some(Token::Number) => head::read(text, after(line)).is_none(),
        Some(Token::Word) => {
            (first(after(line)) == Some(Token::Comma) || begins_with_pair(line))
                && head::read(text, line).is_none()
        }
        Some(Token::Open | Token::Reference) => begins_with_pair(line),
        _ => false,
    }
}

/// Whether a comma follows an expression, which has no blanks outside its parentheses.
fn begins_with_pair(line: &[Lexeme]) -> bool {
    let mut fields = split(line, Token::Comma);
    let is_solid = |x| split(x, Token::Blank).nth(1).is_none();
    fields.next().is_some_and(is_solid) && fields.next().is_some()
}

pub fn read(
    text: SourceText,
    line: &[Lexeme],
    points: &mut Vec<(Expr, Expr)>,
) -> Result<(), Diagnostic> {
    for point in split(&separated(line), Token::Slash) {
        let Some(range) = extent(point) else { continue };
        let fields: Vec<Vec<Lexeme>> = split(point, Token::Comma).map(without_blanks).collect();
        match fields.as_slice() {
            [x, y] if !x.is_empty() && !y.is_empty() => {
                points.push((expression::parse(text, x)?, expression::parse(text, y)?));
            }
            // GPSS/H lets a list leave out its x values.
            [x, y] if x.is_empty() && !y.is_empty() && text.dialect.has_cards() => {
                let kind = ExprKind::Number { value: points.len() as f64 + 1.0, integer: true };
                points.push((Expr { kind, span: text.span(range) }, expression::parse(text, y)?));
            }
            _ => {
                let point = excerpt(text.slice(range));
                let hint = match fields.len() {
                    3.. => text!("decimals take a point, and `/` parts the points: `0.5,2/1,9`"),
                    _ => text!("write each point as `x,y`, and part them with `/`: `0.5,2/1,9`"),
                };
                return Err(error!(
                    "invalid-point",
                    text.span(range),
                    "`{point}` is not a pair of values",
                    point
                )
                .hint(hint));
            }
        }
    }
    Ok(())
}

/// The line with `/` for each blank between two points, and without a comment that has no `;`.
pub fn separated(line: &[Lexeme]) -> Vec<Lexeme> {
    let mut lexemes = line.to_vec();
    let mut depth = 0;
    for index in 1..line.len() {
        depth += line[index - 1].0.nesting();
        if depth > 0 || line[index].0 != Token::Blank || !line[index - 1].0.ends_value() {
            continue;
        }
        match *trim(&line[index..]) {
            [(Token::Slash, _), (Token::Star | Token::Slash, _), ..] => {
                return lexemes[..index].to_vec();
            }
            [(Token::Comma | Token::Slash, _), ..] => {}
            [(Token::Number, _), ..] | [(Token::Minus, _), (Token::Number, _), ..] => {
                lexemes[index].0 = Token::Slash;
            }
            _ => return lexemes[..index].to_vec(),
        }
    }
    lexemes
}

/// Compares the points with their declared number, and drops those beyond it.
pub fn check_count(function: &mut Statement) -> Option<Diagnostic> {
    let declaration = &function.operand(1)?.expr;
    let (word, span) = (declaration.name()?.to_owned(), declaration.span);
    let (_, promised) = FunctionKind::declared(&word)?;
    let (name, given) = (&function.label.as_ref()?.text, function.points.len());
    let message = plural!(
        given,
        "function `{name}`: {word} promises {points}, but {n} is given",
        "function `{name}`: {word} promises {points}, but {n} are given",
        name = excerpt(name),
        word,
        points = plural!(promised, "{n} point", "{n} points")
    );
    let meant = format!("{}{given}", &word[..1]);
    if given < promised {
        let hint = match given {
            0 => text!("put the points on the next line, as `x,y/x,y`"),
            _ => text!("add the rest, or write `{meant}`", meant),
        };
        return Some(Diagnostic::error("too-few-points", message).at(span).hint(hint));
    }
    let surplus = function.points.drain(promised..).next()?;
    let warning = Warning::IgnoredText.says(message).at(span);
    Some(
        warning
            .related(surplus.0.span, text!("the points from here on are ignored"))
            .hint(text!("write `{meant}`", meant)),
    )
}
