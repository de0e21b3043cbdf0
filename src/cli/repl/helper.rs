//! Completion, hints and colour while a line is typed.

use std::borrow::Cow;

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;

use super::request::{WORDS, Word, command, split_word};
use crate::language::{OperandEntry, PROCEDURES, ProcedureEntry, SNAS, Sna, VERBS, Verb};

/// The model's own names.
#[derive(Default)]
pub struct Vocabulary(pub Vec<String>);

pub struct Helper {
    pub vocabulary: Vocabulary,
    files: FilenameCompleter,
    has_colour: bool,
}

impl Default for Helper {
    fn default() -> Self {
        let has_colour =
            anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never;
        Self { vocabulary: Vocabulary::default(), files: FilenameCompleter::new(), has_colour }
    }
}

impl rustyline::Helper for Helper {}

impl Validator for Helper {}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The verb among the first two words, and what follows it.
fn verb_of(line: &str) -> Option<(Verb, &str)> {
    let line = match command(line) {
        Some((Word::Do | Word::Insert | Word::Replace, _)) => line
            .trim_start()
            .trim_start_matches(is_letter)
            .trim_start()
            .trim_start_matches(|it: char| it.is_ascii_digit()),
        Some(_) => return None,
        None => line,
    };
    let at = |text: &'_ str| {
        text.trim_start()
            .find(char::is_whitespace)
            .map(|end| (text.len() - text.trim_start().len(), end))
    };
    let (start, length) = at(line)?;
    let rest = &line[start + length..];
    let second = at(rest).and_then(|(start, length)| {
        Some((Verb::named(&rest[start..start + length])?, &rest[start + length..]))
    });
    second.or_else(|| Some((Verb::named(&line[start..start + length])?, rest)))
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..at];
        let start = typed.trim_end_matches(is_letter).len();
        let (before, stem) = (&typed[..start], typed[start..].to_lowercase());
        let word = Word::named(split_word(before).0);
        if matches!(word, Some(Word::Load | Word::Save)) || typed.matches('"').count() % 2 == 1 {
            return self.files.complete_path(line, at);
        }
        let names = self.vocabulary.0.iter().cloned();
        let verbs = VERBS.iter().map(|entry| format!("{} ", entry.name));
        let snas = SNAS
            .iter()
            .map(|entry| format!("{}{}", entry.name, if entry.class.is_some() { "$" } else { "" }));
        let values = snas
            .chain(PROCEDURES.iter().map(|entry| format!("{}(", entry.name)))
            .chain(names.clone());
        let candidates: Vec<String> = if before.ends_with(['$', '*']) {
            names.collect()
        } else if before.trim().is_empty() {
            let own = WORDS.iter().filter(|entry| Verb::named(entry.name).is_none());
            own.map(|entry| format!("{} ", entry.name)).chain(verbs).chain(values).collect()
        } else if verb_of(before).is_some() || before.trim_end().ends_with(|it| !is_letter(it)) {
            values.collect()
        } else if matches!(word, None | Some(Word::Do | Word::Insert | Word::Replace | Word::Help))
        {
            verbs.collect()
        } else {
            values.collect()
        };
        let fitting =
            candidates.into_iter().filter(|candidate| candidate.to_lowercase().starts_with(&stem));
        Ok((
            start,
            fitting.map(|it| Pair { display: it.trim_end().to_owned(), replacement: it }).collect(),
        ))
    }
}

/// Words that guide, and are not to be taken into the line.
pub struct Guidance(String);

impl Hint for Guidance {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Guidance;

    fn hint(&self, line: &str, at: usize, _: &Context) -> Option<Guidance> {
        let guidance =
            guidance(line).filter(|_| at == line.len() && !line.contains([';', '\n']))?;
        // It stays on the line of a terminal of 80 columns.
        let room = 70_usize.checked_sub(line.chars().count()).filter(|&room| room > 8)?;
        Some(Guidance(format!("  {}", guidance.chars().take(room).collect::<String>())))
    }
}

/// What is to be typed next.
fn guidance(line: &str) -> Option<String> {
    let mut open: Vec<usize> = Vec::new();
    let mut commas = 0;
    for (at, letter) in line.char_indices() {
        match letter {
            '(' => open.push(at),
            ')' => _ = open.pop(),
            ',' if open.is_empty() => commas += 1,
            _ => {}
        }
    }
    let callee = |&at: &usize| {
        ProcedureEntry::named(&line[line[..at].trim_end_matches(is_letter).len()..at])
    };
    if let Some(procedure) = open.iter().rev().find_map(callee) {
        return Some(procedure.signature());
    }
    if let Some((word, "")) = command(line).filter(|_| line.ends_with(' ')) {
        return Some(format!("{}  {}", word.entry().operands, word.entry().help).trim().to_owned());
    }
    let (verb, rest) = verb_of(line)?;
    let operators = verb.entry().operators;
    if operators.required && !rest.trim_start().contains(' ') {
        return Some(format!("{}: {}", operators.noun, operators.words.join(" ")));
    }
    Some(format!("{}: {}", OperandEntry::letter(commas), verb.entry().operands.get(commas)?.help))
}

const KEYWORD: &str = "1;34";
const ATTRIBUTE: &str = "36";
const NUMBER: &str = "35";
const TEXT: &str = "32";
const FAINT: &str = "2";

fn paint(text: &str, style: &str) -> String {
    format!("\x1b[{style}m{text}\x1b[0m")
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if !self.has_colour {
            return line.into();
        }
        // Where a semicolon ends a PLUS statement, it has no blank before it.
        let (mut painted, mut rest) = (String::new(), line);
        while let Some(first) = rest.chars().next() {
            let (length, style) = match first {
                ';' if painted.is_empty() || painted.ends_with([' ', '\t']) => {
                    (rest.find('\n').unwrap_or(rest.len()), Some(FAINT))
                }
                '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Some(TEXT)),
                _ if is_letter(first) => {
                    let word = &rest[..rest.len() - rest.trim_start_matches(is_letter).len()];
                    let style = match () {
                        () if first.is_ascii_digit() => Some(NUMBER),
                        () if painted.ends_with('$') => None,
                        () if rest[word.len()..].starts_with('$')
                            || Sna::hiding(word).is_some() =>
                        {
                            Some(ATTRIBUTE)
                        }
                        () if Verb::named(word).is_some() => Some(KEYWORD),
                        () => {
                            Word::named(word).filter(|_| painted.trim().is_empty()).map(|_| KEYWORD)
                        }
                    };
                    (word.len(), style)
                }
                _ => (first.len_utf8(), None),
            };
            painted += &style
                .map_or_else(|| rest[..length].to_owned(), |style| paint(&rest[..length], style));
            rest = &rest[length..];
        }
        painted.into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        if self.has_colour { paint(hint, FAINT).into() } else { hint.into() }
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.has_colour && kind != CmdKind::MoveCursor
    }
}
