//! Tells a CSMP program from a GPSS model by its text.

use super::reader::is_comment;
use super::token::{Token, lexemes};
use crate::source::{Encoding, decode};

/// A program has at least one of these.
const MARKS: [&str; 2] = ["INTGRL", "FINTIM"];

/// A GPSS text that does anything has at least one of these. GPSS/H goes by four letters.
const GPSS_WORDS: [&str; 8] =
    ["GENE", "TERMINATE", "START", "SIMULATE", "INCLUDE", "SHOW", "INTEGRATE", "EXPERIMENT"];

/// Whether a file holds a CSMP program, and not a GPSS model. With no encoding, it is detected.
pub fn recognises(bytes: &[u8], encoding: Option<Encoding>) -> bool {
    could_be_program(bytes) && decode(bytes, encoding).is_ok_and(|it| is_program(&it.text))
}

/// A quick look at the bytes, in any encoding, which spares a GPSS model being decoded twice.
fn could_be_program(bytes: &[u8]) -> bool {
    let letters: Vec<u8> =
        bytes.iter().filter(|&&it| it != 0).map(u8::to_ascii_uppercase).collect();
    letters.windows(6).any(|window| MARKS.iter().any(|mark| window == mark.as_bytes()))
}

/// Whether some line can only be CSMP, and none is a statement of GPSS.
pub fn is_program(text: &str) -> bool {
    let mut has_mark = false;
    for line in text.lines().filter(|line| !is_comment(line)) {
        let code = line.split(';').next().unwrap_or_default().to_uppercase();
        let tokens: Vec<(Token, &str)> =
            lexemes(&code, 0).map(|(token, range)| (token, &code[range.into_range()])).collect();
        let has = |word, next| tokens.windows(2).any(|it| it[0].1 == word && it[1].0 == next);
        match tokens[..] {
            [(Token::Word, _), (Token::Equals, _), ..] => has_mark |= has("INTGRL", Token::Open),
            [(_, "TIMER"), _, (Token::Equals, _), ..] => has_mark |= has("FINTIM", Token::Equals),
            [(_, "TITLE" | "LABEL" | "PRINT" | "PRTPLT" | "OUTPUT" | "RANGE"), ..] => {}
            [(_, "PROCEDURE"), _, (Token::Open, _), ..] => return false,
            _ if is_gpss(&tokens) => return false,
            _ => {}
        }
    }
    has_mark
}

/// The verb may follow a line number and a label, and is not a name that is given a value.
fn is_gpss(tokens: &[(Token, &str)]) -> bool {
    let head = tokens.iter().take_while(|it| matches!(it.0, Token::Word | Token::Number)).take(3);
    head.enumerate().any(|(index, (_, word))| {
        GPSS_WORDS.iter().any(|verb| word.starts_with(verb))
            && tokens.get(index + 1).is_none_or(|next| next.0 != Token::Equals)
    })
}
