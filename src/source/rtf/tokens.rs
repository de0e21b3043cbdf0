//! The braces, control words and bytes that RTF is made of.

#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Open,
    Close,
    /// A byte of text, written as itself or as an escape.
    Byte(u8),
    /// A control word with its number, or a control symbol such as `\~`.
    Word(&'a str, Option<i32>),
}

pub struct Tokens<'a> {
    rest: &'a [u8],
}

impl<'a> Tokens<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length.min(self.rest.len()));
        self.rest = rest;
        str::from_utf8(taken).unwrap_or_default()
    }

    /// What follows a backslash.
    fn control(&mut self) -> Option<Token<'a>> {
        Some(match *self.rest {
            [] => return None,
            [byte @ (b'\\' | b'{' | b'}'), ..] => {
                self.advance(1);
                Token::Byte(byte)
            }
            [b'\'', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                self.advance(1);
                Token::Byte(u8::from_str_radix(self.advance(2), 16).ok()?)
            }
            [letter, ..] if letter.is_ascii_alphabetic() => self.word(),
            _ => Token::Word(self.advance(1), None),
        })
    }

    fn word(&mut self) -> Token<'a> {
        let word = self.advance(self.rest.iter().take_while(|b| b.is_ascii_alphabetic()).count());
        let sign = usize::from(self.rest.starts_with(b"-"));
        let number = match self.rest[sign..].iter().take_while(|b| b.is_ascii_digit()).count() {
            0 => None,
            digits => self.advance(sign + digits).parse::<i32>().ok(),
        };
        self.rest = self.rest.strip_prefix(b" ").unwrap_or(self.rest);
        if let ("bin", Some(length)) = (word, number) {
            // Raw data, in which braces mean nothing.
            self.advance(length.try_into().unwrap_or(0));
        }
        Token::Word(word, number)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            match *self.rest.split_off_first()? {
                b'\r' | b'\n' | 0 => {}
                b'{' => return Some(Token::Open),
                b'}' => return Some(Token::Close),
                b'\\' => return self.control(),
                byte => return Some(Token::Byte(byte)),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    #[test]
    fn a_word_takes_its_number_and_one_space() {
        let tokens: Vec<_> = Tokens::new(br"\li-5  \b-\'41").collect();
        assert_eq!(
            tokens,
            [Word("li", Some(-5)), Byte(b' '), Word("b", None), Byte(b'-'), Byte(65)]
        );
    }
}
