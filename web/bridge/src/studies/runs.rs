//! The runs of a sweep or an experiment. Every worker begins the same study; most then make runs,
//! and one gathers them.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use gpss::experiments::{Experiment, Ledger, Sweep};
use gpss::{Compiled, Format};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::Outcome;
use super::plan::Form;
use super::theory::QueueForm;
use crate::source::{Folder, Source, TextFile};
use crate::wire::{Refusal, answer, catalog};

thread_local! {
    static BEGUN: RefCell<Option<Begun>> = const { RefCell::new(None) };
}

struct Begun {
    study: Study,
    ledger: Ledger,
    folder: Arc<Folder>,
}

enum Study {
    Sweep(Sweep),
    Experiment(Experiment),
}

#[derive(Deserialize)]
struct Request {
    source: Source,
    plan: Form,
}

#[derive(Serialize)]
struct Made {
    runs: String,
    written: Vec<TextFile>,
}

/// A worker that was killed has no study, and nobody waits for its answer.
fn with_study<T>(work: impl FnOnce(&mut Begun) -> Result<T, Refusal>) -> Result<T, Refusal> {
    BEGUN.with_borrow_mut(|it| it.as_mut().map_or(Err(Refusal(Vec::new())), work))
}

/// Gives the runs that are wanted.
#[wasm_bindgen]
pub fn study_begin(request: &str) -> String {
    answer(request, |Request { source, plan: form }| {
        let (plan, folder) = (form.plan()?, source.folder());
        let options = plan.first_scenario(source.options());
        let model = Compiled::with_files(&source.name, &source.text, &options, folder.clone())?;
        let study = match form.sampling {
            Some(_) => Study::Experiment(Experiment::new(&model, &plan)?),
            None => Study::Sweep(Sweep::new(&[model], &plan)?),
        };
        let ledger = study.ledger();
        let wanted = ledger.wanted();
        BEGUN.set(Some(Begun { study, ledger, folder }));
        Ok(wanted)
    })
}

#[wasm_bindgen]
pub fn study_make(request: &str) -> String {
    answer(request, |runs: Range<u64>| {
        with_study(|it| Ok(Made { runs: it.ledger.make(runs)?, written: it.folder.take_written() }))
    })
}

/// Gives the runs that are still wanted.
#[wasm_bindgen]
pub fn study_enter(request: &str) -> String {
    answer(request, |runs: String| {
        with_study(|it| {
            it.ledger.enter(&runs)?;
            Ok(it.ledger.wanted())
        })
    })
}

/// With a queue, the results are its theory, with the experiment beside it.
#[wasm_bindgen]
pub fn study_conclude(request: &str) -> String {
    answer(request, |queue: Option<QueueForm>| {
        with_study(|Begun { study, ledger, .. }| {
            let (ledger, catalog) = (std::mem::replace(ledger, study.ledger()), &catalog());
            Ok(match (study, queue) {
                (Study::Sweep(sweep), _) => {
                    let results = sweep.conclude(ledger)?;
                    Outcome::new(results.write(Format::Html, catalog), results.xlsx(catalog))
                }
                (Study::Experiment(experiment), None) => {
                    let results = experiment.conclude(ledger)?;
                    Outcome::new(results.write(Format::Html, catalog), results.xlsx(true, catalog))
                }
                (Study::Experiment(experiment), Some(queue)) => {
                    let solution = queue.queue()?.solve()?.beside(&experiment.conclude(ledger)?);
                    Outcome::new(solution.html(catalog), solution.xlsx(catalog))
                }
            })
        })
    })
}

impl Study {
    fn ledger(&self) -> Ledger {
        match self {
            Self::Sweep(it) => it.ledger(),
            Self::Experiment(it) => it.ledger(),
        }
    }
}
