//! Tells GPSS/H from GPSS World by what a text holds outside its comments.
//!
//! A plain model is valid in both, so no rule can be certain. Classic GPSS is never detected.

use super::deck::{self, Card, Line};
use crate::diagnostic::FileId;
use crate::language::{
    Class, Dialect, OBSOLETE_VERBS, Procedure, ProcedureEntry, Sna, Spelling, Verb, VerbKind, Width,
};
use crate::syntax::text::{Origin, SourceText, split};
use crate::syntax::token::{Lexeme, Token};
use crate::text::wording::excerpt;
use crate::text::{Text, text};

/// A text of more bytes is judged by these.
const SAMPLE: usize = 200_000;

/// From the least telling to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Clue {
    /// What a user of GPSS World might write by mistake, or out of habit.
    FormOfH,
    HabitOfWorld,
    /// `Q(Line)`.
    SnaOfH,
    WordOfWorld,
    WordOfH,
}

/// If a text is GPSS/H, what shows it.
pub fn detect(all: &str) -> Option<Text> {
    let all = &all[..all.floor_char_boundary(SAMPLE)];
    let text = SourceText { all, origin: Origin::File(FileId(0)), dialect: Dialect::H };
    let (mut best, mut frame): (Option<(Clue, Text)>, _) = (None, [false; 2]);
    let mut has_habit = false;
    let mut note = |clue: Clue, shown: Text| {
        has_habit |= clue == Clue::HabitOfWorld;
        if best.as_ref().is_none_or(|best| clue > best.0) {
            best = Some((clue, shown));
        }
    };
    for line in deck::read(text) {
        match line {
            Line::Card(card) => {
                frame[0] |= card.verb == Verb::Simulate;
                frame[1] |= card.verb == Verb::End;
                let lexemes = card.lexemes(text);
                let whole = card.whole_span(text);
                let shown = all[whole.range()].split_whitespace().collect::<Vec<_>>().join(" ");
                let clues = (0..lexemes.len()).filter_map(|at| in_operands(text, &lexemes[at..]));
                clues
                    .chain(in_form(text, &card, &lexemes))
                    .for_each(|clue| note(clue, Text::verbatim(excerpt(&format!("`{shown}`")))));
            }
            Line::Unreadable(range, _) | Line::Ignored(range) => {
                for word in deck::words(text, range).take(2).map(|it| text.slice(it).to_uppercase())
                {
                    if word == "PROCEDURE" || word == "EXPERIMENT" {
                        return None;
                    }
                    if Verb::named(&word).is_some_and(|it| Verb::on_card(it.name()).is_none())
                        || OBSOLETE_VERBS.contains(&word.as_str())
                    {
                        note(Clue::WordOfWorld, Text::verbatim(word));
                    }
                }
            }
        }
    }
    if all.lines().any(|line| line.trim_start().starts_with(';')) {
        note(Clue::HabitOfWorld, Text::verbatim(';'));
    }
    if frame == [true; 2] {
        note(Clue::FormOfH, text!("SIMULATE and END"));
    }
    let (clue, shown) = best?;
    // With neither SIMULATE nor END, `Q(Line)` among GPSS World's habits is likelier a slip.
    let is_slip = clue == Clue::SnaOfH && has_habit && frame == [false; 2];
    (matches!(clue, Clue::FormOfH | Clue::SnaOfH | Clue::WordOfH) && !is_slip).then_some(shown)
}

/// Whether a text that is not taken for GPSS/H will be, once it has its END.
pub fn lacks_only_end(all: &str) -> bool {
    let is_opening = |line: &str| {
        line.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case("SIMULATE"))
    };
    all.lines().any(is_opening) && detect(&format!("{all}\n END")).is_some()
}

fn in_form(text: SourceText, card: &Card, lexemes: &[Lexeme]) -> Option<Clue> {
    use Verb::*;
    let fields: Vec<&[Lexeme]> = split(lexemes, Token::Comma).collect();
    let has = |token| lexemes.iter().any(|it| it.0 == token);
    let is_exact = text.slice(card.verb_range).eq_ignore_ascii_case(card.verb.name());
    let is_enclosed =
        |field: &&[Lexeme]| matches!(field, [(Token::Open, _), .., (Token::Close, _)]);
    let is_numbered =
        card.label.is_some_and(|it| text.slice(it).starts_with(|it: char| it.is_ascii_digit()));
    let names_width =
        |class| fields.last().and_then(|it| Width::named(text.word(it)?, class)).is_some();
    Some(match card.verb {
        Putpic | Bputpic | Putstring | Bputstring | Filedef | Startmacro | Enddo | Opercol
        | Reallocate
            if is_exact =>
        {
            Clue::WordOfH
        }
        Include | Show => Clue::WordOfWorld,
        _ if card.comment.is_some_and(|it| text.slice(it).starts_with(';')) => Clue::HabitOfWorld,
        verb if !verb.takes_expression() && !verb.is_of_h() && fields.iter().any(is_enclosed) => {
            Clue::HabitOfWorld
        }
        Storage
            if card.label.is_none()
                && Spelling::hiding(text.word(lexemes).unwrap_or_default()).is_some() =>
        {
            Clue::FormOfH
        }
        Storage if card.label.is_none() && has(Token::Reference) => Clue::FormOfH,
        Initial if has(Token::Slash) && fields.len() > 2 => Clue::FormOfH,
        Generate if fields.iter().skip(5).any(|it| !it.is_empty()) => Clue::FormOfH,
        Assign if fields.len() > 2 && names_width(Class::Parameter) => Clue::FormOfH,
        Savevalue if fields.len() > 2 && names_width(Class::Savevalue) => Clue::FormOfH,
        Variable | Fvariable | Bvariable
            if lexemes.windows(2).any(|it| it[0].0.ends_value() && it[1].0 == Token::Star) =>
        {
            Clue::FormOfH
        }
        verb if is_numbered && verb.entry().kind == VerbKind::Definition => Clue::FormOfH,
        _ => return None,
    })
}

fn in_operands(text: SourceText, lexemes: &[Lexeme]) -> Option<Clue> {
    let &(token, range) = lexemes.first()?;
    let (word, is_called) =
        (text.slice(range), lexemes.get(1).is_some_and(|it| it.0 == Token::Open));
    let procedure =
        ProcedureEntry::named_in(Dialect::H, word).filter(|_| is_called).map(|it| it.procedure);
    let sna = Spelling::hiding(word).map(|it| it.0);
    let class = word.split_once('$').and_then(|it| Spelling::class(it.0));
    Some(match (token, procedure) {
        (Token::Hash, _) => Clue::HabitOfWorld,
        (Token::Text, _) if word.starts_with('"') => Clue::WordOfWorld,
        (Token::Word, _) if word.starts_with('&') => Clue::WordOfH,
        (Token::Word, Some(Procedure::Rv(_))) => Clue::WordOfH,
        (Token::Word, Some(Procedure::Variate(_))) => Clue::WordOfWorld,
        (Token::Word, _)
            if word.eq_ignore_ascii_case("XID1") || sna.is_some_and(|it| it.sna == Sna::Frn) =>
        {
            Clue::SnaOfH
        }
        (Token::Word, _) if is_called && Spelling::class(word).is_some() => Clue::SnaOfH,
        (Token::Reference, _)
            if class.is_some_and(|it| it.width.is_some()) && Sna::named(&word[..2]).is_none() =>
        {
            Clue::FormOfH
        }
        _ => return None,
    })
}
