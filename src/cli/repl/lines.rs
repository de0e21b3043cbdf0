//! Reads what the user types or pipes in, one request at a time.

use std::collections::VecDeque;
use std::io::{BufRead, ErrorKind, Read, stdin};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::console::Terminal;
use super::helper::{Helper, Vocabulary};
use crate::diagnostic::{Diagnostic, Severity};
use crate::os::decode_typed;
use crate::text::text;
use crate::{Console, Encoding, Session};

const PROMPT: &str = "gpss> ";
const CONTINUATION: &str = "  ... ";

pub struct Lines {
    is_interactive: bool,
    /// That of a line which is not UTF-8, if the user has given it.
    encoding: Option<Encoding>,
    /// `None` if the input is no terminal, or one that the editor cannot read.
    editor: Option<Editor<Helper, FileHistory>>,
    history: Option<PathBuf>,
    /// The further lines of a text that was pasted in one piece.
    pasted: VecDeque<String>,
}

enum Line {
    Text(String),
    Cancelled,
    End,
}

impl Lines {
    pub fn new(is_interactive: bool, encoding: Option<Encoding>) -> Self {
        let history = std::env::var_os("GPSS_HISTORY").map(PathBuf::from);
        let history = history.or_else(|| Some(std::env::home_dir()?.join(".gpss_history")));
        let editor = || {
            let config = Config::builder()
                .completion_type(CompletionType::List)
                .max_history_size(1000)
                .ok()?;
            let mut editor = Editor::with_config(config.build()).ok()?;
            editor.set_helper(Some(Helper::default()));
            // There is no history the first time.
            let _ = history.as_ref().map(|path| editor.load_history(path));
            Some(editor)
        };
        let editor = is_interactive.then(editor).flatten();
        Self { is_interactive, encoding, editor, history, pasted: VecDeque::new() }
    }

    pub fn learn(&mut self, vocabulary: impl FnOnce() -> Vocabulary) {
        if let Some(helper) = self.editor.as_mut().and_then(Editor::helper_mut) {
            helper.vocabulary = vocabulary();
        }
    }

    /// A line, or all the lines of a FUNCTION or a procedure. `None` at the end of the input.
    pub fn next_request(&mut self, console: &Terminal) -> Option<String> {
        let mut text = String::new();
        loop {
            let prompt = if text.is_empty() { PROMPT } else { CONTINUATION };
            if let Some(helper) = self.editor.as_mut().and_then(Editor::helper_mut) {
                helper.earlier_lines.clone_from(&text);
            }
            match self.read(prompt, console) {
                Line::Text(line) => {
                    if !self.is_interactive {
                        console.echo(format!("{prompt}{line}").trim_end());
                    }
                    text += &line;
                    if !Session::is_unfinished(&text) {
                        self.remember(&text);
                        return Some(text);
                    }
                    text.push('\n');
                }
                Line::Cancelled => text.clear(),
                Line::End => return Some(text).filter(|text| !text.is_empty()),
            }
        }
    }

    fn read(&mut self, prompt: &str, console: &Terminal) -> Line {
        if let Some(line) = self.pasted.pop_front() {
            return Line::Text(line);
        }
        if let Some(editor) = &mut self.editor {
            return match editor.readline(prompt) {
                Ok(text) => {
                    self.pasted = text.lines().map(str::to_owned).collect();
                    Line::Text(self.pasted.pop_front().unwrap_or_default())
                }
                Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Line::Cancelled,
                Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                    self.editor = None;
                    let message = text!(
                        "the terminal has sent bytes that are not UTF-8, and the line is lost"
                    );
                    let warning = Diagnostic::new(Severity::Warning, "terminal-encoding", message)
                        .note(text!(
                            "lines are now read in any encoding, without completion or history"
                        ))
                        .hint(text!("type the line again"));
                    console.tell(&warning.into());
                    Line::Cancelled
                }
                Err(_) => Line::End,
            };
        }
        if self.is_interactive {
            console.print(prompt);
            console.flush();
        }
        let Some(text) = self.read_plainly() else { return Line::End };
        self.pasted = text.lines().map(str::to_owned).collect();
        Line::Text(self.pasted.pop_front().unwrap_or_default())
    }

    /// A line, or all of a script in UTF-16, whose lines do not end at a byte.
    fn read_plainly(&self) -> Option<String> {
        let (mut input, mut bytes) = (stdin().lock(), Vec::new());
        input.read_until(b'\n', &mut bytes).ok().filter(|&length| length > 0)?;
        let is_wide = bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff");
        if is_wide && !self.is_interactive && bytes.contains(&0) {
            input.read_to_end(&mut bytes).ok()?;
        }
        Some(decode_typed(&bytes, self.encoding))
    }

    /// History is a convenience, so a failure to keep it goes unmentioned.
    fn remember(&mut self, text: &str) {
        if let Some(editor) = self.editor.as_mut().filter(|_| !text.trim().is_empty()) {
            let _ = editor.add_history_entry(text);
            let _ = self.history.as_ref().map(|path| editor.append_history(path));
        }
    }
}
