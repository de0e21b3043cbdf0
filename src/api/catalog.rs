//! Messages in another language.

use super::Diagnostic;
use crate::diagnostic;
use crate::text::{Catalog, text};

impl Catalog {
    /// Reads a gettext `.po` file, as one is begun from `locale/gpss.pot`.
    ///
    /// The `Language` of its header gives the plural rules, with the forms in CLDR's order. A
    /// `msgctxt` is a grammatical case, which a translation asks of an argument with
    /// `{name:case}`. An entry that is empty or fuzzy stays English.
    ///
    /// ```
    /// let po = "msgid \"\"\nmsgstr \"Language: ru\"\n\nmsgid \"Example:\"\nmsgstr \"Пример:\"";
    /// assert!(gpss::doc::look_up("SEIZE", &gpss::Catalog::from_po(po)?)?.contains("Пример:"));
    /// # Ok::<(), gpss::Diagnostic>(())
    /// ```
    pub fn from_po(source: &str) -> Result<Self, Diagnostic> {
        Self::read(source).map_err(|(line, fault)| {
            let message = text!("the catalogue cannot be read at line {line}", line);
            diagnostic::Diagnostic::error("bad-catalog", message).note(fault).into()
        })
    }
}
