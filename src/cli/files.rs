//! The files that a model uses while it runs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::guard::{self, Role};
use super::input::Input;
use super::kind::{self, Kind};
use crate::compile::Translation;
use crate::limits::{Limit, Limits};
use crate::os::folder;
use crate::os::folder::Folder;
use crate::program::{Action, CommandKind, Directive, Expr, Program, StreamOperation};
use crate::source::{FileError, Protection};

/// Empty files cost time and room too, so the limit on bytes also allows one file for so many.
const BYTES_PER_FILE: u64 = 1_000_000;
/// So many files are allowed however low that limit is.
const FEWEST_FILES: u64 = 1000;

#[derive(Clone)]
pub struct Files {
    folder: Folder,
    model: Option<PathBuf>,
    limits: Limits,
    written: Arc<Mutex<Written>>,
}

#[derive(Default)]
struct Written {
    sizes: HashMap<PathBuf, u64>,
    total: u64,
    /// How many runs share the count.
    runs: u64,
}

impl Files {
    pub fn new(translation: &Translation, input: &Input, folder: Folder) -> Self {
        let limits = translation.settings.limits;
        Self { folder, model: input.path.clone(), limits, written: Arc::default() }
    }

    /// Gives so many more runs their allowance. Until this is called there is one.
    pub fn expect(&self, runs: u64) {
        let mut written = self.written.lock().unwrap_or_else(PoisonError::into_inner);
        written.runs = written.runs.saturating_add(runs);
    }

    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        folder::read(&self.locate(name)?, self.limits.get(Limit::File))
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        let path = self.locate(name)?;
        let mut written = self.written.lock().unwrap_or_else(PoisonError::into_inner);
        let old = written.sizes.get(&path).copied();
        if old.is_none() && guard::is_same_file(&path, self.model.as_deref()) {
            return Err(FileError::Failed("it is the model itself".to_owned()));
        }
        let is_allowed = self.folder.is_allowed(&path);
        if old.is_none() && !is_allowed {
            self.protection(name, &path, bytes)
                .map_or(Ok(()), |it| Err(FileError::Protected(it)))?;
        }
        let (most, runs) = (self.limits.get(Limit::Written), written.runs.max(1));
        let most_files = (most / BYTES_PER_FILE).max(FEWEST_FILES);
        let total = written.total - old.unwrap_or(0) + bytes.len() as u64;
        if total > most.saturating_mul(runs) {
            return Err(FileError::TooMuchWritten(most));
        }
        if old.is_none() && written.sizes.len() as u64 >= most_files.saturating_mul(runs) {
            return Err(FileError::TooManyWritten(most_files));
        }
        let replace = if is_allowed { folder::replace } else { folder::replace_alone };
        replace(&path, bytes)?;
        written.total = total;
        written.sizes.insert(path, bytes.len() as u64);
        Ok(())
    }

    fn locate(&self, name: &str) -> Result<PathBuf, FileError> {
        let path = self.folder.locate(name, None)?;
        guard::contest(&path, Role::Stream).map_err(|_| FileError::Claimed)?;
        Ok(path)
    }

    /// A model may call its text `.xls` or `.doc`, as people do to have Office open it.
    fn protection(&self, name: &str, path: &Path, bytes: &[u8]) -> Option<Protection> {
        if guard::is_included(path) {
            return Some(Protection::Included);
        }
        if self.folder.is_hidden(path) {
            return Some(Protection::Hidden);
        }
        if kind::is_executable(path) {
            return Some(Protection::Program);
        }
        let by_name = |path: &Path| Kind::of_name(path).filter(|&kind| kind != Kind::Document);
        let kind = (by_name(path).or_else(|| by_name(Path::new(name))))
            .or_else(|| Kind::of_file(path))
            .or_else(|| Kind::of_content(bytes).filter(|&kind| kind != Kind::Document));
        Some(match kind? {
            Kind::Model => Protection::Model,
            Kind::Program => Protection::Program,
            Kind::Document => Protection::Document,
        })
    }
}

fn actions(program: &Program) -> impl Iterator<Item = &Action> {
    let typed = program.commands.iter().filter_map(|command| match &command.kind {
        CommandKind::Manual(action) => Some(action),
        CommandKind::Replace(_, block) => Some(&block.action),
        _ => None,
    });
    program.blocks.iter().map(|block| &block.action).chain(typed)
}

fn directives(program: &Program) -> impl Iterator<Item = &Directive> {
    let blocks = actions(program).filter_map(|action| match action {
        Action::Directive(it) => Some(&it.0),
        _ => None,
    });
    blocks.chain(program.commands.iter().filter_map(|command| match &command.kind {
        CommandKind::Directive(it, _) => Some(it),
        _ => None,
    }))
}

fn operations(program: &Program) -> impl Iterator<Item = &StreamOperation> {
    actions(program).filter_map(|action| match action {
        Action::Stream(it) => Some(&it.operation),
        _ => None,
    })
}

/// The files that OPEN and FILEDEF name outright. Others show only when the run opens them.
pub fn named(program: &Program) -> impl Iterator<Item = &str> {
    let opened = operations(program).filter_map(|operation| match operation {
        StreamOperation::Open(Expr::Text(name)) => Some(name.as_str()),
        _ => None,
    });
    opened.chain(directives(program).filter_map(|directive| match directive {
        Directive::Filedef { path: Expr::Text(name), .. } => Some(name.trim()),
        _ => None,
    }))
}

/// Whether the model could write a file. It errs towards yes.
pub fn may_write(Translation { program, sources, .. }: &Translation) -> bool {
    let puts = |it: &Directive| {
        use Directive::{PutPicture, PutString};
        matches!(it, PutPicture { file: Some(_), .. } | PutString { file: Some(_), .. })
    };
    // The procedure may be called from within any expression.
    let calls_write = |file| {
        let text = sources.text(file).to_ascii_lowercase();
        text.split("write").skip(1).any(|rest| rest.trim_start().starts_with(['(', '/']))
    };
    program.makes_statements
        || operations(program).any(|it| matches!(it, StreamOperation::Write { .. }))
        || directives(program).any(puts)
        || sources.files().any(calls_write)
}
