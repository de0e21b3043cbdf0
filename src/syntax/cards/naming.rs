//! Gives a name of a deck a new spelling.

use crate::diagnostic::{Fix, Span};
use crate::language::{Dialect, Spelling, TERMINAL_FILES, Verb};
use crate::syntax::token::{Token, lexemes};
use crate::syntax::words::Scope;
use crate::text::wording::{excerpt, unlike_sna};
use crate::text::{Text, text};

/// The name as it is to be written, unless it could be read as something else.
pub fn checked(word: &str, scope: Scope, dialect: Dialect) -> Result<String, Text> {
    let shown = excerpt(word);
    let is_ampervariable = scope == Scope::Ampervariables;
    let bare = word.strip_prefix('&').filter(|_| is_ampervariable).unwrap_or(word);
    let is_word = |it: &&str| it.eq_ignore_ascii_case(word);
    let mut operands = Verb::on_cards().flat_map(|it| it.verb.entry_in(dialect).operands);
    let is_constant = word.strip_prefix(['K', 'k']).is_some_and(|it| it.parse::<u64>().is_ok());
    if !lexemes(bare, 0).map(|it| it.0).eq([Token::Word]) || bare.starts_with('_') {
        Err(text!("`{shown}` is no name: a name is a letter, then letters and digits", shown))
    } else if bare.ends_with('_') {
        Err(text!("`{shown}` is no name: a `_` at its end would continue the line", shown))
    } else if is_ampervariable {
        Ok(format!("&{bare}"))
    } else if Spelling::hiding(word).is_some() || Spelling::named(word).is_some() {
        let other = unlike_sna(word);
        Err(match other.ends_with('_') {
            true => text!("`{shown}` is an SNA: choose another name", shown),
            false => {
                text!("`{shown}` is an SNA: choose another name, such as `{other}`", shown, other)
            }
        })
    } else if Verb::on_card(word).is_some()
        || operands.any(|entry| entry.keyword(word).is_some())
        || ["AND", "OR", "NOT"].iter().any(is_word)
        || (scope == Scope::Files && TERMINAL_FILES.iter().any(is_word))
        || (dialect == Dialect::Classic && is_constant)
    {
        Err(text!("`{shown}` is a word of the language: choose another name", shown))
    } else {
        Ok(word.to_owned())
    }
}

/// What follows a label stays in its column if it can, since columns tell operands from comments.
pub fn replacement(all: &str, span: Span, name: &str) -> Fix {
    let (before, after) = (&all[..span.start as usize], &all[span.end as usize..]);
    let lead = before.trim_end_matches(|it: char| it == ' ' || it.is_ascii_digit());
    let rest = after.trim_start_matches(' ');
    let gap = after.len() - rest.len();
    let is_label = (lead.is_empty() || lead.ends_with('\n'))
        && gap > 0
        && rest.starts_with(char::is_alphabetic);
    if !is_label {
        return Fix { span, replacement: name.to_owned() };
    }
    let width = (all[span.range()].chars().count() + gap).saturating_sub(1);
    Fix {
        span: Span { end: span.end + gap as u32, ..span },
        replacement: format!("{name:width$} "),
    }
}
