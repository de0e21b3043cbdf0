//! What a parameter, savevalue, matrix or ampervariable of GPSS/H can hold.

use std::ops::RangeInclusive;

use super::Class;
use crate::text::{Text, text};

/// Holders of each width are a set of their own: PH1 is not PF1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Full,
    Half,
    Byte,
    Float,
}

/// The sets share one range of places, by taking turns. The last turn is that of the arrays.
const TURNS: u32 = 5;

impl Width {
    pub const ALL: [Self; 4] = [Self::Full, Self::Half, Self::Byte, Self::Float];
    pub const LARGEST_NUMBER: u32 = i32::MAX as u32 / TURNS - 1;

    /// The letters of the SNA that reads an entity of this class and width.
    pub fn sna(self, class: Class) -> Option<&'static str> {
        let all = match class {
            Class::Parameter => ["PF", "PH", "PB", "PL"],
            Class::Savevalue => ["XF", "XH", "XB", "XL"],
            Class::Matrix => ["MX", "MH", "MB", "ML"],
            _ => return None,
        };
        Some(all[self as usize])
    }

    pub fn named(word: &str, class: Class) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|it| it.sna(class).is_some_and(|it| it.eq_ignore_ascii_case(word)))
    }

    pub fn adjective(self) -> Text {
        match self {
            Self::Full => text!("fullword"),
            Self::Half => text!("halfword"),
            Self::Byte => text!("byte"),
            Self::Float => text!("floating-point"),
        }
    }

    /// The integers that it holds, unless it holds reals.
    pub fn range(self) -> Option<RangeInclusive<f64>> {
        let bound = [2_147_483_648.0, 32_768.0, 128.0].get(self as usize)?;
        Some(-bound..=bound - 1.0)
    }

    /// The engine's key for a parameter, savevalue or matrix of this width and number.
    pub fn place(self, number: u32) -> u32 {
        number * TURNS + self as u32
    }

    /// The place among the matrices of the array of ampervariables with this index.
    pub fn array_place(index: u32) -> u32 {
        index * TURNS + TURNS - 1
    }

    /// Undoes [`Self::place`].
    pub fn at(place: u32) -> Option<(Self, u32)> {
        Some((*Self::ALL.get((place % TURNS) as usize)?, place / TURNS))
    }
}

/// How an ampervariable is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datatype {
    Number(Width),
    /// CHAR pads its text with blanks to the length; VCHAR only cuts it there.
    Text {
        length: usize,
        is_padded: bool,
    },
}
