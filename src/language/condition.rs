//! The words that stand between a verb and its operands.

use super::Sna;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Greater,
    GreaterOrEqual,
    Less,
    LessOrEqual,
}

impl Relation {
    pub fn named(word: &str) -> Option<Self> {
        Some(match word.to_ascii_uppercase().as_str() {
            "E" => Self::Equal,
            "NE" => Self::NotEqual,
            "G" => Self::Greater,
            "GE" => Self::GreaterOrEqual,
            "L" => Self::Less,
            "LE" => Self::LessOrEqual,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        ["E", "NE", "G", "GE", "L", "LE"][self as usize]
    }

    #[inline]
    pub fn holds(self, left: f64, right: f64) -> bool {
        // A digit for each relation, from the right, with a bit for each of less, equal and
        // greater. That takes no jump.
        const ACCEPTED: u32 = 0o316452;
        let outcome = u32::from(left >= right) + u32::from(left > right);
        ACCEPTED >> (3 * self as u32 + outcome) & 1 != 0
    }
}

/// A state of an entity, as GATE tests it: an SNA that is 0 or 1, and the answer wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub sna: Sna,
    pub wanted: bool,
}

impl Condition {
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_uppercase();
        let sna = match word.as_str() {
            "FS" | "FNS" => Sna::Fs,
            "U" | "NU" | "FU" | "FNU" => Sna::F,
            "I" | "NI" | "FI" | "FNI" => Sna::Fi,
            "FV" | "FNV" => Sna::Fv,
            "SE" | "SNE" => Sna::Se,
            "SF" | "SNF" => Sna::Sf,
            "SV" | "SNV" => Sna::Sv,
            "LS" | "LR" => Sna::Ls,
            "M" | "NM" => Sna::Mb,
            _ => return None,
        };
        Some(Self { sna, wanted: !word.contains('N') && word != "LR" })
    }
}
