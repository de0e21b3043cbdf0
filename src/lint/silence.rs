//! Warnings that the user does not want: by an option, or by `silence(name)` in a comment.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::language::Warning;
use crate::source::Sources;

#[derive(Clone, Debug, Default)]
pub struct Silence {
    everywhere: HashSet<&'static str>,
    on_lines: HashSet<(FileId, usize, &'static str)>,
}

impl Silence {
    /// A comment after a statement counts for that line; on a line of its own, for the model.
    pub fn new(sources: &Sources, asked: &[Warning]) -> Self {
        let mut silence = Self {
            everywhere: asked.iter().map(|it| it.entry().name).collect(),
            ..Self::default()
        };
        for file in sources.files() {
            for (line, number) in sources.text(file).lines().zip(1..) {
                let Some((before, rest)) = line.split_once("silence(") else { continue };
                let words = rest.split(')').next().unwrap_or_default().split(',');
                let names =
                    words.filter_map(|word| Some(Warning::named(word.trim())?.entry().name));
                if before.trim_start().starts_with([';', '*'])
                    || before.trim_start().starts_with("/*")
                {
                    silence.everywhere.extend(names);
                } else {
                    silence.on_lines.extend(names.map(|name| (file, number, name)));
                }
            }
        }
        silence
    }

    pub fn covers(&self, sources: &Sources, diagnostic: &Diagnostic) -> bool {
        let mut spans = diagnostic.span.iter().chain(diagnostic.related.iter().map(|it| &it.0));
        let (name, is_error) = (diagnostic.name, diagnostic.is_error());
        let is_on_line =
            |&span: &Span| self.on_lines.contains(&(span.file, sources.line(span), name));
        !is_error && (self.everywhere.contains(name) || spans.any(is_on_line))
    }
}
