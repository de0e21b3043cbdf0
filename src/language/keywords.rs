//! Keeps the editors' keyword lists equal to the language table.
//!
//! `GPSS_UPDATE_KEYWORDS=1 cargo test --lib keywords` rewrites the marked part of each file.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::{PLUS_STATEMENTS, PROCEDURES, SNAS, VERBS, VerbEntry, VerbKind};

const OPENING: &str = "Generated from the language table";
const CLOSING: &str = "End of the generated part";

type Words = BTreeSet<String>;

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

/// Every list as source code: `opening` of its name, rows of quoted words, and `closing`.
fn lists(opening: fn(&str) -> String, indent: &str, comma: &str, closing: &str) -> String {
    let by_verb = operand_keywords().map(|(verb, words)| format!("{verb} {}", joined(words, " ")));
    let lists = [
        ("blocks", verbs(|verb| verb.kind == VerbKind::Block)),
        ("commands", verbs(|verb| verb.kind != VerbKind::Block)),
        ("relation_verbs", verbs(|verb| !verb.operators.words.is_empty())),
        ("relations", relations()),
        ("operand_keywords", words(by_verb)),
        ("whole_snas", snas(false)),
        ("sna_classes", snas(true)),
        ("plus_keywords", plus_keywords()),
    ];
    let mut text = String::new();
    for (name, words) in lists {
        let mut row = indent.to_owned();
        text += &format!("{}\n", opening(name));
        for word in words {
            let item = format!("\"{word}\"{comma} ");
            if row.len() + item.len() > 80 {
                text += &format!("{}\n", row.trim_end());
                row = indent.to_owned();
            }
            row += &item;
        }
        text += &format!("{}{closing}\n", row.trim_end());
    }
    text
}

/// Editors disagree on how a query ignores case, but all of them read `[Oo][Nn]`.
fn highlight_queries() -> String {
    let any_case = |word: &str| {
        joined(word.chars().map(|letter| format!("[{letter}{}]", letter.to_ascii_lowercase())), "")
    };
    let query = |(verb, keywords): (&str, Words)| {
        format!(
            "((statement verb: (_) @_verb (operands (name) @constant.builtin))\n  \
             (#match? @_verb \"^{}$\")\n  (#match? @constant.builtin \"^({})$\"))\n",
            any_case(verb),
            joined(keywords.iter().map(|word| any_case(word)), "|"),
        )
    };
    operand_keywords().map(query).collect()
}

fn notepad_lists() -> String {
    // Notepad++ has no patterns, so an SNA is known by its first characters.
    let sna_prefixes = snas(true)
        .into_iter()
        .flat_map(|class| "$*123456789".chars().map(move |next| format!("{class}{next}")));
    let lists = [
        verbs(|verb| verb.kind == VerbKind::Block),
        verbs(|verb| verb.kind != VerbKind::Block),
        relations(),
        snas(false),
        words(sna_prefixes),
        plus_keywords(),
        words(PROCEDURES.iter().map(|procedure| procedure.name)),
        operand_keywords().flat_map(|(_, keywords)| keywords).collect(),
    ];
    let element = |(number, words): (u8, Words)| {
        format!("      <Keywords name=\"Keywords{number}\">{}</Keywords>\n", joined(words, " "))
    };
    (1..).zip(lists).map(element).collect()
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
    let javascript = lists(|name| format!("exports.{name} = ["), "  ", ",", "\n];");
    let vim = lists(|name| format!("let s:{name} = ["), "  \\ ", ",", " ]");
    let lisp =
        lists(|name| format!("(defconst gpss--{}\n  '(", name.replace('_', "-")), "    ", "", "))");
    let python = lists(|name| format!("{} = (", name.to_uppercase()), "    ", ",", "\n)");
    let files = [
        ("editors/vscode/src/keywords.js", javascript.clone()),
        ("editors/vim/syntax/gpss.vim", vim),
        ("editors/emacs/gpss-mode.el", lisp.replace("'(\n    ", "'(")),
        ("editors/notepad++/gpss.xml", notepad_lists()),
        ("editors/pygments/gpss_pygments/keywords.py", python),
        ("grammar/tree-sitter/keywords.js", javascript),
        ("grammar/tree-sitter/queries/highlights.scm", highlight_queries()),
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
