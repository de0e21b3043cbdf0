//! Runs models that are spelled out from the input, so that nearly all get past the parser.

#![no_main]

mod grammar;
mod script;

use gpss::{Limit, Model};
use script::Script;

/// With the grammar's bounds on delays and counts, these keep every honest run short.
const UNTIL: f64 = 30.0;
const LIMITS: [(Limit, u64); 7] = [
    (Limit::File, 100_000),
    (Limit::Calls, 40),
    (Limit::Cells, 2_000),
    (Limit::Entities, 200),
    (Limit::String, 500),
    (Limit::Transactions, 300),
    (Limit::Steps, 3_000),
];

libfuzzer_sys::fuzz_target!(|script: Script| {
    let model = Model::new(script.text()).until(UNTIL);
    let model = LIMITS.into_iter().fold(model, |model, (limit, most)| model.limit(limit, most));
    // An error stop is as good an outcome as a report.
    let _ = model.run();
});
