//! Macros: text in which `#A` to `#J` stand for the operands of a call.

use std::collections::HashMap;
use std::ops::Range;

use super::deck::Card;
use crate::diagnostic::{Diagnostic, error};
use crate::language::Verb;
use crate::syntax::shape::example;
use crate::syntax::text::{SourceText, extent, split};
use crate::syntax::token::Token;
use crate::text::text;
use crate::text::wording::{excerpt, nearest, suggestion};

const LETTERS: std::ops::RangeInclusive<u8> = b'A'..=b'J';
/// Macros that call each other can double their text at each step.
const MOST_TEXT: usize = 4_000_000;
/// What a call counts for beside its text.
const CALL_COST: usize = 20;
const DEEPEST: usize = 50;

#[derive(Default)]
pub struct Macros {
    /// By name in upper case.
    bodies: HashMap<String, Body>,
    /// The calls in progress, outermost first.
    open: Vec<String>,
    expanded: usize,
}

struct Body {
    text: String,
    /// The bytes at which its STARTMACRO and its text begin.
    definition: usize,
    start: usize,
}

pub struct Expansion {
    pub text: String,
    /// The byte at which the macro's STARTMACRO begins.
    pub definition: usize,
    /// Where the text comes from, each part with whether it is in the call or in the definition.
    pub parts: Vec<(Range<usize>, bool)>,
}

impl Expansion {
    fn add(&mut self, text: &str, start: usize, is_operand: bool) {
        self.text += text;
        self.parts.extend((!text.is_empty()).then(|| (start..start + text.len(), is_operand)));
    }
}

impl Macros {
    pub fn define(
        &mut self,
        text: SourceText,
        start: &Card,
        end: Option<&Card>,
    ) -> Result<(), Diagnostic> {
        let span = start.span(text);
        let name = start.label.ok_or_else(|| {
            error!("missing-name", span, "STARTMACRO needs a name in front of it")
                .hint(example(Verb::Startmacro))
        })?;
        let end = end.ok_or_else(|| {
            error!("unclosed-statement", span, "this macro has no ENDMACRO")
                .hint(text!("put one after its last line"))
        })?;
        let (definition, start) = (start.verb_range.start, text.line_end(start.verb_range.end) + 1);
        let body = Body { text: text.all[start..end.line_start].to_owned(), definition, start };
        self.bodies.insert(text.slice(name).to_uppercase(), body);
        Ok(())
    }

    pub fn is_exhausted(&self) -> bool {
        self.expanded > MOST_TEXT
    }

    /// The text of a call. The error has no place yet.
    pub fn enter(&mut self, text: SourceText, call: &Card) -> Result<Expansion, Diagnostic> {
        let Some(name) = call.label.map(|label| text.slice(label).to_uppercase()) else {
            return Err(Diagnostic::error(
                "missing-name",
                text!("MACRO needs the name of the macro in front of it"),
            )
            .hint(example(Verb::Macro)));
        };
        let Some(body) = self.bodies.get(&name) else {
            let mut known: Vec<&str> = self.bodies.keys().map(String::as_str).collect();
            known.sort_unstable();
            let hint = nearest(&name, known).map(|meant| suggestion(&name, meant));
            let error = Diagnostic::error(
                "undefined-macro",
                text!("macro `{name}` is not defined", name = excerpt(&name)),
            );
            return Err(error.hint(
                hint.unwrap_or_else(|| text!("define it above its first call, with STARTMACRO")),
            ));
        };
        if self.open.contains(&name) {
            return Err(Diagnostic::error(
                "recursive-macro",
                text!("macro `{name}` calls itself", name),
            ));
        }
        let lexemes = call.lexemes(text);
        let argument = |field| extent(field).map_or(Vec::new(), |it| pieces(call, it.into_range()));
        let arguments: Vec<_> = split(&lexemes, Token::Comma).map(argument).collect();
        if arguments.len() > LETTERS.len() {
            return Err(Diagnostic::error(
                "too-many-operands",
                text!("a macro takes at most 10 operands, `#A` to `#J`"),
            ));
        }
        let mut parts = body.text.split('#');
        let mut expansion =
            Expansion { text: String::new(), definition: body.definition, parts: Vec::new() };
        expansion.add(parts.next().unwrap_or_default(), body.start, false);
        let mut sign = expansion.text.len();
        for part in parts.take_while(|_| self.expanded <= MOST_TEXT) {
            match part
                .bytes()
                .next()
                .map(|it| it.to_ascii_uppercase())
                .filter(|it| LETTERS.contains(it))
            {
                Some(letter) => {
                    let argument = arguments.get(usize::from(letter - LETTERS.start()));
                    for piece in argument.into_iter().flatten() {
                        expansion.add(&text.all[piece.clone()], piece.start, true);
                    }
                    expansion.add(&part[1..], body.start + sign + 2, false);
                }
                None => {
                    expansion.add(&body.text[sign..sign + 1 + part.len()], body.start + sign, false)
                }
            }
            sign += 1 + part.len();
            if expansion.text.len() > MOST_TEXT {
                break;
            }
        }
        self.expanded += expansion.text.len() + CALL_COST;
        if self.is_exhausted() || self.open.len() >= DEEPEST {
            let error =
                Diagnostic::error("macro-too-large", text!("the macros expand to too much text"));
            return Err(error.note(text!(
                "they may give {most} characters in all, nested {depth} deep",
                most = MOST_TEXT,
                depth = DEEPEST
            )));
        }
        self.open.push(name);
        Ok(expansion)
    }

    /// Gives the name of the call that has ended.
    pub fn leave(&mut self) -> String {
        self.open.pop().unwrap_or_default()
    }
}

/// An operand may be continued over several lines.
fn pieces(card: &Card, range: Range<usize>) -> Vec<Range<usize>> {
    let pieces = card.operands.iter().map(|it| it.start.max(range.start)..it.end.min(range.end));
    pieces.filter(|piece| !piece.is_empty()).collect()
}
