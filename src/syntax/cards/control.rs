//! The statements of GPSS/H whose operands are not a row of expressions, put in a fixed order:
//!
//! | verb | operands |
//! |---|---|
//! | LET | the target, the value |
//! | DO | the index, from, to, step |
//! | PUTPIC | FILE, the picture, then the list |
//! | PUTSTRING | FILE, the text |
//! | GETLIST, GETSTRING | FILE, END, ERR, then the list |
//! | CHAR, VCHAR | the length, then the names |

use super::deck::Card;
use super::lists;
use super::statement::{Fields, value};
use crate::diagnostic::{Diagnostic, error};
use crate::language::Verb::{self, *};
use crate::syntax::budget::{self, Budget};
use crate::syntax::text::{SourceText, split};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Expr, ExprKind, Operand, shape};
use crate::text::wording::excerpt;
use crate::text::{all_of, plural, text};

type Operands = Vec<Option<Operand>>;

pub fn has_own_form(verb: Verb) -> bool {
    (verb.is_of_h() && verb != Syn) || matches!(verb, Rmult | Clear)
}

pub fn operands(
    text: SourceText,
    card: &Card,
    lexemes: &[Lexeme],
    budget: &Budget,
) -> Result<Operands, Diagnostic> {
    let (verb, span) = (card.verb, card.span(text));
    let fields = |lexemes| -> Fields {
        split(lexemes, Token::Comma).filter(|_| !<[_]>::is_empty(lexemes)).collect()
    };
    let values = |fields: Fields| {
        fields.into_iter().map(|it| value(text, it)).collect::<Result<Operands, _>>()
    };
    let malformed = || {
        error!("malformed-statement", span, "this is not how {verb} is written", verb = verb.name())
            .hint(shape::example(verb))
    };
    let (operands, wanted) = match verb {
        Let | Blet | Do => {
            let sign = lexemes.iter().position(|it| it.0 == Token::Equals).ok_or_else(malformed)?;
            let all = [vec![&lexemes[..sign]], fields(&lexemes[sign + 1..])].concat();
            (values(all)?, if verb == Do { 3..=4 } else { 2..=2 })
        }
        If | Elseif | Goto | Filedef => (values(fields(lexemes))?, 1..=1),
        Bfiledef => (values(fields(lexemes))?, 2..=2),
        Integer | Real | CloseFiles | Bclose => (values(fields(lexemes))?, 1..=usize::MAX),
        Char | Vchar => match lexemes {
            [(Token::Star, _), length @ (Token::Number, _), names @ ..] => (
                values([vec![std::slice::from_ref(length)], fields(names)].concat())?,
                2..=usize::MAX,
            ),
            _ => return Err(malformed()),
        },
        Rmult | Brmult => return values(fields(lexemes)),
        Clear => {
            let fields = fields(lexemes);
            let costs = fields.iter().map(|it| budget::cost(it.iter().copied()));
            let cost = costs.max().unwrap_or_default();
            let spared = values(fields)?.into_iter().flatten();
            let spared = spared.take_while(|_| !budget.is_exceeded());
            let spared = spared.map(|it| lists::members(it.expr, budget, cost));
            let spared = spared.collect::<Result<Vec<_>, _>>()?;
            return Ok(spared.into_iter().flatten().map(|it| Some(it.into())).collect());
        }
        Putpic | Bputpic => {
            let ([file, lines], rest) = keywords(text, fields(lexemes), ["FILE", "LINES"])?;
            let picture = picture(text, card, lines)?;
            return Ok([vec![file, Some(picture.into())], values(rest)?].concat());
        }
        Putstring | Bputstring => {
            let ([file], rest) = keywords(text, fields(lexemes), ["FILE"])?;
            let rest = values(rest).and_then(|it| {
                if matches!(it[..], [Some(_)]) { Ok(it) } else { Err(malformed()) }
            })?;
            return Ok([vec![file], rest].concat());
        }
        Getlist | Bgetlist | Getstring | Bgetstring => {
            let (named, rest) = keywords(text, fields(lexemes), ["FILE", "END", "ERR"])?;
            return if rest.is_empty() {
                Err(malformed())
            } else {
                Ok([named.to_vec(), values(rest)?].concat())
            };
        }
        _ => return Ok(Vec::new()),
    };
    let is_whole = wanted.contains(&operands.len()) && operands.iter().all(Option::is_some);
    if is_whole { Ok(operands) } else { Err(malformed()) }
}

/// The operands that are given as `WORD=value`, in the order of `words`, and the other fields.
fn keywords<'a, const N: usize>(
    text: SourceText,
    fields: Fields<'a>,
    words: [&str; N],
) -> Result<([Option<Operand>; N], Fields<'a>), Diagnostic> {
    let (mut named, mut rest) = ([const { None }; N], Vec::new());
    for field in fields.into_iter().filter(|it| !it.is_empty()) {
        match field {
            [(Token::Word, word), (Token::Equals, _), operand @ ..]
                if !text.slice(*word).starts_with('&') =>
            {
                let (word, span) = (text.slice(*word), text.span(*word));
                let Some(at) = words.iter().position(|it| it.eq_ignore_ascii_case(word)) else {
                    let choices = all_of(words.map(|it| format!("`{it}=`")));
                    return Err(error!(
                        "unknown-keyword",
                        span,
                        "`{word}=` has no meaning here",
                        word = excerpt(word)
                    )
                    .hint(text!("this statement takes {choices}", choices)));
                };
                named[at] = match (at, operand) {
                    // The name of a file may spell an SNA.
                    (0, [(Token::Word, file)]) => Some(
                        Expr {
                            kind: ExprKind::Name(text.slice(*file).to_owned()),
                            span: text.span(*file),
                        }
                        .into(),
                    ),
                    _ => Some(value(text, operand)?.ok_or_else(|| {
                        error!("missing-value", span, "a value is missing after `{word}=`", word)
                    })?),
                };
            }
            _ => rest.push(field),
        }
    }
    Ok((named, rest))
}

fn picture(text: SourceText, card: &Card, lines: Option<Operand>) -> Result<Expr, Diagnostic> {
    let (span, wanted) = (card.span(text), card.picture_lines(text));
    if let Some(lines) = lines.filter(|it| it.expr.integer() != Some(wanted as f64) || wanted == 0)
    {
        return Err(error!(
            "wrong-operand",
            lines.expr.span, "`LINES=` takes a whole number, at least 1"
        ));
    }
    if card.data.len() < wanted {
        let error = Diagnostic::error(
            "picture-too-short",
            plural!(
                wanted,
                "the picture should have {n} line, but the file ends first",
                "the picture should have {n} lines, but the file ends first"
            ),
        )
        .at(span);
        return Err(error.hint(text!("the picture stands on the lines below its PUTPIC")));
    }
    let lines: Vec<&str> = card.data.iter().map(|&line| text.slice(line).trim_end()).collect();
    Ok(Expr { kind: ExprKind::Text(lines.join("\n")), span })
}
