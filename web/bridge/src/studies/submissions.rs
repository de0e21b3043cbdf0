//! A folder of models and their reports. Its files come one at a time, since they may be large.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gpss::Options;
use gpss::experiments::Monitor;
use gpss::verification::{Folder, Verifier};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{Outcome, bytes};
use crate::wire::{answer, catalog, progress};

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

thread_local! {
    static FOLDER: RefCell<Folder> = RefCell::new(Folder::new(""));
}

#[derive(Deserialize)]
struct Request {
    seconds: f64,
    measures: Vec<String>,
}

#[derive(Default)]
struct Count {
    done: AtomicU64,
    all: AtomicU64,
}

impl Monitor for Count {
    fn runs_planned(&self, runs: u64) {
        self.all.store(runs, Ordering::Relaxed);
        progress(&(0, runs));
    }

    fn run_finished(&self) {
        progress(&(self.done.fetch_add(1, Ordering::Relaxed) + 1, &self.all));
    }
}

/// Takes the folder's name and its paths, and says of each whether its content is needed.
#[wasm_bindgen]
pub fn folder_begin(request: &str) -> String {
    answer(request, |(name, paths): (String, Vec<String>)| {
        FOLDER.set(Folder::new(&name));
        Ok(Vec::from_iter(paths.iter().map(|it| Folder::needs(it))))
    })
}

/// Takes a path, and the content in base64.
#[wasm_bindgen]
pub fn folder_add(request: &str) -> String {
    answer(request, |(path, content): (String, String)| {
        FOLDER.with_borrow_mut(|folder| folder.add(&path, &bytes(&content)));
        Ok(())
    })
}

#[wasm_bindgen]
pub fn folder_verify(request: &str) -> String {
    answer(request, |Request { seconds, measures }| {
        let verifier = Verifier::new(&Options::default()).timer(move || {
            let end = now() + 1000.0 * seconds;
            move || now() >= end
        });
        let verifier = measures.iter().try_fold(verifier, |it, measure| it.measure(measure))?;
        let verifier = verifier.monitor(Arc::new(Count::default()));
        let (findings, catalog) = (FOLDER.with_borrow(|it| verifier.survey(it))?, &catalog());
        Ok(Outcome::new(findings.html(catalog), findings.xlsx(catalog)))
    })
}
