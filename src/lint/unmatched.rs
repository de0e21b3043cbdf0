//! Entities that are given back or tested but never taken or changed, and the other way round.

use std::collections::HashSet;

use super::Linter;
use crate::diagnostic::Hint;
use crate::language::{Class, Verb, Warning};
use crate::program::{CommandKind, Definition, Reference, Subject, Usage};
use crate::text::wording::MOST_SUGGESTIONS;
use crate::text::{Text, text};

/// For each class, the verb that gives it back, the SNA that reads it, and a GATE that tests it.
const CLASSES: [(Class, Option<Verb>, &str, Option<&str>); 5] = [
    (Class::Storage, Some(Verb::Leave), "S", Some("SNF")),
    (Class::Facility, Some(Verb::Release), "F", Some("NU")),
    (Class::Queue, Some(Verb::Depart), "Q", None),
    (Class::Savevalue, None, "X", None),
    (Class::Parameter, None, "P", None),
];

impl Linter<'_> {
    pub(super) fn unmatched_names(&mut self) {
        let is_named = |it: &Reference| it.subject != Subject::Computed;
        for reference in self.index.firsts(|it| is_named(it) && taking_verbs(it).is_some()) {
            self.never_captured(reference);
        }
        let is_test = |it: &Reference| {
            matches!(it.verb, Some(Verb::Test | Verb::Gate | Verb::Bvariable | Verb::Qtable))
                || is_printed(it)
        };
        for reference in self.index.firsts(|it| is_named(it) && is_test(it)) {
            self.never_changed(reference);
        }
        for reference in self.index.firsts(|it| is_named(it) && self.joins_line(it)) {
            self.never_departed(reference);
        }
        self.seized_storages();
        let is_table = |it: &Reference| {
            (it.verb, it.usage) == (Some(Verb::Table), Usage::Defines(Class::Table))
        };
        for reference in self.index.firsts(|it| is_table(it) && !self.program.blocks.is_empty()) {
            self.never_tabulated(reference);
        }
    }

    fn never_captured(&mut self, reference: &Reference) {
        let Some(((class, takers), giver)) = taking_verbs(reference).zip(reference.verb) else {
            return;
        };
        let (subject, usage) = (reference.subject, Usage::Changes(class));
        if self.index.may_have(subject, usage, takers) {
            return;
        }
        let (name, taker) = (self.index.spelling(subject), takers[0].name());
        let other = CLASSES.iter().filter(|it| it.0 != class).find_map(|&(other, giver, ..)| {
            Some((other, giver?)).filter(|_| self.index.has(subject, Usage::Changes(other)))
        });
        let near = self.suggest(reference, usage);
        let otherwise = match other {
            Some((other, giver)) => {
                text!(
                    "`{name}` is a {noun}: write `{verb} {name}`",
                    name,
                    noun = other.noun(),
                    verb = giver.name()
                )
            }
            None if giver == Verb::Return && !self.program.procedures.is_empty() => {
                text!("if it ends a procedure, wrap the statements in `BEGIN` and `END;`")
            }
            None => text!("put `{taker} {name}` before it", taker, name),
        };
        let hint = near.unwrap_or(otherwise.into());
        let entity = self.index.describe(class, subject);
        let message =
            text!("no {taker} matches this {verb} of {entity}", taker, entity, verb = giver.name());
        self.found.push(Warning::NeverCaptured.says(message).at(reference.span).hint(hint));
    }

    fn never_changed(&mut self, reference: &Reference) {
        use Class::*;
        let Usage::Reads(
            class @ (Facility | Queue | Storage | Savevalue | LogicSwitch | UserChain),
        ) = reference.usage
        else {
            return;
        };
        let subject = reference.subject;
        let is_masked =
            || self.index.references(subject).iter().any(|it| matches!(it.usage, Usage::Masks(..)));
        if self.index.may_have(subject, Usage::Changes(class), &[]) || is_masked() {
            return;
        }
        let hint = (self.suggest(reference, Usage::Changes(class)))
            .or_else(|| self.other_class(reference).map(Hint::from))
            .unwrap_or_else(|| text!("check the name, or add the block that changes it").into());
        let entity = self.index.describe(class, subject);
        let has_table = reference.verb == Some(Verb::Qtable) && class == Queue;
        let message = match (class, is_printed(reference)) {
            _ if has_table => text!("{entity} has a table but is never entered", entity),
            (Facility, true) => text!("{entity} is printed but never seized", entity),
            (Facility, false) => text!("{entity} is tested but never seized", entity),
            (Queue | Storage, true) => text!("{entity} is printed but never entered", entity),
            (Queue | Storage, false) => text!("{entity} is tested but never entered", entity),
            (UserChain, true) => text!("{entity} is printed but never linked to", entity),
            (UserChain, false) => text!("{entity} is tested but never linked to", entity),
            (_, true) => text!("{entity} is printed but never set", entity),
            (_, false) => text!("{entity} is tested but never set", entity),
        };
        let caption = if has_table {
            text!("so the table stays empty")
        } else {
            text!("so this never changes")
        };
        let warning = Warning::NeverChanged.says(message).at(reference.span);
        self.found.push(warning.caption(caption).hint(hint));
    }

    fn never_tabulated(&mut self, reference: &Reference) {
        let (subject, fills) = (reference.subject, Usage::Changes(Class::Table));
        let name = self.index.spelling(subject);
        // On cards, a table whose label is a number is referred to by that number as well.
        let is_number = reference.name().is_some() && name.parse::<u32>().is_ok();
        let is_for_anova = name.to_uppercase().ends_with("_RESIDUALS");
        if is_number || is_for_anova || self.index.may_have(subject, fills, &[]) {
            return;
        }
        // A misspelt TABULATE has its own message.
        let near =
            (self.found.len() < MOST_SUGGESTIONS).then(|| self.index.namesake(subject, fills));
        if near.flatten().is_some_and(|it| !self.index.has(it, reference.usage)) {
            return;
        }
        let message =
            text!("no TABULATE names {table}", table = self.index.describe(Class::Table, subject));
        self.found.push(
            (Warning::NeverChanged.says(message).at(reference.span))
                .caption(text!("so it stays empty"))
                .hint(text!("put `TABULATE {name}` where transactions are to be measured", name)),
        );
    }

    /// How to test a name that the model changes as another kind of entity.
    fn other_class(&self, reference: &Reference) -> Option<Text> {
        let name = self.program.names.spelling(reference.name()?);
        let is_changed = |class| self.index.has(reference.subject, Usage::Changes(class));
        let &(class, _, sna, gate) = CLASSES.iter().find(|it| is_changed(it.0))?;
        let noun = class.noun();
        Some(match (reference.verb?, gate) {
            (Verb::Qtable, _) => text!(
                "`{name}` is a {noun}: put `QUEUE {name}` and `DEPART {name}` around the wait",
                name,
                noun
            ),
            (Verb::Gate, Some(gate)) => text!(
                "`{name}` is a {noun}: test it with, say, `GATE {gate} {name}`",
                name,
                noun,
                gate
            ),
            _ => text!("`{name}` is a {noun}: read it as `{sna}${name}`", name, noun, sna),
        })
    }

    /// Whether this is a QUEUE in front of a server. Elsewhere one may serve just to count.
    fn joins_line(&self, reference: &Reference) -> bool {
        let next = reference.block.and_then(|at| self.program.blocks.get(at + 1));
        (reference.verb, reference.usage) == (Some(Verb::Queue), Usage::Changes(Class::Queue))
            && next.is_some_and(|it| matches!(it.verb, Verb::Seize | Verb::Enter))
    }

    fn never_departed(&mut self, reference: &Reference) {
        let subject = reference.subject;
        if self.suspects.contains(&subject)
            || self.index.may_have(subject, reference.usage, &[Verb::Depart])
        {
            return;
        }
        let (queue, name) =
            (self.index.describe(Class::Queue, subject), self.index.spelling(subject));
        self.found.push(
            (Warning::NeverReleased.says(text!("no DEPART matches this QUEUE of {queue}", queue)))
                .at(reference.span)
                .caption(text!("so it only grows, and its times mean nothing"))
                .hint(text!("put `DEPART {name}` where the wait ends", name)),
        );
    }

    fn seized_storages(&mut self) {
        let roomy = self.program.commands.iter().filter_map(|command| match &command.kind {
            CommandKind::Define(name, Definition::Storage(capacity)) => {
                (self.index.constant(capacity) != Some(1.0)).then_some(Subject::Name(*name))
            }
            _ => None,
        });
        let roomy: HashSet<Subject> = roomy.collect();
        let is_seized = |it: &Reference| {
            it.usage == Usage::Changes(Class::Facility)
                && roomy.contains(&it.subject)
                && !self.index.may_have(it.subject, Usage::Changes(Class::Storage), &[Verb::Enter])
        };
        for reference in self.index.firsts(is_seized) {
            let name = self.index.spelling(reference.subject);
            let message =
                text!("`{name}` is defined as a storage, but only seized as a facility", name);
            let mut warning = Warning::StorageSeized.says(message).at(reference.span);
            let mut references = self.index.references(reference.subject).iter();
            if let Some(definition) =
                references.find(|it| it.usage == Usage::Defines(Class::Storage))
            {
                warning = warning.related(definition.span, text!("this capacity has no effect"));
            }
            let hint = text!("write `ENTER {name}` and `LEAVE {name}`", name);
            self.found.push(warning.caption(text!("a facility has one place")).hint(hint));
        }
    }
}

fn is_printed(reference: &Reference) -> bool {
    use Verb::*;
    matches!(reference.verb, Some(Putpic | Bputpic | Putstring | Bputstring))
}

/// If a reference gives something back, its class and the verbs that take it.
fn taking_verbs(reference: &Reference) -> Option<(Class, &'static [Verb])> {
    let (class, verbs): (_, &[Verb]) = match reference.verb? {
        Verb::Release | Verb::Return => (Class::Facility, &[Verb::Seize, Verb::Preempt]),
        Verb::Leave => (Class::Storage, &[Verb::Enter]),
        Verb::Depart => (Class::Queue, &[Verb::Queue]),
        _ => return None,
    };
    (reference.usage == Usage::Changes(class)).then_some((class, verbs))
}
