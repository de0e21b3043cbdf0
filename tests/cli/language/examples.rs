//! The models in `models/`.

use std::fs;

use crate::harness::{MODEL, model, project};

#[test]
fn every_example_is_formatted_and_runs_without_a_warning() {
    let paths = fs::read_dir(project("models")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "gps")).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let (name, text) = (path.display(), fs::read(&path).unwrap());
        let outcome = model(&text).run().succeeds();
        assert_eq!(outcome.stderr, "", "{name}");
        assert_ne!(outcome.stdout, "", "{name}");
        let formatted = outcome.case.gpss(&["fmt", MODEL]).succeeds().read(MODEL);
        assert!(formatted == text, "`gpss fmt` would change {name}");
    }
}
