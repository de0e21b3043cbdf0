//! The dialects, and the policies in which they differ.

use std::fmt;
use std::str::FromStr;

use crate::text::{Text, text};

/// A dialect of GPSS.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// GPSS World.
    #[default]
    World,
    /// GPSS/H.
    H,
    /// GPSS/360 and GPSS V.
    Classic,
}

/// Past the front end, this is all that a dialect is.
#[derive(Clone, Copy, Debug)]
pub struct Policies {
    pub scheduler: Scheduler,
    pub generator: Generator,
    pub clock: Clock,
    pub entities: Entities,
    pub report: Report,
    pub quirks: Quirks,
}

/// The small rules in which the dialects differ. All hold in GPSS/H, and none in GPSS World.
#[derive(Clone, Copy, Debug)]
pub struct Quirks {
    /// A GENERATE schedules the next arrival when a transaction leaves it, not when one enters.
    pub generates_on_exit: bool,
    /// A GENERATE's limit of 0 is no limit, unless its interval is 0 too.
    pub zero_limit_is_none: bool,
    /// A GENERATE that has reached its limit still draws an interval.
    pub draws_at_limit: bool,
    /// A GENERATE's offset of 0 is a time, and does not stand for the usual interval.
    pub zero_offset_counts: bool,
    /// A SPLIT's copies count as entries into it.
    pub copies_enter_split: bool,
    /// A preempted transaction may enter an ADVANCE, whose time begins when it is free.
    pub preempted_enter_advance: bool,
    /// A PREEMPT without PR takes a facility only from the transaction that seized it.
    pub preempts_only_seizer: bool,
    /// A facility's busy time is kept more precisely than a double can, which may tip a last digit.
    pub compensates_busy_time: bool,
    /// A START at time 0 leaves the statistics alone.
    pub start_keeps_statistics: bool,
    /// A typed command neither primes the GENERATE blocks nor has a transaction to refer to.
    pub commands_stand_apart: bool,
}

impl Quirks {
    const fn all(hold: bool) -> Self {
        Self {
            generates_on_exit: hold,
            zero_limit_is_none: hold,
            draws_at_limit: hold,
            zero_offset_counts: hold,
            copies_enter_split: hold,
            preempted_enter_advance: hold,
            preempts_only_seizer: hold,
            compensates_busy_time: hold,
            start_keeps_statistics: hold,
            commands_stand_apart: hold,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheduler {
    /// A freed entity is handed to a waiter, and ties are shuffled.
    Handover,
    /// Waiters keep their places on the current events chain, and try again as a scan passes.
    Scan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// Streams have seeds, and are read by the byte.
    Seeded,
    /// Streams are positions in one sequence, and functions invert their tables.
    Positioned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Real,
    Integer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entities {
    /// Names are numbered by the run, from one counter, and anything holds any value.
    Untyped,
    /// Each class is numbered apart, before the run. Holders have widths, a parameter begins at
    /// 0, and a storage needs no definition.
    Typed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Standard,
    /// The statistics of a listing, which follow an error stop too.
    Listing,
}

impl Dialect {
    pub(crate) const ALL: [Self; 3] = [Self::World, Self::H, Self::Classic];

    /// `world`, `h` or `classic`, as it is parsed.
    pub fn name(self) -> &'static str {
        ["world", "h", "classic"][self as usize]
    }

    pub(crate) fn title(self) -> Text {
        match self {
            Self::World => Text::verbatim("GPSS World"),
            Self::H => Text::verbatim("GPSS/H"),
            Self::Classic => text!("classic GPSS"),
        }
    }

    /// Whether it is written in fields, as on punched cards.
    pub(crate) fn has_cards(self) -> bool {
        self != Self::World
    }

    pub(crate) fn policies(self) -> Policies {
        match self {
            Self::World => Policies {
                scheduler: Scheduler::Handover,
                generator: Generator::Seeded,
                clock: Clock::Real,
                entities: Entities::Untyped,
                report: Report::Standard,
                quirks: Quirks::all(false),
            },
            Self::H => Policies {
                scheduler: Scheduler::Scan,
                generator: Generator::Positioned,
                clock: Clock::Real,
                entities: Entities::Typed,
                report: Report::Listing,
                quirks: Quirks::all(true),
            },
            Self::Classic => Policies { clock: Clock::Integer, ..Self::H.policies() },
        }
    }
}

impl Policies {
    /// Whether a variable that this verb defines loses its fraction.
    pub fn cuts_fraction_of(self, verb: super::Verb) -> bool {
        self.clock == Clock::Integer || (self.has_widths() && verb == super::Verb::Variable)
    }

    #[inline(always)]
    pub fn scans(&self) -> bool {
        self.scheduler == Scheduler::Scan
    }

    #[inline]
    pub fn has_widths(self) -> bool {
        self.entities == Entities::Typed
    }
}

/// The error for a name that is none of `world`, `h` and `classic`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownDialect;

impl fmt::Display for UnknownDialect {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        text!("the dialects are world, h and classic").fmt(f)
    }
}

impl std::error::Error for UnknownDialect {}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        let found = Self::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(name));
        found.ok_or(UnknownDialect)
    }
}
