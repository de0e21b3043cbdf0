//! Tells models, programs and documents from ordinary data, by name and by content.

use std::path::Path;

use crate::compile::dialect_of;
use crate::csmp;
use crate::language::Verb;
use crate::limits::stack;
use crate::source::{self, Form, Sources, decode};
use crate::syntax::{self, Item};

const MODELS: &str = "gps gpss gpsx gpsh csmp";
const PROGRAMS: &str = "exe com dll sys scr cpl msi msc bat cmd ps1 psm1 vbs vbe js jse mjs wsf \
    wsh hta lnk url scf pif reg inf jar so dylib sh bash zsh fish csh ksh command desktop py pyw \
    pyc pth ipynb pl rb php lua tcl r m jl mk";
/// Whole names that tools carry out.
const SCRIPTS: &str = "makefile gnumakefile justfile dockerfile desktop.ini";
const FORMATS: &str = "doc docx docm dot dotx odt rtf pdf ps eps djvu epub xps tex pages \
    xls xlsx xlsm xlsb ods numbers ppt pptx odp vsd vsdx drawio \
    png jpg jpeg gif bmp tif tiff webp ico emf wmf heic svg mp3 mp4 avi wav \
    zip rar 7z tar gz tgz bz2 xz zst db sqlite mdb accdb parquet mat sav \
    gpr sim xml yaml yml toml tsv csv json jsonl ndjson html htm gv mmd mermaid";
const TEXTS: &str = "gpr lis lst out log rep txt md markdown tex htm html rtf docx odt csv";
const CLOSED: &str = "pdf doc zip rar 7z";

/// So much of a file shows what it is.
pub const HEAD_BYTES: usize = 256_000;
const HEAD_LINES: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Model,
    /// An executable or a script.
    Program,
    /// A document, a picture, or another format of its own.
    Document,
}

/// In small letters, and empty if there is none. Windows drops final dots and spaces.
pub fn extension(file: Option<&Path>) -> String {
    let name = file.map(bare_name).unwrap_or_default();
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

fn bare_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.trim_end_matches(['.', ' ']).to_lowercase()
}

impl Kind {
    pub fn of_name(path: &Path) -> Option<Self> {
        let has = |list: &str, word: &str| list.split_whitespace().any(|it| it == word);
        let extension = extension(Some(path));
        if has(MODELS, &extension) {
            Some(Self::Model)
        } else if has(PROGRAMS, &extension) || has(SCRIPTS, &bare_name(path)) {
            Some(Self::Program)
        } else {
            has(FORMATS, &extension).then_some(Self::Document)
        }
    }

    pub fn of_content(bytes: &[u8]) -> Option<Self> {
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        let is_executable = [&b"#!/"[..], b"#! /", b"\x7fELF", b"\xcf\xfa\xed\xfe"]
            .iter()
            .any(|start| head.starts_with(start));
        if is_executable || (head.starts_with(b"MZ") && head.contains(&0)) {
            Some(Self::Program)
        } else if source::is_foreign(head) {
            Some(Self::Document)
        } else {
            is_model(head).then_some(Self::Model)
        }
    }
}

/// Whether a file holds a model that makes transactions, and not just a part for others to include.
pub fn is_whole_model(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    decode(head, None).is_ok_and(|it| it.text.to_ascii_uppercase().contains("GENERATE"))
        && Kind::of_content(head) == Some(Kind::Model)
}

/// What a file is to a folder of submissions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Use {
    Model,
    /// It may hold a report.
    Text,
    /// It may hold anything, and cannot be looked into.
    Closed,
    Other,
}

impl Use {
    pub fn of(path: &Path, is_whole_model: impl FnOnce() -> bool) -> Self {
        let extension = extension(Some(path));
        let is_among = |list: &str| list.split(' ').any(|it| it == extension);
        let is_plain = matches!(&*extension, "txt" | "");
        if Kind::of_name(path) == Some(Kind::Model) || (is_plain && is_whole_model()) {
            Self::Model
        } else if is_plain || is_among(TEXTS) {
            Self::Text
        } else if is_among(CLOSED) {
            Self::Closed
        } else {
            Self::Other
        }
    }
}

/// Whether a file or a folder is hidden, or was left behind by Word or macOS.
pub fn is_litter(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX"
}

/// A line of data such as `Queue 5` can pass for a statement. So a model is a text that is mostly
/// statements and has a GENERATE, or is wholly statements and defines something.
fn is_model(head: &[u8]) -> bool {
    let Ok(mut document) = decode(head, None) else { return source::is_saved(head) };
    if matches!(document.form, Form::Saved) {
        return true;
    }
    // The rows of a report's blocks read as numbered statements.
    let lines = document.text.lines().take_while(|line| !line.contains(" Simulation Report - "));
    document.text = lines.take(HEAD_LINES).flat_map(|line| [line, "\n"]).collect();
    if csmp::is_program(&document.text) {
        return true;
    }
    let (mut sources, dialect) = (Sources::default(), dialect_of(&document, None).0);
    let file = sources.add("", &document.text);
    stack::fresh(|| {
        let load = &mut |_: &str, _, _: &mut Sources| Ok(None);
        let items = syntax::parse(&mut sources, file, dialect, load, &mut Vec::new()).items;
        let (mut sound, mut generates, mut defines) = (0, false, false);
        for item in &items {
            match item {
                Item::Statement(it) if !it.broken => {
                    generates |= it.verb == Verb::Generate;
                    defines |= DEFINITIONS.contains(&it.verb) && it.label.is_some();
                    defines |= matches!(it.verb, Verb::Initial | Verb::Include);
                }
                Item::Procedure(_) => defines = true,
                _ => continue,
            }
            sound += 1;
        }
        (generates && sound * 2 > items.len().max(2)) || (defines && sound == items.len())
    })
}

const DEFINITIONS: [Verb; 8] = {
    use Verb::*;
    [Equ, Storage, Function, Variable, Fvariable, Bvariable, Qtable, Matrix]
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn models_are_known_by_their_text() {
        for text in [
            "GENERATE 5\nSEIZE Desk\nADVANSE 3\nTERMINATE 1",
            "       SIMULATE\n       GENERATE 5\n       TERMINATE 1\n       START 1\n       END",
            "; shared\nRate EQU 5\nPool STORAGE 2",
            "X=INTGRL(0.0,1.0)\nTIMER FINTIM=1",
            r"{\rtf1 START 1",
        ] {
            assert_eq!(Kind::of_content(text.as_bytes()), Some(Kind::Model), "{text}");
        }
    }

    #[test]
    fn data_that_resemble_statements_are_data() {
        for text in [
            "",
            "1 2 3\n4,5\n",
            "Queue 5\nStart 10\nMark 4\n",
            "Times between events\ngenerate 5\n12.5\n13.5\n",
            "MZ 12\n",
            "7\n GPSS Simulation Report - a.1.1\n1 GENERATE 5 0 0\n2 TERMINATE 5 0 0\n",
        ] {
            assert_eq!(Kind::of_content(text.as_bytes()), None, "{text}");
        }
    }

    #[test]
    fn a_name_is_taken_as_windows_takes_it() {
        assert_eq!(Kind::of_name(Path::new("a/Run.BAT. ")), Some(Kind::Program));
        assert_eq!(Kind::of_name(Path::new("a.gps/out")), None);
    }
}
