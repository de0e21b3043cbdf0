//! A model that is ready to run.

use std::fmt;
use std::sync::Arc;

use super::{Diagnostic, Diagnostics, Results, Run};
use crate::compile::{Content, Options, Translation};
use crate::language::Dialect;
use crate::limits::stack;
use crate::program::Flow;
use crate::source::{Files, NoFiles};
use crate::verify::strict_diagnostics;

/// A GPSS model that is ready to run, as often as is wanted. It is cheap to clone, and threads can
/// share it.
///
/// ```
/// use gpss::{Compiled, Options};
///
/// let model = "GENERATE 4\nQUEUE Line\nSEIZE Desk\nDEPART Line\nADVANCE Service\nRELEASE Desk\nTERMINATE 1";
/// let options = Options::default().set("Service", 5.0).start(3);
/// let results = Compiled::new("desk.gps", model, &options)?.run()?;
/// assert_eq!(results.reports[0].queue("Line")?.entries, 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Compiled {
    pub(crate) translation: Arc<Translation>,
    pub(crate) files: Arc<dyn Files>,
    warnings: Arc<Diagnostics>,
}

impl Compiled {
    /// Takes text in any encoding, or a file that GPSS World saved. `name` is for messages and
    /// reports. The model can use no files.
    ///
    /// # Errors
    ///
    /// All that is wrong with the model or the options, warnings included.
    pub fn new(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<Self, Diagnostics> {
        Self::with_files(name, source, options, Arc::new(NoFiles))
    }

    /// As [`Self::new`], for a model that includes, reads or writes these files.
    pub fn with_files(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: Arc<dyn Files>,
    ) -> Result<Self, Diagnostics> {
        let translation = Translation::new(name, Content::Bytes(source.as_ref()), options, &*files);
        let diagnostics = Diagnostics::of(&translation, translation.diagnostics(true));
        if diagnostics.has_errors() {
            return Err(diagnostics);
        }
        Ok(Self { translation: Arc::new(translation), files, warnings: Arc::new(diagnostics) })
    }

    /// What an editor shows of a model. Unlike for a run, an undefined label is an error, and a
    /// missing START is not.
    pub fn check(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: &dyn Files,
    ) -> Diagnostics {
        let translation = Translation::new(name, Content::Bytes(source.as_ref()), options, files);
        Diagnostics::of(&translation, translation.diagnostics(false))
    }

    /// The count of START that a model was evidently written for: the one with which its timer
    /// ends the run, or all of a limited number of transactions leave. For any other model, the
    /// count is its user's choice.
    pub fn evident_start(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: &dyn Files,
    ) -> Option<u64> {
        let program =
            Translation::new(name, Content::Bytes(source.as_ref()), options, files).program;
        Some(program).filter(|it| !it.broken).and_then(|it| it.counting(&Flow::of(&it)).count())
    }

    /// As [`Self::check`], and with an error for whatever runs here but not in GPSS World or GPSS/H.
    pub fn check_strictly(
        name: &str,
        source: impl AsRef<[u8]>,
        options: &Options,
        files: &dyn Files,
    ) -> Diagnostics {
        let it = Translation::new(name, Content::Bytes(source.as_ref()), options, files);
        Diagnostics::of(&it, stack::fresh(|| strict_diagnostics(&it)))
    }

    /// The warnings and notes that can be told without running.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The one that was asked for, or else detected.
    pub fn dialect(&self) -> Dialect {
        self.translation.program.dialect
    }

    /// The files that OPEN and FILEDEF name outright. Others show only when a run opens them.
    pub fn named_files(&self) -> impl Iterator<Item = &str> {
        self.translation.named_files()
    }

    /// Whether a run could write a file. It errs towards yes.
    pub fn may_write(&self) -> bool {
        self.translation.may_write()
    }

    /// Whether a run could call [`Files::read_line`].
    pub fn may_ask(&self) -> bool {
        self.translation.may_ask()
    }

    /// A run that has carried out nothing yet.
    pub fn start(&self) -> Run {
        Run::new(self)
    }

    /// Runs it to its end.
    ///
    /// # Errors
    ///
    /// An error stop. To have what came before that, use [`Run::advance`].
    pub fn run(&self) -> Result<Results, Diagnostic> {
        self.start().finish()
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Compiled").field("title", &self.translation.title()).finish_non_exhaustive()
    }
}
