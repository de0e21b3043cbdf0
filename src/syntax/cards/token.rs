//! GPSS/H's tokens: GPSS World's, but for strings, ampervariables and the uses of `*`.

use chumsky::span::SimpleSpan;

use crate::language::Spelling;
use crate::syntax::text::SourceText;
use crate::syntax::token::{self, Lexeme, Token};

pub fn lexemes(text: SourceText, range: SimpleSpan) -> Vec<Lexeme> {
    let all = &text.all[..range.end];
    let (mut lexemes, mut at) = (Vec::<Lexeme>::new(), range.start);
    let mut follows_value = false;
    let one = |at: usize| token::lexemes(all, at).next();
    while let Some((token, found)) = one(at) {
        let word = text.slice(found);
        let next = || one(found.end).filter(|it| it.0 == Token::Word || it.0 == Token::Reference);
        let (token, end) = match token {
            _ if word.starts_with('\'')
                && !follows_value
                && !is_negation(token, &all[found.end..]) =>
            {
                string_end(all, at).map_or((Token::Other, at + 1), |end| (Token::Text, end))
            }
            Token::And if word == "&" && !follows_value => match next() {
                Some((_, name)) => (Token::Word, star_or_end(text, name)),
                None => (token, found.end),
            },
            Token::Or if word == "||" => (Token::Join, found.end),
            Token::Reference if word.contains('*') => {
                let end = star_or_end(text, found);
                (if all[at..end].contains('$') { token } else { Token::Word }, end)
            }
            Token::Star
                if lexemes.last().is_some_and(|it| {
                    it.0 == Token::Word && Spelling::class(text.slice(it.1)).is_some()
                }) =>
            {
                (Token::Indirect, found.end)
            }
            Token::Word if follows_value && word.eq_ignore_ascii_case("AND") => {
                (Token::And, found.end)
            }
            Token::Word if follows_value && word.eq_ignore_ascii_case("OR") => {
                (Token::Or, found.end)
            }
            Token::Word
                if word.eq_ignore_ascii_case("NOT") && all[found.end..].starts_with('(') =>
            {
                (Token::Not, found.end)
            }
            _ => (token, found.end),
        };
        // After a blank, `&Name` and a string begin a value whatever came before.
        let is_word_next = || all[end..].starts_with(['A', 'a', 'O', 'o']);
        follows_value = token.ends_value()
            || (token == Token::Blank
                && follows_value
                && (is_word_next() || is_operator_next(&all[end..])));
        lexemes.push((token, (at..end).into()));
        at = end;
    }
    lexemes
}

/// Whether a text begins with an operator in quotes, such as `'GE'`.
fn is_operator_next(rest: &str) -> bool {
    rest.starts_with('\'') && token::lexemes(rest, 0).next().is_some_and(|it| it.0.is_operator())
}

/// GPSS World's lexer takes `Q*Name` for one word.
fn star_or_end(text: SourceText, word: SimpleSpan) -> usize {
    text.slice(word).find('*').map_or(word.end, |star| word.start + star)
}

/// `'NOT'` is a string unless a value follows it.
fn is_negation(token: Token, rest: &str) -> bool {
    token == Token::Not && rest.starts_with(|it: char| it.is_alphanumeric() || "(&".contains(it))
}

/// Just past the quote that closes the string at `start`. A doubled quote stands for one.
fn string_end(all: &str, start: usize) -> Option<usize> {
    let mut end = start;
    while all[end..].starts_with('\'') {
        end += all[end + 1..].find('\'')? + 2;
    }
    Some(end)
}
