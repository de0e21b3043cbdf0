//! Folders of models. To add a test, add a model.

use std::fs;
use std::path::Path;

use crate::harness::{Outcome, model};

fn run(path: &Path) -> Outcome {
    model(fs::read(path).unwrap()).run()
}

/// Compares all that a run says with the `.snap` file beside the model.
pub fn assert_messages(path: &Path, outcome: &Outcome) {
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(path.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let name = path.file_stem().unwrap().to_str().unwrap();
    settings.bind(|| insta::assert_snapshot!(name, outcome.stderr));
}

#[test]
fn errors_are_found_before_the_run() {
    insta::glob!("../../broken/errors", "*.gps", |path| {
        let outcome = run(path).exits(1);
        assert_eq!(outcome.stdout, "");
        assert!(!outcome.stderr.contains("at time"));
        assert_messages(path, &outcome);
    });
}

#[test]
fn error_stops_tell_their_story() {
    insta::glob!("../../broken/stops", "*.gps", |path| {
        assert_messages(path, &run(path).fails("at time"));
    });
}

#[test]
fn warnings_and_notes_do_not_stop_the_run() {
    insta::glob!("../../broken", "{warnings,notes}/*.gps", |path| {
        let outcome = run(path).succeeds();
        assert!(outcome.clock() > 0.0);
        assert_messages(path, &outcome);
    });
}

#[test]
fn right_models_draw_no_message() {
    insta::glob!("right/*.gps", |path| assert_eq!(run(path).succeeds().stderr, ""));
}
