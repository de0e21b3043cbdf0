//! The models in `models/`. Their answers are tested in `textbook`.

use crate::harness::{MODEL, example, example_text, examples, files_in_models};

#[test]
fn every_example_is_formatted_and_runs_without_a_warning() {
    for name in examples() {
        let outcome = example(&name).run().succeeds();
        assert_eq!(outcome.stderr, "", "{name}");
        assert_ne!(outcome.stdout, "", "{name}");
        let formatted = outcome.case.gpss(&["fmt", MODEL]).succeeds().read(MODEL);
        assert!(formatted == example_text(&name).as_bytes(), "`gpss fmt` would change {name}");
    }
}

#[test]
fn the_index_names_every_model() {
    let index = example_text("README.md");
    for name in ["gps", "csmp"].into_iter().flat_map(files_in_models) {
        assert!(index.contains(&format!("]({name})")), "models/README.md has no link to {name}");
    }
}
