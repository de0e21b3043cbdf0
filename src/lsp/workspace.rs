//! The documents that the editor has open, each with its analysis once that has been needed.

use std::path::PathBuf;
use std::sync::OnceLock;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri,
};

use super::analysis::{Analysis, View};
use super::text::Buffer;
use super::{Settings, uri};
use crate::language::Dialect;
use crate::os::folder::Folder;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub buffer: Buffer,
    /// Where it may include files from, if it is a file itself.
    pub folder: Option<Folder>,
    /// As an INCLUDE would find it.
    pub path: Option<PathBuf>,
    analysis: OnceLock<Analysis>,
}

pub struct Workspace {
    pub settings: Settings,
    pub documents: Vec<Document>,
    /// The dialect that the editor has asked for, which overrules that of the command line.
    dialect: Option<Dialect>,
    has_changed: bool,
}

impl Workspace {
    pub fn new(settings: Settings) -> Self {
        Self { settings, documents: Vec::new(), dialect: None, has_changed: false }
    }

    /// With none, it is detected.
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect.or(self.settings.options.dialect)
    }

    pub fn set_dialect(&mut self, dialect: Option<Dialect>) {
        if std::mem::replace(&mut self.dialect, dialect) != dialect {
            self.documents.iter_mut().for_each(|document| drop(document.analysis.take()));
            self.has_changed = true;
        }
    }

    pub fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        let home = uri::to_path(&item.uri);
        let folder = home.and_then(|it| Folder::new(it.parent()?, &self.settings.allowed).ok());
        let path = folder.as_ref().and_then(|it| it.locate(&uri::name(&item.uri), None).ok());
        self.documents.retain(|document| document.uri != item.uri);
        self.documents.push(Document {
            uri: item.uri,
            version: item.version,
            buffer: Buffer::new(&item.text),
            folder,
            path,
            analysis: OnceLock::new(),
        });
        self.forget_includes();
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let changed = params.text_document;
        let Some(document) = self.documents.iter_mut().find(|it| it.uri == changed.uri) else {
            return;
        };
        for change in params.content_changes {
            document.buffer = match change.range {
                Some(range) => document.buffer.edited(range, &change.text),
                None => Buffer::new(&change.text),
            };
        }
        document.version = changed.version;
        document.analysis.take();
        self.forget_includes();
    }

    pub fn close(&mut self, params: &DidCloseTextDocumentParams) {
        self.documents.retain(|document| document.uri != params.text_document.uri);
        self.forget_includes();
    }

    /// Drops each analysis that depends on other files, since one of those may have changed.
    pub fn forget_includes(&mut self) {
        for document in &mut self.documents {
            if document.analysis.get().is_some_and(|analysis| analysis.has_includes) {
                document.analysis.take();
            }
        }
        self.has_changed = true;
    }

    /// Whether anything has changed since this was last asked.
    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    /// The analyses of whole models. An included file would seem full of errors on its own.
    pub fn models(&self) -> impl Iterator<Item = &Analysis> {
        let includes =
            |outer: &Document, inner: &Document| self.analysis(outer).file_at(&inner.uri).is_some();
        let is_whole = move |it: &&Document| {
            !self.documents.iter().any(|other| includes(other, it) && !includes(it, other))
        };
        self.documents.iter().filter(is_whole).map(|document| self.analysis(document))
    }

    /// A document as part of its model, if it is open and is plain text.
    pub fn view(&self, uri: &Uri) -> Option<View<'_>> {
        self.models().find_map(|analysis| analysis.view(analysis.file_at(uri)?))
    }

    fn analysis<'a>(&self, document: &'a Document) -> &'a Analysis {
        document.analysis.get_or_init(|| Analysis::new(document, self))
    }
}
