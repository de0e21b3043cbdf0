//! Sorts the blocks that deal with facilities or storages by entity.

use std::collections::{BTreeMap, BTreeSet};

use crate::language::{Class, Verb};
use crate::lint::Linter;
use crate::program::{Subject, Usage};

pub type Blocks = BTreeSet<usize>;

/// The blocks that deal with one entity.
#[derive(Default)]
pub struct Uses {
    pub takes: Blocks,
    pub gives: Blocks,
    /// Blocks that read its state, and so may know who holds it.
    pub looks: Blocks,
}

/// The blocks that deal with the entities of one class.
#[derive(Default)]
pub struct Dealings {
    pub entities: BTreeMap<Subject, Uses>,
    /// Blocks that may take or give back any of them, for all that the text shows.
    pub vague: Blocks,
}

impl Dealings {
    pub fn of(linter: &Linter, class: Class) -> Self {
        let references = linter.program.references.iter();
        let references = references.filter(|it| it.usage.class() == Some(class));
        let is_numbered = |subject| linter.index.is_numbered(subject);
        let numbered =
            references.clone().filter(|it| it.block.is_some() && is_numbered(it.subject));
        // `SEIZE 1` and `RELEASE Clerk` may mean one facility, if `Clerk EQU 1`.
        let mut spellings = numbered.map(|it| std::mem::discriminant(&it.subject));
        let is_mixed = spellings.next().is_some_and(|first| spellings.any(|it| it != first));

        let mut dealings = Self::default();
        for reference in references {
            let (subject, Some(block)) = (reference.subject, reference.block) else { continue };
            let is_vague = subject == Subject::Computed || (is_mixed && is_numbered(subject));
            let uses = dealings.entities.entry(subject).or_default();
            let blocks = match reference.verb {
                _ if reference.usage == Usage::Reads(class) => &mut uses.looks,
                _ if is_vague => &mut dealings.vague,
                // It can take a facility from its owner.
                Some(Verb::Funavail) => &mut dealings.vague,
                Some(Verb::Release | Verb::Return | Verb::Leave) => &mut uses.gives,
                Some(Verb::Seize | Verb::Preempt | Verb::Enter) if linter.flow.reached[block] => {
                    &mut uses.takes
                }
                _ => continue,
            };
            blocks.insert(block);
        }
        dealings
    }
}
