//! Lowers a statement's operands by the roles that the language table gives them.

use super::Lowerer;
use crate::diagnostic::error;
use crate::language::Sna;
use crate::language::{Class, OperandEntry, Role, Verb};
use crate::program::{Change, Expr, Interval, Usage};
use crate::syntax::{self, ExprKind, Statement};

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

    pub fn interval(&mut self) -> Interval {
        let mean = self.or(0, 0);
        let is_function =
            matches!(self.source(1).map(|it| &it.kind), Some(ExprKind::Sna { sna: Sna::Fn, .. }));
        match self.optional(1) {
            None => Interval::Exactly(mean),
            Some(function) if is_function => Interval::Scaled(mean, function),
            Some(spread) => Interval::Spread(mean, spread),
        }
    }

    /// A comment with no `;` that is nothing but a label, or an operator and a defined name, may
    /// as well be part of the operands. Neither reading is safe.
    pub fn check_aside(&mut self) {
        let statement = self.statement;
        let later =
            statement.verb.entry().operands.iter().enumerate().skip(statement.operands.len());
        let mut exits = later.filter(|(_, entry)| entry.role == Role::Entity(Class::Block));
        let names = &self.lowerer.names;
        let error = match &statement.aside[..] {
            [word] if names.find(&word.text).is_some_and(|id| names[id].label.is_some()) => {
                let Some((index, _)) = exits.next() else { return };
                let commas = ",".repeat(index + 1 - statement.operands.len().max(1));
                error!(word.span, "is the label `{}` an operand or a comment?", word.text).hint(
                    format!(
                        "write `{commas}{}` to make it operand {}, or put `;` before it",
                        word.text,
                        OperandEntry::letter(index)
                    ),
                )
            }
            [sign, word] if "+-*#/".contains(&sign.text) && !statement.operands.is_empty() => {
                if self.lowerer.definitions.get(&word.text.to_uppercase()) != Some(&Verb::Equ) {
                    return;
                }
                error!(sign.span.to(word.span), "is this part of the operand, or a comment?")
                    .hint("put an expression in parentheses, or `;` before a comment")
            }
            _ => return,
        };
        self.lowerer.report(error);
    }
}
