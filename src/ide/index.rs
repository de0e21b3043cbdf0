//! Every name of a model, with the places that mention it.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::diagnostic::Span;
use crate::language::{Class, ProcedureEntry};
use crate::syntax::{Mention, Part, Scope, Word};

pub struct Index {
    /// By scope and capitals, in order of first appearance.
    symbols: IndexMap<(Scope, String), Symbol>,
    /// The capitals of the model's own procedures.
    procedures: HashSet<String>,
    /// The capitals of the names that have one number in all classes, where classes are apart.
    shared: HashSet<String>,
}

/// In GPSS World a queue and a facility of one name are one symbol, since the name gives both their
/// number.
pub struct Symbol {
    /// As its origin has it.
    pub spelling: String,
    origin: (Span, Part),
    pub scope: Scope,
    pub mentions: Vec<(Span, Mention)>,
}

impl Index {
    pub fn new<'a>(words: impl Iterator<Item = (&'a Word, &'a str)>) -> Self {
        let mentions = words.filter_map(|(word, text)| Some((word.span, word.mention()?, text)));
        let mentions: Vec<_> = mentions.collect();
        let headings = mentions
            .iter()
            .filter(|(_, it, _)| it.scope == Scope::Procedures && it.part == Part::Definition);
        let procedures = headings.map(|(.., text)| text.to_uppercase()).collect();
        let has_classes = mentions.iter().any(|it| matches!(it.1.scope, Scope::Class(_)));
        let shared = mentions.iter().filter(|it| has_classes && it.1.scope == Scope::Model);
        let shared = shared.map(|(.., text)| text.to_uppercase()).collect();
        let mut index = Self { symbols: IndexMap::new(), procedures, shared };
        for (span, mention, text) in mentions {
            if let Some(key @ (scope, _)) = index.key(mention, text) {
                let origin = (span, mention.part);
                let new =
                    || Symbol { spelling: text.to_owned(), origin, scope, mentions: Vec::new() };
                let symbol = index.symbols.entry(key).or_insert_with(new);
                if mention.part < symbol.origin.1 {
                    (symbol.spelling, symbol.origin) = (text.to_owned(), origin);
                }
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
            Scope::Class(_) if self.shared.contains(&capitals) => Some((Scope::Model, capitals)),
            scope => Some((scope, capitals)),
        }
    }

    pub fn symbol(&self, word: &Word, text: &str) -> Option<&Symbol> {
        self.symbols.get(&self.key(word.mention()?, text)?)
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
        self.places(|_| true)
    }

    /// Each once, although a macro may give one place several mentions.
    pub fn places(&self, is_wanted: impl Fn(Part) -> bool) -> impl Iterator<Item = Span> {
        let alike = self.mentions.chunk_by(|one, next| one.0 == next.0);
        alike.filter(move |it| it.iter().any(|it| is_wanted(it.1.part))).map(|it| it[0].0)
    }

    pub fn definitions(&self) -> impl Iterator<Item = Span> {
        self.places(|part| part == Part::Definition)
    }

    /// Its first definition. Most entities have none, and begin with the first block to use them.
    pub fn origin(&self) -> Span {
        self.origin.0
    }

    pub fn classes(&self) -> Vec<Class> {
        let mut classes: Vec<Class> = self.mentions.iter().filter_map(|it| it.1.class).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
