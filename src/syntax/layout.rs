//! A text as an editor needs it. The tree loses whatever has an error; the words lose nothing.

use std::ops::Range;

use super::cards::survey::{self, MacroLayout};
use super::cards::{self, naming};
use super::cursor::Cursor;
use super::literals::{self, Literal};
use super::text::{Origin, SourceText};
use super::words::{Scope, Word};
use super::world::{cursor, words};
use super::{Item, Statement, Tree, reader};
use crate::diagnostic::{FileId, Fix, Span};
use crate::language::{Dialect, Verb};
use crate::text::Text;

/// A longer text of cards whose reading was given up, so that its size is unchecked, gets no words.
const LONGEST_UNREAD: usize = 1_000_000;

/// A line or several, and what the reader took them for.
pub struct Passage {
    pub kind: PassageKind,
    /// That of a line of code leaves out its number and its `;` comment.
    pub range: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum PassageKind {
    Statement,
    Points,
    /// An open one lacks an END.
    Procedure {
        is_open: bool,
    },
    Comment,
    Unreadable,
}

#[derive(Default)]
pub struct Layout {
    pub tree: Tree,
    /// In the order of the text.
    pub words: Vec<Word>,
    pub macros: MacroLayout,
    passages: Vec<Passage>,
    file: FileId,
}

impl Layout {
    pub fn new(all: &str, file: FileId, dialect: Dialect) -> Self {
        let text = SourceText { all, origin: Origin::File(file), dialect };
        let (tree, passages) = reader::parse_alone(text);
        let (words, macros) = match dialect.has_cards() {
            true if tree.incomplete && all.len() > LONGEST_UNREAD => Default::default(),
            true => survey::read(text),
            false => (words::read(text, &passages), MacroLayout::default()),
        };
        Self { tree: Tree { dialect, ..tree }, words, macros, passages, file }
    }

    /// The words with their spellings. Here and below, `all` is the text that this was made from.
    pub fn spelt<'a>(&'a self, all: &'a str) -> impl Iterator<Item = (&'a Word, &'a str)> {
        let assembled = self.macros.assembled.iter().map(|(word, name)| (word, name.as_str()));
        self.words.iter().map(|word| (word, &all[word.span.range()])).chain(assembled)
    }

    /// Whether a span stands for the text of a macro, and not for what is written there.
    pub fn is_expansion(&self, span: Span) -> bool {
        self.macros.calls.binary_search(&span).is_ok()
    }

    pub fn word_at(&self, at: usize) -> Option<&Word> {
        let begun = self.words.partition_point(|word| word.span.start as usize <= at);
        self.words[..begun].last().filter(|word| word.span.touches(at))
    }

    pub fn statement_at(&self, at: usize) -> Option<&Statement> {
        self.statements().find(|it| it.span.touches(at) && !self.is_expansion(it.span))
    }

    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.tree.items.iter().filter_map(|item| match item {
            Item::Statement(statement) => Some(statement),
            _ => None,
        })
    }

    /// The whole of the procedure that holds this byte.
    pub fn procedure_at(&self, at: usize) -> Option<Span> {
        let passage = self.passage_before(at)?;
        let PassageKind::Procedure { is_open } = passage.kind else { return None };
        (is_open || at <= passage.range.end).then(|| Span::new(self.file, passage.range.clone()))
    }

    /// The dialect may be one with cards although the text was not read so.
    pub fn cursor(&self, all: &str, at: usize, dialect: Dialect) -> Cursor {
        let text = SourceText { all, origin: Origin::File(self.file), dialect };
        match dialect.has_cards() {
            true => cards::cursor::read(text, at),
            false => cursor::read(text, at, self.passage_before(at), self.procedure_at(at)),
        }
    }

    /// The numbers, strings and comments, in the order of the text.
    pub fn literals(&self, all: &str) -> Vec<(Range<usize>, Literal)> {
        let text = SourceText { all, origin: Origin::File(self.file), dialect: self.tree.dialect };
        literals::read(text, &self.passages, !self.tree.incomplete)
    }

    /// A comment that is a line of its own. On cards it has no `;`, which is a sign of GPSS World.
    pub fn comment_line(&self, words: &str) -> String {
        format!("{} {words}\n", if self.tree.dialect.has_cards() { '*' } else { ';' })
    }

    /// A comment for the end of the line that holds this byte.
    pub fn comment_after(&self, at: usize, words: &str) -> String {
        let takes_blanks = || self.statement_at(at).is_some_and(|it| it.verb == Verb::Show);
        match self.procedure_at(at) {
            Some(_) => format!(" /* {words} */"),
            None if self.tree.dialect.has_cards() && !takes_blanks() => format!("  * {words}"),
            None => format!(" ; {words}"),
        }
    }

    /// A new name of this scope as it is to be written. The error is a sentence for the user.
    pub fn new_name(&self, word: &str, scope: Scope) -> Result<String, Text> {
        match self.tree.dialect.has_cards() {
            true => naming::checked(word, scope, self.tree.dialect),
            false => words::check_name(word).map(|()| word.to_owned()),
        }
    }

    /// The changes that put a name at these places, which are in order. `None` if they would change
    /// how a card is read, as by moving a comment into the columns of the operands.
    pub fn respell(&self, all: &str, spans: &[Span], name: &str) -> Option<Vec<Fix>> {
        if !self.tree.dialect.has_cards() {
            return Some(
                spans.iter().map(|&span| Fix { span, replacement: name.to_owned() }).collect(),
            );
        }
        let fixes: Vec<Fix> =
            spans.iter().map(|&span| naming::replacement(all, span, name)).collect();
        let (mut changed, mut end) = (String::new(), 0);
        for Fix { span, replacement } in &fixes {
            changed.extend([all.get(end..span.start as usize)?, replacement]);
            end = span.end as usize;
        }
        let other = Self::new(&(changed + &all[end..]), self.file, self.tree.dialect);
        let shape = |it: &Statement| (it.verb, it.operands.len(), it.broken);
        let meaning = |it: &Word| it.meaning;
        let is_alike = self.words.iter().map(meaning).eq(other.words.iter().map(meaning))
            && self.statements().map(shape).eq(other.statements().map(shape));
        is_alike.then_some(fixes)
    }

    fn passage_before(&self, at: usize) -> Option<&Passage> {
        self.passages[..self.passages.partition_point(|it| it.range.start <= at)].last()
    }
}
