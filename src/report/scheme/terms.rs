//! Operands as a scheme writes them: constants by their values, and distributions in short.

use std::collections::{HashMap, HashSet};

use crate::language::{Class, Condition, Procedure, Relation, Sna};
use crate::program::{
    Binary, Check, CommandKind, Definition, Expr, Function, FunctionKind, Generate, Initial,
    Interval, NameId, Number, Program, Subject, Unary, Usage,
};
use crate::random::Distribution;
use crate::text::wording::number;
use crate::text::{Text, one_of, text};

/// Definitions and operands are followed no deeper than this.
const DEEPEST: usize = 6;
/// A variable whose formula is longer goes by its name.
const LONGEST_FORMULA: usize = 32;

pub struct Terms<'a> {
    pub program: &'a Program,
    definitions: HashMap<NameId, Vec<&'a Definition>>,
    /// What INITIAL gives the savevalues that nothing else changes.
    settings: HashMap<NameId, Vec<&'a Expr>>,
}

impl<'a> Terms<'a> {
    pub fn of(program: &'a Program) -> Self {
        let changes = program.references.iter().filter(|it| {
            it.usage == Usage::Changes(Class::Savevalue)
                && (it.block.is_some() || it.verb.is_none())
        });
        let changed: HashSet<Subject> = changes.map(|it| it.subject).collect();
        let mut terms = Self { program, definitions: HashMap::new(), settings: HashMap::new() };
        for command in &program.commands {
            match &command.kind {
                CommandKind::Define(name, it) => {
                    terms.definitions.entry(*name).or_default().push(it)
                }
                CommandKind::Initial(Initial::Savevalue(key), Some(value)) => {
                    let is_fixed = |name: &NameId| {
                        !changed.contains(&Subject::Name(*name))
                            && !changed.contains(&Subject::Computed)
                    };
                    if let Some(name) = key.name().filter(is_fixed) {
                        terms.settings.entry(name).or_default().push(value);
                    }
                }
                _ => {}
            }
        }
        terms
    }

    fn defined<T>(&self, key: &Expr, pick: impl Fn(&'a Definition) -> Option<T>) -> Vec<T> {
        // On cards a number may be the label of a definition.
        let name =
            key.name().or_else(|| self.program.names.find(&plain(key).literal()?.to_string()));
        let all = name.and_then(|name| self.definitions.get(&name));
        all.into_iter().flatten().filter_map(|it| pick(it)).collect()
    }

    pub fn function(&self, expr: &Expr) -> Option<&'a Function> {
        let Expr::Sna(Sna::Fn, key) = plain(expr) else { return None };
        only(
            self.defined(key, |it| if let Definition::Function(it) = it { Some(it) } else { None }),
        )
    }

    /// What a name, variable or savevalue stands for, if that is the same throughout.
    fn meaning(&self, expr: &Expr) -> Option<&'a Expr> {
        match expr {
            Expr::Name(name) | Expr::Variable(name) if !self.program.names[*name].is_variable => {
                only(
                    self.defined(
                        expr,
                        |it| if let Definition::Equ(it) = it { Some(it) } else { None },
                    ),
                )
            }
            Expr::Sna(Sna::V | Sna::Bv, key) => only(self.defined(key, |it| match it {
                Definition::Variable(it) | Definition::BooleanVariable(it) => Some(it),
                _ => None,
            })),
            Expr::Sna(Sna::X, key) => only(self.settings.get(&key.name()?)?.clone()),
            _ => None,
        }
    }

    pub fn number(&self, expr: &Expr) -> Option<Number> {
        let meanings = std::iter::successors(Some(plain(expr)), |it| self.meaning(it).map(plain));
        meanings.take(DEEPEST).find_map(|it| match it {
            Expr::Number(number) => Some(*number),
            _ => it.literal().map(Number::real),
        })
    }

    pub fn constant(&self, expr: &Expr) -> Option<f64> {
        self.number(expr).map(|it| it.value)
    }

    /// What tells an entity from the others of its class, and whether only the run can tell it.
    pub fn identity(&self, key: &Expr) -> (String, bool) {
        match (self.constant(key), key.name()) {
            (Some(value), _) => (number(value), false),
            (_, Some(name)) => (self.program.names.capitals(name).to_owned(), false),
            _ => (self.words(key).to_uppercase(), true),
        }
    }

    pub fn name(&self, key: &Expr) -> String {
        key.name().map_or_else(|| self.words(key), |it| self.program.names.spelling(it).to_owned())
    }

    /// Each capacity that a storage is given, and their value if that is one number.
    pub fn capacity(&self, key: &Expr) -> Option<(Text, Option<f64>)> {
        let all =
            self.defined(key, |it| if let Definition::Storage(it) = it { Some(it) } else { None });
        let mut words: Vec<String> = all.iter().map(|it| self.words(it)).collect();
        words.dedup();
        let value = self.constant(all.first()?).filter(|_| words.len() == 1);
        Some((Text::verbatim(one_of(words)), value))
    }

    pub fn words(&self, expr: &Expr) -> String {
        self.write(expr, 0)
    }

    fn write(&self, expr: &Expr, depth: usize) -> String {
        if let Some(value) = self.constant(expr) {
            return number(value);
        } else if depth > DEEPEST {
            return "…".to_owned();
        }
        let formula = self.meaning(expr).map(|it| self.write(it, depth + 1));
        if let Some(formula) = formula.filter(|it| it.chars().count() <= LONGEST_FORMULA) {
            return formula;
        }
        let names = &self.program.names;
        let all = |exprs: &[Expr]| {
            Vec::from_iter(exprs.iter().take(6).map(|it| self.write(it, depth + 1))).join(", ")
        };
        let infix = |sign, [left, right]: &[Expr; 2]| {
            format!("{} {sign} {}", self.operand(left, depth), self.operand(right, depth))
        };
        match expr {
            Expr::Number(it) => number(it.value),
            Expr::Text(it) => format!("\"{it}\""),
            Expr::Name(it) | Expr::Variable(it) | Expr::Local(_, it) | Expr::Entity(it, _) => {
                names.spelling(*it).to_owned()
            }
            Expr::System(sna) => sna.entry().name.to_owned(),
            Expr::Sna(sna, key) => match (key.name(), plain(key).literal()) {
                (Some(name), _) => format!("{}${}", sna.entry().name, names.spelling(name)),
                (_, Some(value)) => format!("{}{}", sna.entry().name, number(value)),
                _ => format!("{}({})", sna.entry().name, self.write(key, depth + 1)),
            },
            Expr::Element(it) => {
                let name = it.key().and_then(Expr::name).map_or("MX", |it| names.spelling(it));
                format!("{name}[{}]", all(&it.indices))
            }
            Expr::Unary(Unary::Negate, it) => format!("−{}", self.operand(it, depth)),
            Expr::Unary(Unary::Not, it) => format!("¬{}", self.operand(it, depth)),
            Expr::Binary(operator, sides) => infix(sign(*operator), sides),
            Expr::Ratio(sides) => infix("/", sides),
            Expr::Bound(_, source) => self.write(source, depth),
            Expr::Library(
                procedure @ (Procedure::Variate(law) | Procedure::Rv(law)),
                arguments,
            ) => match (law, arguments.get(1..).unwrap_or_default()) {
                (Distribution::Exponential, [location, mean]) => {
                    match (self.constant(location), self.write(mean, depth + 1)) {
                        (Some(0.0), mean) => format!("exp({mean})"),
                        (_, mean) => format!("{} + exp({mean})", self.operand(location, depth)),
                    }
                }
                (Distribution::Exponential, mean) => format!("exp({})", all(mean)),
                (Distribution::Normal, both) => format!("N({})", all(both)),
                (Distribution::Uniform, both) => format!("U({})", all(both)),
                (_, rest) => format!("{}({})", procedure.entry().name, all(rest)),
            },
            Expr::Library(Procedure::Missing | Procedure::Foreign, _) | Expr::Invalid => {
                "?".to_owned()
            }
            Expr::Library(procedure, arguments) => {
                format!("{}({})", procedure.entry().name, all(arguments))
            }
            Expr::Call(index, _) => {
                let procedure = self.program.procedures.get(*index as usize);
                format!("{}(…)", procedure.map_or("?", |it| names.spelling(it.name)))
            }
            Expr::Typed(_, key) => self.write(key, depth + 1),
        }
    }

    fn operand(&self, expr: &Expr, depth: usize) -> String {
        enclosed(self.write(expr, depth + 1))
    }

    pub fn time(&self, interval: &Interval) -> String {
        match interval {
            Interval::Spread(mean, spread) | Interval::Whole(mean, spread)
                if self.constant(spread) != Some(0.0) =>
            {
                format!("{} ± {}", self.operand(mean, 0), self.operand(spread, 0))
            }
            Interval::Exactly(time) | Interval::Spread(time, _) | Interval::Whole(time, _) => {
                self.words(time)
            }
            Interval::Scaled(mean, factor) if self.function(factor).is_some_and(is_exponential) => {
                format!("exp({})", self.words(mean))
            }
            Interval::Scaled(mean, factor) => {
                format!("{} × {}", self.operand(mean, 0), self.operand(factor, 0))
            }
        }
    }

    pub fn arrivals(&self, generate: &Generate) -> Vec<Text> {
        let Generate { interval, first, limit, priority } = generate;
        let given = |it: &Expr| Some(self.words(it)).filter(|it| it != "0");
        let (time, limit) = (self.time(interval), limit.as_ref().and_then(given));
        let mut details = match limit {
            Some(count) if time == "0" => vec![text!("{count} at once", count)],
            Some(count) => vec![text!("every {time}", time), text!("{count} in all", count)],
            None => vec![text!("every {time}", time)],
        };
        details.extend(first.as_ref().and_then(given).map(|time| text!("first at {time}", time)));
        details.extend(given(priority).map(|priority| text!("priority {priority}", priority)));
        details
    }

    /// Each block to which an integral sends a transaction, and when it does.
    pub fn thresholds(&self) -> impl Iterator<Item = (usize, Text)> {
        let integrals = self.program.commands.iter().filter_map(|it| match &it.kind {
            CommandKind::Define(name, Definition::Integral(integral)) => Some((*name, integral)),
            _ => None,
        });
        integrals.flat_map(move |(name, integral)| {
            integral.thresholds.iter().filter_map(move |(level, block)| {
                let (name, level) = (self.program.names.spelling(name), self.words(level));
                Some((
                    self.program.target(block)?,
                    text!("when {name} crosses {level}", name, level),
                ))
            })
        })
    }

    /// What is so when a check holds, or when it does not.
    pub fn condition(&self, check: &Check, holds: bool) -> Text {
        let (Condition { sna, wanted }, name) = match check {
            Check::Gate(condition, key) => (*condition, self.name(key)),
            Check::Test(relation, left, right) => {
                let relation = if holds { *relation } else { opposite(*relation) };
                let (left, right) = (self.words(left), self.words(right));
                return Text::verbatim(format!(
                    "{left} {} {right}",
                    sign(Binary::Compare(relation))
                ));
            }
        };
        match (sna, wanted == holds) {
            (Sna::F, true) | (Sna::Fs, false) => text!("{name} busy", name),
            (Sna::F, false) | (Sna::Fs, true) => text!("{name} free", name),
            (Sna::Sf, true) => text!("{name} full", name),
            (Sna::Sf, false) => text!("{name} not full", name),
            (Sna::Se, true) => text!("{name} empty", name),
            (Sna::Se, false) => text!("{name} not empty", name),
            (Sna::Fv | Sna::Sv, true) => text!("{name} available", name),
            (Sna::Fv | Sna::Sv, false) => text!("{name} unavailable", name),
            (Sna::Ls, true) => text!("switch {name} set", name),
            (Sna::Ls, false) => text!("switch {name} reset", name),
            (_, truth) => {
                Text::verbatim(format!("{}({name}) = {}", sna.entry().name, u8::from(truth)))
            }
        }
    }
}

/// In brackets if it has several terms.
pub fn enclosed(words: String) -> String {
    let mut depth = 0;
    let has_terms = words.chars().any(|letter| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        depth == 0 && letter == ' '
    });
    if has_terms { format!("({words})") } else { words }
}

/// Without the width that GPSS/H gives it.
pub fn plain(expr: &Expr) -> &Expr {
    if let Expr::Typed(_, key) = expr { key } else { expr }
}

pub fn is_random(function: &Function) -> bool {
    matches!(function.argument, Expr::Sna(Sna::Rn | Sna::Frn, _))
}

fn only<T>(mut all: Vec<T>) -> Option<T> {
    all.pop().filter(|_| all.is_empty())
}

/// Whether it is the textbooks' table of the exponential distribution with a mean of 1.
fn is_exponential(function: &Function) -> bool {
    let is_near = |(x, y): &(Expr, Expr)| {
        let point = x.literal().zip(y.literal());
        point.is_some_and(|(x, y)| (1.0 - libm::exp(-y) - x).abs() < 0.02)
    };
    function.kind == FunctionKind::Continuous
        && is_random(function)
        && function.points.len() >= 12
        && function.points.iter().all(is_near)
}

fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::Greater => Relation::LessOrEqual,
        Relation::GreaterOrEqual => Relation::Less,
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
    }
}

fn sign(operator: Binary) -> &'static str {
    match operator {
        Binary::Add => "+",
        Binary::Subtract => "−",
        Binary::Multiply => "×",
        Binary::Divide => "/",
        Binary::Quotient => "div",
        Binary::Remainder => "mod",
        Binary::Power => "^",
        Binary::Compare(Relation::Equal) => "=",
        Binary::Compare(Relation::NotEqual) => "≠",
        Binary::Compare(Relation::Greater) => ">",
        Binary::Compare(Relation::GreaterOrEqual) => "≥",
        Binary::Compare(Relation::Less) => "<",
        Binary::Compare(Relation::LessOrEqual) => "≤",
        Binary::And => "&",
        Binary::Or => "|",
    }
}
