//! Answers questions about who mentions what.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::wording::{nearest, suggestion};
use crate::language::{Class, Verb};
use crate::program::{CommandKind, Definition, Expr, NameId, Program, Reference, Subject, Usage};

/// A near spelling is sought among no more names than this.
const MOST_CANDIDATES: usize = 300;

pub struct Index<'a> {
    program: &'a Program,
    by_subject: HashMap<Subject, Vec<&'a Reference>>,
    /// Each subject with each way in which it is used, and by which verb.
    uses: HashSet<(Subject, Usage, Option<Verb>)>,
    kinds: HashSet<(Subject, Usage)>,
    /// The uses that are made of some entity by a number that the model chooses.
    numbered: HashSet<(Usage, Option<Verb>)>,
    names_by_usage: HashMap<Usage, Vec<NameId>>,
    /// The value of each name that has one EQU, of a plain number.
    constants: HashMap<NameId, Option<f64>>,
}

impl<'a> Index<'a> {
    pub fn of(program: &'a Program) -> Self {
        let mut index = Self {
            program,
            by_subject: HashMap::new(),
            uses: program.references.iter().map(|it| (it.subject, it.usage, it.verb)).collect(),
            kinds: HashSet::new(),
            numbered: HashSet::new(),
            names_by_usage: HashMap::new(),
            constants: HashMap::new(),
        };
        for reference in &program.references {
            index.by_subject.entry(reference.subject).or_default().push(reference);
            if index.kinds.insert((reference.subject, reference.usage)) {
                index.names_by_usage.entry(reference.usage).or_default().extend(reference.name());
            }
        }
        // `SAVEVALUE X$Which,1` does address another savevalue, if `Which` has been set.
        for reference in &program.references {
            if let Usage::Masks(sna, class) = reference.usage
                && sna.class().is_some_and(|read| index.has_source(reference.subject, read))
            {
                for usage in [Usage::Reads(class), Usage::Changes(class)] {
                    index.kinds.insert((Subject::Computed, usage));
                    index.uses.insert((Subject::Computed, usage, reference.verb));
                }
            }
        }
        let numbered = program.references.iter().filter(|it| index.is_numbered(it.subject));
        index.numbered = numbered.map(|it| (it.usage, it.verb)).collect();
        for command in &program.commands {
            if let CommandKind::Define(name, Definition::Equ(value)) = &command.kind {
                let value = value.literal().filter(|_| !program.names[*name].is_variable);
                index.constants.entry(*name).and_modify(|old| *old = None).or_insert(value);
            }
        }
        index
    }

    /// In the order of the text.
    pub fn references(&self, subject: Subject) -> &[&'a Reference] {
        self.by_subject.get(&subject).map_or(&[], Vec::as_slice)
    }

    /// The first reference of each kind to each subject.
    pub fn firsts(&self, wanted: impl Fn(&Reference) -> bool) -> Vec<&'a Reference> {
        let mut seen = HashSet::new();
        let references = self.program.references.iter();
        references.filter(|it| wanted(it) && seen.insert((it.subject, it.usage))).collect()
    }

    pub fn has(&self, subject: Subject, usage: Usage) -> bool {
        self.kinds.contains(&(subject, usage))
    }

    fn has_source(&self, subject: Subject, class: Class) -> bool {
        self.has(subject, Usage::Changes(class)) || self.has(subject, Usage::Defines(class))
    }

    /// Whether the model chooses the subject's number, so that another operand may mean the same.
    pub fn is_numbered(&self, subject: Subject) -> bool {
        match subject {
            Subject::Name(name) => {
                self.has(subject, Usage::Assigned) || self.program.names[name].label.is_some()
            }
            _ => true,
        }
    }

    /// Whether one of `verbs`, or with none any statement, may use the subject in this way.
    pub fn may_have(&self, subject: Subject, usage: Usage, verbs: &[Verb]) -> bool {
        let is_alias = |other: Subject| match (subject, other) {
            (Subject::Number(_), Subject::Number(_)) => false,
            _ => self.is_numbered(subject) && self.is_numbered(other),
        };
        let has_named_number = || {
            self.names_by_usage.get(&usage).is_some_and(|names| {
                names.len() > MOST_CANDIDATES
                    || names.iter().any(|&name| is_alias(Subject::Name(name)))
            })
        };
        let is_used = |subject| match verbs {
            [] => self.has(subject, usage),
            _ => verbs.iter().any(|&verb| self.uses.contains(&(subject, usage, Some(verb)))),
        };
        let has_number = || {
            self.numbered.iter().any(|&(other, verb)| {
                other == usage
                    && (verbs.is_empty() || verb.is_some_and(|verb| verbs.contains(&verb)))
            })
        };
        is_used(subject)
            || is_used(Subject::Computed)
            || self.program.makes_statements
            || match subject {
                Subject::Number(number) => number >= 10_000 || (has_number() && has_named_number()),
                _ => self.is_numbered(subject) && has_number(),
            }
    }

    pub fn constant(&self, expr: &Expr) -> Option<f64> {
        expr.literal().or_else(|| *self.constants.get(&expr.name()?)?)
    }

    /// `Clerk`, or `3`.
    pub fn spelling(&self, subject: Subject) -> String {
        match subject {
            Subject::Name(name) => self.program.names.spelling(name).to_owned(),
            Subject::Number(number) => number.to_string(),
            Subject::Computed => String::new(),
        }
    }

    pub fn describe(&self, class: Class, subject: Subject) -> String {
        match subject {
            Subject::Name(_) => format!("{} `{}`", class.noun(), self.spelling(subject)),
            _ => format!("{} {}", class.noun(), self.spelling(subject)),
        }
    }

    /// A hint, if a name with this usage is spelt nearly like the subject.
    pub fn suggest(&self, subject: Subject, usage: Usage) -> Option<String> {
        let names = self.names_by_usage.get(&usage)?.iter().take(MOST_CANDIDATES);
        let typed = self.spelling(subject);
        Some(suggestion(
            &typed,
            nearest(&typed, names.map(|&name| self.program.names.spelling(name)))?,
        ))
    }
}
