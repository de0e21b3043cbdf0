//! How GPSS/H and classic GPSS spell the words that they share with GPSS World.

use std::sync::LazyLock;

use super::{Class, Dictionary, H_VERBS, SNAS, Sna, SnaEntry, VERBS, Verb, VerbEntry, Width};
use crate::text::{Text, text};

/// Says what a statement is for in the dialect of this title.
type Purpose = fn(Text) -> Text;

/// Statements of GPSS/H and its forebears that we do not carry out, by what they are for.
pub const UNSUPPORTED_VERBS: &[(Purpose, &[&str])] = &[
    (
        |dialect| text!("in {dialect} it calls code in another language", dialect),
        &["HELP", "HELPA", "HELPB", "HELPC", "EXTERNAL", "CALL", "BCALL", "LOAD"],
    ),
    (
        |dialect| text!("in {dialect} it changes the model in the middle of a run", dialect),
        &["CHANGE", "BCLEAR", "BRESET", "BSTORAGE"],
    ),
    (
        |dialect| text!("in {dialect} it keeps transactions or a whole run in a file", dialect),
        &["JOBTAPE", "WRITE", "READ", "SAVE", "CHECKPOINT", "REWIND"],
    ),
    (
        |dialect| text!("in {dialect} it puts several models or files together", dialect),
        &["JOB", "INSERT"],
    ),
    (
        |dialect| text!("in {dialect} it lays out a report, as PUTPIC can", dialect),
        &[
            "PRINT",
            "TITLE",
            "TEXT",
            "SPACE",
            "EJECT",
            "FORMAT",
            "GRAPH",
            "ORIGIN",
            "OUTPUT",
            "ENDGRAPH",
            "ENDREPORT",
        ],
    ),
];

/// The conditions that GPSS World lacks.
pub const FACILITY_STATES: &[&str] = &["FU", "FNU", "FI", "FNI", "FS", "FNS"];

/// The letters of a verb that count.
const SIGNIFICANT: usize = 4;

impl Verb {
    /// The verbs of GPSS/H, and GPSS World's commands for looking into a run.
    pub fn on_cards() -> impl Iterator<Item = &'static VerbEntry> {
        use Verb::*;
        let is_foreign = |verb| {
            matches!(
                verb,
                Adopt | Close | Displace | Integration | Open | Plus | Read | Seek | Write
            ) || matches!(verb, Integrate | Conduct)
        };
        VERBS.iter().filter(move |it| !is_foreign(it.verb)).chain(H_VERBS)
    }

    /// The verb that is spelt just so.
    pub fn on_card(word: &str) -> Option<Self> {
        static INDEX: LazyLock<Dictionary<Verb>> =
            LazyLock::new(|| Dictionary::new(Verb::on_cards().map(|it| (it.name, it.verb))));
        INDEX.get(word)
    }

    /// Of the verbs with the first four letters of `word`, the one that agrees with it longest.
    pub fn begun_by(word: &str) -> Option<Self> {
        use Verb::*;
        let agreement = |it: &&VerbEntry| {
            it.name.bytes().zip(word.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
        };
        let is_ours = |verb| matches!(verb, Show | Step | Stop | Continue | Halt | Exit | Include);
        let fitting =
            Self::on_cards().filter(|it| !is_ours(it.verb) && agreement(it) >= SIGNIFICANT);
        Some(fitting.min_by_key(|it| std::cmp::Reverse(agreement(it)))?.verb)
    }

    /// Whether all that follows it on a card is a comment.
    pub fn is_bare(self) -> bool {
        use Verb::*;
        matches!(self, Buffer | Trace | Untrace | Simulate | End | Startmacro | Endmacro)
            || matches!(self, Else | Endif | Enddo | Here | Continue | Halt)
    }

    /// Whether a comment may take the place of its operands.
    pub fn may_omit_operands(self) -> bool {
        use Verb::*;
        matches!(self, Advance | Terminate | Mark | Putpic | Bputpic)
            || matches!(self, Clear | Reset | Rmult | Macro | Report)
    }

    /// The word that stands between it and its operands, as GPSS/H spells it.
    pub fn card_operator(self, word: &str) -> Option<&'static str> {
        let own: &[&str] = match self {
            Self::Gate | Self::Count | Self::Select => FACILITY_STATES,
            Self::Logic if word.eq_ignore_ascii_case("C") => return Some("R"),
            _ => &[],
        };
        let own = own.iter().copied().find(|it| it.eq_ignore_ascii_case(word));
        own.or_else(|| self.entry().operators.find(word))
    }
}

/// An SNA as GPSS/H spells it.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    pub sna: Sna,
    pub width: Option<Width>,
    /// Whether it is 1 where the SNA is 0.
    pub is_negated: bool,
}

/// The spellings that differ from GPSS World's by more than a width, and whether each negates.
const SNA_SPELLINGS: &[(&str, Sna, bool)] = &[
    ("XID1", Sna::Xn1, false),
    ("AN1", Sna::An1, false),
    ("FRN", Sna::Frn, false),
    ("G", Sna::Gt, false),
    ("FU", Sna::F, false),
    ("FNU", Sna::F, true),
    ("FS", Sna::Fs, false),
    ("FNS", Sna::Fs, true),
    ("FNI", Sna::Fi, true),
    ("FNV", Sna::Fv, true),
    ("SNE", Sna::Se, true),
    ("SNF", Sna::Sf, true),
    ("SNV", Sna::Sv, true),
    ("LR", Sna::Ls, true),
];

const TYPED: [(Sna, Class); 3] =
    [(Sna::P, Class::Parameter), (Sna::X, Class::Savevalue), (Sna::Mx, Class::Matrix)];

impl Spelling {
    /// Those that GPSS World lacks, or reads otherwise.
    pub fn own() -> impl Iterator<Item = (&'static str, Self)> {
        let typed = TYPED.into_iter().flat_map(|(sna, class)| {
            Width::ALL.into_iter().filter_map(move |width| {
                Some((width.sna(class)?, Self { sna, width: Some(width), is_negated: false }))
            })
        });
        typed.chain(
            SNA_SPELLINGS
                .iter()
                .map(|&(name, sna, is_negated)| (name, Self { sna, width: None, is_negated })),
        )
    }

    pub fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let is_shared = |it: &&SnaEntry| {
            !matches!(it.sna, Sna::A1 | Sna::Z1) && Self::own().all(|own| own.0 != it.name)
        };
        SNAS.iter().filter(is_shared).map(Self::of_world).chain(Self::own())
    }

    pub(super) fn of_world(entry: &SnaEntry) -> (&'static str, Self) {
        (entry.name, Self { sna: entry.sna, width: None, is_negated: false })
    }

    /// The spelling of `sna` with which a word such as `PH2` begins.
    pub fn beginning(word: &str, sna: Sna) -> Option<(&'static str, Self)> {
        let begins =
            |name: &str| word.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
        Self::all().filter(|it| it.1.sna == sna && begins(it.0)).max_by_key(|it| it.0.len())
    }

    /// A whole SNA such as `AC1`, or a bare class such as `PH`.
    pub fn named(word: &str) -> Option<Self> {
        static INDEX: LazyLock<Dictionary<Spelling>> =
            LazyLock::new(|| Dictionary::new(Spelling::all()));
        INDEX.get(word)
    }

    pub fn help(self) -> Text {
        let width = self.width.map(Width::adjective);
        match (self.sna, width, self.is_negated) {
            (Sna::P, Some(width), _) => text!("the value of a {width} parameter", width),
            (Sna::X, Some(width), _) => text!("the value of a {width} savevalue", width),
            (Sna::Mx, Some(width), _) => text!("an element of a {width} matrix", width),
            (Sna::F, _, true) => text!("0 if a facility is owned, else 1"),
            (Sna::Fs, _, true) => text!("0 if a facility can be seized, else 1"),
            (Sna::Fi, _, true) => text!("0 if a facility has a preempted transaction, else 1"),
            (Sna::Fv, _, true) => text!("0 if a facility is available, else 1"),
            (Sna::Se, _, true) => text!("0 if a storage is empty, else 1"),
            (Sna::Sf, _, true) => text!("0 if a storage is full, else 1"),
            (Sna::Sv, _, true) => text!("0 if a storage is available, else 1"),
            (Sna::Ls, _, true) => text!("0 if a logic switch is set, else 1"),
            (sna, ..) => sna.entry().help.text(),
        }
    }

    /// A bare class.
    pub fn class(word: &str) -> Option<Self> {
        Self::named(word).filter(|it| it.sna.class().is_some())
    }

    /// The SNA that `word` is on its own, and the length of its letters if a number follows them.
    pub fn hiding(word: &str) -> Option<(Self, Option<usize>)> {
        if let Some(whole) = Self::named(word).filter(|it| it.sna.class().is_none()) {
            return Some((whole, None));
        }
        let letters = word.trim_end_matches(|it: char| it.is_ascii_digit());
        let is_numbered = word[letters.len()..].bytes().any(|digit| digit != b'0');
        Some((Self::class(letters).filter(|_| is_numbered)?, Some(letters.len())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spelling_with_a_width_or_a_negation_has_help_of_its_own() {
        for (name, it) in Spelling::own().filter(|it| it.1.width.is_some() || it.1.is_negated) {
            assert_ne!(it.help(), it.sna.entry().help.text(), "{name}");
        }
    }
}
