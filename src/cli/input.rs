//! Compiles a model's file, and keeps results from going to any file that it uses.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Misuse, render};
use crate::compile::{Translation, detected_dialect};
use crate::diagnostic::Diagnostic;
use crate::os::guard::{self, Role};
pub use crate::os::{Input, expand};
use crate::{Compiled, Disk, Options, Text};

impl Input {
    /// The model may have errors.
    pub fn compile(&self, options: &Options, disk: Disk) -> Misuse<(Compiled, Arc<Disk>)> {
        let disk = Arc::new(disk);
        let model = Compiled::unchecked(&self.name, &self.bytes, options, disk.clone());
        disk.included().iter().try_for_each(|path| guard::reads(path, Role::Included))?;
        let names: std::collections::BTreeSet<&str> = model.named_files().collect();
        names
            .into_iter()
            .filter_map(|name| disk.path_of(name))
            .try_for_each(|path| guard::reads(&path, Role::Stream))?;
        Ok((model, disk))
    }

    pub fn translate(
        &self,
        options: &Options,
        allowed: &[PathBuf],
    ) -> Misuse<(Arc<Translation>, Arc<Disk>)> {
        let (model, disk) =
            self.compile(options, Disk::open(self.path.as_deref(), allowed, options)?)?;
        Ok((model.translation, disk))
    }
}

/// Shows what a translation has found, and then its dialect, which may explain it all. Returns
/// whether there is an error.
pub fn tell(translation: &Translation, diagnostics: &[Diagnostic]) -> bool {
    super::render::print(&translation.sources, diagnostics);
    if let Some(file) = translation.sources.files().next() {
        announce(translation.sources.name(file), translation.clue.as_ref());
    }
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Says in one line that a model was found to be GPSS/H.
pub fn announce(name: &str, clue: Option<&Text>) {
    if let Some(note) = clue.map(|clue| detected_dialect(name, clue)) {
        render::remark(note.name, note.message.clone());
    }
}
