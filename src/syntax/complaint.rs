//! Puts a grammar's failure in a modeller's words.

use chumsky::error::{Rich, RichPattern};
use chumsky::span::SimpleSpan;

use super::expression::VALUE;
use super::text::SourceText;
use super::token::{Keyword, Lexeme, Token};
use super::world::plus::NAME;
use crate::diagnostic::{Diagnostic, Hint, error};
use crate::language::{Sna, Verb, VerbKind};
use crate::limits::NESTING;
use crate::limits::stack::BRACKETS;
use crate::text::wording::{excerpt, nearest};
use crate::text::{setting, text};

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
            Token::Keyword(Keyword::If | Keyword::While) | Token::Not => depth += 1,
            // A label takes the parser as many frames as a parenthesis does.
            Token::Colon => depth += NESTING / BRACKETS,
            _ => depth += usize::from(token.is_operator()),
        }
        if let Some(level) = open.last_mut() {
            level.1 = level.1.max(depth);
        }
        if depth > NESTING || open.len() > BRACKETS + 1 {
            let error = error!(
                "nesting-too-deep",
                text.span(range),
                "this nests more than {depth} levels deep",
                depth = if depth > NESTING { NESTING } else { BRACKETS }
            );
            return Err(error.hint(text!("move parts of it into variables or procedures")));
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
    let (message, hint) = match letter {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => (
            text!("`{sign}` is a word processor's dash, not a minus", sign),
            text!("retype it as `-`"),
        ),
        '“' | '”' | '„' | '«' | '»' | '″' => (
            text!("`{sign}` is a word processor's quotation mark", sign),
            text!("retype the quotes as `\"`"),
        ),
        '‘' | '’' | '‚' | '′' | '´' => {
            (text!("`{sign}` is not a plain apostrophe", sign), text!("retype it as `'`"))
        }
        '\'' if text.dialect.has_cards() => (
            text!("`{sign}` is a quote that is never closed", sign),
            text!("end the string with `'` on the same line"),
        ),
        '#' if text.dialect.has_cards() => {
            (text!("`{sign}` is not the sign of multiplication here", sign), text!("write `*`"))
        }
        '"' => (
            text!("`{sign}` is a quote that is never closed", sign),
            text!("end the string with `\"` on the same line"),
        ),
        '\'' => (
            text!("`{sign}` is not part of an operator such as `'GE'` or `'AND'`", sign),
            text!("a string goes in double quotes: `\"text\"`"),
        ),
        '№' if text.all[..range.start].ends_with(char::is_alphabetic) => (
            text!("`{sign}` is not allowed here", sign),
            text!(
                "a name has letters, digits and `_`; the Cyrillic keyboard layout gives this sign for `#`"
            ),
        ),
        '№' if text.dialect.has_cards() => (
            text!("`{sign}` is what the Cyrillic keyboard layout gives for `#`", sign),
            text!("write `*` to multiply, or `#A` in a macro"),
        ),
        '№' => (
            text!("`{sign}` is what the Cyrillic keyboard layout gives for `#`", sign),
            text!("to multiply, write `#`"),
        ),
        '×' | '·' | '∙' => {
            (text!("`{sign}` is not the sign of multiplication", sign), text!("write `#`"))
        }
        '±' => (
            text!("`{sign}` is not how a spread is written", sign),
            text!("put a comma between the mean and the spread"),
        ),
        '≤' | '≥' | '≠' => {
            (text!("`{sign}` is not a comparison here", sign), text!("write `<=`, `>=` or `!=`"))
        }
        '%' => (
            text!("`{sign}` is not an operator", sign),
            text!("write a share as a fraction, `.25`; the remainder is `@`"),
        ),
        '!' => (text!("`{sign}` is not an operator", sign), text!("negation is `'NOT'`")),
        '{' | '}' => (
            text!("`{sign}` is not used in GPSS", sign),
            text!("group with parentheses, or in PLUS with BEGIN and END"),
        ),
        '\u{fffd}' => (
            text!("`{sign}` is a character that could not be decoded", sign),
            text!("name the {setting}", setting = setting("encoding", "")),
        ),
        _ => (
            text!("`{sign}` is not allowed here", sign),
            text!("a name has letters, digits and `_`; a comment begins with `;`"),
        ),
    };
    match letter.is_control() {
        true => error!(
            "stray-character",
            span,
            "the invisible character U+{code} is not allowed",
            code = format!("{:04X}", letter as u32)
        )
        .hint(text!("delete it, or retype the line"))
        .fix(span, ""),
        false => {
            let error = Diagnostic::error("stray-character", message).at(span).hint(hint);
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
    error!(
        "missing-semicolon",
        text.span(after),
        "a `;` is missing after `{after}`",
        after = excerpt(text.slice(after))
    )
    .hint(text!("every PLUS statement ends with `;`, even before ELSE or END"))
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
            let error =
                error!("not-assignable", self.text.span(range), "PLUS cannot assign to an SNA");
            return Some(error.hint(text!("RETURN the value to an ASSIGN or SAVEVALUE block")));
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
            let error = error!(
                "short-assignment",
                self.text.span(at),
                "PLUS has no short form of assignment"
            );
            return Some(error.hint(text!("write it in full: `{word} = {word}+1;`", word)));
        }
        let error = error!("unknown-statement", span, "`{word}` begins no PLUS statement", word);
        let hint = match word.to_uppercase().as_str() {
            "FOR" | "REPEAT" => text!("the one loop is `WHILE (condition) DO statement`"),
            "ENDIF" | "ENDWHILE" | "ENDDO" => {
                text!("delete it; several statements go between `BEGIN` and `END;`")
            }
            "ELSEIF" | "ELIF" | "ELSIF" => text!("write `ELSE IF`"),
            "VAR" | "INT" | "INTEGER" | "REAL" | "FLOAT" | "DOUBLE" => {
                text!("a local name is declared with `TEMPORARY Name;`, and has no type")
            }
            upper if Verb::named(upper).is_some_and(|it| it.entry().kind == VerbKind::Block) => {
                text!("a block cannot stand in a procedure: RETURN a value for the block to use")
            }
            upper if Verb::named(upper).is_some() => {
                text!("an experiment gives a command as `DoCommand(\"{upper} …\");`", upper)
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
                let error = error!("star-for-times", span, "`*` does not multiply")
                    .note(text!("in GPSS World it means indirect addressing, as in `Q*2`"))
                    .hint(text!("multiply with `#`, and raise to a power with `^`"));
                match is_doubled {
                    true => error.fix(span.to(self.text.span(self.rest[1].1)), "^"),
                    false => error.fix(span, "#"),
                }
            }
            (Token::Number, Token::Comma, Some(&(Token::Number, fraction))) if touches => {
                error!("decimal-comma", span, "a comma cannot stand here")
                    .hint(text!(
                        "decimals take a point: `{left}.{fraction}`",
                        left,
                        fraction = self.quote(fraction)
                    ))
                    .fix(span, ".")
            }
            (Token::Number | Token::Word, Token::Number | Token::Word, _)
                if touches && has_letter_for_zero(&format!("{left}{right}")) =>
            {
                let span = self.text.span(previous_range).to(span);
                error!(
                    "invalid-number",
                    span, "`{left}{right}` has the letter O in it", left, right
                )
                .hint(text!("retype it as a zero"))
                .fix(span, format!("{left}{right}").replace(LIKE_ZERO, "0"))
            }
            (Token::Number | Token::Close, Token::Word | Token::Reference, _)
                if touches && let Some(meant) = in_latin_layout(self.text.slice(range)) =>
            {
                let whole = if previous == Token::Number { left.as_str() } else { "" };
                error!(
                    "keyboard-layout",
                    span, "`{right}` is typed in the Cyrillic keyboard layout", right
                )
                .note(text!(
                    "there the key of the comma gives `б`, and that of the point gives `ю`"
                ))
                .hint(text!("write `{whole}{meant}`", whole, meant = excerpt(&meant)))
                .fix(span, meant)
            }
            (Token::Number, Token::Word | Token::Reference, _) if touches => {
                let span = self.text.span(previous_range).to(span);
                error!(
                    "invalid-number",
                    span, "`{left}{right}` is neither a number nor a name", left, right
                )
                .note(text!("a name begins with a letter, and a number has no unit"))
                .hint(text!(
                    "write just `{left}`, or to multiply, `{left}{times}{right}`",
                    left,
                    times = self.text.times(),
                    right
                ))
            }
            (Token::Number, Token::Colon, _) => {
                error!("invalid-number", span, "a time is one number, with no `:`")
                    .hint(text!("choose one unit for the whole model: in minutes, 1:30 is `90`"))
            }
            (Token::Word, Token::Dollar, _) if Sna::named(&left).is_some() => {
                error!("invalid-sna", span, "an SNA cannot have a blank in it")
                    .hint(text!("put the `$` right after `{left}`", left))
            }
            (Token::Word | Token::Reference, Token::Number, _) if touches => {
                error!("invalid-name", span, "a name cannot have a point in it")
                    .hint(text!("use letters, digits and `_`; put a file's name in quotes"))
            }
            (_, Token::Word, _) if previous.ends_value() && word_operator(&right).is_some() => {
                error!("unknown-operator", span, "`{right}` is not an operator", right)
                    .hint(text!("write `{meant}`", meant = word_operator(&right)?))
                    .fix(span, word_operator(&right)?)
            }
            (Token::Colon, Token::Equals, _) => {
                error!("unknown-operator", span, "`:=` does not assign")
                    .hint(text!("write `=` alone"))
                    .fix(self.text.span(previous_range), "")
            }
            (_, Token::Keyword(Keyword::Else), _) if !self.expects(Token::Semicolon) => {
                error!("unmatched-statement", span, "this ELSE belongs to no IF").hint(text!(
                    "to put several statements after THEN, wrap them in `BEGIN` and `END;`"
                ))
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
            let wanted = match label {
                VALUE => text!("a value"),
                NAME => text!("a name"),
                _ => text!("a statement"),
            };
            return match found {
                Some(_) => {
                    error!(
                        "unexpected-token",
                        place(found),
                        "expected {wanted}, but found `{right}`",
                        wanted,
                        right
                    )
                }
                None => {
                    error!(
                        "unexpected-end",
                        place(previous),
                        "{wanted} is missing after `{left}`",
                        wanted,
                        left
                    )
                }
            }
            .hint(match (label, found) {
                (VALUE, Some((Token::Dollar, _))) => text!("an SNA has its class first: `Q$Line`"),
                (VALUE, _) => text!("a value is a number, a name or an SNA"),
                (NAME, _) => {
                    text!("a name is a letter, then letters, digits and `_`, and no keyword")
                }
                _ => text!("`gpss doc statements` lists the statements of PLUS"),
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
            error!(
                "missing-keyword",
                place(previous),
                "{word} is missing after the condition",
                word
            )
            .hint(text!(
                "write `IF (condition) THEN statement` or `WHILE (condition) DO statement`"
            ))
        } else if self.expects(Token::Colon) {
            error!("unknown-statement", place(previous), "`{left}` begins no PLUS statement", left)
                .hint(text!("assign with `Name = value;` and call with `Name(arguments);`"))
        } else if on_same_line && self.expects(Token::Comma) && !self.is_in_expression() {
            error!("unexpected-token", place(found), "`{right}` cannot stand here", right)
                .hint(text!("part the names with commas"))
        } else if on_same_line
            && found.is_some_and(|(token, _)| begins_value(token))
            && previous.is_some_and(|(token, _)| token.ends_value())
        {
            error!(
                "missing-separator",
                place(found),
                "an operator or a comma is missing before `{right}`",
                right
            )
            .hint(text!("to multiply, put `{times}` between the two", times = self.text.times()))
        } else if self.expects(Token::Close) || self.expects(Token::CloseBracket) {
            let closer = if self.expects(Token::Close) { ')' } else { ']' };
            let opener = self.innermost_opener();
            let rest = previous.map_or("", |it| &self.text.all[it.1.end..]);
            let goes_on =
                rest.lines().next().is_some_and(|it| it.starts_with(';') && it.contains(closer));
            let hint = match goes_on {
                true => text!("part the values with commas: `;` ends the statement").into(),
                false => Hint::replacing(
                    place(previous).after(),
                    closer,
                    text!("add the missing `{closer}`", closer),
                ),
            };
            error!(
                "unclosed-bracket",
                place(opener),
                "this `{opener}` is never closed",
                opener = quote(opener)
            )
            .hint(hint)
        } else if found.is_some_and(|(token, _)| token.nesting() < 0) {
            error!("unmatched-bracket", place(found), "this `{right}` closes nothing", right)
                .hint(text!("remove it"))
                .fix(place(found), "")
        } else if self.expects(Token::Semicolon) && !(on_same_line && right.len() == 1) {
            missing_semicolon(self.text, previous.map_or(*self.failure.span(), |it| it.1))
        } else if found.is_some() {
            error!("unexpected-token", place(found), "`{right}` cannot stand here", right)
                .hint(text!("remove it, or put an operator such as `+` in its place"))
        } else {
            error!("unexpected-end", place(previous), "something is missing after `{left}`", left)
                .hint(text!("finish the statement"))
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
