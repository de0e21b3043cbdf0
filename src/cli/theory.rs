//! `gpss theory`.

use super::{Misuse, Status};

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Misuse<Status> {
    Err(crate::diagnostic::Diagnostic::error("this command is not built yet"))
}
