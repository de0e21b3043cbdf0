//! The end of a stack that cannot grow.

use super::stop::Stop;
use crate::diagnostic::Diagnostic;
use crate::limits::stack::Overflow;
use crate::text::text;

impl Overflow for Box<Stop> {
    fn at(levels: usize) -> Self {
        let message = text!("calls of DoCommand nest more than {levels} deep", levels);
        let note = text!("a browser has no room for more; the command line has");
        Stop::fault(|| Diagnostic::error("calls-too-deep", message).note(note))
    }
}
