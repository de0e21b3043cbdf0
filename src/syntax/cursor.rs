//! What belongs at a place in a text, judged by what stands before it.

use super::layout::{Passage, PassageKind};
use super::text::{Text, after, trim, without_blanks};
use super::token::{Lexeme, Token, lexemes};
use super::words::Scope;
use super::{head, operands, plus_extent, statement, words};
use crate::diagnostic::Span;
use crate::language::{Class, Role, Sna, Verb};

pub struct Cursor {
    pub spot: Spot,
    /// The part of a word that has been typed; in an SNA, the part after its `$` or `*`.
    pub stem: Span,
    /// The class of the name that an SNA wants here.
    pub key: Option<Class>,
    /// The name of the innermost open call, and the index of the argument.
    pub call: Option<(Span, usize)>,
    /// The scope whose names are wanted here. In a macro's call it is the model's, for any name.
    pub scope: Option<Scope>,
}

impl Cursor {
    pub(super) fn new(spot: Spot, stem: Span) -> Self {
        Self { spot, stem, key: None, call: None, scope: None }
    }
}

#[derive(Clone, Copy)]
pub enum Spot {
    /// In a comment or a string, or on a line that is past understanding.
    Prose,
    Verb {
        has_label: bool,
    },
    Operator(Verb),
    /// Within parentheses or after a sign, the role is that of any value.
    Operand {
        verb: Verb,
        index: usize,
        role: Role,
    },
    Points,
    /// In the procedure at this span.
    Plus {
        procedure: Span,
        follows_goto: bool,
    },
}

/// `passage` is the last that begins at or before the byte `at`.
pub fn read(text: Text, at: usize, passage: Option<&Passage>, procedure: Option<Span>) -> Cursor {
    let line_start = text.all[..at].rfind('\n').map_or(0, |end| end + 1);
    let mut before: Vec<Lexeme> = match procedure {
        Some(procedure) => plus_before(text, procedure, at),
        None => lexemes(&text.all[..at], line_start).collect(),
    };
    let typed = before.pop_if(|(token, range)| {
        range.end == at && matches!(token, Token::Word | Token::Reference | Token::Keyword(_))
    });
    let start = typed.map_or(at, |it| it.1.start);
    let word = &text.all[start..at];
    let solid = without_blanks(&before);

    let kind = passage.filter(|it| it.range.end >= line_start).map(|it| (it.kind, &it.range));
    let spot = match (procedure, kind) {
        _ if is_in_string(text, &before, line_start) => Spot::Prose,
        (Some(procedure), _) => plus_spot(text, procedure, &solid, start),
        (_, Some((PassageKind::Comment, range))) if range.start < at && at <= range.end => {
            Spot::Prose
        }
        _ if solid.iter().any(|it| it.0 == Token::Semicolon) => Spot::Prose,
        (_, Some((PassageKind::Points, _))) => Spot::Points,
        _ => statement_spot(text, &before).unwrap_or(Spot::Prose),
    };
    let mark = word.rfind(['$', '*']);
    let key = match mark {
        Some(_) => words::key_class(word),
        None => awaits_parameter(text, &solid).then_some(Class::Parameter),
    };
    let stem = text.span((start + mark.map_or(0, |mark| mark + 1)..at).into());
    Cursor { key, call: open_call(text, &solid), ..Cursor::new(spot, stem) }
}

/// The tokens of a procedure up to the byte `at`, without its comments.
fn plus_before(text: Text, procedure: Span, at: usize) -> Vec<Lexeme> {
    plus_extent::find(Text { all: &text.all[..at], ..text }, procedure.start as usize).lexemes
}

fn plus_spot(text: Text, procedure: Span, solid: &[Lexeme], start: usize) -> Spot {
    // Whatever lies between two tokens, other than blanks, is a comment.
    let gap = &text.all[solid.last().map_or(start, |it| it.1.end)..start];
    let uncovered = gap.rsplit("*/").next().unwrap_or(gap);
    let on_line = uncovered.rsplit('\n').next().unwrap_or(uncovered);
    if uncovered.contains("/*") || !on_line.trim().is_empty() {
        return Spot::Prose;
    }
    let follows_goto = solid.last().is_some_and(|it| text.slice(it.1).eq_ignore_ascii_case("GOTO"));
    Spot::Plus { procedure, follows_goto }
}

fn is_in_string(text: Text, before: &[Lexeme], line_start: usize) -> bool {
    let mut on_line = before.iter().rev().take_while(|it| it.1.start >= line_start);
    on_line.any(|it| it.0 == Token::Other && text.slice(it.1) == "\"")
}

fn statement_spot(text: Text, before: &[Lexeme]) -> Option<Spot> {
    let follows_blank = before.last().is_some_and(|it| it.0 == Token::Blank);
    let (_, line) = head::line_number(trim(before));
    let Some(head) = head::read(text, line) else {
        return match without_blanks(line)[..] {
            [] => Some(Spot::Verb { has_label: false }),
            [(Token::Word, _)] | [(Token::Word, _), (Token::Colon, _)] => {
                Some(Spot::Verb { has_label: true })
            }
            _ => None,
        };
    };
    let (verb, operators) = (head.verb, head.verb.entry().operators);
    let rest = match *head.rest {
        [] if !operators.words.is_empty() => return Some(Spot::Operator(verb)),
        [(_, only)] if operators.find(text.slice(only)).is_some() => after(head.rest),
        _ => statement::operator(text, &head).1,
    };
    let fields = operands::cut(text, verb, rest);
    let field = fields.operands.last().copied().unwrap_or_default();
    let is_finished = field.last().is_some_and(|it| it.0.ends_value())
        && field.iter().map(|it| it.0.nesting()).sum::<i32>() <= 0;
    if fields.end < rest.len() || (is_finished && follows_blank) {
        return None;
    }
    let index = fields.operands.len().saturating_sub(1);
    let role = words::role(text, verb, &fields.operands, index)?;
    Some(Spot::Operand { verb, index, role: if field.is_empty() { role } else { Role::Value } })
}

/// After `*` or `Q*`, which are not one token until a letter follows.
fn awaits_parameter(text: Text, solid: &[Lexeme]) -> bool {
    match *solid {
        [.., (Token::Word, word), (Token::Star, _)] => {
            Sna::named(text.slice(word)).is_some_and(|sna| sna.class().is_some())
        }
        _ => words::ends_in_address(solid),
    }
}

pub fn open_call(text: Text, solid: &[Lexeme]) -> Option<(Span, usize)> {
    let (mut depth, mut commas) = (0, 0);
    for pair in solid.windows(2).rev().take_while(|pair| pair[1].0 != Token::Semicolon) {
        let ((previous, name), (token, _)) = (pair[0], pair[1]);
        depth += token.nesting();
        commas += usize::from(token == Token::Comma && depth == 0);
        if depth > 0 {
            // A verb may be followed by parentheses too, but after a blank.
            if (previous, token) == (Token::Word, Token::Open) && name.end == pair[1].1.start {
                return Some((text.span(name), commas));
            }
            (depth, commas) = (0, 0);
        }
    }
    None
}
