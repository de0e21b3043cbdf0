//! Lowers a statement's operands by the roles that the language table gives them.

use super::Lowerer;
use super::typed::truncated;
use crate::diagnostic::{Diagnostic, error};
use crate::language::{Class, Clock, OperandEntry, Role, Sna, Verb, Warning};
use crate::program::{Binary, Change, Expr, Interval, Usage};
use crate::syntax::{self, ExprKind, Statement};
use crate::text::text;

pub struct Operands<'a, 'b> {
    pub lowerer: &'a mut Lowerer<'b>,
    pub statement: &'a Statement,
}

impl<'a> Operands<'a, '_> {
    /// The operand as it was written, unless it is empty or a keyword.
    pub fn source(&self, index: usize) -> Option<&'a syntax::Expr> {
        self.statement.operand(index).filter(|it| it.keyword.is_none()).map(|it| &it.expr)
    }

    pub fn has(&self, index: usize) -> bool {
        self.statement.operand(index).is_some()
    }

    pub fn is(&self, index: usize, keyword: &str) -> bool {
        self.statement.keyword(index) == Some(keyword)
    }

    pub fn optional(&mut self, index: usize) -> Option<Expr> {
        let expr = self.source(index)?;
        Some(match self.statement.verb.entry().operands[index].role {
            Role::Entity(class @ (Class::Block | Class::Function)) => {
                self.lowerer.key(expr, Usage::Reads(class))
            }
            Role::Entity(class) => self.lowerer.key(expr, Usage::Changes(class)),
            Role::Number => self.lowerer.number(expr),
            _ => self.lowerer.value(expr),
        })
    }

    pub fn or(&mut self, index: usize, default: i32) -> Expr {
        self.optional(index).unwrap_or(Expr::integer(default))
    }

    /// An operand whose presence the parser has checked.
    pub fn required(&mut self, index: usize) -> Expr {
        self.or(index, 1)
    }

    /// An entity whose class or use is not the table's.
    pub fn key(&mut self, index: usize, usage: Usage) -> Expr {
        self.source(index).map_or(Expr::integer(1), |expr| self.lowerer.key(expr, usage))
    }

    pub fn change(&mut self, index: usize) -> Change {
        let sign = self.statement.operand(0).and_then(|operand| operand.sign);
        let usage = |lowerer: &mut Lowerer, expr| match sign {
            Some(_) => lowerer.number(expr),
            None => lowerer.value(expr),
        };
        let value = self.source(index).map_or(Expr::integer(0), |expr| usage(self.lowerer, expr));
        Change { sign, value }
    }

    /// The holder in operand A, and the change that the operand at `index` makes to it.
    pub fn stored(&mut self, index: usize) -> (Expr, Change) {
        let (holder, change) = (self.required(0), self.change(index));
        self.lowerer.check_fraction(&holder, &change.value, self.statement.span);
        (holder, change)
    }

    pub fn interval(&mut self) -> Interval {
        let mean = self.or(0, 0);
        let is_function =
            matches!(self.source(1).map(|it| &it.kind), Some(ExprKind::Sna { sna: Sna::Fn, .. }));
        let spread = self
            .optional(1)
            .filter(|it| !self.lowerer.policies.has_widths() || it.literal() != Some(0.0));
        if self.lowerer.policies.clock == Clock::Integer {
            return match spread {
                None => Interval::Exactly(truncated(mean)),
                // Only the product loses its fraction.
                Some(Expr::Library(_, function)) if is_function => Interval::Exactly(truncated(
                    Expr::Binary(Binary::Multiply, Box::new([mean, function[0].clone()])),
                )),
                Some(spread) => Interval::Whole(truncated(mean), truncated(spread)),
            };
        }
        match spread {
            None => Interval::Exactly(mean),
            Some(function) if is_function => Interval::Scaled(mean, function),
            Some(spread) => Interval::Spread(mean, spread),
        }
    }

    /// A comment with no `;` that begins with a name of the model may as well be part of the
    /// operands. If there is no more to it, neither reading is safe.
    pub fn check_aside(&mut self) {
        let doubt = match &self.statement.aside[..] {
            [sign, word] if "+-*#/".contains(&sign.text) && !self.statement.operands.is_empty() => {
                self.is_constant(word).then(|| {
                    error!(
                        "ambiguous-comment",
                        sign.span.to(word.span),
                        "is this part of the operand, or a comment?"
                    )
                    .hint(text!("put an expression in parentheses, or `;` before a comment"))
                })
            }
            [word] => self.possible_operand(word),
            [word, ..] => self.possible_operand(word).map(|mut doubt| {
                doubt.message =
                    text!("`{word}` is taken for the start of a comment", word = word.text);
                Warning::IgnoredText.claim(doubt)
            }),
            [] => None,
        };
        self.lowerer.diagnostics.extend(doubt);
    }

    fn is_constant(&self, word: &syntax::Name) -> bool {
        self.lowerer.definitions.get(&word.text.to_uppercase()) == Some(&Verb::Equ)
    }

    /// An error, if the word is a label or a constant, and an operand for it is still to come.
    fn possible_operand(&self, word: &syntax::Name) -> Option<Diagnostic> {
        let (names, given) = (&self.lowerer.names, self.statement.operands.len());
        let mut later = self.statement.verb.entry().operands.iter().enumerate().skip(given);
        let (index, _) = match names.find(&word.text).and_then(|id| names[id].label) {
            Some(_) => later.find(|it| it.1.role == Role::Entity(Class::Block))?,
            None => {
                later.next().filter(|it| it.1.role == Role::Number && self.is_constant(word))?
            }
        };
        let (commas, text) = (",".repeat(index + 1 - given.max(1)), &word.text);
        let letter = OperandEntry::letter(index);
        Some(
            error!("ambiguous-comment", word.span, "is `{text}` an operand or a comment?", text)
                .hint(text!(
                    "write `{commas}{text}` to make it operand {letter}, or put `;` before it",
                    commas,
                    text,
                    letter
                )),
        )
    }
}
