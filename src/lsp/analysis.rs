//! All that is known of one model: its files, its diagnostics and its names.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use lsp_types::{Location, Range, Uri};

use super::index::{Index, Symbol};
use super::text::{Buffer, Text};
use super::uri;
use super::workspace::{Document, Workspace};
use crate::compile::{Content, Options, Translation, dialect_of};
use crate::diagnostic::{Diagnostic, FileId, Severity, Span};
use crate::language::Dialect;
use crate::limits::{Limit, stack};
use crate::os::folder;
use crate::source::{self, FileError, Files, Form, Included, NoFiles, Plain, decode};
use crate::syntax::{Cursor, Layout, lacks_only_end};
use crate::text::text;

/// Tells `decode` that a text is UTF-8, whatever the file's own encoding may be.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A text of more bytes is not held in memory as a program and as a layout at once.
const LARGE: usize = 1_000_000;

pub struct Analysis {
    /// In the order of their `FileId`s.
    pub files: Vec<File>,
    pub diagnostics: Vec<Diagnostic>,
    pub has_includes: bool,
    pub dialect: Dialect,
    /// Whether the dialect is only the default, as nothing in the text shows another.
    is_undecided: bool,
    index: OnceLock<Index>,
}

pub struct File {
    pub uri: Uri,
    path: Option<PathBuf>,
    pub text: Text,
    /// Whether an editor shows it as its text, which it does not for a saved GPSS World file.
    /// The files of a model that is too large to translate count as such, and get no help.
    pub is_plain: bool,
    layout: OnceLock<Layout>,
}

/// One plain file of a model.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub analysis: &'a Analysis,
    pub file: FileId,
}

impl Analysis {
    pub fn new(document: &Document, workspace: &Workspace) -> Self {
        let includer = Buffers {
            document,
            workspace,
            files: Mutex::default(),
            is_used: AtomicBool::default(),
        };
        let (asked, decoded) = (workspace.dialect(), decoded(document));
        let (dialect, clue) = decoded.as_ref().map(|it| dialect_of(it, asked)).unwrap_or_default();
        let (mut diagnostics, survey) = match decoded.map(|it| File::of(document, it.text)) {
            Ok(file) if file.text.as_str().len() > LARGE => {
                includer.files().push(file);
                (includer.translate(dialect), None)
            }
            // The layout does not depend on the translation, so another core can make it meanwhile.
            Ok(file) => thread::scope(|scope| {
                let text = file.text.as_str().to_owned();
                let surveyor = thread::Builder::new()
                    .stack_size(stack::SIZE)
                    .spawn_scoped(scope, move || survey(&text, dialect));
                includer.files().push(file);
                (includer.translate(dialect), surveyor.ok().and_then(|it| it.join().ok()))
            }),
            Err(refusal) => {
                includer.files().push(File::opaque(document.uri.clone(), None, String::new()));
                (vec![refusal], None)
            }
        };
        // A wrong guess would explain the errors.
        if let Some((error, clue)) = diagnostics.first_mut().filter(|it| it.is_error()).zip(clue) {
            error.notes.push(format!(
                "the model is read as {}, because of {clue}; the setting `gpss.dialect` overrules that",
                dialect.title()
            ).into());
        }
        let is_undecided = asked.is_none() && !dialect.has_cards();
        let (mut files, is_used) =
            (std::mem::take(&mut *includer.files()), includer.is_used.load(Relaxed));
        if diagnostics.iter().any(|it| it.limit == Some(Limit::Memory)) {
            files.iter_mut().for_each(|file| file.is_plain = false);
        }
        let (layout, index) = survey.unzip();
        files[0].layout = layout.map(OnceLock::from).unwrap_or_default();
        let index = index.filter(|_| !is_used).map(OnceLock::from).unwrap_or_default();
        Self { files, diagnostics, has_includes: is_used, dialect, is_undecided, index }
    }

    pub fn file(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }

    pub fn file_at(&self, uri: &Uri) -> Option<FileId> {
        self.files.iter().position(|file| file.uri == *uri).map(|index| FileId(index as u32))
    }

    pub fn view(&self, file: FileId) -> Option<View<'_>> {
        self.file(file).is_plain.then_some(View { analysis: self, file })
    }

    pub fn layout(&self, id: FileId) -> &Layout {
        let file = self.file(id);
        file.layout.get_or_init(|| Layout::new(file.text.as_str(), id, self.dialect))
    }

    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        (0..self.files.len() as u32).map(|id| self.layout(FileId(id)))
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let files = self.layouts().zip(&self.files);
            Index::new(files.flat_map(|(layout, file)| layout.spelt(file.text.as_str())))
        })
    }

    pub fn slice(&self, span: Span) -> &str {
        self.file(span.file).text.slice(span)
    }

    /// The line on which `span` starts, with single blanks.
    pub fn quote_line(&self, span: Span) -> String {
        let line = self.slice(self.file(span.file).text.line(span));
        line.split_whitespace().take(40).collect::<Vec<_>>().join(" ")
    }

    /// Any place in a file that is not plain is its start.
    pub fn range(&self, span: Span) -> Range {
        self.view(span.file).map_or_else(Range::default, |view| view.text().range(span))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.file(span.file).uri.clone(), self.range(span))
    }
}

impl<'a> View<'a> {
    pub fn text(self) -> &'a Text {
        &self.analysis.file(self.file).text
    }

    pub fn layout(self) -> &'a Layout {
        self.analysis.layout(self.file)
    }

    /// The dialect in which to help with what is typed next. A model of GPSS/H may have nothing to
    /// show it until its last line.
    pub fn intended_dialect(self) -> Dialect {
        let Analysis { dialect, is_undecided, files, .. } = self.analysis;
        if *is_undecided && lacks_only_end(files[0].text.as_str()) { Dialect::H } else { *dialect }
    }

    pub fn cursor(self, at: usize, dialect: Dialect) -> Cursor {
        self.layout().cursor(self.text().as_str(), at, dialect)
    }

    /// The name at this byte, and what it names.
    pub fn symbol_at(self, at: usize) -> Option<(Span, &'a Symbol)> {
        let word = self.layout().word_at(at)?;
        Some((word.span, self.analysis.index().symbol(word, self.text().slice(word.span))?))
    }
}

impl File {
    fn new(uri: Uri, path: Option<PathBuf>, buffer: Buffer, decoded: String) -> Self {
        Self {
            uri,
            path,
            text: Text::new(buffer, decoded),
            is_plain: true,
            layout: OnceLock::new(),
        }
    }

    fn opaque(uri: Uri, path: Option<PathBuf>, decoded: String) -> Self {
        Self { is_plain: false, ..Self::new(uri, path, Buffer::new(""), decoded) }
    }

    fn of(document: &Document, decoded: String) -> Self {
        Self::new(document.uri.clone(), document.path.clone(), document.buffer.clone(), decoded)
    }
}

/// The editor's text as the parser is to see it, if it is plain.
fn decoded(document: &Document) -> Result<source::Document, Diagnostic> {
    let text = document.buffer.as_str();
    // An editor garbles the binary head of a saved file, so that `decode` would not know it.
    let is_garbled = text.contains('\0') && text.contains(r"{\rtf");
    let decoded = (!is_garbled).then(|| decode(&marked(text), None)).transpose()?;
    let Some(plain) = decoded.filter(|it| matches!(it.form, Form::Plain(_))) else {
        let name = uri::name(&document.uri);
        let message = format!("`{name}` is a saved GPSS World file, not plain text");
        return Err(Diagnostic::unnamed_as(Severity::Warning, message)
            .note("saving it from this editor may ruin it")
            .hint(format!("`gpss fmt {name}` prints its text, for a new file")));
    };
    Ok(plain)
}

/// The layout of a model's own file, and the index that it has if it includes no other.
fn survey(text: &str, dialect: Dialect) -> (Layout, Index) {
    let layout = Layout::new(text, FileId(0), dialect);
    let index = Index::new(layout.spelt(text));
    (layout, index)
}

fn marked(text: &str) -> Vec<u8> {
    [BYTE_ORDER_MARK, text].concat().into_bytes()
}

/// Finds included files as `gpss check` does, but prefers the editor's text to the disk's.
/// The editor's open documents, in front of the disk.
struct Buffers<'a> {
    document: &'a Document,
    workspace: &'a Workspace,
    /// Each in the order in which the model first includes it, as the sources are.
    files: Mutex<Vec<File>>,
    is_used: AtomicBool,
}

impl Buffers<'_> {
    fn files(&self) -> MutexGuard<'_, Vec<File>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn translate(&self, dialect: Dialect) -> Vec<Diagnostic> {
        let document = self.document;
        let options =
            &Options { dialect: Some(dialect), ..self.workspace.settings.options.clone() };
        // A new file is empty by no mistake.
        if self.files()[0].text.as_str().trim().is_empty() {
            return Vec::new();
        }
        let content = Content::Text(document.buffer.as_str());
        Translation::new(&uri::name(&document.uri), content, options, self).diagnostics(false)
    }
}

impl Files for Buffers<'_> {
    fn read(&self, name: &str) -> Result<Option<Vec<u8>>, FileError> {
        NoFiles.read(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) -> Result<(), FileError> {
        NoFiles.write(name, bytes)
    }

    fn model_path(&self) -> Option<String> {
        Some(self.document.path.as_ref()?.to_string_lossy().into_owned())
    }

    fn include(&self, name: &str, from: Option<&str>) -> Result<Option<Included>, FileError> {
        self.is_used.store(true, Relaxed);
        let unsaved = || {
            FileError::Failed(text!(
                "there is no folder in which to look for it: save the model first"
            ))
        };
        let path =
            self.document.folder.as_ref().ok_or_else(unsaved)?.locate(name, from.map(Path::new))?;
        let options = &self.workspace.settings.options;
        let open = self.workspace.documents.iter().find(|it| it.path.as_ref() == Some(&path));
        let edited = open.and_then(|it| {
            Some((marked(it.buffer.as_str()), File::of(it, decoded(it).ok()?.text)))
        });
        let (bytes, file) = match edited {
            Some((bytes, file)) => (bytes, Some(file)),
            None => {
                let Some(bytes) = folder::read(&path, options.limits.get(Limit::File))? else {
                    return Ok(None);
                };
                let Some(uri) = open.map(|it| it.uri.clone()).or_else(|| uri::from_path(&path))
                else {
                    return Ok(None);
                };
                let file = decode(&bytes, options.encoding).ok().map(|it| match it.form {
                    Form::Plain(_) if open.is_none() => File::new(
                        uri,
                        Some(path.clone()),
                        Buffer::new(&Plain::read(&bytes, options.encoding).0),
                        it.text,
                    ),
                    _ => File::opaque(uri, Some(path.clone()), it.text),
                });
                (bytes, file)
            }
        };
        let mut files = self.files();
        let is_new = files.iter().all(|it| it.path.as_ref() != Some(&path));
        files.extend(file.filter(|_| is_new));
        Ok(Some(Included::new(&path.to_string_lossy(), bytes).titled(name)))
    }
}
