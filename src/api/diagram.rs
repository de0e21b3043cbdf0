//! The block diagram of a model.

use std::fmt;

use super::Diagnostics;
use crate::compile::{Content, Options, Translation};
use crate::diagnostic::Diagnostic;
use crate::report;
use crate::source::Files;
use crate::text::{Catalog, text};

/// The block diagram of a model.
///
/// ```
/// use gpss::{Catalog, Diagram, MemoryFiles, Options};
///
/// let (text, files) = ("GENERATE 5\nTERMINATE 1", MemoryFiles::default());
/// let diagram = Diagram::new("tick.gps", text, &Options::default(), &files, &Catalog::default())?;
/// assert!(diagram.mermaid().contains("b1 --> b2"));
/// # Ok::<(), gpss::Diagnostics>(())
/// ```
pub struct Diagram {
    title: String,
    diagram: report::Diagram,
    named_files: Vec<String>,
    dialect_note: Option<super::Diagnostic>,
}

impl Diagram {
    /// For a model that need not be ready to run: it may lack a START. The catalogue gives the words
    /// on the arrows.
    ///
    /// # Errors
    ///
    /// The errors that [`Compiled::check`](super::Compiled::check) finds, or that it has no blocks. Warnings are about
    /// running, and are left out.
    pub fn new(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: &dyn Files,
        catalog: &Catalog,
    ) -> Result<Self, Diagnostics> {
        let translation = Translation::new(name, Content::Bytes(source.as_ref()), options, files);
        let Translation { program, sources, .. } = &translation;
        let mut errors = translation.diagnostics(false);
        errors.retain(Diagnostic::is_error);
        if errors.is_empty() && program.blocks.is_empty() {
            let name = sources.name(Default::default());
            errors.push(Diagnostic::error(
                "no-blocks",
                text!("`{name}` has no blocks to draw", name),
            ));
        }
        if !errors.is_empty() {
            return Err(Diagnostics::of(&translation, errors));
        }
        Ok(Self {
            title: translation.title(),
            named_files: translation.named_files().map(str::to_owned).collect(),
            dialect_note: translation.dialect_note().map(Into::into),
            diagram: report::Diagram::new(program, sources, catalog),
        })
    }

    /// As [`Diagnostics::dialect_note`].
    pub fn dialect_note(&self) -> Option<&super::Diagnostic> {
        self.dialect_note.as_ref()
    }

    /// As [`Compiled::named_files`](super::Compiled::named_files).
    pub fn named_files(&self) -> impl Iterator<Item = &str> {
        self.named_files.iter().map(String::as_str)
    }

    /// A drawing with GPSS's own symbols.
    pub fn svg(&self) -> String {
        self.diagram.svg(&self.title, &[])
    }

    /// For Graphviz to lay out.
    pub fn dot(&self) -> String {
        self.diagram.dot(&self.title)
    }

    /// A flowchart for Mermaid to lay out.
    pub fn mermaid(&self) -> String {
        self.diagram.mermaid()
    }
}

impl fmt::Debug for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Diagram").field("title", &self.title).finish_non_exhaustive()
    }
}
