//! What is printed of a model's text, and of the messages about it.

use super::json;
use crate::harness::{MODEL, model};

const ESCAPES: &str = "GENERATE 1
SAVEVALUE Note,\"a\x1b[2Jb\u{9b}c\" ; a comment that is long enough for the file to be text
TERMINATE 1
START 1
SHOW X$Note
SHOW (Open(1,X$Note))
";

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let cards = " SIMULATE\n PUTPIC\na\x1b[2Jb\u{9b}c\n END";
    let calls: [(&str, &[&str]); 5] = [
        (ESCAPES, &["run", MODEL, "--trace", "--states"]),
        (ESCAPES, &["run", MODEL, "--format", "csv", "--trace", "-", "--trace-format", "csv"]),
        (ESCAPES, &["graph", MODEL, "--format", "dot"]),
        (ESCAPES, &["repl", MODEL]),
        (cards, &["run", MODEL]),
    ];
    for (text, call) in calls {
        let outcome = model(text).stdin("list\nrun\n").gpss(call);
        let all = outcome.stdout + &outcome.stderr;
        assert!(all.contains("[2Jb") && !all.contains(['\x1b', '\u{9b}']), "{call:?}\n{all}");
    }
}

#[test]
fn json_and_fmt_keep_a_string_exact() {
    let stdout = model(ESCAPES).args(&["--format", "json"]).run().stdout;
    assert!(!stdout.contains(['\x1b', '\u{9b}']));
    assert_eq!(json(stdout)["reports"][0]["savevalues"][0]["value"], "a\x1b[2Jb\u{9b}c");
    assert!(model("").stdin(ESCAPES).gpss(&["fmt", "-"]).stdout.contains("a\x1b[2Jb\u{9b}c"));
}

#[test]
fn no_formula_follows_a_semicolon_in_csv() {
    let text = "GENERATE 1\nSAVEVALUE 1,\"x;=1+1\"\nTERMINATE 1\nSTART 1\nSHOW X1";
    let options = ["--format", "csv", "--trace", "-", "--states", "-", "--trace-format", "csv"];
    let stdout = model(text).args(&options).run().succeeds().stdout;
    assert!(stdout.contains("x;'=1+1") && !stdout.contains(";="), "{stdout}");
}

/// The title draws a warning before the run, and the missing file a note during it.
const WARNED: &str =
    "A day in the shop\nGENERATE 1\nOPEN \"none.txt\"\nREAD 1,,Out\nOut TERMINATE 1\nSTART 1";

#[test]
fn json_has_the_warnings_that_are_not_silenced() {
    let messages = |options: &[&str]| {
        let outcome = model(WARNED).args(&["--format", "json"]).args(options).run().succeeds();
        json(outcome.stdout)["reports"][0]["messages"].as_array().unwrap().clone()
    };
    let all = messages(&[]);
    assert_eq!((all.len(), &all[0]["line"], &all[0]["file"]), (2, &1.into(), &MODEL.into()));
    assert_eq!((&all[1]["name"], &all[1]["severity"]), (&"missing-file".into(), &"note".into()));
    assert!(all[1]["message"].as_str().unwrap().contains("`none.txt` does not exist"));
    assert_eq!(messages(&["--silence", "missing-file"]), all[..1]);
}

#[test]
fn json_has_the_warnings_of_a_run_with_no_report() {
    let outcome = model(format!("{WARNED},NP")).args(&["--format", "json"]).run().succeeds();
    let text = json(outcome.stdout)["messages_text"].as_str().unwrap().to_owned();
    assert!(text.starts_with("model.gps:1: warning[") && text.contains("[missing-file]"), "{text}");
}
