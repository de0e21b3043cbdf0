//! The text of any file into which a report may have been saved or pasted.

use std::io::{Cursor, Read};

use super::encoding::{Encoding, Plain, unify_line_ends};
use super::{container, foreign, markup, rtf};
use crate::diagnostic::Diagnostic;
use crate::text::{Text, text};

/// Where Word and LibreOffice keep the text within their archives.
const BODIES: [&str; 2] = ["word/document.xml", "content.xml"];

/// Every line end is `\n`. `most` bounds the bytes that an archive may unpack to.
pub fn prose(bytes: &[u8], forced: Option<Encoding>, most: u64) -> Result<String, Diagnostic> {
    let damaged = |_| unreadable(text!("it is cut short or damaged"));
    let text = if let [0x43, 0x1f, 0, 0, ..] = bytes {
        rtf::text(container::find_rtf(bytes).unwrap_or_default(), forced).map_err(damaged)?
    } else if let Some(body) = body(bytes, most)? {
        markup::text(&String::from_utf8_lossy(&body))
    } else if let Some(kind) = foreign::kind(bytes) {
        return Err(unreadable(text!("it is {kind}", kind)));
    } else if let Some(container) = container::open(bytes).map_err(damaged)? {
        rtf::text(container.rtf, forced).map_err(damaged)?
    } else if rtf::begins(bytes) {
        rtf::text(bytes, forced).map_err(damaged)?
    } else {
        let text = Plain::read(bytes, forced).0;
        let start = text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
        let is_page = ["<html", "<!doctype html", "<pre", "<table"].map(|it| start.contains(it));
        if start.starts_with('<') && is_page.contains(&true) { markup::text(&text) } else { text }
    };
    Ok(unify_line_ends(&text).to_string())
}

/// `None` if it is no archive, or one of another kind.
fn body(bytes: &[u8], most: u64) -> Result<Option<Vec<u8>>, Diagnostic> {
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let damaged = || unreadable(text!("it is cut short or damaged"));
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let Some(index) = BODIES.iter().find_map(|name| archive.index_for_name(name)) else {
        return Ok(None);
    };
    let (file, mut body) = (archive.by_index(index).map_err(|_| damaged())?, Vec::new());
    file.take(most.saturating_add(1)).read_to_end(&mut body).map_err(|_| damaged())?;
    if body.len() as u64 > most {
        return Err(unreadable(text!("it unpacks to more than {most} bytes", most)));
    }
    Ok(Some(body))
}

fn unreadable(reason: Text) -> Diagnostic {
    let message = text!("no report can be read from this file: {reason}", reason);
    Diagnostic::error("unreadable-report", message).hint(text!(
        "give GPSS World's own `.gpr`, a listing, or the report as text in a .txt, .docx, .odt, .rtf, .md or .html file"
    ))
}
