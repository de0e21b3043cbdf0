//! `gpss run` and `gpss check` for a CSMP III program.

use super::{Misuse, Status, arguments::Run, input::Input, output::Output};
use crate::diagnostic::Diagnostic;
use crate::translation::Options;

pub fn recognises(_: &Input, _: &Options) -> bool {
    false
}

pub fn check(_: &Input, _: &Options) -> Misuse<Status> {
    Err(Diagnostic::error("CSMP is not built yet"))
}

pub fn run(_: &Input, _: &Run, _: Output) -> Misuse<Status> {
    Err(Diagnostic::error("CSMP is not built yet"))
}
