//! Draws diagnostics on standard error.

use std::io::Write;
use std::path::Path;
use std::sync::LazyLock;

use anstream::{AutoStream, ColorChoice};

use crate::diagnostic::{Diagnostic, Severity};
use crate::text::{Text, text};
use crate::{Catalog, Diagnostics};

pub fn show(diagnostics: &Diagnostics) {
    if !diagnostics.is_empty() {
        complain(
            &diagnostics.clone().hinting(super::call::lost_dollar).render(catalog(), has_colour()),
        );
    }
}

/// A note of one line, with no empty one after it.
pub fn remark(note: Option<&crate::Diagnostic>) {
    if let Some(note) = note.cloned().map(Diagnostics::from) {
        complain(&format!("{}\n", note.render(catalog(), has_colour()).trim_end()));
    }
}

/// A line that sums up.
pub fn say(text: &Text) {
    complain(&format!("{}\n", words(text)));
}

pub fn remark_kept(path: &Path) {
    let message = text!("`{path}` keeps its earlier results", path = path.display());
    remark(Some(&Diagnostic::new(Severity::Note, "results-kept", message).into()));
}

fn has_colour() -> bool {
    AutoStream::choice(&std::io::stderr()) != ColorChoice::Never
}

fn complain(text: &str) {
    // With nowhere to complain, there is nothing to do about a failure.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// The language of the command line, in which a setting is a flag.
pub fn catalog() -> &'static Catalog {
    static CATALOG: LazyLock<Catalog> =
        LazyLock::new(|| Catalog::default().spelling_settings(flag));
    &CATALOG
}

/// A setting as the command line takes it.
pub fn flag(name: &str, value: &str) -> String {
    format!("`{}`", format!("--{name} {value}").trim_end())
}

pub fn words(text: &Text) -> String {
    crate::text::harmless::harmless(&text.translated(catalog())).into_owned()
}
