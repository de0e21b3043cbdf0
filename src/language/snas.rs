//! Every system numerical attribute.

use std::sync::LazyLock;

use super::{Class, Dictionary};
use crate::text::{Msgid, msgid};

#[derive(Debug)]
pub struct SnaEntry {
    pub sna: Sna,
    pub name: &'static str,
    /// What the number or name that follows stands for. Without one, the SNA is a whole word.
    pub class: Option<Class>,
    pub help: Msgid,
}

impl Sna {
    /// A whole SNA such as `AC1`, or a bare class such as `Q`.
    pub fn named(word: &str) -> Option<Self> {
        static INDEX: LazyLock<Dictionary<Sna>> =
            LazyLock::new(|| Dictionary::new(SNAS.iter().map(|entry| (entry.name, entry.sna))));
        INDEX.get(word)
    }

    /// Reads a word such as `Q7` as a class and a number.
    pub fn numbered(word: &str) -> Option<(Self, f64)> {
        let letters = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let number: f64 = word[letters.len()..].parse().ok()?;
        let sna = Self::named(letters).filter(|sna| sna.class().is_some())?;
        (number >= 1.0).then_some((sna, number))
    }

    /// The SNA that `word` is on its own, so that it cannot be a name.
    pub fn hiding(word: &str) -> Option<Self> {
        let whole = Self::named(word).filter(|sna| sna.class().is_none());
        whole.or_else(|| Some(Self::numbered(word)?.0))
    }

    #[inline]
    pub fn entry(self) -> &'static SnaEntry {
        &ALL[self as usize]
    }

    #[inline]
    pub fn class(self) -> Option<Class> {
        self.entry().class
    }
}

/// Those of GPSS World.
pub static SNAS: &[SnaEntry] = ALL.split_at(Sna::An1 as usize).0;

macro_rules! snas {
    (@class _) => { None };
    (@class $class:ident) => { Some(Class::$class) };
    ($($sna:ident $name:literal $class:tt msgid!($help:literal))*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Sna { $($sna),* }

        static ALL: &[SnaEntry] = &[$(SnaEntry {
            sna: Sna::$sna,
            name: $name,
            class: snas!(@class $class),
            help: msgid!($help),
        }),*];
    };
}

snas! {
    Ac1 "AC1" _ msgid!("the absolute clock: the time since the last CLEAR")
    C1 "C1" _ msgid!("the relative clock: the time since the last RESET")
    Tg1 "TG1" _ msgid!("what is left of the termination count")
    Z1 "Z1" _ msgid!("free memory, always 2147483647")
    Xn1 "XN1" _ msgid!("the number of the transaction")
    A1 "A1" _ msgid!("the assembly set of the transaction")
    Pr "PR" _ msgid!("the priority of the transaction")
    M1 "M1" _ msgid!("the time since the transaction was created, or marked")
    P "P" Parameter msgid!("the value of a parameter")
    Mp "MP" Parameter msgid!("the time since the moment noted in a parameter")
    Mb "MB" Block msgid!("1 if a block holds a transaction of the same assembly set, else 0")
    N "N" Block msgid!("the number of entries into a block")
    W "W" Block msgid!("the number of transactions in a block")
    F "F" Facility msgid!("1 if a facility is owned, else 0")
    Fc "FC" Facility msgid!("the number of captures of a facility")
    Fi "FI" Facility msgid!("1 if a facility has a preempted transaction, else 0")
    Fr "FR" Facility msgid!("the utilisation of a facility, in parts per thousand")
    Ft "FT" Facility msgid!("the mean time for which a facility is held")
    Fv "FV" Facility msgid!("1 if a facility is available, else 0")
    S "S" Storage msgid!("the units of a storage in use")
    R "R" Storage msgid!("the free units of a storage")
    Sa "SA" Storage msgid!("the mean number of units of a storage in use")
    Sc "SC" Storage msgid!("the units of a storage ever taken")
    Se "SE" Storage msgid!("1 if a storage is empty, else 0")
    Sf "SF" Storage msgid!("1 if a storage is full, else 0")
    Sm "SM" Storage msgid!("the most units of a storage in use at once")
    Sr "SR" Storage msgid!("the utilisation of a storage, in parts per thousand")
    St "ST" Storage msgid!("the mean time for which a unit of a storage is held")
    Sv "SV" Storage msgid!("1 if a storage is available, else 0")
    Q "Q" Queue msgid!("the content of a queue")
    Qa "QA" Queue msgid!("the mean content of a queue")
    Qc "QC" Queue msgid!("the number of entries into a queue")
    Qm "QM" Queue msgid!("the greatest content of a queue")
    Qt "QT" Queue msgid!("the mean time spent in a queue")
    Qx "QX" Queue msgid!("the mean time spent in a queue by those who had to wait")
    Qz "QZ" Queue msgid!("the entries into a queue that spent no time there")
    Ch "CH" UserChain msgid!("the number of transactions on a user chain")
    Ca "CA" UserChain msgid!("the mean content of a user chain")
    Cc "CC" UserChain msgid!("the number of entries into a user chain")
    Cm "CM" UserChain msgid!("the greatest content of a user chain")
    Ct "CT" UserChain msgid!("the mean time spent on a user chain")
    Tb "TB" Table msgid!("the mean of a table's entries, without their weights")
    Tc "TC" Table msgid!("the number of a table's entries, without their weights")
    Td "TD" Table msgid!("the standard deviation of a table's entries, without their weights")
    Gn "GN" NumericGroup msgid!("the size of a numeric group")
    Gt "GT" TransactionGroup msgid!("the size of a transaction group")
    Ls "LS" LogicSwitch msgid!("1 if a logic switch is set, else 0")
    X "X" Savevalue msgid!("the value of a savevalue")
    Mx "MX" Matrix msgid!("an element of a matrix")
    Fn "FN" Function msgid!("the value of a function")
    V "V" Variable msgid!("the value of a VARIABLE or FVARIABLE")
    Bv "BV" BooleanVariable msgid!("the value of a BVARIABLE")
    Rn "RN" RandomStream msgid!("a random integer from 0 to 999")

    // From here on they are GPSS/H's alone.
    An1 "AN1" _ msgid!("the number of transactions in the assembly set")
    Frn "FRN" RandomStream msgid!("a random real between 0 and 1")
    Fs "FS" Facility msgid!("1 if a facility can be seized, else 0")
}
