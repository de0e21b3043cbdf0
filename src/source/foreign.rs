//! Files that people mistake for a model, and what to do about each.

use crate::diagnostic::Diagnostic;
use crate::text::{Msgid, Text, msgid, text};

const USE_THE_MODEL: Msgid =
    msgid!("give the model that it came from, whose name usually ends in `.gps`");
const COPY_THE_TEXT: Msgid =
    msgid!("copy the text of the model into a plain text file, and run that");
const UNPACK: Msgid = msgid!("unpack it, and give the model that is inside");
const TYPE_IT: Msgid = msgid!("type the model into a plain text file, and run that");
const DOWNLOAD: Msgid = msgid!(
    "download the file itself (look for a Raw or Download button), or copy \
    the text of the model into a plain text file"
);

/// Refuses the formats that announce themselves in their first bytes.
pub fn check_bytes(bytes: &[u8]) -> Result<(), Diagnostic> {
    recognise(bytes).map_or(Ok(()), |(kind, hint)| refuse(kind, hint))
}

/// What such a file is, as a noun phrase.
pub fn kind(bytes: &[u8]) -> Option<Text> {
    Some(recognise(bytes)?.0)
}

fn recognise(bytes: &[u8]) -> Option<(Text, Msgid)> {
    let starts = |signatures: &[&[u8]]| signatures.iter().any(|start| bytes.starts_with(start));
    let holds = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    let is_zip = starts(&[b"PK\x03\x04", b"PK\x05\x06"]);
    Some(match bytes {
        [0x43, 0x1f, 0, 0, ..] => (text!("a GPSS World report"), USE_THE_MODEL),
        // The low byte is the version of the format.
        [0x59..=0x6f, 0x1b, 0, 0, ..] => (text!("a saved GPSS World simulation"), USE_THE_MODEL),
        _ if is_zip && holds(b"word/document") => (text!("a Word document"), COPY_THE_TEXT),
        _ if is_zip && holds(b"xl/workbook") => (text!("an Excel workbook"), COPY_THE_TEXT),
        _ if is_zip && holds(b"vnd.oasis.opendocument") => {
            (text!("a LibreOffice or OpenOffice document"), COPY_THE_TEXT)
        }
        _ if is_zip => (text!("a zip archive"), UNPACK),
        _ if starts(&[b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b"]) => (text!("an archive"), UNPACK),
        _ if starts(&[b"\xd0\xcf\x11\xe0"]) => {
            (text!("a Word or other Office document"), COPY_THE_TEXT)
        }
        _ if starts(&[b"%PDF-"]) => (text!("a PDF document"), COPY_THE_TEXT),
        _ if starts(&[b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"]) => {
            (text!("a picture"), TYPE_IT)
        }
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..]
        | [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
            (text!("a picture"), TYPE_IT)
        }
        _ => return None,
    })
}

/// Refuses decoded text that is not a model. Only its start counts as a title, since a model may
/// have a report pasted below it.
pub fn check_text(text: &str) -> Result<(), Diagnostic> {
    let words = text.split_whitespace().take(60).flat_map(|word| word.chars().chain([' ']));
    let start = words.take(1000).collect::<String>().to_lowercase();
    let titles = [
        "gpss world simulation report -",
        "gpss simulation report -",
        "start time end time blocks",
    ];
    if titles.iter().any(|title| start.starts_with(title)) {
        refuse(text!("the report of a simulation"), USE_THE_MODEL)
    } else if start.starts_with('<') && (start.contains("<html") || start.contains("doctype html"))
    {
        refuse(text!("a web page"), DOWNLOAD)
    } else if is_binary(text) {
        refuse(
            text!("binary data"),
            msgid!("give a plain text file, or a model saved by GPSS World"),
        )
    } else {
        Ok(())
    }
}

/// About one random byte in ten is a control character. The odd one is left to the lexer, which
/// can point at it.
fn is_binary(text: &str) -> bool {
    let controls = text.chars().filter(|c| c.is_ascii_control() && !c.is_whitespace()).count();
    controls > 2 && controls > text.chars().count() / 32
}

fn refuse(kind: Text, hint: Msgid) -> Result<(), Diagnostic> {
    Err(Diagnostic::error("not-a-model", text!("this file is {kind}, not a model", kind))
        .hint(hint.text()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_are_named() {
        let files: [(&[u8], &str); 9] = [
            (b"\x43\x1f\0\0", "GPSS World report"),
            (b"\x66\x1b\0\0", "saved GPSS World simulation"),
            (b"PK\x03\x04..word/document.xml", "Word"),
            (b"PK\x03\x04..application/vnd.oasis.opendocument.text", "LibreOffice"),
            (b"PK\x03\x04..lab.gps", "zip"),
            (b"\xd0\xcf\x11\xe0", "Word"),
            (b"%PDF-1.7", "PDF"),
            (b"\x89PNG", "picture"),
            (b"BM....\0\0\0\0", "picture"),
        ];
        for (bytes, name) in files {
            assert!(check_bytes(bytes).unwrap_err().message.to_string().contains(name), "{name}");
        }
        assert_eq!(check_bytes(b"BM STORAGE 2"), Ok(()));
    }

    #[test]
    fn texts_are_named() {
        for (text, name) in [
            ("\n\n   GPSS World Simulation Report - a.1.1\n", "report"),
            ("GPSS Simulation Report - a.1.1\n", "report"),
            ("  START TIME    END TIME  BLOCKS", "report"),
            ("\n<!DOCTYPE html>", "web page"),
            ("ELF\x02\x01\x01\0\0x", "binary"),
        ] {
            assert!(check_text(text).unwrap_err().message.to_string().contains(name), "{name}");
        }
    }

    #[test]
    fn a_model_may_quote_a_report() {
        assert_eq!(check_text("START 1\nGPSS World Simulation Report - a.1.1\n"), Ok(()));
        assert_eq!(check_text("; GPSS World Simulation Report - a.1.1\nSTART 1\n"), Ok(()));
    }
}
