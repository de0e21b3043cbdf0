//! The lists for GPSS/H. A verb is in them by its name and by its first four letters.

use super::{Lists, Words, joined, operand_keywords, relations, words};
use crate::language::{
    Class, H_PROCEDURES, PROCEDURES, Procedure, SNAS, Spelling, UNSUPPORTED_VERBS, Verb, VerbEntry,
    VerbKind, Width,
};
use Verb::*;

/// Whatever follows these is a comment.
const BARE: &[Verb] = &[
    Buffer, Trace, Untrace, Simulate, End, Else, Endif, Enddo, Here, Continue, Halt, Startmacro,
    Endmacro, List, Unlist, Page, Nodump, Noxref,
];
/// A comment may take the place of their operands.
const OPTIONAL: &[Verb] =
    &[Advance, Terminate, Mark, Putpic, Bputpic, Clear, Reset, Rmult, Macro, Report];
/// Blanks may stand around their `=` or comparison.
const SPACED: &[Verb] = &[Let, Blet, Do, If, Elseif, Show];

pub fn lists() -> Lists {
    let row = |(verbs, keywords): (Words, Words)| {
        format!("{} {}", joined(verbs, "|"), joined(keywords, " "))
    };
    vec![
        ("h_blocks", blocks()),
        ("h_commands", commands()),
        ("h_bare_verbs", spelt(BARE)),
        ("h_optional_verbs", spelt(OPTIONAL)),
        ("h_spaced_verbs", spelt(SPACED)),
        ("h_picture_verbs", spelt(&[Putpic, Bputpic])),
        ("h_relation_verbs", verbs(|verb| !verb.operators.words.is_empty())),
        ("h_relations", card_relations()),
        ("h_operand_keywords", card_operand_keywords().into_iter().map(row).collect()),
        ("h_widths", widths(Class::Parameter)),
        ("h_whole_snas", snas(false)),
        ("h_sna_classes", snas(true)),
    ]
}

fn unsupported() -> Words {
    words(UNSUPPORTED_VERBS.iter().flat_map(|it| it.1).copied())
}

fn verbs(wanted: impl Fn(&VerbEntry) -> bool) -> Words {
    let spellings = |entry: &VerbEntry| {
        let short = entry.name.get(..4).filter(|&it| Verb::begun_by(it) == Some(entry.verb));
        short.into_iter().chain([entry.name])
    };
    &words(Verb::on_cards().filter(|it| wanted(it)).flat_map(spellings)) - &unsupported()
}

fn spelt(these: &[Verb]) -> Words {
    verbs(|it| these.contains(&it.verb))
}

pub fn blocks() -> Words {
    verbs(|it| it.kind == VerbKind::Block)
}

/// Those that `gpss` refuses are words of the language all the same.
pub fn commands() -> Words {
    &verbs(|it| it.kind != VerbKind::Block) | &unsupported()
}

/// Those that are a whole statement with nothing after them.
pub fn lone_verbs() -> Words {
    &spelt(BARE) | &spelt(OPTIONAL)
}

pub fn card_relations() -> Words {
    let is_operator =
        |word: &&str| Verb::on_cards().any(|it| it.verb.card_operator(word).is_some());
    let candidates = Spelling::own().map(|it| it.0).chain(["FI", "C"]);
    &relations() | &words(candidates.filter(is_operator))
}

fn widths(class: Class) -> Words {
    words(Width::ALL.iter().filter_map(|it| it.sna(class)))
}

/// The spellings of some verbs, and the words that are keywords after them.
pub fn card_operand_keywords() -> Vec<(Words, Words)> {
    let shared = operand_keywords().filter_map(|(name, keywords)| {
        let verb = Verb::on_card(name).filter(|&it| it != Clear)?;
        let own = if verb == Transfer { widths(Class::Parameter) } else { Words::new() };
        Some((spelt(&[verb]), &keywords | &own))
    });
    let own: [(&[Verb], Words); 6] = [
        (&[Assign], widths(Class::Parameter)),
        (&[Savevalue], widths(Class::Savevalue)),
        (&[Msavevalue, Matrix], widths(Class::Matrix)),
        (&[Putpic, Bputpic], words(["FILE", "LINES"])),
        (&[Putstring, Bputstring], words(["FILE"])),
        (&[Getlist, Bgetlist, Getstring, Bgetstring], words(["FILE", "END", "ERR"])),
    ];
    shared.chain(own.map(|(verbs, keywords)| (spelt(verbs), keywords))).collect()
}

pub fn snas(with_entity: bool) -> Words {
    let names = SNAS.iter().map(|it| it.name).chain(Spelling::own().map(|it| it.0));
    let fits = |it: Spelling| it.sna.class().is_some() == with_entity;
    words(names.filter(|name| Spelling::named(name).is_some_and(fits)))
}

/// The names of the functions of either dialect.
pub fn procedures(wanted: impl Fn(Procedure) -> bool) -> Words {
    let all = PROCEDURES.iter().chain(H_PROCEDURES);
    all.filter(|it| wanted(it.procedure)).map(|it| it.name.to_uppercase()).collect()
}
