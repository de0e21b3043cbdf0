//! Cuts a text into cards, and each card into its fields. The first blank after the operands
//! begins the comment.

use std::ops::RangeInclusive;

use chumsky::span::SimpleSpan;

use super::head::{self, Head};
use super::token;
use crate::diagnostic::Span;
use crate::language::{Spelling, Verb};
use crate::syntax::text::{Origin, SourceText};
use crate::syntax::token::{Lexeme, Token};
use crate::text::wording::single_spaced;

/// The last column in which operands may begin, unless OPERCOL says otherwise.
pub const OPERAND_COLUMN: usize = 25;
/// The column in which verbs stand by custom.
const VERB_COLUMN: usize = 8;
const SERIAL_COLUMNS: RangeInclusive<usize> = 73..=80;
const TAB: usize = 8;

/// Comments and empty lines are left out.
pub enum Line {
    Card(Card),
    /// With the lines below it that look like points.
    Unreadable(SimpleSpan, Vec<SimpleSpan>),
    /// The first line that follows END.
    Ignored(SimpleSpan),
}

pub struct Card {
    pub line_start: usize,
    pub number: Option<SimpleSpan>,
    /// A number here is that of the entity defined.
    pub label: Option<SimpleSpan>,
    pub verb: Verb,
    pub verb_range: SimpleSpan,
    pub operator: Option<(SimpleSpan, &'static str)>,
    /// A piece for each line, without the `_` that continues it.
    pub operands: Vec<SimpleSpan>,
    pub comment: Option<SimpleSpan>,
    /// The lines of a FUNCTION's points, or of a PUTPIC's picture.
    pub data: Vec<SimpleSpan>,
}

impl Line {
    pub fn into_card(self) -> Option<Card> {
        if let Self::Card(card) = self { Some(card) } else { None }
    }
}

impl Card {
    /// From the verb to the last operand.
    pub fn span(&self, text: SourceText) -> Span {
        let last = self.operands.last().copied().or(self.operator.map(|it| it.0));
        text.span(self.verb_range).to(text.span(last.unwrap_or(self.verb_range)))
    }

    /// The same with its label.
    pub fn whole_span(&self, text: SourceText) -> Span {
        text.span(self.label.unwrap_or(self.verb_range)).to(self.span(text))
    }

    /// Whether a byte of its line is further from the verb than operands are by custom.
    pub fn is_far(&self, text: SourceText, at: usize) -> bool {
        let [verb, own] = [self.verb_range.start, at].map(|it| column(text, self.line_start, it));
        own - verb > OPERAND_COLUMN - VERB_COLUMN
    }

    /// The tokens of the operands, without blanks.
    pub fn lexemes(&self, text: SourceText) -> Vec<Lexeme> {
        let all = self.operands.iter().flat_map(|&piece| token::lexemes(text, piece));
        all.filter(|it| it.0 != Token::Blank).collect()
    }

    /// Its verb and operands, if its span holds more than those or lies in the call of a macro.
    pub fn spelling(&self, text: SourceText) -> Option<Box<str>> {
        (self.operands.len() > 1 || matches!(text.origin, Origin::Pinned(_))).then(|| {
            let operator = self.operator.map_or("", |it| text.slice(it.0));
            let operands: String = self.operands.iter().map(|&it| text.slice(it)).collect();
            single_spaced(&format!("{} {operator} {operands}", text.slice(self.verb_range))).into()
        })
    }

    /// The number that it gives after `LINES=`.
    pub fn picture_lines(&self, text: SourceText) -> usize {
        let lexemes = self.lexemes(text);
        let count = lexemes.windows(3).find_map(|three| match *three {
            [(_, word), (Token::Equals, _), (_, count)]
                if text.slice(word).eq_ignore_ascii_case("LINES") =>
            {
                text.slice(count).parse().ok()
            }
            _ => None,
        });
        count.unwrap_or(1)
    }

    /// What an OPERCOL makes the operand column.
    pub fn operand_column(&self, text: SourceText) -> Option<usize> {
        let operand = self.operands.first().filter(|_| self.verb == Verb::Opercol)?;
        Some(text.slice(*operand).parse::<usize>().ok()?.clamp(10, 60))
    }
}

pub fn read(text: SourceText) -> impl Iterator<Item = Line> {
    read_with(text, OPERAND_COLUMN)
}

pub fn read_with(text: SourceText, operand_column: usize) -> impl Iterator<Item = Line> {
    let mut deck = Deck { text, next: 0, operand_column };
    let mut has_ended = false;
    std::iter::from_fn(move || {
        let line = deck.statement_line()?;
        if has_ended {
            deck.next = text.all.len();
            return Some(Line::Ignored(trimmed(text, line)));
        }
        let Some(head) = head::read(text, line) else {
            // If this was meant to be a FUNCTION, its points are no further mistakes.
            return Some(Line::Unreadable(trimmed(text, line), deck.points()));
        };
        let card = deck.card(head, line);
        deck.operand_column = card.operand_column(text).unwrap_or(deck.operand_column);
        has_ended = card.verb == Verb::End;
        Some(Line::Card(card))
    })
}

/// The start of the first line of more bytes than this that is no comment.
pub fn line_longer_than(text: SourceText, most: usize) -> Option<usize> {
    let mut deck = Deck { text, next: 0, operand_column: OPERAND_COLUMN };
    let mut lines = std::iter::from_fn(|| deck.statement_line().filter(|_| text.all.len() > most));
    lines.find(|line| line.end - line.start > most).map(|line| line.start)
}

/// The runs of characters between blanks.
pub fn words(text: SourceText, range: SimpleSpan) -> impl Iterator<Item = SimpleSpan> {
    let mut rest = range;
    std::iter::from_fn(move || {
        rest = trimmed(text, rest);
        let length = text.slice(rest).find(char::is_whitespace).unwrap_or(rest.end - rest.start);
        let word = SimpleSpan::from(rest.start..rest.start + length);
        rest.start = word.end;
        (length > 0).then_some(word)
    })
}

fn trimmed(text: SourceText, range: SimpleSpan) -> SimpleSpan {
    let rest = text.slice(range).trim_start();
    let start = range.end - rest.len();
    (start..start + rest.trim_end().len()).into()
}

/// Counted from 1, with tab stops.
pub fn column(text: SourceText, line_start: usize, at: usize) -> usize {
    let advance =
        |width: usize, letter| if letter == '\t' { width / TAB * TAB + TAB } else { width + 1 };
    text.all[line_start..at].chars().fold(0, advance) + 1
}

struct Deck<'a> {
    text: SourceText<'a>,
    /// The byte at which the next line begins.
    next: usize,
    operand_column: usize,
}

impl Deck<'_> {
    fn line(&mut self) -> Option<SimpleSpan> {
        let start = Some(self.next).filter(|&start| start < self.text.all.len())?;
        let end = self.text.line_end(start);
        self.next = end + 1;
        Some((start..end).into())
    }

    /// The next line that is neither empty nor a comment.
    fn statement_line(&mut self) -> Option<SimpleSpan> {
        let text = self.text;
        let is_blank = |letter: char| letter.is_whitespace() || letter == '\x1a';
        std::iter::from_fn(|| Some(without_serial(text, self.line()?))).find(|&line| {
            let first = text.slice(line).trim_start_matches(is_blank).chars().next();
            first.is_some_and(|first| !matches!(first, '*' | ';'))
        })
    }

    fn points(&mut self) -> Vec<SimpleSpan> {
        let (text, mut lines) = (self.text, Vec::new());
        let is_data = |&line: &SimpleSpan| {
            let first = words(text, line).next().map_or("", |word| text.slice(word));
            first.starts_with(|it: char| it.is_ascii_digit() || ".,-+/&(".contains(it))
                && head::read(text, line).is_none()
                && text.slice(line).contains(',')
        };
        loop {
            let before = self.next;
            let Some(line) = self.statement_line().filter(is_data) else {
                self.next = before;
                return lines;
            };
            lines.push(trimmed(text, line));
        }
    }

    fn card(&mut self, Head { number, label, verb, verb_range }: Head, line: SimpleSpan) -> Card {
        let text = self.text;
        let mut rest = trimmed(text, (verb_range.end..line.end).into());
        let word = words(text, rest).next().filter(|word| word.end < rest.end);
        let operator = word.and_then(|word| Some((word, verb.card_operator(text.slice(word))?)));
        if let Some((word, _)) = operator {
            rest = trimmed(text, (word.end..rest.end).into());
        }
        let (operands, comment, data) = Default::default();
        let mut card = Card {
            line_start: line.start,
            number,
            label,
            verb,
            verb_range,
            operator,
            operands,
            comment,
            data,
        };
        let mut goes_on = self.has_operands(&card, rest);
        while goes_on {
            let mut piece = field(text, verb, rest);
            rest = trimmed(text, (piece.end..rest.end).into());
            let continuation =
                text.slice(piece).ends_with('_').then(|| self.statement_line()).flatten();
            goes_on = continuation.is_some();
            if let Some(line) = continuation {
                (piece.end, rest) = (piece.end - 1, trimmed(text, line));
            }
            card.operands.push(piece);
        }
        let comment = trimmed(text, (rest.start..text.line_end(rest.end)).into());
        card.comment = (comment.start < comment.end).then_some(comment);
        card.data = match verb {
            Verb::Function => self.points(),
            Verb::Putpic | Verb::Bputpic => {
                std::iter::from_fn(|| self.line()).take(card.picture_lines(text)).collect()
            }
            _ => Vec::new(),
        };
        card
    }

    /// GPSS/H takes whatever begins past the operand column for a comment. To forgive indentation,
    /// we do so only where the verb can do without, and the text reads as one.
    fn has_operands(&self, card: &Card, rest: SimpleSpan) -> bool {
        let text = self.text;
        let Some(first) = words(text, rest).next() else { return false };
        let word = text.slice(first);
        if word.starts_with(';') || card.verb.is_bare() {
            return false;
        }
        if !card.verb.may_omit_operands() {
            return true;
        }
        if word
            .strip_prefix('*')
            .is_some_and(|rest| !rest.starts_with(|it: char| it.is_ascii_digit()))
        {
            return false;
        }
        let own = column(text, card.line_start, first.start);
        let stem = word.trim_end_matches([',', '.', ':', '!', '?']);
        let is_plain = stem.starts_with(char::is_alphabetic)
            && !stem.contains(['(', '$', '=', ',', '*'])
            && Spelling::hiding(stem).is_none();
        let is_far = card.is_far(text, first.start);
        let is_prose = match card.verb {
            Verb::Macro => is_plain && is_far,
            Verb::Advance => is_plain,
            _ => is_plain || (is_far && first.end < rest.end && !word.contains(['=', '&'])),
        };
        own <= self.operand_column || !is_prose
    }
}

/// Punched cards, and the files made from them, are numbered in their last columns.
fn without_serial(text: SourceText, line: SimpleSpan) -> SimpleSpan {
    let serial = text.slice(line).trim_end().rsplit_once(' ').and_then(|(before, last)| {
        let (start, end) = (line.start + before.len() + 1, *SERIAL_COLUMNS.end() + 1);
        let is_serial = last.ends_with(|it: char| it.is_ascii_digit())
            && last.bytes().all(|it| it.is_ascii_alphanumeric());
        let own = is_serial.then(|| column(text, line.start, start))?;
        (SERIAL_COLUMNS.contains(&own) && own + last.len() == end).then_some(start)
    });
    (line.start..serial.unwrap_or(line.end)).into()
}

/// The operands with which `rest` begins. Blanks within quotes or parentheses do not end them,
/// nor do those around the `=` of an assignment or the sign of a comparison.
fn field(text: SourceText, verb: Verb, rest: SimpleSpan) -> SimpleSpan {
    use Verb::*;
    let lexemes = token::lexemes(text, rest);
    let joins = |it: &Lexeme| {
        matches!(verb, Let | Blet | Do | If | Elseif)
            && matches!(it.0, Token::Equals | Token::Relation(_))
    };
    let (mut depth, mut first_blank) = (0, None);
    for (index, &(token, range)) in lexemes.iter().enumerate() {
        depth += token.nesting();
        let is_gap = token == Token::Blank
            && verb != Show
            && !(matches!(verb, Char | Vchar) && index == 2)
            && !lexemes[index.saturating_sub(1)..].iter().take(3).any(joins);
        let is_continued = is_gap && text.all[..range.start].ends_with('_');
        if token == Token::Semicolon || (is_gap && depth <= 0) || is_continued {
            return trimmed(text, (rest.start..range.start).into());
        }
        first_blank = first_blank.or(is_gap.then_some(range.start));
    }
    // A parenthesis that is never closed must not swallow the comment.
    let is_open = depth > 0 && !text.slice(rest).ends_with('_');
    (rest.start..first_blank.filter(|_| is_open).unwrap_or(rest.end)).into()
}
