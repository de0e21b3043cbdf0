//! Where results may go.

use std::fs;

use super::TICKS;
use crate::harness::{Case, MODEL, model};

const OPTIONS: [&str; 3] = ["-o", "--trace", "--states"];

/// Each option is refused with this name, and leaves the file that it means as it was.
#[track_caller]
fn assert_kept(mut case: Case, name: &str, file: &str, reason: &str) {
    let before = fs::read(case.path(file)).ok();
    for option in OPTIONS {
        case = case.gpss(&["run", MODEL, option, name]).exits(2).says(reason).case;
        assert_eq!(fs::read(case.path(file)).ok(), before, "{option} {name}");
    }
}

#[test]
fn an_included_file_is_kept_under_any_of_its_names() {
    for name in ["plan.txt", "./plan.txt", "sub/../plan.txt", "PLAN.TXT", "sub/hard.txt"] {
        let case = model("GENERATE 1\nTERMINATE 1\nINCLUDE \"plan.txt\"");
        let case = case.file("plan.txt", "START 1").file("sub/other", "");
        fs::hard_link(case.path("plan.txt"), case.path("sub/hard.txt")).unwrap();
        assert_kept(case, name, "plan.txt", "the model includes");
    }
}

#[cfg(unix)]
#[test]
fn a_link_does_not_hide_its_target() {
    let case = model(TICKS).file("paper.docx", "text");
    std::os::unix::fs::symlink("paper.docx", case.path("out.txt")).unwrap();
    assert_kept(case, "out.txt", "paper.docx", "`.docx`");
}

#[test]
fn data_files_are_kept_however_the_model_names_them() {
    for text in [
        "GENERATE 1\nOPEN \"data.txt\"\nREAD 1\nTERMINATE 1\nSTART 1",
        "GENERATE 1\nOPEN (Catenate(\"DA\",\"TA.txt\"))\nREAD 1\nTERMINATE 1\nSTART 1",
        "GENERATE 1\nTERMINATE 1\nSTART 1\nSHOW (Open(1,\"data.txt\"))",
        " SIMULATE\nIN FILEDEF 'data.txt'\n REAL &A\n GETLIST FILE=IN,&A\n END",
    ] {
        assert_kept(model(text).file("data.txt", "7"), "data.txt", "data.txt", "reads or writes");
    }
}

#[test]
fn a_file_that_the_model_writes_is_not_for_results() {
    let text =
        "GENERATE 1\nOPEN (Catenate(\"out\",\".txt\"))\nWRITE 1\nCLOSE\nTERMINATE 1\nSTART 1";
    assert_kept(model(text), "out.txt", "out.txt", "reads or writes");
}

#[test]
fn two_options_do_not_share_a_file() {
    for (first, second) in [("-o", "--trace"), ("-o", "--states"), ("--trace", "--states")] {
        let outcome = model(TICKS).args(&[first, "a.txt", second, "./A.txt"]).run();
        assert_eq!(
            fs::read_dir(outcome.exits(2).says("same file").case.path("")).unwrap().count(),
            1
        );
    }
}

#[test]
fn another_model_is_kept_whatever_its_extension() {
    assert_kept(model(TICKS).file("a.txt", TICKS), "a.txt", "a.txt", "holds a model");
    let case = Case::new().file("a.txt", TICKS).file("b.txt", TICKS);
    assert_eq!(
        case.gpss(&["run", "--trace", "a.txt", "b.txt"]).exits(2).read("a.txt"),
        TICKS.as_bytes()
    );
}

#[test]
fn earlier_results_are_replaced() {
    let mut case = model(TICKS).args(&["-o", "r.txt", "--trace", "t.txt", "--states", "s.txt"]);
    for (count, end) in [("5", "50.000"), ("7", "70.000")] {
        let outcome = case.gpss(&["run", MODEL, "--start", count]).succeeds();
        assert!(String::from_utf8(outcome.read("r.txt")).unwrap().contains(end));
        case = outcome.case;
    }
    assert_eq!(case.gpss(&["run", MODEL, "--trace-from", "99"]).succeeds().read("t.txt"), b"");
}

#[test]
fn an_extension_of_another_format_is_refused_by_every_command() {
    for name in ["a.docx", "a.PDF", "a.png", "a.xls", "a.ods"] {
        assert_kept(model(TICKS).file(name, "kept"), name, name, "names a format");
    }
    let calls: [&[&str]; 6] = [
        &["graph", MODEL, "--format", "svg"],
        &["fit", "data.txt"],
        &["theory", "M/M/1", "--lambda", "1", "--mu", "2"],
        &["theory", "M/M/1", "--lambda", "1", "--mu", "2", "--model"],
        &["rng", "numbers"],
        &["run", "a.csmp"],
    ];
    for call in calls {
        let case = model(TICKS).file("data.txt", "1\n2\n4").file("a.csmp", "TIMER FINTIM=1");
        let outcome = case.args(&["-o", "a.docx"]).gpss(call).exits(2).says("`.docx`");
        assert!(!outcome.case.path("a.docx").exists());
    }
}

#[test]
fn fmt_keeps_a_hard_link() {
    let case = model(TICKS);
    fs::hard_link(case.path(MODEL), case.path("link.gps")).unwrap();
    let outcome = case.gpss(&["fmt", MODEL]).succeeds();
    assert_ne!(outcome.read(MODEL), TICKS.as_bytes());
    assert_eq!(outcome.read(MODEL), outcome.read("link.gps"));
}
