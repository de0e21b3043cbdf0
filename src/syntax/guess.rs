//! What a line that has no verb, or a verb that has no operator, was meant to be.

use chumsky::span::SimpleSpan;

use super::complaint::stray;
use super::head;
use super::shape::example;
use super::text::{Text, after, extent, first, split, without_blanks};
use super::token::{Lexeme, Token};
use crate::diagnostic::wording::{excerpt, latinised, list, nearest, suggestion};
use crate::diagnostic::{Diagnostic, error};
use crate::language::{Relation, VERBS, Verb};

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

const GPSS_H_VERBS: &[&str] = &[
    "LET",
    "BLET",
    "PUTPIC",
    "BPUTPIC",
    "PUTSTRING",
    "BPUTSTRING",
    "GETLIST",
    "BGETLIST",
    "REAL",
    "INTEGER",
    "VCHAR",
    "CHAR",
    "DO",
    "ENDDO",
    "ELSEIF",
    "ENDIF",
    "FILEDEF",
    "STARTMACRO",
    "ENDMACRO",
    "MACRO",
    "REALLOCATE",
    "UNLIST",
    "SYN",
    "OPERCOL",
    "BCLOSE",
    "HERE",
];

/// Whether a line is two or more plain words, none of which could be meant as a statement.
pub fn is_title(text: Text, line: &[Lexeme]) -> bool {
    let is_plain = |&(token, range): &Lexeme| match token {
        Token::Word => {
            let word = text.slice(range);
            Verb::named(word).is_none() && near_verb(word).is_none() && declared(word).is_none()
        }
        Token::Reference | Token::Equals => false,
        _ => true,
    };
    let words = line.iter().filter(|it| it.0 == Token::Word).count();
    let has_operands = line
        .windows(2)
        .any(|pair| matches!(pair, [(Token::Comma, _), (next, _)] if *next != Token::Blank));
    let is_statement_shaped = words == 2
        && text.word(after(line)).is_some_and(|it| it.is_ascii() && it == it.to_uppercase())
        && first(after(after(line))) == Some(Token::Number);
    words >= 2 && line.iter().all(is_plain) && !has_operands && !is_statement_shaped
}

/// The error for a line, not empty, in which neither of the first two words is a verb.
pub fn unreadable(text: Text, line: &[Lexeme]) -> Diagnostic {
    let solid = without_blanks(line);
    let words: Vec<(&str, SimpleSpan)> = (solid.iter().filter(|it| it.0 != Token::Colon).take(2))
        .map_while(|&(token, range)| (token == Token::Word).then(|| (text.slice(range), range)))
        .collect();
    let whole = text.span(extent(line).unwrap_or(line[0].1));
    let fields: Vec<&[Lexeme]> = split(line, Token::Blank).filter(|it| !it.is_empty()).collect();
    let no_verb = |word: &str, range| {
        error!(text.span(range), "`{}` is not a block or a command", excerpt(word))
    };

    for &(word, range) in words.iter().rev() {
        if let Some((class, block)) = declared(word).filter(|_| words.len() == 2) {
            let name = if range == words[0].1 { words[1].0 } else { words[0].0 };
            return error!(whole, "a {} needs no declaration", class.to_lowercase())
                .hint(format!("delete this line: `{block} {}` creates it", excerpt(name)));
        }
    }
    // With a third field the first word is a label, unless the line has an operator.
    let mut likeliest = words.clone();
    if fields.len() > 2 && words.last().is_some_and(|(word, _)| word.len() > 3) {
        likeliest.reverse();
    }
    if let Some((word, range, hint)) =
        likeliest.iter().find_map(|&(word, range)| Some((word, range, advice(word)?)))
    {
        return no_verb(word, range).hint(hint);
    }
    if let Some(label) = fields.first().and_then(|field| extent(field)) {
        let verb_at = |field: &[Lexeme]| text.word(field).and_then(Verb::named);
        if fields.get(1).is_some_and(|field| verb_at(field).is_some()) {
            return error!(text.span(label), "`{}` cannot be a label", excerpt(text.slice(label)))
                .hint(
                    "a label is a letter, then letters, digits and `_`; a comment begins with `;`",
                );
        }
    }
    match (&solid[..], &likeliest[..]) {
        ([(Token::Other | Token::Dash, range), ..], _) => stray(text, *range),
        ([(Token::Word, _)] | [(Token::Word, _), (Token::Colon, _)], [(word, range)]) => {
            no_verb(word, *range)
                .hint("a label goes on the line of its block; a comment begins with `;`")
        }
        ([(Token::Word, _), (Token::Equals, _), ..], [(word, _)]) => {
            error!(whole, "`=` assigns only inside a PLUS procedure")
                .hint(format!("to give a name a value, write `{} EQU …`", excerpt(word)))
        }
        _ if (3..=5).contains(&fields.len())
            && text.word(fields[2]).and_then(Verb::named).is_some() =>
        {
            error!(whole, "two words stand before the verb")
                .hint("a label is one word; a comment begins with `;`")
        }
        (_, [(word, range), ..]) if fields.len() <= 3 && word.is_ascii() => {
            no_verb(word, *range).hint("`gpss doc` lists the verbs; a comment begins with `;`")
        }
        ([(Token::Number, _), (Token::Comma, _), ..], _) => {
            error!(whole, "these points follow no FUNCTION").hint(example(Verb::Function))
        }
        _ => error!(whole, "this line is not a statement")
            .hint("if it is a comment, begin it with `;`"),
    }
}

fn advice(word: &str) -> Option<String> {
    let upper = word.to_uppercase();
    if let Some((verb, _)) = SYNONYMS.iter().find(|(_, words)| words.contains(&upper.as_str())) {
        return Some(format!("{} does that; {}", verb.name(), example(*verb)));
    }
    if GPSS_H_VERBS.contains(&upper.as_str()) {
        return Some("it belongs to GPSS/H, whose own statements are not supported".to_owned());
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
            Some(format!("put a blank after {}", entry.name))
        }
        _ => Some(suggestion(word, near_verb(word)?)),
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

/// The error for a verb that needs an operator, when `rest` does not begin with one.
pub fn missing_operator(text: Text, head: &head::Head) -> Diagnostic {
    let (verb, operators) = (head.verb.name(), head.verb.entry().operators);
    let error = error!(text.span(head.verb_range), "{verb} needs its {} here", operators.noun);
    let choices = format!("write {} after {verb}, then a blank", list(operators.words, "or"));
    let sign = head.rest.iter().find_map(|&(token, _)| match token {
        Token::Relation(relation) => Some(relation),
        Token::Equals => Some(Relation::Equal),
        _ => None,
    });
    let is_own_field = head.rest.get(1).is_some_and(|next| next.0 == Token::Blank)
        && first(after(head.rest)) != Some(Token::Comma);
    match (text.word(head.rest).filter(|_| is_own_field), sign) {
        (_, Some(relation)) if head.verb == Verb::Test => error.hint(format!(
            "the relation is a word before the operands: `TEST {} left,right`",
            relation.name()
        )),
        (Some(word), _) => {
            let span = text.span(head.rest[0].1);
            let error = error!(span, "`{}` is no {} of {verb}", excerpt(word), operators.noun);
            let meant = match word.to_uppercase().as_str() {
                "EQ" => Some("E"),
                "LT" => Some("L"),
                "GT" => Some("G"),
                _ => operators.find(&latinised(word)),
            };
            let meant = meant.and_then(|meant| operators.find(meant));
            error.hint(meant.map_or(choices, |meant| suggestion(word, meant)))
        }
        _ => error.hint(choices).hint(example(head.verb)),
    }
}
