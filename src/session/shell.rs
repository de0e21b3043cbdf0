//! Lines that were meant for the shell.

use super::request::split_word;
use crate::diagnostic::Diagnostic;
use crate::language::Verb;
use crate::text::text;

const COMMANDS: &str = "gpss ls dir cd pwd cls cat type mkdir del rm cp copy mv notepad code \
    python cargo git sudo";

/// An error for a line that has failed, if it looks like one of those.
pub fn misplaced(line: &str) -> Option<Diagnostic> {
    let first = split_word(line).0.to_lowercase();
    let program = first.rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".exe");
    let is_model =
        |word: &&str| [".gps", ".gpss"].iter().any(|it| word.to_lowercase().ends_with(it));
    let model = line.split_whitespace().find(is_model);
    let is_command = COMMANDS.split(' ').any(|it| it == program.trim_end_matches('.'));
    let is_statement = line.split_whitespace().take(2).any(|it| Verb::named(it).is_some());
    if is_statement || (!is_command && model.is_none()) {
        return None;
    }
    let error = Diagnostic::error(
        "shell-command",
        text!("this is the prompt of `gpss` itself, not that of the shell"),
    );
    let load = model
        .map(|model| text!("to run the model here, type `load {model}` and then `run`", model));
    Some(
        error
            .hints(load)
            .hint(text!("`quit` goes back to the shell, and `help` lists the commands")),
    )
}
