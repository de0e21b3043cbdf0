//! The shortest way to use a model: text in, text out.

use std::fmt;

use super::{Compiled, Diagnostic, Ending, Event, Format, Writer};
use crate::compile::Options;
use crate::diagnostic::Severity;
use crate::limits::Limit;
use crate::source::NoFiles;
use crate::text::{Catalog, text};

const NAME: &str = "model";

/// A GPSS model in memory, and how to run it. It can use no files, and its runs give no warnings:
/// [`Compiled`] has those, and typed figures.
#[derive(Clone, Debug)]
pub struct Model {
    bytes: Vec<u8>,
    options: Options,
}

impl Model {
    /// Takes text in any encoding, or a file that GPSS World saved.
    pub fn new(source: impl AsRef<[u8]>) -> Self {
        Self { bytes: source.as_ref().to_vec(), options: Options::default() }
    }

    /// Replaces the count of the last START, or adds a START.
    #[must_use]
    pub fn start(mut self, count: u64) -> Self {
        self.options = self.options.start(count);
        self
    }

    /// Ends the run when the clock would pass this time.
    #[must_use]
    pub fn until(mut self, time: f64) -> Self {
        self.options = self.options.until(time);
        self
    }

    /// Moves one of the bounds that stop a runaway model.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: u64) -> Self {
        self.options = self.options.limit(limit, value);
        self
    }

    /// The errors, warnings and notes that can be told without running.
    pub fn check(&self) -> Vec<Message> {
        Compiled::check(NAME, &self.bytes, &self.options, &NoFiles)
            .iter()
            .map(Message::new)
            .collect()
    }

    /// The reports, which bear no date, and whatever else the model prints.
    ///
    /// # Errors
    ///
    /// The first error in the model, or the error stop that ended the run.
    pub fn run(&self) -> Result<String, Message> {
        let model =
            Compiled::new(NAME, &self.bytes, &self.options).map_err(|all| Message::new(&all[0]))?;
        let (mut run, mut writer) =
            (model.start(), Writer::new(&model, Format::Text, &Catalog::default(), String::new));
        let (mut output, most) = (String::new(), self.options.limit_of(Limit::Memory));
        loop {
            let event = writer.advance(&mut run, 1 << 16);
            output += &writer.take();
            match event {
                Event::Failed(error) => return Err(Message::new(&error)),
                _ if output.len() as u64 > most => {
                    let text =
                        text!("the output would take more than {most} bytes", most).to_string();
                    return Err(Message { text, line: None, is_error: true });
                }
                Event::Finished => return Ok(output + &writer.finish(&Ending::Done)),
                _ => {}
            }
        }
    }
}

/// An error, a warning or a note about a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    text: String,
    line: Option<usize>,
    is_error: bool,
}

impl Message {
    fn new(diagnostic: &Diagnostic) -> Self {
        let (line, is_error) =
            (diagnostic.location().map(|it| it.line), diagnostic.severity() == Severity::Error);
        Self { text: diagnostic.message().to_string(), line, is_error }
    }

    /// The line that it is about, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether it keeps the model from running.
    pub fn is_error(&self) -> bool {
        self.is_error
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.text),
            None => f.write_str(&self.text),
        }
    }
}

impl std::error::Error for Message {}
