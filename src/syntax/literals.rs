//! Finds the numbers, strings and comments of a text. A comment is whatever lies between the code.

use std::ops::Range;

use super::cards::deck::{self, Line};
use super::cards::token as card_token;
use super::layout::{Passage, PassageKind};
use super::text::SourceText;
use super::token::{Lexeme, Token, lexemes};
use super::world::{head, operands, plus_extent, statement};
use crate::language::Verb;

#[derive(Clone, Copy)]
pub enum Literal {
    Number,
    /// A string or a picture.
    Text,
    Comment,
}

/// Each lies within a line. A text that was not read to its end has no comment after its last code.
pub fn read(
    text: SourceText,
    passages: &[Passage],
    is_whole: bool,
) -> Vec<(Range<usize>, Literal)> {
    let mut code: Vec<Lexeme> = match text.dialect.has_cards() {
        true => deck::read(text).flat_map(|line| code_of_line(text, line)).collect(),
        false => passages.iter().flat_map(|passage| code_of_passage(text, passage)).collect(),
    };
    code.extend(is_whole.then(|| (Token::LineEnd, (text.all.len()..text.all.len()).into())));
    let (mut found, mut at) = (Vec::new(), 0);
    for (token, range) in code {
        for line in text.all.get(at..range.start).unwrap_or_default().split_inclusive('\n') {
            let (start, words) = (at + line.len() - line.trim_start().len(), line.trim());
            let is_line_number = words.bytes().all(|it| it.is_ascii_digit());
            if !is_line_number {
                found.push((start..start + words.len(), Literal::Comment));
            }
            at += line.len();
        }
        match token {
            Token::Number => found.push((range.into_range(), Literal::Number)),
            Token::Text => found.push((range.into_range(), Literal::Text)),
            _ => {}
        }
        at = at.max(range.end);
    }
    found
}

fn code_of_line(text: SourceText, line: Line) -> Vec<Lexeme> {
    match line {
        Line::Card(card) => {
            let head = [card.label, Some(card.verb_range), card.operator.map(|it| it.0)];
            let data = card.data.iter().flat_map(|&line| match card.verb {
                Verb::Function => card_token::lexemes(text, line),
                _ => vec![(Token::Text, line)],
            });
            let head = head.into_iter().flatten().map(|range| (Token::Word, range));
            head.chain(card.lexemes(text)).chain(data).collect()
        }
        Line::Unreadable(range, points) => {
            [range].into_iter().chain(points).flat_map(|it| card_token::lexemes(text, it)).collect()
        }
        Line::Ignored(_) => Vec::new(),
    }
}

fn code_of_passage(text: SourceText, Passage { kind, range }: &Passage) -> Vec<Lexeme> {
    let mut line = match kind {
        PassageKind::Comment => return Vec::new(),
        PassageKind::Procedure { .. } => return plus_extent::find(text, range.start).lexemes,
        _ => Vec::from_iter(lexemes(&text.all[..range.end], range.start)),
    };
    let head = head::read(text, &line).filter(|_| *kind == PassageKind::Statement);
    // Without its operator, where the operands end is guesswork.
    let comment = head.and_then(|head| {
        let (operator, rest) = statement::operator(text, &head);
        let is_sure = operator.is_some() || !head.verb.entry().operators.required;
        Some(rest.get(operands::cut(text, head.verb, rest).end).filter(|_| is_sure)?.1.start)
    });
    line.retain(|it| comment.is_none_or(|start| it.1.start < start));
    line
}
