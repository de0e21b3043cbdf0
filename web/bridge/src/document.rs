//! The results of a run as a file. The model is run again, which gives the same figures.

use base64::prelude::{BASE64_STANDARD, Engine};
use gpss::continuous::{self, Document};
use gpss::{Ending, Event, Format, Writer};
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::run::SLICE;
use crate::source::Source;
use crate::wire::{Refusal, answer, catalog, progress};

#[derive(Deserialize)]
struct Request {
    source: Source,
    date: String,
    kind: Kind,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Html,
    Xlsx,
}

/// Gives its bytes in Base64.
#[wasm_bindgen]
pub fn make_document(request: &str) -> String {
    answer(request, |Request { source, date, kind }| {
        let bytes =
            if source.is_csmp() { of_csmp(&source, kind) } else { of_gpss(&source, date, kind) };
        Ok(BASE64_STANDARD.encode(bytes?))
    })
}

fn of_gpss(source: &Source, date: String, kind: Kind) -> Result<Vec<u8>, Refusal> {
    let model = source.compile(source.folder())?;
    let mut writer = match kind {
        Kind::Html => Writer::new(&model, Format::Html, &catalog(), move || date.clone()),
        Kind::Xlsx => Writer::for_workbook(&model, &catalog()),
    };
    let (mut run, mut ending) = (model.start(), Ending::Done);
    for turn in 0_u64.. {
        match writer.advance(&mut run, SLICE) {
            Event::Failed(error) => ending = Ending::Failed(error.message().clone()),
            Event::Finished => break,
            // Each shown line is a turn too, and there may be no end of them.
            _ if turn < 100 || turn % 100 == 0 => {
                progress(&json!({ "clock": run.clock(), "done": run.progress() }));
            }
            _ => {}
        }
    }
    let text = writer.finish(&ending);
    Ok(match kind {
        Kind::Html => text.into_bytes(),
        Kind::Xlsx => writer.xlsx()?,
    })
}

fn of_csmp(source: &Source, kind: Kind) -> Result<Vec<u8>, Refusal> {
    let model = source.compile_csmp()?;
    let mut document = Document::new(&model, &catalog());
    for run in model.runs() {
        let results = run.simulate(|_, _| true);
        document.add(&results);
        if let continuous::Ending::Failed(error) = results.ending() {
            document.warn(error.message());
            break;
        }
    }
    Ok(match kind {
        Kind::Html => document.html().into_bytes(),
        Kind::Xlsx => document.xlsx()?,
    })
}
