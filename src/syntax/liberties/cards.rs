//! What GPSS/H refuses or reads otherwise, by real listings and its catalogue of messages.

use chumsky::span::SimpleSpan;

use super::odd_blank;
use crate::diagnostic::{Diagnostic, Hint};
use crate::language::{Verb, Warning};
use crate::syntax::cards::deck::{self, Card, Line, OPERAND_COLUMN, column};
use crate::syntax::cards::token::lexemes;
use crate::syntax::text::SourceText;
use crate::syntax::token::Token;
use crate::text::{Text, text};

const LONGEST_LINE: usize = 133;
/// The points of a function begin before this column.
const POINTS_COLUMN: usize = 6;

pub fn find(text: SourceText) -> Vec<Diagnostic> {
    let mut finder = Finder { text, found: Vec::new(), operand_column: OPERAND_COLUMN };
    let mut next = 0;
    for card in deck::read(text).filter_map(Line::into_card) {
        finder.comments(next, card.line_start);
        finder.head(&card);
        finder.operands(&card);
        finder.operand_column = card.operand_column(text).unwrap_or(finder.operand_column);
        next = text
            .line_end(card.data.last().or(card.operands.last()).unwrap_or(&card.verb_range).end);
    }
    finder.found
}

struct Finder<'a> {
    text: SourceText<'a>,
    found: Vec<Diagnostic>,
    operand_column: usize,
}

impl Finder<'_> {
    fn refuse(&mut self, range: SimpleSpan, message: Text, hint: impl Into<Hint>) {
        self.found.push(
            Diagnostic::error("strict-spelling", message).at(self.text.span(range)).hint(hint),
        );
    }

    fn doubt(&mut self, range: SimpleSpan, message: Text, hint: Text) {
        self.found.push(Warning::Unportable.says(message).at(self.text.span(range)).hint(hint));
    }

    fn column(&self, at: usize) -> usize {
        column(self.text, self.text.all[..at].rfind('\n').map_or(0, |it| it + 1), at)
    }

    /// The lines between two cards.
    fn comments(&mut self, mut start: usize, end: usize) {
        for line in self.text.all[start.min(end)..end].split('\n') {
            let (code, at) = (line.trim_start(), start + line.len() - line.trim_start().len());
            start += line.len() + 1;
            let (range, hint) = ((at..at + 1).into(), text!("put `*` in the first column"));
            if code.starts_with(';') {
                self.refuse(range, text!("in GPSS/H `;` begins no comment"), hint);
            } else if code.starts_with('*') && !line.starts_with('*') {
                self.doubt(range, text!("GPSS/H may not take an indented `*` for a comment"), hint);
            }
        }
    }

    fn head(&mut self, card: &Card) {
        if let Some(number) = card.number {
            self.refuse(number, text!("GPSS/H has no line numbers"), text!("delete the number"));
        } else if card.label.is_none() && card.verb_range.start == card.line_start {
            let message = text!("GPSS/H takes a word in the first column for a label");
            let indent = Hint::replacing(
                self.text.span(card.verb_range).before(),
                " ".repeat(7),
                text!("indent the statement"),
            );
            self.refuse(card.verb_range, message, indent);
        }
        let end = card.operands.first().unwrap_or(&card.verb_range).end;
        let code = &self.text.all[card.line_start..end];
        if let Some((at, blank)) =
            code.char_indices().find(|it| it.1.is_whitespace() && !it.1.is_ascii())
        {
            let span = self
                .text
                .span((card.line_start + at..card.line_start + at + blank.len_utf8()).into());
            self.found.push(odd_blank(span).fix(span, " "));
        }
        if self.text.slice(card.verb_range).contains(char::is_lowercase) {
            self.doubt(
                card.verb_range,
                text!("GPSS/H may want its statements in capitals"),
                text!("`gpss fmt` puts the verbs in capitals"),
            );
        }
        if self.text.all[end..].starts_with(';') {
            let message = text!("in GPSS/H only a blank ends the operands");
            self.refuse((end..end + 1).into(), message, text!("put a blank before the comment"));
        }
    }

    fn operands(&mut self, card: &Card) {
        let first = card.operator.map(|it| it.0).or(card.operands.first().copied());
        if let Some(first) = first.filter(|it| self.column(it.start) > self.operand_column) {
            let message = text!(
                "GPSS/H takes what begins past column {column} for a comment",
                column = self.operand_column
            );
            self.refuse(first, message, text!("move the operands to the left, or use OPERCOL"));
        }
        let points = card.data.iter().filter(|_| card.verb == Verb::Function);
        for &line in points.clone() {
            if self.column(line.start) >= POINTS_COLUMN {
                let message = text!(
                    "GPSS/H wants the points of a function to begin before column {column}",
                    column = POINTS_COLUMN
                );
                self.refuse(line, message, text!("delete the blanks before them"));
            }
        }
        for &piece in &card.operands {
            if self.column(piece.end) > LONGEST_LINE + 1 {
                let message =
                    text!("GPSS/H reads only {most} characters of a line", most = LONGEST_LINE);
                self.refuse(piece, message, text!("end the line with `_`, and go on in the next"));
            }
            if !matches!(card.verb, Verb::Char | Verb::Vchar | Verb::Show) {
                self.tokens(piece);
            }
        }
    }

    fn tokens(&mut self, piece: SimpleSpan) {
        for (token, range) in lexemes(self.text, piece) {
            let source = self.text.slice(range);
            if token == Token::Blank {
                self.refuse(
                    range,
                    text!("in GPSS/H the first blank ends the operands"),
                    text!("delete the blank"),
                );
            } else if token == Token::Text && source.starts_with('"') {
                self.refuse(
                    range,
                    text!("GPSS/H has no strings in double quotes"),
                    text!("use single quotes"),
                );
            } else if ["==", "!=", "/=", "\\"].contains(&source) {
                let message = text!("GPSS/H may have no operator `{operator}`", operator = source);
                self.doubt(
                    range,
                    message,
                    text!("it compares with `'E'` and `'NE'`, and divides with `/`"),
                );
            }
        }
    }
}
