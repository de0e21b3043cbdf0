//! Keeps the editors' keyword lists equal to the language table.
//!
//! `GPSS_UPDATE_KEYWORDS=1 cargo test --lib keywords` rewrites the marked part of each file.

mod cards;
mod signs;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::{PLUS_STATEMENTS, PROCEDURES, SNAS, VERBS, VerbEntry, VerbKind};

const OPENING: &str = "Generated from the language table";
const CLOSING: &str = "End of the generated part";

type Words = BTreeSet<String>;
type Lists = Vec<(&'static str, Words)>;

fn words<T: Into<String>>(items: impl IntoIterator<Item = T>) -> Words {
    items.into_iter().map(Into::into).collect()
}

fn verbs(wanted: impl Fn(&VerbEntry) -> bool) -> Words {
    words(VERBS.iter().filter(|verb| wanted(verb)).map(|verb| verb.name))
}

fn snas(with_entity: bool) -> Words {
    words(SNAS.iter().filter(|sna| sna.class.is_some() == with_entity).map(|sna| sna.name))
}

fn relations() -> Words {
    words(VERBS.iter().flat_map(|verb| verb.operators.words).copied())
}

fn plus_keywords() -> Words {
    // MATRIX has no entry of its own: it is part of TEMPORARY.
    words(PLUS_STATEMENTS.iter().flat_map(|entry| entry.words).copied().chain(["MATRIX"]))
}

/// By verb, since `BACK` or `ALL` is an ordinary name after any other.
fn operand_keywords() -> impl Iterator<Item = (&'static str, Words)> {
    let whole_snas = snas(false);
    VERBS.iter().filter_map(move |verb| {
        let all = words(verb.operands.iter().flat_map(|operand| operand.keywords).copied());
        let keywords = &all - &whole_snas;
        (!keywords.is_empty()).then_some((verb.name, keywords))
    })
}

fn joined(words: impl IntoIterator<Item = String>, separator: &str) -> String {
    words.into_iter().collect::<Vec<_>>().join(separator)
}

fn world_lists() -> Lists {
    let by_verb = operand_keywords().map(|(verb, words)| format!("{verb} {}", joined(words, " ")));
    vec![
        ("blocks", verbs(|verb| verb.kind == VerbKind::Block)),
        ("commands", verbs(|verb| verb.kind != VerbKind::Block)),
        ("relation_verbs", verbs(|verb| !verb.operators.words.is_empty())),
        ("relations", relations()),
        ("operand_keywords", words(by_verb)),
        ("whole_snas", snas(false)),
        ("sna_classes", snas(true)),
        ("plus_keywords", plus_keywords()),
    ]
}

/// How a programming language writes a named list.
struct Notation {
    opening: fn(&str) -> String,
    indent: &'static str,
    comma: &'static str,
    closing: &'static str,
    /// Of a list within a list.
    brackets: [char; 2],
    pattern: fn(&str) -> String,
}

const JAVASCRIPT: Notation = Notation {
    opening: |name| format!("exports.{name} = ["),
    indent: "  ",
    comma: ",",
    closing: "\n];",
    brackets: ['[', ']'],
    pattern: str::to_owned,
};
const VIM: Notation = Notation {
    opening: |name| format!("let g:gpss#keywords#all.{name} = ["),
    indent: "  \\ ",
    closing: " ]",
    ..JAVASCRIPT
};
const LISP: Notation = Notation {
    opening: |name| format!("(defconst gpss--{}\n  '(", name.replace('_', "-")),
    indent: "    ",
    comma: "",
    closing: "))",
    brackets: ['(', ')'],
    pattern: signs::for_emacs,
};
const PYTHON: Notation = Notation {
    opening: |name| format!("{} = (", name.to_uppercase()),
    indent: "    ",
    closing: "\n)",
    brackets: ['(', ')'],
    ..JAVASCRIPT
};
const C: Notation = Notation {
    opening: |name| format!("static const char *const {}[] = {{", name.to_uppercase()),
    closing: "\n  NULL,\n};",
    ..JAVASCRIPT
};

impl Notation {
    fn list(&self, name: &str, items: impl IntoIterator<Item = String>) -> String {
        let (mut text, mut row) = ((self.opening)(name) + "\n", self.indent.to_owned());
        for item in items.into_iter().map(|item| format!("{item}{} ", self.comma)) {
            if row.len() + item.len() > 80 && row != self.indent {
                text += &format!("{}\n", row.trim_end());
                row = self.indent.to_owned();
            }
            row += &item;
        }
        format!("{text}{}{}\n", row.trim_end(), self.closing)
    }

    fn lists(&self, lists: Lists) -> String {
        let quoted = |word| format!("\"{word}\"");
        let list = |(name, words): (&str, Words)| self.list(name, words.into_iter().map(quoted));
        lists.into_iter().map(list).collect()
    }

    fn both_dialects(&self) -> String {
        self.lists([world_lists(), cards::lists()].concat())
    }

    fn with_signs(&self) -> String {
        let [open, close] = self.brackets;
        let rows = signs::rows(self.pattern, &format!("{} ", self.comma)).into_iter();
        self.both_dialects() + &self.list("signs", rows.map(|row| format!("{open}{row}{close}")))
    }
}

/// Editors disagree on how a query ignores case, but all of them read `[Oo][Nn]`.
fn highlight_queries(rows: impl IntoIterator<Item = (Words, Words)>) -> String {
    let any_case = |word: &String| {
        joined(word.chars().map(|letter| format!("[{letter}{}]", letter.to_ascii_lowercase())), "")
    };
    let query = |(verbs, keywords): (Words, Words)| {
        format!(
            "((statement verb: (_) @_verb (operands (name) @constant.builtin))\n  \
             (#match? @_verb \"^({})$\")\n  (#match? @constant.builtin \"^({})$\"))\n",
            joined(verbs.iter().map(any_case), "|"),
            joined(keywords.iter().map(any_case), "|"),
        )
    };
    rows.into_iter().map(query).collect()
}

/// Notepad++ has no patterns, so an SNA is known by its first characters.
fn sna_prefixes(classes: Words) -> Words {
    let prefixes = |class| "$*123456789".chars().map(move |next| format!("{class}{next}"));
    classes.into_iter().flat_map(prefixes).collect()
}

fn notepad_lists(lists: [Words; 8]) -> String {
    let element = |(number, words): (u8, Words)| {
        let list = joined(words, " ").replace('&', "&amp;");
        format!("      <Keywords name=\"Keywords{number}\">{list}</Keywords>\n")
    };
    (1..).zip(lists).map(element).collect()
}

fn notepad_world() -> String {
    notepad_lists([
        verbs(|verb| verb.kind == VerbKind::Block),
        verbs(|verb| verb.kind != VerbKind::Block),
        relations(),
        snas(false),
        sna_prefixes(snas(true)),
        plus_keywords(),
        words(PROCEDURES.iter().map(|procedure| procedure.name)),
        operand_keywords().flat_map(|(_, keywords)| keywords).collect(),
    ])
}

fn notepad_h() -> String {
    notepad_lists([
        cards::blocks(),
        cards::commands(),
        cards::card_relations(),
        &cards::snas(false) | &cards::snas(true),
        sna_prefixes(cards::snas(true)),
        words(["&", "#"]),
        cards::procedures(|_| true),
        cards::card_operand_keywords().into_iter().flat_map(|(_, keywords)| keywords).collect(),
    ])
}

/// `text` with `part` between its two marker lines.
fn with_part(text: &str, part: &str) -> Option<String> {
    let opening = text.find(OPENING)?;
    let start = opening + text[opening..].find('\n')? + 1;
    let closing = start + text[start..].find(CLOSING)?;
    let end = text[..closing].rfind('\n')? + 1;
    Some(format!("{}{part}{}", &text[..start], &text[end..]))
}

#[test]
fn only_the_marked_part_is_replaced() {
    let file = |part: &str| format!("before\n# {OPENING}.\n{part}# {CLOSING}.\nafter\n");
    assert_eq!(with_part(&file("old\n"), "new\n"), Some(file("new\n")));
    assert_eq!(with_part(&file(""), "new\n"), Some(file("new\n")));
    assert_eq!(with_part("no markers\n", "new\n"), None);
}

#[test]
fn the_editors_lists_are_current() {
    let by_verb = operand_keywords().map(|(verb, keywords)| (words([verb]), keywords));
    let for_scanner =
        vec![("verbs", &cards::blocks() | &cards::commands()), ("lone_verbs", cards::lone_verbs())];
    let files = [
        ("editors/vscode/src/keywords.js", JAVASCRIPT.with_signs()),
        ("editors/vim/autoload/gpss/keywords.vim", VIM.with_signs()),
        ("editors/emacs/gpss-mode.el", LISP.with_signs().replace("'(\n    ", "'(")),
        ("editors/notepad++/gpss.xml", notepad_world()),
        ("editors/notepad++/gpss-h.xml", notepad_h()),
        ("editors/pygments/gpss_pygments/keywords.py", PYTHON.with_signs()),
        ("grammar/tree-sitter/keywords.js", JAVASCRIPT.both_dialects()),
        ("grammar/tree-sitter/queries/highlights.scm", highlight_queries(by_verb)),
        ("grammar/tree-sitter/h/src/keywords.h", C.lists(for_scanner)),
        (
            "grammar/tree-sitter/h/queries/highlights.scm",
            highlight_queries(cards::card_operand_keywords()),
        ),
    ];
    let mut stale = Vec::new();
    for (name, part) in files {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        // Git on Windows may check the files out with CR LF.
        let found = fs::read_to_string(&path).expect(name).replace("\r\n", "\n");
        let wanted = with_part(&found, &part).unwrap_or_else(|| panic!("{name} has no markers"));
        if found == wanted {
            continue;
        }
        match std::env::var_os("GPSS_UPDATE_KEYWORDS") {
            Some(_) => fs::write(&path, wanted).expect(name),
            None => stale.push(name),
        }
    }
    assert!(stale.is_empty(), "stale: {stale:?}; run the test with GPSS_UPDATE_KEYWORDS=1");
}

#[test]
fn the_grammar_has_the_words_of_gpss_h() {
    let grammar = include_str!("../../grammar/gpss.ebnf");
    let verbs = words(super::H_VERBS.iter().map(|verb| verb.name));
    for word in
        [verbs, cards::card_relations(), cards::snas(false), cards::snas(true)].iter().flatten()
    {
        assert!(grammar.contains(&format!("\"{word}\"")), "{word}");
    }
}
