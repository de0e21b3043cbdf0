//! Finds where a PLUS procedure ends, and gives its tokens without blanks and comments.

use super::head;
use crate::diagnostic::{Diagnostic, error};
use crate::language::Verb;
use crate::syntax::text::{SourceText, first, trim};
use crate::syntax::token::{Keyword, Lexeme, Token, lexemes};
use crate::text::text;

pub struct Extent {
    pub lexemes: Vec<Lexeme>,
    /// The byte at which reading goes on.
    pub end: usize,
    pub error: Option<Diagnostic>,
}

/// No more of a line than this is looked at to tell a comment from code.
const LONGEST_COMMENT: usize = 500;

/// A line of so many tokens is not plainly anything.
const LONGEST_STATEMENT: usize = 10_000;

const BEGIN: Token = Token::Keyword(Keyword::Begin);
const END: Token = Token::Keyword(Keyword::End);

/// `start` is the byte of a PROCEDURE or EXPERIMENT.
pub fn find(text: SourceText, start: usize) -> Extent {
    find_within(text, start, usize::MAX)
}

/// The same, but it gives up after the most tokens that the caller can take.
pub fn find_within(text: SourceText, start: usize, most: usize) -> Extent {
    let mut found = Extent { lexemes: Vec::new(), end: start, error: None };
    let mut open: Vec<Lexeme> = Vec::new();
    // Where the last statement at depth 0 ended. Only an ELSE continues it.
    let mut complete = false;
    let mut is_line_start = false;
    let mut source = lexemes(text.all, start);
    while let Some((mut token, range)) = source.next().filter(|_| found.lexemes.len() < most) {
        let previous = found.lexemes.last().copied();
        if matches!(token, Token::Blank | Token::LineEnd) {
            is_line_start |= token == Token::LineEnd;
            continue;
        }
        match comment_end(text, range.start, previous.map(|it| it.0), is_line_start) {
            Ok(Some(end)) => {
                source = lexemes(text.all, end);
                continue;
            }
            Ok(None) => {}
            Err(_) if complete => break,
            Err(error) => return Extent { end: text.all.len(), error: Some(error), ..found },
        }
        if let Some(keyword) = text.word(&[(token, range)]).and_then(Keyword::named) {
            token = Token::Keyword(keyword);
        }
        let closes_end = token == Token::Semicolon && previous.is_some_and(|it| it.0 == END);
        let is_heading = matches!(token, Token::Keyword(Keyword::Procedure | Keyword::Experiment));
        let follows_heading = token == BEGIN && found.lexemes.iter().all(|it| is_in_heading(it.0));
        if (complete && token != Token::Keyword(Keyword::Else) && !closes_end && !follows_heading)
            || (is_heading && previous.is_some())
            || (is_line_start && is_statement_line(text, range.start))
        {
            break;
        }
        match token {
            BEGIN => open.push((token, range)),
            END => drop(open.pop()),
            _ => {}
        }
        complete = open.is_empty() && matches!(token, Token::Semicolon | END);
        is_line_start = false;
        found.lexemes.push((token, range));
        found.end = range.end;
    }
    found.error = open.first().map(|begin| {
        error!("unclosed-statement", text.span(begin.1), "a BEGIN in this procedure has no END")
            .hint(text!("close each BEGIN with `END;`"))
    });
    found
}

fn is_in_heading(token: Token) -> bool {
    matches!(token, Token::Word | Token::Open | Token::Close | Token::Comma | Token::Semicolon)
        || matches!(token, Token::Keyword(Keyword::Procedure | Keyword::Experiment))
}

/// Where the `/* */` comment that begins at `start` ends.
pub fn bracketed_comment_end(text: SourceText, start: usize) -> Result<usize, Diagnostic> {
    text.all[start + 2..].find("*/").map(|length| start + length + 4).ok_or_else(|| {
        error!(
            "unclosed-comment",
            text.span((start..start + 2).into()),
            "this comment is never closed"
        )
        .hint(text!("end it with `*/`"))
    })
}

/// Between statements, the comments of the rest of the language can mean nothing else.
fn comment_end(
    text: SourceText,
    start: usize,
    previous: Option<Token>,
    is_line_start: bool,
) -> Result<Option<usize>, Diagnostic> {
    let rest = &text.all[start..];
    if rest.starts_with("/*") {
        return bracketed_comment_end(text, start).map(Some);
    }
    let is_between = matches!(previous, Some(Token::Semicolon | BEGIN))
        || (is_line_start && matches!(previous, Some(Token::Close | END)));
    let line = || {
        rest[..rest.floor_char_boundary(LONGEST_COMMENT)]
            .lines()
            .next()
            .unwrap_or_default()
            .trim_end()
    };
    let is_remark = || {
        let mut words = line().split(|letter: char| !letter.is_alphanumeric());
        rest.starts_with(char::is_alphabetic)
            && !line().contains([';', '=', '(', '[', ':'])
            && words.next().and_then(Keyword::named).is_none()
    };
    let is_comment = rest.starts_with("//")
        || (previous == Some(Token::Semicolon) && !is_line_start && is_remark())
        || (is_between && is_line_start && rest.starts_with('*') && !line().ends_with(';'))
        || (is_between && rest.starts_with(';') && is_line_start && line().len() > 1)
        || (is_between && rest.starts_with(';') && !line().ends_with(';'));
    Ok(is_comment.then(|| text.line_end(start)))
}

/// Whether a line is plainly a block or a definition, so that an END is missing above it.
fn is_statement_line(text: SourceText, start: usize) -> bool {
    let line = lexemes(text.all, start).take_while(|it| it.0 != Token::LineEnd);
    let line: Vec<Lexeme> = line.take(LONGEST_STATEMENT).collect();
    if line.len() == LONGEST_STATEMENT {
        return false;
    }
    let line = trim(&line);
    let begins_with_keyword = text.word(line).and_then(Keyword::named).is_some();
    head::read(text, line).is_some_and(|head| {
        let is_plain = matches!(first(head.rest), Some(Token::Number | Token::Reference));
        !begins_with_keyword
            && line.last().is_some_and(|it| it.0 != Token::Semicolon)
            && (head.verb == Verb::Generate || is_plain)
            && head.verb != Verb::Return
            && !head.rest.iter().any(|it| it.0 == Token::Equals)
    })
}
