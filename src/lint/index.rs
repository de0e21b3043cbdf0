//! Answers questions about who mentions what.

use std::collections::{HashMap, HashSet};

use crate::language::{Class, Sna, Verb};
use crate::program::{
    Binary, CommandKind, Definition, Expr, Initial, NameId, Program, Reference, Subject, Usage,
};
use crate::text::wording::nearest;
use crate::text::{Text, text};

/// A near spelling is sought among no more names than this.
const MOST_CANDIDATES: usize = 1000;

pub struct Index<'a> {
    program: &'a Program,
    by_subject: HashMap<Subject, Vec<&'a Reference>>,
    /// Each subject with each way in which it is used, and by which verb.
    uses: HashSet<(Subject, Usage, Option<Verb>)>,
    kinds: HashSet<(Subject, Usage)>,
    /// The uses that are made of some entity by a number that the model chooses.
    numbered: HashSet<(Usage, Option<Verb>)>,
    /// Those among them in which a name stands for the number.
    named_numbers: HashSet<Usage>,
    names_by_usage: HashMap<Usage, Vec<NameId>>,
    /// The value of each name that has one EQU, of a plain number.
    constants: HashMap<NameId, Option<f64>>,
    /// The value of each savevalue that only one INITIAL sets.
    initials: HashMap<NameId, f64>,
    variables: HashMap<NameId, &'a Expr>,
}

impl<'a> Index<'a> {
    pub fn of(program: &'a Program) -> Self {
        let mut index = Self {
            program,
            by_subject: HashMap::new(),
            uses: program.references.iter().map(|it| (it.subject, it.usage, it.verb)).collect(),
            kinds: HashSet::new(),
            numbered: HashSet::new(),
            named_numbers: HashSet::new(),
            names_by_usage: HashMap::new(),
            constants: HashMap::new(),
            initials: HashMap::new(),
            variables: HashMap::new(),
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
        let numbered: Vec<&Reference> = numbered.collect();
        index.numbered = numbered.iter().map(|it| (it.usage, it.verb)).collect();
        index.named_numbers =
            numbered.iter().filter(|it| it.name().is_some()).map(|it| it.usage).collect();
        program.commands.iter().for_each(|command| index.note_value(&command.kind));
        index
    }

    fn note_value(&mut self, command: &'a CommandKind) {
        match command {
            CommandKind::Define(name, Definition::Equ(value)) => {
                let value = value.literal().filter(|_| !self.program.names[*name].is_variable);
                self.constants.entry(*name).and_modify(|old| *old = None).or_insert(value);
            }
            CommandKind::Define(name, Definition::Variable(expr)) => {
                self.variables.insert(*name, expr);
            }
            CommandKind::Initial(Initial::Savevalue(key), Some(value)) => {
                let name = key.name().filter(|&name| self.is_set_once(Subject::Name(name)));
                self.initials.extend(name.zip(value.literal()));
            }
            _ => {}
        }
    }

    /// Whether only one statement can set a savevalue.
    fn is_set_once(&self, subject: Subject) -> bool {
        let sets = Usage::Changes(Class::Savevalue);
        let mut setters = self.references(subject).iter().filter(|it| it.usage == sets);
        let may_have_alias = self.is_numbered(subject) || self.program.makes_statements;
        !may_have_alias && !self.has(Subject::Computed, sets) && setters.nth(1).is_none()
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
        let has_named_number = || self.named_numbers.contains(&usage);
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

    /// Whether an entity of this class is used by a number that only the run can tell.
    pub fn has_computed(&self, class: Class) -> bool {
        let usages = [Usage::Reads(class), Usage::Changes(class)];
        usages.iter().any(|&usage| self.has(Subject::Computed, usage))
    }

    /// The value of an expression, if nothing in the model can change it.
    pub fn constant(&self, expr: &Expr) -> Option<f64> {
        match expr {
            Expr::Binary(operator, sides) => {
                let (left, right) = (self.constant(&sides[0])?, self.constant(&sides[1])?);
                let value = match operator {
                    Binary::Add => left + right,
                    Binary::Subtract => left - right,
                    Binary::Multiply => left * right,
                    Binary::Divide => left / right,
                    _ => return None,
                };
                value.is_finite().then_some(value)
            }
            Expr::Sna(Sna::X, key) => self.initials.get(&key.name()?).copied(),
            _ => expr.literal().or_else(|| *self.constants.get(&expr.name()?)?),
        }
    }

    /// The expression of a VARIABLE, if this reads one; otherwise the same.
    pub fn expanded(&self, expr: &'a Expr) -> &'a Expr {
        let Expr::Sna(Sna::V, key) = expr else { return expr };
        key.name().and_then(|name| self.variables.get(&name).copied()).unwrap_or(expr)
    }

    /// `Clerk`, or `3`.
    pub fn spelling(&self, subject: Subject) -> String {
        match subject {
            Subject::Name(name) => self.program.names.spelling(name).to_owned(),
            Subject::Number(number) => number.to_string(),
            Subject::Computed => String::new(),
        }
    }

    pub fn describe(&self, class: Class, subject: Subject) -> Text {
        let (noun, spelling) = (class.noun(), self.spelling(subject));
        match subject {
            Subject::Name(_) => text!("{noun} `{name}`", noun, name = spelling),
            _ => text!("{noun} {number}", noun, number = spelling),
        }
    }

    /// The name with this usage that is spelt most nearly like the subject.
    pub fn namesake(&self, subject: Subject, usage: Usage) -> Option<Subject> {
        let names = &self.program.names;
        let candidates = self.names_by_usage.get(&usage)?.iter().take(MOST_CANDIDATES);
        let meant = nearest(&self.spelling(subject), candidates.map(|&it| names.spelling(it)))?;
        names.find(meant).map(Subject::Name)
    }
}
