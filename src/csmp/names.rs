//! What each name stands for, and the slot that holds its value.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::tree::{Name, Section, Statement};
use crate::diagnostic::{Diagnostic, Span, error};
use crate::text::wording::{MOST_SUGGESTIONS, nearest, suggestion};
use crate::text::{Text, text};

pub type Slot = usize;

pub const TIME: Slot = 0;
pub const FINTIM: Slot = 1;
pub const DELT: Slot = 2;
pub const PRDEL: Slot = 3;
pub const OUTDEL: Slot = 4;
pub const TIMERS: [&str; 4] = ["FINTIM", "DELT", "PRDEL", "OUTDEL"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Time,
    Timer,
    Parameter,
    Curve,
    Variable(Section),
}

pub struct Names {
    /// A name's index is its slot.
    known: IndexMap<String, (Kind, Option<Span>)>,
    /// The undefined names that have been reported, which once is enough for.
    reported: HashSet<String>,
}

impl Names {
    /// Only the statements before the first END bring in names.
    pub fn declare(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let built_in = [("TIME", Kind::Time)].into_iter().chain(TIMERS.map(|it| (it, Kind::Timer)));
        let known = built_in.map(|(name, kind)| (name.to_owned(), (kind, None))).collect();
        let mut names = Self { known, reported: HashSet::new() };
        let mut section = Section::Dynamic;
        let mut define = |name: &Name, kind| diagnostics.extend(names.define(name, kind).err());
        for statement in statements {
            match statement {
                Statement::End(_) => break,
                Statement::Section(next) => section = *next,
                Statement::Equation(name, _) => define(name, Kind::Variable(section)),
                Statement::Curve(name, _) => define(name, Kind::Curve),
                Statement::Data(all) => all.iter().for_each(|it| define(&it.0, Kind::Parameter)),
                _ => {}
            }
        }
        names
    }

    fn define(&mut self, Name { text, span }: &Name, kind: Kind) -> Result<(), Diagnostic> {
        match self.known.get(text) {
            None => drop(self.known.insert(text.clone(), (kind, Some(*span)))),
            Some((Kind::Time, _)) => {
                return Err(error!("reserved-name", *span, "TIME is the clock, and cannot be set"));
            }
            Some((_, None)) => {
                let error = error!("reserved-name", *span, "{text} is set only by TIMER", text);
                return Err(error.hint(text!("write `TIMER {text}=…`", text)));
            }
            Some(&(earlier, Some(first))) => {
                let is_mixed = matches!(
                    (earlier, kind),
                    (Kind::Parameter, Kind::Variable(_)) | (Kind::Variable(_), Kind::Parameter)
                );
                let hint =
                    text!("an initial value needs a name of its own, as in `X=INTGRL(X0,RATE)`");
                return Err(defined_twice(text, *span, first).hints(is_mixed.then_some(hint)));
            }
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.known.len()
    }

    pub fn spelling(&self, slot: Slot) -> Option<&str> {
        self.known.get_index(slot).map(|(name, _)| name.as_str())
    }

    pub fn definition(&self, slot: Slot) -> Option<Span> {
        self.known.get_index(slot)?.1.1
    }

    pub fn find(&self, name: &str) -> Option<(Slot, Kind)> {
        self.known.get_full(name).map(|(slot, _, &(kind, _))| (slot, kind))
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = Slot> {
        self.known.values().enumerate().filter(move |(_, it)| it.0 == kind).map(|(slot, _)| slot)
    }

    pub fn suggest(&self, typed: &str) -> Option<Text> {
        Some(suggestion(typed, nearest(typed, self.known.keys().map(String::as_str))?))
    }

    pub fn resolve(&mut self, name: &Name, found: &mut Vec<Diagnostic>) -> Option<(Slot, Kind)> {
        let (text, meaning) = (&name.text, self.find(&name.text));
        if meaning.is_none() && self.reported.insert(text.clone()) {
            let near = (self.reported.len() <= MOST_SUGGESTIONS).then(|| self.suggest(text));
            let hint = near.flatten().unwrap_or_else(|| match text.as_str() {
                "T" => text!("the clock is called TIME"),
                _ => {
                    text!(
                        "before the first END, give it an equation, or write `PARAM {name}=…`",
                        name = text
                    )
                }
            });
            found.push(
                error!("undefined-name", name.span, "`{text}` is not defined", text).hint(hint),
            );
        }
        meaning
    }

    /// The slot of a name that must have a value all through the run.
    pub fn value(&mut self, name: &Name, section: Section, found: &mut Vec<Diagnostic>) -> Slot {
        let (Name { text, span }, meaning) = (name, self.resolve(name, found));
        match meaning {
            Some((_, Kind::Curve)) => found.push(
                error!(
                    "no-value",
                    *span, "`{text}` is a FUNCTION, and has no value of its own", text
                )
                .hint(text!("read it with `AFGEN({text},X)`", text)),
            ),
            Some((_, Kind::Variable(Section::Terminal))) if section != Section::Terminal => found
                .push(
                error!("no-value", *span, "`{text}` has no value until the run is over", text)
                    .note(text!(
                        "its equation follows TERMINAL, so it is printed after the run in any case"
                    )),
            ),
            _ => {}
        }
        meaning.map_or(TIME, |(slot, _)| slot)
    }
}

/// Notes a definition among those up to one END, and complains of a repeat.
pub fn note_once(seen: &mut HashMap<Slot, Span>, slot: Slot, name: &Name) -> Option<Diagnostic> {
    seen.insert(slot, name.span).map(|first| defined_twice(&name.text, name.span, first))
}

fn defined_twice(name: &str, again: Span, first: Span) -> Diagnostic {
    error!("defined-twice", again, "`{name}` is defined twice", name)
        .caption(text!("again here"))
        .related(first, text!("first here"))
}
