//! Adds the files that INCLUDE names to the sources.

use std::collections::HashMap;

use super::{Encoding, FileError, Files, Sources, decode};
use crate::diagnostic::{Diagnostic, FileId};
use crate::text::text;
use crate::text::wording::{excerpt, suggestion};

pub struct Includer<'a> {
    files: &'a dyn Files,
    encoding: Option<Encoding>,
    /// The bytes that may still be included, counting a file each time.
    room: u64,
    known: HashMap<String, FileId>,
}

impl<'a> Includer<'a> {
    pub fn new(files: &'a dyn Files, encoding: Option<Encoding>, room: u64) -> Self {
        Self { files, encoding, room, known: HashMap::new() }
    }

    /// Lets it see when the model includes itself.
    pub fn of_model(mut self, model: FileId) -> Self {
        self.known.extend(self.files.model_path().map(|path| (path, model)));
        self
    }

    /// As the parser takes it.
    pub fn loader(
        &mut self,
    ) -> impl FnMut(&str, FileId, &mut Sources) -> Result<Option<FileId>, Diagnostic> {
        |name, from, sources| self.load(name, from, sources).map(Some)
    }

    fn load(
        &mut self,
        name: &str,
        from: FileId,
        sources: &mut Sources,
    ) -> Result<FileId, Diagnostic> {
        let from =
            self.known.iter().find(|(_, file)| **file == from).map(|(path, _)| path.as_str());
        let found = self.files.include(name, from).map_err(|error| error.explain(name))?;
        let found = found.ok_or_else(|| self.missing(name))?;
        let room = self.room.checked_sub(found.bytes.len() as u64);
        self.room = room.ok_or_else(|| FileError::TooLarge.explain(name))?;
        if let Some(&file) = self.known.get(&found.path) {
            return Ok(file);
        }
        let file = sources.add(&found.title, &decode(&found.bytes, self.encoding)?.text);
        self.known.insert(found.path, file);
        Ok(file)
    }

    fn missing(&self, name: &str) -> Diagnostic {
        let error = Diagnostic::error(
            "nothing-to-include",
            text!("there is no file `{name}` to include", name = excerpt(name)),
        );
        match self.files.similar_name(name) {
            Some(meant) => error.hint(suggestion(name, &meant)),
            None => error.hint(text!("put it in the model's folder")),
        }
    }
}
