//! The words and signs of the language. Any text has tokens, since a comment may hold anything.

use chumsky::span::SimpleSpan;
use logos::{Lexer, Logos};

use crate::language::{Relation, Sna};

pub type Lexeme = (Token, SimpleSpan);

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    #[regex(r"[ \t\r]+")]
    Blank,
    #[token("\n")]
    LineEnd,
    #[regex(r"[A-Za-z_]", word)]
    Word,
    /// An SNA with `$` or `*` in it.
    Reference,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\n]|"")*""#)]
    Text,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token("$")]
    Dollar,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("#")]
    Hash,
    #[token("/")]
    Slash,
    #[token("\\")]
    Backslash,
    #[token("@")]
    At,
    #[token("^")]
    Caret,
    /// Assignment or equality.
    #[token("=")]
    Equals,
    #[regex(r"'[eE]'|==", |_| Relation::Equal)]
    #[regex(r"'[nN][eE]'|!=|/=|<>", |_| Relation::NotEqual)]
    #[regex(r"'[gG]'|>", |_| Relation::Greater)]
    #[regex(r"'[gG][eE]'|>=", |_| Relation::GreaterOrEqual)]
    #[regex(r"'[lL]'|<", |_| Relation::Less)]
    #[regex(r"'[lL][eE]'|<=", |_| Relation::LessOrEqual)]
    Relation(Relation),
    #[regex(r"'[aA][nN][dD]'|&&?")]
    And,
    #[regex(r"'[oO][rR]'|\|\|?")]
    Or,
    #[regex(r"'[nN][oO][tT]'|~")]
    Not,
    /// A word that is reserved inside a procedure.
    Keyword(Keyword),
    /// GPSS/H's `||`, and its `*` after the class of an SNA.
    Join,
    Indirect,
    /// A word processor's stand-in for a minus.
    Dash,
    #[regex(r"[^\x00-\x7f]", beyond_ascii)]
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Procedure,
    Experiment,
    Begin,
    End,
    Temporary,
    Matrix,
    If,
    Then,
    Else,
    While,
    Do,
    Goto,
    Return,
}

impl Keyword {
    pub const ALL: [(Self, &'static str); 13] = [
        (Self::Procedure, "PROCEDURE"),
        (Self::Experiment, "EXPERIMENT"),
        (Self::Begin, "BEGIN"),
        (Self::End, "END"),
        (Self::Temporary, "TEMPORARY"),
        (Self::Matrix, "MATRIX"),
        (Self::If, "IF"),
        (Self::Then, "THEN"),
        (Self::Else, "ELSE"),
        (Self::While, "WHILE"),
        (Self::Do, "DO"),
        (Self::Goto, "GOTO"),
        (Self::Return, "RETURN"),
    ];

    pub fn named(word: &str) -> Option<Self> {
        Some(Self::ALL.iter().find(|(_, name)| name.eq_ignore_ascii_case(word))?.0)
    }
}

impl Token {
    pub fn ends_value(self) -> bool {
        use Token::*;
        matches!(self, Word | Reference | Number | Text | Close | CloseBracket)
    }

    /// Whether it stands between two values, or is often meant to.
    pub fn is_operator(self) -> bool {
        use Token::*;
        matches!(self, Plus | Minus | Star | Hash | Slash | Backslash | At | Caret | Dash)
            || matches!(self, Equals | Relation(_) | And | Or | Join)
    }

    /// How it changes the depth of parentheses and brackets.
    pub fn nesting(self) -> i32 {
        match self {
            Self::Open | Self::OpenBracket => 1,
            Self::Close | Self::CloseBracket => -1,
            _ => 0,
        }
    }
}

/// The tokens of `text` from the byte `start` on.
pub fn lexemes(text: &str, start: usize) -> impl Iterator<Item = Lexeme> {
    let mut lexer = Token::lexer(&text[start..]);
    let mut offset = start;
    std::iter::from_fn(move || {
        let token = lexer.next()?;
        let (from, to) = (offset + lexer.span().start, offset + lexer.span().end);
        let Ok(token) = token else {
            // A quote that is never closed must not hide the `;` after it.
            offset = text.ceil_char_boundary(from + 1);
            lexer = Token::lexer(&text[offset..]);
            return Some((Token::Other, (from..offset).into()));
        };
        Some((token, (from..to).into()))
    })
}

fn word(lexer: &mut Lexer<Token>) -> Token {
    take_while(lexer, is_letter);
    let is_class = || Sna::named(lexer.slice()).is_some_and(|sna| sna.class().is_some());
    let mut rest = lexer.remainder().chars();
    match (rest.next(), rest.next()) {
        (Some('$'), _) => {}
        (Some('*'), Some(next)) if (is_letter(next) || next == '$') && is_class() => lexer.bump(1),
        _ => return Token::Word,
    }
    take_while(lexer, |letter| is_letter(letter) || letter == '$');
    Token::Reference
}

fn beyond_ascii(lexer: &mut Lexer<Token>) -> Token {
    match lexer.slice().chars().next() {
        Some('\u{2010}'..='\u{2015}' | '\u{2212}') => Token::Dash,
        Some(blank) if blank.is_whitespace() => Token::Blank,
        Some(letter) if letter.is_alphabetic() => word(lexer),
        _ => Token::Other,
    }
}

/// Accents may be separate characters, as macOS writes them, and so are the viramas of India.
pub fn is_letter(letter: char) -> bool {
    // Cyrillic is common enough to be spared the search of Unicode's tables.
    matches!(letter, 'Ѐ'..='џ')
        || letter.is_alphanumeric()
        || matches!(letter, '_' | '\u{2bc}' | '\u{300}'..='\u{36f}' | '\u{900}'..='\u{eff}')
}

fn take_while(lexer: &mut Lexer<Token>, wanted: impl Fn(char) -> bool) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(|letter| !wanted(letter)).unwrap_or(rest.len()));
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn tokens(text: &str) -> Vec<Token> {
        lexemes(text, 0).map(|(token, _)| token).collect()
    }

    #[test]
    fn a_star_addresses_only_after_a_bare_class() {
        assert_eq!(tokens("Q*3"), [Reference]);
        assert_eq!(tokens("X*P$Имя"), [Reference]);
        assert_eq!(tokens("P1*3"), [Word, Star, Number]);
    }

    #[test]
    fn an_unclosed_quote_is_one_character() {
        assert_eq!(tokens("\"a;b"), [Other, Word, Semicolon, Word]);
        assert_eq!(tokens("'Nя"), [Other, Word]);
    }

    #[test]
    fn an_exponent_needs_digits() {
        assert_eq!(tokens("1e5"), [Number]);
        assert_eq!(tokens("1e+"), [Number, Word, Plus]);
    }
}
