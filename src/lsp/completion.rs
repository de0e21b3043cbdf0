//! The words that fit at the cursor. The editor narrows them down to what has been typed.

use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionTextEdit, Documentation, TextEdit,
};

use super::analysis::View;
use super::hover::markdown;
use super::index::Symbol;
use crate::diagnostic::Span;
use crate::language::{
    Class, PLUS_STATEMENTS, PROCEDURES, Role, SNAS, Sna, SnaEntry, VERBS, Verb, VerbKind,
};
use crate::syntax::{Mention, Part, Scope, Spot};

pub fn complete(view: View, at: usize) -> Vec<CompletionItem> {
    let cursor = view.cursor(at);
    let mut offers = Offers { view, stem: cursor.stem, items: Vec::new() };
    // A digit begins no word, and Enter after a number must not accept a suggestion.
    let before = &view.text().as_str()[..cursor.stem.start as usize];
    match (cursor.spot, cursor.key) {
        _ if before.ends_with(|letter: char| letter.is_ascii_digit()) => {}
        (Spot::Prose, _) => {}
        (_, Some(class)) => offers.entities(class),
        _ if before.ends_with('$') => {}
        (Spot::Verb { has_label }, _) => offers.verbs(has_label),
        (Spot::Operator(verb), _) => offers.operators(verb),
        (Spot::Operand { verb, index, role }, _) => offers.operand(verb, index, role),
        (Spot::Points, _) => offers.values(),
        (Spot::Plus { procedure, follows_goto: true }, _) => {
            offers.names(Scope::Labels(procedure), Kind::REFERENCE, "label", is_definition);
        }
        (Spot::Plus { procedure, .. }, _) => {
            offers.names(Scope::Locals(procedure), Kind::VARIABLE, "local name", is_definition);
            offers.plus_keywords(|_| true);
            offers.values();
        }
    }
    offers.items
}

fn is_definition(_: &Symbol, mention: Mention) -> bool {
    mention.part == Part::Definition
}

struct Offers<'a> {
    view: View<'a>,
    stem: Span,
    /// The likeliest first.
    items: Vec<CompletionItem>,
}

impl Offers<'_> {
    fn add(&mut self, word: &str, kind: Kind, detail: &str, help: Option<&str>) {
        // Editors differ on whether `$` is part of a word, so the range is spelt out.
        let edit = TextEdit::new(self.view.text().range(self.stem), word.to_owned());
        self.items.push(CompletionItem {
            label: word.to_owned(),
            kind: Some(kind),
            detail: Some(detail.to_owned()),
            documentation: help.map(|it| Documentation::MarkupContent(markdown(it.to_owned()))),
            sort_text: Some(format!("{:05}", self.items.len())),
            text_edit: Some(CompletionTextEdit::Edit(edit)),
            ..Default::default()
        });
    }

    fn verbs(&mut self, has_label: bool) {
        let unfit = if has_label { VerbKind::Command } else { VerbKind::Definition };
        for entry in VERBS.iter().filter(|entry| entry.kind != unfit) {
            let example = entry.example.lines().next().unwrap_or_default();
            self.add(entry.name, Kind::KEYWORD, example, Some(entry.help));
        }
        self.plus_keywords(|word| !has_label && matches!(word, "PROCEDURE" | "EXPERIMENT"));
    }

    fn plus_keywords(&mut self, is_wanted: impl Fn(&str) -> bool) {
        for entry in PLUS_STATEMENTS {
            for word in entry.words.iter().filter(|word| is_wanted(word)) {
                self.add(word, Kind::KEYWORD, entry.form, Some(entry.help));
            }
        }
    }

    fn operators(&mut self, verb: Verb) {
        let entry = verb.entry();
        if let Some(first) = entry.operands.first().filter(|_| !entry.operators.required) {
            self.operand(verb, 0, first.role);
        }
        for word in entry.operators.words {
            self.add(word, Kind::OPERATOR, entry.operators.noun, Some(entry.help));
        }
    }

    fn operand(&mut self, verb: Verb, index: usize, role: Role) {
        if let Some(entry) = verb.entry().operands.get(index).filter(|it| it.role == role) {
            entry.keywords.iter().for_each(|word| self.add(word, Kind::KEYWORD, entry.help, None));
        }
        match role {
            Role::Entity(class) => {
                self.entities(class);
                // These can hold the number of anything.
                [Sna::P, Sna::X, Sna::V, Sna::Fn].iter().for_each(|sna| self.sna(sna.entry()));
            }
            Role::SnaClass => {
                for entry in SNAS.iter().filter(|entry| entry.class.is_some()) {
                    self.add(entry.name, Kind::PROPERTY, entry.help, None);
                }
            }
            Role::Number | Role::Value => self.values(),
            Role::Keyword | Role::Unused => {}
        }
    }

    fn entities(&mut self, class: Class) {
        let needs_definition = class == Class::Block || class.sample_definition().is_some();
        let kind = if class == Class::Block { Kind::REFERENCE } else { Kind::VARIABLE };
        self.names(Scope::Model, kind, class.noun(), |_, it| {
            it.class == Some(class) && (it.part == Part::Definition || !needs_definition)
        });
    }

    fn values(&mut self) {
        self.names(Scope::Model, Kind::CONSTANT, "name", |symbol, it| match it.part {
            Part::Definition => it.class.is_none(),
            // PLUS makes a name by assigning to it.
            Part::Use => {
                it.class.is_none() && symbol.mentions.iter().all(|it| it.1.class.is_none())
            }
            Part::Key | Part::Doubtful => false,
        });
        self.names(Scope::Procedures, Kind::FUNCTION, "procedure", is_definition);
        SNAS.iter().for_each(|entry| self.sna(entry));
        for entry in PROCEDURES {
            self.add(entry.name, Kind::FUNCTION, &entry.signature(), Some(entry.help));
        }
    }

    fn sna(&mut self, entry: &SnaEntry) {
        let suffix = match entry.class {
            Some(Class::RandomStream) => "1",
            Some(_) => "$",
            None => "",
        };
        self.add(&format!("{}{suffix}", entry.name), Kind::PROPERTY, entry.help, None);
    }

    /// The names with a mention that fits, other than the one being typed.
    fn names(
        &mut self,
        scope: Scope,
        kind: Kind,
        detail: &str,
        fits: impl Fn(&Symbol, Mention) -> bool,
    ) {
        let analysis = self.view.analysis;
        for symbol in analysis.index().symbols().filter(|symbol| symbol.scope == scope) {
            let mut mentions = symbol.mentions.iter();
            if let Some(&(span, _)) =
                mentions.find(|it| fits(symbol, it.1) && !it.0.contains(self.stem))
            {
                self.add(analysis.slice(span), kind, detail, None);
            }
        }
    }
}
