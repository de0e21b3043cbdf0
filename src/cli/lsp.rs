//! `gpss lsp`.

use std::io::{self, BufReader};

use super::arguments::Reading;
use super::{Misuse, Status};
use crate::diagnostic::Diagnostic;
use crate::lsp::{self, Ending, Settings};
use crate::os::folder;

#[derive(clap::Args)]
pub struct Arguments {
    /// Talk over standard input and output, which is the only way; some editors pass this
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(Arguments { reading, .. }: &Arguments) -> Misuse<Status> {
    let settings = Settings { options: reading.options(), allowed: reading.allow.clone() };
    match lsp::serve(BufReader::new(io::stdin()), io::stdout().lock(), settings) {
        Ok(Ending::Orderly) => Ok(Status::Done),
        // The protocol asks for status 1 here.
        Ok(Ending::Abrupt) => Ok(Status::Faulty),
        Err(error) => Err(Diagnostic::unnamed(format!(
            "cannot write to the editor: {}",
            folder::reason(&error)
        ))),
    }
}
