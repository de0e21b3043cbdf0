//! Visits the operands of a block.

use super::{
    Action, Attribute, Check, Choice, Criterion, Directive, Element, Expr, GroupOperation,
    Interval, Listed, MatrixName, Members, Order, Search, StreamOperation, Transfer,
};
use crate::language::Class;

/// What a block does with the value of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Value,
    Time,
    /// It is the number of an entity.
    Key(Class),
}

impl Action {
    /// In no particular order, and whether or not an entry would evaluate them.
    pub fn for_each_operand(&mut self, visit: &mut dyn FnMut(&mut Expr, Role)) {
        Visitor(visit).action(self);
    }
}

struct Visitor<'v>(&'v mut dyn FnMut(&mut Expr, Role));

impl Visitor<'_> {
    fn values<'e>(&mut self, operands: impl IntoIterator<Item = &'e mut Expr>) -> &mut Self {
        operands.into_iter().for_each(|it| self.0(it, Role::Value));
        self
    }

    fn value<'e>(&mut self, operand: impl Into<Option<&'e mut Expr>>) -> &mut Self {
        self.values(operand.into())
    }

    fn time<'e>(&mut self, operand: impl Into<Option<&'e mut Expr>>) -> &mut Self {
        operand.into().into_iter().for_each(|it| self.0(it, Role::Time));
        self
    }

    fn key<'e>(&mut self, class: Class, operand: impl Into<Option<&'e mut Expr>>) -> &mut Self {
        operand.into().into_iter().for_each(|it| self.0(it, Role::Key(class)));
        self
    }

    fn parameter<'e>(&mut self, operand: impl Into<Option<&'e mut Expr>>) -> &mut Self {
        self.key(Class::Parameter, operand)
    }

    fn action(&mut self, action: &mut Action) -> &mut Self {
        use Action::*;
        match action {
            Generate(it) => (self.interval(&mut it.interval).time(&mut it.first))
                .value(&mut it.limit)
                .value(&mut it.priority),
            Advance(interval) => self.interval(interval),
            Terminate(it) | Adopt(it) | Execute(it) | Assemble(it) | Gather(it) | Match(it) => {
                self.value(it)
            }
            Seize(it) | Release(it) | Favail(it) => self.key(Class::Facility, it),
            Preempt(it) => (self.key(Class::Facility, &mut it.facility))
                .value(&mut it.owner.to)
                .parameter(&mut it.residual),
            Funavail(it) => (self.key(Class::Facility, &mut it.facility))
                .value(&mut it.owner.to)
                .value(&mut it.interrupted.to)
                .value(&mut it.waiting.to)
                .parameter(&mut it.residual),
            Enter { storage, units } | Leave { storage, units } => {
                self.key(Class::Storage, storage).value(units)
            }
            SetStorage { storage, .. } => self.key(Class::Storage, storage),
            Queue { queue, units } | Depart { queue, units } => {
                self.key(Class::Queue, queue).value(units)
            }
            Tabulate { table, weight } => self.key(Class::Table, table).value(weight),
            Mark(parameter) => self.parameter(parameter),
            Assign { parameter, change, function } => {
                self.parameter(parameter).value(&mut change.value).key(Class::Function, function)
            }
            Savevalue { savevalue, change } => {
                self.key(Class::Savevalue, savevalue).value(&mut change.value)
            }
            Msavevalue { element, change } => self.element(element).value(&mut change.value),
            Index { parameter, amount } => self.parameter(parameter).value(amount),
            Logic { switch, .. } => self.key(Class::LogicSwitch, switch),
            Priority { priority, .. } => self.value(priority),
            Plus { value, parameter } => self.value(value).parameter(parameter),
            Check(check, exit) => self.check(check).value(exit),
            Loop { parameter, exit } => self.parameter(parameter).value(exit),
            Transfer(transfer) => self.transfer(transfer),
            Displace { transaction, to, residual, absent } => {
                self.values([transaction, to]).parameter(residual).value(absent)
            }
            Count(search) => self.search(search),
            Select(search, exit) => self.search(search).value(exit),
            Split { copies, to, serial } => self.value(copies).value(to).parameter(serial),
            Link { chain, order, bypass } => {
                self.key(Class::UserChain, chain).value(bypass);
                match order {
                    Order::Fifo | Order::Lifo => self,
                    Order::Ascending(parameter) => self.parameter(parameter),
                    Order::Descending(key) => self.value(key),
                }
            }
            Unlink(it) => {
                self.key(Class::UserChain, &mut it.chain).value(&mut it.to);
                self.value(&mut it.limit).value(&mut it.too_few);
                match &mut it.choice {
                    Choice::Front | Choice::Back => self,
                    Choice::Holds(condition) => self.value(condition),
                    Choice::Parameter(parameter, _, rival) => {
                        self.parameter(parameter).value(rival)
                    }
                }
            }
            Group(it) => self.value(&mut it.group).value(&mut it.too_few).group(&mut it.operation),
            Stream(it) => {
                self.value(&mut it.stream).value(&mut it.failure);
                match &mut it.operation {
                    StreamOperation::Close(parameter) => self.parameter(parameter),
                    StreamOperation::Read(parameter) => self.parameter(parameter),
                    StreamOperation::Open(operand)
                    | StreamOperation::Write { text: operand, .. }
                    | StreamOperation::Seek(operand) => self.value(operand),
                }
            }
            Directive(it) => self.directive(&mut it.0),
            Buffer | Integration { .. } | Trace(_) | Unreadable => self,
        }
    }

    fn interval(&mut self, interval: &mut Interval) -> &mut Self {
        match interval {
            Interval::Exactly(delay) => self.time(delay),
            Interval::Spread(mean, spread) | Interval::Whole(mean, spread) => {
                self.time(mean).time(spread)
            }
            Interval::Scaled(mean, function) => self.time(mean).value(function),
        }
    }

    fn element(&mut self, element: &mut Element) -> &mut Self {
        if let MatrixName::Global(key) = &mut element.matrix {
            self.key(Class::Matrix, key);
        }
        self.values(&mut element.indices)
    }

    fn check(&mut self, check: &mut Check) -> &mut Self {
        match check {
            Check::Test(_, left, right) => self.values([left, right]),
            Check::Gate(condition, key) => {
                self.key(condition.sna.class().unwrap_or(Class::Block), key)
            }
        }
    }

    fn transfer(&mut self, transfer: &mut Transfer) -> &mut Self {
        match transfer {
            Transfer::Always(to) => self.value(to),
            Transfer::Fraction { chance, otherwise, to } => {
                self.value(chance).value(otherwise).value(to)
            }
            Transfer::Both(one, other)
            | Transfer::Pick(one, other)
            | Transfer::Simultaneous { undelayed: one, delayed: other } => {
                self.value(one).value(other)
            }
            Transfer::All { first, last, step } => self.value(first).value(last).value(step),
            Transfer::Computed { base, offset } => self.values([base, offset]),
            Transfer::Subroutine { to, parameter } => self.value(to).parameter(parameter),
        }
    }

    fn search(&mut self, search: &mut Search) -> &mut Self {
        self.parameter(&mut search.parameter).values([&mut search.first, &mut search.last]);
        self.criterion(&mut search.criterion)
    }

    fn criterion(&mut self, criterion: &mut Criterion) -> &mut Self {
        match criterion {
            Criterion::Compare(_, rival) => self.value(rival),
            Criterion::Least | Criterion::Greatest => self,
        }
    }

    fn group(&mut self, operation: &mut GroupOperation) -> &mut Self {
        use GroupOperation::*;
        match operation {
            Join(number) | Leave(number) | Examine(number) => self.value(number),
            Remove(members) | Scan(members, None) => self.members(members),
            Alter(members, attribute, operand) | Scan(members, Some((attribute, operand))) => {
                self.members(members).attribute(attribute).value(operand)
            }
        }
    }

    fn members(&mut self, members: &mut Members) -> &mut Self {
        if let Some((attribute, criterion)) = &mut members.test {
            self.attribute(attribute).criterion(criterion);
        }
        self.value(&mut members.limit)
    }

    fn attribute(&mut self, attribute: &mut Attribute) -> &mut Self {
        match attribute {
            Attribute::Priority => self,
            Attribute::Parameter(parameter) => self.value(parameter),
        }
    }

    fn directive(&mut self, directive: &mut Directive) -> &mut Self {
        match directive {
            Directive::Let { target, value } => {
                match target {
                    Expr::Element(element) => self.element(element),
                    Expr::Sna(sna, key) => {
                        self.key(sna.class().unwrap_or(Class::Parameter), &mut **key)
                    }
                    _ => self,
                };
                self.value(value)
            }
            Directive::PutString { text, .. } => self.value(text),
            Directive::PutPicture { values, .. } => self.listed(values),
            Directive::Position(positions) => self.values(positions.iter_mut().flatten()),
            // The targets of GETLIST are not evaluated, and files take longer than any operand.
            Directive::Filedef { .. } | Directive::Close(_) | Directive::Get { .. } => self,
        }
    }

    fn listed(&mut self, list: &mut [Listed]) -> &mut Self {
        for item in list {
            match item {
                Listed::One(operand) => self.value(operand),
                Listed::Loop(body, _) => self.listed(body),
            };
        }
        self
    }
}
