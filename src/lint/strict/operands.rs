//! The forms of operand that GPSS World's Reference Manual lists for each statement.

use super::{Critic, literal};
use crate::diagnostic::{Diagnostic, Hint, error};
use crate::language::{OperandEntry, Role, Sna, Verb, Warning};
use crate::syntax::{Expr, ExprKind, Statement};
use crate::text::text;
use crate::text::wording::excerpt;

/// The most that the free Student Version translates, by the manual.
const STUDENT_BLOCKS: usize = 150;

impl Critic<'_> {
    pub(super) fn operands(&mut self) {
        let mut has_run = false;
        for it in self.statements.clone() {
            for (at, operand) in it.operands.iter().enumerate() {
                if let Some(operand) = operand.as_ref().filter(|it| it.keyword.is_none()) {
                    self.operand(it.verb, at, &operand.expr);
                }
            }
            self.statement(it, has_run);
            has_run |= it.verb == Verb::Start;
        }
        self.expressions.clone().into_iter().for_each(|it| self.element(it));
        if let Some(block) = self.program.blocks.get(STUDENT_BLOCKS) {
            let message = text!(
                "the model has {blocks} blocks, which may be too many for GPSS World's Student Version",
                blocks = self.program.blocks.len()
            );
            self.found.push(Warning::Unportable.says(message).at(block.span));
        }
    }

    fn operand(&mut self, verb: Verb, at: usize, expr: &Expr) {
        use Verb::*;
        let (letter, span, value) = (OperandEntry::letter(at), expr.span, literal(expr));
        let is_text = matches!(expr.kind, ExprKind::Text(_));
        let (is_fit, wanted) = match (verb, at) {
            (Exit, 0) => {
                (["-1", "0", "1", "+1"].contains(&self.sources.slice(span)), text!("-1, 0 or 1"))
            }
            _ if matches!(expr.kind, ExprKind::Skipped) => return,
            (Storage | Start | Step, 0) | (Table | Qtable, 3) | (Matrix, 1..) => {
                (expr.integer().is_some(), text!("a whole number"))
            }
            (Table | Qtable, 1 | 2) => (value.is_some() || is_text, text!("a number")),
            (Qtable, 0) => (
                expr.integer().is_some() || expr.name().is_some(),
                text!("a name or a whole number"),
            ),
            (Initial, 1) => (
                value.is_some() || is_text || expr.name().is_some(),
                text!("a number, a string or a name"),
            ),

            _ => return self.plain_operand(verb, at, expr),
        };
        if !is_fit {
            let message = text!(
                "GPSS World takes only {wanted} as operand {letter} of {verb}",
                wanted,
                letter,
                verb = verb.name()
            );
            let error = Diagnostic::error("strict-operand", message).at(span);
            self.found.push(error.hints((verb != Exit).then(|| text!("write the value itself"))));
        }
    }

    fn plain_operand(&mut self, verb: Verb, at: usize, expr: &Expr) {
        let is_compound = match expr.kind {
            ExprKind::Unary(..) => literal(expr).is_none(),
            ExprKind::Element(..) => verb != Verb::Initial,
            ExprKind::Binary(..) | ExprKind::Call(..) => true,
            _ => false,
        };
        let is_entity =
            verb.entry().operands.get(at).is_some_and(|it| matches!(it.role, Role::Entity(_)));
        if is_compound && !verb.takes_expression() {
            let source = self.sources.slice(expr.span);
            let hint = text!("write `({range})`", range = excerpt(source));
            self.found.push(
                error!(
                    "strict-operand",
                    expr.span,
                    "GPSS World wants `{operand}` in parentheses",
                    operand = excerpt(source)
                )
                .hint(Hint::replacing(expr.span, format!("({source})"), hint)),
            );
        } else if is_entity && literal(expr).is_some_and(|it| it.fract() != 0.0) {
            let message = text!("GPSS World takes no fraction as the number of an entity");
            self.refuse(expr.span, message, text!("give it a whole number"));
        }
    }

    fn statement(&mut self, it: &Statement, has_run: bool) {
        let first = it.operand(0).map(|it| &it.expr.kind);
        match (it.verb, first) {
            (Verb::Generate, None) if it.operand(3).is_none() => {
                self.refuse(
                    it.span,
                    text!("GPSS World wants operand A or D of GENERATE"),
                    text!("give a mean time, or a limit as in `GENERATE ,,,1`"),
                );
            }
            (Verb::Initial, Some(ExprKind::Sna { sna: Sna::Ls, .. }))
                if it.keyword(1).is_some() =>
            {
                self.refuse(
                    it.span,
                    text!("in GPSS World a logic switch cannot be UNSPECIFIED"),
                    text!("give it 0 or 1"),
                );
            }
            (Verb::Include, Some(ExprKind::Text(name)))
                if !name.to_lowercase().ends_with(".txt") =>
            {
                self.refuse(
                    it.span,
                    text!("GPSS World includes only `.txt` files"),
                    text!("rename the file"),
                );
            }
            (Verb::Function, _) => self.function(it),
            (Verb::Show, _) if has_run => {
                let message = text!(
                    "GPSS World does a SHOW at once, and does not wait for the START above it"
                );
                self.found.push(
                    Warning::Unportable
                        .says(message)
                        .at(it.span)
                        .hint(text!("type it after the run, or keep the value in a savevalue")),
                );
            }
            _ => {}
        }
    }

    fn function(&mut self, it: &Statement) {
        let Some(declared) = it.operand(1).and_then(|it| it.expr.name()) else { return };
        let kind = declared.chars().next().unwrap_or_default().to_ascii_uppercase();
        let argument = it.operand(0).map(|it| &it.expr);
        if let Some(Expr { kind: ExprKind::Sna { sna: Sna::Rn, .. }, span }) =
            argument.filter(|_| matches!(kind, 'L' | 'M'))
        {
            self.refuse(
                *span,
                text!("in GPSS World a list function cannot have a random argument"),
                text!("use type D or E"),
            );
        }
        for (x, y) in &it.points {
            if literal(x).is_none() && x.name().is_none() {
                self.refuse(
                    x.span,
                    text!("GPSS World takes no expression as the x of a point"),
                    text!("write the value itself"),
                );
            }
            if !matches!(kind, 'E' | 'M') && literal(y).is_none() && y.name().is_none() {
                let message = text!(
                    "GPSS World takes only numbers and names as the y values of a function of type {kind}",
                    kind
                );
                self.refuse(y.span, message, text!("types E and M take SNAs and expressions"));
            }
        }
    }

    fn element(&mut self, expr: &Expr) {
        let (name, indices) = match &expr.kind {
            ExprKind::Sna { sna: Sna::Mx, indices, .. } => {
                let is_plain = |it: &&Expr| {
                    it.integer().is_some()
                        || matches!(it.kind, ExprKind::Name(_) | ExprKind::Sna { sna: Sna::P, .. })
                };
                if indices.len() > 2 || !indices.iter().all(|it| is_plain(&it)) {
                    let message = text!(
                        "in GPSS World an MX has two indices, each a whole number, a name or a parameter"
                    );
                    self.refuse(
                        expr.span,
                        message,
                        text!("in an expression, `Name[row,column]` takes any indices"),
                    );
                }
                return;
            }
            ExprKind::Element(name, indices) => (&name.text, indices),
            _ => return,
        };
        let definitions = self.definitions(name);
        let dimensions = |it: &Statement| it.operands.iter().skip(1).flatten().count();
        let is_other = |it: &&Statement| it.verb == Verb::Matrix && dimensions(it) != indices.len();
        if !definitions.is_empty() && definitions.iter().all(is_other) {
            let message = text!("GPSS World wants an index for each dimension of `{name}`", name);
            self.refuse(expr.span, message, text!("add the others"));
        }
    }
}
