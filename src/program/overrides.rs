//! Changes that the user asks for without editing the model.

use super::{
    Command, CommandKind, Definition, Directive, Expr, Initial, NameId, Number, Program, Reference,
    Usage,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::{Class, Procedure, Sna, Verb, Width};
use crate::text::wording::{excerpt, nearest, suggestion};
use crate::text::{all_of, text};

impl Program {
    /// Gives the last START this count and a report, or adds a START at the end.
    pub fn set_start(&mut self, count: Option<u64>) {
        let count = count.map(|count| Expr::Number(Number::whole(count as f64)));
        let kind = CommandKind::Start { count, reports: true };
        let is_start = |command: &&mut Command| matches!(command.kind, CommandKind::Start { .. });
        match self.commands.iter_mut().rfind(is_start) {
            Some(start) => start.kind = kind,
            None => self.commands.push(Command { kind, span: None, is_interactive: false }),
        }
    }

    /// Overrides every EQU, STORAGE, INITIAL and constant VARIABLE of a name. A name that the model
    /// uses as a number or a savevalue without defining it gets a definition.
    pub fn set(&mut self, spelling: &str, value: &Expr) -> Result<(), Diagnostic> {
        let (sna, bare) = match spelling.split_once('$').map(|it| (Sna::named(it.0), it.1)) {
            Some((sna @ Some(Sna::X | Sna::V), bare)) => (sna, bare),
            _ => (None, spelling),
        };
        let ampervariable = self.names.find(&format!("&{}", bare.trim_start_matches('&')));
        let name = ampervariable.filter(|_| bare == spelling).or(self.names.find(bare));
        let name = name.ok_or_else(|| self.unsettable(spelling))?;
        if sna == Some(Sna::V) || (sna.is_none() && self.is_only_variable(name)) {
            return self.set_variable(name, value);
        }
        self.check_capacity(name, value, |it| !matches!(it, Expr::Sna(Sna::V, _)))?;
        if self.names[name].ampervariable.is_some() {
            return self.set_ampervariable(name, value).ok_or_else(|| self.unsettable(spelling));
        }
        // In `Pool EQU 1` before `Pool STORAGE 3`, the EQU only numbers the storage.
        let has_entity = self.commands.iter().any(|it| sets(it, false) == Some(name));
        let mut is_set = false;
        for command in &mut self.commands {
            if sets(command, !has_entity) == Some(name) {
                match &mut command.kind {
                    CommandKind::Initial(_, old) => *old = Some(value.clone()),
                    CommandKind::Define(_, Definition::Equ(old) | Definition::Storage(old)) => {
                        *old = value.clone();
                    }
                    _ => {}
                }
                is_set = true;
            }
        }
        if is_set || self.define(name, value.clone()).is_some() {
            return Ok(());
        }
        match sna.is_none() && self.formulas(name).next().is_some() {
            true => self.set_variable(name, value),
            false => Err(self.unsettable(spelling)),
        }
    }

    /// The expressions of the VARIABLEs of this name, each with its place.
    fn formulas(&self, name: NameId) -> impl Iterator<Item = (&Expr, Option<Span>)> {
        self.commands.iter().filter_map(move |command| match &command.kind {
            CommandKind::Define(own, Definition::Variable(expr)) if *own == name => {
                Some((expr, command.span))
            }
            _ => None,
        })
    }

    /// Whether a name is that of a VARIABLE, and of no other value that matters to the run.
    fn is_only_variable(&self, name: NameId) -> bool {
        let is_other = |it: &Reference| match it.usage {
            Usage::Number | Usage::Symbol | Usage::Defines(Class::Storage) => true,
            Usage::Reads(Class::Savevalue) => it.verb != Some(Verb::Show),
            Usage::Changes(Class::Savevalue) => it.verb == Some(Verb::Initial),
            _ => false,
        };
        let mut uses = self.references.iter().filter(|it| it.name() == Some(name));
        let mut formulas = self.formulas(name).peekable();
        formulas.peek().is_some() && formulas.all(|it| is_constant(it.0)) && !uses.any(is_other)
    }

    fn set_variable(&mut self, name: NameId, value: &Expr) -> Result<(), Diagnostic> {
        let spelling = self.names.spelling(name);
        if self.formulas(name).next().is_none() {
            return Err(Diagnostic::error(
                "unknown-override",
                text!("the model has no VARIABLE named `{spelling}`", spelling),
            ));
        }
        if let Some((_, span)) = self.formulas(name).find(|it| !is_constant(it.0)) {
            let message = text!(
                "`{spelling}` is a VARIABLE that the model computes, so it cannot be set",
                spelling
            );
            let mut error = Diagnostic::error("computed-override", message);
            error.span = span;
            return Err(
                error.hint(text!("set a name that it reads, or make its expression a constant"))
            );
        }
        let is_cut = |it: &Reference| {
            (it.name(), it.usage) == (Some(name), Usage::Defines(Class::Variable))
                && it.verb.is_some_and(|verb| self.dialect.policies().cuts_fraction_of(verb))
        };
        if let Some(fraction) = value.literal().filter(|it| it.fract() != 0.0)
            && self.references.iter().any(is_cut)
        {
            let message = text!(
                "variable `{spelling}` holds integers, and cannot be {fraction}",
                spelling,
                fraction
            );
            return Err(Diagnostic::error("wrong-override-value", message)
                .hint(text!("give it a whole number")));
        }
        self.check_capacity(name, value, |it| matches!(it, Expr::Sna(Sna::V, _)))?;
        for command in &mut self.commands {
            if let CommandKind::Define(own, Definition::Variable(old)) = &mut command.kind
                && *own == name
            {
                *old = value.clone();
            }
        }
        Ok(())
    }

    /// Refuses what is no capacity, if the name is a storage's or is all of a STORAGE's operand.
    /// `is_meant` tells the operands that read the value being set from those of a namesake.
    fn check_capacity(
        &self,
        name: NameId,
        value: &Expr,
        is_meant: fn(&Expr) -> bool,
    ) -> Result<(), Diagnostic> {
        let is_whole = |it: f64| it.fract() == 0.0 && (1.0..=i32::MAX.into()).contains(&it);
        if value.literal().is_some_and(is_whole) {
            return Ok(());
        }
        let reads = |operand: &Expr| match operand {
            Expr::Sna(Sna::X | Sna::V, key) => key.name() == Some(name),
            _ => operand.name() == Some(name),
        };
        let storage = self.commands.iter().find_map(|command| match &command.kind {
            CommandKind::Define(own, Definition::Storage(operand)) => {
                Some(*own).filter(|&own| own == name || (is_meant(operand) && reads(operand)))
            }
            _ => None,
        });
        let Some(storage) = storage.map(|it| self.names.spelling(it)) else { return Ok(()) };
        let message = match value.literal() {
            Some(value) => {
                text!("storage `{storage}` cannot have a capacity of {value}", storage, value)
            }
            None => text!("storage `{storage}` cannot have a text for its capacity", storage),
        };
        Err(Diagnostic::error("wrong-override-value", message)
            .hint(text!("a capacity is a whole number from 1 to 2147483647")))
    }

    /// Replaces the plain values that LET gives it, and makes it begin with this one.
    fn set_ampervariable(&mut self, name: NameId, value: &Expr) -> Option<()> {
        let declares = |it: &Command| matches!(it.kind, CommandKind::Define(own, Definition::Ampervariable(None)) if own == name);
        let declaration = self.commands.iter().position(declares)?;
        for command in &mut self.commands {
            if let CommandKind::Directive(Directive::Let { target, value: old }, _) =
                &mut command.kind
                && target.name() == Some(name)
                && (old.literal().is_some() || matches!(old, Expr::Text(_)))
            {
                *old = value.clone();
            }
        }
        let first = Directive::Let { target: Expr::Variable(name), value: value.clone() };
        let kind = CommandKind::Directive(first, Default::default());
        self.commands.insert(declaration + 1, Command { kind, span: None, is_interactive: false });
        Some(())
    }

    /// How the model names a savevalue.
    fn savevalue(&self, name: NameId) -> Expr {
        let numbered = Width::ALL.into_iter().find_map(|width| {
            let number = self.names.numbering.number(name, (Class::Savevalue, Some(width)))?;
            Some(Expr::Entity(name, number).of_width(Some(width)))
        });
        numbered.unwrap_or_else(|| {
            Expr::Name(name).of_width(self.dialect.policies().has_widths().then_some(Width::Full))
        })
    }

    fn define(&mut self, name: NameId, value: Expr) -> Option<()> {
        let uses = || self.references.iter().filter(|it| it.name() == Some(name));
        let is_entity =
            uses().any(|it| it.usage.class().is_some()) || self.names[name].label.is_some();
        let (&used, usage, kind) = match uses()
            .find(|it| it.usage.class() == Some(Class::Savevalue))
        {
            Some(used) => {
                let kind =
                    CommandKind::Initial(Initial::Savevalue(self.savevalue(name)), Some(value));
                (used, Usage::Changes(Class::Savevalue), kind)
            }
            None if is_entity => return None,
            None => {
                (uses().next()?, Usage::Assigned, CommandKind::Define(name, Definition::Equ(value)))
            }
        };
        self.references.push(Reference { usage, verb: None, block: None, ..used });
        // A savevalue's name may get its number from an EQU, which must come first.
        let numbering = self.commands.iter().position(|it| sets(it, true) == Some(name));
        self.commands.insert(
            numbering.map_or(0, |at| at + 1),
            Command { kind, span: None, is_interactive: false },
        );
        Some(())
    }

    fn unsettable(&self, spelling: &str) -> Diagnostic {
        let names = self.commands.iter().filter_map(|command| sets(command, true));
        let variables = self.commands.iter().filter_map(|command| match &command.kind {
            CommandKind::Define(name, Definition::Variable(it)) if is_constant(it) => Some(*name),
            _ => None,
        });
        let mut names: Vec<&str> =
            names.chain(variables).map(|name| self.names.spelling(name)).collect();
        names.sort_unstable();
        names.dedup();
        let hint = match nearest(spelling, names.iter().copied()) {
            Some(meant) => suggestion(spelling, meant),
            None if names.is_empty() && self.dialect.has_cards() => {
                text!("name the value in the model first: `REAL &Name`, and `LET &Name=5`")
            }
            None if names.is_empty() => {
                text!("name the value in the model first: `Name EQU 5`")
            }
            None => text!("it can set {names}", names = all_of(names.iter().take(20))),
        };
        let name = excerpt(spelling);
        let message = match self.dialect.has_cards() {
            true => text!(
                "the model has no ampervariable, EQU, STORAGE or savevalue named `{name}`",
                name
            ),
            false => text!("the model has no EQU, STORAGE or savevalue named `{name}`", name),
        };
        Diagnostic::error("unknown-override", message).hint(hint)
    }
}

/// Whether an expression is made of nothing but numbers.
fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Number(_) | Expr::Text(_) => true,
        Expr::Unary(_, operand) => is_constant(operand),
        Expr::Binary(_, sides) | Expr::Ratio(sides) => sides.iter().all(is_constant),
        Expr::Library(Procedure::Int | Procedure::ToValue, operand) => {
            operand.iter().all(is_constant)
        }
        _ => false,
    }
}

/// The name to which a command gives a value that can be overridden.
fn sets(command: &Command, counts_equ: bool) -> Option<NameId> {
    match &command.kind {
        CommandKind::Define(name, Definition::Storage(_)) => Some(*name),
        CommandKind::Define(name, Definition::Equ(_) | Definition::Ampervariable(None))
            if counts_equ =>
        {
            Some(*name)
        }
        CommandKind::Initial(Initial::Savevalue(key), _) => key.name(),
        _ => None,
    }
}
