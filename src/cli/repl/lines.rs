//! Reads what the user types or pipes in, one request at a time.

use std::collections::VecDeque;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::helper::{Helper, Vocabulary};
use super::request::is_unfinished;
use crate::cli::terminal::typed_line;

const PROMPT: &str = "gpss> ";
const CONTINUATION: &str = "  ... ";

pub struct Lines {
    /// `None` if the input is no terminal.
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
    pub fn new(is_interactive: bool) -> Self {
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
        Self { editor: is_interactive.then(editor).flatten(), history, pasted: VecDeque::new() }
    }

    pub fn learn(&mut self, vocabulary: impl FnOnce() -> Vocabulary) {
        if let Some(helper) = self.editor.as_mut().and_then(Editor::helper_mut) {
            helper.vocabulary = vocabulary();
        }
    }

    /// A line, or all the lines of a FUNCTION or a procedure. `None` at the end of the input.
    pub fn next_request(&mut self, echo: impl Fn(&str)) -> Option<String> {
        let mut text = String::new();
        loop {
            let prompt = if text.is_empty() { PROMPT } else { CONTINUATION };
            if let Some(helper) = self.editor.as_mut().and_then(Editor::helper_mut) {
                helper.earlier_lines.clone_from(&text);
            }
            match self.read(prompt) {
                Line::Text(line) => {
                    if self.editor.is_none() {
                        echo(format!("{prompt}{line}").trim_end());
                    }
                    text += &line;
                    if !is_unfinished(&text) {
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

    fn read(&mut self, prompt: &str) -> Line {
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
                Err(_) => Line::End,
            };
        }
        typed_line().map_or(Line::End, Line::Text)
    }

    /// History is a convenience, so a failure to keep it goes unmentioned.
    fn remember(&mut self, text: &str) {
        if let Some(editor) = self.editor.as_mut().filter(|_| !text.trim().is_empty()) {
            let _ = editor.add_history_entry(text);
            let _ = self.history.as_ref().map(|path| editor.append_history(path));
        }
    }
}
