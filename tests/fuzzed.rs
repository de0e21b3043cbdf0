//! Models, cut down from generated input, that once showed a fault.
//!
//! The first line of each file in `fuzzed/` is `; gives: ` and the model's output or error.

use std::fs;
use std::path::Path;

#[test]
fn each_model_gives_what_its_first_line_says() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzzed");
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let bytes = fs::read(&path).unwrap();
        let outcome = gpss::Model::new(&bytes).run().unwrap_or_else(|error| error.to_string());
        let text = String::from_utf8_lossy(&bytes);
        let wanted = text.lines().next().and_then(|line| line.strip_prefix("; gives: "));
        assert_eq!(Some(outcome.trim_end()), wanted, "{}", path.display());
    }
}
