//! A plain run, for its report.

use gpss::Event;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::source::{Source, TextFile};
use crate::wire::{Message, answer, progress, words};

#[derive(Default, Serialize)]
struct Outcome {
    text: String,
    messages: Vec<Message>,
    written: Vec<TextFile>,
}

#[wasm_bindgen]
pub fn run_model(request: &str) -> String {
    answer(request, |source: Source| {
        let folder = source.folder();
        let model = source.compile(folder.clone())?;
        let (mut run, mut outcome) = (model.start(), Outcome::default());
        outcome.messages.extend(model.warnings().iter().map(Message::from));
        loop {
            match run.advance(1 << 20) {
                Event::Report(report) => outcome.text += &report.text(&source.name, ""),
                Event::Shown(text) => outcome.text += &(words(&text) + "\n"),
                Event::Note(it) | Event::Failed(it) => outcome.messages.push(Message::from(&it)),
                Event::Finished => break,
                _ => progress(&run.progress()),
            }
        }
        outcome.written = folder.take_written();
        Ok(outcome)
    })
}
