//! What GPSS World's translator refuses, by its Reference Manual: chapters 3, 8 and 14, and the
//! grammar in its appendix.

use std::ops::Range;

use super::odd_blank;
use crate::diagnostic::{Diagnostic, Hint, Span, error};
use crate::language::{Verb, Warning};
use crate::syntax::layout::{Passage, PassageKind};
use crate::syntax::text::{SourceText, first, trim, without_blanks};
use crate::syntax::token::{Keyword, Lexeme, Token, lexemes};
use crate::syntax::world::{head, plus_extent};
use crate::syntax::{Item, Statement, Tree, points};
use crate::text::{Text, text};

const LONGEST_LINE: usize = 250;
const OPERATORS: [(&str, &str); 4] = [("==", "="), ("<>", "!="), ("&&", "&"), ("||", "|")];

pub fn find(text: SourceText, tree: &Tree, passages: &[Passage]) -> Vec<Diagnostic> {
    let mut finder = Finder { text, found: Vec::new() };
    let is_code = |it: &&Passage| it.kind != PassageKind::Comment;
    let (mut code, mut start) = (passages.iter().filter(is_code).peekable(), 0);
    for line in text.all.split('\n') {
        let range = start..start + line.len();
        start = range.end + 1;
        while code.next_if(|it| it.range.end <= range.start).is_some() {}
        if code.peek().is_none_or(|it| it.range.start >= range.end) && !finder.other_line(range) {
            break;
        }
    }
    for passage in passages {
        match passage.kind {
            PassageKind::Points => finder.points(passage.range.clone()),
            PassageKind::Procedure { .. } => finder.procedure(passage.range.start),
            _ => {}
        }
    }
    for item in &tree.items {
        if let Item::Statement(statement @ Statement { broken: false, .. }) = item {
            finder.statement(statement);
        }
    }
    finder.found
}

struct Finder<'a> {
    text: SourceText<'a>,
    found: Vec<Diagnostic>,
}

impl Finder<'_> {
    fn span(&self, range: Range<usize>) -> Span {
        self.text.span(range.into())
    }

    fn lexemes(&self, range: Range<usize>) -> Vec<Lexeme> {
        lexemes(&self.text.all[..range.end], range.start).collect()
    }

    fn refuse(&mut self, span: Span, message: Text, hint: impl Into<Hint>) {
        self.found.push(Diagnostic::error("strict-spelling", message).at(span).hint(hint));
    }

    /// One that holds no statement. Says whether the lines below it are worth a look.
    fn other_line(&mut self, range: Range<usize>) -> bool {
        let source = &self.text.all[range.clone()];
        let rest = source.trim_start().trim_start_matches(|it: char| it.is_ascii_digit()).trim();
        if rest.is_empty() || rest.starts_with([';', '*']) {
            return true;
        }
        let span =
            self.span(range.end - source.trim_start().len()..range.start + source.trim_end().len());
        let message = text!("GPSS World takes this line for a statement, and cannot read it");
        self.refuse(
            span,
            message,
            Hint::replacing(span.before(), "; ", text!("begin it with `;`")),
        );
        !source.contains("Simulation Report -")
    }

    fn statement(&mut self, it: &Statement) {
        let (all, code) = (self.text.all, it.span.range());
        let line_start = all[..code.start].rfind('\n').map_or(0, |at| at + 1);
        let line = self.lexemes(line_start..code.end);
        self.tokens(&line);
        if let Some(number) = it.line_number.filter(|it| it.start as usize > line_start) {
            let message = text!("GPSS World wants a line number in the first column");
            self.refuse(number, message, text!("delete the blanks before it, or the number"));
        }
        let after_label = it.label.as_ref().map(|label| label.span.end as usize..code.start);
        if let Some(at) = after_label.and_then(|gap| Some(gap.start + all[gap].find(':')?)) {
            let (span, message) = (
                self.span(at..at + 1),
                text!("in GPSS World no colon follows the label of a statement"),
            );
            self.refuse(span, message, Hint::replacing(span, " ", text!("delete the colon")));
        }
        if all[line_start..code.end].chars().count() > LONGEST_LINE {
            let message =
                text!("GPSS World reads only {most} characters of a line", most = LONGEST_LINE);
            self.refuse(it.span, message, text!("move a part of it into a VARIABLE"));
        }
        let has_room =
            it.operands.len() < it.verb.entry().operands.len() || it.verb.takes_expression();
        let comment =
            it.comment.filter(|comment| all[comment.range()].starts_with(char::is_alphanumeric));
        if let Some(comment) = comment.filter(|_| has_room && it.verb != Verb::Simulate) {
            let message = text!("GPSS World may take a comment with no `;` for a further operand");
            let hint = Hint::replacing(comment.before(), "; ", text!("put `;` before it"));
            self.found.push(Warning::Unportable.says(message).at(comment).hint(hint));
        }
    }

    fn tokens(&mut self, lexemes: &[Lexeme]) {
        for &(token, range) in lexemes {
            let (source, span) = (self.text.slice(range), self.text.span(range));
            if token == Token::Blank && !source.is_ascii() {
                self.found.push(odd_blank(span).fix(span, " "));
            } else if let Some((_, meant)) = OPERATORS.iter().find(|it| it.0 == source) {
                let message = text!("GPSS World has no operator `{operator}`", operator = source);
                self.refuse(
                    span,
                    message,
                    Hint::replacing(span, *meant, text!("write `{meant}`", meant)),
                );
            } else if let Some(meant) =
                modern_reference(source).filter(|_| token == Token::Reference)
            {
                self.found.push(
                    error!(
                        "strict-spelling",
                        span,
                        "GPSS World has no SNA of the form `{sna}`",
                        sna = source
                    )
                    .hint(Hint::replacing(
                        span,
                        &meant,
                        text!("write `{meant}`", meant),
                    )),
                );
            }
        }
    }

    fn points(&mut self, range: Range<usize>) {
        let line = self.lexemes(range);
        let separated = points::separated(trim(head::split_comment(&line).0));
        self.tokens(&line[..separated.len()]);
        if let Some((blank, _)) = line.iter().zip(&separated).find(|(was, is)| was.0 != is.0) {
            let span = self.text.span(blank.1);
            let message = text!("GPSS World wants `/` between the points of a function");
            self.refuse(
                span,
                message,
                Hint::replacing(span, "/", text!("write `{meant}`", meant = "/")),
            );
        }
    }

    fn procedure(&mut self, start: usize) {
        let tokens =
            without_blanks(&plus_extent::find_within(self.text, start, usize::MAX).lexemes);
        self.tokens(&tokens);
        if let [_, name, next, ..] = tokens[..]
            && next.0 != Token::Open
        {
            let (span, message) = (
                self.text.span(name.1),
                text!("GPSS World wants parentheses after the name of a procedure"),
            );
            self.refuse(span, message, Hint::replacing(span.after(), "()", text!("add `()`")));
        }
        for (at, &(token, range)) in tokens.iter().enumerate() {
            let (rest, span) = (&tokens[at + 1..], self.text.span(range));
            match token {
                Token::Keyword(Keyword::End) if first(rest) != Some(Token::Semicolon) => {
                    let message = text!("GPSS World wants `;` after END");
                    self.refuse(
                        span,
                        message,
                        Hint::replacing(span.after(), ";", text!("add `;`")),
                    );
                }
                Token::Keyword(Keyword::If | Keyword::While) if !is_enclosed(rest) => {
                    let message = text!("GPSS World wants the whole condition in parentheses");
                    self.refuse(span, message, text!("write `IF (…) THEN` or `WHILE (…) DO`"));
                }
                _ => {}
            }
        }
        for pair in tokens.windows(2) {
            let gap = &self.text.all[pair[0].1.end..pair[1].1.start];
            if gap.trim_start().starts_with("//") {
                let at = pair[1].1.start - gap.trim_start().len();
                let message = text!("GPSS World has no `//` comments");
                self.refuse(self.span(at..at + 2), message, text!("write `/* … */`"));
            }
        }
    }
}

/// Whether one pair of parentheses reaches to the THEN or DO.
fn is_enclosed(condition: &[Lexeme]) -> bool {
    let mut depth = 0;
    let close = condition.iter().position(|it| {
        depth += it.0.nesting();
        depth <= 0
    });
    first(condition) == Some(Token::Open)
        && close.is_some_and(|at| matches!(first(&condition[at + 1..]), Some(Token::Keyword(_))))
}

/// `X*3` for `X*P3`, `X*Name` for `X*P$Name` and `Q1` for `Q$1`.
fn modern_reference(word: &str) -> Option<String> {
    let is_number = |it: &str| it.parse::<u64>().is_ok();
    if let Some((class, address)) = word.split_once('*') {
        let rest = address.strip_prefix(['P', 'p'])?;
        let parameter = rest.strip_prefix('$').or(is_number(rest).then_some(rest))?;
        return Some(format!("{class}*{parameter}"));
    }
    let (class, key) = word.split_once('$')?;
    is_number(key).then(|| format!("{class}{key}"))
}
