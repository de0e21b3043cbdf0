//! The interactive session, which is also the debugger.

mod charts;
mod console;
mod control;
mod draft;
mod editing;
mod helper;
mod including;
mod lines;
mod machine;
mod request;
mod saving;
mod session;
mod views;

use std::io::{IsTerminal, stdin};
use std::path::PathBuf;

use super::arguments::Reading;
use super::terminal::{catch_interruptions, forget_interruptions, is_interrupted};
use super::{Misuse, Status};
use crate::limits::stack;
use console::Console;
use lines::Lines;
use session::Session;

#[derive(clap::Args, Default)]
#[group(id = "session")]
pub struct Arguments {
    /// A model to load. It waits until `run`, `step` or a START is typed
    #[arg(value_hint = clap::ValueHint::FilePath)]
    model: Option<PathBuf>,
    /// Make a transcript: print each piped line after a prompt, and messages among the results
    #[arg(long)]
    echo: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Misuse<Status> {
    stack::fresh(|| {
        let is_interactive = stdin().is_terminal();
        let console = Console::new(arguments.echo);
        let mut session = Session::new(&console, &arguments.reading)?;
        if is_interactive {
            console.say(&format!(
                "gpss {}. Type `help` for the commands, `quit` to leave.",
                env!("CARGO_PKG_VERSION")
            ));
        }
        if let Some(path) = &arguments.model {
            session.load(path)?;
        }
        catch_interruptions();
        let mut lines = Lines::new(is_interactive, arguments.reading.options().encoding);
        loop {
            console.flush();
            lines.learn(session.vocabulary());
            let text = lines.next_request(&console);
            if is_interactive {
                forget_interruptions();
            }
            let wants_to_leave = text.is_none_or(|text| session.handle(&text));
            if is_interrupted() && !is_interactive {
                return console.finish().map(|()| Status::Interrupted);
            }
            if console.is_deaf() || (wants_to_leave && (!is_interactive || session.may_leave())) {
                break;
            }
        }
        session.end();
        console.finish()?;
        Ok(if console.has_failed() && !is_interactive { Status::Faulty } else { Status::Done })
    })
}
