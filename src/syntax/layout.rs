//! A text as an editor needs it. The tree loses whatever has an error; the words lose nothing.

use std::ops::Range;

use super::cursor::{self, Cursor};
use super::text::{Origin, Text};
use super::words::{self, Word};
use super::{Item, Statement, Tree, reader};
use crate::diagnostic::{FileId, Span};
use crate::language::Dialect;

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
    passages: Vec<Passage>,
    file: FileId,
}

impl Layout {
    pub fn new(all: &str, file: FileId, dialect: Dialect) -> Self {
        let text = Text { all, origin: Origin::File(file), dialect };
        let (tree, passages) = reader::parse_alone(text);
        Self { tree, words: words::read(text, &passages), passages, file }
    }

    pub fn word_at(&self, at: usize) -> Option<&Word> {
        let begun = self.words.partition_point(|word| word.span.start as usize <= at);
        self.words[..begun].last().filter(|word| word.span.touches(at))
    }

    pub fn statement_at(&self, at: usize) -> Option<&Statement> {
        self.statements().find(|statement| statement.span.touches(at))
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

    /// `all` is the text that this was made from.
    pub fn cursor(&self, all: &str, at: usize) -> Cursor {
        let text = Text { all, origin: Origin::File(self.file), dialect: self.tree.dialect };
        cursor::read(text, at, self.passage_before(at), self.procedure_at(at))
    }

    fn passage_before(&self, at: usize) -> Option<&Passage> {
        self.passages[..self.passages.partition_point(|it| it.range.start <= at)].last()
    }
}
