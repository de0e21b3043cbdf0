//! Runs that lose their reader, fail, or pass the time limit.

use std::fs;
use std::io::Read;

use super::{LONG, TICKS, json};
use crate::harness::{Case, MODEL, model};

/// Far more lines of trace than a pipe holds.
const BUSY: &str = "GENERATE 1\nTERMINATE 1\nSTART 20000\n";

/// Runs the model with a reader that takes one byte and leaves.
#[track_caller]
fn run_into_head(case: &Case) {
    let mut child = case.command(&["run", MODEL]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_closed_pipe_does_not_cut_the_results_short() {
    let case = model(BUSY).args(&["--trace", "-", "-o", "r.json"]);
    run_into_head(&case);
    let document = json(fs::read(case.path("r.json")).unwrap());
    assert_eq!(document["reports"][0]["end_time"], 20000.0);
    assert_eq!(document["outcome"], "done");
}

#[test]
fn a_closed_pipe_does_not_cut_a_trace_short() {
    let case = model(BUSY.replace("TERM", "TRACE\nTERM")).args(&["--trace", "t.txt"]);
    run_into_head(&case);
    assert!(fs::read_to_string(case.path("t.txt")).unwrap().contains("time 20000:"));
}

#[test]
fn a_closed_pipe_does_not_cut_the_model_s_own_file_short() {
    for text in [
        format!("{BUSY}SHOW Open(1,\"end.txt\")+Write(1,AC1)+Close(1)"),
        " SIMULATE\nOUT FILEDEF 'end.txt'\n GENERATE 1\n TERMINATE 1\n START 20000\n \
         PUTPIC FILE=OUT,AC1\n*****\n END"
            .to_owned(),
    ] {
        let case = model(text).args(&["--trace", "-"]);
        run_into_head(&case);
        assert!(fs::read_to_string(case.path("end.txt")).unwrap().starts_with("20000"));
    }
}

#[test]
fn a_closed_pipe_ends_a_traced_run_that_leaves_nothing() {
    run_into_head(&model(LONG).args(&["--trace", "-"]));
}

#[test]
fn a_run_that_fails_with_no_report_keeps_the_earlier_results() {
    let failing = "GENERATE 1\nADVANCE (1/X1)\nTERMINATE 1\nSTART 1";
    for name in ["r.csv", "r.json", "r.html", "r.txt"] {
        let outcome = model(failing).file(name, "good").args(&["-o", name]).run();
        assert_eq!(outcome.fails("keeps its earlier results").read(name), b"good");
    }
    let outcome = model(failing).args(&["-o", "new.json"]).run().exits(1);
    assert_eq!(json(outcome.read("new.json"))["outcome"], "error");
}

#[test]
fn the_time_limit_marks_every_format_as_partial() {
    for (format, mark) in [
        ("text", "\nPARTIAL RESULTS: stopped by `--time-limit 0.1`"),
        ("csv", "\n1,run,run,partial,,stopped by `--time-limit 0.1`"),
        ("html", "Partial results: stopped by"),
        ("json", "\"outcome\": \"error\""),
    ] {
        let outcome = model(LONG).args(&["--time-limit", "0.1", "--format", format]).run();
        let stdout = outcome.fails("--time-limit").says("partial").stdout;
        assert!(stdout.contains(mark) && stdout.contains("TERMINATE"), "{stdout}");
    }
}

#[test]
fn the_time_limit_ends_any_wait() {
    let spin = "PROCEDURE Spin() BEGIN WHILE (1) DO Turns=1; END;\n";
    let cases = [
        model(format!("{spin}SHOW (Spin())")),
        model(format!("{spin}GENERATE 1\nPLUS (Spin())\nTERMINATE 1\nSTART 1"))
            .args(&["--pace", "1e9"]),
        model(TICKS).args(&["--pace", "0.001"]),
        model("X=INTGRL(0.0,1.0)\nTIMER FINTIM=1E9, DELT=1, PRDEL=1E8\nPRINT X"),
    ];
    for case in cases {
        let outcome = case.args(&["--time-limit", "0.1", "--limit", "steps=1e15"]).run();
        assert!(outcome.fails("--time-limit").stdout.contains("PARTIAL RESULTS"));
    }

    let case = model(" SIMULATE\n REAL &A\n GETLIST &A\n END").args(&["--time-limit", "0.1"]);
    let mut child = case.command(&["run", MODEL]).spawn().unwrap();
    let _silent = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("--time-limit"));
}

#[test]
fn a_time_limit_that_is_not_reached_changes_nothing() {
    for seconds in ["600", "1e300"] {
        assert_eq!(model(TICKS).args(&["--time-limit", seconds]).run().succeeds().clock(), 50.0);
    }
    model(TICKS).args(&["--time-limit", "0"]).run().exits(2).says("above 0");
}
