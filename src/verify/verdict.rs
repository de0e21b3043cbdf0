//! The answer to whether a report comes from a model.

use crate::text::{Text, text};

/// Whether reports come from a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every figure agrees, and they are too many for chance.
    Matches,
    /// Of several reports, some match and some do not.
    Partly,
    /// Some figure is not the model's.
    Differs,
    /// The report lists blocks that the model does not have.
    OtherModel,
    /// No figure differs, but they are too few to tell one model from another.
    TooFewFigures,
    /// The model gave no report to compare with.
    NotCompared,
    /// There was nothing to verify.
    NoReport,
}

impl Verdict {
    /// As JSON has it, such as `too-few-figures`. Names stay the same from release to release.
    pub fn name(self) -> &'static str {
        match self {
            Self::Matches => "matches",
            Self::Partly => "partly",
            Self::Differs => "differs",
            Self::OtherModel => "other-model",
            Self::TooFewFigures => "too-few-figures",
            Self::NotCompared => "not-compared",
            Self::NoReport => "no-report",
        }
    }

    /// A word or two, for a table.
    pub fn title(self) -> Text {
        match self {
            Self::Matches => text!("matches"),
            Self::Partly => text!("partly matches"),
            Self::Differs => text!("differs"),
            Self::OtherModel => text!("another model's"),
            Self::TooFewFigures => text!("too few figures"),
            Self::NotCompared => text!("not compared"),
            Self::NoReport => text!("no report"),
        }
    }

    /// Of several reports together. A document often deals with several models, and quotes a row
    /// or two again, so neither spoils a match.
    pub(super) fn of_all(all: &[Self]) -> Self {
        let is_spoilt = all.contains(&Self::Differs) || all.contains(&Self::NotCompared);
        if is_spoilt && all.contains(&Self::Matches) {
            return Self::Partly;
        }
        [Self::Matches, Self::Differs, Self::NotCompared, Self::OtherModel, Self::TooFewFigures]
            .into_iter()
            .find(|it| all.contains(it))
            .unwrap_or(Self::NoReport)
    }
}
