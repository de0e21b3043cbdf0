//! Notations from textbooks and everyday writing, which GPSS would read as something else.

use crate::diagnostic::{Diagnostic, error};
use crate::language::{Class, ProcedureEntry, Role, Sna, Verb, Warning};
use crate::syntax::text::{SourceText, after, extent, first, without_blanks};
use crate::syntax::token::{Lexeme, Token};
use crate::text::text;
use crate::text::wording::{excerpt, number};

/// `lexemes` is one operand, without its blanks.
pub fn check_operand(
    text: SourceText,
    verb: Verb,
    role: Option<Role>,
    lexemes: &[Lexeme],
) -> Result<(), Diagnostic> {
    let error = match (verb, role) {
        (Verb::Advance | Verb::Generate, _) => time(text, lexemes),
        (_, Some(Role::Entity(class))) if class != Class::Block => hyphenated(text, lexemes),
        _ => None,
    };
    error.map_or(Ok(()), Err)
}

/// `5±2`, `5+-2`, `5-8` and `5..8`.
fn time(text: SourceText, lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let [(Token::Number, left), between @ .., (Token::Number, right)] = lexemes else {
        return None;
    };
    let span = text.span(extent(lexemes)?);
    let sign: String = between.iter().map(|it| text.slice(it.1)).collect();
    let (left, right) = (text.slice(*left), text.slice(*right));
    if ["±", "+-", "+/-", "+–", "+_"].contains(&sign.as_str()) {
        let error = error!("spread-notation", span, "a spread is not written with `{sign}`", sign);
        return Some(
            error
                .hint(text!("put a comma between mean and spread: `{left},{right}`", left, right))
                .fix(span, format!("{left},{right}")),
        );
    }
    let right = match sign.as_str() {
        "" if left.ends_with('.') => right.strip_prefix('.')?,
        "-" | "–" | "—" | "…" | "÷" => right,
        _ => return None,
    };
    let (low, high): (f64, f64) = (left.parse().ok()?, right.parse().ok()?);
    (low < high).then(|| {
        let [mean, spread] = [high + low, high - low].map(|it| number(it / 2.0));
        error!(
            "range-for-spread",
            span, "a time is given by its mean and its spread, not as a range"
        )
        .hint(text!(
            "for {low} to {high}, write `{mean},{spread}`",
            low = low.to_string(),
            high = high.to_string(),
            mean,
            spread
        ))
        .fix(span, format!("{mean},{spread}"))
    })
}

fn hyphenated(text: SourceText, lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let [(Token::Word, name), (Token::Minus, _), (Token::Word | Token::Number, _)] = *lexemes
    else {
        return None;
    };
    let range = extent(lexemes).filter(|_| Sna::hiding(text.slice(name)).is_none())?;
    let written = excerpt(text.slice(range));
    Some(error!("invalid-name", text.span(range), "a name cannot have `-` in it").hint(text!(
        "write `{name}`, or to subtract, `({written})`",
        name = written.replace('-', "_"),
        written
    )))
}

/// Refuses the operands `10 000` and `Exponential 1,0,5`, where a blank would pass for a comma.
pub fn check_blanks(text: SourceText, operands: &[Lexeme]) -> Result<(), Diagnostic> {
    for window in operands.windows(3) {
        let [(token, left), (Token::Blank, _), (Token::Number, right)] = *window else { continue };
        let span = text.span(left).to(text.span(right));
        let (left, right) = (text.slice(left), text.slice(right));
        let is_group = right.len() == 3 && right.starts_with('0') && !right.contains('.');
        if token == Token::Number && is_group {
            let error = error!("invalid-number", span, "a number cannot have a blank in it");
            return Err(error
                .hint(text!("write `{left}{right}`", left = excerpt(left), right))
                .fix(span, format!("{left}{right}")));
        }
        if let Some(entry) =
            ProcedureEntry::named(left).filter(|it| it.parameters.len() > 2 && !it.is_addition())
        {
            let error = error!(
                "call-without-parentheses",
                span, "the arguments of `{left}` go in parentheses", left
            );
            return Err(error.hint(text!(
                "for example: `({name}({example}))`",
                name = entry.name,
                example = entry.example
            )));
        }
    }
    Ok(())
}

/// A warning, if a comment with no `;` begins as an operand or a statement would.
/// `has_room` tells whether the verb can take another operand.
pub fn doubtful_comment(text: SourceText, aside: &[Lexeme], has_room: bool) -> Option<Diagnostic> {
    let is_statement = text.word(aside).and_then(Verb::named).is_some_and(|verb| {
        text.word(aside) == Some(verb.name()) && first(after(aside)) == Some(Token::Number)
    });
    let hint = match without_blanks(aside)[..] {
        _ if is_statement => text!("give each statement a line of its own"),
        [(Token::Number, _)] => text!("a name has no blank in it; before a comment, put `;`"),
        [(Token::Number | Token::Reference, _), ..] if has_room => {
            text!("put a comma before an operand, or `;` before a comment")
        }
        [(sign, _), (Token::Number | Token::Reference, _), ..] if sign.is_operator() => {
            text!("put an expression in parentheses, or `;` before a comment")
        }
        _ => return None,
    };
    let warning = Warning::IgnoredText.says(text!("this is taken for a comment"));
    Some(warning.at(text.span(extent(aside)?)).hint(hint))
}
