//! Output has bounds.

use std::fs;

use super::json;
use crate::harness::model;

/// Transaction `n` writes ten bytes to the file with this name.
fn writer(name: &str) -> String {
    format!("GENERATE 1\nOPEN {name}\nWRITE \"12345678\",,,OFF\nCLOSE\nTERMINATE 1\nSTART 1500,NP")
}

#[test]
fn the_files_of_a_run_are_bounded_in_size_and_number() {
    let many = writer("(Catenate(\"f\",String(XN1)))");
    for (options, files) in [(&["--limit", "written=35"][..], 3), (&[], 1000)] {
        let outcome = model(&many).args(options).run().fails("--limit written=N");
        assert_eq!(fs::read_dir(outcome.case.path("")).unwrap().count(), 1 + files);
    }
}

#[test]
fn a_file_that_is_written_again_counts_once() {
    let outcome = model(writer("\"f\"")).args(&["--limit", "written=10"]).run().succeeds();
    assert_eq!(outcome.read("f"), b"12345678\r\n");
}

#[test]
fn results_that_pass_a_limit_stop_the_run_and_replace_nothing() {
    let text = "GENERATE 1\nTRACE\nTERMINATE 1\nSTART 2000000000";
    for (name, limit) in [("r.txt", "written"), ("r.csv", "written"), ("r.json", "memory")] {
        let case = model(text).file(name, "good");
        let outcome = case.args(&["-o", name, "--limit", &format!("{limit}=8e6")]).run();
        assert_eq!(outcome.fails(&format!("--limit {limit}=N")).read(name), b"good");
    }
}

#[test]
fn a_report_too_large_for_memory_is_refused() {
    let text = "Grid MATRIX ,300,300\nINITIAL Grid,1\nREPORT";
    let outcome = model(text).args(&["--format", "json", "--limit", "memory=2e7"]).run();
    assert_eq!(json(outcome.fails("a report of").stdout)["outcome"], "error");
}

#[test]
fn the_table_of_states_ends_when_its_cells_are_used_up() {
    // Row `n` has `n` columns, so there is room for 10 rows.
    let text = "GENERATE 1\nSAVEVALUE XN1,1\nTERMINATE 1\nSTART 50";
    let outcome = model(text).args(&["--states", "s.csv", "--limit", "cells=100"]).run();
    let outcome = outcome.succeeds().says("ends after 10 rows").says("--limit cells=N");
    let table = String::from_utf8(outcome.read("s.csv")).unwrap();
    assert_eq!((table.lines().count(), outcome.clock()), (11, 50.0));
    assert!(table.lines().all(|line| line.split(',').count() == 13), "{table}");
}
