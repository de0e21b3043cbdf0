//! Finds the labels and entities that are used but never defined.

use std::collections::{HashMap, HashSet};

use super::{Action, Flow, Interval, NameId, Program, Reference, Subject, Usage};
use crate::diagnostic::{Diagnostic, Hint, error};
use crate::language::{Class, Verb, Warning, Width};
use crate::text::wording::{MOST_SUGGESTIONS, nearest, number};
use crate::text::{Text, plural, text};

/// What textbooks call their tables of these distributions.
const EXPONENTIAL_NAMES: [&str; 10] = [
    "EXP",
    "EXPO",
    "EXPN",
    "EXPON",
    "EXPONENT",
    "EXPONENTIAL",
    "EXPDIS",
    "EXPDIST",
    "XPDIS",
    "XPO",
];
const NORMAL_NAMES: [&str; 6] = ["NOR", "NORM", "NORMAL", "SNORM", "STDNORM", "GAUSS"];

/// Names are numbered from here.
const FIRST_NAME: usize = 10_000;

impl Program {
    /// Whether a run may begin in spite of what is undefined, and stop when it gets there. GPSS/H
    /// refuses such a model. Among very many blocks, an unknown label's number would be a block's.
    pub fn may_run_with_undefined(&self) -> bool {
        !self.dialect.has_cards() && !self.broken && self.blocks.len() < FIRST_NAME
    }

    pub fn undefined(&self, flow: &Flow) -> Vec<Diagnostic> {
        let survey = Survey::of(self);
        let is_live = |it: &&Reference| it.block.is_some_and(|at| self.broken || flow.reached[at]);
        let missing = || self.references.iter().filter(|reference| survey.lacks(reference));
        let mut seen = HashSet::new();
        let mut diagnostics = Vec::new();
        for reference in missing().filter(is_live).chain(missing()) {
            let Some(class) = reference.usage.class() else { continue };
            if seen.insert((class, reference.subject)) {
                let error = survey.explain(reference, class, diagnostics.len() < MOST_SUGGESTIONS);
                let is_boundless = class == Class::Storage && self.dialect.policies().has_widths();
                diagnostics.push(match is_live(&reference) {
                    _ if is_boundless => {
                        Warning::Undefined.claim(error).note(text!("so it has room for 2147483647"))
                    }
                    true => error,
                    false => Warning::Undefined.claim(error),
                });
            }
        }
        diagnostics.extend(self.missing_calls.iter().cloned());
        diagnostics
    }
}

/// A hint for those who call a thing `V1`, not knowing that this reads variable 1.
fn sna_for_name(class: Class, number: u32) -> Option<Text> {
    let letters = match class {
        Class::Variable => "V",
        Class::BooleanVariable => "BV",
        Class::Function => "FN",
        _ => return None,
    };
    Some(text!(
        "`{letters}{number}` is an SNA; if a name is meant, write `{letters}_{number}`",
        letters,
        number
    ))
}

struct Survey<'a> {
    program: &'a Program,
    /// The first reference of each kind to each name.
    first: HashMap<(NameId, Usage), &'a Reference>,
    /// The classes with a definition whose number the model chooses.
    numbered: HashSet<Class>,
}

impl<'a> Survey<'a> {
    fn of(program: &'a Program) -> Self {
        let named =
            program.references.iter().rev().filter_map(|it| Some(((it.name()?, it.usage), it)));
        let first: HashMap<_, _> = named.collect();
        let numbered = first.keys().filter_map(|&(name, usage)| match usage {
            Usage::Defines(class) if first.contains_key(&(name, Usage::Assigned)) => Some(class),
            Usage::Defines(class) => program.names[name].label.map(|_| class),
            _ => None,
        });
        Self { program, numbered: numbered.collect(), first }
    }

    fn lacks(&self, reference: &Reference) -> bool {
        let (Usage::Reads(class) | Usage::Changes(class)) = reference.usage else { return false };
        let is_block = class == Class::Block;
        if !is_block && (class.sample_definition().is_none() || self.program.makes_statements) {
            return false;
        }
        match reference.subject {
            Subject::Name(name) => {
                let has = |usage| self.first.contains_key(&(name, usage));
                let is_label = self.program.names[name].label.is_some();
                !(has(Usage::Defines(class)) || has(Usage::Assigned) || (is_block && is_label))
            }
            // An earlier error may have cost a block, or turned a name such as S2 into a number.
            Subject::Number(_) if self.program.broken => false,
            Subject::Number(number) if is_block => number as usize > self.program.blocks.len(),
            Subject::Number(_) if self.program.dialect.policies().has_widths() => {
                !self.is_defined(reference.subject, class)
            }
            Subject::Number(number) => number < 10_000 && !self.numbered.contains(&class),
            Subject::Computed => false,
        }
    }

    /// Whether a number is that of a definition, which may go by a name.
    fn is_defined(&self, subject: Subject, class: Class) -> bool {
        let Subject::Number(number) = subject else { return true };
        let names = &self.program.names;
        let widths = Width::ALL.map(Some).into_iter().chain([None]);
        let mut all = widths
            .map(|width| names.numbering.name((class, width), number))
            .chain([names.find(&number.to_string())]);
        all.any(|name| {
            name.is_some_and(|name| self.first.contains_key(&(name, Usage::Defines(class))))
        })
    }

    fn explain(&self, reference: &Reference, class: Class, may_suggest: bool) -> Diagnostic {
        let (names, span, noun) = (&self.program.names, reference.span, class.noun());
        let definition = class.sample_definition().unwrap_or_default();
        let name = match reference.subject {
            Subject::Name(name) => name,
            Subject::Number(number) if class == Class::Block => {
                return error!("undefined-block", span, "there is no block {number}", number)
                    .note(plural!(
                        self.program.blocks.len(),
                        "the model has {n} block, and line numbers do not count",
                        "the model has {n} blocks, and line numbers do not count"
                    ))
                    .hint(text!("give the block a label, and write that here"));
            }
            _ if reference.verb == Some(Verb::Assign) && class == Class::Function => {
                return error!(
                    "undefined-entity",
                    span, "operand C of ASSIGN names a function that is not defined"
                )
                .hint(text!("if this is part of the value, decimals take a point, not a comma"));
            }
            Subject::Number(number) if self.program.dialect.has_cards() => {
                return error!(
                    "undefined-entity",
                    span, "{noun} {number} is not defined", noun, number
                )
                .hint(text!(
                    "define it, for example: `{number} {definition}`",
                    number,
                    definition
                ));
            }
            Subject::Number(number) => {
                return error!(
                    "undefined-entity",
                    span, "{noun} {number} is not defined", noun, number
                )
                .hint(text!(
                    "write `Name EQU {number}`, and below it `Name {definition}`",
                    number,
                    definition
                ))
                .hints(sna_for_name(class, number));
            }
            Subject::Computed => {
                return error!("undefined-entity", span, "this {noun} is not defined", noun);
            }
        };
        let spelling = names.spelling(name);
        let error = match class {
            Class::Block => {
                error!("undefined-block", span, "no block has the label `{spelling}`", spelling)
            }
            _ => error!(
                "undefined-entity",
                span, "{noun} `{spelling}` is not defined", noun, spelling
            ),
        };
        if let Some((other, hint)) = self.other_use(reference, name, class) {
            let noun = other.usage.class().map_or(text!("name"), Class::noun);
            return error.related(other.span, text!("it is a {noun} here", noun)).hint(hint);
        }
        error.hint(match may_suggest.then(|| self.namesake(spelling, class)).flatten() {
            Some(meant) => Hint::respelling(span, spelling, meant),
            None if class == Class::Block => {
                text!("put `{spelling}` in front of the block's verb", spelling).into()
            }
            None if let Some(hint) = self.textbook_function(reference, spelling) => hint.into(),
            None => {
                text!("define it, for example: `{spelling} {definition}`", spelling, definition)
                    .into()
            }
        })
    }

    /// Advice for a function that textbooks define in one chapter and use in all the later ones.
    fn textbook_function(&self, reference: &Reference, spelling: &str) -> Option<Text> {
        (reference.usage == Usage::Reads(Class::Function)).then_some(())?;
        let interval = reference.block.and_then(|at| match &self.program.blocks[at].action {
            Action::Generate(generate) => Some(&generate.interval),
            Action::Advance(interval) => Some(interval),
            _ => None,
        });
        let mean = match interval {
            Some(Interval::Scaled(mean, _)) => mean.literal(),
            _ => None,
        };
        let mean = mean.map_or_else(|| "mean".to_owned(), number);
        let capitals = spelling.to_uppercase();
        let stem = capitals.trim_end_matches(|it: char| it.is_ascii_digit() || it == '_');
        let has_cards = self.program.dialect.has_cards();
        if EXPONENTIAL_NAMES.contains(&stem) {
            let call = match has_cards {
                true => format!("RVEXPO(1,{mean})"),
                false => format!("(Exponential(1,0,{mean}))"),
            };
            Some(text!(
                "for an exponential time write `{call}`, or paste the textbook's table `{spelling} FUNCTION RN1,C24`",
                call,
                spelling
            ))
        } else {
            let call = if has_cards { "RVNORM(1,mean,sd)" } else { "(Normal(1,mean,sd))" };
            NORMAL_NAMES.contains(&stem).then(|| text!("for a normal value write `{call}`, or paste the textbook's table `{spelling} FUNCTION RN1,C25`", call, spelling))
        }
    }

    /// Of two near spellings, the one that nothing reads is likelier to be meant.
    fn namesake(&self, spelling: &str, class: Class) -> Option<&str> {
        let names = &self.program.names;
        let defined = names.ids().filter(|&id| match class {
            Class::Block => names[id].label.is_some(),
            _ => self.first.contains_key(&(id, Usage::Defines(class))),
        });
        let (read, unread): (Vec<_>, Vec<_>) =
            defined.partition(|&id| self.first.contains_key(&(id, Usage::Reads(class))));
        nearest(spelling, unread.into_iter().chain(read).map(|id| names.spelling(id)))
    }

    /// A use of the name as another kind of entity, and the advice that follows from it.
    fn other_use(
        &self,
        reference: &Reference,
        name: NameId,
        class: Class,
    ) -> Option<(&Reference, Text)> {
        let spelling = self.program.names.spelling(name);
        let find = |usage| self.first.get(&(name, usage)).copied();
        if class == Class::Storage {
            let hint = match reference.verb? {
                Verb::Leave if find(Usage::Changes(class))?.verb == Some(Verb::Enter) => {
                    return None;
                }
                Verb::Leave if find(Usage::Changes(Class::Facility)).is_none() => {
                    let hint = text!("a queue is left with `DEPART {spelling}`", spelling);
                    return Some((find(Usage::Changes(Class::Queue))?, hint));
                }
                Verb::Leave => text!("what SEIZE takes, `RELEASE {spelling}` gives back", spelling),
                Verb::Enter => text!("a facility is taken with `SEIZE {spelling}`", spelling),
                _ => text!(
                    "a facility is tested with `F${spelling}` or `GATE U {spelling}`",
                    spelling
                ),
            };
            return Some((find(Usage::Changes(Class::Facility))?, hint));
        }
        let readers = [
            (Usage::Defines(Class::Variable), "V"),
            (Usage::Defines(Class::BooleanVariable), "BV"),
            (Usage::Defines(Class::Function), "FN"),
            (Usage::Changes(Class::Savevalue), "X"),
            (Usage::Changes(Class::Parameter), "P"),
        ];
        let is_value = matches!(class, Class::Variable | Class::BooleanVariable | Class::Function);
        readers.iter().filter(|_| is_value).find_map(|&(usage, sna)| {
            Some((find(usage)?, text!("read it as `{sna}${spelling}`", sna, spelling)))
        })
    }
}
