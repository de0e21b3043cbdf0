//! The block diagram and the queueing scheme of a model.

use std::fmt;

use super::Diagnostics;
use crate::compile::{Content, Options, Translation};
use crate::diagnostic::{Diagnostic, Severity};
use crate::present::flowchart::Flowchart;
use crate::report;
use crate::source::Files;
use crate::text::{Catalog, text};

/// The block diagram of a model, or its queueing scheme.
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
    picture: Picture,
    omissions: Vec<super::Diagnostic>,
    named_files: Vec<String>,
    dialect_note: Option<super::Diagnostic>,
}

enum Picture {
    Blocks(report::Diagram),
    Scheme(report::Scheme, Catalog),
}

impl Diagram {
    /// The block diagram, for a model that need not be ready to run: it may lack a START. The catalogue gives the words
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
        Self::of(&translation, || {
            Picture::Blocks(report::Diagram::new(
                &translation.program,
                &translation.sources,
                catalog,
            ))
        })
    }

    /// The queueing scheme: sources, queues, channels, branches, losses and sinks, with their times.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`].
    pub fn scheme(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: &dyn Files,
        catalog: &Catalog,
    ) -> Result<Self, Diagnostics> {
        let translation = Translation::new(name, Content::Bytes(source.as_ref()), options, files);
        Self::of(&translation, || {
            Picture::Scheme(report::Scheme::new(&translation.program), catalog.clone())
        })
    }

    fn of(translation: &Translation, draw: impl FnOnce() -> Picture) -> Result<Self, Diagnostics> {
        let Translation { program, sources, .. } = translation;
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
            return Err(Diagnostics::of(translation, errors));
        }
        let picture = draw();
        let omissions = match &picture {
            Picture::Blocks(_) => &[][..],
            Picture::Scheme(scheme, _) => &scheme.omissions,
        };
        let notes =
            omissions.iter().map(|it| Diagnostic::new(Severity::Note, "left-out", it.sentence()));
        Ok(Self {
            title: translation.title(),
            named_files: translation.named_files().map(str::to_owned).collect(),
            dialect_note: translation.dialect_note().map(Into::into),
            omissions: notes.map(Into::into).collect(),
            picture,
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

    /// A note for each kind of block that a scheme leaves out.
    pub fn omissions(&self) -> &[super::Diagnostic] {
        &self.omissions
    }

    /// A drawing with the textbooks' symbols.
    pub fn svg(&self) -> String {
        match &self.picture {
            Picture::Blocks(diagram) => diagram.svg(&self.title),
            Picture::Scheme(scheme, catalog) => scheme.drawing(&self.title, catalog).svg(),
        }
    }

    /// For Graphviz to lay out.
    pub fn dot(&self) -> String {
        self.flowchart().dot(&self.title)
    }

    /// A flowchart for Mermaid to lay out.
    pub fn mermaid(&self) -> String {
        self.flowchart().mermaid()
    }

    fn flowchart(&self) -> Flowchart {
        match &self.picture {
            Picture::Blocks(diagram) => diagram.flowchart(),
            Picture::Scheme(scheme, catalog) => scheme.flowchart(catalog),
        }
    }
}

impl fmt::Debug for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Diagram").field("title", &self.title).finish_non_exhaustive()
    }
}
