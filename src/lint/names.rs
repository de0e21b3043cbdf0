//! Names that do not mean what they seem to.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use super::Linter;
use crate::diagnostic::wording::{latinised, suggestion};
use crate::language::{Class, Sna, Verb, Warning};
use crate::program::{CommandKind, Definition, Reference, Subject, Usage};

impl Linter<'_> {
    /// `QUEUE Q1`, `SAVEVALUE X$Total,1` and their kin.
    pub(super) fn masked_names(&mut self) {
        for reference in self.index.firsts(|it| matches!(it.usage, Usage::Masks(..))) {
            let Usage::Masks(sna, class) = reference.usage else { continue };
            let (subject, entry) = (reference.subject, sna.entry());
            let key = self.index.spelling(subject);
            let word =
                format!("{}{}{key}", entry.name, if reference.name().is_some() { "$" } else { "" });
            // A label or definition of this spelling has had its own error.
            if self.program.names.find(&word).is_some() && self.program.broken {
                continue;
            }
            let is_void = sna.class().is_some_and(|read| {
                let usages = [Usage::Changes(read), Usage::Defines(read)];
                read != Class::Block
                    && !usages.iter().any(|&it| self.index.may_have(subject, it, &[]))
            });
            if !is_void && matches!(sna, Sna::P | Sna::X | Sna::V | Sna::Fn) {
                continue;
            }
            let meant = match subject {
                Subject::Name(_) => format!("to name the {}, write just `{key}`", class.noun()),
                _ if sna.class() == Some(class) => {
                    format!("write `{key}`, or a name such as `{}_{key}`", entry.name)
                }
                _ => format!("choose a name that is no SNA, such as `{word}_`"),
            };
            let warning = Warning::SnaAsName
                .says(format!("`{word}` is an SNA, not the name of a {}", class.noun()));
            let warning = warning.at(reference.span).hint(meant);
            let meaning = format!("it stands for {}", entry.help);
            let is_fatal = is_void && reference.block.is_some_and(|at| self.is_inevitable(at));
            self.found.push(match is_fatal {
                true => warning
                    .into_error()
                    .note(format!("{meaning}, and nothing in the model gives that a value")),
                false => warning
                    .note(format!("{meaning}, which is taken as the {}'s number", class.noun())),
            });
        }
    }

    /// Whether every transaction of some GENERATE comes to this block.
    fn is_inevitable(&self, block: usize) -> bool {
        let is_plain = |&at: &usize| {
            self.flow.exits[at].own == [at + 1] && self.program.blocks[at].verb != Verb::Test
        };
        (0..block)
            .rev()
            .take(1000)
            .take_while(is_plain)
            .any(|at| self.program.blocks[at].verb == Verb::Generate)
    }

    pub(super) fn redefinitions(&mut self) {
        let mut defined = HashMap::new();
        for command in self.program.commands.iter().filter(|it| !it.is_typed) {
            let (CommandKind::Define(name, definition), Some(span)) = (&command.kind, command.span)
            else {
                if command.kind.runs()
                    || matches!(command.kind, CommandKind::Show(_) | CommandKind::Continue)
                {
                    defined = HashMap::new();
                }
                continue;
            };
            // A command in between may have used the first value.
            let is_read_early = || {
                let references = self.index.references(Subject::Name(*name)).iter().take(100);
                matches!(definition, Definition::Equ(_))
                    && references
                        .into_iter()
                        .any(|it| it.block.is_none() && it.usage != Usage::Assigned)
            };
            if let Some(earlier) =
                defined.insert((*name, discriminant(definition)), span).filter(|_| !is_read_early())
            {
                let warning = Warning::Redefined
                    .says(format!("`{}` is already defined", self.program.names.spelling(*name)));
                let warning = warning.at(span).related(earlier, "this definition has no effect");
                self.found.push(warning.hint("delete one of them, or give them different names"));
            }
        }
    }

    pub(super) fn look_alikes(&mut self) {
        let names = &self.program.names;
        let mut looks = HashMap::new();
        let mut warned = HashSet::new();
        for reference in self.index.firsts(|it| it.name().is_some()) {
            let Some(name) = reference.name() else { continue };
            let &mut (other, span) =
                looks.entry(latinised(names.capitals(name))).or_insert((name, reference.span));
            let (typed, meant) = (names.spelling(name), names.spelling(other));
            // Small letters such as `т` and `t` look alike only as capitals.
            if other != name
                && typed.chars().count() > 1
                && warned.insert(name)
                && !self.program.broken
            {
                let warning = Warning::LookAlike
                    .says(format!("`{typed}` and `{meant}` are two different names"));
                self.found.push(
                    warning
                        .at(reference.span)
                        .related(span, "the other")
                        .hint(suggestion(typed, meant)),
                );
            }
        }
    }

    /// Entities that are given back or tested, but never taken or changed.
    pub(super) fn unmatched_names(&mut self) {
        let is_named = |it: &Reference| it.subject != Subject::Computed;
        let gives = self.index.firsts(|it| {
            is_named(it) && matches!(it.usage, Usage::Changes(_)) && taking_verbs(it).is_some()
        });
        gives.into_iter().for_each(|reference| self.never_captured(reference));
        let is_test =
            |it: &Reference| matches!(it.verb, Some(Verb::Test | Verb::Gate | Verb::Bvariable));
        let tests = self
            .index
            .firsts(|it| is_named(it) && is_test(it) && matches!(it.usage, Usage::Reads(_)));
        tests.into_iter().for_each(|reference| self.never_changed(reference));
        let seizes = self
            .index
            .firsts(|it| it.usage == Usage::Changes(Class::Facility) && it.name().is_some());
        seizes.into_iter().for_each(|reference| self.storage_seized(reference));
    }

    fn never_captured(&mut self, reference: &Reference) {
        let (Some((class, verbs)), Some(verb)) = (taking_verbs(reference), reference.verb) else {
            return;
        };
        let (subject, usage) = (reference.subject, Usage::Changes(class));
        if reference.usage != usage || self.index.may_have(subject, usage, verbs) {
            return;
        }
        let others =
            [(Class::Facility, "RELEASE"), (Class::Storage, "LEAVE"), (Class::Queue, "DEPART")];
        let other = others
            .iter()
            .find(|(other, _)| *other != class && self.index.has(subject, Usage::Changes(*other)));
        let name = self.index.spelling(subject);
        let hint = self.index.suggest(subject, usage).unwrap_or_else(|| match other {
            Some((other, verb)) => format!("`{name}` is a {}: write `{verb} {name}`", other.noun()),
            None => format!("put `{} {name}` before it", verbs[0].name()),
        });
        let message = format!(
            "no {} matches this {} of {}",
            verbs[0].name(),
            verb.name(),
            self.index.describe(class, subject)
        );
        self.found.push(Warning::NeverCaptured.says(message).at(reference.span).hint(hint));
    }

    fn never_changed(&mut self, reference: &Reference) {
        let (deed, class) = match reference.usage {
            Usage::Reads(class @ Class::Facility) => ("seized", class),
            Usage::Reads(class @ (Class::Queue | Class::Storage)) => ("entered", class),
            Usage::Reads(class @ (Class::Savevalue | Class::LogicSwitch)) => ("set", class),
            Usage::Reads(class @ Class::UserChain) => ("linked to", class),
            _ => return,
        };
        let subject = reference.subject;
        let is_masked =
            self.index.references(subject).iter().any(|it| matches!(it.usage, Usage::Masks(..)));
        if is_masked || self.index.may_have(subject, Usage::Changes(class), &[]) {
            return;
        }
        let name = self.index.spelling(subject);
        let readers = [
            (Class::Storage, "S"),
            (Class::Facility, "F"),
            (Class::Queue, "Q"),
            (Class::Savevalue, "X"),
            (Class::Parameter, "P"),
        ];
        let other = readers.iter().find(|(other, _)| {
            reference.name().is_some() && self.index.has(subject, Usage::Changes(*other))
        });
        let other = other.map(|(other, sna)| {
            format!("`{name}` is a {}, which is read as `{sna}${name}`", other.noun())
        });
        let hint = self.index.suggest(subject, Usage::Changes(class)).or(other);
        let message = format!("{} is tested but never {deed}", self.index.describe(class, subject));
        let warning =
            Warning::NeverChanged.says(message).at(reference.span).caption("so this never changes");
        self.found.push(warning.hint(
            hint.unwrap_or_else(|| "check the name, or add the block that changes it".to_owned()),
        ));
    }

    fn storage_seized(&mut self, reference: &Reference) {
        let subject = reference.subject;
        if !self.index.has(subject, Usage::Defines(Class::Storage))
            || self.index.may_have(subject, Usage::Changes(Class::Storage), &[Verb::Enter])
        {
            return;
        }
        let is_harmless = self.program.commands.iter().take(10_000).any(|command| {
            matches!(&command.kind, CommandKind::Define(name, Definition::Storage(capacity))
                if reference.name() == Some(*name) && capacity.literal() == Some(1.0))
        });
        if is_harmless {
            return;
        }
        let name = self.index.spelling(subject);
        let mut warning = Warning::StorageSeized
            .says(format!("`{name}` is defined as a storage, but only seized as a facility"));
        let mut references = self.index.references(subject).iter();
        let definition = references.find(|it| it.usage == Usage::Defines(Class::Storage));
        warning
            .related
            .extend(definition.map(|it| (it.span, "this capacity has no effect".to_owned())));
        let warning = warning.at(reference.span).caption("a facility has one place");
        self.found.push(warning.hint(format!("write `ENTER {name}` and `LEAVE {name}`")));
    }
}

/// If a reference gives something back, its class and the verbs that take it.
fn taking_verbs(reference: &Reference) -> Option<(Class, &'static [Verb])> {
    match reference.verb? {
        Verb::Release | Verb::Return => Some((Class::Facility, &[Verb::Seize, Verb::Preempt])),
        Verb::Leave => Some((Class::Storage, &[Verb::Enter])),
        Verb::Depart => Some((Class::Queue, &[Verb::Queue])),
        _ => None,
    }
}
