//! `gpss repl`.

use super::{Misuse, Status};

#[derive(clap::Args, Default)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Misuse<Status> {
    Ok(Status::Done)
}
