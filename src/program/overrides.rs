//! Changes that the user asks for without editing the model.

use super::{
    Command, CommandKind, Definition, Directive, Expr, Initial, NameId, Number, Program, Reference,
    Usage,
};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{excerpt, list, nearest, suggestion};
use crate::language::{Class, Width};

impl Program {
    /// Gives the last START this count and a report, or adds a START at the end.
    pub fn set_start(&mut self, count: Option<u64>) {
        let count = count.map(|count| Expr::Number(Number::whole(count as f64)));
        let kind = CommandKind::Start { count, reports: true };
        let is_start = |command: &&mut Command| matches!(command.kind, CommandKind::Start { .. });
        match self.commands.iter_mut().rfind(is_start) {
            Some(start) => start.kind = kind,
            None => self.commands.push(Command { kind, span: None, is_typed: false }),
        }
    }

    /// Overrides every EQU, STORAGE and INITIAL of a name. A name that the model uses as a number
    /// or a savevalue without defining it gets a definition.
    pub fn set(&mut self, spelling: &str, value: &Expr) -> Result<(), Diagnostic> {
        let bare = spelling.strip_prefix("X$").or(spelling.strip_prefix("x$")).unwrap_or(spelling);
        let ampervariable = self.names.find(&format!("&{}", bare.trim_start_matches('&')));
        let name = ampervariable.filter(|_| bare == spelling).or(self.names.find(bare));
        let name = name.ok_or_else(|| self.unsettable(spelling))?;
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
        if !is_set {
            self.define(name, value.clone()).ok_or_else(|| self.unsettable(spelling))?;
        }
        Ok(())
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
        self.commands.insert(declaration + 1, Command { kind, span: None, is_typed: false });
        Some(())
    }

    /// How the model names a savevalue.
    fn savevalue(&self, name: NameId) -> Expr {
        let numbered = Width::ALL.into_iter().find_map(|width| {
            let number = self.names.numbering.number(name, (Class::Savevalue, Some(width)))?;
            Some(Expr::Entity(name, number).of_width(Some(width)))
        });
        numbered.unwrap_or_else(|| {
            Expr::Name(name).of_width(self.dialect.policies().is_typed().then_some(Width::Full))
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
            Command { kind, span: None, is_typed: false },
        );
        Some(())
    }

    fn unsettable(&self, spelling: &str) -> Diagnostic {
        let names = self.commands.iter().filter_map(|command| sets(command, true));
        let mut names: Vec<&str> = names.map(|name| self.names.spelling(name)).collect();
        names.sort_unstable();
        names.dedup();
        let hint = match nearest(spelling, names.iter().copied()) {
            Some(meant) => suggestion(spelling, meant),
            None if names.is_empty() && self.dialect.has_cards() => {
                "name the value in the model first: `REAL &Name`, and `LET &Name=5`".to_owned()
            }
            None if names.is_empty() => {
                "name the value in the model first: `Name EQU 5`".to_owned()
            }
            None => format!("it can set {}", list(names.iter().take(20), "and")),
        };
        let name = excerpt(spelling);
        let own = if self.dialect.has_cards() { "ampervariable, " } else { "" };
        let message = format!("the model has no {own}EQU, STORAGE or savevalue named `{name}`");
        Diagnostic::error(message).hint(hint)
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
