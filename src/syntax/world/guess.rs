//! What a line that has no verb, or a verb that has no operator, was meant to be.

use chumsky::span::SimpleSpan;

use super::head;
use crate::diagnostic::{Diagnostic, FileId, Hint, Span, unnamed};
use crate::language::{Relation, Sna, VERBS, Verb, VerbKind};
use crate::syntax::complaint::stray;
use crate::syntax::shape::example;
use crate::syntax::text::{Origin, SourceText, after, extent, first, split, trim, without_blanks};
use crate::syntax::token::{Lexeme, Token};
use crate::text::wording::{excerpt, latinised, list, nearest};

/// Words that learners try as verbs, and the verb that does the job.
const SYNONYMS: &[(Verb, &[&str])] = &[
    (Verb::Advance, &["WAIT", "DELAY", "HOLD", "SLEEP", "SERVE", "WORK"]),
    (Verb::Generate, &["CREATE", "ARRIVE", "SOURCE"]),
    (Verb::Terminate, &["DESTROY", "DISPOSE", "KILL", "FINISH"]),
    (Verb::Seize, &["TAKE", "ACQUIRE", "REQUEST", "CAPTURE", "OCCUPY"]),
    (Verb::Release, &["FREE", "UNSEIZE"]),
    (Verb::Transfer, &["GOTO", "JUMP", "BRANCH"]),
    (Verb::Test, &["IF", "CHECK", "COMPARE"]),
    (Verb::Depart, &["DEQUEUE", "UNQUEUE"]),
    (Verb::Queue, &["ENQUEUE"]),
    (Verb::Savevalue, &["SET", "STORE"]),
    (Verb::Start, &["RUN"]),
    (Verb::Show, &["PRINT"]),
];

/// Entities that people try to declare, and the block that brings each into being.
const UNDECLARED: &[(&str, &str)] = &[
    ("FACILITY", "SEIZE"),
    ("FACILITIES", "SEIZE"),
    ("SERVER", "SEIZE"),
    ("RESOURCE", "SEIZE"),
    ("CHAIN", "LINK"),
    ("GROUP", "JOIN"),
    ("SWITCH", "LOGIC S"),
    ("PARAMETER", "ASSIGN"),
];

/// Whether a line is two or more plain words, none of which could be meant as a statement.
pub fn is_title(text: SourceText, line: &[Lexeme]) -> bool {
    let words: Vec<usize> = (0..line.len()).filter(|&at| line[at].0 == Token::Word).collect();
    let has_small_letters =
        words.iter().any(|&at| text.slice(line[at].1).contains(char::is_lowercase));
    let is_plain = |(place, &at): (usize, &usize)| {
        let (word, rest) = (text.slice(line[at].1), after(&line[at..]));
        let stands_out = has_small_letters && word == word.to_uppercase();
        if declared(word).is_some() {
            return !stands_out && words.len() > 2;
        }
        let is_exact = Verb::named(word).is_some();
        let may_be_verb = stands_out || place < 2 + usize::from(is_exact);
        let verb = may_be_verb.then(|| if is_exact { Some(word) } else { near_verb(word) });
        verb.flatten().is_none_or(|verb| !stands_out && !has_operands_of(text, verb, place, rest))
    };
    let has_code = line.iter().any(|it| matches!(it.0, Token::Reference | Token::Equals));
    let has_operands = line
        .windows(2)
        .any(|pair| matches!(pair, [(Token::Comma, _), (next, _)] if *next != Token::Blank));
    let is_statement_shaped = words.len() == 2
        && text.word(after(line)).is_some_and(|it| it.is_ascii() && it == it.to_uppercase())
        && first(after(after(line))) == Some(Token::Number);
    words.len() >= 2
        && words.iter().enumerate().all(is_plain)
        && !(has_code || has_operands || is_statement_shaped)
}

/// Whether `rest` could be the operands of a verb that is the word at this place of a first line.
/// That tells `Genrate Gap` from `corner shop model` and `Queues at a bank`.
fn has_operands_of(text: SourceText, verb: &str, place: usize, rest: &[Lexeme]) -> bool {
    let Some(verb) = Verb::named(verb) else { return rest.iter().any(|it| it.0 == Token::Open) };
    let is_word = text.word(rest).is_some();
    let is_prose = is_word && text.word(after(rest)).is_some();
    let is_value =
        !is_word && first(rest).is_some_and(|it| it != Token::Comma && !it.is_operator());
    match verb.entry().kind {
        _ if rest.is_empty() => verb == Verb::Terminate,
        VerbKind::Command => place == 0 && is_value,
        VerbKind::Definition => is_value || (place > 0 && is_word && !is_prose),
        VerbKind::Block => {
            let may_come_first = place == 0 || verb == Verb::Generate || is_included(text);
            is_value || (may_come_first && is_word && !is_prose)
        }
    }
}

fn is_included(text: SourceText) -> bool {
    !matches!(text.origin, Origin::File(FileId(0)))
}

/// Whether a line begins with a misspelt PROCEDURE or EXPERIMENT.
pub fn is_near_heading(text: SourceText, line: &[Lexeme]) -> bool {
    matches!(text.word(line).and_then(near_verb), Some("PROCEDURE" | "EXPERIMENT"))
}

/// The error for a line, not empty, in which neither of the first two words is a verb.
pub fn unreadable(text: SourceText, lexemes: &[Lexeme]) -> Diagnostic {
    let solid = without_blanks(lexemes);
    let words = solid.iter().filter(|it| it.0 != Token::Colon).take(2);
    let line = Line {
        text,
        span: text.span(extent(lexemes).unwrap_or(lexemes[0].1)),
        words: words.map_while(|it| Some((text.word(&[*it])?, text.span(it.1)))).collect(),
        fields: split(lexemes, Token::Blank).filter(|it| !it.is_empty()).collect(),
        solid,
    };
    (line.assignment())
        .or_else(|| line.declaration())
        .or_else(|| line.faulty_label())
        .or_else(|| line.wrong_verb())
        .unwrap_or_else(|| line.unknown())
}

const AS_COMMENT: &str = "if the line is a comment, begin it with `;`";

struct Line<'a> {
    text: SourceText<'a>,
    span: Span,
    /// The tokens without the blanks.
    solid: Vec<Lexeme>,
    /// The one or two words with which it begins.
    words: Vec<(&'a str, Span)>,
    fields: Vec<&'a [Lexeme]>,
}

impl Line<'_> {
    fn assignment(&self) -> Option<Diagnostic> {
        let hint = match self.solid[..] {
            [(Token::Word, name), (Token::Equals, _), ..] => {
                format!("to give a name a value, write `{} EQU …`", excerpt(self.text.slice(name)))
            }
            [(Token::Reference, _), (Token::Equals, _), ..] => {
                "set a savevalue with SAVEVALUE or INITIAL, and a parameter with ASSIGN".to_owned()
            }
            _ => return None,
        };
        Some(unnamed!(self.span, "`=` assigns only inside a PLUS procedure").hint(hint))
    }

    fn declaration(&self) -> Option<Diagnostic> {
        let [(first, _), (second, _)] = self.words[..] else { return None };
        let ((class, block), name) =
            declared(second).zip(Some(first)).or(declared(first).zip(Some(second)))?;
        let error = unnamed!(self.span, "a {} needs no declaration", class.to_lowercase());
        Some(error.hint(format!("delete this line: `{block} {}` creates it", excerpt(name))))
    }

    fn has_verb_at(&self, field: usize) -> bool {
        self.fields.get(field).and_then(|it| Verb::named(self.text.word(it)?)).is_some()
    }

    fn faulty_label(&self) -> Option<Diagnostic> {
        let label = extent(self.fields.first()?).filter(|_| self.has_verb_at(1))?;
        let word = excerpt(self.text.slice(label));
        Some(
            unnamed!(self.text.span(label), "`{word}` cannot be a label").hint(
                "a label is a letter, then letters, digits and `_`; a comment begins with `;`",
            ),
        )
    }

    /// The word that was likeliest meant as the verb comes first.
    fn candidates(&self) -> Vec<(&str, Span)> {
        let mut words = self.words.clone();
        // With a third field the first word is a label, unless the second is an operator.
        if self.fields.len() > 2 && words.last().is_some_and(|(word, _)| word.len() > 3) {
            words.reverse();
        }
        words
    }

    fn wrong_verb(&self) -> Option<Diagnostic> {
        let mut candidates = self.candidates().into_iter();
        let error = candidates.find_map(|it| Some(no_verb(it).hint(advice(it)?)))?;
        let may_be_prose = self.fields.len() > 3 || self.is_phrase();
        Some(error.hints(may_be_prose.then(|| AS_COMMENT.to_owned())))
    }

    /// Whether it is only words, of which the first alone has a capital: `Barber shop`.
    fn is_phrase(&self) -> bool {
        let has_capital = |it: &Lexeme| self.text.slice(it.1).contains(char::is_uppercase);
        let [first, rest @ ..] = &self.solid[..] else { return false };
        has_capital(first)
            && !rest.is_empty()
            && rest.iter().all(|it| it.0 == Token::Word && !has_capital(it))
    }

    fn unknown(&self) -> Diagnostic {
        match (&self.solid[..], &self.candidates()[..]) {
            ([(Token::Other | Token::Dash, range), ..], _) => stray(self.text, *range),
            ([_] | [_, (Token::Colon, _)], &[(word, span)]) => {
                unnamed!(span, "`{}` has no verb after it", excerpt(word))
                    .hint("a label goes on the line of its block; a comment begins with `;`")
            }
            _ if self.fields.len() <= 5 && self.has_verb_at(2) => {
                unnamed!(self.span, "two words stand before the verb")
                    .hint("a label is one word; a comment begins with `;`")
            }
            (_, &[word, ..]) if self.fields.len() <= 3 && word.0.is_ascii() => {
                no_verb(word).hint("`gpss doc` lists the verbs; a comment begins with `;`")
            }
            ([(Token::Number, _), (Token::Comma, _), ..], _) => {
                unnamed!(self.span, "these points follow no FUNCTION").hint(example(Verb::Function))
            }
            _ => unnamed!(self.span, "this line is not a statement").hint(AS_COMMENT),
        }
    }
}

fn no_verb((word, span): (&str, Span)) -> Diagnostic {
    unnamed!(span, "`{}` is not a block or a command", excerpt(word))
}

/// The verb that `word` is, if it was typed with the keyboard set to Russian or Ukrainian.
fn verb_in_other_layout(word: &str) -> Option<Verb> {
    const CYRILLIC: &str = "ЙЦУКЕНГШЩЗФЫІВАПРОЛДЯЧСМИТЬ";
    const LATIN: &str = "QWERTYUIOPASSDFGHJKLZXCVBNM";
    let key = |letter| CYRILLIC.chars().zip(LATIN.chars()).find(|it| it.0 == letter);
    let keys: Option<String> = word.chars().map(|letter| Some(key(letter)?.1)).collect();
    Verb::named(&keys?)
}

fn advice((word, span): (&str, Span)) -> Option<Hint> {
    let upper = word.to_uppercase();
    if let Some((verb, _)) = SYNONYMS.iter().find(|(_, words)| words.contains(&upper.as_str())) {
        let hint = format!("{} does that; {}", verb.name(), example(*verb));
        return Some(Hint::replacing(span, verb.name(), hint));
    }
    if let Some(verb) = verb_in_other_layout(&upper) {
        let hint = format!("it is {} typed in the Cyrillic keyboard layout", verb.name());
        return Some(Hint::replacing(span, verb.name(), hint));
    }
    if Verb::on_card(word).is_some_and(Verb::is_of_h) {
        return Some("it belongs to GPSS/H: run such a model with `--dialect h`".into());
    }
    let glued = VERBS.iter().find(|entry| {
        upper.strip_prefix(entry.name).map(|rest| rest.trim_start_matches('_')).is_some_and(
            |rest| {
                rest.bytes().all(|digit| digit.is_ascii_digit())
                    || entry.operators.find(rest).is_some()
                    || entry.operands.first().is_some_and(|first| first.keyword(rest).is_some())
            },
        )
    });
    match glued {
        Some(entry) if entry.name.len() < upper.len() => {
            let rest = upper[entry.name.len()..].trim_start_matches('_');
            let hint = format!("put a blank after {}", entry.name);
            Some(Hint::replacing(span, format!("{} {rest}", entry.name), hint))
        }
        _ => Some(Hint::respelling(span, word, near_verb(word)?)),
    }
}

fn near_verb(word: &str) -> Option<&'static str> {
    let verbs = || VERBS.iter().map(|entry| entry.name).chain(["PROCEDURE", "EXPERIMENT"]);
    let upper = word.to_uppercase();
    nearest(word, verbs()).or_else(|| {
        verbs().find(|verb| upper.len() > 3 && *verb != upper && verb.starts_with(&upper))
    })
}

fn declared(word: &str) -> Option<(&'static str, &'static str)> {
    UNDECLARED.iter().copied().find(|(class, _)| class.eq_ignore_ascii_case(word))
}

/// The first operand of a definition, if it may be the name that belongs before the verb.
pub fn misplaced_name(text: SourceText, head: &head::Head) -> Option<SimpleSpan> {
    let word = text.word(head.rest).filter(|_| first(after(head.rest)).is_some())?;
    let is_queue = head.verb == Verb::Qtable;
    (Sna::hiding(word).is_none() && !is_queue).then(|| head.rest[0].1)
}

/// The error for a definition with no label.
pub fn unnamed(text: SourceText, head: &head::Head, has_line_number: bool) -> Diagnostic {
    let verb = head.verb.name();
    let mut error = unnamed!(text.span(head.verb_range), "{verb} needs a name in front of it");
    if has_line_number {
        error = error.note(
            "a number at the start of a line is a line number; to fix an entity's number, \
             give its name that value with EQU",
        );
    }
    error.hint(match misplaced_name(text, head).zip(extent(after(head.rest))) {
        Some((name, rest)) => {
            let rest = text.slice(rest).trim_start_matches([',', '=', ' ']);
            format!("write `{} {verb} {}`", excerpt(text.slice(name)), excerpt(rest))
        }
        None => example(head.verb),
    })
}

/// `L Q$Line,3` for `Q$Line<3` or `< Q$Line,3`.
fn mended_test(text: SourceText, rest: &[Lexeme]) -> Option<String> {
    let (at, relation) = rest.iter().enumerate().find_map(|(at, &(token, _))| match token {
        Token::Relation(relation) => Some((at, relation)),
        Token::Equals => Some((at, Relation::Equal)),
        _ => None,
    })?;
    let sides = [&rest[..at], &rest[at + 1..]].map(|side| extent(trim(side)));
    let sides: Vec<&str> = sides.into_iter().flatten().map(|range| text.slice(range)).collect();
    let operands = if first(rest) == Some(Token::Open) { "left,right" } else { &sides.join(",") };
    Some(format!("{} {}", relation.name(), excerpt(operands)))
}

/// The error for a verb that needs an operator, when `rest` does not begin with one.
pub fn missing_operator(text: SourceText, head: &head::Head) -> Diagnostic {
    let (verb, operators) = (head.verb.name(), head.verb.entry().operators);
    let error = unnamed!(text.span(head.verb_range), "{verb} lacks its {}", operators.noun);
    let choices = format!("write {} after {verb}, then a blank", list(operators.words, "or"));
    let is_own_field = head.rest.get(1).is_some_and(|next| next.0 == Token::Blank)
        && first(after(head.rest)) != Some(Token::Comma);
    match (text.word(head.rest).filter(|_| is_own_field), mended_test(text, head.rest)) {
        (_, Some(mended)) if head.verb == Verb::Test => {
            error.hint(format!("the relation is a word before the operands: `TEST {mended}`"))
        }
        (Some(word), _) => {
            let span = text.span(head.rest[0].1);
            let error = unnamed!(span, "`{}` is no {} of {verb}", excerpt(word), operators.noun);
            let meant = match word.to_uppercase().as_str() {
                "EQ" => Some("E"),
                "LT" => Some("L"),
                "GT" => Some("G"),
                _ => operators.find(&latinised(word)),
            };
            let meant = meant.and_then(|meant| operators.find(meant));
            error.hint(meant.map_or(choices.into(), |meant| Hint::respelling(span, word, meant)))
        }
        _ => error.hint(choices).hint(example(head.verb)),
    }
}
