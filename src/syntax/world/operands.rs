//! Cuts what follows a verb into operands and a comment, which needs no `;`.

use super::notation;
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{OperandEntry, ProcedureEntry, Role, Sna, Verb, Warning};
use crate::syntax::complaint::word_operator;
use crate::syntax::expression;
use crate::syntax::text::{SourceText, after, extent, first, trim, without_blanks};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Binary, Expr, ExprKind, Operand};
use crate::text::text;
use crate::text::wording::excerpt;

pub struct Fields<'a> {
    pub operands: Vec<&'a [Lexeme]>,
    /// Where the comment begins, as an index into the tokens.
    pub end: usize,
    /// The first operand that only a blank parts from the one before.
    pub after_blank: Option<Span>,
}

/// The operands end at the first blank that is outside parentheses and away from commas, unless
/// what follows cannot well be a comment.
pub fn cut<'a>(text: SourceText, verb: Verb, rest: &'a [Lexeme]) -> Fields<'a> {
    let entries = verb.entry().operands;
    let mut fields = Fields { operands: Vec::new(), end: 0, after_blank: None };
    let needs_none = entries.iter().all(|entry| !entry.required);
    if entries.is_empty() || rest.is_empty() || (needs_none && !begins_operand(rest)) {
        return fields;
    }
    // Past this token there are only numbers, SNAs and signs, of which no comment is made.
    let last_prose = (0..rest.len()).rfind(|&index| is_prose(text, &rest[index..]));
    let (mut start, mut depth) = (0, 0);
    fields.end = rest.len();
    for (index, &(token, _)) in rest.iter().enumerate() {
        depth += token.nesting();
        if depth > 0 {
            continue;
        }
        if token == Token::Comma && !verb.takes_expression() {
            fields.operands.push(trim(&rest[start..index]));
            start = index + 1;
        }
        if let [(Token::Slash, _), (Token::Slash, _), ..]
        | [(Token::Slash, _), (Token::Star, _), (Token::Blank, _), ..] = rest[index..]
        {
            fields.end = index;
            break;
        }
        if token != Token::Blank || rest[index - 1].0 == Token::Blank {
            continue;
        }
        let gap = Gap {
            text,
            verb,
            field: trim(&rest[start..index]),
            next: after(&rest[index..]),
            later: entries.get(fields.operands.len() + 1..).unwrap_or_default(),
            has_blank_comma: fields.after_blank.is_some(),
            prose_follows: last_prose.is_some_and(|last| last > index),
        };
        match gap.meaning() {
            Meaning::Nothing => {}
            Meaning::Comma => {
                fields.operands.push(gap.field);
                fields.after_blank.get_or_insert(text.span(gap.next[0].1));
                start = index + 1;
            }
            Meaning::Comment => {
                fields.end = index;
                break;
            }
        }
    }
    fields.operands.push(trim(&rest[start..fields.end]));
    fields
}

struct Gap<'a, 'b> {
    text: SourceText<'b>,
    verb: Verb,
    /// The operand so far.
    field: &'a [Lexeme],
    next: &'a [Lexeme],
    /// The operands that may still come.
    later: &'static [OperandEntry],
    /// Whether a blank has already stood for a comma.
    has_blank_comma: bool,
    prose_follows: bool,
}

enum Meaning {
    Nothing,
    Comma,
    Comment,
}

impl Gap<'_, '_> {
    fn meaning(&self) -> Meaning {
        let Some(next) = first(self.next) else { return Meaning::Nothing };
        let is_unfinished = self.later.iter().any(|entry| entry.required);
        let Some(&(previous, previous_range)) = self.field.last() else {
            let goes_on = begins_operand(self.next) || is_unfinished;
            return if goes_on { Meaning::Nothing } else { Meaning::Comment };
        };
        let is_signed = self.verb.entry().operands[0].signed
            && self.later.len() + 1 == self.verb.entry().operands.len()
            && matches!(previous, Token::Plus | Token::Minus);
        let word = self.text.slice(previous_range);
        let is_callee = || {
            ProcedureEntry::named(word).is_some_and(|it| !it.is_addition())
                || word.get(..2).is_some_and(|class| class.eq_ignore_ascii_case("MX"))
                || (previous == Token::Word && self.verb == Verb::Conduct)
        };
        let goes_on = next == Token::Comma
            || (!previous.ends_value() && !is_signed)
            || word.ends_with('$')
            || (next == Token::Dollar && Sna::named(word).is_some())
            || self.spells_operator()
            || (next == Token::Open && is_callee())
            || (next.is_operator() && self.operator_goes_on(is_unfinished));
        if goes_on {
            Meaning::Nothing
        } else if self.verb.takes_expression() {
            if self.prose_follows { Meaning::Comment } else { Meaning::Nothing }
        } else if begins_operand(self.next)
            && (is_unfinished
                || self.lacks_destination()
                || (!self.later.is_empty() && !self.prose_follows))
        {
            Meaning::Comma
        } else if self.prose_follows || !matches!(next, Token::Other | Token::Close) {
            Meaning::Comment
        } else {
            Meaning::Nothing
        }
    }

    /// As in `A>0 AND B>0` or `7 mod 3`, whose second half must not pass for a comment.
    fn spells_operator(&self) -> bool {
        let operand = after(self.next);
        let is_sentence = is_prose(self.text, operand) && self.text.word(after(operand)).is_some();
        self.verb.takes_expression()
            && self.text.word(self.next).and_then(word_operator).is_some()
            && first(operand).is_some_and(|token| token.ends_value() || token == Token::Open)
            && !is_sentence
    }

    /// As in `TRANSFER .2 Good Bad`, whose operands are all optional.
    fn lacks_destination(&self) -> bool {
        let is_mode = || {
            let mode = &self.verb.entry().operands[0];
            self.text.word(self.field).is_none_or(|word| mode.keyword(word).is_some())
        };
        self.verb == Verb::Transfer
            && match self.later.len() {
                3 => is_mode(),
                2 => self.has_blank_comma && self.next.len() == 1,
                _ => false,
            }
    }

    /// `5 - 2` is arithmetic; `5 - the mean`, `5 * note` and `5 ---` are not.
    fn operator_goes_on(&self, is_unfinished: bool) -> bool {
        let operand = after(self.next);
        if first(operand) == Some(Token::Comma) {
            return true;
        }
        let is_doubled = self.next.get(1).is_some_and(|second| {
            second.0 == self.next[0].0 || (self.next[0].0, second.0) == (Token::Slash, Token::Star)
        });
        if operand.is_empty() || is_doubled {
            return false;
        }
        let following = first(after(operand));
        let is_sentence = following == Some(Token::Word) && is_prose(self.text, after(operand));
        match self.verb.takes_expression() || is_unfinished {
            true if self.next[0].0 == Token::Star && is_prose(self.text, operand) => {
                following.is_none_or(|token| token.is_operator() || token == Token::Open)
            }
            true => !(is_sentence && is_prose(self.text, operand)),
            false => {
                !self.prose_follows
                    || (following == Some(Token::Comma) && !is_prose(self.text, operand))
            }
        }
    }
}

fn begins_operand(lexemes: &[Lexeme]) -> bool {
    use Token::*;
    match *lexemes {
        [(Word | Reference | Number | Text | Open | Comma | Dollar, _), ..] => true,
        [(Star, _), (Word, _), (Blank, _), ..] => first(after(&lexemes[1..])) != Some(Word),
        [(Minus | Plus | Dash | Star, _), (Word | Reference | Number | Open | Dollar, _), ..] => {
            true
        }
        _ => false,
    }
}

/// Whether the first token is a word that is neither an SNA nor called.
fn is_prose(text: SourceText, lexemes: &[Lexeme]) -> bool {
    let is_called = lexemes.get(1).is_some_and(|next| next.0 == Token::Open);
    text.word(lexemes).is_some_and(|word| Sna::hiding(word).is_none() && !is_called)
}

/// Reads one field. An empty one is no operand.
pub fn read(
    text: SourceText,
    verb: Verb,
    entry: Option<&OperandEntry>,
    field: &[Lexeme],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Operand> {
    let range = extent(field)?;
    let mut lexemes = without_blanks(field);
    let is_signed = entry.is_some_and(|entry| entry.signed) && lexemes.len() > 1;
    let sign = lexemes.pop_if(|last| is_signed && matches!(last.0, Token::Plus | Token::Minus));
    let sign = sign.map(|sign| if sign.0 == Token::Plus { Binary::Add } else { Binary::Subtract });
    let keyword = entry.and_then(|entry| entry.keyword(text.slice(range)));

    let skipped = || Expr { kind: ExprKind::Skipped, span: text.span(range) };
    let expr = match entry.map(|entry| entry.role) {
        Some(Role::Unused) => skipped(),
        Some(Role::Keyword | Role::SnaClass) => {
            Expr { kind: ExprKind::Name(text.slice(range).to_owned()), ..skipped() }
        }
        role => notation::check_operand(text, verb, role, &lexemes)
            .and_then(|()| expression::parse(text, &lexemes))
            .unwrap_or_else(|error| {
                diagnostics.push(error);
                skipped()
            }),
    };
    let is_compound = match &expr.kind {
        // `Q(Line)` is no call, and draws an error of its own.
        ExprKind::Call(name, _) => Sna::named(&name.text).is_none(),
        kind => matches!(kind, ExprKind::Binary(..)),
    };
    if is_compound && !verb.takes_expression() {
        let warning = Warning::Spelling.says(text!("GPSS World wants this operand in parentheses"));
        let enclosed = format!("({})", text.slice(extent(&lexemes)?));
        let hint = text!("write `({range})`", range = excerpt(text.slice(range)));
        diagnostics.push(warning.at(expr.span).hint(hint).fix(expr.span, enclosed));
    }
    Some(Operand { expr, keyword, sign })
}
