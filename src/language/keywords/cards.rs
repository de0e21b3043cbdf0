//! The lists for GPSS/H. A verb is in them by its name and by its first four letters.

use super::{Lists, Words, joined, operand_keywords, relations, words};
use crate::language::{
    Class, Dialect, H_PROCEDURES, PROCEDURES, Procedure, Spelling, UNSUPPORTED_VERBS, Verb,
    VerbEntry, VerbKind, Width,
};
use Verb::*;

/// They only shape the listing, so nothing after them is coloured as an operand.
const LISTING: &[Verb] = &[List, Unlist, Page, Nodump, Noxref];
/// Blanks may stand around their `=` or comparison.
const SPACED: &[Verb] = &[Let, Blet, Do, If, Elseif, Show];

pub fn lists() -> Lists {
    let row = |(verbs, keywords): (Words, Words)| {
        format!("{} {}", joined(verbs, "|"), joined(keywords, " "))
    };
    vec![
        ("h_blocks", blocks()),
        ("h_commands", commands()),
        ("h_bare_verbs", bare_verbs()),
        ("h_optional_verbs", optional_verbs()),
        ("h_spaced_verbs", spelt(SPACED)),
        ("h_picture_verbs", spelt(&[Putpic, Bputpic])),
        ("h_relation_verbs", verbs(|verb| !verb.operators.words.is_empty())),
        ("h_relations", card_relations()),
        ("h_operand_keywords", card_operand_keywords().into_iter().map(row).collect()),
        ("h_widths", words(Width::ALL.iter().filter_map(|it| it.sna(Class::Parameter)))),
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

fn bare_verbs() -> Words {
    verbs(|it| it.verb.is_bare() || LISTING.contains(&it.verb))
}

fn optional_verbs() -> Words {
    verbs(|it| it.verb.may_omit_operands())
}

/// Those that are a whole statement with nothing after them.
pub fn lone_verbs() -> Words {
    &bare_verbs() | &optional_verbs()
}

pub fn card_relations() -> Words {
    let is_operator =
        |word: &&str| Verb::on_cards().any(|it| it.verb.card_operator(word).is_some());
    let candidates = Spelling::own().map(|it| it.0).chain(["FI", "C"]);
    &relations() | &words(candidates.filter(is_operator))
}

/// The spellings of some verbs, and the words that are keywords after them.
pub fn card_operand_keywords() -> Vec<(Words, Words)> {
    let on_cards = |verb: Verb| {
        let keywords = verb.operands_in(Dialect::H).into_iter().flat_map(|it| it.1.keywords);
        &words(keywords.map(|it| it.trim_end_matches('='))) - &snas(false)
    };
    let shared = operand_keywords().filter_map(|(name, keywords)| {
        let verb = Verb::on_card(name).filter(|&it| it != Clear)?;
        Some((spelt(&[verb]), &keywords | &on_cards(verb)))
    });
    let alike: [&[Verb]; 6] = [
        &[Assign],
        &[Savevalue],
        &[Msavevalue, Matrix],
        &[Putpic, Bputpic],
        &[Putstring, Bputstring],
        &[Getlist, Bgetlist, Getstring, Bgetstring],
    ];
    shared.chain(alike.map(|verbs| (spelt(verbs), on_cards(verbs[0])))).collect()
}

pub fn snas(with_entity: bool) -> Words {
    let names = Spelling::all().filter(|it| it.1.sna.class().is_some() == with_entity);
    words(names.map(|it| it.0))
}

/// The names of the functions of either dialect.
pub fn procedures(wanted: impl Fn(Procedure) -> bool) -> Words {
    let all = PROCEDURES.iter().chain(H_PROCEDURES);
    all.filter(|it| wanted(it.procedure)).map(|it| it.name.to_uppercase()).collect()
}
