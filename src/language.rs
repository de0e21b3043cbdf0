//! The one description of the language. Operand checks, `gpss doc` and the reference pages all
//! come from these tables.

mod class;
mod condition;
#[cfg(test)]
mod keywords;
mod operand;
mod plus;
mod procedures;
mod snas;
mod verbs;
mod warnings;

pub use class::Class;
pub use condition::{Condition, Relation};
pub use operand::{OperandEntry, Role};
pub use plus::{PLUS_STATEMENTS, PlusEntry};
pub use procedures::{PROCEDURES, Procedure, ProcedureEntry};
pub use snas::{SNAS, Sna, SnaEntry};
pub use verbs::{OBSOLETE_VERBS, VERBS, Verb, VerbEntry, VerbKind};
pub use warnings::{WARNINGS, Warning, WarningEntry};

use std::collections::HashMap;

/// Finds a word of the language, whatever its letter case.
struct Dictionary<T>(HashMap<Vec<u8>, T>);

impl<T: Copy> Dictionary<T> {
    const LONGEST_WORD: usize = 24;

    fn new(entries: impl Iterator<Item = (&'static str, T)>) -> Self {
        Self(entries.map(|(word, item)| (word.to_ascii_uppercase().into_bytes(), item)).collect())
    }

    fn get(&self, word: &str) -> Option<T> {
        let mut buffer = [0; Dictionary::<()>::LONGEST_WORD];
        let upper = buffer.get_mut(..word.len())?;
        upper.copy_from_slice(word.as_bytes());
        upper.make_ascii_uppercase();
        self.0.get(&*upper).copied()
    }
}
