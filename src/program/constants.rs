//! The values that the text of a model fixes for the whole run.

use std::collections::{HashMap, HashSet};

use super::{
    Binary, CommandKind, Definition, Expr, Initial, NameId, Number, Program, Subject, Usage,
};
use crate::language::{Class, Sna};

/// Definitions, which may be circular, and operands are followed no deeper than this.
const DEEPEST: usize = 8;

pub struct Constants<'a> {
    program: &'a Program,
    definitions: HashMap<NameId, Vec<&'a Definition>>,
    /// What INITIAL gives the savevalues that nothing else changes.
    settings: HashMap<NameId, Vec<&'a Expr>>,
}

impl<'a> Constants<'a> {
    pub fn of(program: &'a Program) -> Self {
        let changes = program.references.iter().filter(|it| {
            it.usage == Usage::Changes(Class::Savevalue)
                && (it.block.is_some() || it.verb.is_none())
        });
        let changed: HashSet<Subject> = changes.map(|it| it.subject).collect();
        let is_fixed = |name: &NameId| {
            !changed.contains(&Subject::Name(*name)) && !changed.contains(&Subject::Computed)
        };
        let mut all = Self { program, definitions: HashMap::new(), settings: HashMap::new() };
        for command in &program.commands {
            match &command.kind {
                CommandKind::Define(name, it) => all.definitions.entry(*name).or_default().push(it),
                CommandKind::Initial(Initial::Savevalue(key), Some(value)) => {
                    if let Some(name) = key.name().filter(is_fixed) {
                        all.settings.entry(name).or_default().push(value);
                    }
                }
                _ => {}
            }
        }
        all
    }

    /// What `pick` takes from each definition of an entity.
    pub fn defined<T>(&self, key: &Expr, pick: impl Fn(&'a Definition) -> Option<T>) -> Vec<T> {
        // On cards a number may be the label of a definition.
        let name =
            key.name().or_else(|| self.program.names.find(&plain(key).literal()?.to_string()));
        let all = name.and_then(|name| self.definitions.get(&name));
        all.into_iter().flatten().filter_map(|it| pick(it)).collect()
    }

    /// The same, if there is just one.
    pub fn sole<T>(&self, key: &Expr, pick: impl Fn(&'a Definition) -> Option<T>) -> Option<T> {
        let mut all = self.defined(key, pick);
        all.pop().filter(|_| all.is_empty())
    }

    /// What a name, variable or savevalue stands for, if that is the same throughout.
    pub fn meaning(&self, expr: &Expr) -> Option<&'a Expr> {
        match expr {
            Expr::Name(name) | Expr::Variable(name) if !self.program.names[*name].is_variable => {
                self.sole(expr, |it| if let Definition::Equ(it) = it { Some(it) } else { None })
            }
            Expr::Sna(Sna::V | Sna::Bv, key) => self.sole(key, |it| match it {
                Definition::Variable(it) | Definition::BooleanVariable(it) => Some(it),
                _ => None,
            }),
            Expr::Sna(Sna::X, key) => match self.settings.get(&key.name()?)?[..] {
                [value] => Some(value),
                _ => None,
            },
            _ => None,
        }
    }

    /// The number that an expression is, or names.
    pub fn literal(&self, expr: &Expr) -> Option<Number> {
        let meanings = std::iter::successors(Some(plain(expr)), |it| self.meaning(it).map(plain));
        meanings.take(DEEPEST).find_map(written)
    }

    /// The same, or what the four operations make of such numbers.
    pub fn number(&self, expr: &Expr) -> Option<Number> {
        self.fold(expr, DEEPEST)
    }

    pub fn value(&self, expr: &Expr) -> Option<f64> {
        self.number(expr).map(|it| it.value)
    }

    fn fold(&self, expr: &Expr, depth: usize) -> Option<Number> {
        let (expr, inner) = (plain(expr), |expr| self.fold(expr, depth.checked_sub(1)?));
        let Expr::Binary(operator, sides) = expr else {
            return written(expr).or_else(|| inner(self.meaning(expr)?));
        };
        let (left, right) = (inner(&sides[0])?, inner(&sides[1])?);
        let value = match operator {
            Binary::Add => left.value + right.value,
            Binary::Subtract => left.value - right.value,
            Binary::Multiply => left.value * right.value,
            Binary::Divide => left.value / right.value,
            _ => return None,
        };
        let is_whole = left.is_integer() && right.is_integer() && *operator != Binary::Divide;
        value.is_finite().then(|| if is_whole { Number::whole(value) } else { Number::real(value) })
    }
}

fn written(expr: &Expr) -> Option<Number> {
    match expr {
        Expr::Number(number) => Some(*number),
        _ => expr.literal().map(Number::real),
    }
}

/// Without the width that GPSS/H gives a key.
pub fn plain(expr: &Expr) -> &Expr {
    if let Expr::Typed(_, key) = expr { key } else { expr }
}
