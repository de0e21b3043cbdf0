//! `gpss experiment`.

use super::{Misuse, Status};

#[derive(clap::Args, Default)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Misuse<Status> {
    Ok(Status::Done)
}

#[derive(clap::Args)]
pub struct Merge {}

pub fn merge(_: &Merge) -> Misuse<Status> {
    Ok(Status::Done)
}
