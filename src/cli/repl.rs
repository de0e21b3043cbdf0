//! The interactive session, which is also the debugger.

mod console;
mod helper;
mod lines;

use std::io::{IsTerminal, stdin};
use std::path::PathBuf;
use std::rc::Rc;

use super::arguments::Reading;
use super::interruption::{catch_interruptions, forget_interruptions, is_interrupted};
use super::terminal::typed_line;
use super::{Misuse, Status, render};
use crate::text::text;
use crate::{Console, Session};
use console::Terminal;
use helper::Vocabulary;
use lines::Lines;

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
    let (is_interactive, options) = (stdin().is_terminal(), arguments.reading.options());
    let terminal = Rc::new(Terminal::new(arguments.echo));
    let mut session = Session::new(terminal.clone(), &options);
    session.cancel_when(is_interrupted);
    if is_interactive {
        let greeting = text!(
            "gpss {version}. Type `help` for the commands, `quit` to leave.",
            version = env!("CARGO_PKG_VERSION")
        );
        terminal.print(&(greeting.translated(render::catalog()) + "\n"));
    }
    let opened = session.use_disk(&arguments.reading.allow, typed_line);
    if let Err(error) =
        opened.and_then(|()| arguments.model.as_ref().map_or(Ok(()), |path| session.open(path)))
    {
        render::show(&error);
        return Ok(Status::Misused);
    }
    catch_interruptions();
    let mut lines = Lines::new(is_interactive, arguments.reading.encoding);
    loop {
        terminal.flush();
        lines.learn(|| Vocabulary { names: session.names(), dialect: session.dialect() });
        let text = lines.next_request(&terminal);
        if is_interactive {
            forget_interruptions();
        }
        terminal.begin_request();
        let wants_to_leave = text.is_none_or(|text| session.handle(&text));
        if is_interrupted() && !is_interactive {
            return terminal.finish().map(|()| Status::Interrupted);
        }
        if terminal.has_lost_its_reader()
            || (wants_to_leave && (!is_interactive || session.may_leave()))
        {
            break;
        }
    }
    session.end();
    terminal.finish()?;
    Ok(if terminal.has_failed() && !is_interactive { Status::Faulty } else { Status::Done })
}
