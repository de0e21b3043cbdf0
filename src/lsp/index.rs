//! Every name of a model, with the places that mention it.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::diagnostic::Span;
use crate::language::{Class, ProcedureEntry};
use crate::syntax::{Meaning, Mention, Part, Scope, Word};

pub struct Index {
    /// By scope and capitals, in order of first appearance.
    symbols: IndexMap<(Scope, String), Symbol>,
    /// The capitals of the model's own procedures.
    procedures: HashSet<String>,
}

/// A queue and a facility of one name are one symbol, since the name gives both their number.
pub struct Symbol {
    pub scope: Scope,
    pub mentions: Vec<(Span, Mention)>,
}

impl Index {
    pub fn new<'a>(words: impl Iterator<Item = (&'a Word, &'a str)>) -> Self {
        let mentions = words.filter_map(|(word, text)| match word.meaning {
            Meaning::Name(mention) => Some((word.span, mention, text)),
            _ => None,
        });
        let mentions: Vec<_> = mentions.collect();
        let headings = mentions
            .iter()
            .filter(|(_, it, _)| it.scope == Scope::Procedures && it.part == Part::Definition);
        let procedures = headings.map(|(.., text)| text.to_uppercase()).collect();
        let mut index = Self { symbols: IndexMap::new(), procedures };
        for (span, mention, text) in mentions {
            if let Some(key @ (scope, _)) = index.key(mention, text) {
                let symbol =
                    index.symbols.entry(key).or_insert(Symbol { scope, mentions: Vec::new() });
                symbol.mentions.push((span, mention));
            }
        }
        index
    }

    /// `None` for a library procedure. A call of no procedure may be a matrix in the wrong brackets.
    fn key(&self, mention: Mention, text: &str) -> Option<(Scope, String)> {
        let capitals = text.to_uppercase();
        match mention.scope {
            Scope::Procedures if !self.procedures.contains(&capitals) => {
                ProcedureEntry::named(text).is_none().then_some((Scope::Model, capitals))
            }
            scope => Some((scope, capitals)),
        }
    }

    pub fn symbol(&self, word: &Word, text: &str) -> Option<&Symbol> {
        let Meaning::Name(mention) = word.meaning else { return None };
        self.symbols.get(&self.key(mention, text)?)
    }

    pub fn find(&self, scope: Scope, name: &str) -> Option<&Symbol> {
        self.symbols.get(&(scope, name.to_uppercase()))
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.values()
    }
}

impl Symbol {
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.mentions.iter().map(|it| it.0)
    }

    pub fn definitions(&self) -> impl Iterator<Item = Span> {
        self.mentions.iter().filter(|it| it.1.part == Part::Definition).map(|it| it.0)
    }

    /// Its first definition. Most entities have none, and begin with the first block to use them.
    pub fn origin(&self) -> Span {
        self.mentions.iter().min_by_key(|it| it.1.part).map_or_else(Span::default, |it| it.0)
    }

    pub fn classes(&self) -> Vec<Class> {
        let mut classes: Vec<Class> = self.mentions.iter().filter_map(|it| it.1.class).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
