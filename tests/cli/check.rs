//! `gpss check` on many models.

mod strict;

use serde_json::{Value, json};

use crate::harness::Case;

fn class() -> Case {
    Case::new()
        .file("in/a.gps", "GENERATE 4\nTERMINATE 1\nSTART 1")
        .file("in/b/lab.txt", "GENERATE 4\nSEIZE Desk\nTERMINATE 1\nSTART 1")
        .file("in/c.gps", "GENERATE 4\nSEIZ Desk\nTERMINATE 1")
        .file("in/data.txt", "1 2 3")
        .file("in/.trash/d.gps", "?")
}

#[test]
fn a_folder_ends_with_a_count() {
    let outcome = class().gpss(&["check", "in"]).fails("never-released");
    assert_eq!(outcome.stdout, "");
    assert!(
        outcome
            .stderr
            .ends_with("3 models checked: 1 with errors, 1 with warnings only, 1 clean\n")
    );
    Case::new().gpss(&["check", "."]).exits(2).says("there are no models");
}

#[test]
fn json_has_every_message_with_its_place() {
    let outcome = class().gpss(&["check", "in", "absent.gps", "--format", "json"]).exits(2);
    let document: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!([&document["format"], &document["checked"]], [&json!("gpss-check"), &json!(4)]);
    let first = |model: usize| &document["models"][model]["messages"][0];
    assert_eq!([&first(2)["severity"], &first(2)["line"]], [&json!("error"), &json!(2)]);
    assert_eq!(first(3)["name"], "unreadable-file");
}

#[test]
fn messages_go_to_a_file_but_not_over_a_model() {
    let outcome = class().gpss(&["check", "in", "-o", "all.json"]).exits(1);
    assert!(outcome.read("all.json").starts_with(b"{"));
    outcome.case.gpss(&["check", "in", "-o", "in/b/lab.txt"]).exits(2).says("it holds a model");
}
