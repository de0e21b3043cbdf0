//! Lowers block statements.

use super::Lowerer;
use super::operands::Operands;
use super::typed::truncated;
use crate::diagnostic::error;
use crate::language::{Class, Clock, Condition, Relation, Sna, Verb, Warning};
use crate::program::{
    Action, Check, Choice, Criterion, Element, Eviction, Expr, Fate, Funavail, Generate,
    MatrixName, Order, Preempt, Search, StreamAction, StreamOperation, Subject, Transfer, Unary,
    Unlink, Usage,
};
use crate::syntax::{ExprKind, Statement};
use crate::text::text;

impl Lowerer<'_> {
    pub fn action(&mut self, statement: &Statement) -> Action {
        self.verb = Some(statement.verb);
        if statement.broken {
            return Action::Unreadable;
        }
        let mut operands = Operands { lowerer: self, statement };
        operands.check_aside();
        operands.action()
    }
}

impl Operands<'_, '_> {
    fn action(&mut self) -> Action {
        use Verb as V;
        let (verb, operator) = (self.statement.verb, self.statement.operator);
        match verb {
            V::Generate => Action::Generate(Box::new(Generate {
                interval: self.interval(),
                first: self.first_arrival(),
                limit: self.optional(3),
                priority: self.or(4, 0),
            })),
            V::Advance => Action::Advance(self.interval()),
            V::Terminate => Action::Terminate(self.decrement()),
            V::Seize => Action::Seize(self.required(0)),
            V::Preempt => Action::Preempt(Box::new(Preempt {
                facility: self.required(0),
                by_priority: self.is(1, "PR"),
                owner: self.eviction(4, 2),
                residual: self.optional(3),
            })),
            V::Release | V::Return => Action::Release(self.required(0)),
            V::Funavail => Action::Funavail(Box::new(Funavail {
                facility: self.required(0),
                owner: self.eviction(1, 2),
                residual: self.optional(3),
                interrupted: self.eviction(4, 5),
                waiting: self.eviction(6, 7),
            })),
            V::Favail => Action::Favail(self.required(0)),
            V::Enter => Action::Enter { storage: self.required(0), units: self.or(1, 1) },
            V::Leave => Action::Leave { storage: self.required(0), units: self.or(1, 1) },
            V::Savail | V::Sunavail => {
                Action::SetStorage { storage: self.required(0), available: verb == V::Savail }
            }
            V::Queue => Action::Queue { queue: self.required(0), units: self.or(1, 1) },
            V::Depart => Action::Depart { queue: self.required(0), units: self.or(1, 1) },
            V::Tabulate => Action::Tabulate { table: self.required(0), weight: self.or(1, 1) },
            V::Mark => Action::Mark(self.optional(0)),
            V::Assign => {
                let (parameter, change) = self.stored(1);
                Action::Assign { parameter, change, function: self.optional(2) }
            }
            V::Savevalue => {
                let (savevalue, change) = self.stored(1);
                Action::Savevalue { savevalue, change }
            }
            V::Msavevalue => {
                let matrix = MatrixName::Global(self.required(0));
                let indices = vec![self.required(1), self.required(2)];
                Action::Msavevalue { element: Element { matrix, indices }, change: self.change(3) }
            }
            V::Index => {
                let written = Usage::Changes(Class::Parameter);
                self.lowerer.refer(Subject::Number(1), written, self.statement.span);
                let parameter = self.key(0, Usage::Reads(Class::Parameter));
                Action::Index { parameter, amount: self.required(1) }
            }
            V::Logic => {
                let state = operator.filter(|&word| word != "I").map(|word| word == "S");
                Action::Logic { switch: self.required(0), state }
            }
            V::Priority => Action::Priority { priority: self.required(0), yields: self.has(1) },
            V::Plus => Action::Plus { value: self.required(0), parameter: self.optional(1) },
            V::Adopt => Action::Adopt(self.required(0)),
            V::Buffer => Action::Buffer,
            V::Test => {
                let check = Check::Test(self.relation(), self.required(0), self.required(1));
                Action::Check(check, self.optional(2))
            }
            V::Gate => self.gate(),
            V::Loop => {
                let parameter = self.key(0, Usage::Reads(Class::Parameter));
                Action::Loop { parameter, exit: self.optional(1) }
            }
            V::Transfer => Action::Transfer(self.transfer()),
            V::Displace => Action::Displace {
                transaction: self.required(0),
                to: self.required(1),
                residual: self.optional(2),
                absent: self.optional(3),
            },
            V::Execute => Action::Execute(self.required(0)),
            V::Count => Action::Count(self.search()),
            V::Select => Action::Select(self.search(), self.optional(5)),
            V::Split => Action::Split {
                copies: self.required(0),
                to: self.optional(1),
                serial: self.optional(2),
            },
            V::Assemble => Action::Assemble(self.required(0)),
            V::Gather => Action::Gather(self.required(0)),
            V::Match => Action::Match(self.required(0)),
            V::Link => Action::Link {
                chain: self.required(0),
                order: self.order(),
                bypass: self.optional(2),
            },
            V::Unlink => Action::Unlink(Box::new(Unlink {
                chain: self.required(0),
                to: self.required(1),
                limit: self.optional(2),
                choice: self.choice(),
                too_few: self.optional(5),
                needs_all: !self.lowerer.dialect.has_cards(),
            })),
            V::Join | V::Remove | V::Examine | V::Scan | V::Alter => {
                Action::Group(Box::new(self.group()))
            }
            V::Open | V::Close | V::Read | V::Write | V::Seek => {
                Action::Stream(Box::new(self.stream()))
            }
            V::Integration => self.integration(),
            V::Trace | V::Untrace => Action::Trace(verb == V::Trace),
            _ => self.directive().map_or(Action::Unreadable, |directive| {
                let escapes =
                    self.escapes(|it, block| Some(it.key(block, Usage::Reads(Class::Block))));
                Action::Directive(Box::new((directive, escapes)))
            }),
        }
    }

    /// On the old systems, a 0 here stands for an empty operand.
    fn first_arrival(&mut self) -> Option<Expr> {
        let first = self.optional(2)?;
        match self.lowerer.policies.clock {
            Clock::Real => Some(first),
            Clock::Integer => Some(truncated(first)).filter(|it| it.literal() != Some(0.0)),
        }
    }

    pub fn relation(&self) -> Relation {
        self.statement.operator.and_then(Relation::named).unwrap_or(Relation::Equal)
    }

    /// What COUNT, SELECT and the group blocks look for. `index` is the value to compare with.
    pub fn criterion(&mut self, index: usize) -> Criterion {
        match self.statement.operator {
            Some("MIN") => Criterion::Least,
            Some("MAX") => Criterion::Greatest,
            _ => Criterion::Compare(self.relation(), self.or(index, 0)),
        }
    }

    /// In `TERMINATE the car leaves`, no name is meant.
    fn decrement(&mut self) -> Expr {
        let word = self.source(0).and_then(|expr| Some((expr.name()?, expr.span)));
        match word {
            Some((word, span))
                if !self.statement.aside.is_empty()
                    && !self.lowerer.definitions.contains_key(&word.to_uppercase()) =>
            {
                let warning =
                    Warning::IgnoredText.says(text!("these words are taken for a comment"));
                let span = span.to(self.statement.comment.unwrap_or(span));
                self.lowerer.report(warning.at(span).hint(text!("put `;` before them")));
                Expr::integer(0)
            }
            _ => self.or(0, 0),
        }
    }

    fn eviction(&mut self, mode: usize, exit: usize) -> Eviction {
        let fate = match self.statement.keyword(mode) {
            Some("CO") => Fate::Continues,
            Some("RE") => Fate::Removed,
            _ => Fate::Waits,
        };
        Eviction { fate, to: self.optional(exit) }
    }

    fn gate(&mut self) -> Action {
        let condition = self.statement.operator.and_then(Condition::named);
        let Some((condition, class)) = condition.and_then(|it| Some((it, it.sna.class()?))) else {
            return Action::Unreadable;
        };
        Action::Check(Check::Gate(condition, self.key(0, Usage::Reads(class))), self.optional(1))
    }

    fn transfer(&mut self) -> Transfer {
        match self.statement.keyword(0) {
            Some("BOTH") => Transfer::Both(self.optional(1), self.optional(2)),
            Some("ALL") => Transfer::All {
                first: self.optional(1),
                last: self.optional(2),
                step: self.or(3, 1),
            },
            Some("PICK") => Transfer::Pick(self.optional(1), self.optional(2)),
            Some(mode @ ("FN" | "P")) => {
                let (sna, class) = if mode == "P" {
                    (Sna::P, Class::Parameter)
                } else {
                    (Sna::Fn, Class::Function)
                };
                let base = Expr::Sna(sna, Box::new(self.key(1, Usage::Reads(class))));
                let offset = self.source(2).map_or(Expr::integer(0), |it| self.lowerer.number(it));
                Transfer::Computed { base, offset }
            }
            Some("SBR") => Transfer::Subroutine {
                to: self.required(1),
                parameter: self.key(2, Usage::Changes(Class::Parameter)),
            },
            Some(_) => {
                Transfer::Simultaneous { undelayed: self.optional(1), delayed: self.optional(2) }
            }
            None => match self.optional(0) {
                Some(chance) => {
                    self.check_chance(&chance);
                    let chance = self.in_thousandths(chance);
                    Transfer::Fraction { chance, otherwise: self.optional(1), to: self.optional(2) }
                }
                None => {
                    if let Some(unused) = self.source(2) {
                        let warning =
                            Warning::IgnoredText.says(text!("a plain jump has no operand C"));
                        let hint =
                            text!("to choose between two blocks, give a probability or BOTH as A");
                        self.lowerer.report(warning.at(unused.span).hint(hint));
                    }
                    Transfer::Always(self.optional(1))
                }
            },
        }
    }

    /// GPSS/H reads `.07` as 70 in a thousand, where 1000 times it is a little more.
    fn in_thousandths(&self, chance: Expr) -> Expr {
        let fraction = chance.literal().filter(|it| *it < 1.0 && self.lowerer.dialect.has_cards());
        let scaled = fraction.map(|it| 1000.0 * it).filter(|it| (it - it.round()).abs() < 1e-9);
        scaled.map_or(chance, |it| Expr::integer(it.round() as i32))
    }

    /// In `TRANSFER One,Two`, the number of block `One` would be taken for parts per thousand.
    fn check_chance(&mut self, chance: &Expr) {
        let names = &self.lowerer.names;
        let label = chance.name().filter(|&name| names[name].label.is_some());
        let Some((label, source)) = label.zip(self.source(0)) else { return };
        let label = names.spelling(label);
        let warning =
            Warning::NoValue.says(text!("`{label}` is a label, not a probability", label));
        self.lowerer.report(warning.at(source.span).hint(text!("begin with a probability or a mode: `TRANSFER .5,{label},…` or `TRANSFER BOTH,{label},…`", label)));
    }

    fn search(&mut self) -> Box<Search> {
        let (parameter, mut first, mut last) =
            (self.required(0), self.required(1), self.required(2));
        let (sna, criterion) = match self.statement.operator.and_then(Condition::named) {
            Some(state) => {
                (state.sna, Criterion::Compare(Relation::Equal, Expr::Number(state.wanted.into())))
            }
            None => {
                let sna = self.source(4).and_then(|it| Sna::named(it.name()?));
                (sna.unwrap_or(Sna::Q), self.criterion(3))
            }
        };
        if sna == Sna::Mx {
            let error = error!(
                "wrong-operand",
                self.statement.span, "a matrix has no single value to compare"
            );
            self.lowerer.report(error.hint(text!("loop over its elements with TEST")));
        }
        if let Some(class) = sna.class() {
            self.lowerer.refer(Subject::Computed, Usage::Reads(class), self.statement.span);
        }
        let mut width = None;
        if let Some(class) = sna.class().filter(|_| self.lowerer.policies.has_widths()) {
            width = self.lowerer.space(class, self.source(4).and_then(|it| it.width())).1;
            [first, last] = [first, last].map(|it| self.lowerer.typed_key(it, class, width));
        }
        Box::new(Search { parameter, first, last, sna, width, criterion })
    }

    fn order(&mut self) -> Order {
        match self.optional(1) {
            None if self.is(1, "LIFO") => Order::Lifo,
            None => Order::Fifo,
            // In GPSS/H a newcomer goes behind its equals.
            Some(key @ Expr::Sna(Sna::P, _)) if self.lowerer.dialect.has_cards() => {
                Order::Descending(Expr::Unary(Unary::Negate, Box::new(key)))
            }
            Some(Expr::Sna(Sna::P, parameter)) => Order::Ascending(*parameter),
            Some(key) => Order::Descending(key),
        }
    }

    fn choice(&mut self) -> Choice {
        match self.source(3) {
            None if self.is(3, "BACK") => Choice::Back,
            None => Choice::Front,
            Some(test) if matches!(test.kind, ExprKind::Sna { sna: Sna::Bv, .. }) => {
                Choice::Holds(self.lowerer.number(test))
            }
            Some(_) => {
                let parameter = self.key(3, Usage::Reads(Class::Parameter));
                Choice::Parameter(parameter, self.relation(), self.optional(4))
            }
        }
    }

    fn stream(&mut self) -> StreamAction {
        let operation = match self.statement.verb {
            Verb::Open => StreamOperation::Open(self.required(0)),
            Verb::Close => StreamOperation::Close(self.optional(0)),
            Verb::Read => StreamOperation::Read(self.required(0)),
            Verb::Write => {
                StreamOperation::Write { text: self.required(0), inserts: !self.is(3, "OFF") }
            }
            _ => StreamOperation::Seek(self.required(0)),
        };
        StreamAction { operation, stream: self.or(1, 1), failure: self.optional(2) }
    }

    fn integration(&mut self) -> Action {
        match self.required(0).name() {
            Some(variable) => Action::Integration { variable, enabled: !self.is(1, "OFF") },
            None => {
                let error = error!(
                    "wrong-operand",
                    self.statement.span, "INTEGRATION needs the name of a variable"
                );
                self.lowerer
                    .report(error.hint(text!("give the name that stands before its INTEGRATE")));
                Action::Unreadable
            }
        }
    }
}
