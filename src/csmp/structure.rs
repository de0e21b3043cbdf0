//! Turns the structure statements into equations over slots, with the integrators taken out.

use super::functions::{self, FUNCTIONS, Function, Inputs, Jump, Rule, Transfer};
use super::names::{Kind, Names, Slot};
use super::order;
use super::tree::{Expr, Name, Section, Statement};
use crate::diagnostic::{Diagnostic, Span, error};
use crate::text::wording::{nearest, suggestion};
use crate::text::{plural, text};

#[derive(Clone)]
pub enum Node {
    Number(f64),
    Slot(Slot),
    Call(Box<Call>),
}

#[derive(Clone)]
pub struct Call {
    /// That of the function or operator whose faults it can have.
    pub name: &'static str,
    pub span: Span,
    pub operation: Operation,
    pub arguments: Vec<Node>,
}

/// A switch comes with the slot in which its level is held.
#[derive(Clone, Copy)]
pub enum Operation {
    Smooth(fn(Inputs) -> f64),
    Switch(Jump, Slot),
    Choice(fn(f64) -> usize, Slot),
    Curve(Slot),
}

/// An integrator's output has one too: its initial condition.
pub struct Equation {
    pub slot: Slot,
    pub value: Node,
    pub section: Section,
}

pub struct Integral {
    pub output: Slot,
    pub rate: Slot,
    /// The variable in whose equation it stands.
    pub owner: Slot,
}

#[derive(Default)]
pub struct Structure {
    /// Each comes after those that it uses.
    pub equations: Vec<Equation>,
    pub integrals: Vec<Integral>,
    pub switches: Vec<Slot>,
    /// Those of the names, and then the nameless ones.
    pub slots: usize,
}

pub fn compile(all: &[Statement], names: &mut Names, found: &mut Vec<Diagnostic>) -> Structure {
    let structure = Structure { slots: names.count(), ..Structure::default() };
    let mut compiler = Compiler { structure, names, found, section: Section::Dynamic, owner: 0 };
    let mut first_end = None;
    for statement in all {
        match (statement, first_end) {
            (Statement::End(span), None) => first_end = Some(*span),
            (Statement::Section(section), _) => compiler.section = *section,
            (Statement::Equation(name, value), None) => compiler.equation(name, value),
            (Statement::Equation(name, _), Some(end)) => compiler.found.push(
                error!("misplaced-statement", name.span, "an equation cannot follow END")
                    .related(end, text!("the equations end here"))
                    .hint(text!("for another run with a new value, write `PARAM` before the name")),
            ),
            _ => {}
        }
    }
    let mut structure = compiler.structure;
    if !found.iter().any(Diagnostic::is_error) {
        found.extend(order::sort(&mut structure, names).err());
    }
    structure
}

struct Compiler<'a> {
    structure: Structure,
    names: &'a mut Names,
    found: &'a mut Vec<Diagnostic>,
    section: Section,
    owner: Slot,
}

impl Compiler<'_> {
    fn equation(&mut self, name: &Name, value: &Expr) {
        let Some((slot, _)) = self.names.find(&name.text) else { return };
        self.owner = slot;
        let value = self.node(value);
        self.structure.equations.push(Equation { slot, value, section: self.section });
    }

    fn node(&mut self, expr: &Expr) -> Node {
        match expr {
            Expr::Number(value) => Node::Number(*value),
            Expr::Name(name) => Node::Slot(self.names.value(name, self.section, self.found)),
            Expr::Call(name, arguments) => self.call(name, arguments).unwrap_or_else(|error| {
                self.found.push(error);
                Node::Number(0.0)
            }),
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Node, Diagnostic> {
        let function = functions::named(&name.text).ok_or_else(|| self.unknown(name))?;
        check_count(function, name, arguments.len())?;
        let call = |operation, arguments| {
            Node::Call(Box::new(Call {
                name: function.name,
                span: name.span,
                operation,
                arguments,
            }))
        };
        let values = if let Rule::Curve = function.rule { &arguments[1..] } else { arguments };
        let values: Vec<Node> = values.iter().map(|it| self.node(it)).collect();
        Ok(match function.rule {
            Rule::Smooth(value) => call(Operation::Smooth(value), values),
            Rule::Extreme(pick) => {
                let pair = |a, b| call(Operation::Smooth(pick), vec![a, b]);
                values.into_iter().reduce(pair).unwrap_or(Node::Number(0.0))
            }
            Rule::Switch(jump) => call(Operation::Switch(jump, self.switch()), values),
            Rule::Choice(pick) => call(Operation::Choice(pick, self.switch()), values),
            Rule::Curve => call(Operation::Curve(self.curve(name, &arguments[0])?), values),
            Rule::Integrator(_) if self.section != Section::Dynamic => {
                let error = error!(
                    "misplaced-statement",
                    name.span,
                    "{name} belongs in the DYNAMIC section",
                    name = name.text
                );
                return Err(error.hint(text!(
                    "put a line `DYNAMIC` before the equations that go on through the run"
                )));
            }
            Rule::Integrator(transfer) => self.transfer(transfer, values, name.span),
        })
    }

    /// Spells a block out as integrators. The arguments have been counted.
    fn transfer(&mut self, transfer: Transfer, arguments: Vec<Node>, span: Span) -> Node {
        let apply = |name, value, arguments| {
            Node::Call(Box::new(Call {
                name,
                span,
                operation: Operation::Smooth(value),
                arguments,
            }))
        };
        let mut arguments = arguments.into_iter();
        let mut next = || arguments.next().unwrap_or(Node::Number(0.0));
        let output = self.slot();
        let y = || Node::Slot(output);
        let lag = |time, x| apply("/", |[x, time, y, _]| (x - y) / time, vec![x, time, y()]);
        match transfer {
            Transfer::Integral => drop(self.integrate(output, next(), next())),
            Transfer::RealPole => drop(self.integrate(output, next(), lag(next(), next()))),
            Transfer::LeadLag => {
                let (lead, rate) = (next(), lag(next(), next()));
                let rate = self.integrate(output, Node::Number(0.0), rate);
                return apply("+", |[y, lead, rate, _]| y + lead * rate, vec![y(), lead, rate]);
            }
            Transfer::ComplexPole => {
                let (start, first_speed, ratio) = (next(), next(), next());
                let (frequency, speed) = (self.nameless(next()), self.slot());
                let damping = vec![ratio, Node::Slot(frequency), Node::Slot(speed)];
                let damping = apply("*", |[ratio, w, speed, _]| 2.0 * ratio * w * speed, damping);
                let spring = apply("*", |[w, y, ..]| w * w * y, vec![Node::Slot(frequency), y()]);
                let force = apply("-", |[x, a, b, _]| x - a - b, vec![next(), damping, spring]);
                self.integrate(speed, first_speed, force);
                self.integrate(output, start, Node::Slot(speed));
            }
        }
        y()
    }

    /// Gives back the rate.
    fn integrate(&mut self, output: Slot, start: Node, rate: Node) -> Node {
        let rate = self.nameless(rate);
        let start = Equation { slot: output, value: start, section: Section::Initial };
        self.structure.equations.push(start);
        self.structure.integrals.push(Integral { output, rate, owner: self.owner });
        Node::Slot(rate)
    }

    fn nameless(&mut self, value: Node) -> Slot {
        if let Node::Slot(slot) = value {
            return slot;
        }
        let slot = self.slot();
        self.structure.equations.push(Equation { slot, value, section: Section::Dynamic });
        slot
    }

    fn slot(&mut self) -> Slot {
        self.structure.slots += 1;
        self.structure.slots - 1
    }

    fn switch(&mut self) -> Slot {
        let slot = self.slot();
        self.structure.switches.push(slot);
        slot
    }

    fn curve(&self, call: &Name, argument: &Expr) -> Result<Slot, Diagnostic> {
        let name = if let Expr::Name(name) = argument { name } else { call };
        match self.names.find(&name.text) {
            Some((slot, Kind::Curve)) => Ok(slot),
            _ => Err(error!(
                "bad-argument",
                name.span, "the first argument of AFGEN must name a FUNCTION"
            )
            .hint(text!("define one by its points, as in `FUNCTION F=(0,1),(5,3)`"))),
        }
    }

    fn unknown(&self, Name { text, span }: &Name) -> Diagnostic {
        if functions::UNSUPPORTED.contains(&text.as_str()) {
            return error!("unsupported", *span, "the block {text} is not supported", text);
        }
        let hint = match self.names.find(text) {
            Some((_, Kind::Curve)) => {
                Some(text!("read a FUNCTION with `AFGEN({name},X)`", name = text))
            }
            Some(_) => Some(text!("to multiply, put `*` before the parenthesis")),
            None => {
                nearest(text, FUNCTIONS.iter().map(|it| it.name)).map(|it| suggestion(text, it))
            }
        };
        error!("unknown-function", *span, "there is no function `{text}`", text).hints(hint)
    }
}

fn check_count(function: &Function, name: &Name, given: usize) -> Result<(), Diagnostic> {
    let (wanted, takes_more) =
        (function.parameters.len(), matches!(function.rule, Rule::Extreme(_)));
    if given == wanted || (takes_more && given > wanted) {
        return Ok(());
    }
    let (span, name, parameters) = (name.span, &name.text, function.parameters.join(","));
    let message = match takes_more {
        true => plural!(
            wanted,
            "{name} takes at least {n} argument, not {given}",
            "{name} takes at least {n} arguments, not {given}",
            name,
            given
        ),
        false => plural!(
            wanted,
            "{name} takes {n} argument, not {given}",
            "{name} takes {n} arguments, not {given}",
            name,
            given
        ),
    };
    let error = Diagnostic::error("argument-count", message).at(span);
    Err(error.hint(text!("write `{name}({parameters})`", name, parameters)))
}
