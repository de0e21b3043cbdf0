//! Reads GPSS/H and classic GPSS into the same tree as GPSS World.
//!
//! `deck` cuts the text into lines and fields, and knows nothing of expressions. `statement` gives
//! each card the shape that its verb has in the language table, so that lists, widths and other
//! spellings go no further. `survey`, `words`, `cursor` and `naming` serve editors.

mod control;
pub mod cursor;
pub mod deck;
mod detect;
pub mod expression;
mod head;
mod lists;
mod macros;
pub mod naming;
mod reference;
mod statement;
pub mod survey;
pub mod token;
mod words;

pub use detect::{detect, lacks_only_end};

use chumsky::span::SimpleSpan;

use super::budget::{self, Budget};
use super::text::{Origin, SourceText};
use super::{Item, Tree, points};
use crate::diagnostic::{Diagnostic, error};
use crate::language::{Dialect, Verb, Warning};
use crate::text::text;
use deck::{Card, Line};
use macros::Macros;

/// What cutting a line into its fields may take for each of its bytes.
const BYTE_OF_LINE: u64 = 50;

pub fn read(text: SourceText, budget: &Budget, diagnostics: &mut Vec<Diagnostic>) -> Tree {
    let tree = Tree { dialect: text.dialect, ..Tree::default() };
    let mut reader = Reader { tree, budget, diagnostics, macros: Macros::default(), errors: 0 };
    let end = deck::line_longer_than(text, budget.room(BYTE_OF_LINE))
        .inspect(|_| budget.exhaust())
        .or_else(|| reader.read(text));
    let Some(at) = end else { return reader.tree };
    reader.diagnostics.push(budget.refusal(text.span((at..at).into())));
    Tree { incomplete: true, dialect: text.dialect, ..Tree::default() }
}

fn cost(text: SourceText, line: &Line) -> u64 {
    let Line::Card(card) = line else { return budget::STATEMENT };
    let pieces =
        card.label.iter().chain([&card.verb_range]).chain(&card.operands).chain(&card.data);
    let tokens =
        |it: &SimpleSpan| budget::cost(super::token::lexemes(&text.all[..it.end], it.start));
    budget::STATEMENT + pieces.map(tokens).sum::<u64>()
}

/// Whether a text ends within a picture, a DO or an IF.
pub fn awaits_cards(all: &str) -> bool {
    let text = SourceText { all, origin: Origin::Pinned(Default::default()), dialect: Dialect::H };
    let depth = |card: Card| match card.verb {
        Verb::Putpic | Verb::Bputpic => i32::from(card.data.len() < card.picture_lines(text)),
        Verb::Do | Verb::If if card.operands.iter().any(|&it| text.slice(it).contains('&')) => 1,
        Verb::Enddo | Verb::Endif => -1,
        _ => 0,
    };
    deck::read(text).filter_map(Line::into_card).map(depth).sum::<i32>() > 0
}

struct Reader<'a> {
    tree: Tree,
    budget: &'a Budget,
    diagnostics: &'a mut Vec<Diagnostic>,
    macros: Macros,
    errors: usize,
}

impl Reader<'_> {
    /// Gives the start of the line at which the budget was exceeded, if it was.
    fn read(&mut self, text: SourceText) -> Option<usize> {
        let (budget, mut start) = (self.budget, 0);
        let mut lines = deck::read(text).take_while(|line| {
            if budget.is_exceeded() {
                return false;
            }
            start = match line {
                Line::Card(card) => card.verb_range.start,
                Line::Unreadable(range, _) | Line::Ignored(range) => range.start,
            };
            budget.spend(cost(text, line))
        });
        while let Some(line) = lines.next() {
            if self.errors >= super::reader::MOST_ERRORS || self.macros.is_exhausted() {
                self.tree.incomplete = true;
                break;
            }
            let known = self.diagnostics.len();
            match line {
                Line::Card(card) if card.verb == Verb::Startmacro => {
                    let end =
                        lines.find_map(|it| it.into_card().filter(|it| it.verb == Verb::Endmacro));
                    self.diagnostics.extend(self.macros.define(text, &card, end.as_ref()).err());
                    self.tree.incomplete |= end.is_none();
                }
                Line::Card(card) => self.card(text, &card),
                Line::Unreadable(range, _) => {
                    self.diagnostics.push(head::unreadable(text, range));
                    let word = deck::words(text, range).next().map(|word| text.name(word));
                    self.tree.items.push(Item::Unreadable(word));
                }
                Line::Ignored(range) => {
                    let warning =
                        Warning::IgnoredText.says(text!("the text after END is passed over"));
                    self.diagnostics.push(warning.at(text.span(range)).hint(text!("put END last")));
                }
            }
            self.errors += usize::from(self.diagnostics[known..].iter().any(Diagnostic::is_error));
            budget.spend((self.diagnostics.len() - known) as u64 * budget::MESSAGE);
        }
        drop(lines);
        budget.is_exceeded().then_some(start)
    }

    fn card(&mut self, text: SourceText, card: &Card) {
        match card.verb {
            Verb::Macro => self.expand(text, card),
            Verb::Endmacro => self.diagnostics.push(
                error!(
                    "unmatched-statement",
                    text.span(card.verb_range),
                    "this ENDMACRO ends no macro"
                )
                .hint(text!("begin one with `Name STARTMACRO`")),
            ),
            _ => {
                for mut statement in statement::read(
                    text,
                    card,
                    self.budget,
                    &mut self.tree.widths,
                    self.diagnostics,
                ) {
                    for &line in &card.data {
                        if statement.verb == Verb::Function && !statement.broken {
                            let line = token::lexemes(text, line);
                            let failure = points::read(text, &line, &mut statement.points).err();
                            statement.broken = failure.is_some();
                            self.diagnostics.extend(failure);
                        }
                    }
                    if statement.verb == Verb::Function && !statement.broken {
                        let doubt = points::check_count(&mut statement);
                        statement.broken = doubt.as_ref().is_some_and(Diagnostic::is_error);
                        self.diagnostics.extend(doubt);
                    }
                    self.tree.items.push(Item::Statement(statement));
                }
            }
        }
    }

    /// Whatever is wrong in an expansion is blamed on the call that stands in the file.
    fn expand(&mut self, text: SourceText, call: &Card) {
        let span = call.whole_span(text);
        match self.macros.enter(text, call) {
            Ok(expansion) => {
                let known = self.diagnostics.len();
                self.read(SourceText {
                    all: &expansion.text,
                    origin: Origin::Pinned(span),
                    ..text
                });
                let name = self.macros.leave();
                for diagnostic in &mut self.diagnostics[known..] {
                    diagnostic.fixes.clear();
                    diagnostic.notes.push(text!("this is in the text of macro `{name}`", name));
                }
            }
            Err(error) => {
                self.diagnostics.push(error.at(span));
                self.tree.incomplete = true;
            }
        }
    }
}
