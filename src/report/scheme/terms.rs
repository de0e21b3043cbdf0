//! Operands as a scheme writes them: constants by their values, and distributions in short.

use crate::language::{Condition, Procedure, Relation, Sna};
pub use crate::program::plain;
use crate::program::{
    Binary, Check, CommandKind, Constants, Definition, Expr, Function, FunctionKind, Generate,
    Interval, Number, Program, Unary,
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
    constants: Constants<'a>,
}

impl<'a> Terms<'a> {
    pub fn of(program: &'a Program) -> Self {
        Self { program, constants: Constants::of(program) }
    }

    pub fn function(&self, expr: &Expr) -> Option<&'a Function> {
        let Expr::Sna(Sna::Fn, key) = plain(expr) else { return None };
        self.constants
            .sole(key, |it| if let Definition::Function(it) = it { Some(it) } else { None })
    }

    pub fn number(&self, expr: &Expr) -> Option<Number> {
        self.constants.number(expr)
    }

    pub fn constant(&self, expr: &Expr) -> Option<f64> {
        self.constants.value(expr)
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
        let all = self
            .constants
            .defined(key, |it| if let Definition::Storage(it) = it { Some(it) } else { None });
        let mut words: Vec<String> = all.iter().map(|it| self.words(it)).collect();
        words.dedup();
        let value = self.constant(all.first()?).filter(|_| words.len() == 1);
        Some((Text::verbatim(one_of(words)), value))
    }

    pub fn words(&self, expr: &Expr) -> String {
        self.write(expr, 0)
    }

    fn write(&self, expr: &Expr, depth: usize) -> String {
        // `1/3` reads better than its value.
        if let Some(it) = self.constants.literal(expr) {
            return number(it.value);
        } else if depth > DEEPEST {
            return "…".to_owned();
        }
        let formula = self.constants.meaning(expr).map(|it| self.write(it, depth + 1));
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
pub fn is_random(function: &Function) -> bool {
    matches!(function.argument, Expr::Sna(Sna::Rn | Sna::Frn, _))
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
