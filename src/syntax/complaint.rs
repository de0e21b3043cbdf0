//! Puts a grammar's failure in a modeller's words.

use chumsky::error::{Rich, RichPattern};
use chumsky::span::SimpleSpan;

use super::expression::A_VALUE;
use super::text::SourceText;
use super::token::{Keyword, Lexeme, Token};
use super::world::plus::A_NAME;
use crate::diagnostic::{Diagnostic, Hint, unnamed};
use crate::language::{Sna, Verb, VerbKind};
use crate::limits::NESTING;
use crate::text::wording::{excerpt, nearest};

/// Refuses tokens whose tree could be too deep to walk. A long chain of operators is deep too.
pub fn check_nesting(text: SourceText, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    // For each open parenthesis or BEGIN, the depth inside it and the deepest yet reached there.
    let mut open = vec![(0, 0)];
    let mut depth = 0;
    for (index, &(token, range)) in lexemes.iter().enumerate() {
        let next = lexemes.get(index + 1).map(|lexeme| lexeme.0);
        let base = open.last().map_or(0, |level| level.0);
        match token {
            Token::Open | Token::OpenBracket | Token::Keyword(Keyword::Begin) => {
                depth += 1;
                open.push((depth, depth));
            }
            Token::Close | Token::CloseBracket if open.len() > 1 => {
                depth = open.pop().map_or(0, |level| level.1);
            }
            Token::Keyword(Keyword::End) if open.len() > 1 => {
                open.pop();
                depth = base;
            }
            Token::Semicolon if next == Some(Token::Keyword(Keyword::Else)) => {}
            Token::Comma | Token::Semicolon => depth = base,
            Token::Keyword(Keyword::If | Keyword::While) | Token::Not | Token::Colon => depth += 1,
            _ => depth += usize::from(token.is_operator()),
        }
        if let Some(level) = open.last_mut() {
            level.1 = level.1.max(depth);
        }
        if depth > NESTING {
            let error = unnamed!(text.span(range), "this nests more than {NESTING} levels deep");
            return Err(error.hint("move parts of it into variables or procedures"));
        }
    }
    Ok(())
}

pub fn complain(text: SourceText, lexemes: &[Lexeme], failure: &Rich<Token>) -> Diagnostic {
    let at = lexemes.partition_point(|(_, range)| range.start < failure.span().start);
    let at = if failure.found().is_some() { at } else { lexemes.len() };
    let place = Place { text, before: &lexemes[..at], rest: &lexemes[at..], failure };
    place.foreign_statement().or_else(|| place.familiar()).unwrap_or_else(|| place.plain())
}

/// The error for a character that has no use outside strings and comments.
pub fn stray(text: SourceText, range: SimpleSpan) -> Diagnostic {
    let (sign, span) = (text.slice(range), text.span(range));
    let letter = sign.chars().next().unwrap_or_default();
    let (what, hint) = match letter {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => {
            ("a word processor's dash, not a minus", "retype it as `-`")
        }
        '“' | '”' | '„' | '«' | '»' | '″' => {
            ("a word processor's quotation mark", "retype the quotes as `\"`")
        }
        '‘' | '’' | '‚' | '′' | '´' => ("not a plain apostrophe", "retype it as `'`"),
        '\'' if text.dialect.has_cards() => {
            ("a quote that is never closed", "end the string with `'` on the same line")
        }
        '#' if text.dialect.has_cards() => ("not the sign of multiplication here", "write `*`"),
        '"' => ("a quote that is never closed", "end the string with `\"` on the same line"),
        '\'' => (
            "not part of an operator such as `'GE'` or `'AND'`",
            "a string goes in double quotes: `\"text\"`",
        ),
        '№' if text.all[..range.start].ends_with(char::is_alphabetic) => (
            "not allowed here",
            "a name has letters, digits and `_`; the Cyrillic keyboard layout gives this sign for `#`",
        ),
        '№' if text.dialect.has_cards() => (
            "what the Cyrillic keyboard layout gives for `#`",
            "write `*` to multiply, or `#A` in a macro",
        ),
        '№' => ("what the Cyrillic keyboard layout gives for `#`", "to multiply, write `#`"),
        '×' | '·' | '∙' => ("not the sign of multiplication", "write `#`"),
        '±' => ("not how a spread is written", "put a comma between the mean and the spread"),
        '≤' | '≥' | '≠' => ("not a comparison here", "write `<=`, `>=` or `!=`"),
        '%' => ("not an operator", "write a share as a fraction, `.25`; the remainder is `@`"),
        '!' => ("not an operator", "negation is `'NOT'`"),
        '{' | '}' => ("not used in GPSS", "group with parentheses, or in PLUS with BEGIN and END"),
        '\u{fffd}' => ("a character that could not be decoded", "name the `--encoding`"),
        _ => ("not allowed here", "a name has letters, digits and `_`; a comment begins with `;`"),
    };
    match letter.is_control() {
        true => unnamed!(span, "the invisible character U+{:04X} is not allowed", letter as u32)
            .hint("delete it, or retype the line")
            .fix(span, ""),
        false => {
            let error = unnamed!(span, "`{sign}` is {what}").hint(hint);
            match retyped(text, range, letter) {
                Some((range, plain)) => error.fix(text.span(range), plain),
                None => error,
            }
        }
    }
}

/// What a word processor's sign stands for. A quote is mended together with its partner.
fn retyped(text: SourceText, range: SimpleSpan, letter: char) -> Option<(SimpleSpan, String)> {
    const QUOTES: [&[char]; 2] =
        [&['"', '“', '”', '„', '«', '»', '″'], &['\'', '‘', '’', '‚', '′', '´']];
    let plain = match letter {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "-",
        '×' | '·' | '∙' => "#",
        '№' if !text.dialect.has_cards()
            && !text.all[..range.start].ends_with(char::is_alphabetic) =>
        {
            "#"
        }
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        _ => {
            let quotes = QUOTES.iter().find(|quotes| quotes.contains(&letter))?;
            let rest = &text.all[range.end..text.line_end(range.end)];
            let (length, partner) = rest.match_indices(*quotes).next()?;
            let range = SimpleSpan::from(range.start..range.end + length + partner.len());
            let plain = format!("{0}{1}{0}", quotes[0], &rest[..length]);
            return (plain != text.slice(range)).then_some((range, plain));
        }
    };
    Some((range, plain.to_owned()))
}

pub fn missing_semicolon(text: SourceText, after: SimpleSpan) -> Diagnostic {
    unnamed!(text.span(after), "a `;` is missing after `{}`", excerpt(text.slice(after)))
        .hint("every PLUS statement ends with `;`, even before ELSE or END")
        .fix(text.span(after).after(), ";")
}

struct Place<'a> {
    text: SourceText<'a>,
    before: &'a [Lexeme],
    rest: &'a [Lexeme],
    failure: &'a Rich<'a, Token>,
}

impl Place<'_> {
    fn expects(&self, token: Token) -> bool {
        self.failure.expected().any(|it| matches!(it, RichPattern::Token(it) if **it == token))
    }

    fn label(&self) -> Option<&str> {
        self.failure.expected().find_map(|pattern| match pattern {
            RichPattern::Label(label) => Some(&**label),
            _ => None,
        })
    }

    /// A PLUS statement that begins with a misspelt keyword, or comes from another language.
    fn foreign_statement(&self) -> Option<Diagnostic> {
        if let [(Token::Reference, range), (Token::Equals, _), ..] = *self.rest {
            let error = unnamed!(self.text.span(range), "PLUS cannot assign to an SNA");
            return Some(error.hint("RETURN the value to an ASSIGN or SAVEVALUE block"));
        }
        let [.., (opener, _), (Token::Word, range)] = *self.before else { return None };
        if !self.expects(Token::Colon) || opener == Token::Comma {
            return None;
        }
        let (word, span) = (self.quote(range), self.text.span(range));
        if let [(sign, at), (next, _), ..] = *self.rest
            && sign.is_operator()
            && (next == Token::Equals || next == sign)
        {
            let error = unnamed!(self.text.span(at), "PLUS has no short form of assignment");
            return Some(error.hint(format!("write it in full: `{word} = {word}+1;`")));
        }
        let error = unnamed!(span, "`{word}` begins no PLUS statement");
        let hint = match word.to_uppercase().as_str() {
            "FOR" | "REPEAT" => "the one loop is `WHILE (condition) DO statement`".to_owned(),
            "ENDIF" | "ENDWHILE" | "ENDDO" => {
                "delete it; several statements go between `BEGIN` and `END;`".to_owned()
            }
            "ELSEIF" | "ELIF" | "ELSIF" => "write `ELSE IF`".to_owned(),
            "VAR" | "INT" | "INTEGER" | "REAL" | "FLOAT" | "DOUBLE" => {
                "a local name is declared with `TEMPORARY Name;`, and has no type".to_owned()
            }
            upper if Verb::named(upper).is_some_and(|it| it.entry().kind == VerbKind::Block) => {
                "a block cannot stand in a procedure: RETURN a value for the block to use"
                    .to_owned()
            }
            upper if Verb::named(upper).is_some() => {
                format!("an experiment gives a command as `DoCommand(\"{upper} …\");`")
            }
            _ => {
                let meant = nearest(&word, Keyword::ALL.map(|(_, name)| name))?;
                return Some(error.hint(Hint::respelling(span, &word, meant)));
            }
        };
        Some(error.hint(hint))
    }

    /// The slips that people make most.
    fn familiar(&self) -> Option<Diagnostic> {
        let &(found, range) = self.rest.first()?;
        if matches!(found, Token::Other | Token::Dash)
            || (found == Token::Hash && self.text.dialect.has_cards())
        {
            return Some(stray(self.text, range));
        }
        let &(previous, previous_range) = self.before.last()?;
        let (span, touches) = (self.text.span(range), previous_range.end == range.start);
        let (left, right) = (self.quote(previous_range), self.quote(range));
        let is_doubled = self.rest.get(1).is_some_and(|next| next.0 == found);
        Some(match (previous, found, self.rest.get(1)) {
            (_, Token::Star, _) if previous.ends_value() && !self.text.dialect.has_cards() => {
                let error = unnamed!(span, "`*` does not multiply")
                    .note("in GPSS World it means indirect addressing, as in `Q*2`")
                    .hint("multiply with `#`, and raise to a power with `^`");
                match is_doubled {
                    true => error.fix(span.to(self.text.span(self.rest[1].1)), "^"),
                    false => error.fix(span, "#"),
                }
            }
            (Token::Number, Token::Comma, Some(&(Token::Number, fraction))) if touches => {
                unnamed!(span, "a comma cannot stand here")
                    .hint(format!("decimals take a point: `{left}.{}`", self.quote(fraction)))
                    .fix(span, ".")
            }
            (Token::Number | Token::Word, Token::Number | Token::Word, _)
                if touches && has_letter_for_zero(&format!("{left}{right}")) =>
            {
                let span = self.text.span(previous_range).to(span);
                unnamed!(span, "`{left}{right}` has the letter O in it")
                    .hint("retype it as a zero")
                    .fix(span, format!("{left}{right}").replace(LIKE_ZERO, "0"))
            }
            (Token::Number | Token::Close, Token::Word | Token::Reference, _)
                if touches && let Some(meant) = in_latin_layout(self.text.slice(range)) =>
            {
                let whole = if previous == Token::Number { left.as_str() } else { "" };
                unnamed!(span, "`{right}` is typed in the Cyrillic keyboard layout")
                    .note("there the key of the comma gives `б`, and that of the point gives `ю`")
                    .hint(format!("write `{whole}{}`", excerpt(&meant)))
                    .fix(span, meant)
            }
            (Token::Number, Token::Word | Token::Reference, _) if touches => {
                let span = self.text.span(previous_range).to(span);
                unnamed!(span, "`{left}{right}` is neither a number nor a name")
                    .note("a name begins with a letter, and a number has no unit")
                    .hint(format!(
                        "write just `{left}`, or to multiply, `{left}{}{right}`",
                        self.text.times()
                    ))
            }
            (Token::Number, Token::Colon, _) => unnamed!(span, "a time is one number, with no `:`")
                .hint("choose one unit for the whole model: in minutes, 1:30 is `90`"),
            (Token::Word, Token::Dollar, _) if Sna::named(&left).is_some() => {
                unnamed!(span, "an SNA cannot have a blank in it")
                    .hint(format!("put the `$` right after `{left}`"))
            }
            (Token::Word | Token::Reference, Token::Number, _) if touches => {
                unnamed!(span, "a name cannot have a point in it")
                    .hint("use letters, digits and `_`; put a file's name in quotes")
            }
            (_, Token::Word, _) if previous.ends_value() && word_operator(&right).is_some() => {
                unnamed!(span, "`{right}` is not an operator")
                    .hint(format!("write `{}`", word_operator(&right)?))
                    .fix(span, word_operator(&right)?)
            }
            (Token::Colon, Token::Equals, _) => unnamed!(span, "`:=` does not assign")
                .hint("write `=` alone")
                .fix(self.text.span(previous_range), ""),
            (_, Token::Keyword(Keyword::Else), _) if !self.expects(Token::Semicolon) => {
                unnamed!(span, "this ELSE belongs to no IF")
                    .hint("to put several statements after THEN, wrap them in `BEGIN` and `END;`")
            }
            _ => return None,
        })
    }

    fn plain(&self) -> Diagnostic {
        let found = self.rest.first().copied();
        let previous = self.before.last().copied();
        let place = |lexeme: Option<Lexeme>| {
            self.text.span(lexeme.or(found).or(previous).map_or(*self.failure.span(), |it| it.1))
        };
        let quote = |lexeme: Option<Lexeme>| lexeme.map(|it| self.quote(it.1)).unwrap_or_default();
        let (left, right) = (quote(previous), quote(found));

        if let Some(label) = self.label() {
            return match found {
                Some(_) => unnamed!(place(found), "expected {label}, but found `{right}`"),
                None => unnamed!(place(previous), "{label} is missing after `{left}`"),
            }
            .hint(match (label, found) {
                (A_VALUE, Some((Token::Dollar, _))) => "an SNA has its class first: `Q$Line`",
                (A_VALUE, _) => "a value is a number, a name or an SNA",
                (A_NAME, _) => "a name is a letter, then letters, digits and `_`, and no keyword",
                _ => "`gpss doc statements` lists the statements of PLUS",
            });
        }
        let begins_value = |token| {
            matches!(token, Token::Word | Token::Reference | Token::Number | Token::Text)
                || token == Token::Open
        };
        let on_same_line = previous.zip(found).is_some_and(|(previous, found)| {
            !self.text.all[previous.1.end..found.1.start].contains('\n')
        });
        let keyword = Keyword::ALL.iter().find(|(word, _)| self.expects(Token::Keyword(*word)));
        if let Some(&(Keyword::Then | Keyword::Do, word)) = keyword {
            unnamed!(place(previous), "{word} is missing after the condition")
                .hint("write `IF (condition) THEN statement` or `WHILE (condition) DO statement`")
        } else if self.expects(Token::Colon) {
            unnamed!(place(previous), "`{left}` begins no PLUS statement")
                .hint("assign with `Name = value;` and call with `Name(arguments);`")
        } else if on_same_line && self.expects(Token::Comma) && !self.is_in_expression() {
            unnamed!(place(found), "`{right}` cannot stand here").hint("part the names with commas")
        } else if on_same_line
            && found.is_some_and(|(token, _)| begins_value(token))
            && previous.is_some_and(|(token, _)| token.ends_value())
        {
            unnamed!(place(found), "an operator or a comma is missing before `{right}`")
                .hint(format!("to multiply, put `{}` between the two", self.text.times()))
        } else if self.expects(Token::Close) || self.expects(Token::CloseBracket) {
            let closer = if self.expects(Token::Close) { ')' } else { ']' };
            let opener = self.innermost_opener();
            let rest = previous.map_or("", |it| &self.text.all[it.1.end..]);
            let goes_on =
                rest.lines().next().is_some_and(|it| it.starts_with(';') && it.contains(closer));
            let hint = match goes_on {
                true => "part the values with commas: `;` ends the statement".into(),
                false => Hint::replacing(
                    place(previous).after(),
                    closer,
                    format!("add the missing `{closer}`"),
                ),
            };
            unnamed!(place(opener), "this `{}` is never closed", quote(opener)).hint(hint)
        } else if found.is_some_and(|(token, _)| token.nesting() < 0) {
            unnamed!(place(found), "this `{right}` closes nothing")
                .hint("remove it")
                .fix(place(found), "")
        } else if self.expects(Token::Semicolon) && !(on_same_line && right.len() == 1) {
            missing_semicolon(self.text, previous.map_or(*self.failure.span(), |it| it.1))
        } else if found.is_some() {
            unnamed!(place(found), "`{right}` cannot stand here")
                .hint("remove it, or put an operator such as `+` in its place")
        } else {
            unnamed!(place(previous), "something is missing after `{left}`")
                .hint("finish the statement")
        }
    }

    /// Whether the statement so far is more than a heading or a TEMPORARY.
    fn is_in_expression(&self) -> bool {
        let opener = self
            .before
            .iter()
            .rev()
            .find(|it| !matches!(it.0, Token::Word | Token::Comma | Token::Open));
        !matches!(
            opener,
            Some((
                Token::Keyword(Keyword::Procedure | Keyword::Experiment | Keyword::Temporary),
                _
            ))
        )
    }

    fn innermost_opener(&self) -> Option<Lexeme> {
        let mut depth = 0;
        self.before.iter().rev().copied().find(|(token, _)| {
            depth += token.nesting();
            depth > 0
        })
    }

    fn quote(&self, range: SimpleSpan) -> String {
        excerpt(self.text.slice(range))
    }
}

/// How GPSS writes the operator that this word is elsewhere.
pub fn word_operator(word: &str) -> Option<String> {
    Some(match word.to_uppercase().as_str() {
        upper @ ("AND" | "OR" | "E" | "NE" | "G" | "GE" | "L" | "LE") => format!("'{upper}'"),
        "MOD" => "@".to_owned(),
        "DIV" => "\\".to_owned(),
        "X" | "Х" => "#".to_owned(),
        _ => return None,
    })
}

/// `,2` for `б2`, if a word begins with a comma or a point that was typed as a Cyrillic letter.
fn in_latin_layout(word: &str) -> Option<String> {
    let meant = word.replace(['б', 'Б'], ",").replace(['ю', 'Ю'], ".");
    (meant.starts_with([',', '.']) && meant.is_ascii()).then_some(meant)
}

const LIKE_ZERO: [char; 4] = ['O', 'o', 'О', 'о'];

fn has_letter_for_zero(word: &str) -> bool {
    word.replace(LIKE_ZERO, "0").parse::<f64>().is_ok()
}
