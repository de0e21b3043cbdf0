//! Completion, hints and colour while a line is typed.

use std::borrow::Cow;

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;

use crate::diagnostic::FileId;
use crate::language::{Dialect, ProcedureEntry, Role, Sna, Spelling, VERBS, Verb};
use crate::session::request::{WORDS, Word, command, split_word};
use crate::syntax::{Cursor, Layout, Meaning, Spot};

#[derive(Default)]
pub struct Vocabulary {
    /// The model's own.
    pub names: Vec<String>,
    pub dialect: Dialect,
}

pub struct Helper {
    pub vocabulary: Vocabulary,
    /// Those of a request that is not finished, each with its end.
    pub earlier_lines: String,
    files: FilenameCompleter,
    has_colour: bool,
}

impl Default for Helper {
    fn default() -> Self {
        let has_colour =
            anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never;
        Self {
            vocabulary: Vocabulary::default(),
            earlier_lines: String::new(),
            files: FilenameCompleter::new(),
            has_colour,
        }
    }
}

impl rustyline::Helper for Helper {}

impl Validator for Helper {}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The end of a request that is a statement, if it can have one.
fn statement_of(line: &str) -> Option<&str> {
    Some(match command(line) {
        Some((Word::Do | Word::Insert | Word::Replace, _)) => line
            .trim_start()
            .trim_start_matches(is_letter)
            .trim_start()
            .trim_start_matches(|it: char| it.is_ascii_digit()),
        Some(_) => return None,
        None => line,
    })
}

/// The verb among the first two words, and what follows it.
fn verb_of(line: &str) -> Option<(Verb, &str)> {
    let line = statement_of(line)?;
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

/// A line as the reader of cards takes it. Its places are bytes of the line.
struct Card {
    /// With the byte at which it begins.
    verb: Option<(usize, Verb)>,
    /// Where a comment or a picture begins.
    prose: Option<usize>,
    /// At the end of the line.
    cursor: Cursor,
}

impl Helper {
    /// `None` in GPSS World, and for most of the session's own commands.
    fn card(&self, line: &str) -> Option<Card> {
        let dialect = Some(self.vocabulary.dialect).filter(|it| it.has_cards())?;
        let request = self.earlier_lines.clone() + line;
        let all = statement_of(&request)?;
        let layout = Layout::new(all, FileId(0), dialect);
        let in_line = |at: usize| (at + line.len()).checked_sub(all.len());
        let verb = layout.words.iter().find_map(|word| match word.meaning {
            Meaning::Verb(verb) => Some((in_line(word.span.start as usize)?, verb)),
            _ => None,
        });
        let prose = layout.last_prose(all).and_then(in_line);
        Some(Card { verb, prose, cursor: layout.cursor(all, all.len(), dialect) })
    }

    /// The words that fit on a card, unless any value or any verb does.
    fn fitting(&self, card: &Card) -> Option<Vec<String>> {
        let Vocabulary { names, dialect } = &self.vocabulary;
        let spelt = |words: &[&str], end| words.iter().map(|it| format!("{it}{end}")).collect();
        Some(match card.cursor.spot {
            Spot::Prose if card.prose.is_some() || card.verb.is_some() => Vec::new(),
            _ if card.cursor.key.is_some() => names.clone(),
            Spot::Operator(verb) if verb.entry().operators.required => {
                spelt(verb.entry_in(*dialect).operators.words, " ")
            }
            Spot::Operand { verb, index, role: Role::Keyword } if card.cursor.scope.is_none() => {
                spelt(
                    &verb.keywords_at(*dialect, index).iter().map(|it| it.0).collect::<Vec<_>>(),
                    "",
                )
            }
            _ => return None,
        })
    }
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
        let (dialect, card) = (self.vocabulary.dialect, self.card(typed));
        let before = typed.trim_end_matches(is_letter);
        let start =
            before.strip_suffix('&').filter(|_| dialect.has_cards()).unwrap_or(before).len();
        let (before, stem) = (&typed[..start], typed[start..].to_lowercase());
        let word = Word::named(split_word(before).0);
        let verb = card.as_ref().and_then(|it| it.verb).map(|it| it.1);
        let is_path = matches!(verb, Some(Verb::Filedef | Verb::Bfiledef))
            && typed.matches('\'').count() == 1;
        if is_path
            || matches!(word, Some(Word::Load | Word::Save))
            || typed.matches('"').count() % 2 == 1
        {
            return self.files.complete_path(line, at);
        }
        let names = self.vocabulary.names.iter().cloned();
        let verbs = if dialect.has_cards() { dialect.verbs(true) } else { VERBS.iter().collect() };
        let verbs = verbs.into_iter().map(|entry| format!("{} ", entry.name));
        let snas = dialect.sna_openings().into_iter().map(|it| it.0);
        let has_verb = match &card {
            Some(card) => !matches!(card.cursor.spot, Spot::Verb { .. }) && verb.is_some(),
            None => verb_of(before).is_some(),
        };
        let values = snas
            .chain(dialect.procedures().map(|entry| format!("{}(", entry.name)))
            .chain(names.clone());
        let candidates: Vec<String> = if let Some(words) = card.and_then(|it| self.fitting(&it)) {
            words
        } else if before.ends_with('$') || (before.ends_with('*') && !dialect.has_cards()) {
            names.collect()
        } else if before.trim().is_empty() {
            let own = WORDS.iter().filter(|entry| Verb::named(entry.name).is_none());
            own.map(|entry| format!("{} ", entry.name)).chain(verbs).chain(values).collect()
        } else if has_verb || before.trim_end().ends_with(|it| !is_letter(it)) {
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
        let guidance = guidance(line, self.vocabulary.dialect, self.card(line))
            .filter(|_| at == line.len() && !line.contains([';', '\n']))?;
        // It stays on the line of a terminal of 80 columns.
        let room = 70_usize.checked_sub(line.chars().count()).filter(|&room| room > 8)?;
        Some(Guidance(format!("  {}", guidance.chars().take(room).collect::<String>())))
    }
}

/// What is to be typed next.
fn guidance(line: &str, dialect: Dialect, card: Option<Card>) -> Option<String> {
    if card.as_ref().is_some_and(|it| it.prose.is_some()) {
        return None;
    }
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
        ProcedureEntry::named_in(dialect, &line[line[..at].trim_end_matches(is_letter).len()..at])
    };
    if let Some(procedure) = open.iter().rev().find_map(callee) {
        return Some(procedure.signature());
    }
    if let Some((word, "")) = command(line).filter(|_| line.ends_with(' ')) {
        return Some(
            format!("{}  {}", word.entry().operands, (word.entry().help)()).trim().to_owned(),
        );
    }
    let (verb, index, awaits_operator) = match card.map(|it| it.cursor.spot) {
        Some(Spot::Operator(verb)) => (verb, 0, true),
        Some(Spot::Operand { verb, index, .. }) => (verb, index, false),
        Some(_) => return None,
        None => {
            verb_of(line).map(|(verb, rest)| (verb, commas, !rest.trim_start().contains(' ')))?
        }
    };
    let operators = verb.entry_in(dialect).operators;
    if operators.required && awaits_operator {
        return Some(format!("{}: {}", operators.noun, operators.words.join(" ")));
    }
    let (name, operand) = verb.operands_in(dialect).into_iter().nth(index)?;
    Some(format!("{}: {}", name.trim_start_matches('='), operand.help))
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
        let (card, has_cards) = (self.card(line), self.vocabulary.dialect.has_cards());
        let (verb, prose) = card.as_ref().map_or((None, None), |it| (it.verb, it.prose));
        let is_picture = verb.is_none() && !line.trim_start().starts_with(['*', ';']);
        let is_sna = |word: &str, after: &str| match has_cards {
            true => {
                Spelling::hiding(word).is_some()
                    || (after.starts_with(['$', '(']) && Spelling::class(word).is_some())
            }
            false => after.starts_with('$') || Sna::hiding(word).is_some(),
        };
        // Where a semicolon ends a PLUS statement, it has no blank before it.
        let (mut painted, mut rest) = (String::new(), line);
        while let Some(first) = rest.chars().next() {
            let before = &line[..line.len() - rest.len()];
            let (length, style) = match first {
                _ if prose == Some(before.len()) => {
                    (rest.len(), Some(if is_picture { TEXT } else { FAINT }))
                }
                // After a value, a quote begins an operator such as `'GE'`.
                '\'' if has_cards => (
                    rest[1..].find('\'').map_or(rest.len(), |end| end + 2),
                    (!before.ends_with(|it| is_letter(it) || it == ')')).then_some(TEXT),
                ),
                ';' if painted.is_empty() || painted.ends_with([' ', '\t']) => {
                    (rest.find('\n').unwrap_or(rest.len()), Some(FAINT))
                }
                '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Some(TEXT)),
                _ if is_letter(first) => {
                    let word = &rest[..rest.len() - rest.trim_start_matches(is_letter).len()];
                    let style = match () {
                        () if first.is_ascii_digit() => Some(NUMBER),
                        () if before.ends_with('$') || (has_cards && before.ends_with('&')) => None,
                        () if verb.is_some_and(|it| it.0 == before.len()) => Some(KEYWORD),
                        () if is_sna(word, &rest[word.len()..]) => Some(ATTRIBUTE),
                        () if card.is_none() && Verb::named(word).is_some() => Some(KEYWORD),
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

#[cfg(test)]
mod tests {
    use rustyline::history::MemHistory;

    use super::*;

    /// In GPSS/H, at the last line of a text.
    fn typing(text: &str) -> (Helper, &str) {
        let (earlier, line) = text.split_at(text.rfind('\n').map_or(0, |end| end + 1));
        let names = ["Line", "&Runs"].map(String::from).into();
        let vocabulary = Vocabulary { names, dialect: Dialect::H };
        let earlier_lines = earlier.to_owned();
        (Helper { vocabulary, earlier_lines, has_colour: true, ..Helper::default() }, line)
    }

    #[test]
    fn tab_completes_what_fits_on_a_card() {
        let cases: [(&str, &[&str]); 12] = [
            ("putp", &["PUTPIC "]),
            ("insert 3 Out bputp", &["insert 3 Out BPUTPIC "]),
            ("adop", &[]),
            ("SHOW qz", &["SHOW QZ("]),
            ("SHOW Q(l", &["SHOW Q(Line"]),
            ("ADVANCE 2*rve", &["ADVANCE 2*RVEXPO("]),
            ("LET &r", &["LET &Runs"]),
            ("&r", &["&Runs"]),
            ("GATE fnu", &["GATE FNU "]),
            ("PUTPIC l", &["PUTPIC LINES="]),
            ("SEIZE Desk li", &[]),
            ("PUTPIC\nli", &[]),
        ];
        for (text, expected) in cases {
            let (helper, line) = typing(text);
            let history = MemHistory::new();
            let (start, pairs) =
                helper.complete(line, line.len(), &Context::new(&history)).unwrap();
            let lines: Vec<_> =
                pairs.iter().map(|it| [&line[..start], &it.replacement].concat()).collect();
            assert_eq!(lines, expected, "{text}");
        }
    }

    #[test]
    fn the_hint_is_for_the_operand_of_a_card() {
        let cases = [
            ("SAVEVALUE Total,1,", Some("C: the width, XF by default")),
            ("DO &I=1,", Some("last: its last value")),
            ("ADVA RVEXPO(1,", Some("RVEXPO(stream, mean)")),
            ("ADVANCE 4 about, ", None),
            ("PUTPIC\nADVANCE ", None),
        ];
        for (text, expected) in cases {
            let (helper, line) = typing(text);
            let hint = helper.hint(line, line.len(), &Context::new(&MemHistory::new()));
            assert_eq!(hint.as_ref().map(|it| it.0.trim()), expected, "{text}");
        }
    }

    #[test]
    fn the_fields_of_a_card_have_their_colours() {
        let cases = [
            (
                "Mark BLET &Q1=Q(Seize)*2 SEIZE it",
                "Mark <1;34mBLET> &Q1=<36mQ>(Seize)*<35m2> <2mSEIZE it>",
            ),
            ("IF XID1'E'&A", "<1;34mIF> <36mXID1>'E'&A"),
            ("PUTSTRING ('END 1')", "<1;34mPUTSTRING> (<32m'END 1'>)"),
            ("* START 1", "<2m* START 1>"),
            ("PUTPIC\nSTART 1", "<32mSTART 1>"),
        ];
        for (text, expected) in cases {
            let (helper, line) = typing(text);
            let painted = helper.highlight(line, 0).replace("\x1b[0m", ">").replace("\x1b[", "<");
            assert_eq!(painted, expected);
        }
    }
}
