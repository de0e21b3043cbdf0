//! The texts that spans point into.

use std::sync::Arc;

use crate::diagnostic::{FileId, Span};

/// A model's own text, which comes first, and every text that it includes.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<Arc<File>>,
}

#[derive(Debug)]
struct File {
    name: String,
    text: Arc<str>,
    line_starts: Vec<u32>,
}

impl Sources {
    pub fn add(&mut self, name: &str, text: &str) -> FileId {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(Arc::new(File { name: name.to_owned(), text: text.into(), line_starts }));
        FileId(self.files.len() as u32 - 1)
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file.0 as usize].name
    }

    pub fn text(&self, file: FileId) -> &Arc<str> {
        &self.files[file.0 as usize].text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text(span.file).get(span.range()).unwrap_or_default()
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line(&self, span: Span) -> usize {
        self.files[span.file.0 as usize].line_starts.partition_point(|&start| start <= span.start)
    }

    /// The character in that line at which it starts, counted from 1.
    pub fn column(&self, span: Span) -> usize {
        let start = self.files[span.file.0 as usize].line_starts[self.line(span) - 1];
        self.slice(Span { start, end: span.start, ..span }).chars().count() + 1
    }

    /// The text of that line.
    pub fn line_text(&self, span: Span) -> &str {
        let (file, line) = (&self.files[span.file.0 as usize], self.line(span));
        let end = file.line_starts.get(line).map_or(file.text.len(), |&next| next as usize - 1);
        &file.text[file.line_starts[line - 1] as usize..end]
    }
}
