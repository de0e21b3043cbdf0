//! Lowers the control statements of GPSS/H, which run as a program, with loops and jumps.

use std::collections::HashMap;

use super::operands::Operands;
use super::{Lowerer, typed};
use crate::diagnostic::{Hint, Span, error};
use crate::language::{Class, Sna, Verb, VerbKind};
use crate::program::{Branch, Command, CommandKind, Definition, Expr, Initial, Mark, Usage};
use crate::syntax::{self, ExprKind, Statement};
use crate::text::text;
use crate::text::wording::nearest;

#[derive(Default)]
pub struct Script {
    /// The declarations, which take effect before any command.
    pub preamble: Vec<Command>,
    /// How many marks the program has.
    pub marks: u32,
    /// By name in upper case, each with the places where it is defined and first used.
    labels: HashMap<String, (Mark, Option<syntax::Name>, Option<syntax::Name>)>,
    /// Innermost last.
    open: Vec<(Span, Open)>,
}

enum Open {
    Do {
        index: Expr,
        body: Mark,
        end: Mark,
    },
    /// `next` is where a false condition leads; there is none after ELSE.
    If {
        next: Option<Mark>,
        end: Mark,
    },
}

impl Script {
    pub fn after(marks: u32) -> Self {
        Self { marks, ..Self::default() }
    }

    fn mark(&mut self) -> Mark {
        self.marks += 1;
        Mark(self.marks)
    }

    fn label(&mut self, text: &str) -> &mut (Mark, Option<syntax::Name>, Option<syntax::Name>) {
        let fresh = self.mark();
        self.labels.entry(text.to_uppercase()).or_insert((fresh, None, None))
    }
}

impl Lowerer<'_> {
    pub fn control(&mut self, statement: &Statement, is_interactive: bool) -> Vec<Command> {
        use Verb::*;
        self.verb = Some(statement.verb);
        let command = |kind| Command { kind, span: Some(statement.span), is_interactive };
        let label =
            statement.label.as_ref().filter(|_| statement.verb.entry().kind == VerbKind::Command);
        let mut kinds: Vec<CommandKind> =
            label.map(|it| CommandKind::Branch(self.define_label(it))).into_iter().collect();
        let mut operands = Operands { lowerer: self, statement };
        match statement.verb {
            Do | Enddo | If | Elseif | Else | Endif | Goto => {
                kinds.extend(operands.branches().into_iter().map(CommandKind::Branch));
            }
            Integer | Real | Char | Vchar => {
                for (name, size) in typed::declared(statement).filter_map(|it| it.1) {
                    let size = size.map(|size| self.number(size));
                    let is_fixed = size.as_ref().is_none_or(|it| it.literal().is_some());
                    let kind = CommandKind::Define(
                        self.mention(&name, Usage::Assigned),
                        Definition::Ampervariable(size),
                    );
                    if is_fixed {
                        self.script.preamble.push(command(kind))
                    } else {
                        kinds.push(kind)
                    }
                }
            }
            Equ | Syn => {
                let definition = self.command(statement).map(command);
                self.script.preamble.extend(definition);
            }
            Clear if !statement.operands.is_empty() => {
                kinds.push(CommandKind::ClearBut(operands.spared()))
            }
            verb if verb.is_of_h() || verb == Rmult => {
                let directive = (!statement.broken).then(|| operands.directive()).flatten();
                let escapes = operands.escapes(|lowerer, label| lowerer.use_label(label));
                kinds.extend(directive.map(|it| CommandKind::Directive(it, escapes)));
            }
            _ => kinds.extend(self.command(statement)),
        }
        kinds.into_iter().map(command).collect()
    }

    fn define_label(&mut self, label: &syntax::Name) -> Branch {
        let (mark, definition, _) = self.script.label(&label.text);
        let mark = *mark;
        if let Some(other) = definition.replace(label.clone()) {
            let error = error!(
                "duplicate-label",
                label.span,
                "two statements have the label `{label}`",
                label = label.text
            );
            self.report(
                error.related(other.span, text!("the other")).hint(text!("rename one of them")),
            );
        }
        Branch::Mark(mark)
    }

    fn use_label(&mut self, operand: &syntax::Expr) -> Option<Mark> {
        let Some(text) = operand.name() else {
            self.report(error!(
                "wrong-operand",
                operand.span, "expected the label of a control statement"
            ));
            return None;
        };
        let (mark, _, first_use) = self.script.label(text);
        first_use.get_or_insert(syntax::Name { text: text.to_owned(), span: operand.span });
        Some(*mark)
    }

    /// Reports what was begun and never ended, and what was jumped to and never defined.
    pub fn end_script(&mut self) {
        if self.is_lenient {
            return;
        }
        for (span, open) in std::mem::take(&mut self.script.open) {
            let verb = if matches!(open, Open::Do { .. }) { "DO" } else { "IF" };
            let error = error!("unclosed-statement", span, "this {verb} has no END{verb}", verb);
            self.report(error.hint(text!("put one after the statements that it governs")));
        }
        let labels = std::mem::take(&mut self.script.labels);
        let mut defined: Vec<&str> =
            labels.values().filter_map(|it| Some(it.1.as_ref()?.text.as_str())).collect();
        defined.sort_unstable();
        for label in labels.values().filter(|it| it.1.is_none()).filter_map(|it| it.2.as_ref()) {
            let is_block =
                self.names.find(&label.text).is_some_and(|it| self.names[it].label.is_some());
            let hint = match nearest(&label.text, defined.iter().copied().take(100)) {
                _ if is_block => {
                    text!("it labels a block, to which only a transaction can go, with TRANSFER")
                        .into()
                }
                Some(meant) => Hint::respelling(label.span, &label.text, meant),
                None => text!("mark the place with `{label} HERE`", label = label.text).into(),
            };
            self.report(
                error!(
                    "undefined-label",
                    label.span,
                    "no control statement has the label `{label}`",
                    label = label.text
                )
                .hint(hint),
            );
        }
    }
}

impl Operands<'_, '_> {
    /// A statement with an error still opens or closes its construct, lest its partner be blamed.
    fn branches(&mut self) -> Vec<Branch> {
        let Statement { verb, span, .. } = *self.statement;
        let sources: Vec<&syntax::Expr> = self.statement.expressions().collect();
        let lowerer = &mut *self.lowerer;
        let (first, second) = (lowerer.script.mark(), lowerer.script.mark());
        let test = |lowerer: &mut Lowerer| {
            Branch::JumpUnless(
                sources.first().map_or(Expr::integer(1), |it| lowerer.number(it)),
                first,
            )
        };
        let closed = lowerer.script.open.pop_if(|(_, open)| match open {
            Open::Do { .. } => verb == Verb::Enddo,
            Open::If { next, .. } => {
                verb == Verb::Endif || (next.is_some() && matches!(verb, Verb::Else | Verb::Elseif))
            }
        });
        match (verb, closed) {
            (Verb::Goto, _) => sources
                .first()
                .and_then(|it| lowerer.use_label(it))
                .map(Branch::Jump)
                .into_iter()
                .collect(),
            (Verb::Do, _) => {
                let range =
                    sources.split_first().map(|(index, bounds)| lowerer.range(index, bounds));
                let index = range.as_ref().map_or(Expr::integer(1), |it| it.index.clone());
                let (body, end) = (first, second);
                lowerer.script.open.push((span, Open::Do { index, body, end }));
                range
                    .map(|range| Branch::Do { range, body, end })
                    .into_iter()
                    .chain([Branch::Mark(body)])
                    .collect()
            }
            (Verb::If, _) => {
                lowerer.script.open.push((span, Open::If { next: Some(first), end: second }));
                vec![test(lowerer)]
            }
            (_, Some((_, Open::Do { index, body, end }))) => {
                vec![Branch::Repeat { index, body }, Branch::Mark(end)]
            }
            (Verb::Endif, Some((_, Open::If { next, end }))) => {
                next.into_iter().chain([end]).map(Branch::Mark).collect()
            }
            (_, Some((start, Open::If { next, end }))) => {
                let has_test = verb == Verb::Elseif;
                lowerer
                    .script
                    .open
                    .push((start, Open::If { next: has_test.then_some(first), end }));
                let branches = [
                    Some(Branch::Jump(end)),
                    next.map(Branch::Mark),
                    has_test.then(|| test(lowerer)),
                ];
                branches.into_iter().flatten().collect()
            }
            (_, None) => {
                let opener = if verb == Verb::Enddo { "DO" } else { "IF" };
                let mut error = error!(
                    "unmatched-statement",
                    span,
                    "this {verb} belongs to no {opener}",
                    verb = verb.name(),
                    opener
                );
                error.related.extend(
                    lowerer
                        .script
                        .open
                        .last()
                        .map(|it| (it.0, text!("this is the last that is open"))),
                );
                lowerer.report(error.hint(text!(
                    "each DO ends with ENDDO and each IF with ENDIF, the inner first"
                )));
                Vec::new()
            }
        }
    }

    /// What a CLEAR is to leave alone.
    fn spared(&mut self) -> Vec<Initial> {
        let lowerer = &mut *self.lowerer;
        let spared = self.statement.expressions().filter_map(|expr| match &expr.kind {
            ExprKind::Sna { sna: Sna::X, key: Some(key), .. } => {
                Some(Initial::Savevalue(lowerer.key(key, Usage::Reads(Class::Savevalue))))
            }
            ExprKind::Sna { sna: Sna::Ls, key: Some(key), .. } => {
                Some(Initial::LogicSwitch(lowerer.key(key, Usage::Reads(Class::LogicSwitch))))
            }
            ExprKind::Sna { sna: Sna::Mx, key: Some(key), indices } if indices.is_empty() => {
                Some(Initial::Matrix(lowerer.key(key, Usage::Reads(Class::Matrix))))
            }
            _ => {
                let error = error!(
                    "wrong-operand",
                    expr.span, "CLEAR can spare only savevalues, logic switches and matrices"
                );
                lowerer.report(error.hint(text!(
                    "name them as `XF(Total),LS(Door),MH(Grid)`; before a comment, put `;`"
                )));
                None
            }
        });
        spared.collect()
    }
}
