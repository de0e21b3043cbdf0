//! Every place at which the text mentions a name or an entity.

use super::NameId;
use crate::diagnostic::Span;
use crate::language::{Class, Sna, Verb};

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub subject: Subject,
    pub usage: Usage,
    pub span: Span,
    /// The verb of its statement; none inside a procedure.
    pub verb: Option<Verb>,
    /// The index of its block.
    pub block: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Subject {
    Name(NameId),
    Number(u32),
    /// Not known before the run.
    Computed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Usage {
    Defines(Class),
    /// Through an SNA, or as a block to go to.
    Reads(Class),
    Changes(Class),
    /// An SNA, of the subject if it has one, stands where a name of this class was likely meant.
    Masks(Sna, Class),
    /// A name given a value by EQU, INTEGRATE or PLUS.
    Assigned,
    /// A name that must have a value.
    Number,
    /// A name that may stand just for itself.
    Symbol,
}

impl Usage {
    pub fn class(self) -> Option<Class> {
        match self {
            Self::Defines(class) | Self::Reads(class) | Self::Changes(class) => Some(class),
            _ => None,
        }
    }
}

impl Reference {
    pub fn name(&self) -> Option<NameId> {
        match self.subject {
            Subject::Name(name) => Some(name),
            _ => None,
        }
    }
}
